"""Where one lance's bars meet those below: lengths, mass, and the limits at the lap (9.5.2, 17.3.5.3.2)."""

import math
from copy import copy
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from colbridge.designer.axes import turned
from colbridge.designer.brief import Brief
from colbridge.designer.identity import centimetres
from colbridge.detailing.cage import Cages
from colbridge.detailing.placement import Placement, placement
from colbridge.mechanics import joints
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.records import Check, Lap
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.model.text import Text
from colbridge.nbr6118.bars import least_clear_gap
from colbridge.nbr6118.laps import LAP_STEP, basic_anchorage, tension_stretch
from colbridge.nbr6118.materials import STEEL_DENSITY, STOCK_LENGTH, fyd
from colbridge.nbr6118.steel_limits import MOST_RATIO

GRAMS = STEEL_DENSITY * 1000  # in a m³; costs are whole grams, so that sums compare exactly in any order
_STUB_HEIGHT = 1.2  # m; under it a lance has no room for a lap, and its bars come unspliced from below
_CRANK_SLOPE = 1 / 4
_FOUNDATION = np.zeros((1, joints.SIDE_COLUMNS)), np.zeros((1, 1, 3))

_STEEL = Text("steel at the lap", "armadura na emenda")
_GAP = Text("clear gap at the lap", "espaço livre na emenda")
_LENGTH = Text("lap length within the lance", "comprimento da emenda dentro do lance")
_ENLARGE = Text("Enlarge the section, or use mechanical couplers.", "Aumente a seção ou use luvas de emenda.")
_FEWER = Text(
    "Use fewer bars, a larger section or mechanical couplers.",
    "Use menos barras, uma seção maior ou luvas de emenda.",
)
_THINNER = Text("Use thinner bars or mechanical couplers.", "Use barras mais finas ou luvas de emenda.")


@lru_cache(maxsize=512)
def _plain_side(cages: Cages, fck: float, fck_below: float, steel: str, edition: str) -> Floats:
    side = np.zeros((len(cages), joints.SIDE_COLUMNS))
    side[:, joints.LAYOUT], side[:, joints.COUNT] = np.arange(len(cages)), cages.count
    side[:, joints.DIAMETER], side[:, joints.PITCH] = cages.diameter, cages.pitch
    side[:, joints.ANCHORAGE] = basic_anchorage(cages.diameter, fck, steel, edition)
    side[:, joints.DEEP] = basic_anchorage(cages.diameter, min(fck, fck_below), steel, edition)
    side[:, joints.BESIDE] = cages.area
    return side


def _least_gap(settings: Settings) -> float:
    """For the thinnest bar; a thicker one asks for its own diameter."""
    return least_clear_gap(0.0, settings.aggregate_size / 1000)


def can_be_cut(brief: Brief, cages: Cages) -> Bools:
    """Bars that might pass the stock length lap within the lance, and must have room for that."""
    side = _plain_side(cages, brief.fck, brief.fck, brief.steel, brief.settings.edition)
    long = side[:, joints.ANCHORAGE] > (STOCK_LENGTH - brief.height) / 3
    if not long.any():
        return ~long
    room = cages.pitch - 2 * cages.diameter >= np.maximum(cages.diameter, _least_gap(brief.settings)) - 1e-9
    return ~long | (room & (2 * cages.area <= MOST_RATIO * brief.shape.area))


def _moved(points: Floats, at: Placement) -> Floats:
    return np.asarray(turned(points, -at.angle) + np.array([at.x, at.y]))


@lru_cache(maxsize=1024)
def _fit(lower: Shape, upper: Shape, at: Placement, reach: float) -> tuple[bool, float]:
    """Whether all the lower section is within reach of the upper, and the share of that which overhangs."""
    below, above = shapely.transform(lower.geometry, lambda points: _moved(points, at)), upper.geometry
    return bool(above.buffer(reach + 1e-6).covers(below)), float(above.difference(below).area / above.area)


@dataclass(frozen=True)
class Splice:
    """One layout on another. `checks` has the steel ratio, the gap and the length, as far as they apply."""

    lap: Lap
    checks: tuple[Check, ...]
    grams: float


class Joint:
    """The floor between two lances, or the foot of one. Tensions are each row's largest there, in MPa.

    A lower bar rises to lap with an upper one if it is as thick, of the same steel, and near enough to be
    cranked to it; any other upper bar gets a starter. Without a `lower` side the lance rests on a foundation,
    from which bars may rise unspliced, unless it is `raised` on a lance whose bars are unknown.
    """

    def __init__(
        self, lower: tuple[Brief, Cages] | None, brief: Brief, cages: Cages, *, raised: bool = False
    ) -> None:
        self.lower, self.brief, self.cages = lower, brief, cages
        self.foot = lower is None and not raised
        self.stub = brief.height < _STUB_HEIGHT
        self._reach = brief.settings.crank_height / 100 * _CRANK_SLOPE
        self._placement, self._all_near, self.overhang = Placement(), True, 0.0
        self.limits = limits = np.zeros(joints.LIMITS)
        limits[joints.REACH], limits[joints.LOWER_AREA], limits[joints.FOOT] = -1.0, math.inf, self.foot
        if lower:
            places = ((each.x, each.y, each.rotation) for each in (lower[0].lance, brief.lance))
            self._placement = at = placement(*places)
            self._all_near, self.overhang = _fit(lower[0].shape, brief.shape, at, self._reach)
            limits[joints.COS : joints.SHIFT_Y + 1] = math.cos(at.angle), math.sin(at.angle), at.x, at.y
            limits[joints.LOWER_AREA] = lower[0].shape.area
            if lower[0].steel == brief.steel and not self.stub:
                limits[joints.REACH] = self._reach
        limits[joints.UPPER_AREA], limits[joints.MOST_RATIO] = brief.shape.area, MOST_RATIO
        limits[joints.LEAST_GAP], limits[joints.HEIGHT] = _least_gap(brief.settings), brief.height
        limits[joints.LENGTH_STEP], limits[joints.DENSITY], limits[joints.UNSPLICED] = (
            LAP_STEP,
            GRAMS,
            self.stub,
        )
        widest = lower[1].bars.shape[1] if lower else 0
        self.room = np.empty((widest, 3)), np.empty(cages.bars.shape[1], dtype=np.int64)

    def _side(self, cages: Cages, rows: Ints, tension: Floats) -> Floats:
        brief, settings = self.brief, self.brief.settings
        below = self.lower[0].fck if self.lower else brief.fck
        side = _plain_side(cages, brief.fck, below, brief.steel, settings.edition)[rows]
        share = tension / fyd(brief.steel) if settings.lap_rule == "stress" else 1.0
        side[:, joints.STRETCH] = tension_stretch(share)
        return side

    def above(self, rows: Ints, tension: Floats) -> joints.Side:
        return self._side(self.cages, rows, tension), self.cages.bars

    def below(self, rows: Ints, tension: Floats) -> joints.Side:
        if self.lower is None:
            return _FOUNDATION
        cages = self.lower[1]
        side = self._side(cages, rows, tension)
        if not self._all_near:
            bars = cages.bars[rows]
            centres = shapely.points(_moved(bars[..., :2], self._placement))
            near = shapely.dwithin(self.brief.shape.geometry, centres, self._reach)
            side[:, joints.BESIDE] = (near * bars[..., 2] ** 2).sum(axis=1) * math.pi / 4
        return side, cages.bars

    def least_steel_check(self) -> tuple[Check, ...]:
        """The steel ratio of the first rows, by the better of bars that rise and starters for every bar."""
        starters = copy(self)
        starters.limits = self.limits.copy()
        starters.limits[joints.REACH] = -1.0
        found = [check for joint in (self, starters) for check in joint.splice(0, 0).checks[:1]]
        return tuple(sorted(found, key=lambda check: check.demand or 0.0)[:1])

    def splice(self, lower_row: int, row: int, lower_tension: float = 0.0, tension: float = 0.0) -> Splice:
        below = self.below(np.array([lower_row]), np.array([lower_tension]))
        above = self.above(np.array([row]), np.array([tension]))
        length, depth, mass, ratio, gap, least, breaches = joints.meet(below, above, self.limits, self.room)
        sources = tuple(self.room[1][: self.cages.count[row]].tolist())
        stress, height = round(max(tension, lower_tension), 1), self.brief.height
        fits = ratio <= MOST_RATIO + 1e-9
        steel = Check("17.3.5.3.2", _STEEL, round(100 * ratio, 3), 100 * MOST_RATIO, "%", fits, _ENLARGE)
        if self.stub or (breaches and self.foot):
            lap = Lap("unspliced", 0.0, centimetres(depth), sources, stress)
            return Splice(lap, (steel,) if self.lower else (), mass)
        checks = (
            steel,
            Check(
                "18.4.2.2", _GAP, round(100 * gap, 2), centimetres(least), "cm", gap >= least - 1e-9, _FEWER
            ),
            Check(
                "9.5.2",
                _LENGTH,
                centimetres(length),
                centimetres(height),
                "cm",
                length <= height + 1e-9,
                _THINNER,
            ),
        )
        return Splice(Lap("lapped", centimetres(length), centimetres(depth), sources, stress), checks, mass)
