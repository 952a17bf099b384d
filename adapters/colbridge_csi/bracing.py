"""The levels at which the model really holds each lance, and the longer spans where it does not."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from colbridge.plugin import Lance, held_directions, with_spans
from colbridge_csi.building import Point, Surroundings

_NEAR = 0.05  # m, in plan and between lances that stand on each other
_SLIVER = 0.4  # m; a floor this near an end holds that end


class Bracing:
    def __init__(self, around: Surroundings) -> None:
        plans = [_plan(corners) for corners in around.areas]
        floors = [i for i, plan in enumerate(plans) if plan.area > 0.01 * plan.length]
        walls = set(range(len(plans))) - set(floors)
        edges = [(c[i - 1], c[i]) for c in (around.areas[i] for i in sorted(walls)) for i in range(len(c))]
        beams, edges = (
            [e for e in each if math.dist(e[0][:2], e[1][:2]) > _NEAR] for each in (around.beams, edges)
        )
        self._beams, self._lines = len(beams), np.array([*beams, *edges]).reshape(-1, 2, 3)
        self._line_tree = shapely.STRtree([shapely.LineString(ends[:, :2]) for ends in self._lines])
        self._floor_tree = shapely.STRtree([plans[i] for i in floors])
        self._floor_levels = [_levels(around.areas[i]) for i in floors]
        self._opening_tree = shapely.STRtree([_plan(corners) for corners in around.openings])
        self._opening_levels = [_levels(corners) for corners in around.openings]
        self._support_tree = shapely.STRtree([shapely.Point(point[:2]) for point in around.supports])
        self._support_levels = [point[2] for point in around.supports]
        # An export of the columns alone says nothing of what holds them, nor a plane frame across its plane.
        self.known = bool(beams or floors)
        spread = self._lines[:, :, :2].reshape(-1, 2)
        self.plane = bool(beams and not floors and np.linalg.matrix_rank(spread - spread[0], tol=_NEAR) < 2)

    def holds(self, lance: Lance, level: float, *, pier: bool) -> tuple[bool, bool]:
        """Whether something at a level holds the lance along b and along h. A pier's panels do not count."""
        plan = _footprint(lance)

        def near(levels: tuple[float, float]) -> bool:
            return levels[0] - _SLIVER <= level <= levels[1] + _SLIVER

        if any(near((self._support_levels[i],) * 2) for i in self._support_tree.query(plan, "intersects")):
            return True, True
        in_void = any(near(self._opening_levels[i]) for i in self._opening_tree.query(plan, "within"))
        if not in_void and any(
            near(self._floor_levels[i]) for i in self._floor_tree.query(plan, "intersects")
        ):
            return True, True
        found = self._line_tree.query(plan, "intersects")
        lines = self._lines[found[found < self._beams] if pier else found]
        starts, runs = lines[:, 0], lines[:, 1] - lines[:, 0]
        along = (((lance.x, lance.y) - starts[:, :2]) * runs[:, :2]).sum(axis=1) / (runs[:, :2] ** 2).sum(
            axis=1
        )
        runs = runs[abs(starts[:, 2] + along.clip(0, 1) * runs[:, 2] - level) <= _SLIVER]
        if self.plane:
            return bool(len(runs)), bool(len(runs))
        return held_directions(np.degrees(np.arctan2(runs[:, 1], runs[:, 0])) - (lance.rotation or 0.0))


def braced(lances: Sequence[Lance], piers: Sequence[bool], bracing: Bracing) -> list[Lance]:
    """Each lance with the spans between the levels that hold it, following the lances above and below."""
    placed = [i for i, e in enumerate(lances) if None not in (e.x, e.y, e.base, e.height)]
    tree = shapely.STRtree([_footprint(lances[i]) for i in placed])
    bases = {i: lances[i].base or 0.0 for i in placed}
    tops = {i: bases[i] + (lances[i].height or 0.0) for i in placed}

    def reach(start: int, axis: int, upwards: bool) -> tuple[float, bool]:
        """The next level that holds the lance along an axis, or else the end of its stack and False."""
        index, (far, close) = start, (tops, bases) if upwards else (bases, tops)
        while True:
            probe = (
                replace(lances[index], rotation=lances[start].rotation) if index != start else lances[start]
            )
            if bracing.holds(probe, far[index], pier=piers[index])[axis]:
                return far[index], True
            touching = (placed[i] for i in sorted(tree.query(_footprint(lances[index]), "intersects")))
            onward = [
                i
                for i in touching
                if abs(close[i] - far[index]) < _NEAR
                and (far[i] > far[index]) == upwards
                and far[i] != far[index]
            ]
            if not onward:
                return far[index], False
            index = min(onward, key=lambda i: piers[i] != piers[start])

    result = list(lances)
    for index in placed:
        heads, feet = ([reach(index, axis, upwards) for axis in (0, 1)] for upwards in (True, False))
        span_b, span_h = (head[0] - foot[0] for head, foot in zip(heads, feet, strict=True))
        result[index] = with_spans(lances[index], (span_b, span_h), (not heads[0][1], not heads[1][1]))
    return result


def _plan(corners: Sequence[Point]) -> BaseGeometry:
    return shapely.make_valid(shapely.Polygon([corner[:2] for corner in corners]))


def _levels(corners: Sequence[Point]) -> tuple[float, float]:
    return min(corner[2] for corner in corners), max(corner[2] for corner in corners)


def _footprint(lance: Lance) -> BaseGeometry:
    x, y, turn = lance.x or 0.0, lance.y or 0.0, math.radians(lance.rotation or 0.0)
    if lance.shape is None:
        return shapely.box(x - _NEAR, y - _NEAR, x + _NEAR, y + _NEAR)
    cos, sin = math.cos(turn), math.sin(turn)
    return affinity.affine_transform(lance.shape.geometry, [cos, -sin, sin, cos, x, y])
