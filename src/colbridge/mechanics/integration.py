"""Forces and tangent of a section under the strain plane e + kx·x + ky·y.

Concrete is integrated along the outline's edges by Green's theorem, in axes u (up the strain gradient) and v.
"""

import math
from typing import Any

import numpy as np

from colbridge.mechanics.body import DEDUCT, EDGES, EXPONENT, MODULUS, PEAK, PLATEAU, RADIUS, YIELD
from colbridge.mechanics.compiler import inner_kernel, summing_kernel
from colbridge.model.arrays import Floats

# N, Mb, Mh, then the upper triangle of their derivatives by e, kx and ky.
Response = tuple[float, float, float, float, float, float, float, float, float]


def _gauss(points: int, *, clustered: bool) -> Floats:
    """Positions on 0..1 and weights. Clustered ones (t = s²) tame a fractional power that vanishes at 0."""
    roots, weights = np.polynomial.legendre.leggauss(points)
    s, weights = (roots + 1) / 2, weights / 2
    return np.column_stack([s * s, 2 * s * weights] if clustered else [s, weights])


_RULES = np.vstack([_gauss(3, clustered=False), _gauss(5, clustered=True), _gauss(12, clustered=True)])
_QUADRATIC, _FRACTIONAL, _ARC, _END = 0, 3, 8, 20


@inner_kernel
def _rising_stress(strain: float, full: float, peak: float, exponent: float) -> tuple[float, float]:
    """Stress and tangent modulus on the parabola."""
    rest = max(1.0 - strain / full, 0.0)
    power = rest if exponent == 2.0 else math.pow(rest, exponent - 1.0)
    return peak * (1.0 - power * rest), peak * exponent * power / full


@inner_kernel
def _polygon(
    body: Floats, e: float, k: float, c: float, s: float, start: float, full: float, peak: float
) -> Response:
    exponent = body[EXPONENT]
    first, last = (_QUADRATIC, _FRACTIONAL) if exponent == 2.0 else (_FRACTIONAL, _ARC)
    n = mu = mv = t = tu = tv = tuu = tuv = tvv = 0.0
    for i in range(EDGES, len(body), 4):
        u0, u1 = c * body[i] + s * body[i + 1], c * body[i + 2] + s * body[i + 3]
        v0, v1 = c * body[i + 1] - s * body[i], c * body[i + 3] - s * body[i + 2]
        sense = 1.0
        if u0 < u1:  # walk every edge down the gradient
            u0, u1, v0, v1, sense = u1, u0, v1, v0, -1.0
        high, low = e + k * u0, e + k * u1
        if u0 == u1 or high < start:
            continue
        du, dv = u1 - u0, v1 - v0
        flat = 0.0 if high <= full else (1.0 if low >= full else (high - full) / (high - low))
        end = 1.0 if low >= start else (high - start) / (high - low)
        if flat > 0.0:
            ub, vb = u0 + flat * du, v0 + flat * dv
            force = -sense * flat * du * peak
            n += force * (v0 + vb) / 2
            mu += force * (u0 * (2 * v0 + vb) + ub * (v0 + 2 * vb)) / 6
            mv += force * (v0 * v0 + v0 * vb + vb * vb) / 6
        if end > flat:
            for g in range(first, last):
                along = flat + (end - flat) * _RULES[g, 0]
                u, v = u0 + along * du, v0 + along * dv
                stress, modulus = _rising_stress(e + k * u, full, peak, exponent)
                strip = -sense * (end - flat) * du * _RULES[g, 1] * v
                force, stiffness = stress * strip, modulus * strip
                n, mu, mv = n + force, mu + force * u, mv + force * v / 2
                t, tu, tv = t + stiffness, tu + stiffness * u, tv + stiffness * v / 2
                tuu, tuv, tvv = (
                    tuu + stiffness * u * u,
                    tuv + stiffness * u * v / 2,
                    tvv + stiffness * v * v / 3,
                )
    return n, mu, mv, t, tu, tv, tuu, tuv, tvv


@inner_kernel
def _arc_to(strain: float, e: float, spread: float) -> float:
    """Angle from a circle's most compressed point to where the strain falls to `strain`."""
    if e - spread >= strain:
        return math.pi
    return 0.0 if e + spread <= strain else math.acos(max(-1.0, min(1.0, (strain - e) / spread)))


@inner_kernel
def _circle(body: Floats, e: float, k: float, start: float, full: float, peak: float) -> Response:
    radius = body[RADIUS]
    flat, end = _arc_to(full, e, k * radius), _arc_to(start, e, k * radius)
    n = peak * radius * radius * (flat - math.sin(flat) * math.cos(flat))
    half_chord = radius * math.sin(flat)
    mu = peak * half_chord * half_chord * half_chord * 2 / 3
    t = tu = tuu = tvv = 0.0
    if end > flat:
        for g in range(_ARC, _END):
            angle = flat + (end - flat) * _RULES[g, 0]
            u, v = radius * math.cos(angle), radius * math.sin(angle)
            stress, modulus = _rising_stress(e + k * u, full, peak, body[EXPONENT])
            strip = 2 * v * v * (end - flat) * _RULES[g, 1]
            n, mu = n + stress * strip, mu + stress * strip * u
            stiffness = modulus * strip
            t, tu, tuu, tvv = (
                t + stiffness,
                tu + stiffness * u,
                tuu + stiffness * u * u,
                tvv + stiffness * v * v / 3,
            )
    return n, mu, 0.0, t, tu, 0.0, tuu, 0.0, tvv


@summing_kernel
def _with_fibre(r: Response, x: float, y: float, force: float, stiffness: float) -> Response:
    along_x, along_y = stiffness * x, stiffness * y
    return (
        r[0] + force,
        r[1] + force * x,
        r[2] + force * y,
        r[3] + stiffness,
        r[4] + along_x,
        r[5] + along_y,
        r[6] + along_x * x,
        r[7] + along_x * y,
        r[8] + along_y * y,
    )


@summing_kernel
def _with_bars(
    r: Response, bars: Floats, e: float, kx: float, ky: float, strength: float, elastic: float
) -> Response:
    values: Any = bars.flat  # with a stride that the compiler knows, it takes several bars at a time
    for i in range(len(bars)):
        x, y, area = values[3 * i], values[3 * i + 1], values[3 * i + 2] ** 2 * (math.pi / 4)
        stress = elastic * (e + kx * x + ky * y)
        modulus = elastic if abs(stress) < strength else 0.0
        stress = stress if abs(stress) < strength else math.copysign(strength, stress)
        r = _with_fibre(r, x, y, stress * area, modulus * area)
    return r


@inner_kernel
def integrate(
    body: Floats, bars: Floats, e: float, kx: float, ky: float, start: float, full: float, peak: float
) -> Response:
    """The response when stress rises from the strain `start` to `peak` at `full`; a block if equal."""
    k = math.sqrt(kx * kx + ky * ky)
    c, s = (kx / k, ky / k) if k > 1e-100 else (1.0, 0.0)
    if body[RADIUS] > 0.0:
        n, mu, mv, t, tu, tv, tuu, tuv, tvv = _circle(body, e, k, start, full, peak)
    else:
        n, mu, mv, t, tu, tv, tuu, tuv, tvv = _polygon(body, e, k, c, s, start, full, peak)
    mb, mh, tx, ty = c * mu - s * mv, s * mu + c * mv, c * tu - s * tv, s * tu + c * tv
    txx = c * c * tuu - 2 * c * s * tuv + s * s * tvv
    txy = c * s * (tuu - tvv) + (c * c - s * s) * tuv
    tyy = tuu + tvv - txx
    concrete = n, mb, mh, t, tx, ty, txx, txy, tyy
    for i in range(len(bars) if body[DEDUCT] > 0.0 else 0):
        x, y, area = bars[i, 0], bars[i, 1], bars[i, 2] * bars[i, 2] * (math.pi / 4)
        strain = e + kx * x + ky * y
        if strain >= start:
            lost, softer = (
                (peak, 0.0) if strain >= full else _rising_stress(strain, full, peak, body[EXPONENT])
            )
            concrete = _with_fibre(concrete, x, y, -lost * area, -softer * area)
    return _with_bars(concrete, bars, e, kx, ky, body[YIELD], body[MODULUS])


@inner_kernel
def respond(body: Floats, bars: Floats, e: float, kx: float, ky: float) -> Response:
    """The response under the body's own law."""
    return integrate(body, bars, e, kx, ky, 0.0, body[PLATEAU], body[PEAK])
