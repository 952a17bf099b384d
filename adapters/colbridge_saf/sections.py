"""Cross-sections and their concrete. A section's x is along SAF's width B, and its y along the height H."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import shapely
from shapely import box

from colbridge.plugin import (
    InputError,
    Shape,
    Table,
    Text,
    concrete_strength,
    fold,
    header_key,
    parse_number,
    unit_factor,
)
from colbridge_saf.workbook import Index, Workbook, listed

_LARGEST_SIZE = 200.0
_MOST_CONTOURS = 99
_AREA_TOLERANCE = 0.03

# Parameters in SAF's order. Of two flanges or thicknesses, `h` names the upper and `s` the lower or the web.
_OUTLINES: dict[str, tuple[int, Callable[..., list[shapely.Polygon]]]] = {
    "tsection": (4, lambda h, b, th, sh: [box(-b / 2, h - th, b / 2, h), box(-sh / 2, 0, sh / 2, h)]),
    "lsection": (4, lambda h, b, th, sh: [box(0, 0, b, th), box(0, 0, sh, h)]),
    "lsectionopposite": (4, lambda h, b, th, sh: [box(0, 0, b, th), box(b - sh, 0, b, h)]),
    "usection": (4, lambda h, b, th, sh: [box(0, 0, b, th), box(0, 0, sh, h), box(b - sh, 0, b, h)]),
    "isection": (
        6,
        lambda h, bh, bs, ts, th, s: [
            box(-bh / 2, h - th, bh / 2, h),
            box(-bs / 2, 0, bs / 2, ts),
            box(-s / 2, 0, s / 2, h),
        ],
    ),
    "trapezoid": (
        3,
        lambda h, bh, bs: [shapely.Polygon([(-bs / 2, 0), (bs / 2, 0), (bh / 2, h), (-bh / 2, h)])],
    ),
}


@dataclass(frozen=True)
class Section:
    """`material` is SAF's type of material. A concrete section whose form we cannot build has no shape."""

    name: str
    material: str
    concrete: bool
    shape: Shape | None = None
    fck: float | None = None
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


def is_symmetric(shape: Shape) -> bool:
    """Whether the section is its own mirror image across both axes, so that signs cannot matter."""
    mirrors = (shapely.transform(shape.geometry, lambda p, s=s: p * s) for s in ((-1, 1), (1, -1)))  # type: ignore[misc]
    return all(shape.geometry.symmetric_difference(each).area < 1e-4 * shape.area for each in mirrors)


class Sections:
    """Builds only the sections that are asked for: a beam's odd profile must not stop a run."""

    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._materials = Index("StructuralMaterial", book.required("StructuralMaterial"))
        self._sections = Index("StructuralCrossSection", book.required("StructuralCrossSection"))
        self._contours = Index("CompositeShapeDef", book.tables("CompositeShapeDef"))
        self._built: dict[str, Section] = {}

    def of(self, name: str, table: Table, row: int) -> Section:
        if name not in self._built:
            self._built[name] = self._section(name, *self._sections.follow(name, table, row, "Cross section"))
        return self._built[name]

    def is_concrete(self, material: str, table: Table, row: int, header: str = "Material") -> bool:
        found = self._materials.follow(material, table, row, header)
        kind, quality = (self._materials.text(*found, each) for each in ("Type", "Quality"))
        # Timber has classes such as C24 too, so the class decides only where the type is blank.
        return "concret" in fold(kind) if kind else concrete_strength(quality) is not None

    def _section(self, name: str, table: Table, row: int) -> Section:
        material = self._sections.text(table, row, "Material")
        found = self._materials.follow(material, table, row, "Material")
        kind = self._materials.text(*found, "Type") or material
        if not self.is_concrete(material, table, row):
            return Section(name, kind, concrete=False)
        section = Section(name, kind, True, fck=concrete_strength(self._materials.text(*found, "Quality")))
        form = self._sections.text(table, row, "Cross-section type")
        if header_key(form) == "general":
            section = self._general(section, table, row)
        elif header_key(form) in ("parametric", ""):
            form = self._sections.text(table, row, "Shape")
            section = self._parametric(section, header_key(form), table, row)
        if section.shape is None:
            note = Text(
                f"section {name} ({form}) cannot be built from SAF; give its outline in a table of lances",
                f"a seção {name} ({form}) não pode ser lida do SAF; informe o contorno numa tabela de lances",
            )
            self._book.warnings.append(note)
            return replace(section, assumptions=(note,))
        return replace(section, doubts=section.doubts + self._contradictions(section, table, row))

    def _parametric(self, section: Section, form: str, table: Table, row: int) -> Section:
        counts = {"rectangle": 2, "circle": 1, "pipe": 2} | {key: n for key, (n, _) in _OUTLINES.items()}
        if form not in counts:
            return section
        column = table.require("Parameters")
        try:
            scale = unit_factor(table.headers[column].unit or self._book.unit("mm"), "length")
            sizes = [size * scale for size in _numbers(self._sections.text(table, row, "Parameters"))]
            if len(sizes) != counts[form] or not all(1e-4 < size < _LARGEST_SIZE for size in sizes):
                raise InputError(
                    f"this shape needs {counts[form]} sizes, above zero and under {_LARGEST_SIZE:g} m",
                    "Give them in SAF's order, separated by semicolons",
                )
            shape = _parametric_shape(form, sizes)
        except InputError as error:
            raise table.error(error.cause, error.remedy, row, column) from None
        if is_symmetric(shape):
            return replace(section, shape=shape)
        doubt = Text(
            f"SAF's sizes do not say which way the unsymmetric section {section.name} faces; export it as a "
            "General section, or confirm it in the tables that `inspect --tables` writes",
            f"as medidas do SAF não dizem para que lado está voltada a seção assimétrica {section.name}; "
            "exporte-a como seção General, ou confirme-a nas tabelas de `inspect --tables`",
        )
        return replace(section, shape=shape, doubts=(doubt,))

    def _general(self, section: Section, table: Table, row: int) -> Section:
        profile = self._sections.text(table, row, "Profile")
        table, row = self._contours.follow(profile, table, row, "Profile")
        solids: list[shapely.Polygon] = []
        holes: list[shapely.Polygon] = []
        materials = set()
        for number in range(1, _MOST_CONTOURS + 1):
            column = table.find(f"Polygon contour {number}")
            if column is None or not (cell := self._contours.text(table, row, f"Polygon contour {number}")):
                continue
            try:
                polygon = _contour(cell, table.headers[column].unit or self._book.unit("mm"))
            except InputError as error:
                raise table.error(error.cause, error.remedy, row, column) from None
            material = self._contours.text(table, row, f"Material name {number}")
            # An opening runs clockwise; a first contour cannot be one, whichever way it runs.
            if solids and not polygon.exterior.is_ccw:
                holes.append(polygon)
            else:
                solids.append(polygon)
                materials |= {fold(material)} if material else set()
        body = shapely.union_all(solids).difference(shapely.union_all(holes))
        if len(materials) > 1 or not isinstance(body, shapely.Polygon) or body.is_empty:
            return section
        try:
            return replace(section, shape=_shape(body))
        except InputError as error:
            raise table.error(error.cause, error.remedy, row) from None

    def _contradictions(self, section: Section, table: Table, row: int) -> tuple[str, ...]:
        """The exporter's own area and inertias, where it gives them, expose misread sizes and axes."""
        assert section.shape is not None
        area = self._book.optional(table, "A", "area", "m2")[row]
        columns = table.find("Iy"), table.find("Iz")
        iy, iz = (math.nan if c is None else table.numbers(c, required=False)[row] for c in columns)
        across_y, across_z = abs(self._book.section_axes.T) @ section.shape.inertia[:2]
        swapped = (iy > 1.1 * iz and across_y > 1.1 * across_z) or (
            iz > 1.1 * iy and across_z > 1.1 * across_y
        )
        if not swapped and not (area and abs(area / section.shape.area - 1) > _AREA_TOLERANCE):
            return ()
        stated = "Iy, Iz" if swapped else "A"
        return (
            Text(
                f"the sizes of section {section.name} contradict its {stated}",
                f"as medidas da seção {section.name} contradizem seu {stated}",
            ),
        )


def _numbers(cell: str) -> list[float]:
    # SAF's lists never group thousands, so either mark is a decimal one.
    return [parse_number(part, "," if "," in part else ".") for part in listed(cell)]


def _contour(cell: str, unit: str) -> shapely.Polygon:
    scale = unit_factor(unit, "length")
    points = [[value * scale for value in _numbers(part)] for part in cell.split("|") if part.strip()]
    if len(points) < 3 or any(len(p) != 2 or max(map(abs, p)) > _LARGEST_SIZE for p in points):
        raise InputError("this is not a contour", "Give three or more points, as y1; z1| y2; z2| y3; z3")
    Shape.polygon(points)  # refuses a contour that crosses itself or has too many vertices
    return shapely.Polygon(points)


def _parametric_shape(form: str, sizes: list[float]) -> Shape:
    if form == "rectangle":
        return Shape.rectangle(sizes[1], sizes[0])
    if form == "circle":
        return Shape.circle(sizes[0])
    if form == "pipe":
        return Shape.polygon(Shape.circle(sizes[0]).outline, [Shape.circle(sizes[0] - 2 * sizes[1]).outline])
    body = shapely.union_all(_OUTLINES[form][1](*sizes))
    assert isinstance(body, shapely.Polygon)
    return _shape(body)


def _shape(body: shapely.Polygon) -> Shape:
    return Shape.polygon(body.exterior.coords, [hole.coords for hole in body.interiors])
