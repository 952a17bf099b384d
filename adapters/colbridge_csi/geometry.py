"""The tables that place members and assign their sections, axes and pier labels."""

import math
import re
from collections.abc import Iterator, Sequence

from colbridge.plugin import fold
from colbridge_csi.building import Building, Key, Member, Panel, PierSize, Point
from colbridge_csi.grid import Grid

UNIQUE = ("UniqueName", "Frame", "Area", "Joint")
_COLUMN_LABEL = re.compile(r"c[0-9]+(-[0-9]+)?")
_SECTION = ("Section Property", "SectProp", "Analysis Section", "AnalSect", "AnalysisSect", "Section")
_STEEP = math.tan(math.radians(45))


class Points:
    """Joints by name. Names change between revisions, so a file that has its own joints uses no others."""

    def __init__(self, grids: Sequence[Grid]) -> None:
        self._all: dict[str, Point] = {}
        self._by_file: dict[str, dict[str, Point]] = {}
        for grid in grids:
            if not grid.has("GlobalX"):
                _require_global(grid)
            axes = (("GlobalX", "X", "XorR"), ("GlobalY", "Y"), ("GlobalZ", "Z"))
            x, y, z = (grid.numbers("length", *names) for names in axes)
            found = dict(zip(map(fold, grid.names(*UNIQUE)), zip(x, y, z, strict=True), strict=True))
            self._by_file.setdefault(grid.file, {}).update(found)
            self._all = found | self._all

    def __bool__(self) -> bool:
        return bool(self._all)

    def of(self, grid: Grid, *names: str) -> list[Point | None]:
        """The joint that each row names; None for a blank cell or a joint that was not exported."""
        known = self._by_file.get(grid.file, self._all)
        return [known.get(fold(name)) for name in grid.words(*names)]

    def ends(self, grid: Grid) -> list[tuple[Point, Point] | None]:
        pairs = zip(self.of(grid, "UniquePtI", "JointI"), self.of(grid, "UniquePtJ", "JointJ"), strict=True)
        return [(i, j) if i and j else None for i, j in pairs]

    def outlines(self, grid: Grid) -> Iterator[tuple[int, tuple[Point, ...]]]:
        """Each area's first row and its corners; one with more than four goes on in the next rows."""
        headers = [(f"UniquePt{corner}", f"Joint{corner}") for corner in range(1, 5)]
        names, points = [grid.words(*each) for each in headers], [self.of(grid, *each) for each in headers]
        areas: dict[str, tuple[int, list[Point | None]]] = {}
        area = ""
        for row, name in enumerate(grid.words(*UNIQUE)):
            area = name or area
            areas.setdefault(area, (row, []))[1].extend(points[i][row] for i in range(4) if names[i][row])
        for row, corners in areas.values():
            yield row, tuple(filter(None, corners)) if len(corners) > 2 and all(corners) else ()


def _require_global(grid: Grid) -> None:
    for header, usual in (("CoordSys", "global"), ("CoordType", "cartesian")):
        for row, word in enumerate(grid.words(header)):
            if fold(word) not in ("", usual):
                cause = "the joint is not given in global Cartesian coordinates"
                raise grid.error(cause, "Export the table with GlobalX, GlobalY and GlobalZ", row, header)


def read_lines(grid: Grid, points: Points, building: Building) -> None:
    """ETABS's columns and beams, or SAP2000's frames, of which the steep ones may be columns."""
    ends = points.ends(grid)
    if grid.kind == "beams":
        building.around.beams += filter(None, ends)
        return
    labels = grid.names("ColumnBay", "Label", "Frame")
    storeys = grid.names("Story") if grid.kind == "columns" else [""] * len(labels)
    lengths, curved = grid.optional("length", "Length"), grid.words("IsCurved")
    for row, (label, storey, unique) in enumerate(zip(labels, storeys, grid.words(*UNIQUE), strict=True)):
        member, line = building.member(label, storey), ends[row]
        member.unique, member.ends = member.unique or unique, member.ends or line
        member.length = member.length or lengths[row]
        member.form = "curved" if fold(curved[row]) == "yes" else member.form
        if line and not storey and not is_steep(line):
            building.around.beams.append(line)


def is_steep(ends: tuple[Point, Point]) -> bool:
    return math.dist(ends[0][:2], ends[1][:2]) * _STEEP < abs(ends[0][2] - ends[1][2])


def read_floors(grid: Grid, points: Points, building: Building) -> None:
    building.around.areas += [corners for _, corners in points.outlines(grid) if corners]


def read_supports(grid: Grid, points: Points, building: Building) -> None:
    if grid.kind == "constraints":
        held = [fold(kind) == "diaphragm" for kind in grid.words("Type")]
    else:
        pairs = zip(grid.words("U1", "UX"), grid.words("U2", "UY"), strict=True)
        held = [fold(x) == fold(y) == "yes" for x, y in pairs]
    building.around.supports += [
        p for p, fixed in zip(points.of(grid, *UNIQUE), held, strict=True) if p and fixed
    ]


def frames_of(grid: Grid, building: Building) -> Iterator[tuple[int, Member]]:
    """The rows that may be columns, each with its member."""
    if not grid.has("Story"):
        yield from enumerate(building.member(frame, "") for frame in grid.names("Frame", "Story"))
        return
    rows = zip(grid.names("Label", "Column"), grid.names("Story"), grid.words("Design Type"), strict=True)
    for row, (label, storey, kind) in enumerate(rows):
        labelled = not kind and _COLUMN_LABEL.fullmatch(fold(label))
        if labelled or fold(kind) == "column" or Key(fold(label), fold(storey)) in building.members:
            yield row, building.member(label, storey)


def read_assignments(grid: Grid, building: Building) -> None:
    grid.table.require(*_SECTION)
    sections, forms = grid.words(*_SECTION), grid.words("Shape", "Section Type")
    uniques, materials = grid.words(*UNIQUE), grid.words("MatProp")
    lengths, angles = grid.optional("length", "Length"), grid.optional("angle", "Axis Angle")
    building.axes_listed |= grid.has("Axis Angle")
    for row, member in frames_of(grid, building):
        building.assign(member, sections[row])
        member.form, member.unique = member.form or forms[row], member.unique or uniques[row]
        member.length = member.length or lengths[row]
        member.angle = angles[row] if member.angle is None else member.angle
        if fold(materials[row]) not in ("default", "none"):
            member.material = member.material or materials[row]


def read_axes(grid: Grid, building: Building) -> None:
    angles, advanced = grid.numbers("angle", "Angle", "Axis Angle"), grid.words("AdvanceAxes")
    building.axes_listed = True
    for row, member in frames_of(grid, building):
        member.angle = angles[row] if member.angle is None else member.angle
        member.own_axes = fold(advanced[row]) == "yes"


def read_pier_sizes(grid: Grid, building: Building) -> None:
    def sides(*headers: str) -> list[float]:
        values = grid.numbers("length", *headers)
        if (row := next((row for row, value in enumerate(values) if value < 0), None)) is not None:
            raise grid.error("the size is below zero", "Correct it", row, *headers)
        return [round(value, 6) for value in values]

    bottoms = list(zip(sides("Width Bottom", "WidthBot"), sides("Thickness Bottom", "ThickBot"), strict=True))
    tops = bottoms
    if grid.has("Width Top"):
        tops = list(zip(sides("Width Top"), sides("Thickness Top", "ThickTop"), strict=True))
    low, high = (
        [
            None if x is None or y is None or z is None else (x, y, z)
            for x, y, z in zip(
                *(grid.optional("length", f"CG {end} {a}", f"CG{end[:3]}{a}") for a in "XYZ"), strict=True
            )
        ]
        for end in ("Bottom", "Top")
    )
    materials, angles = grid.words("Material"), grid.optional("angle", "Axis Angle")
    lines = grid.optional(None, "# Line Objects", "NumLineObj")
    for i, (label, storey) in enumerate(zip(grid.names("Pier"), grid.names("Story"), strict=True)):
        member, foot, head = building.member(label, storey, pier=True), low[i], high[i]
        centres = (foot, head) if foot and head else None
        size = PierSize((bottoms[i], tops[i]), materials[i], angles[i], centres, int(lines[i] or 0))
        member.size = member.size or size
        if max(map(math.dist, member.size.ends, size.ends)) > 0.002:
            building.conflicts.append(f"{label} / {storey}")


def read_panels(
    grid: Grid, labels: Sequence[Grid], sections: Sequence[Grid], points: Points, building: Building
) -> None:
    def assigned(grids: Sequence[Grid], *headers: str) -> dict[tuple[str, str], str]:
        own = [each for each in grids if each.file == grid.file and each.has(*headers)]
        return {
            (fold(storey), fold(label)): value
            for each in reversed(own or grids)
            for storey, label, value in zip(
                each.words("Story"), each.words("Label"), each.words(*headers), strict=True
            )
            if fold(value) not in ("", "none")
        }

    piers, walls = assigned([*labels, *sections], "Pier Name", "Pier"), assigned(sections, *_SECTION)
    storeys, bays = grid.words("Story"), grid.words("WallBay", "Label")
    for row, corners in points.outlines(grid):
        key = fold(storeys[row]), fold(bays[row])
        building.around.areas += [corners] if corners else []
        if key in piers and all(key):
            member = building.member(piers[key], storeys[row], pier=True)
            member.panels.setdefault(grid.file, []).append(Panel(corners, walls.get(key, "")))
