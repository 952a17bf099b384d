"""Chooses the layouts of lances that stand on one another, for the least cost of the whole.

Dynamic programming runs over each lance's few cheapest layouts, plus one stand-in for all the dearer ones,
priced at the least that they could cost. Where the best path takes a stand-in, that lance's window widens;
where it takes an unconfirmed layout, that is confirmed. Every price is a lower bound until then, so the path
that survives is the cheapest of all.
"""

from collections.abc import Sequence

import numpy as np

from colbridge.designer.laps import Joint
from colbridge.designer.options import Options
from colbridge.mechanics import joints
from colbridge.model.arrays import Floats, Ints

_FIRST_WINDOW, _GROWTH = 16, 3
_STAND_IN = np.zeros((1, joints.SIDE_COLUMNS))
_STAND_IN[0, joints.COUNT] = -1


def joints_of(stack: Sequence[Options], *, raised: bool = False) -> list[Joint]:
    lowers = [None, *((options.brief, options.cages) for options in stack)]
    return [
        Joint(lower, own.brief, own.cages, raised=raised) for lower, own in zip(lowers, stack, strict=False)
    ]


class _Window:
    """A lance's places in the search: its cheapest layouts, then the stand-in if any others are left."""

    def __init__(self, options: Options) -> None:
        self.options, self.size, self.changed = options, _FIRST_WINDOW, True
        self.rows, self.beyond = options.cheapest(self.size)

    def settle(self, place: int) -> bool:
        """Whether the path may keep this place at the price it was given."""
        options = self.options
        if place == len(self.rows):
            self.size *= _GROWTH
        elif (row := int(self.rows[place])) in options.confirmed or (
            options.confirm(row) and not options.lengthens_laps(row)
        ):
            return True
        self.rows, self.beyond = options.cheapest(self.size)
        self.changed = True
        return False

    def with_stand_in(self, side: Floats) -> Floats:
        return side if self.beyond is None else np.concatenate([side, _STAND_IN])


class _Step:
    """One joint's tables. The pairs of bars that were counted are kept when a window changes."""

    def __init__(self, joint: Joint, lower: _Window | None, upper: _Window) -> None:
        self.joint, self.lower, self.upper = joint, lower, upper
        self._places: tuple[Ints, Ints] | None = None
        self._before = np.zeros((0, 2), dtype=np.int64)

    def _refresh(self) -> None:
        lower, upper, options = self.lower, self.upper, self.upper.options
        side, bars = self.joint.above(upper.rows, options.tension(upper.rows)[:, 0])
        side[:, joints.PRICE], side[:, joints.PREPAID] = (
            options.cost[upper.rows],
            options.least_lap[upper.rows],
        )
        side = upper.with_stand_in(side)
        if upper.beyond is not None:
            # One gram under its bound, so that an equally cheap layout outside the window is never missed.
            side[-1, joints.PRICE] = upper.beyond - 1
        self._above, rows = (side, bars), lower.rows if lower else upper.rows[:0]
        side, bars = self.joint.below(rows, (lower or upper).options.tension(rows)[:, 1])
        self._below = (lower.with_stand_in(side) if lower else side), bars
        paired = np.full((len(self._above[0]), len(self._below[0])), joints.UNKNOWN, dtype=np.int64)
        if self._places:
            (now_up, was_up), (now_low, was_low) = map(_common, (upper.rows, rows), self._places)
            paired[now_up[:, None], now_low] = self._paired[was_up[:, None], was_low]
        self._paired: Ints = paired
        self._places = upper.rows, rows

    def advance(self, before: Ints) -> Ints:
        """Each upper place's least total and its lower place, from those of the step below."""
        if self.upper.changed or (self.lower and self.lower.changed):
            self._refresh()
        elif before is self._before:
            return self._after
        self._before, joint = before, self.joint
        self._after: Ints = np.empty((len(self._above[0]), 2), dtype=np.int64)
        joints.advance(self._below, self._above, joint.limits, joint.room, self._paired, before, self._after)
        return self._after


def _common(now: Ints, before: Ints) -> tuple[Ints, Ints]:
    here, there = np.nonzero(now[:, None] == before)
    return here, there


def choose(stack: Sequence[Options], floors: Sequence[Joint]) -> list[int]:
    """A row of each lance's cages, bottom to top. Each lance must have a layout that passes."""
    windows = [_Window(options) for options in stack]
    steps = [_Step(*parts) for parts in zip(floors, [None, *windows], windows, strict=False)]
    ground = np.zeros((1, 2), dtype=np.int64)
    while True:
        totals = [ground]
        for step in steps:
            totals.append(step.advance(totals[-1]))
        path = [int(totals[-1][:, 0].argmin())]
        for table in totals[:1:-1]:
            path.append(int(table[path[-1], 1]))
        settled = True
        for window, place in zip(windows, reversed(path), strict=True):
            window.changed = False
            settled &= window.settle(place)
        if settled:
            return [int(window.rows[place]) for window, place in zip(windows, reversed(path), strict=True)]
