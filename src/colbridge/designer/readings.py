"""The layouts that a lance's given reinforcement could mean."""

import math
from dataclasses import dataclass, replace

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.ranking import symmetric_rows
from colbridge.designer.walls import wall_cages
from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.given import grid_bars, ring_bars, tabulated, tied
from colbridge.detailing.layouts import layouts
from colbridge.detailing.wall_laminae import is_wall
from colbridge.model.arrays import Floats
from colbridge.model.lance import Reinforcement
from colbridge.model.settings import BAR_SIZES, TIE_SIZES
from colbridge.model.text import Text

_NEAR_AREA = 0.25  # layouts within this share of a given area are stretched to it
_WALL_READINGS = 6  # of each family; a wall's readings are each checked strip by strip

_NOTHING_GIVEN = Text("no reinforcement is given for it", "a armadura não foi informada")
_UNPLACEABLE = Text(
    "its bars cannot be placed from what is given; list them in a table of bars",
    "não é possível posicionar as barras com o que foi informado; liste-as numa tabela de barras",
)
_OUTSIDE = Text(
    "its bars do not fit inside the concrete; correct their size, the cover or `edge`",
    "as barras não cabem no concreto; corrija a bitola, o cobrimento ou a distância à face",
)


@dataclass(frozen=True, eq=False)
class Readings:
    """`placed` says that the one row is the reinforcement itself; otherwise the rows are guesses at it."""

    cages: Cages
    spacing: float | None
    placed: bool


def readings_of(brief: Brief) -> Readings | Text:
    given = brief.lance.reinforcement
    if given is None:
        return _NOTHING_GIVEN
    size = max((bar[2] for bar in given.bars), default=given.diameter or 0.0)
    tie = given.tie or next((mm for mm in TIE_SIZES if mm / 1000 >= size / 4), TIE_SIZES[-1]) / 1000
    bars = _placed_bars(brief, given, given.edge or brief.cover + tie + size / 2)
    if bars is not None and not all(brief.shape.holds(*bar) for bar in bars.tolist()):
        return _OUTSIDE
    area = given.count * size * size * math.pi / 4 if given.count and size else given.steel_area
    if bars is not None:
        cages = [tied(brief.shape, bars, tie)]
    elif area:
        cages = _guesses(brief, given, area)
    else:
        return _UNPLACEABLE if given.count or given.bars_b or size else _NOTHING_GIVEN
    if not cages:
        return _UNPLACEABLE
    table = tabulated(brief.shape, cages, brief.fck, brief.steel, brief.settings)
    return Readings(table, given.tie_spacing if given.tie and bars is not None else None, bars is not None)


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
    settings = brief.settings.model_copy(update={"bar_sizes": BAR_SIZES, "tie_sizes": TIE_SIZES})
    families, wall = (
        [layouts(brief.shape, brief.cover, brief.fck, brief.steel, settings)],
        is_wall(brief.shape),
    )
    if wall and len(brief.loads):
        families.append(wall_cages(replace(brief, settings=settings)))
    guesses = []
    for cages in families:
        usable = symmetric_rows(brief.shape, cages)
        usable = usable if usable.any() else np.ones(len(cages), dtype=bool)
        if given.count and (usable & (cages.count == given.count)).any():
            usable = usable & (cages.count == given.count)
        distance = np.where(usable, np.abs(cages.area / area - 1), math.inf)
        rows = np.flatnonzero(usable & (distance <= max(_NEAR_AREA, distance.min(initial=math.inf) + 1e-9)))
        if wall:
            rows = rows[np.argsort(distance[rows], kind="stable")[:_WALL_READINGS]]
        for row in rows.tolist():
            cage = cages.cage(row)
            guesses.append(replace(cage, bars=cage.bars * (1.0, 1.0, math.sqrt(area / cage.area))))
    return guesses
