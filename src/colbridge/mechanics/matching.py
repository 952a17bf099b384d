"""Pairs the bars of two sections that meet end to end, nearest first."""

import math

from colbridge.mechanics.compiler import inner_kernel, kernel
from colbridge.model.arrays import Floats, Ints

# For each pair of layouts: the area of the lower bars that found a partner, the area of the upper bars that
# found none, and the largest diameter to cross the joint.
PAIRED_AREA, UNPAIRED_AREA, LARGEST = range(3)


@inner_kernel
def _distance(lower: Floats, i: int, upper: Floats, j: int) -> float:
    """Squared, and coarse enough for equal distances to compare equal; infinite for a thinner lower bar."""
    if lower[i, 2] < upper[j, 2] - 1e-6:
        return math.inf
    dx, dy = lower[i, 0] - upper[j, 0], lower[i, 1] - upper[j, 1]
    return math.floor((dx * dx + dy * dy) * 1e9 + 0.5) * 1e-9


@inner_kernel
def _pair(lower: Floats, upper: Floats, reach: float, sources: Ints, taken: Ints) -> None:
    for j in range(len(upper)):
        sources[j] = -1
    for i in range(len(lower)):
        taken[i] = 0
    waiting = reach >= 0.0
    while waiting:
        waiting = False
        for j in range(len(upper)):
            if sources[j] >= 0:
                continue
            nearest, least = -1, reach * reach + 1e-9
            for i in range(len(lower)):
                if not taken[i] and _distance(lower, i, upper, j) < least:
                    nearest, least = i, _distance(lower, i, upper, j)
            if nearest < 0:
                continue
            mutual = True
            for other in range(len(upper) if least > 0.0 else 0):
                mutual &= sources[other] >= 0 or _distance(lower, nearest, upper, other) >= least
            if mutual:
                sources[j], taken[nearest] = nearest, 1
            else:
                waiting = True


@kernel
def pair_layouts(
    lowers: Floats,
    lower_counts: Ints,
    uppers: Floats,
    upper_counts: Ints,
    reach: float,
    table: Floats,
    sources: Ints,
    taken: Ints,
) -> None:
    """Fill the cells of `table` (lower, upper, quantity) that are not negative.

    A lower bar serves one upper bar, no thicker than itself, within `reach`. `sources` is left holding, for
    the last cell, each upper bar's partner or -1. `taken` is room to work in.
    """
    for a in range(len(lowers)):
        lower = lowers[a][: lower_counts[a]]
        for b in range(len(uppers)):
            if table[a, b, PAIRED_AREA] < 0.0:
                continue
            upper = uppers[b][: upper_counts[b]]
            _pair(lower, upper, reach, sources, taken)
            for j in range(len(upper)):
                paired = sources[j] >= 0
                size = lower[sources[j], 2] if paired else upper[j, 2]
                table[a, b, PAIRED_AREA if paired else UNPAIRED_AREA] += size * size * math.pi / 4
                table[a, b, LARGEST] = max(table[a, b, LARGEST], size)
