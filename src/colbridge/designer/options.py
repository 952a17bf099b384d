"""A lance's permitted layouts in order of cost, tried only as far as a search needs."""

import math
from functools import lru_cache

import numpy as np

from colbridge.designer.axes import doubly_symmetric, principal_axes, turned
from colbridge.designer.brief import Brief
from colbridge.designer.laps import GRAMS, anchorages, can_be_cut
from colbridge.designer.loads import BASE, TOP
from colbridge.designer.localised import Localised
from colbridge.designer.resistance import Assessment, Resistance
from colbridge.designer.shear import shear_limits
from colbridge.designer.verdict import Trial, least_area
from colbridge.designer.walls import localised, wall_cages
from colbridge.detailing.buckling import buckling_spacing
from colbridge.detailing.cage import Cages
from colbridge.detailing.layouts import layouts
from colbridge.detailing.wall_laminae import is_wall
from colbridge.mechanics.demands import WORST_ROW
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.shape import Shape
from colbridge.nbr6118.laps import lap_length
from colbridge.nbr6118.materials import fyd
from colbridge.nbr6118.steel_limits import MOST_RATIO

_CLOSEST_TIES = 0.05  # m; concrete cannot be placed between closer ones
_BARS_FIRST = 10_000  # under the `area` objective, ties and laps only settle a draw


@lru_cache(maxsize=512)
def symmetric_rows(shape: Shape, cages: Cages) -> Bools:
    axes = principal_axes(shape)
    return doubly_symmetric(turned(cages.bars, axes.angle)) & axes.symmetric


def _grams(volume: Floats) -> Ints:
    return np.rint(volume * GRAMS).astype(np.int64)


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
        mirrored = symmetric_rows(shape, cages)
        symmetric = bool(mirrored.any())
        self.resistance = Resistance(brief, cages.bars, cages.count, symmetric=symmetric)
        self.fitting = (mirrored | (not symmetric)) & (cages.area <= MOST_RATIO * shape.area + 1e-12)
        self.spacing, self.permitted = self._permitted()
        self.least_lap = _grams(cages.area * lap_length(anchorages(brief, cages), 0.0))
        self.cost = self._costs()
        rows = np.flatnonzero(self.permitted & (cages.area >= self.resistance.area_for_axial_force()))
        self._waiting = rows[np.argsort(self.cost[rows], kind="stable")]
        self._screened = self._waiting[:0]
        self._probes = self.resistance.first_probes()
        self._assessed: dict[int, Assessment] = {}
        self._localised: dict[int, Localised] = {}
        self._tension = np.zeros((len(cages), 2))
        self.confirmed: set[int] = set()

    def _permitted(self) -> tuple[Floats, Bools]:
        brief, cages, settings = self.brief, self.cages, self.brief.settings
        permitted = self.fitting & (cages.area >= least_area(brief) - 1e-12)
        permitted &= can_be_cut(brief, cages)
        for_shear, struts_hold = shear_limits(brief, cages)
        if not (permitted & struts_hold).any():  # the lance fails whatever its ties; still size its bars
            return cages.tie_spacing, permitted
        if settings.tie_rule != "code":
            # The lightest layout has the most stressed bars, so its stress is safe for all.
            lightest = int(np.where(permitted, cages.area, math.inf).argmin())
            stress = self.resistance.working_stress(lightest)
            widest = buckling_spacing(cages, brief.height, stress, brief.steel, settings.tie_rule)
            for_shear = np.minimum(for_shear, widest)
        spacing = np.minimum(cages.tie_spacing, np.floor(for_shear * 100 + 1e-6) / 100)
        permitted &= struts_hold & ((spacing >= _CLOSEST_TIES - 1e-9) | (spacing == cages.tie_spacing))
        return np.where(permitted, spacing, cages.tie_spacing), permitted

    def _costs(self) -> Ints:
        cages, height = self.cages, self.brief.height
        sets = np.ceil(height / np.maximum(self.spacing, 0.01) - 1e-9)
        ties = _grams(sets * cages.tie_length * cages.tie**2 * math.pi / 4)
        weight = _BARS_FIRST if self.brief.settings.objective == "area" else 1
        return weight * _grams(cages.area * height) + ties + self.least_lap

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
            self._tension[row] = [self.resistance.tension(assessment, end) for end in (BASE, TOP)]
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
