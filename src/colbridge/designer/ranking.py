"""Which layouts a lance may use, resistance aside, and what each costs in whole grams."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from colbridge.designer.axes import doubly_symmetric, principal_axes, turned
from colbridge.designer.brief import Brief
from colbridge.designer.laps import GRAMS, can_be_cut
from colbridge.designer.resistance import Resistance
from colbridge.designer.shear import needs_ties, shear_limits
from colbridge.designer.verdict import least_area
from colbridge.detailing.buckling import buckling_spacing
from colbridge.detailing.cage import Cages
from colbridge.detailing.wall_laminae import is_wall
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.shape import Shape
from colbridge.nbr6118.laps import basic_anchorage, lap_length
from colbridge.nbr6118.steel_limits import MOST_RATIO
from colbridge.nbr6118.ties import CLOSEST_TIES

_BARS_FIRST = 10_000  # under the `area` objective, ties and laps only settle a draw


@dataclass(frozen=True, eq=False)
class Ranking:
    """`cost` holds bars, ties and `least_lap`. `order` lists the rows worth trying, the cheapest first."""

    spacing: Floats
    usable: Bools
    least_lap: Ints
    cost: Ints
    order: Ints


@dataclass(frozen=True)
class _Terms:
    """All that a price depends on besides the layout, so that like lances share one ranking."""

    shape: Shape
    height: float
    fck: float
    steel: str
    edition: str
    objective: str


@lru_cache(maxsize=512)
def symmetric_rows(shape: Shape, cages: Cages) -> Bools:
    axes = principal_axes(shape)
    return doubly_symmetric(turned(cages.bars, axes.angle)) & axes.symmetric


@lru_cache(maxsize=512)
def fitting_rows(shape: Shape, cages: Cages) -> Bools:
    """Within the most steel, and symmetric if any layout is."""
    mirrored = symmetric_rows(shape, cages)
    return (mirrored | (not mirrored.any())) & (cages.area <= MOST_RATIO * shape.area + 1e-12)


def ranking_of(brief: Brief, cages: Cages, resistance: Resistance) -> Ranking:
    settings, cuttable = brief.settings, can_be_cut(brief, cages)
    terms = _Terms(brief.shape, brief.height, brief.fck, brief.steel, settings.edition, settings.objective)
    if settings.tie_rule == "code" and cuttable.all() and not needs_ties(brief, cages):
        return _plain_ranking(terms, cages)
    usable = fitting_rows(brief.shape, cages) & cuttable & (cages.area >= least_area(brief) - 1e-12)
    widest, struts_hold = shear_limits(brief, cages)
    if not (usable & struts_hold).any():  # the lance fails whatever its ties; still size its bars
        return _ranked(terms, cages, cages.tie_spacing, usable)
    if settings.tie_rule != "code":
        # The lightest layout has the most stressed bars, so its stress is safe for all.
        stress = resistance.working_stress(int(np.where(usable, cages.area, math.inf).argmin()))
        widest = np.minimum(
            widest, buckling_spacing(cages, brief.height, stress, brief.steel, settings.tie_rule)
        )
    spacing = np.minimum(cages.tie_spacing, np.floor(widest * 100 + 1e-6) / 100)
    usable &= struts_hold & ((spacing >= CLOSEST_TIES - 1e-9) | (spacing == cages.tie_spacing))
    return _ranked(terms, cages, np.where(usable, spacing, cages.tie_spacing), usable)


@lru_cache(maxsize=512)
def _plain_ranking(terms: _Terms, cages: Cages) -> Ranking:
    return _ranked(terms, cages, cages.tie_spacing, fitting_rows(terms.shape, cages))


def _ranked(terms: _Terms, cages: Cages, spacing: Floats, usable: Bools) -> Ranking:
    anchorage = basic_anchorage(cages.diameter, terms.fck, terms.steel, terms.edition)
    least_lap = _grams(cages.area * lap_length(anchorage, 0.0))
    sets = np.ceil(terms.height / np.maximum(spacing, 0.01) - 1e-9)
    ties = _grams(sets * cages.tie_length * cages.tie**2 * math.pi / 4)
    cost = (
        (_BARS_FIRST if terms.objective == "area" else 1) * _grams(cages.area * terms.height)
        + ties
        + least_lap
    )
    rows = np.flatnonzero(usable)
    if terms.shape.kind in ("rectangle", "circle") and not is_wall(terms.shape) and len(rows):
        # A thicker tie round the same bars only moves them inwards, so it must be lighter to be of use.
        rows = rows[np.argsort(cages.tie[rows], kind="stable")]
        _, thinnest, twin = np.unique(_arrangements(cages)[rows], return_index=True, return_inverse=True)
        rows = np.sort(rows[cost[rows] <= cost[rows[thinnest]][twin]])
    return Ranking(spacing, usable, least_lap, cost, rows[np.argsort(cost[rows], kind="stable")])


@lru_cache(maxsize=512)
def _arrangements(cages: Cages) -> Ints:
    """One number for the size of the bars, their count, and how many lie level with the first."""
    level = (cages.bars[:, :, 1] == cages.bars[:, :1, 1]).sum(axis=1)
    return np.asarray((np.rint(cages.diameter * 1e4).astype(np.int64) << 40) + (cages.count << 20) + level)


def _grams(volume: Floats) -> Ints:
    return np.rint(volume * GRAMS).astype(np.int64)
