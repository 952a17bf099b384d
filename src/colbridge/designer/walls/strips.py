"""The approximate method of 15.9.3: each strip of a lamina is a column of its own."""

import math

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.loads import BASE, MIDDLE, SECTIONS, TOP
from colbridge.designer.resistance import Resistance
from colbridge.designer.walls.outcome import Outcome, Worst
from colbridge.designer.walls.strip_loads import cases_of, strip_brief
from colbridge.detailing.wall_laminae import Panel
from colbridge.mechanics import demands as table
from colbridge.model.arrays import Floats, Ints


class Strips:
    """A lamina's strips, with some `layouts` of one strip's bars (rows of x across it, 0 and diameter)."""

    def __init__(self, brief: Brief, panel: Panel, layouts: Floats, *, symmetric: bool) -> None:
        self.cases = cases = cases_of(brief, panel, symmetric=symmetric)
        counts = cases.counts
        if brief.settings.method != "coupled":
            # The minimum moment grows with N, so only a strip's largest N matters.
            counts = counts & (~cases.minimum[:, None] | (cases.n >= cases.n.max(axis=0, initial=0.0)))
        self._case, strip = np.nonzero(counts)
        self._rows: list[Ints] = [strip[:0]] * panel.strips
        if not len(strip):
            return
        load, minimum = cases.load[self._case], cases.minimum[self._case]
        corner = brief.loads.corner[load] & ~minimum
        column = strip_brief(brief, panel, load, cases.n[counts], cases.moments[counts], corner)
        sizes = np.full(len(layouts), layouts.shape[1])
        self._resistance = Resistance(column, layouts, sizes, symmetric=symmetric)
        demands = self._resistance.demands
        # The minimum moment is among the cases, so a column's own envelope is left out.
        real = demands.table[: demands.real]
        severity = real[:, table.AXIAL] + 4 * np.abs(real[:, table.MOMENT]) / panel.leg.thickness
        order = np.argsort(-severity, kind="stable")
        self._rows = [order[strip[demands.load[order]] == each] for each in range(panel.strips)]

    def first_enough(self, ladder: Ints) -> list[int]:
        """For each strip, the place in `ladder` of the first layout that passes, or else its length.

        A strip that is never compressed gets -1.
        """
        return [self._first_enough(rows, ladder) if len(rows) else -1 for rows in self._rows]

    def _first_enough(self, rows: Ints, ladder: Ints) -> int:
        used = self._resistance.run(ladder, rows, 1)
        return len(used) - 1 if used[-1] <= 1.0 else len(ladder)

    def worst(self, strip: int, layout: int) -> Worst | None:
        rows = self._rows[strip]
        if not len(rows):
            return None
        resistance, demands = self._resistance, self._resistance.demands
        outcomes = np.empty((len(demands.table), table.OUTCOME_COLUMNS))
        resistance.run(np.array([layout]), rows, table.EVERY_ROW, outcomes)
        row = int(rows[outcomes[rows, table.USED].argmax()])
        load, (used, n, total, _, place) = demands.load[row], outcomes[row, : table.GROWN].tolist()
        case, section = self._case[load], int(demands.section[row])
        member, inside = demands.table[row, table.KIND] == table.MEMBER, demands.starts[row, 0] >= 0
        if member:
            section = {0.0: BASE, 1.0: TOP}.get(place, MIDDLE)
        return Worst(
            used,
            int(self.cases.load[case]),
            bool(self.cases.minimum[case]),
            SECTIONS[section],
            n,
            float(resistance.bending.largest[load, 0]),
            total if used < math.inf else math.inf,
            resistance.method if member or demands.grows[row, 0] else None,
            round(float(resistance.bending.alpha_b[load, 0]), 4) if inside else None,
        )


def by_strips(brief: Brief, panel: Panel, steel: Floats, mirrored: list[bool]) -> Outcome:
    """`steel` has each strip's bars, and `mirrored` says which strips have the same on both faces."""
    groups = {each: Strips(brief, panel, steel, symmetric=each) for each in set(mirrored)}
    return Outcome(tuple(groups[each].worst(strip, strip) for strip, each in enumerate(mirrored)))
