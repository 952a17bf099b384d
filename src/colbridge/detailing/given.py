"""Cages from bars that the input gives, and tables of cages that are already built. Lengths are in m."""

import math
from collections.abc import Sequence

import numpy as np

from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.geometry import depths, least_side
from colbridge.detailing.holding import shear_legs
from colbridge.detailing.regular import unit_grid, unit_ring
from colbridge.detailing.tie_shapes import set_length
from colbridge.detailing.wall_laminae import shear_angle
from colbridge.model.arrays import Floats
from colbridge.model.errors import InputError
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.nbr6118 import ties


def grid_bars(shape: Shape, bars_b: int, bars_h: int, diameter: float, edge: float) -> Floats:
    """Bars round a rectangle, anticlockwise from its lower left corner. Corners count on both faces."""
    if shape.kind != "rectangle":
        raise InputError(
            f"bars_b and bars_h describe a rectangle, and this section's shape is {shape.kind}",
            "Give `bars` for a circle, or list each bar in a table of bars",
        )
    if min(bars_b, bars_h) < 2:
        raise InputError(
            f"bars_b is {bars_b} and bars_h is {bars_h}",
            "Give at least 2 of each: corner bars count on both faces",
        )
    _require_room(shape, diameter, edge)
    return unit_grid(bars_b - 1, bars_h - 1) * (shape.b - 2 * edge, shape.h - 2 * edge, diameter)


def ring_bars(shape: Shape, count: int, diameter: float, edge: float) -> Floats:
    """Bars evenly round a circle, anticlockwise from one on +x."""
    if count < 1:
        raise InputError(f"the number of bars is {count}", "Give at least 6 for a circle")
    _require_room(shape, diameter, edge)
    ring = least_side(shape) / 2 - edge
    return unit_ring(count) * (ring, ring, diameter)


def tabulated(shape: Shape, cages: Sequence[Cage], fck: float, steel: str, settings: Settings) -> Cages:
    """A row for each cage. Where sizes are mixed, `diameter` is the one that gives the same area."""
    return table_of(shape, cages, steel, halved=ties.is_halved(fck, ductile=settings.ductile_ties))


def table_of(shape: Shape, cages: Sequence[Cage], steel: str, *, halved: bool) -> Cages:
    count = np.array([len(cage.bars) for cage in cages], dtype=np.int64)
    bars = np.zeros((len(cages), count.max(initial=0), 3))
    rows = np.zeros((8, len(cages)))
    for i, cage in enumerate(cages):
        bars[i, : count[i]] = cage.bars
        sizes = cage.bars[:, 2]
        spacing = ties.widest_spacing(
            least_side(shape), (sizes.min(), sizes.max()), cage.tie, steel, halved=halved
        )
        size, apart = sizes[0], distances(cage.bars)
        if sizes.min() != sizes.max():  # the pitch at which bars of the mean size leave the same gap at a lap
            size = math.sqrt((sizes**2).mean())
            apart += 2 * size - sizes - sizes[:, None]
        rows[:, i] = (
            size,
            cage.tie,
            apart.min(initial=shape.b + shape.h),  # finite for a lone bar too
            depths(shape, cage.bars)[0].min(),
            set_length(cage),
            ties.whole_centimetres(spacing),
            *shear_legs(cage, shear_angle(shape)),
        )
    diameter, tie, pitch, edge, tie_length, tie_spacing = rows[:6]
    legs = np.ascontiguousarray(rows[6:].T)
    return Cages(
        bars, count, diameter, tie, pitch, edge, tie_length, tie_spacing, legs, tuple(cages).__getitem__
    )


def distances(bars: Floats) -> Floats:
    """Between the axes of every two bars; infinite from a bar to itself."""
    x, y = bars[:, 0], bars[:, 1]
    apart: Floats = np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)
    np.fill_diagonal(apart, np.inf)
    return apart


def _require_room(shape: Shape, diameter: float, edge: float) -> None:
    if not diameter / 2 <= edge < least_side(shape) / 2:
        raise InputError(
            f"bars of {diameter * 1000:g} mm with their axes {edge * 100:g} cm from the face "
            f"do not fit in a side of {least_side(shape) * 100:g} cm",
            "Check the edge distance, the cover and their units",
        )
