"""A lance's permitted layouts in order of cost, tried only as far as a search needs."""

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.localised import Localised
from colbridge.designer.ranking import fitting_rows, ranking_of, symmetric_rows
from colbridge.designer.resistance import Assessment, Resistance
from colbridge.designer.verdict import Trial, least_area
from colbridge.designer.walls import localised, wall_cages
from colbridge.detailing.layouts import layouts
from colbridge.detailing.wall_laminae import is_wall
from colbridge.mechanics.demands import WORST_ROW
from colbridge.model.arrays import Floats, Ints
from colbridge.nbr6118.materials import fyd


class Options:
    """Rows of `cages` that obey every rule but, perhaps, resistance. Costs are whole grams.

    A layout is first screened on the few demands that have governed so far, which can only reject it rightly,
    and confirmed on all of them once a search wants it.
    """

    def __init__(self, brief: Brief) -> None:
        self.brief, self.is_wall = brief, is_wall(brief.shape)
        shape = brief.shape
        self.cages = cages = (
            wall_cages(brief)
            if self.is_wall
            else layouts(shape, brief.cover, brief.fck, brief.steel, brief.settings)
        )
        symmetric = bool(symmetric_rows(shape, cages).any())
        self.resistance = Resistance(brief, cages.bars, cages.count, symmetric=symmetric)
        ranking, least = ranking_of(brief, cages, self.resistance), least_area(brief) - 1e-12
        self.fitting, self.permitted = fitting_rows(shape, cages), ranking.usable & (cages.area >= least)
        self.spacing, self.least_lap, self.cost = ranking.spacing, ranking.least_lap, ranking.cost
        enough = cages.area[ranking.order] >= max(least, self.resistance.area_for_axial_force())
        self._waiting = ranking.order[enough]
        self._screened = self._waiting[:0]
        self._probes = self.resistance.first_probes()
        self._assessed: dict[int, Assessment] = {}
        self._localised: dict[int, Localised] = {}
        self._tension = np.zeros((len(cages), 2))
        self.confirmed: set[int] = set()

    def cheapest(self, count: int) -> tuple[Ints, int | None]:
        """Up to `count` layouts not known to fail, and the least that any other could cost."""
        missing = count + 1 - len(self._screened)
        if missing > 0 and len(self._waiting):
            used = self.resistance.screen(self._waiting, self._probes, missing)
            tried, self._waiting = self._waiting[: len(used)], self._waiting[len(used) :]
            self._screened = np.concatenate([self._screened, tried[used <= 1.0]])
        beyond = int(self.cost[self._screened[count]]) if len(self._screened) > count else None
        return self._screened[:count], beyond

    def screened(self, rows: Ints) -> Ints:
        """Those of the rows that no probe rejects."""
        return rows[self.resistance.screen(rows, self._probes, len(rows) + 1) <= 1.0]

    def first(self) -> int | None:
        """The cheapest layout that passes everything."""
        while len(rows := self.cheapest(1)[0]):
            if self.confirm(int(rows[0])):
                return int(rows[0])
        return None

    def confirm(self, row: int) -> bool:
        if row in self.confirmed:
            return True
        assessment = self.assessment(row)
        if assessment.utilisation > 1.0:
            probe = self.resistance.probe(assessment)
            self._probes = np.concatenate([probe, self._probes])
            used = self.resistance.screen(self._screened, probe, len(self._screened) + 1)
            self._screened = self._screened[used <= 1.0]
        elif (wall := self.wall(row)) is None or wall.passes:
            self.confirmed.add(row)
            self._tension[row] = self.resistance.tension(assessment)
            return True
        self._screened = self._screened[self._screened != row]
        return False

    def tension(self, rows: Ints) -> Floats:
        """The largest bar tension at the base and at the top; zero until a layout is confirmed."""
        return self._tension[rows]

    def lengthens_laps(self, row: int) -> bool:
        return bool(self._tension[row].max() > fyd(self.brief.steel) / 2)

    def assessment(self, row: int) -> Assessment:
        if row not in self._assessed:
            self._assessed[row] = self.resistance.assess(row)
        return self._assessed[row]

    def wall(self, row: int) -> Localised | None:
        if self.is_wall and row not in self._localised:
            self._localised[row] = localised(self.brief, self.cages.cage(row), float(self.spacing[row]))
        return self._localised.get(row)

    def strongest(self, rows: Ints) -> int:
        """Of these layouts, the least used by the demands known to be critical; the largest, on a draw."""
        used = self.resistance.screen(rows, self._probes, WORST_ROW)
        return int(rows[np.lexsort((-self.cages.area[rows], used))[0]])

    def trial(self, row: int) -> Trial:
        spacing = float(self.spacing[row])
        return Trial(
            self.brief, self.cages, row, spacing, self.resistance, self.assessment(row), self.wall(row)
        )
