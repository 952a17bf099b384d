"""The permitted layouts of a section, from 0.4 % to 8 % of steel."""

import math
from functools import lru_cache

from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.geometry import least_side, round_radius
from colbridge.detailing.given import ring_bars, table_of
from colbridge.detailing.polygons import polygon_cages
from colbridge.detailing.rectangles import rectangle_layouts
from colbridge.detailing.sizes import Stock, ladder, pairings
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.nbr6118.bars import LEAST_IN_CIRCLE


def layouts(shape: Shape, cover: float, fck: float, steel: str, settings: Settings) -> Cages:
    """Cages that pass every rule of `detailing_checks`, if any. The table is shared: never edit it."""
    return _layouts(shape, Stock.of(cover, fck, steel, settings))


@lru_cache(maxsize=256)
def _layouts(shape: Shape, stock: Stock) -> Cages:
    if shape.kind == "rectangle":
        return rectangle_layouts(shape, stock)
    radius = round_radius(shape)
    cages = _rings(shape, radius, stock) if radius else polygon_cages(shape, stock)
    return table_of(shape, cages, stock.steel, halved=stock.halved)


def _rings(shape: Shape, radius: float, stock: Stock) -> list[Cage]:
    """Even numbers of bars, so that the steel is symmetric about both axes."""
    cages = []
    for pair in pairings(shape, stock):
        ring = radius - pair.edge
        if not pair.wanted or pair.hook_all or ring < pair.least_pitch:
            continue
        fewest = max(LEAST_IN_CIRCLE, pair.least_count, math.ceil(math.tau * ring / pair.widest_pitch))
        most = min(pair.most_count, math.floor(math.pi / math.asin(pair.least_pitch / (2 * ring)) + 1e-9))
        edge = least_side(shape) / 2 - ring
        for half in ladder(range(math.ceil(fewest / 2), most // 2 + 1), 0.06):
            cages.append(Cage(ring_bars(shape, 2 * half, pair.bar, edge), pair.tie, circular=True))
    return cages
