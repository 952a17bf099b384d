"""Equilibrium and stability of a mesh of vertical strips tied by horizontal bars.

The unknowns are the deflections w of the strips at equally spaced stations, where each strip's curvature is
lumped and its section is integrated. Newton's method finds where the total energy is stationary, and the mesh
is stable while the tangent matrix has a Cholesky factor. The matrix is banded: `band[p, d]` is its entry in
row p and column p + d.
"""

import math

from colbridge.mechanics.body import AREA, IXX, PEAK, PLATEAU
from colbridge.mechanics.compiler import inner_kernel, kernel
from colbridge.mechanics.integration import respond
from colbridge.model.arrays import Floats

# Columns of the node table, which has a row for each station and strip, the base first.
FIRST, MOMENT, DEFLECTION, _STRAIN, _KEPT_DEFLECTION, _KEPT_STRAIN, _SHIFT, _LEVER, _STEP = range(9)
NODE_COLUMNS = 9

_TOLERANCE = 1e-9  # change of strain over the strain
_SMALLEST_STEP = 1 / 80
_ITERATIONS = 30

# The strips' common body, each strip's bars, the ties' banded stiffness, the station spacing, and whether the
# base is fixed and the top free. Otherwise both are pinned.
Model = tuple[Floats, Floats, Floats, float, bool]


@inner_kernel
def _curvature(t: Floats, column: int, p: int, strips: int, spacing: float) -> float:
    below = p - strips if p >= strips else p + strips  # a fixed base is a plane of symmetry
    kink: float = 2 * t[p, column] - t[below, column] - t[p + strips, column]
    return kink / (spacing * spacing)


@inner_kernel
def _assemble(model: Model, axial: Floats, load: float, t: Floats, band: Floats) -> None:
    """Fill the tangent matrix, and the unbalanced forces in the step column."""
    body, bars, ties, spacing, cantilever = model
    strips, nodes, width = len(axial), len(t), band.shape[1]
    for p in range(nodes):
        t[p, _STEP] = 0.0
    for p in range(nodes):
        for d in range(width):
            band[p, d] = ties[p, d]
            if p + d < nodes:
                t[p, _STEP] -= ties[p, d] * t[p + d, DEFLECTION]
                if d > 0:
                    t[p + d, _STEP] -= ties[p, d] * t[p, DEFLECTION]
    per_square = 1.0 / (spacing * spacing)
    trace = 1e-9 * body[PEAK] / body[PLATEAU]  # keeps a cracked and yielded section solvable
    for p in range(nodes - strips):
        n, above = load * axial[p % strips], p + strips
        if n <= 0.0:
            continue
        sway = n * per_square * (t[above, DEFLECTION] - t[p, DEFLECTION])
        t[p, _STEP] -= sway
        t[above, _STEP] += sway
        band[p, 0] -= n * per_square
        band[above, 0] -= n * per_square
        band[p, strips] += n * per_square
        if p < strips and not cantilever:
            continue
        r = respond(body, bars[p % strips], t[p, _STRAIN], _curvature(t, DEFLECTION, p, strips, spacing), 0.0)
        axial_stiffness = r[3] + trace * body[AREA]
        t[p, MOMENT], t[p, _SHIFT], t[p, _LEVER] = r[1], (n - r[0]) / axial_stiffness, r[4] / axial_stiffness
        excess = (r[1] + r[4] * t[p, _SHIFT] - load * t[p, FIRST]) * per_square
        stiffness = (r[6] + trace * body[IXX] - r[4] * t[p, _LEVER]) * per_square * per_square
        t[above, _STEP] += excess
        if p < strips:
            band[above, 0] += 2 * stiffness
            continue
        below = p - strips
        t[below, _STEP] += excess
        t[p, _STEP] -= 2 * excess
        band[below, 0] += stiffness
        band[p, 0] += 4 * stiffness
        band[above, 0] += stiffness
        band[below, strips] -= 2 * stiffness
        band[p, strips] -= 2 * stiffness
        band[below, 2 * strips] += stiffness


@inner_kernel
def _solve(t: Floats, band: Floats, first: int, end: int) -> bool:
    """Turn the forces on the free nodes into their steps; False if the matrix is not positive definite."""
    width = band.shape[1]
    for p in range(first, end):
        if not band[p, 0] > 0.0:
            return False
        reach = min(width, end - p)
        for d in range(1, reach):
            factor = band[p, d] / band[p, 0]
            t[p + d, _STEP] -= factor * t[p, _STEP]
            for k in range(d, reach):
                band[p + d, k - d] -= factor * band[p, k]
    for p in range(len(t) - 1, -1, -1):
        if first <= p < end:
            for d in range(1, min(width, end - p)):
                t[p, _STEP] -= band[p, d] * t[p + d, _STEP]
            t[p, _STEP] /= band[p, 0]
        else:
            t[p, _STEP] = 0.0
    return True


@inner_kernel
def _converge(model: Model, axial: Floats, load: float, t: Floats, band: Floats) -> bool:
    body, _, _, spacing, cantilever = model
    strips, nodes = len(axial), len(t)
    radius = math.sqrt(body[IXX] / body[AREA])
    for _ in range(_ITERATIONS):
        _assemble(model, axial, load, t, band)
        if not _solve(t, band, strips, nodes if cantilever else nodes - strips):
            return False
        change = size = 0.0
        for p in range(nodes - strips):
            if axial[p % strips] > 0.0 and (cantilever or p >= strips):
                bend = _curvature(t, _STEP, p, strips, spacing)
                shift = t[p, _SHIFT] - t[p, _LEVER] * bend
                t[p, _STRAIN] += shift
                change += abs(shift) + radius * abs(bend)
                size += abs(t[p, _STRAIN]) + radius * abs(_curvature(t, DEFLECTION, p, strips, spacing))
        for p in range(nodes):
            t[p, DEFLECTION] += t[p, _STEP]
        if not size + change < math.inf:
            return False
        if change <= _TOLERANCE * size:
            return True
    return False


@kernel
def solve_mesh(model: Model, axial: Floats, t: Floats, band: Floats) -> bool:
    """Fill the moments and deflections from the first-order moments; False without a stable equilibrium.

    The whole load is tried at once, and approached in ever smaller steps where that fails. A strip that is
    not compressed is left out, with its stiffness.
    """
    for p in range(len(t)):
        t[p, _KEPT_DEFLECTION] = t[p, _KEPT_STRAIN] = 0.0
        t[p, MOMENT] = t[p, FIRST]
    carried, step = 0.0, 1.0
    while carried < 1.0:
        load = min(1.0, carried + step)
        for p in range(len(t)):
            t[p, DEFLECTION], t[p, _STRAIN] = t[p, _KEPT_DEFLECTION], t[p, _KEPT_STRAIN]
        if _converge(model, axial, load, t, band):
            carried = load
            for p in range(len(t)):
                t[p, _KEPT_DEFLECTION], t[p, _KEPT_STRAIN] = t[p, DEFLECTION], t[p, _STRAIN]
        else:
            step = (load - carried) / 2
            if step < _SMALLEST_STEP:
                return False
    return True
