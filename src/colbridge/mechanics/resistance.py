"""Utilisation and moment capacity, exact or by the power law between the two axes."""

import math

from colbridge.mechanics.body import BLOCK_B, BLOCK_DEPTH, BLOCK_H, INTERACTION
from colbridge.mechanics.compiler import inner_kernel
from colbridge.mechanics.equilibrium import TOLERANCE, extreme_fibres, limit_ratio, strain_size
from colbridge.mechanics.integration import integrate
from colbridge.mechanics.surface import exact_reach
from colbridge.model.arrays import Floats

Bracket = tuple[float, float, float, float]  # the newest x and f(x), then the other end's


@inner_kernel
def _next_trial(bracket: Bracket) -> float:
    x, f, other, f_other = bracket
    return x - f * (x - other) / (f - f_other)


@inner_kernel
def _narrowed(bracket: Bracket, trial: float, value: float) -> Bracket:
    """One step of the Illinois method."""
    x, f, other, f_other = bracket
    return (trial, value, x, f) if (value > 0.0) != (f > 0.0) else (trial, value, other, f_other / 2)


@inner_kernel
def _block_forces(body: Floats, bars: Floats, tilt: float, across_b: bool) -> tuple[float, float]:
    """N and M on the limit plane from uniform tension (`tilt` -1) to uniform compression (+1)."""
    kx, ky = (1.0, 0.0) if across_b else (0.0, 1.0)
    e = 2 * tilt * strain_size(body, 0.0, kx, ky)
    kx, ky = kx * (1 - abs(tilt)), ky * (1 - abs(tilt))
    ratio = limit_ratio(body, bars, e, kx, ky)[0]
    e, kx, ky = e / ratio, kx / ratio, ky / ratio
    x, y, _, _ = extreme_fibres(body, kx, ky)
    start = max((e + kx * x + ky * y) * (1 - body[BLOCK_DEPTH]), 1e-12)
    r = integrate(body, bars, e, kx, ky, start, start, body[BLOCK_B] if across_b else body[BLOCK_H])
    return r[0], r[1] if across_b else r[2]


@inner_kernel
def _axis_capacity(body: Floats, bars: Floats, n: float, moment: float, across_b: bool) -> float:
    if body[BLOCK_DEPTH] == 0.0:
        sign = math.copysign(1.0, moment)
        return exact_reach(body, bars, n, 0.0, sign if across_b else 0.0, 0.0 if across_b else sign)
    tension, squash = (
        _block_forces(body, bars, -1.0, across_b)[0],
        _block_forces(body, bars, 1.0, across_b)[0],
    )
    if tension < n < squash:
        bracket = (1.0, squash - n, -1.0, tension - n)
        for _ in range(200):
            tilt = _next_trial(bracket)
            force, capacity = _block_forces(body, bars, tilt, across_b)
            if abs(force - n) <= 0.01 * TOLERANCE * (squash - tension):
                return capacity
            # A deducted bar makes N jump as the block's edge passes it: settle for the side that was reached.
            if abs(bracket[0] - bracket[2]) < 1e-12:
                return capacity
            bracket = _narrowed(bracket, tilt, force - n)
    return 0.0


@inner_kernel
def axial_capacity(body: Floats, bars: Floats, sign: float) -> float:
    """Size of the largest centred compression (`sign` +1) or tension (-1)."""
    if body[BLOCK_DEPTH] == 0.0:
        return exact_reach(body, bars, 0.0, sign, 0.0, 0.0)
    return abs(_block_forces(body, bars, sign, body[BLOCK_B] <= body[BLOCK_H])[0])


@inner_kernel
def moment_reach(body: Floats, bars: Floats, n: float, mb: float, mh: float) -> float:
    """The multiple of (mb, mh) that is resisted with n, which must be within the axial capacities."""
    power = body[INTERACTION]
    if power == 0.0:
        return exact_reach(body, bars, n, 0.0, mb, mh)
    total = 0.0
    for axis in range(2):
        moment = mb if axis == 0 else mh
        if moment != 0.0:
            total += math.pow(abs(moment) / _axis_capacity(body, bars, n, moment, axis == 0), power)
    return math.pow(total, -1.0 / power)


@inner_kernel
def utilisation(body: Floats, bars: Floats, n: float, mb: float, mh: float) -> float:
    """The number that, dividing the forces, puts them on the resistance surface; infinite if none does."""
    size = abs(n) + abs(mb) + abs(mh)
    if not 0.0 < size < math.inf:
        return 0.0 if size == 0.0 else math.inf
    n, mb, mh = n / size, mb / size, mh / size
    if body[INTERACTION] == 0.0:
        return size / exact_reach(body, bars, 0.0, n, mb, mh)
    axial = axial_capacity(body, bars, math.copysign(1.0, n)) / abs(n)
    if abs(mb) + abs(mh) < 1e-12:
        return size / axial
    pure_bending = moment_reach(body, bars, 0.0, mb, mh)
    if abs(n) < 1e-12:
        return size / pure_bending
    bracket = (axial, axial, 0.0, -pure_bending)
    for _ in range(200):
        trial = _next_trial(bracket)
        excess = trial - moment_reach(body, bars, trial * n, mb, mh)
        bracket = _narrowed(bracket, trial, excess)
        if abs(excess) <= TOLERANCE * trial or abs(trial - bracket[2]) <= TOLERANCE * trial:
            return size / trial
    return size / min(bracket[0], bracket[2])
