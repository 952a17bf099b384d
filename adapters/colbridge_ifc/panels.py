"""Merging the wall panels of an analysis model into one section a storey."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import shapely

from colbridge.plugin import Skipped, Text
from colbridge_ifc.concrete import Concrete
from colbridge_ifc.context import Context
from colbridge_ifc.cutting import SLIVER
from colbridge_ifc.entities import Figure
from colbridge_ifc.members import Upright
from colbridge_ifc.solids import Prism, Solid, united

Point = tuple[float, float]
Strip = tuple[Point, Point, float]  # a wall's centre line in plan, and its thickness
_END_BAND = 0.3  # m at a floor, over which a wall may be interrupted
_SAME_POINT = 0.005  # m

_PARTIAL = Text(
    "the panel does not reach from floor to floor, like a lintel or a parapet",
    "o painel não vai de piso a piso, como um lintel ou um parapeito",
)


@dataclass(frozen=True, eq=False)
class Panel:
    label: str
    guid: str
    rings: Sequence[Sequence[Sequence[float]]]
    thickness: float
    concrete: Concrete

    @cached_property
    def heights(self) -> list[float]:
        return sorted({round(point[2], 3) for ring in self.rings for point in ring})

    def strips(self, z: float) -> list[Strip]:
        crossings = []
        for ring in self.rings:
            for (ax, ay, az), (bx, by, bz) in pairwise((*ring, ring[0])):
                if (az > z) != (bz > z):
                    share = (z - az) / (bz - az)
                    crossings.append((round(ax + share * (bx - ax), 4), round(ay + share * (by - ay), 4)))
        crossings.sort()
        return [
            (a, b, self.thickness) for a, b in zip(crossings[::2], crossings[1::2], strict=True) if a != b
        ]


def merged_walls(panels: Sequence[Panel], context: Context) -> list[Upright]:
    """Each storey's connected figures of the concrete that is there at every height."""
    if not panels:
        return []
    levels = context.storeys.everywhere
    low, high = min(each.heights[0] for each in panels), max(each.heights[-1] for each in panels)
    inner = levels.heights if len(levels.heights) > 1 else sorted({each.heights[-1] for each in panels})
    floors = [low]
    for z in inner:
        if floors[-1] + SLIVER <= z <= high - SLIVER:
            floors.append(z)
    walls = []
    extents = [(each, each.heights[0], each.heights[-1]) for each in panels]
    for bottom, top in pairwise([*floors, high]):
        present = [each for each, start, end in extents if start < top - 1e-3 and end > bottom + 1e-3]
        for figure, members in _storey(present, bottom, top):
            concrete = min((each.concrete for each in members), key=lambda each: each.fck or 0.0)
            if len({each.concrete.fck for each in members}) > 1:
                note = Text(
                    "its panels differ in class; the lowest was used",
                    "os painéis diferem na classe; usou-se a menor",
                )
                concrete = replace(concrete, assumptions=(*concrete.assumptions, note))
            solid = Solid([Prism(figure, bottom, top)])
            walls.append(
                Upright(members[0].label, tuple(each.guid for each in members), solid, concrete, levels, True)
            )
    used = {guid for wall in walls for guid in wall.ids}
    context.notes.skipped += [Skipped(each.label, _PARTIAL) for each in panels if each.guid not in used]
    return walls


def _storey(panels: Sequence[Panel], bottom: float, top: float) -> list[tuple[Figure, list[Panel]]]:
    steps = sorted({bottom, top, *(z for each in panels for z in each.heights if bottom < z < top)})
    middles = [(a + b) / 2 for a, b in pairwise(steps) if b > bottom + _END_BAND and a < top - _END_BAND]
    cuts = [[(panel, strip) for panel in panels for strip in panel.strips(z)] for z in middles]
    if not cuts or not all(cuts):
        return []
    figures = _throughout(frozenset(frozenset(strip for _, strip in cut) for cut in cuts))
    owners: dict[Strip, dict[Panel, None]] = {}
    for panel, strip in (each for cut in cuts for each in cut):
        owners.setdefault(strip, {})[panel] = None
    return [
        (figure, list({p: None for strip in strips for p in owners[strip]})) for figure, strips in figures
    ]


@lru_cache(maxsize=64)
def _throughout(cuts: frozenset[frozenset[Strip]]) -> list[tuple[Figure, list[Strip]]]:
    """The figures common to all cuts, each with the strips that run in it. Typical storeys repeat."""
    common = shapely.intersection_all([_plan(strips) for strips in sorted(map(sorted, cuts))], axis=None)
    strips = sorted(frozenset().union(*cuts))
    lines = shapely.linestrings([(a, b) for a, b, _ in strips])
    found = []
    for figure in shapely.get_parts(common):
        if figure.area > 1e-3:
            inside = shapely.length(shapely.intersection(lines, figure)).tolist()
            own = [
                s for s, run in zip(strips, inside, strict=True) if run > min(s[2], 0.9 * math.dist(*s[:2]))
            ]
            found += [(figure, own)] if own else []
    return found


def _plan(strips: Sequence[Strip]) -> Figure:
    """Strips at their thickness, with the outer corner filled where two end at one point."""
    pieces: list[Figure] = [
        shapely.LineString((a, b)).buffer(thickness / 2, cap_style="flat") for a, b, thickness in strips
    ]
    ends = [(at, far, thickness) for a, b, thickness in strips for at, far in ((a, b), (b, a))]
    points = shapely.points([at for at, _, _ in ends])
    pairs = shapely.STRtree(points).query(points, "dwithin", _SAME_POINT).T.tolist()
    pieces += [corner for i, j in pairs if i < j and (corner := _corner(ends[i], ends[j]))]
    return united(pieces)


def _corner(one: Strip, other: Strip) -> Figure | None:
    """Where the two walls would overlap if both ran on. Shallow and sharp joints are bevelled instead."""

    def band(end: Strip, back: float, on: float) -> shapely.Polygon:
        (x, y), far, thickness = end
        length = math.dist((x, y), far)
        u, v = (far[0] - x) / length, (far[1] - y) / length
        axis = shapely.LineString([(x - back * u, y - back * v), (x + on * u, y + on * v)])
        return axis.buffer(thickness / 2, cap_style="flat")

    angles = [math.atan2(far[1] - at[1], far[0] - at[0]) for at, far, _ in (one, other)]
    if abs(math.sin(angles[0] - angles[1])) < 0.7:
        return shapely.union(band(one, 0, _SAME_POINT), band(other, 0, _SAME_POINT)).convex_hull
    reach = 2 * max(one[2], other[2])
    return band(one, reach, reach).intersection(band(other, reach, reach))
