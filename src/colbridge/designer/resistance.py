"""Tries layouts of bars against all of a lance's demands."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from colbridge.designer.axes import turned
from colbridge.designer.bending import bending_of
from colbridge.designer.brief import Brief
from colbridge.designer.creep import creep_of
from colbridge.designer.demands import demands_of
from colbridge.designer.laws import deformation_body, resistance_body
from colbridge.designer.loads import BASE, TOP
from colbridge.mechanics.body import AREA, PEAK, YIELD
from colbridge.mechanics.demands import (
    AXIAL,
    ELLIPSE,
    FINAL_B,
    FINAL_H,
    FINAL_N,
    GROWN,
    KIND,
    MEMBER,
    MOMENT,
    OUTCOME_COLUMNS,
    POINT,
    TRIM,
    USED,
    WORST_ROW,
    assess,
)
from colbridge.mechanics.member import station_table
from colbridge.mechanics.queries import LARGEST_STRESS, LEAST_STRESS, STATE_COLUMNS, strain_states
from colbridge.model.arrays import Floats, Ints
from colbridge.nbr6118.materials import GAMMA_F, GAMMA_F3, fyd
from colbridge.nbr6118.second_order import method_used
from colbridge.nbr6118.slenderness import gamma_n1

INTERVALS = 12  # between the general method's stations


@dataclass(frozen=True, eq=False)
class Assessment:
    """One layout under every demand. Utilisations are infinite where there is no equilibrium."""

    layout: int
    outcomes: Floats
    real: float
    minimum: float

    @property
    def utilisation(self) -> float:
        return max(self.real, self.minimum)

    @property
    def governing(self) -> int:
        return int(self.outcomes[:, USED].argmax())


class Resistance:
    """`layouts` holds padded rows of bars in the lance's axes, which are all `symmetric` or taken as not.

    `method` forces a second-order method even outside its range, for a slenderness sweep.
    """

    def __init__(
        self, brief: Brief, layouts: Floats, counts: Ints, *, symmetric: bool, method: str | None = None
    ) -> None:
        settings, axes, slenderness = brief.settings, brief.axes, float(brief.slenderness.max())
        self.brief, self.symmetric = brief, symmetric and axes.symmetric
        self.layouts = (
            turned(layouts, axes.angle) if axes.angle else np.require(layouts, np.float64, ["C", "W"])
        )
        self.counts = np.require(counts, np.int64, ["C", "W"])
        self.method = method or method_used(
            settings.method, slenderness, rectangle=axes.shape.kind == "rectangle", symmetric=self.symmetric
        )
        self.creep = creep_of(brief, self.method)
        self.bending = bending_of(brief)
        self.demands = demands_of(
            brief, self.bending, self.method, self.creep.eccentricity, symmetric=self.symmetric
        )
        self.gamma_n1 = gamma_n1(slenderness) if (brief.loads.n > 0).any() else 1.0
        factors = (1.0, self.gamma_n1) if settings.edition == "2014" else (self.gamma_n1, 1.0)
        self.final_factor = factors[1]
        self.body = resistance_body(axes.shape, brief.fck, brief.steel, settings, symmetric=self.symmetric)
        self.stations = station_table(INTERVALS)
        self._context = (
            self.body,
            deformation_body(axes.shape, brief.fck, brief.steel, settings.deduct_bars, self.creep.stretch),
            np.array([*brief.le, brief.cantilever, self.symmetric, GAMMA_F3, *factors]),
            self.stations,
        )
        self._rows = np.arange(len(self.demands.table))
        self._scratch = np.empty((len(self._rows), OUTCOME_COLUMNS))

    def bars(self, layout: int) -> Floats:
        """In principal axes."""
        return self.layouts[layout, : self.counts[layout]]

    def run(self, chosen: Ints, rows: Ints, mode: int, outcomes: Floats | None = None) -> Floats:
        """Utilisations of the `chosen` layouts, as far as the kernel's `mode` went, under some demands."""
        return self._run(
            chosen, self.demands.table, rows, mode, self._scratch if outcomes is None else outcomes
        )

    def screen(self, chosen: Ints, probes: Floats, mode: int) -> Floats:
        """The same under probes: a layout that fails one fails the demand that it came from."""
        return self._run(
            chosen, probes, np.arange(len(probes)), mode, np.empty((len(probes), OUTCOME_COLUMNS))
        )

    def _run(self, chosen: Ints, table: Floats, rows: Ints, mode: int, outcomes: Floats) -> Floats:
        used = np.empty(len(chosen))
        return used[
            : assess(self._context, self.layouts, self.counts, chosen, table, rows, mode, outcomes, used)
        ]

    def first_probes(self) -> Floats:
        """The demands with the largest elastic stress of each sign, and the first ellipse at 45 degrees."""
        table, axes = self.demands.table, self.brief.axes
        bending = np.abs(table[:, MOMENT : MOMENT + 2]) @ (axes.depth / 2 / axes.gyration**2)
        bending += (table[:, KIND] == MEMBER) * 1e-6 - (table[:, KIND] == ELLIPSE) * 1e30
        rows = {int((bending + sign * table[:, AXIAL]).argmax()): None for sign in (1, -1)}
        probes = table[[*rows, *np.flatnonzero(table[:, KIND] == ELLIPSE)[:1]]]
        if probes[-1, KIND] == ELLIPSE:
            probes[-1, KIND], probes[-1, TRIM : TRIM + 2] = POINT, 1 - math.sqrt(0.5)
        return probes

    def probe(self, assessment: Assessment) -> Floats:
        """The governing demand; of an ellipse, only the point that governed, which is far quicker to try."""
        probe, outcome = self.demands.table[[assessment.governing]], assessment.outcomes[assessment.governing]
        if probe[0, KIND] == ELLIPSE and outcome[USED] < math.inf:
            shares = outcome[FINAL_B : FINAL_H + 1] / (outcome[GROWN : GROWN + 2] * self.final_factor)
            probe[0, KIND], probe[0, TRIM : TRIM + 2] = POINT, 1 - np.abs(shares)
            probe[0, MOMENT : MOMENT + 2] *= np.where(shares < 0, -1.0, 1.0)
        return probe

    def area_for_axial_force(self) -> float:
        """Less steel than this cannot carry the largest N of either sign, even fully yielded."""
        n, concrete = self.brief.loads.n, self.body[PEAK] * self.body[AREA]
        return float(max(n.max() - concrete, -n.min()) / self.body[YIELD]) * (1 - 1e-6)

    def assess(self, layout: int) -> Assessment:
        chosen, outcomes, real = np.array([layout]), np.empty_like(self._scratch), self.demands.real
        by_real = self.run(chosen, self._rows[:real], WORST_ROW, outcomes)
        by_minimum = self.run(chosen, self._rows[real:], WORST_ROW, outcomes)
        return Assessment(layout, outcomes, float(by_real[0]), float(by_minimum[0]))

    def tension(self, assessment: Assessment) -> Floats:
        """The largest bar tension at the base and at the top, in MPa; fyd without equilibrium."""
        forces = self._end_forces
        if self.brief.cantilever:
            forces = np.concatenate([assessment.outcomes[:, FINAL_N : FINAL_H + 1], forces])
        states = np.empty((len(forces), STATE_COLUMNS))
        strain_states(self.body, self.bars(assessment.layout), forces, states)
        least = np.minimum.reduceat(states[:, LEAST_STRESS], [0, len(forces) - len(self.brief.loads)])
        return np.asarray(np.maximum(np.fmin(least / -1000, fyd(self.brief.steel)), 0.0))

    @cached_property
    def _end_forces(self) -> Floats:
        forces = np.empty((2, len(self.brief.loads), 3))
        forces[..., 0], forces[..., 1:] = (
            self.brief.loads.n,
            self.bending.moments[:, [BASE, TOP]].swapaxes(0, 1),
        )
        return forces.reshape(-1, 3)

    def working_stress(self, layout: int) -> float:
        """The bars' stress in MPa under the largest Nd/γf, centred."""
        forces = np.array([[max(float(self.brief.loads.n.max()), 0.0) / GAMMA_F, 0.0, 0.0]])
        states = np.empty((1, STATE_COLUMNS))
        strain_states(self.body, self.bars(layout), forces, states)
        stress = float(states[0, LARGEST_STRESS])
        return fyd(self.brief.steel) if np.isnan(stress) else max(stress / 1000, 0.0)
