"""Where a ray of forces leaves the exact resistance surface."""

import math

from colbridge.mechanics.body import AREA, IXX, IXY, IYY, PEAK, YIELD
from colbridge.mechanics.compiler import inner_kernel
from colbridge.mechanics.equilibrium import (
    TOLERANCE,
    Triple,
    equilibrium,
    force_size,
    limit_ratio,
    solve_tangent,
    strain_size,
)
from colbridge.mechanics.integration import respond
from colbridge.model.arrays import Floats


@inner_kernel
def steel_force(body: Floats, bars: Floats) -> float:
    total = 0.0
    for i in range(len(bars)):
        total += bars[i, 2] * bars[i, 2]
    return float(total * (math.pi / 4) * body[YIELD])


@inner_kernel
def _first_guess(body: Floats, bars: Floats, fixed: float, n: float, mb: float, mh: float) -> Triple:
    """The elastic plane, with the neutral axis moved to about where cracking puts it."""
    determinant = body[IXX] * body[IYY] - body[IXY] * body[IXY]
    kx, ky = (body[IYY] * mb - body[IXY] * mh) / determinant, (body[IXX] * mh - body[IXY] * mb) / determinant
    bending = strain_size(body, 0.0, kx, ky)
    if n != 0.0:
        return (1.2 if n > 0.0 else 0.6) * n / body[AREA] - 0.8 * bending, kx, ky
    steel = steel_force(body, bars)
    share = (fixed + steel) / (body[PEAK] * body[AREA] + 2 * steel)
    return bending * (3.9 * share - 1.6 + 0.25 * max(share - 0.8, 0.0) / max(1.0 - share, 0.01)), kx, ky


@inner_kernel
def _by_newton(body: Floats, bars: Floats, fixed: float, n: float, mb: float, mh: float) -> float:
    """Newton's method over the limit planes; -1 unless the residual vanishes on the ray's own side."""
    e, kx, ky = _first_guess(body, bars, fixed, n, mb, mh)
    unit = force_size(body, n, mb, mh)
    de = dx = dy = step = 0.0
    last_error = math.inf
    for _ in range(40):
        te, tx, ty = e + step * de, kx + step * dx, ky + step * dy
        ratio, x, y = limit_ratio(body, bars, te, tx, ty)
        if not ratio > 0.0:
            break
        te, tx, ty = te / ratio, tx / ratio, ty / ratio
        r = respond(body, bars, te, tx, ty)
        size = force_size(body, r[0] - fixed, r[1], r[2])
        reach = size / unit
        residual = force_size(body, r[0] - fixed - reach * n, r[1] - reach * mb, r[2] - reach * mh)
        if residual <= TOLERANCE * size:
            return reach
        error = residual / size
        if error >= last_error and step > 1e-3 * strain_size(body, e, kx, ky) / strain_size(body, de, dx, dy):
            step *= 0.4
            continue
        e, kx, ky, last_error = te, tx, ty, error
        ae, ax, ay = solve_tangent(body, r, n, mb, mh)
        be, bx, by = solve_tangent(body, r, fixed - r[0], -r[1], -r[2])
        reach = -(be + bx * x + by * y) / (ae + ax * x + ay * y)  # keeps the deciding point at its limit
        de, dx, dy = be + reach * ae, bx + reach * ax, by + reach * ay
        step = min(1.0, 0.7 * strain_size(body, e, kx, ky) / strain_size(body, de, dx, dy))
    return -1.0


@inner_kernel
def _by_bisection(body: Floats, bars: Floats, fixed: float, n: float, mb: float, mh: float) -> float:
    """The farthest forces found to be in equilibrium within the limit strains, so never an overestimate."""
    squash = body[PEAK] * body[AREA] + steel_force(body, bars)
    inside, outside = 0.0, 8 * squash / force_size(body, n, mb, mh)
    for _ in range(48):
        trial = (inside + outside) / 2
        found, e, kx, ky = equilibrium(body, bars, fixed + trial * n, trial * mb, trial * mh)
        if found and limit_ratio(body, bars, e, kx, ky)[0] <= 1.0:
            inside = trial
        else:
            outside = trial
        if outside - inside <= TOLERANCE * inside:
            break
    return inside


@inner_kernel
def exact_reach(body: Floats, bars: Floats, fixed: float, n: float, mb: float, mh: float) -> float:
    """The multiple of (n, mb, mh) that, added to the axial force `fixed`, lies on the surface.

    `fixed` alone must be resisted, and the ray must not be zero.
    """
    reach = _by_newton(body, bars, fixed, n, mb, mh)
    return reach if reach >= 0.0 else _by_bisection(body, bars, fixed, n, mb, mh)
