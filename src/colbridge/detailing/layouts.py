"""The permitted layouts of a section, from 0.4 % to 8 % of steel."""

from functools import lru_cache

from colbridge.detailing.cage import Cages
from colbridge.detailing.circles import circle_layouts
from colbridge.detailing.geometry import round_radius
from colbridge.detailing.given import table_of
from colbridge.detailing.polygons import polygon_cages
from colbridge.detailing.rectangles import rectangle_layouts
from colbridge.detailing.sizes import Stock
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape


def layouts(shape: Shape, cover: float, fck: float, steel: str, settings: Settings) -> Cages:
    """Cages that pass every rule of `detailing_checks`, if any. The table is shared: never edit it."""
    return _layouts(shape, Stock.of(cover, fck, steel, settings))


@lru_cache(maxsize=256)
def _layouts(shape: Shape, stock: Stock) -> Cages:
    if shape.kind == "rectangle":
        return rectangle_layouts(shape, stock)
    if radius := round_radius(shape):
        return circle_layouts(shape, radius, stock)
    return table_of(shape, polygon_cages(shape, stock), stock.steel, halved=stock.halved)
