"""The steel where two layouts meet end to end, and one step of the search for the cheapest stack.

A side is a table with a row for each layout, and the padded bars that its LAYOUT column points into.
A row whose COUNT is negative stands in for unknown layouts, and adds nothing at its joints.
"""

import math
from typing import cast

import numpy as np

from colbridge.mechanics.compiler import inner_kernel, kernel, quick_kernel
from colbridge.model.arrays import Floats, Ints

# Columns of a side. ANCHORAGE is that of a bar in the upper concrete, DEEP that of a starter below, and
# STRETCH what tension multiplies them by. BESIDE is the lower steel that counts in the upper section.
# PRICE is an upper layout's own, and already holds PREPAID of the joint's mass.
LAYOUT, COUNT, DIAMETER, PITCH, ANCHORAGE, DEEP, STRETCH, BESIDE, PRICE, PREPAID, SIDE_COLUMNS = range(11)

# Entries of the limits. COS to SHIFT_Y take the lower bars to the upper axes; a negative REACH pairs none.
COS, SIN, SHIFT_X, SHIFT_Y, REACH, UPPER_AREA, LOWER_AREA, MOST_RATIO = range(8)
LEAST_GAP, HEIGHT, LENGTH_STEP, DENSITY, UNSPLICED, FOOT, LIMITS = range(8, 15)

BREACH = 10**14  # dearer than any steel, so that a limit is passed only where no choice avoids it
UNKNOWN = -1
# A plain literal would have the kernel that receives it compiled once more.
_ZERO, _ONE = cast(int, np.int64(0)), cast(int, np.int64(1))

# Length of the lap, depth of the starters, mass, steel ratio, clear gap, least gap, and limits passed.
Meeting = tuple[float, float, float, float, float, float, int]
Side = tuple[Floats, Floats]
Room = tuple[Floats, Ints]  # for the lower bars once moved, and for each upper bar's partner


@inner_kernel
def _nearest(x: float, y: float, bars: Floats, reach_squared: float) -> int:
    """Of the bars not yet taken, whose diameter is then zero; the first of equally near ones."""
    nearest, least = -1, reach_squared + 2e-9
    for i in range(len(bars)):
        distance = (bars[i, 0] - x) ** 2 + (bars[i, 1] - y) ** 2
        if distance < least - 1e-9 and bars[i, 2] > 0.0:
            nearest, least = i, distance
    return nearest


@inner_kernel
def _pair(lower: Side, a: int, upper: Side, b: int, limits: Floats, room: Room) -> int:
    """Give upper bars each a lower one within reach, the nearest first, and count those that get one."""
    below, above = lower[1][int(lower[0][a, LAYOUT])], upper[1][int(upper[0][b, LAYOUT])]
    free, sources = room[0][: int(lower[0][a, COUNT])], room[1][: int(upper[0][b, COUNT])]
    for j in range(len(sources)):
        sources[j] = -1
    most = _most_paired(lower[0], a, upper[0], b, limits)
    for i in range(len(free) if most else 0):
        free[i, 0] = limits[COS] * below[i, 0] - limits[SIN] * below[i, 1] + limits[SHIFT_X]
        free[i, 1] = limits[SIN] * below[i, 0] + limits[COS] * below[i, 1] + limits[SHIFT_Y]
        free[i, 2] = 1.0
    paired = 0
    for share in (0.15, 0.4, 1.0):  # so that no bar takes one that stands right under another
        for j in range(len(sources)):
            if sources[j] < 0 and paired < most:
                sources[j] = _nearest(above[j, 0], above[j, 1], free, (share * limits[REACH]) ** 2)
                if sources[j] >= 0:
                    free[sources[j], 2] = 0.0
                    paired += 1
    return paired


@inner_kernel
def _most_paired(low: Floats, a: int, up: Floats, b: int, limits: Floats) -> int:
    """Only a bar at least as thick as the upper one may rise to lap with it."""
    thick = low[a, DIAMETER] >= up[b, DIAMETER] - 1e-6
    return int(min(low[a, COUNT], up[b, COUNT])) if thick and limits[REACH] >= 0.0 else 0


@inner_kernel
def _meeting(low: Floats, a: int, up: Floats, b: int, paired: int, limits: Floats) -> Meeting:
    stretch, step = max(low[a, STRETCH], up[b, STRETCH]), limits[LENGTH_STEP]
    largest = low[a, DIAMETER] if paired else up[b, DIAMETER]
    anchorage = max(low[a, ANCHORAGE] if paired else 0.0, up[b, ANCHORAGE])
    length = math.ceil(anchorage * stretch / step - 1e-9) * step
    # A starter in tension laps with the bars below it too; a foundation only anchors it.
    depth = math.ceil(up[b, DEEP] * (1.0 if limits[FOOT] else stretch) / step - 1e-9) * step
    lower_bar, upper_bar = low[a, DIAMETER] ** 2 * math.pi / 4, up[b, DIAMETER] ** 2 * math.pi / 4
    starters = (up[b, COUNT] - paired) * upper_bar
    crossing = paired * lower_bar + starters
    ratio = max(
        (up[b, COUNT] * upper_bar + max(0.0 if limits[UNSPLICED] else crossing, low[a, BESIDE]))
        / limits[UPPER_AREA],
        (low[a, COUNT] * lower_bar + starters) / limits[LOWER_AREA],
    )
    gap, least_gap = up[b, PITCH] - up[b, DIAMETER] - largest, max(largest, limits[LEAST_GAP])
    breaches = int(ratio > limits[MOST_RATIO] + 1e-9)
    if not limits[UNSPLICED]:
        breaches += int(gap < least_gap - 1e-9) + int(length > limits[HEIGHT] + 1e-9)
    mass = (crossing * length + starters * depth) * limits[DENSITY]
    return length, depth, mass, ratio, gap, least_gap, breaches


@inner_kernel
def _price(low: Floats, a: int, up: Floats, b: int, paired: int, limits: Floats) -> int:
    """What the joint adds; with `paired` unknown, the least that it could add."""
    if low[a, COUNT] < 0.0 or up[b, COUNT] < 0.0:
        return 0
    most = _most_paired(low, a, up, b, limits)
    _, _, mass, _, _, _, breaches = _meeting(low, a, up, b, most if paired == UNKNOWN else paired, limits)
    if paired == UNKNOWN and most:
        if (
            low[a, DIAMETER] > up[b, DIAMETER]
        ):  # then fewer pairs may be lighter; the mass is linear from one up
            mass = min(
                mass, _meeting(low, a, up, b, _ONE, limits)[2], _meeting(low, a, up, b, _ZERO, limits)[2]
            )
        own = up[b, COUNT] * up[b, DIAMETER] ** 2 * math.pi / 4
        breaches = int((own + low[a, BESIDE]) / limits[UPPER_AREA] > limits[MOST_RATIO] + 1e-9)
    return max(int(mass + 0.5) - int(up[b, PREPAID]), 0) + (0 if limits[FOOT] else BREACH * breaches)


@quick_kernel
def meet(lower: Side, upper: Side, limits: Floats, room: Room) -> Meeting:
    """Two sides of one row each. The room is left holding each upper bar's partner, or -1."""
    paired = _pair(lower, _ZERO, upper, _ZERO, limits, room)
    return _meeting(lower[0], _ZERO, upper[0], _ZERO, paired, limits)


@kernel
def advance(
    lower: Side, upper: Side, limits: Floats, room: Room, paired: Ints, before: Ints, after: Ints
) -> None:
    """For each upper row, fill `after` with the least total price and the first lower row that gives it.

    `before` holds the lower rows' totals. `paired` keeps, by upper and lower row, the counts found so far:
    bars are paired only for the lower row that wins at its least price, until that price is the true one.
    """
    low, up = lower[0], upper[0]
    link = _ZERO
    for b in range(len(up)):
        while True:
            best = before[link, 0] + _price(low, link, up, b, paired[b, link], limits)
            for a in range(len(low)):
                if before[a, 0] <= best:
                    total = before[a, 0] + _price(low, a, up, b, paired[b, a], limits)
                    if total < best or (total == best and a < link):
                        best, link = total, a
            if paired[b, link] != UNKNOWN or min(low[link, COUNT], up[b, COUNT]) < 0.0:
                break
            guess = _price(low, link, up, b, paired[b, link], limits)
            paired[b, link] = _pair(lower, link, upper, b, limits, room)
            if _price(low, link, up, b, paired[b, link], limits) == guess:
                break
        after[b, 0], after[b, 1] = best + int(up[b, PRICE]), link
