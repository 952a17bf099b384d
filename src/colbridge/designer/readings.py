"""The layouts that a lance's given reinforcement could mean."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.ranking import symmetric_rows
from colbridge.designer.walls import wall_cages
from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.geometry import SLACK, core_rings, depths
from colbridge.detailing.given import grid_bars, ring_bars, tabulated
from colbridge.detailing.layouts import layouts
from colbridge.detailing.tying import tied
from colbridge.detailing.wall_laminae import is_wall
from colbridge.model.arrays import Floats
from colbridge.model.lance import Reinforcement
from colbridge.model.settings import BAR_SIZES, TIE_SIZES
from colbridge.model.text import Text
from colbridge.nbr6118.bars import LEAST_DIAMETER, least_clear_gap

_NEAR_AREA = 0.25  # layouts within this share of a given area are stretched to it
_WALL_READINGS = 6  # of each family; a wall's readings are each checked strip by strip

_NOTHING_GIVEN = Text("no reinforcement is given for it", "a armadura não foi informada")
_UNPLACEABLE = Text(
    "its bars cannot be placed from what is given; list them in a table of bars",
    "não é possível posicionar as barras com o que foi informado; liste-as numa tabela de barras",
)
_CROWDED = Text(
    "that many bars do not fit in one layer; list them in a table of bars",
    "essa quantidade de barras não cabe em uma camada; liste-as numa tabela de barras",
)
_OUTSIDE = Text(
    "its bars do not fit inside the concrete; correct their size, the cover or `edge`",
    "as barras não cabem no concreto; corrija a bitola, o cobrimento ou a distância à face",
)


@dataclass(frozen=True, eq=False)
class Readings:
    """`placed` says that the one row is the reinforcement itself; otherwise the rows are guesses at it."""

    given: Reinforcement
    cages: Cages
    placed: bool

    @property
    def spacing(self) -> float | None:
        """Of the ties, where their size is given too."""
        return self.given.tie_spacing if self.given.tie else None

    @property
    def thickest(self) -> float:
        """The largest diameter that is given, or zero."""
        return _thickest(self.given)


def readings_of(brief: Brief) -> Readings | Text:
    if brief.lance.reinforcement is None:
        return _NOTHING_GIVEN
    given = _completed(brief.lance.reinforcement)
    size = _thickest(given)
    tie = given.tie or _usual_tie(size)
    bars = _placed_bars(brief, given, given.edge or brief.cover + tie + size / 2)
    if bars is not None and not all(brief.shape.holds(*bar) for bar in bars.tolist()):
        return _OUTSIDE
    area = given.count * size * size * math.pi / 4 if given.count and size else given.steel_area
    if bars is not None:
        cages = [tied(brief.shape, bars, tie, hook_all=brief.settings.tie_rule == "buffoni-silva")]
    elif area:
        cages = _guesses(brief, given, area)
    else:
        return _UNPLACEABLE if given.count or size else _NOTHING_GIVEN
    if not cages:
        return _UNPLACEABLE
    return Readings(
        given, tabulated(brief.shape, cages, brief.fck, brief.steel, brief.settings), bars is not None
    )


def as_built(brief: Brief, readings: Readings) -> Brief:
    """The brief with the cover that the given bars really leave, and a doubt if they need a second layer."""
    given, lance, cover = readings.given, brief.lance, brief.cover
    size = readings.thickest or LEAST_DIAMETER
    if readings.placed:
        cage = readings.cages.cage(0)
        cover = float((depths(brief.shape, cage.bars)[0] - cage.bars[:, 2] / 2).min()) - cage.tie
    elif given.edge:
        cover = given.edge - size / 2 - (given.tie or _usual_tie(size))
    # Only in a wall does a larger cover weaken anything but the bars: its horizontal steel.
    if 0 < cover < brief.cover - SLACK or (cover > brief.cover + SLACK and is_wall(brief.shape)):
        real, nominal = f"{100 * cover:.1f}", f"{100 * brief.cover:g}"
        note = Text(
            f"The given bars leave {real} cm of cover to the ties, which is used instead of {nominal} cm.",
            f"As barras dadas deixam {real.replace('.', ',')} cm de cobrimento nos estribos, usado em lugar "
            f"de {nominal.replace('.', ',')} cm.",
        )
        lance = replace(lance, cover=round(cover, 5), assumptions=(*lance.assumptions, note))
    if given.count and not readings.placed:
        pitch = size + least_clear_gap(size, brief.settings.aggregate_size / 1000)
        room = sum(ring.length for ring in core_rings(brief.shape, float(readings.cages.edge.min())))
        lance = replace(lance, doubts=lance.doubts + (_CROWDED,) * (given.count * pitch > room + SLACK))
    return replace(brief, lance=lance, cover=lance.cover or brief.cover)


def _thickest(given: Reinforcement) -> float:
    return max((bar[2] for bar in given.bars), default=given.diameter or 0.0)


def _usual_tie(size: float) -> float:
    return next((mm for mm in TIE_SIZES if mm / 1000 >= size / 4), TIE_SIZES[-1]) / 1000


def _nearest(stock: tuple[float, ...], size: float) -> float:
    return min(stock, key=lambda mm: abs(mm - 1000 * size))


def _completed(given: Reinforcement) -> Reinforcement:
    """With the count that the faces make, and the stock size that a count and an area imply."""
    if given.bars_b and given.bars_h and not given.count:
        given = replace(given, count=2 * (given.bars_b + given.bars_h) - 4)
    if given.count and given.steel_area and not given.diameter:
        size = math.sqrt(4 * given.steel_area / (math.pi * given.count))
        if math.isclose(size, stock := _nearest(BAR_SIZES, size) / 1000, rel_tol=0.015):
            return replace(given, diameter=stock)
    return given


def _placed_bars(brief: Brief, given: Reinforcement, edge: float) -> Floats | None:
    shape, size = brief.shape, given.diameter
    if given.bars:
        return np.array(given.bars, dtype=np.float64)
    if size and shape.kind == "circle" and given.count:
        return ring_bars(shape, given.count, size, edge)
    if size and shape.kind == "rectangle" and given.bars_b and given.bars_h:
        return grid_bars(shape, given.bars_b, given.bars_h, size, edge)
    if size and shape.kind == "rectangle" and given.count == 4:
        return grid_bars(shape, 2, 2, size, edge)
    return None


def _guesses(brief: Brief, given: Reinforcement, area: float) -> list[Cage]:
    """The permitted layouts that are near the area, or have the given count, each resized to that area."""
    shape, wall = brief.shape, is_wall(brief.shape)
    briefs = list(_variants(brief, given))
    families = [[layouts(shape, each.cover, each.fck, each.steel, each.settings) for each in briefs]]
    if wall and len(brief.loads):
        families.append([wall_cages(each) for each in briefs])
    guesses = []
    for tables in families if briefs else ():
        places = [(cages, row) for cages in tables for row in range(len(cages))]
        usable = np.concatenate([symmetric_rows(shape, cages) for cages in tables])
        usable = usable if usable.any() else np.ones(len(places), dtype=bool)
        counted = usable & (np.concatenate([cages.count for cages in tables]) == given.count)
        usable = counted if counted.any() else usable
        distance = np.where(
            usable, np.abs(np.concatenate([cages.area for cages in tables]) / area - 1), math.inf
        )
        rows = np.flatnonzero(usable & (distance <= max(_NEAR_AREA, distance.min(initial=math.inf) + 1e-9)))
        if wall:
            rows = rows[np.argsort(distance[rows], kind="stable")[:_WALL_READINGS]]
        for cages, row in (places[each] for each in rows.tolist()):
            cage = cages.cage(row)
            bars = cage.bars * (1.0, 1.0, math.sqrt(area / cage.area))
            guesses.append(replace(cage, bars=bars, tie=given.tie or cage.tie))
    return guesses


def _variants(brief: Brief, given: Reinforcement) -> Iterator[Brief]:
    """Briefs whose layouts have the given tie. To keep a given edge, each bar size needs its own cover."""
    ties = (_nearest(TIE_SIZES, given.tie),) if given.tie else TIE_SIZES
    if not given.edge:
        yield replace(
            brief, settings=brief.settings.model_copy(update={"bar_sizes": BAR_SIZES, "tie_sizes": ties})
        )
        return
    for size in BAR_SIZES:
        tie = ties[0] if given.tie else _nearest(TIE_SIZES, _usual_tie(size / 1000))
        if (cover := round(given.edge - (tie + size / 2) / 1000, 9)) > 0:
            sizes = {"bar_sizes": (size,), "tie_sizes": (tie,)}
            yield replace(brief, cover=cover, settings=brief.settings.model_copy(update=sizes))
