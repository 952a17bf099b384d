"""A section's principal axes and its symmetry about them."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
import shapely.affinity

from colbridge.model.arrays import Bools, Floats
from colbridge.model.shape import Shape

_SAME_PLACE = 2e-4  # m; what a file's rounding leaves of a symmetric section


@dataclass(frozen=True, eq=False)
class Axes:
    """`shape` is the section in its principal axes, which lie `angle` radians from x and y."""

    angle: float
    shape: Shape
    depth: Floats
    gyration: Floats
    symmetric: bool


def turned(vectors: Floats, angle: float) -> Floats:
    """A copy with the first two entries of the last axis taken in axes `angle` radians anticlockwise."""
    result = np.array(vectors, dtype=np.float64, order="C")
    if angle:
        c, s = math.cos(angle), math.sin(angle)
        result[..., 0] = c * vectors[..., 0] + s * vectors[..., 1]
        result[..., 1] = c * vectors[..., 1] - s * vectors[..., 0]
    return result


@lru_cache(maxsize=1024)
def turned_shape(shape: Shape, angle: float) -> Shape:
    rings = [turned(np.array(ring), angle).tolist() for ring in (shape.outline, *shape.holes)]
    return Shape.polygon(rings[0], rings[1:])


@lru_cache(maxsize=1024)
def principal_axes(shape: Shape) -> Axes:
    xx, yy, xy = shape.inertia
    angle = 0.0
    if abs(xy) > 1e-5 * math.sqrt(xx * yy):
        # Of the two principal directions, b takes the one nearer to x.
        same = abs(xx - yy) <= 1e-7 * xx
        angle = math.pi / 4 if same else math.atan(2 * xy / (xx - yy)) / 2
        shape = turned_shape(shape, angle)
    gyration = np.sqrt(np.array(shape.inertia[:2]) / shape.area)
    return Axes(angle, shape, np.array([shape.b, shape.h]), gyration, _is_doubly_symmetric(shape))


def _is_doubly_symmetric(shape: Shape) -> bool:
    body = shape.geometry
    return all(
        body.symmetric_difference(shapely.affinity.scale(body, x, -x, origin=(0, 0))).area
        <= _SAME_PLACE * body.length / 4
        for x in (1, -1)
    )


def doubly_symmetric(layouts: Floats) -> Bools:
    """Which layouts (rows of bars in principal axes, padded with zeros) mirror about both axes."""
    x, y, size = np.moveaxis(layouts, -1, 0).astype(np.float32, order="C")
    # A sum over the bars of a wave that no mirror leaves alone tells layouts apart without pairing bars.
    waves = [
        (size * np.cos(along_x * sx * x + along_y * sy * y + 1.0)).sum(axis=-1)
        for along_x, along_y in ((7.3, 11.9), (23.7, 5.1), (3.7, 29.3))
        for sx, sy in ((1, 1), (-1, 1), (1, -1))
    ]
    spread = np.ptp(np.reshape(waves, (3, 3, -1)), axis=1).max(axis=0)
    return np.asarray(spread <= 10 * _SAME_PLACE * np.sqrt((size * size).sum(axis=-1)))


def chord(shape: Shape, axis: int, positions: Floats) -> Floats:
    """The width of concrete that a cut square to `axis` meets at each position."""
    reach = shape.b + shape.h
    ends = np.empty((len(positions), 2, 2))
    ends[:, :, axis], ends[:, :, 1 - axis] = positions[:, None], (-reach, reach)
    return np.asarray(shapely.length(shapely.intersection(shapely.linestrings(ends), shape.geometry)))
