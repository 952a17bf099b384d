"""Where one lance's bars meet those below: lengths, mass, and the limits at the lap (9.5.2, 17.3.5.3.2)."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from colbridge.designer.axes import turned
from colbridge.designer.brief import Brief
from colbridge.designer.identity import centimetres
from colbridge.detailing.cage import Cages
from colbridge.mechanics.matching import LARGEST, PAIRED_AREA, UNPAIRED_AREA, pair_layouts
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.records import Check, Lap
from colbridge.model.shape import Shape
from colbridge.model.text import Text
from colbridge.nbr6118.bars import least_clear_gap
from colbridge.nbr6118.laps import basic_anchorage, lap_length
from colbridge.nbr6118.materials import STEEL_DENSITY, STOCK_LENGTH, fyd
from colbridge.nbr6118.steel_limits import MOST_RATIO

STUB_HEIGHT = 1.2  # m; under it a lance has no room for a lap, and its bars come unspliced from below
_CRANK_SLOPE = 1 / 4
_LEVEL_GAP = 0.1  # m; lances further apart than this do not stand on one another

_STEEL = Text("steel at the lap", "armadura na emenda")
_GAP = Text("clear gap at the lap", "espaço livre na emenda")
_LENGTH = Text("lap length within the lance", "comprimento da emenda dentro do lance")
_ENLARGE = Text("Enlarge the section, or use mechanical couplers.", "Aumente a seção ou use luvas de emenda.")
_FEWER = Text(
    "Use fewer bars, a larger section or mechanical couplers.",
    "Use menos barras, uma seção maior ou luvas de emenda.",
)
_THINNER = Text("Use thinner bars or mechanical couplers.", "Use barras mais finas ou luvas de emenda.")


def grams(volume: Floats) -> Ints:
    """Whole grams of steel, so that sums compare exactly in any order."""
    return np.rint(volume * (STEEL_DENSITY * 1000)).astype(np.int64)


def anchorage(brief: Brief, diameter: Floats) -> Floats:
    return basic_anchorage(diameter, brief.fck, brief.steel, brief.settings.edition)


def splits_in_height(brief: Brief, anchorages: Floats) -> Bools:
    """Whether a bar, with its longest lap, might pass the stock length and so need a lap of its own."""
    return brief.height + 3 * anchorages > STOCK_LENGTH


def stands_on(upper: Brief, lower: Brief) -> bool:
    high, low = upper.lance.base, lower.lance.base
    return high is None or low is None or abs(high - low - lower.height) <= _LEVEL_GAP


@dataclass(frozen=True, eq=False)
class End:
    """Some layouts of a lance, with the largest bar tension (MPa) of each at the end that meets a joint."""

    brief: Brief
    cages: Cages
    rows: Ints
    tension: Floats

    @cached_property
    def bars(self) -> Floats:
        return np.ascontiguousarray(self.cages.bars[self.rows, : self.cages.count[self.rows].max()])


@dataclass(frozen=True)
class Placement:
    """A lower lance's axes, seen from those of the upper one."""

    angle: float
    x: float
    y: float

    @classmethod
    def of(cls, lower: Brief, upper: Brief) -> "Placement":
        low, high = lower.lance, upper.lance
        turn = math.radians(high.rotation or 0.0)
        offset = [0.0 if a is None or b is None else a - b for a, b in ((low.x, high.x), (low.y, high.y))]
        x, y = turned(np.array(offset), turn).tolist() if any(offset) else offset
        return cls(math.radians(low.rotation or 0.0) - turn, round(x, 6), round(y, 6))

    def moved(self, points: Floats) -> Floats:
        result = turned(points, -self.angle)
        result[..., :2] += (self.x, self.y)
        return result

    def outline(self, shape: Shape) -> shapely.Polygon:
        return shapely.transform(shape.geometry, self.moved)


@lru_cache(maxsize=1024)
def _within_reach(lower: Shape, upper: Shape, placement: Placement, reach: float) -> bool:
    return bool(upper.geometry.buffer(reach + 1e-6).covers(placement.outline(lower)))


@lru_cache(maxsize=1024)
def overhang(lower: Shape, upper: Shape, placement: Placement) -> float:
    """The share of the upper section that has no concrete of the lower one under it."""
    return float(upper.geometry.difference(placement.outline(lower)).area / upper.geometry.area)


class Joint:
    """Every pair of a lower layout (first index) and an upper one. Without a lower lance, it is the foot.

    A lower bar rises to lap with an upper one if it is as thick, of the same steel, and near enough to be
    cranked to it; any other upper bar gets a starter.
    """

    def __init__(self, lower: End | None, upper: End) -> None:
        self.lower, self.upper, brief = lower, upper, upper.brief
        settings, sizes = brief.settings, upper.cages.diameter[upper.rows]
        self.stub = brief.height < STUB_HEIGHT
        self.reach = settings.crank_height / 100 * _CRANK_SLOPE
        own = (upper.bars[:, :, 2] ** 2).sum(axis=1) * (math.pi / 4)
        table = np.zeros((len(lower.rows) if lower else 1, len(upper.rows), 3))
        self.tension, self.anchorage = upper.tension[None, :], anchorage(brief, sizes)
        beside = np.zeros((1, 1))
        if lower:
            beside = self._pair(lower, table)
            self.tension = np.maximum(self.tension, lower.tension[:, None])
            self.anchorage = np.maximum(
                self.anchorage, basic_anchorage(sizes, lower.brief.fck, brief.steel, settings.edition)
            )
        else:
            table[0, :, UNPAIRED_AREA], table[0, :, LARGEST] = own, sizes
        paired, starters, largest = table[..., PAIRED_AREA], table[..., UNPAIRED_AREA], table[..., LARGEST]
        share = self.tension / fyd(brief.steel) if settings.lap_rule == "stress" else 1.0
        self.length = lap_length(anchorage(brief, largest), share)
        # A starter in tension laps with the bars below as well.
        self.depth = np.broadcast_to(lap_length(self.anchorage, share if lower else 0.0), paired.shape)
        self.mass = grams((paired + starters) * self.length + starters * self.depth)
        self.ratio = (own + np.maximum(0.0 if self.stub else paired + starters, beside)) / brief.shape.area
        if lower:
            below = (lower.bars[:, :, 2] ** 2).sum(axis=1)[:, None] * (math.pi / 4)
            self.ratio = np.maximum(self.ratio, (below + starters) / lower.brief.shape.area)
        self.gap = upper.cages.pitch[upper.rows] - sizes - largest
        self.least_gap = np.maximum(largest, least_clear_gap(0.0, settings.aggregate_size / 1000))
        self.lappable: Bools = (self.gap >= self.least_gap - 1e-9) & (self.length <= brief.height + 1e-9)
        self.crowded: Bools = self.ratio > MOST_RATIO + 1e-9

    def _pair(self, lower: End, table: Floats) -> Floats:
        """Fill the table of pairs, and return each lower layout's steel under or beside the upper section."""
        upper, placement = self.upper, Placement.of(lower.brief, self.upper.brief)
        bars = placement.moved(lower.bars)
        continues = lower.brief.steel == upper.brief.steel and not self.stub
        self._sources = np.empty(upper.bars.shape[1], dtype=np.int64)
        pair_layouts(
            bars,
            lower.cages.count[lower.rows].astype(np.int64),
            upper.bars,
            upper.cages.count[upper.rows].astype(np.int64),
            self.reach if continues else -1.0,
            table,
            self._sources,
            np.empty(bars.shape[1], dtype=np.int64),
        )
        areas = bars[:, :, 2] ** 2 * (math.pi / 4)
        if not _within_reach(lower.brief.shape, upper.brief.shape, placement, self.reach):
            areas *= shapely.dwithin(upper.brief.shape.geometry, shapely.points(bars[:, :, :2]), self.reach)
        return np.asarray(areas.sum(axis=1, keepdims=True))

    @property
    def breaks_a_rule(self) -> Bools:
        """A foot never does, since its bars can rise unspliced."""
        if self.lower is None:
            return np.zeros_like(self.crowded)
        return self.crowded if self.stub else self.crowded | ~self.lappable

    @property
    def unspliced(self) -> bool:
        """This and the rest are for a joint of one layout with one."""
        return self.stub or (self.lower is None and bool(self.crowded[0, 0] or not self.lappable[0, 0]))

    def lap(self) -> Lap:
        count = int(self.upper.cages.count[self.upper.rows[0]])
        sources = tuple(self._sources[:count].tolist()) if self.lower else (-1,) * count
        depth, tension = centimetres(float(self.depth[0, 0])), round(float(self.tension[0, 0]), 1)
        if self.unspliced:
            return Lap("unspliced", 0.0, depth, sources, tension)
        return Lap("lapped", centimetres(float(self.length[0, 0])), depth, sources, tension)

    def checks(self) -> list[Check]:
        """The steel ratio first, then the gap, then the length; as many of them as apply."""
        if self.unspliced and self.lower is None:
            return []
        ratio, fits = round(100 * float(self.ratio[0, 0]), 3), not self.crowded[0, 0]
        checks = [Check("17.3.5.3.2", _STEEL, ratio, 100 * MOST_RATIO, "%", fits, _ENLARGE)]
        if not self.unspliced:
            gap, least, length = (float(value[0, 0]) for value in (self.gap, self.least_gap, self.length))
            height = self.upper.brief.height
            checks += [
                Check(
                    "18.4.2.2", _GAP, centimetres(gap), centimetres(least), "cm", gap >= least - 1e-9, _FEWER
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
            ]
        return checks
