"""The true section of a pier, from the wall panels that carry its label."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from colbridge_csi.building import Point

MOST_PANELS = 2000
_NEAR = 0.002  # m; exported coordinates are rounded
_STRAIGHT = 0.01  # m
_MOST_CUTS = 12
_SAME_AREA = 0.02

_Plan = tuple[float, float]
_Leg = tuple[_Plan, _Plan, float]  # a centre line and its thickness


@dataclass(frozen=True)
class Outline:
    """A pier in plan axes turned by `angle`. `area` and `centre` are those of its centre lines, as in ETABS.

    `ends` holds both for the bottom and for the top. `body` is None where the panels make no single section.
    """

    body: shapely.Polygon | None
    angle: float
    ends: tuple[tuple[float, _Plan], tuple[float, _Plan]]
    base: float
    top: float
    straight: bool
    varies: bool


def turned(point: Sequence[float], degrees: float) -> _Plan:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return cos * point[0] - sin * point[1], sin * point[0] + cos * point[1]


def outline_of(panels: Sequence[tuple[Sequence[Point], float]], angle: float | None) -> Outline | None:
    """`panels` are corners and a thickness. Only the concrete that runs all the way up is kept."""
    levels = sorted({round(corner[2], 3) for corners, _ in panels for corner in corners})
    heights = [(low + high) / 2 for low, high in pairwise(levels) if high - low > 0.01]
    if len(heights) > _MOST_CUTS:
        heights = [heights[round(i)] for i in np.linspace(0, len(heights) - 1, _MOST_CUTS)]
    cuts = [[leg for corners, t in panels for leg in _cut(corners, t, z)] for z in heights]
    if not cuts or not all(cuts):
        return None
    if angle is None:
        angle = _main_direction(cuts[0])
    cuts = _aligned([[(turned(a, -angle), turned(b, -angle), t) for a, b, t in legs] for legs in cuts])
    if not all(cuts):
        return None
    bodies = [_body(legs) for legs in dict.fromkeys(map(tuple, cuts))]
    common: BaseGeometry = shapely.intersection_all(bodies).buffer(-_NEAR, join_style="mitre")
    common = shapely.set_precision(common.buffer(_NEAR, join_style="mitre").simplify(_NEAR / 2), 1e-5)
    across = [point[1] for legs in cuts for leg in legs for point in leg[:2]]
    return Outline(
        common if isinstance(common, shapely.Polygon) and not common.is_empty else None,
        angle,
        (_measured(cuts[0]), _measured(cuts[-1])),
        levels[0],
        levels[-1],
        straight=max(across) - min(across) < _STRAIGHT,
        varies=common.area < (1 - _SAME_AREA) * max(body.area for body in bodies),
    )


def centre_length(panels: Sequence[Sequence[Point]]) -> float:
    """The length in plan of the centre lines at the bottom."""
    outline = outline_of([(corners, 0.1) for corners in panels], None)
    return outline.ends[0][0] / 0.1 if outline else 0.0


def _cut(corners: Sequence[Point], thickness: float, z: float) -> list[_Leg]:
    crossings = sorted(
        (a[0] + (share := (z - a[2]) / (b[2] - a[2])) * (b[0] - a[0]), a[1] + share * (b[1] - a[1]))
        for a, b in pairwise([*corners, *corners[:1]])
        if (a[2] < z) != (b[2] < z)
    )
    pairs = zip(crossings[::2], crossings[1::2], strict=True)
    return [(a, b, thickness) for a, b in pairs if math.dist(a, b) > _NEAR]


def _main_direction(legs: Sequence[_Leg]) -> float:
    """That of a straight wall from end to end, or else of the longest leg."""
    ends = [point for leg in legs for point in leg[:2]]
    first = max(ends, key=lambda point: math.dist(point, ends[0]))
    overall = _direction((first, max(ends, key=lambda point: math.dist(point, first)), 0.0))
    if np.ptp([turned(point, -overall)[1] for point in ends]) < _STRAIGHT:
        return overall
    return _direction(max(legs, key=lambda leg: math.dist(leg[0], leg[1])))


def _direction(leg: _Leg) -> float:
    """ETABS turns a wall's axis 2 towards +X, or towards +Y where it lies along Y."""
    (x0, y0), (x1, y1), _ = leg
    degrees = round(math.degrees(math.atan2(y1 - y0, x1 - x0)), 3) % 180
    return round(degrees - 180, 3) if degrees > 90 else degrees


def _aligned(cuts: list[list[_Leg]]) -> list[list[_Leg]]:
    """Legs whose nearly equal coordinates are made equal, so that rounding leaves no steps in a face."""
    snaps: list[dict[float, float]] = []
    for axis in (0, 1):
        values = sorted({point[axis] for legs in cuts for leg in legs for point in leg[:2]})
        groups = np.split(np.array(values), np.flatnonzero(np.diff(values) > _NEAR) + 1)
        start = groups[0].mean()
        snaps.append({v: float(start + round(g.mean() - start, 4)) for g in groups for v in g.tolist()})
    moved = (
        {(*sorted((snaps[0][x], snaps[1][y]) for x, y in (a, b)), t) for a, b, t in legs} for legs in cuts
    )
    return [sorted((a, b, t) for a, b, t in legs if a != b) for legs in moved]  # type: ignore[misc]


def _strip(leg: _Leg, beyond: float = 0.0) -> shapely.Polygon:
    a, b = np.array(leg[0]), np.array(leg[1])
    along = (b - a) / math.dist(leg[0], leg[1])
    side, a, b = along[::-1] * (-1, 1) * leg[2] / 2, a - along * beyond, b + along * beyond
    return shapely.Polygon([a - side, b - side, b + side, a + side])


def _body(legs: Sequence[_Leg]) -> BaseGeometry:
    """Centre lines stop at a corner, so its outer quarter is filled in."""
    parts: list[BaseGeometry] = [_strip(leg) for leg in legs]
    meeting: dict[_Plan, list[_Leg]] = {}
    for leg in legs:
        for end in leg[:2]:
            meeting.setdefault(end, []).append(leg)
    for together in meeting.values():
        for one, other in combinations(together[:8], 2):
            if abs(math.remainder(_direction(one) - _direction(other), 180)) > 1:
                reach = max(one[2], other[2])
                parts.append(_strip(one, reach).intersection(_strip(other, reach)))
    whole = shapely.union_all(shapely.buffer(parts, _NEAR, join_style="mitre"))
    return whole.buffer(-_NEAR, join_style="mitre")


def _measured(legs: Sequence[_Leg]) -> tuple[float, _Plan]:
    areas = np.array([math.dist(a, b) * t for a, b, t in legs])
    x, y = areas @ np.array([(a, b) for a, b, _ in legs]).mean(axis=1) / areas.sum()
    return float(areas.sum()), (float(x), float(y))
