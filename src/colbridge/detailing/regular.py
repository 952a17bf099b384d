"""Recognises the two commonest cages, whose measures have closed forms. Lengths are in m."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from colbridge.detailing.cage import Cage
from colbridge.model.arrays import Floats
from colbridge.nbr6118.ties import MOST_BESIDE_CORNER, protected_reach

_EXACT = 1e-9


@dataclass(frozen=True, slots=True)
class Face:
    """Two opposite sides of a grid. `crossed` counts, from a corner, the bars that cross-ties join."""

    span: float
    bays: int
    crossed: tuple[int, ...]

    @property
    def pitch(self) -> float:
        return self.span / self.bays

    def loose(self, tie: float, bar: float) -> int:
        near = min(int(protected_reach(tie, bar) / self.pitch + _EXACT), self.bays - 1)
        protected = near if near <= MOST_BESIDE_CORNER else 0
        return 2 * len(set(range(1 + protected, self.bays - protected)).difference(self.crossed))


@lru_cache(maxsize=4096)
def unit_grid(along_b: int, along_h: int) -> Floats:
    """Bars of diameter 1 round a square of side 1, anticlockwise from its lower left corner."""
    half = [(i / along_b - 0.5, -0.5, 1.0) for i in range(along_b)]
    half += [(0.5, i / along_h - 0.5, 1.0) for i in range(along_h)]
    return np.array(half + [(0.0 - x, 0.0 - y, size) for x, y, size in half])


@lru_cache(maxsize=1024)
def unit_ring(count: int) -> Floats:
    """Bars of diameter 1 round a circle of radius 1, anticlockwise from +x."""
    angles = np.arange(count) * math.tau / count
    bars: Floats = np.column_stack([np.cos(angles), np.sin(angles), np.ones(count)]).round(14) + 0.0
    return bars


@lru_cache(maxsize=4096)
def grid_faces(cage: Cage) -> tuple[Face, Face] | None:
    """The b and h faces, if the cage is equal bars evenly round one rectangular tie, cross-tied squarely."""
    half = len(cage.bars) // 2
    if cage.circular or len(cage.closed) != 1 or len(cage.bars) % 2 or len(cage.closed[0]) != 4:
        return None
    along_b = cage.closed[0][1]
    if cage.closed[0] != (0, along_b, half, half + along_b) or not 0 < along_b < half:
        return None
    x, y, size = cage.bars[half].tolist()
    if min(x, y) <= 0 or not _same(cage.bars, unit_grid(along_b, half - along_b) * (2 * x, 2 * y, size)):
        return None
    on_b = tuple(sorted(i for i, j in cage.cross if 0 < i < along_b and j == half + along_b - i))
    on_h = tuple(
        sorted(i - along_b for i, j in cage.cross if along_b < i < half and j == 2 * half + along_b - i)
    )
    if len(on_b) + len(on_h) != len(cage.cross):
        return None
    return Face(2 * x, along_b, on_b), Face(2 * y, half - along_b, on_h)


@lru_cache(maxsize=4096)
def ring_radius(cage: Cage) -> float | None:
    """The radius to the bars' axes, if the cage is equal bars evenly round one circular tie."""
    if not cage.circular or cage.closed or cage.cross or len(cage.bars) < 2:
        return None
    radius, _, size = cage.bars[0].tolist()
    even = radius > 0 and _same(cage.bars, unit_ring(len(cage.bars)) * (radius, radius, size))
    return radius if even else None


def _same(bars: Floats, pattern: Floats) -> bool:
    return bool(np.abs(bars - pattern).max() < _EXACT)
