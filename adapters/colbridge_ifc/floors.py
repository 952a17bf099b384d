"""The beams and slabs that can brace a column."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from colbridge.plugin import held_directions
from colbridge_ifc.entities import Figure
from colbridge_ifc.solids import Solid

_REACH = 0.05  # m in plan; exporters stop a beam a little short of the column
_NEAR = 0.45  # m in height, between a joint and a floor that holds it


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
        self._bracers = sorted(bracers, key=lambda bracer: bracer.direction is not None)

    def __bool__(self) -> bool:
        return bool(self._bracers)

    def meeting(self, figure: Figure, z: float) -> Iterator[tuple[Bracer, float]]:
        """What meets a section near the height z, slabs first, each with the height of its top there."""
        left, front, right, back = figure.bounds
        corners = (left - _REACH, front - _REACH, z - _NEAR, -right - _REACH, -back - _REACH, -z - _NEAR)
        for index in np.flatnonzero((self._limits >= np.array(corners)[:, None]).all(axis=0)).tolist():
            for low, high in self._bracers[index].heights_near(figure, _REACH):
                if low - _NEAR <= z <= high + _NEAR:
                    yield self._bracers[index], high

    def braces(self, figure: Figure, z: float, rotation: float) -> tuple[bool, bool]:
        """Whether a section is held along b and along h. A lone beam holds only its own direction."""
        directions = (bracer.direction for bracer, _ in self.meeting(figure, z))
        return held_directions(
            None if each is None else math.degrees(each()) - rotation for each in directions
        )

    @cached_property
    def _limits(self) -> np.ndarray:
        """Greatest coordinates, then the least negated, so that one comparison tests a box."""
        bounds = np.array([bracer.bounds for bracer in self._bracers], dtype=float).reshape(-1, 6)
        return np.vstack([bounds[:, 3:].T, -bounds[:, :3].T])
