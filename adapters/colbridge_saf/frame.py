"""The members of a SAF model, turned so that Z is up: concrete columns, and whatever may brace them."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely

from colbridge.plugin import Shape, Skipped, Table, Text, fold, header_key
from colbridge_saf.sections import Section, Sections, is_symmetric
from colbridge_saf.workbook import MEMBERS, Floats, Index, Workbook, listed, texts

_LEAN = 0.02  # the largest slope of a member that still counts as vertical
_FARTHEST = 1e8
_SHORTEST = 1e-3


@dataclass(frozen=True, eq=False)
class Post:
    """A vertical concrete member. `axis` is its line of nodes in plan, and `centre` its centroid.

    `moments` turns the member's (Mz, My), or (Vy, Vz), to the lance's b and h.
    """

    name: str
    section: Section
    low: float
    high: float
    upwards: bool
    axis: tuple[float, float]
    centre: tuple[float, float]
    shape: Shape | None
    rotation: float
    moments: Floats
    doubts: tuple[str, ...]


@dataclass
class Frame:
    """`beams` are the two ends of each straight run that is not vertical; surfaces are rings of points."""

    members: Index
    posts: list[Post] = field(default_factory=list)
    beams: list[Floats] = field(default_factory=list)
    slabs: list[Floats] = field(default_factory=list)
    openings: list[Floats] = field(default_factory=list)
    supports: list[Floats] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)


class _Nodes:
    def __init__(self, book: Workbook) -> None:
        tables = book.required("StructuralPointConnection")
        self._index = Index("StructuralPointConnection", tables)
        self._points = {}
        for table in tables:
            points = _coordinates(book, table, required=True)
            if (abs(points) > _FARTHEST).any():
                row = int(abs(points).max(axis=1).argmax())
                raise table.error("the node is too far from the origin", "Correct it", row)
            self._points[table] = points

    def of(self, cell: str, table: Table, row: int, header: str, least: int) -> Floats:
        found = [self._index.follow(name, table, row, header) for name in listed(cell)]
        if len(found) < least:
            raise table.error(
                f"there are fewer than {least} nodes",
                "List them, separated by semicolons",
                row,
                table.require(header),
            )
        return np.array([self._points[each][index] for each, index in found])


def read_frame(book: Workbook) -> Frame:
    tables = book.required(MEMBERS)
    frame, nodes, sections = Frame(Index(MEMBERS, tables)), _Nodes(book), Sections(book)
    for table in tables:
        _read_members(book, table, frame, nodes, sections)
    for table in book.tables("StructuralSurfaceMember"):
        _read_surfaces(table, frame, nodes, sections)
    for table in book.tables("StructuralSurfaceMemberOpening"):
        for row, (cell, edges) in enumerate(zip(texts(table, "Nodes"), texts(table, "Edges"), strict=True)):
            points = nodes.of(cell, table, row, "Nodes", 1)
            frame.openings.append(_circle(points, edges) if fold(edges).startswith("circle") else points)
    for table in book.tables("StructuralPointSupport"):
        # Of the three translations, the two that are horizontal.
        held = [
            texts(table, name) for name, up in zip(("ux", "uy", "uz"), book.upright[2], strict=True) if not up
        ]
        for row, cell in enumerate(texts(table, "Node")):
            if cell and all(fold(each[row]) == "rigid" for each in held):
                frame.supports.append(nodes.of(cell, table, row, "Node", 1)[0])
    return frame


def _coordinates(book: Workbook, table: Table, *, required: bool) -> Floats:
    read = book.numbers if required else book.optional
    points = np.column_stack([read(table, f"Coordinate {a}", "length", "m") for a in "XYZ"])
    return np.asarray(points @ book.upright.T)


def _circle(points: Floats, edges: str) -> Floats:
    """A level ring from a circle's centre and one point, or from three points on it."""
    arms = points[1:, :2] - points[0, :2]
    shift = np.linalg.lstsq(2 * arms, (arms**2).sum(axis=1), rcond=None)[0] if "3" in edges else np.zeros(2)
    centre = points[0, :2] + shift
    ring = shapely.get_coordinates(shapely.Point(centre).buffer(math.dist(centre, points[-1, :2])))
    return np.column_stack([ring, np.full(len(ring), points[:, 2].mean())])


def _is_vertical(run: Floats) -> bool:
    return bool(math.hypot(run[0], run[1]) <= _LEAN * abs(run[2]))


def _read_members(book: Workbook, table: Table, frame: Frame, nodes: _Nodes, sections: Sections) -> None:
    names, kinds, cells = texts(table, "Name"), texts(table, "Type"), table.texts(table.require("Nodes"))
    profiles, varying = table.texts(table.require("Cross section")), texts(table, "Arbitrary definition")
    axes = _Axes(book, table)
    for row, name in enumerate(names):
        points = nodes.of(cells[row], table, row, "Nodes", 2)
        runs, whole = np.diff(points, axis=0), points[-1] - points[0]
        frame.beams += [np.array([p, q]) for p, q in pairwise(points) if not _is_vertical(q - p)]
        vertical = all(map(_is_vertical, runs)) and bool((runs[:, 2] * whole[2] > 0).all())
        steep = abs(whole[2]) > math.hypot(whole[0], whole[1])
        if not (vertical or steep or any(word in fold(kinds[row]) for word in ("column", "pilar"))):
            continue
        section = sections.of(profiles[row], table, row)
        if not section.concrete:
            reason = Text(f"not concrete ({section.material})", f"não é de concreto ({section.material})")
        elif not vertical or abs(whole[2]) < _SHORTEST:
            reason = Text("inclined, curved or of no length", "inclinado, curvo ou sem comprimento")
        else:
            frame.posts.append(_post(name, section, points, axes, row, varying[row]))
            continue
        frame.skipped.append(Skipped(name, reason))


def _read_surfaces(table: Table, frame: Frame, nodes: _Nodes, sections: Sections) -> None:
    names, materials = texts(table, "Name"), texts(table, "Material")
    for row, cell in enumerate(texts(table, "Nodes")):
        points = nodes.of(cell, table, row, "Nodes", 1)
        arms = points - points.mean(axis=0)
        normal = np.cross(arms, np.roll(arms, -1, axis=0)).sum(axis=0)
        if not normal.any():
            continue
        if abs(normal[2]) > 0.5 * np.linalg.norm(normal):
            frame.slabs.append(points)
        elif sections.is_concrete(materials[row], table, row):
            reason = Text(
                "a wall of shell elements: SAF holds no forces on its whole section",
                "parede de elementos de casca: o SAF não traz os esforços da seção inteira",
            )
            frame.skipped.append(Skipped(names[row], reason))


class _Axes:
    """The local axes and offsets of the members of one table."""

    def __init__(self, book: Workbook, table: Table) -> None:
        self.book, self._table = book, table
        self._rules, self._lines = table.texts(table.require("LCS")), texts(table, "System line")
        self._targets = _coordinates(book, table, required=False)
        self._turns = np.radians(book.optional(table, "LCS Rotation", "angle", "deg"))
        self._offsets = np.zeros((len(table), 2))
        for index, axis in enumerate("YZ"):
            names = [
                f"{k} {axis} Eccentricity of {e} Node"
                for k in ("Structural", "Analysis")
                for e in ("Beg", "End")
            ]
            self._offsets[:, index] = sum(book.optional(table, name, "length", "mm") for name in names) / 2
            self._offsets[:, index] += book.optional(table, f"Eccentricity e{axis}", "length", "mm")

    def local(self, row: int, start: Floats, upwards: bool) -> Floats:
        """Rows of the member's y and z, in plan."""
        rule = header_key(self._rules[row])
        if rule not in ("ybyvector", "zbyvector", "ybypoint", "zbypoint"):
            raise self._table.error(
                f"'{self._rules[row]}' does not define the member's axes",
                "Use y by vector, z by vector, y by point or z by point",
                row,
                self._table.require("LCS"),
            )
        target = self._targets[row] - (start if rule.endswith("point") else 0)
        if math.hypot(target[0], target[1]) <= 1e-6 * abs(target[2]):
            raise self._table.error(
                "the vector or point of the LCS lies on the member's axis, so its section may face any way",
                "Give one that points across the member",
                row,
                self._table.require("LCS"),
            )
        sense = 1 if upwards else -1
        y = math.atan2(target[1], target[0]) + sense * (self._turns[row] - (rule[0] == "z") * math.pi / 2)
        return np.array([(math.cos(angle), math.sin(angle)) for angle in (y, y + sense * math.pi / 2)])

    def offset(self, row: int, shape: Shape | None) -> Floats:
        """From the line of nodes to the centroid, in the member's y and z."""
        if shape is None:
            return np.array(self._offsets[row])
        right, bottom, left, top = shape.geometry.bounds  # SAF's left is the side of the positive width axis
        line = fold(self._lines[row])
        face = (
            ("left" in line) * left + ("right" in line) * right,
            ("top" in line) * top + ("bottom" in line) * bottom,
        )
        return np.array(self._offsets[row] - np.array(face) @ self.book.section_axes)


def _post(name: str, section: Section, points: Floats, axes: _Axes, row: int, varying: str) -> Post:
    start, end, shape = points[0], points[-1], section.shape
    upwards = bool(end[2] > start[2])
    local = axes.local(row, start, upwards)
    drawn = axes.book.section_axes @ local
    across = drawn[0]
    if shape and shape.kind == "rectangle":
        nearer_x = abs(drawn[1, 0]) > abs(drawn[0, 0]) + 1e-9
        across = drawn[int(nearer_x if shape.b == shape.h else shape.b > shape.h)]
    rotation = round(math.degrees(math.atan2(across[1], across[0])), 6) % 360
    if shape is None or shape.kind != "polygon":
        rotation = round(90 - (90 - rotation) % 180, 6)
    cos, sin = math.cos(math.radians(rotation)), math.sin(math.radians(rotation))
    own = np.array([[cos, sin], [-sin, cos]])
    doubts = list(section.doubts)
    if varying:
        doubts.append(
            Text(
                f"the section of {name} varies along it ({varying}); split it into prismatic members",
                f"a seção de {name} varia ao longo da barra ({varying}); divida-a em barras prismáticas",
            )
        )
    if shape and shape.kind == "polygon":
        if (axes.book.section_axes != np.eye(2)).any() and not is_symmetric(shape):
            doubts.append(
                Text(
                    "with section axes other than ZYX, the signs of the moments on an unsymmetric section "
                    "are unconfirmed; confirm them in the tables that `inspect --tables` writes",
                    "com eixos de seção diferentes de ZYX, os sinais dos momentos numa seção assimétrica não "
                    "estão confirmados; confirme-os nas tabelas de `inspect --tables`",
                )
            )
        body = shapely.transform(shape.geometry, lambda p: p @ (drawn @ own.T).round())
        shape = Shape.polygon(body.exterior.coords, [hole.coords for hole in body.interiors])
    elif shape and shape.kind == "rectangle":
        shape = Shape.rectangle(*sorted((shape.b, shape.h)))
    axis = (start[:2] + end[:2]) / 2
    x, y = (axis + axes.offset(row, section.shape) @ local).round(6).tolist()
    low, high = sorted((float(start[2]), float(end[2])))
    moments = (own @ local.T).round()
    return Post(
        name, section, low, high, upwards, (axis[0], axis[1]), (x, y), shape, rotation, moments, tuple(doubts)
    )
