"""The beams and slabs that can brace a column."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from colbridge_ifc.entities import Figure
from colbridge_ifc.solids import Solid

_REACH = 0.05  # m in plan; exporters stop a beam a little short of the column
_NEAR = 0.45  # m in height, between a joint and a floor that holds it
_ALONG = math.cos(math.radians(30.5))


@dataclass(frozen=True, eq=False)
class Bracer:
    """A beam, or a slab or footing. `heights_near` gives its lowest and highest points beside a figure."""

    bounds: Sequence[float]  # least x, y and z, then greatest
    heights_near: Callable[[Figure, float], Sequence[tuple[float, float]]]
    direction: Callable[[], float] | None = None  # a beam's angle in plan, in radians


def beam_direction(solid: Solid) -> float:
    cloud = np.concatenate([part.plan_points for part in solid.parts])
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.linestrings(cloud - cloud[0])))
    x, y = max(np.diff(corners, axis=0).tolist(), key=lambda side: math.hypot(*side))
    return math.atan2(y, x)


class Floors:
    def __init__(self, bracers: Sequence[Bracer]) -> None:
        self._bracers = bracers

    def __bool__(self) -> bool:
        return bool(self._bracers)

    def meeting(self, figure: Figure, z: float) -> list[tuple[Bracer, float]]:
        """What meets a section near the height z, each with the height of its top there."""
        left, front, right, back = shapely.bounds(figure).tolist()
        corners = (left - _REACH, front - _REACH, z - _NEAR, -right - _REACH, -back - _REACH, -z - _NEAR)
        return [
            (self._bracers[index], high)
            for index in np.flatnonzero((self._limits >= corners).all(axis=1)).tolist()
            for low, high in self._bracers[index].heights_near(figure, _REACH)
            if low - _NEAR <= z <= high + _NEAR
        ]

    def braces(self, figure: Figure, z: float, rotation: float) -> tuple[bool, bool]:
        """Whether a section is held along b and along h. A lone beam holds only its own direction."""
        bracers = [bracer for bracer, _ in self.meeting(figure, z)]
        if any(bracer.direction is None for bracer in bracers):
            return True, True
        angles = [bracer.direction() - math.radians(rotation) for bracer in bracers if bracer.direction]
        if any(abs(math.cos(one - other)) < _ALONG for one in angles for other in angles):
            return True, True
        return any(abs(math.cos(a)) >= _ALONG for a in angles), any(
            abs(math.sin(a)) >= _ALONG for a in angles
        )

    @cached_property
    def _limits(self) -> np.ndarray:
        """Greatest coordinates, then the least negated, so that one comparison tests a box."""
        bounds = np.array([bracer.bounds for bracer in self._bracers], dtype=float).reshape(-1, 6)
        return np.hstack([bounds[:, 3:], -bounds[:, :3]])
