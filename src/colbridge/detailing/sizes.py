"""The pairs of bar and tie that a section may use, each with its limits. Lengths are in m."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from colbridge.detailing.geometry import least_side
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.nbr6118 import bars, ties
from colbridge.nbr6118.bends import tie_mandrel
from colbridge.nbr6118.steel_limits import MOST_RATIO, least_steel

MOST_ROWS = 1500
_SHEAR_TIE = 0.008
_MOST_SHIFT = 0.006  # of a corner bar from its nominal place, by a mandrel larger than the bar


@dataclass(frozen=True)
class Stock:
    """What the layouts of a section depend on besides its shape."""

    cover: float
    steel: str
    halved: bool
    bar_sizes: tuple[float, ...]
    tie_sizes: tuple[float, ...]
    aggregate_size: float
    tie_rule: str

    @classmethod
    def of(cls, cover: float, fck: float, steel: str, settings: Settings) -> "Stock":
        return cls(
            cover,
            steel,
            ties.is_halved(fck, ductile=settings.ductile_ties),
            tuple(size / 1000 for size in settings.bar_sizes),
            tuple(size / 1000 for size in settings.tie_sizes),
            settings.aggregate_size / 1000,
            settings.tie_rule,
        )


@dataclass(frozen=True)
class Pairing:
    """A bar size inside a tie size.

    A tie that is not `wanted` anyway is used only where it saves steel. `hook_all` gives a cross-tie to the
    bars near a corner as well.
    """

    bar: float
    tie: float
    wanted: bool
    edge: float
    least_pitch: float
    widest_pitch: float
    tie_spacing: float
    least_count: int
    most_count: int
    thinnest: bool
    hook_all: bool = False

    def bays(self, length: float) -> range:
        """The numbers of equal bays that a run between two bars may be divided into."""
        fewest = max(math.ceil(length / self.widest_pitch - 1e-9), 1)
        return range(fewest, math.floor(length / self.least_pitch + 1e-9) + 1)


def pairings(shape: Shape, stock: Stock) -> list[Pairing]:
    """By bar and then by tie, thinnest first."""
    side, found = least_side(shape), []
    for bar in (size for size in stock.bar_sizes if size <= bars.largest_diameter(side) + 1e-9):
        area = math.pi * bar**2 / 4
        usable = _ties_for(bar, side, stock)
        for tie in usable:
            spacing = ties.widest_spacing(side, (bar, bar), tie, stock.steel, halved=stock.halved)
            found.append(
                Pairing(
                    bar,
                    tie,
                    stock.tie_rule == "buffoni-silva" or tie in (usable[0], _SHEAR_TIE, usable[-1]),
                    bars.axis_depth(stock.cover, tie, bar),
                    bar + bars.least_clear_gap(bar, stock.aggregate_size),
                    bars.widest_pitch(side),
                    ties.whole_centimetres(spacing),
                    math.ceil(least_steel(0.0, shape.area, 1.0) / area - 1e-9),
                    math.floor(MOST_RATIO * shape.area / area + 1e-9),
                    tie == usable[0],
                )
            )
    if stock.tie_rule == "buffoni-silva":  # a leg in bending is seldom enough for it
        found += [replace(pair, hook_all=True) for pair in found if pair.thinnest or pair.tie == _SHEAR_TIE]
    return found


def worth_keeping(layout: Ints, wanted: Bools, tie_mass: Floats) -> Bools:
    """Rows whose tie is wanted anyway, or is the lightest of those round the same `layout` of bars."""
    _, group = np.unique(layout, return_inverse=True)
    lightest = np.full(len(layout), np.inf)
    np.minimum.at(lightest, group, tie_mass)
    return wanted | (tie_mass <= lightest[group])


@lru_cache(maxsize=4096)
def ladder(counts: range, growth: float) -> list[int]:
    """The first and last counts, and between them those on a scale that grows by `growth` a step."""
    if growth <= 0 or not counts:
        return list(counts)
    rungs, count = {counts[0], counts[-1]}, 1
    while count < counts.stop:
        if count in counts:
            rungs.add(count)
        count += max(int(count * growth), 1)
    return sorted(rungs)


def _ties_for(bar: float, side: float, stock: Stock) -> list[float]:
    """A tie under a quarter of the bar, or one that bends loosely round it, serves only if no other does."""
    legal = [
        tie
        for tie in stock.tie_sizes
        if tie >= ties.least_tie(bar, stock.steel) - 1e-9
        and stock.cover >= tie
        and side - 2 * (stock.cover + tie) >= tie_mandrel(tie)
    ]
    usual = [
        tie
        for tie in legal
        if tie >= ties.quarter_of(bar) - 1e-9
        and (tie_mandrel(tie) - bar) / 2 * (1 - math.sqrt(0.5)) <= _MOST_SHIFT
    ]
    return usual or legal[:1]
