"""Which bars a set of ties holds against buckling (18.2.4), and how many legs carry shear."""

import math

import numpy as np

from colbridge.detailing.cage import Cage
from colbridge.detailing.geometry import cross, dot, following, norm, turns, unit
from colbridge.model.arrays import Bools, Floats
from colbridge.nbr6118.ties import MOST_BESIDE_CORNER, protected_reach

TOUCH = 0.002  # a bar this near to a tie bears on it
LEAST_PULL = math.cos(math.radians(45)) - 1e-3  # a cross-tie holds a bar that it pulls inwards
_LEAST_CORNER = math.radians(30) - 1e-3


def beside_sides(bars: Floats, corners: tuple[int, ...]) -> tuple[Floats, Floats, Floats]:
    """For each side of a closed tie: how far along it each bar lies, its gap to it, and the side's length."""
    start = bars[list(corners)]
    vectors = following(start) - start
    lengths, axis = norm(vectors)[:, None], unit(vectors[:, :2])[:, None]
    relative = bars[:, :2] - start[:, None, :2]
    along = dot(relative, axis)
    size = start[:, 2:] + vectors[:, 2:] * (along / lengths).clip(0, 1)
    return along, cross(axis, relative) + (size - bars[:, 2]) / 2, lengths


def at_corners(cage: Cage) -> Bools:
    """Bars in a corner of a closed tie, or on a circular one."""
    held = np.zeros(len(cage.bars), dtype=bool)
    if cage.circular:
        reach = norm(cage.bars) + cage.bars[:, 2] / 2
        held |= reach >= reach.max() - TOUCH
    for corners in map(np.array, cage.closed):
        held[corners[turns(cage.bars[corners, :2]) >= _LEAST_CORNER]] = True
    return held


def near_corners(cage: Cage) -> Bools:
    """Bars on a side within reach of a corner. A stretch with more than two of them protects none."""
    held = np.zeros(len(cage.bars), dtype=bool)
    for corners in cage.closed:
        points = cage.bars[list(corners)]
        along, gap, lengths = beside_sides(cage.bars, corners)
        on_side = (np.abs(gap) <= TOUCH) & (along > 1e-6) & (along < lengths - 1e-6)
        reach = np.array([protected_reach(cage.tie, size) + 1e-9 for size in points[:, 2]])
        reach[turns(points[:, :2]) < _LEAST_CORNER] = 0.0
        for distance, limit in ((along, reach), (lengths - along, following(reach))):
            near = on_side & (distance <= limit[:, None])
            held |= near[near.sum(axis=1) <= MOST_BESIDE_CORNER].any(axis=0)
    return held


def hooked(cage: Cage, inward: Floats) -> Bools:
    """Bars that a cross-tie pulls away from their face."""
    held = np.zeros(len(cage.bars), dtype=bool)
    if cage.cross:
        pairs = np.array(cage.cross)
        for near, far in (pairs.T, pairs.T[::-1]):
            pull = (unit(cage.bars[far, :2] - cage.bars[near, :2]) * inward[near]).sum(axis=1)
            held[near[pull >= LEAST_PULL]] = True
    return held


def loose_bars(cage: Cage, inward: Floats) -> Bools:
    return ~(at_corners(cage) | near_corners(cage) | hooked(cage, inward))


def tie_groups(cage: Cage) -> int:
    """How many separate parts the closed ties make; two that enclose the same bar are one part."""
    groups: list[Bools] = []
    for corners in cage.closed:
        enclosed = np.asarray((beside_sides(cage.bars, corners)[1] >= -TOUCH).all(axis=0))
        met = [group for group in groups if (group & enclosed).any()]
        groups = [group for group in groups if not (group & enclosed).any()]
        groups.append(np.any([enclosed, *met], axis=0))
    return len(groups) + cage.circular


def straight_legs(cage: Cage) -> Floats:
    """The two bars at the ends of each side of a closed tie, and of each cross-tie."""
    pairs = [pair for ring in cage.closed for pair in zip(ring, ring[1:] + ring[:1], strict=True)]
    ends: Floats = cage.bars[np.array([*pairs, *cage.cross], dtype=int).reshape(-1, 2)]
    return ends


def shear_legs(cage: Cage, angle: float) -> tuple[float, float]:
    """Legs along x and y turned by `angle`, at the cut that crosses fewest; a skew one by its cosine."""
    if cage.circular or not cage.closed:
        return (2.0, 2.0) if cage.circular else (0.0, 0.0)
    c, s = math.cos(angle), math.sin(angle)
    ends = straight_legs(cage)[..., :2] @ np.array([[c, -s], [s, c]])
    cosines = np.abs(unit(ends[:, 1] - ends[:, 0]))
    counts = []
    for axis in (0, 1):
        low, high = ends[..., axis].min(axis=1), ends[..., axis].max(axis=1)
        stops = np.unique(ends[..., axis].round(4))
        cuts = ((stops[1:] + stops[:-1]) / 2)[np.diff(stops) > TOUCH, None]
        crossed = ((low < cuts) & (cuts < high)) @ cosines[:, axis]
        counts.append(round(float(crossed.min()), 6) if len(crossed) else 0.0)
    return counts[0], counts[1]
