"""The bar-mesh model of one lamina: nonlinear vertical strips, tied by elastic horizontal bars.

A horizontal bar is a beam through the strips' middles, pinned at a held edge, so its deflection is a natural
cubic spline. It carries the plate's transverse bending, and all of its twisting. Poisson's ratio is zero.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from colbridge.mechanics.mesh_solver import DEFLECTION, FIRST, MOMENT, NODE_COLUMNS, solve_mesh
from colbridge.model.arrays import Floats

_FEWEST_LINES = 4
_FEWEST_INTERVALS, _MOST_INTERVALS, _INTERVALS_A_WAVE = 16, 64, 8


@dataclass(frozen=True)
class Deflected:
    """A stable equilibrium. `moments` and `deflections` have a row a station and a column a strip.

    `bending` is the largest transverse moment, and `transverse` the largest with the twisting moment added,
    both per unit height.
    """

    moments: Floats
    deflections: Floats
    bending: float
    transverse: float


@dataclass(frozen=True)
class Mesh:
    """A lamina of equal strips, pinned at base and top, or fixed at the base and free at the top.

    `bending` is the transverse stiffness per unit height, E·t³/12 if elastic, and `twisting` is G·t³/6.
    """

    width: float
    height: float
    strips: int
    held: tuple[bool, bool]
    bending: float
    twisting: float
    cantilever: bool = False
    refinement: int = 1

    @property
    def waves(self) -> int:
        """The most half-waves up the height that the lamina may buckle in."""
        return min(math.ceil(self.height / self.width), _MOST_INTERVALS // 4) if all(self.held) else 1

    @cached_property
    def stations(self) -> Floats:
        """Heights, as shares of the whole."""
        intervals = min(max(_FEWEST_INTERVALS, _INTERVALS_A_WAVE * self.waves), _MOST_INTERVALS)
        return np.linspace(0.0, 1.0, intervals * self.refinement + 1)

    def deflect(self, body: Floats, bars: Floats, axial: Floats, first: Floats) -> Deflected | None:
        """The equilibrium under each strip's force and first-order moments, or None if none is stable.

        `body` is one strip's concrete, bending across x; `bars` has each strip's rows of x, y and diameter.
        """
        split, ties = self._split, self._ties
        if split > 1:
            bars, axial, first = bars.repeat(split, 0), axial.repeat(split), first.repeat(split, 1)
        table = np.zeros((first.size, NODE_COLUMNS))
        table[:, FIRST] = first.ravel()
        if axial.max() > 0:
            model = (body, bars, ties, self._spacing, self.cantilever)
            if not solve_mesh(model, axial, table, np.empty_like(ties)):
                return None
        w, moments = table[:, DEFLECTION].reshape(first.shape), table[:, MOMENT].reshape(first.shape)
        _, _, slopes, curvatures = self._spline
        bending = np.abs(w @ curvatures.T) * self.bending
        twisting = np.abs(np.diff(w, axis=0) @ slopes.T) * (self.twisting / self._spacing)
        together = np.maximum(bending[1:], bending[:-1]) + twisting
        if split > 1:
            w, moments = (each.reshape(len(w), -1, split).mean(axis=2) for each in (w, moments))
        return Deflected(moments, w, float(bending.max()), float(together.max()))

    @property
    def _split(self) -> int:
        """Vertical lines to a strip; each is a copy of the whole strip, with the ties stiffened to match."""
        return math.ceil(_FEWEST_LINES / self.strips) * self.refinement

    @property
    def _spacing(self) -> float:
        return self.height / (len(self.stations) - 1)

    @cached_property
    def _spline(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Matrices on the lines' deflections: ∫w''² and ∫w'² across the width, w' and w'' at the knots."""
        lines = self.strips * self._split
        middles = (np.arange(lines) + 0.5) * self.width / lines
        before, after = self.held
        knots = np.concatenate([[0.0] * before, middles, [self.width] * after])
        values = np.eye(len(knots))[:, int(before) : int(before) + lines]
        gaps = np.diff(knots)[:, None]
        chords = np.diff(values, axis=0) / gaps
        inner = gaps[1:-1, 0] / 6
        flexibility = np.diag((gaps[1:, 0] + gaps[:-1, 0]) / 3) + np.diag(inner, 1) + np.diag(inner, -1)
        kinks = np.diff(chords, axis=0)
        curvatures = np.zeros_like(values)
        curvatures[1:-1] = np.linalg.solve(flexibility, kinks)

        def slope(s: float) -> Floats:
            bent = curvatures[1:] * (3 * s * s - 1) - curvatures[:-1] * (3 * (1 - s) ** 2 - 1)
            return np.asarray(chords + gaps * bent / 6)

        slopes = np.vstack([slope(0.0), slope(1.0)[-1:]])
        twist = knots[0] * np.outer(slopes[0], slopes[0])  # beyond the outer strips a free edge is straight
        twist += (self.width - knots[-1]) * np.outer(slopes[-1], slopes[-1])
        for root, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
            twist += slope((root + 1) / 2).T @ (slope((root + 1) / 2) * gaps * weight / 2)
        return kinks.T @ curvatures[1:-1], twist, slopes, curvatures

    @cached_property
    def _ties(self) -> Floats:
        """The horizontal bars' stiffness per unit height, in the solver's banded form."""
        bend, twist, _, _ = self._spline
        lines, rows = len(bend), len(self.stations)
        twist = twist * (2 * self.twisting / self._spacing**2)
        blocks = np.zeros((rows, lines, 3 * lines + 1))
        blocks[:, :, :lines] = self.bending * bend + 2 * twist
        blocks[[0, -1], :, :lines] /= 2
        blocks[:-1, :, lines : 2 * lines] = -twist
        line = np.arange(lines)[:, None]
        band = blocks[:, line, line + np.arange(2 * lines + 1)]
        return np.ascontiguousarray(band.reshape(rows * lines, -1) * self._split)
