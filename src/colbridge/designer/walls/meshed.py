"""The bar-mesh method: the strips of a lamina deflect together, tied by its horizontal bending."""

import math
from dataclasses import replace

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.creep import creep_of
from colbridge.designer.laws import deformation_body, resistance_body
from colbridge.designer.walls.horizontal import cracked_rigidity
from colbridge.designer.walls.outcome import Outcome, Worst
from colbridge.designer.walls.strip_loads import cases_of, is_unbraced, slab_distance, strip_brief
from colbridge.detailing.wall_laminae import Panel
from colbridge.mechanics.mesh import Mesh
from colbridge.mechanics.queries import UTILISATION, ask_each
from colbridge.model.arrays import Floats, Ints
from colbridge.nbr6118 import materials, walls
from colbridge.nbr6118.materials import GAMMA_F3
from colbridge.nbr6118.slenderness import gamma_n1


class Meshed:
    """One lamina under all its cases. `first` holds their first-order moments by (case, station, strip)."""

    def __init__(self, brief: Brief, panel: Panel, *, symmetric: bool) -> None:
        self.brief, self.panel, settings, leg = brief, panel, brief.settings, panel.leg
        cases = cases_of(brief, panel, symmetric=symmetric)
        rows, compressed = cases.load, np.maximum(cases.n, 0.0)
        column = strip_brief(
            brief, panel, rows, compressed.max(axis=1), cases.moments[:, 0], brief.loads.corner[rows]
        )
        self.creep = creep_of(column, "general")
        self.body = resistance_body(column.shape, brief.fck, brief.steel, settings, symmetric=symmetric)
        self._soft = deformation_body(
            column.shape, brief.fck, brief.steel, settings.deduct_bars, self.creep.stretch
        )
        modulus = 1000 * materials.initial_modulus(brief.fck, settings.aggregate)
        rigidity = walls.CRACKED_STIFFNESS * modulus * leg.thickness**3 / 12
        height = slab_distance(brief) / (2 if brief.cantilever else 1)
        self._mesh = self._with(
            Mesh(leg.length, height, panel.strips, panel.held, 0, 0, brief.cantilever), rigidity
        )
        self._cracked = self._with(self._mesh, min(cracked_rigidity(brief, leg.thickness), rigidity))
        self._cracking = walls.cracking_moment(
            leg.thickness, materials.mean_tensile_strength(brief.fck, settings.edition)
        )
        case, self.first = self._first_order(cases.moments, np.flatnonzero(cases.minimum), compressed)
        self.load, self.minimum, self.n = rows[case], cases.minimum[case], compressed[case]

    def _with(self, mesh: Mesh, rigidity: float) -> Mesh:
        rigidity /= 1 + self.creep.stretch
        return replace(mesh, bending=rigidity, twisting=rigidity / (1 + walls.POISSON))

    def _first_order(self, moments: Floats, minimum: Ints, n: Floats) -> tuple[Ints, Floats]:
        """Each case's parabola, the minimum moment again in each buckling wave, and creep in both senses."""
        s = self._mesh.stations[:, None]
        if is_unbraced(self.brief):
            largest = np.take_along_axis(moments, np.abs(moments).argmax(axis=2)[:, :, None], axis=2)
            moments = largest.repeat(3, axis=2)
        shapes = np.hstack([(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)])
        parts = [(np.arange(len(n)), shapes @ moments.transpose(0, 2, 1), np.ones_like(s))]
        waves = self._mesh.waves
        for count in range(max(waves - 1, 2), waves + 1):
            wave = np.sin(count * math.pi * s)
            parts.append((minimum, wave * moments[minimum, None, :, 1], wave))
        creep = float(self.creep.eccentricity[0])
        grown = [
            (rows, first + sense * creep * shape * n[rows, None])
            for rows, first, shape in parts
            for sense in ((1.0, -1.0) if creep else (0.0,))
        ]
        return np.concatenate([rows for rows, _ in grown]), np.concatenate([first for _, first in grown])

    def _totals(self, steel: Floats, case: int) -> tuple[Floats, float] | None:
        """Design moments by (station, strip), and the largest transverse one; None without equilibrium.

        A lamina that cracks across is analysed again with no concrete in tension, and both results count.
        """
        first, found = self.first[case], []
        second = 1.0 if self.brief.settings.edition == "2014" else gamma_n1(self.panel.slenderness)
        transverse = 0.0
        for mesh in (self._mesh, self._cracked):
            deflected = mesh.deflect(self._soft, steel, self.n[case] / GAMMA_F3, first / GAMMA_F3)
            if deflected is None:
                return None
            found.append(first + second * (GAMMA_F3 * deflected.moments - first))
            transverse = max(transverse, GAMMA_F3 * deflected.transverse)
            if deflected.transverse <= self._cracking:
                break
        # No strip is credited with less than its first-order moment.
        return np.vstack([*found, first]), transverse * gamma_n1(self.panel.slenderness)

    def utilisations(self, steel: Floats, cases: Ints) -> tuple[Floats, Floats, Ints, Floats]:
        """Utilisation, moment and station by (case, strip), and each case's transverse moment."""
        strips, stations = len(steel), len(self._mesh.stations)
        moments, places = np.zeros((2, len(cases), strips)), np.zeros((2, len(cases), strips), dtype=np.int64)
        stable, transverse, every = np.ones(len(cases), dtype=bool), np.zeros(len(cases)), np.arange(strips)
        for row, case in enumerate(cases.tolist()):
            if (found := self._totals(steel, case)) is None:
                stable[row] = False
                continue
            places[:, row] = found[0].argmax(axis=0), found[0].argmin(axis=0)
            moments[:, row], transverse[row] = found[0][places[:, row], every], found[1]
        n, used = self.n[cases], np.empty((strips, 2, len(cases)))
        forces = np.zeros((2, len(cases), 3))
        for strip in range(strips):
            forces[:, :, 0], forces[:, :, 1] = n[:, strip], moments[:, :, strip] * (n[:, strip] > 0)
            ask_each(self.body, steel[strip], UTILISATION, forces.reshape(-1, 3), used[strip].reshape(-1))
        used = used.transpose(1, 2, 0) * self._final_factor
        sense = used.argmax(axis=0)[None]
        used, moments, places = (
            np.take_along_axis(each, sense, axis=0)[0] for each in (used, moments, places)
        )
        used[~stable[:, None] & (n > 0)] = math.inf
        return used, moments, places % stations, transverse

    @property
    def _final_factor(self) -> float:
        return gamma_n1(self.panel.slenderness) if self.brief.settings.edition == "2014" else 1.0

    def outcome(self, steel: Floats) -> Outcome:
        if not len(self.n):
            return Outcome((None,) * len(steel), 0.0)
        used, moments, places, transverse = self.utilisations(steel, np.arange(len(self.n)))
        sections, strips = {0: "base", len(self._mesh.stations) - 1: "top"}, []
        for strip, case in enumerate(used.argmax(axis=0).tolist()):
            first, utilisation = self.first[case, :, strip], float(used[case, strip])
            worst = Worst(
                utilisation,
                int(self.load[case]),
                bool(self.minimum[case]),
                sections.get(int(places[case, strip]), "middle") if utilisation < math.inf else "middle",
                float(self.n[case, strip]) * self._final_factor,
                float(first[np.abs(first).argmax()]),
                float(moments[case, strip]) * self._final_factor if utilisation < math.inf else math.inf,
            )
            strips.append(worst if worst.n > 0 else None)
        return Outcome(tuple(strips), float(transverse.max()), self.creep.checks)
