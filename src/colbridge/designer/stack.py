"""Chooses the layouts of lances that stand on one another, for the least cost of the whole.

Dynamic programming runs over each lance's few cheapest layouts, plus one stand-in for all the dearer ones,
priced at the least that they could cost. Where the best path takes a stand-in, that lance's window widens;
where it takes an unconfirmed layout, that is confirmed. Every price is a lower bound until then, so the path
that survives is the cheapest of all.
"""

from collections.abc import Sequence

import numpy as np

from colbridge.designer.laps import End, Joint
from colbridge.designer.options import Options
from colbridge.model.arrays import Ints

_BREACH = 10**15  # dearer than any steel: a lap rule is broken only where no choice avoids it
_FIRST_WINDOW = 8


def joint_of(lower: Options | None, below: Ints, upper: Options, above: Ints) -> Joint:
    under = End(lower.brief, lower.cages, below, lower.tension(below)[:, 1]) if lower else None
    return Joint(under, End(upper.brief, upper.cages, above, upper.tension(above)[:, 0]))


def step_costs(lower: Options | None, below: Ints, upper: Options, above: Ints) -> Ints:
    """What each upper layout costs, with its lap, on each lower one."""
    joint = joint_of(lower, below, upper, above)
    lap = np.maximum(joint.mass - upper.least_lap[above], 0)
    return np.asarray(upper.cost[above] + lap + _BREACH * joint.breaks_a_rule)


class _Window:
    def __init__(self, options: Options) -> None:
        self.options, self.size, self.revision = options, _FIRST_WINDOW, 0
        self.rows, self.beyond = options.cheapest(self.size)

    def settle(self, place: int) -> bool:
        """Whether the path may keep this place; if not, the window has changed."""
        if place == len(self.rows):
            self.size *= 3
        elif (row := int(self.rows[place])) in self.options.confirmed or (
            self.options.confirm(row) and not self.options.lengthens_laps(row)
        ):
            return True
        self.rows, self.beyond = self.options.cheapest(self.size)
        self.revision += 1
        return False


def _steps(lower: _Window | None, upper: _Window) -> Ints:
    """Costs by (lower place, upper place); a stand-in takes the last place."""
    below = lower.rows if lower else upper.rows[:0]
    real = step_costs(lower.options if lower else None, below, upper.options, upper.rows)
    if lower and lower.beyond is not None:
        real = np.vstack([real, upper.options.cost[upper.rows]])
    if upper.beyond is not None:
        # One gram under its bound, so that an equally cheap layout outside the window is never missed.
        real = np.column_stack([real, np.full(len(real), upper.beyond - 1)])
    return real


def cheapest_path(steps: Sequence[Ints]) -> list[int]:
    totals, links = np.zeros(1, dtype=np.int64), []
    for step in steps:
        sums = totals[:, None] + step
        links.append(sums.argmin(axis=0))
        totals = sums.min(axis=0)
    path = [int(totals.argmin())]
    for link in links[:0:-1]:
        path.append(int(link[path[-1]]))
    return path[::-1]


def choose(stack: Sequence[Options]) -> list[int]:
    """A row of each lance's cages, bottom to top. Each lance must have a layout that passes."""
    windows = [_Window(options) for options in stack]
    known: dict[tuple[int, int, int], Ints] = {}
    while True:
        steps = []
        for level, (lower, upper) in enumerate(zip([None, *windows], windows, strict=False)):
            key = (level, lower.revision if lower else 0, upper.revision)
            if key not in known:
                known[key] = _steps(lower, upper)
            steps.append(known[key])
        path = cheapest_path(steps)
        settled = [window.settle(place) for window, place in zip(windows, path, strict=True)]
        if all(settled):
            return [int(window.rows[place]) for window, place in zip(windows, path, strict=True)]
