"""Where beams, slabs and supports hold a column sideways."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity

from colbridge.plugin import held_directions
from colbridge_saf.frame import Frame, Post

NEAR = 0.02
_SLIVER = 0.4


@dataclass(frozen=True)
class Brace:
    """`angle` is the plan direction of a beam in degrees; a slab or support holds all ways and has none."""

    level: float
    angle: float | None


class Bracing:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        # An export of the columns alone says nothing of what braces them.
        self.known = bool(frame.beams or frame.slabs)
        self._beams = shapely.STRtree([shapely.LineString(ends[:, :2]) for ends in frame.beams])
        self._slabs = shapely.STRtree([shapely.make_valid(shapely.Polygon(p[:, :2])) for p in frame.slabs])
        self._openings = [ring for ring in frame.openings if len(ring) > 2]
        self._voids = shapely.STRtree([shapely.make_valid(shapely.Polygon(p[:, :2])) for p in self._openings])
        self._supports = shapely.STRtree([shapely.Point(point[:2]) for point in frame.supports])
        self._beam_ends = np.array(frame.beams).reshape(-1, 2, 3)
        self._planes = [np.linalg.pinv(p[:, :2] - p[:, :2].mean(axis=0)) @ p[:, 2] for p in frame.slabs]

    def on(self, post: Post) -> list[Brace]:
        axis = np.array(post.axis)
        reach = shapely.Point(post.axis).buffer(NEAR)
        if post.shape:
            turned = affinity.rotate(post.shape.geometry, post.rotation, origin=(0, 0))
            reach = reach.union(affinity.translate(turned, *post.centre))  # type: ignore[assignment]
        ends = self._beam_ends[self._beams.query(reach, "intersects")]
        starts, runs = ends[:, 0], ends[:, 1] - ends[:, 0]
        along = ((axis - starts[:, :2]) * runs[:, :2]).sum(axis=1) / (runs[:, :2] ** 2).sum(axis=1)
        levels = starts[:, 2] + along.clip(0, 1) * runs[:, 2]
        angles = np.degrees(np.arctan2(runs[:, 1], runs[:, 0]))
        found: list[tuple[float, float | None]] = list(zip(levels.tolist(), angles.tolist(), strict=True))
        voids = [self._openings[index][:, 2] for index in self._voids.query(reach, "within")]
        for index in self._slabs.query(reach, "intersects"):
            middle = self._frame.slabs[index].mean(axis=0)
            level = float(middle[2] + (axis - middle[:2]) @ self._planes[index])
            if not any(z.min() - _SLIVER <= level <= z.max() + _SLIVER for z in voids):
                found.append((level, None))
        found += [
            (float(self._frame.supports[i][2]), None) for i in self._supports.query(reach, "intersects")
        ]
        return [Brace(z, angle) for z, angle in found if post.low - NEAR <= z <= post.high + NEAR]


def holds(braces: Sequence[Brace], level: float, rotation: float) -> tuple[bool, bool]:
    """Whether the braces at a level hold a section along b, which lies at `rotation`, and along h."""
    near = (brace.angle for brace in braces if abs(brace.level - level) <= _SLIVER + 1e-6)
    return held_directions(None if angle is None else angle - rotation for angle in near)


def spaced(fixed: Sequence[float], *candidates: Sequence[float]) -> list[float]:
    """The fixed levels, and each candidate in order that leaves no sliver beside one already taken."""
    levels = list(fixed)
    for level in (level for group in candidates for level in group):
        if min(fixed) < level < max(fixed) and all(abs(level - other) > _SLIVER + 1e-6 for other in levels):
            levels.append(level)
    return sorted(levels)
