"""The layouts offered for a wall-column: for each bar size the least that passes, and a few heavier."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby, product

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.shear import shear_limits
from colbridge.designer.verdict import least_area
from colbridge.designer.walls import horizontal
from colbridge.designer.walls.needs import Needs
from colbridge.designer.walls.scope import is_too_long, panels_within_limits
from colbridge.designer.walls.ungraded import ungraded_cages
from colbridge.designer.walls.whole import WholeSection
from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.given import table_of
from colbridge.detailing.rules import cage_checks
from colbridge.detailing.sizes import Pairing, Stock, pairings
from colbridge.detailing.wall_laminae import Panel
from colbridge.detailing.wall_layout import Counts, Pattern, division_of, pattern_of
from colbridge.model.shape import Shape
from colbridge.nbr6118.steel_limits import MOST_RATIO
from colbridge.nbr6118.ties import CLOSEST_TIES, whole_centimetres

_EASY_TIES = 0.10  # m; a thicker tie is preferred to a closer spacing, unless only the bars' area counts
_END_BIAS, _EVENLY = 4.0, 0.01
_WASTEFUL = 1.5  # a size is left out if the spacing rule alone asks this many times the lightest steel
_RESERVES = (1.001, 1.2)  # of the least steel that passes
_MESH_MARGIN = 1.05  # the transverse moment changes a little with the vertical bars
_COLUMNS = ("diameter", "tie", "pitch", "edge", "tie_length", "tie_spacing", "legs")


@dataclass(frozen=True)
class _Offer:
    pattern: Pattern
    counts: Counts
    spacing: float
    transverse: dict[int, float]

    @property
    def closest_ties(self) -> float:
        return min(CLOSEST_TIES, self.pattern.pairing.tie_spacing)

    @property
    def is_buildable(self) -> bool:
        return self.spacing >= self.closest_ties - 1e-9

    @property
    def area(self) -> float:
        return self.pattern.area(self.counts)


def wall_cages(brief: Brief) -> Cages:
    """Layouts that pass the localised checks and the whole section's; if none does, the strongest."""
    stock = Stock.of(brief.cover, brief.fck, brief.steel, brief.settings)
    if is_too_long(brief):
        return _table(brief.shape, stock, [])
    panels = panels_within_limits(brief)
    usable = _usable(brief.shape, panels, stock) if panels else []
    if not usable:
        return ungraded_cages(brief, panels)
    grader = _Grader(brief, panels, usable)
    every_tie = brief.settings.tie_rule != "code"
    offers = grader.offers(every_tie=every_tie)
    cages = _table(brief.shape, stock, offers or grader.last_resorts())
    if offers and not every_tie and (shear_limits(brief, cages)[0] < cages.tie_spacing).any():
        return _table(brief.shape, stock, grader.offers(every_tie=True))
    return cages


@lru_cache(maxsize=1024)
def _usable(shape: Shape, panels: tuple[Panel, ...], stock: Stock) -> list[Pairing]:
    """The bars and ties whose sparsest layout obeys the detailing rules."""
    found = []
    for pairing in pairings(shape, stock):
        if min(panel.leg.thickness for panel in panels) - 2 * pairing.edge >= pairing.least_pitch - 1e-9:
            pattern = pattern_of(shape, division_of(panels), pairing, graded=False)
            if len(pattern.groups) and _is_sound(pattern, pattern.fewest, stock):
                found.append(pairing)
    return found


def _is_sound(pattern: Pattern, counts: Counts, stock: Stock) -> bool:
    checks = cage_checks(pattern.shape, pattern.cage(counts), stock.steel, stock.aggregate_size)
    return all(check.passes for check in checks)


@lru_cache(maxsize=256)
def _ladder(pattern: Pattern, counts: Counts) -> list[Counts]:
    """Every step from these counts to the most steel allowed, favouring the ends."""
    rungs, most = [], MOST_RATIO * pattern.shape.area
    while (denser := pattern.denser(counts, _END_BIAS)) is not None and pattern.area(denser) <= most:
        rungs.append(counts := denser)
    return rungs


class _Grader:
    def __init__(self, brief: Brief, panels: tuple[Panel, ...], usable: list[Pairing]) -> None:
        self.brief, self.panels, self.division = brief, panels, division_of(panels)
        self.by_bar = [list(group) for _, group in groupby(usable, key=lambda pairing: pairing.bar)]
        self.needs, self.least_area = Needs(brief, panels, usable), least_area(brief)
        self.most_area = MOST_RATIO * brief.shape.area
        sample = self._pattern(usable[0], graded=False)
        self.whole = WholeSection(brief, sample.bars(sample.fewest))
        self.found: dict[Pairing, list[_Offer]] = {}

    def _pattern(self, pairing: Pairing, *, graded: bool) -> Pattern:
        return pattern_of(self.brief.shape, self.division, pairing, graded=graded)

    def offers(self, *, every_tie: bool) -> list[_Offer]:
        """Of every bar size that could compete. Layouts with no room for laps are a last resort."""
        wanted = CLOSEST_TIES if self.brief.settings.objective == "area" else _EASY_TIES
        lappable: list[_Offer] = []
        crowded: list[_Offer] = []
        for ties in self.by_bar:
            sparsest = self._pattern(ties[0], graded=False)
            lightest = min((offer.area for offer in lappable), default=math.inf)
            if not every_tie and sparsest.area(sparsest.fewest) > _WASTEFUL * lightest:
                continue
            offers = self._of_bar(ties, wanted, every_tie) or self._of_bar(ties, 0.0, every_tie=True)
            for offer in offers:
                (lappable if offer.pattern.has_room_for_laps(offer.counts) else crowded).append(offer)
        chosen = lappable or crowded
        lightest_two = sorted(chosen, key=lambda offer: offer.area)[:2]
        reserves = [
            each
            for offer, factor in product(lightest_two, _RESERVES)
            for each in self._reserve(offer, factor)
        ]
        return chosen + [offer for offer in reserves if offer.is_buildable]

    def _of_bar(self, ties: list[Pairing], wanted: float, every_tie: bool) -> list[_Offer]:
        """With the thinnest tie that can be `wanted` apart, and with `every_tie` those above it too."""
        chosen, rate = [], 0.0  # of horizontal steel, as the last tie tried needed it
        for pairing in ties:
            enough = 0.0 if pairing is ties[-1] else min(wanted, pairing.tie_spacing) - 1e-9
            if rate * enough > pairing.tie**2:
                continue
            if not (offers := self._offers_with(pairing)):
                break
            rate = pairing.tie**2 / (offers[0].spacing + 0.01)
            if offers[0].spacing >= enough:
                chosen += [offer for offer in offers if offer.is_buildable]
                if not every_tie:
                    break
        return chosen

    def last_resorts(self) -> list[_Offer]:
        """Layouts that resist, with the closest ties that can be placed; failing those, the strongest."""
        found = [offer for offers in self.found.values() for offer in offers] or self._strongest()
        return [replace(offer, spacing=max(offer.spacing, offer.closest_ties)) for offer in found]

    def _strongest(self) -> list[_Offer]:
        found = []
        for ties in self.by_bar:
            pattern = self._pattern(ties[-1], graded=True)
            counts = [pattern.fewest, *_ladder(pattern, pattern.fewest)][-1]
            found.append(_Offer(pattern, counts, self._spacing(pattern, counts, {}), {}))
        return found

    def _offers_with(self, pairing: Pairing) -> list[_Offer]:
        """The lightest first. Bars are graded only where that saves steel."""
        if pairing not in self.found:
            pattern = self._pattern(pairing, graded=False)
            even, graded = self._first(pattern), None
            if not even or even.counts != pattern.reaching(pattern.fewest, self.least_area, _EVENLY):
                graded = self._first(self._pattern(pairing, graded=True))
            if graded and even and graded.area > even.area - 1e-9:
                graded = None
            self.found[pairing] = [offer for offer in (graded, even) if offer]
        return self.found[pairing]

    def _first(self, pattern: Pattern) -> _Offer | None:
        """The least counts that pass everything."""
        if (least := self.needs.least(pattern)) is None:
            return None
        counts, transverse = pattern.reaching(least[0], self.least_area, _EVENLY), least[1]
        if counts is None or pattern.area(counts) > self.most_area:
            return None
        while not self.whole.resists(pattern.bars(counts)):
            ladder = _ladder(pattern, counts)
            rung = bisect_left(ladder, True, key=lambda each: self.whole.screened(pattern.bars(each)) <= 1.0)
            if rung == len(ladder):
                return None
            counts = ladder[rung]
        return _Offer(pattern, counts, self._spacing(pattern, counts, transverse), transverse)

    def _reserve(self, offer: _Offer, factor: float) -> list[_Offer]:
        """More steel, in case a demand that the search did not try rejects the offer."""
        pattern = offer.pattern
        counts = pattern.reaching(offer.counts, factor * offer.area, 1.0)
        if counts is None or pattern.area(counts) > self.most_area:
            return []
        return [replace(offer, counts=counts, spacing=self._spacing(pattern, counts, offer.transverse))]

    def _spacing(self, pattern: Pattern, counts: Counts, transverse: dict[int, float]) -> float:
        """The widest for the ties. The 25 % rule is met in the densest strip, not only on average."""
        pairing = pattern.pairing
        needed = max(
            horizontal.by_bending(
                self.brief, panel.leg.thickness, pairing.tie, _MESH_MARGIN * transverse[index]
            )
            if index in transverse
            else horizontal.by_share(density)
            for index, (panel, density) in enumerate(zip(self.panels, pattern.densities(counts), strict=True))
        )
        return min(pairing.tie_spacing, whole_centimetres(math.pi * pairing.tie**2 / 4 / needed))


@lru_cache(maxsize=4096)
def _row(shape: Shape, cage: Cage, stock: Stock) -> Cages:
    return table_of(shape, [cage], stock.steel, halved=stock.halved)


def _table(shape: Shape, stock: Stock, offers: list[_Offer]) -> Cages:
    empty = table_of(shape, [], stock.steel, halved=stock.halved)
    if shape.kind != "rectangle":  # pairs added near a skew junction can crowd its bars
        offers = [offer for offer in offers if _is_sound(offer.pattern, offer.counts, stock)]
    cages = tuple(offer.pattern.cage(offer.counts) for offer in offers)
    rows = [empty, *(_row(shape, cage, stock) for cage in cages)]
    count = np.concatenate([row.count for row in rows])
    bars = np.zeros((len(cages), count.max(initial=0), 3))
    for row, cage in enumerate(cages):
        bars[row, : count[row]] = cage.bars
    columns = {name: np.concatenate([getattr(row, name) for row in rows]) for name in _COLUMNS}
    table = Cages(bars=bars, count=count, cage=cages.__getitem__, **columns)
    return replace(table, tie_spacing=np.array([offer.spacing for offer in offers]))
