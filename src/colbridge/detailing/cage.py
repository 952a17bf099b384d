"""The reinforcement of one section, and tables of the alternatives to it. Lengths are in m."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from colbridge.model.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Cage:
    """Main bars (rows of x, y and diameter) and one set of ties, whose indices are those of `Ties`."""

    bars: Floats
    tie: float
    closed: tuple[tuple[int, ...], ...] = ()
    cross: tuple[tuple[int, int], ...] = ()
    circular: bool = False

    @cached_property
    def area(self) -> float:
        return float((self.bars[:, 2] ** 2).sum() * math.pi / 4)


@dataclass(frozen=True, eq=False)
class Cages:
    """Alternatives for one section, a row each, so that a search builds no object for those it rejects.

    Each has one bar size. `bars` is padded with zero rows after `count`. `pitch` is the least distance
    between bar axes, `edge` runs from face to bar axis, and `tie_length` is the cut length of one whole set.
    `tie_spacing` is the widest that the tie rules allow. `legs` has two columns: the tie legs that carry
    Vb, and those that carry Vh.
    """

    bars: Floats
    count: Ints
    diameter: Floats
    tie: Floats
    pitch: Floats
    edge: Floats
    tie_length: Floats
    tie_spacing: Floats
    legs: Floats
    cage: Callable[[int], Cage]

    def __len__(self) -> int:
        return len(self.count)

    @cached_property
    def area(self) -> Floats:
        return self.count * self.diameter**2 * math.pi / 4
