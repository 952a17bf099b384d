"""Simultaneous forces to design for: an envelope becomes its corners."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from colbridge.designer.axes import turned
from colbridge.model.arrays import Bools, Floats, Ints, Strings
from colbridge.model.forces import Forces

BASE, MIDDLE, TOP = range(3)
SECTIONS = ("base", "middle", "top")


@dataclass(frozen=True, eq=False)
class Loads:
    """A row for each set of forces. `moments` is (row, section, direction) and `shear` (row, direction).

    `corner` marks the corners of an envelope, which stand for every set of forces between them.
    """

    names: Strings
    n: Floats
    moments: Floats
    shear: Floats
    corner: Bools

    def __len__(self) -> int:
        return len(self.n)

    def take(self, rows: Ints | Bools) -> "Loads":
        return Loads(self.names[rows], self.n[rows], self.moments[rows], self.shear[rows], self.corner[rows])

    def times(self, factor: float) -> "Loads":
        if factor == 1:
            return self
        return replace(self, n=self.n * factor, moments=self.moments * factor, shear=self.shear * factor)

    def turned(self, angle: float) -> "Loads":
        """The moments in axes `angle` radians anticlockwise; shear stays along x and y."""
        return replace(self, moments=turned(self.moments, angle)) if angle else self


def simultaneous(forces: Forces, length: float) -> Loads:
    """Fill in unknown mid-height moments and shears over `length`, and expand each envelope."""
    moments = np.stack([forces.mb, forces.mh], axis=2)
    line = (moments[:, BASE] + moments[:, TOP]) / 2
    middle = moments[:, MIDDLE] = np.where(np.isnan(moments[:, MIDDLE]), line, moments[:, MIDDLE])
    given = np.abs(np.stack([forces.vb, forces.vh], axis=1))
    slope = (np.abs(moments[:, TOP] - moments[:, BASE]) + 4 * np.abs(middle - line)) / length
    bounded = forces.bound != ""
    loads = Loads(forces.names, forces.n, moments, np.where(np.isnan(given), slope, given), bounded)
    if not bounded.any():
        return loads
    parts = [loads.take(~bounded)]
    for name in dict.fromkeys(forces.names[bounded].tolist()):
        rows = bounded & (forces.names == name)
        parts.append(_corners(loads.take(rows), given[rows], length))
    columns = zip(*((p.names, p.n, p.moments, p.shear, p.corner) for p in parts), strict=True)
    return Loads(*(np.concatenate(column) for column in columns))


def _corners(bounds: Loads, given_shear: Floats, length: float) -> Loads:
    """Each bound of N with each sense of each moment. One bound at all sections is the worst curvature."""
    low, high = bounds.moments.min(axis=0), bounds.moments.max(axis=0)
    steepest = np.maximum(high[TOP] - low[BASE], high[BASE] - low[TOP]) / length
    shear = np.maximum(bounds.shear.max(axis=0), np.where(np.isnan(given_shear).any(axis=0), steepest, 0.0))
    corners = list(
        product((bounds.n.max(), bounds.n.min()), (high[:, 0], low[:, 0]), (high[:, 1], low[:, 1]))
    )
    return Loads(
        np.repeat(bounds.names[:1], len(corners)),
        np.array([n for n, _, _ in corners]),
        np.array([np.column_stack([mb, mh]) for _, mb, mh in corners]),
        np.tile(shear, (len(corners), 1)),
        np.ones(len(corners), dtype=bool),
    )
