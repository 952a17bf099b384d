"""The strain plane that carries given forces, and how near that plane is to the limit strains."""

import math

from colbridge.mechanics.body import (
    AREA,
    CRUSHING,
    EDGES,
    IXX,
    IXY,
    IYY,
    PEAK,
    PLATEAU,
    RADIUS,
    STRETCH_LIMIT,
)
from colbridge.mechanics.compiler import inner_kernel
from colbridge.mechanics.integration import Response, respond
from colbridge.model.arrays import Floats

Triple = tuple[float, float, float]

TOLERANCE = 1e-8  # residual force over the force carried
_RUNAWAY_STRAIN = 1.0


@inner_kernel
def solve_tangent(body: Floats, r: Response, n: float, mb: float, mh: float) -> Triple:
    """The change of plane that the tangent gives for a change of forces.

    A trace of the uncracked stiffness keeps a cracked and yielded section solvable. It steers the iteration
    only: residuals come from the true law.
    """
    trace = 1e-9 * body[PEAK] / body[PLATEAU]
    first = 1.0 / (r[3] + trace * body[AREA])
    l1, l2 = r[4] * first, r[5] * first
    second = 1.0 / (r[6] + trace * body[IXX] - l1 * r[4])
    coupling = r[7] + trace * body[IXY] - l1 * r[5]
    l3 = coupling * second
    yb = mb - l1 * n
    ky = (mh - l2 * n - l3 * yb) / (r[8] + trace * body[IYY] - l2 * r[5] - l3 * coupling)
    kx = yb * second - l3 * ky
    return n * first - l1 * kx - l2 * ky, kx, ky


@inner_kernel
def strain_size(body: Floats, e: float, kx: float, ky: float) -> float:
    """Root mean square of the strain over the section."""
    return math.sqrt(
        e * e + (kx * kx * body[IXX] + 2 * kx * ky * body[IXY] + ky * ky * body[IYY]) / body[AREA]
    )


@inner_kernel
def force_size(body: Floats, n: float, mb: float, mh: float) -> float:
    """One size for a force and its moments, each moment over the radius of gyration."""
    bending = mb * mb * body[IYY] - 2 * mb * mh * body[IXY] + mh * mh * body[IXX]
    return math.sqrt(n * n + bending * body[AREA] / (body[IXX] * body[IYY] - body[IXY] * body[IXY]))


@inner_kernel
def extreme_fibres(body: Floats, kx: float, ky: float) -> tuple[float, float, float, float]:
    """x and y of the most compressed point of the concrete, then of the least."""
    if body[RADIUS] > 0.0:
        k = math.sqrt(kx * kx + ky * ky)
        x, y = (body[RADIUS] * kx / k, body[RADIUS] * ky / k) if k > 1e-100 else (0.0, 0.0)
        return x, y, -x, -y
    top = bottom = EDGES
    high, low = -math.inf, math.inf
    for i in range(EDGES, len(body), 4):
        strain = kx * body[i] + ky * body[i + 1]
        if strain > high:
            top, high = i, strain
        if strain < low:
            bottom, low = i, strain
    return body[top], body[top + 1], body[bottom], body[bottom + 1]


@inner_kernel
def limit_ratio(body: Floats, bars: Floats, e: float, kx: float, ky: float) -> Triple:
    """The plane over the limit plane in proportion to it, and the x and y of the point that decides.

    The limits are crushing of the extreme fibre, the plateau strain at an inner fibre, and a bar's stretch.
    """
    x, y, low_x, low_y = extreme_fibres(body, kx, ky)
    ratio = (e + kx * x + ky * y) / body[CRUSHING]
    if e + kx * low_x + ky * low_y > 0.0:
        share = body[PLATEAU] / body[CRUSHING]
        x, y = low_x + share * (x - low_x), low_y + share * (y - low_y)
        return (e + kx * x + ky * y) / body[PLATEAU], x, y
    per_stretch = -1.0 / body[STRETCH_LIMIT]
    for i in range(len(bars)):
        stretched = (e + kx * bars[i, 0] + ky * bars[i, 1]) * per_stretch
        if stretched > ratio:
            ratio, x, y = stretched, bars[i, 0], bars[i, 1]
    return ratio, x, y


@inner_kernel
def equilibrium(
    body: Floats, bars: Floats, n: float, mb: float, mh: float
) -> tuple[bool, float, float, float]:
    """Whether a plane carries the forces, whatever the limit strains, and that plane.

    Stress never falls with strain, so the plane minimises a convex energy. Newton steps that stop short of
    where the energy turns uphill therefore converge from anywhere.
    """
    allowed = TOLERANCE * force_size(body, n, mb, mh)
    e = kx = ky = de = dx = dy = step = descent = 0.0
    for _ in range(300):
        r = respond(body, bars, e + step * de, kx + step * dx, ky + step * dy)
        rn, rb, rh = n - r[0], mb - r[1], mh - r[2]
        if force_size(body, rn, rb, rh) <= allowed:
            return True, e + step * de, kx + step * dx, ky + step * dy
        slope = rn * de + rb * dx + rh * dy
        if slope < -0.1 * descent:
            step *= max(0.2, min(0.8, descent / (descent - slope)))
            continue
        e, kx, ky = e + step * de, kx + step * dx, ky + step * dy
        size = strain_size(body, e, kx, ky)
        if not size < _RUNAWAY_STRAIN:
            break
        de, dx, dy = solve_tangent(body, r, rn, rb, rh)
        descent = rn * de + rb * dx + rh * dy
        if descent < 0.0:  # deducted bars can leave the tangent indefinite
            de, dx, dy, descent = -de, -dx, -dy, -descent
        step = min(1.0, max(size, body[PLATEAU]) / strain_size(body, de, dx, dy))
    return False, e, kx, ky
