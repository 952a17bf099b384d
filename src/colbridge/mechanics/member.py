"""Equilibrium and stability of a slender member that bends in both directions at once.

The second-order moment m of each direction obeys m'' = -N·curvature, and vanishes at a pinned or free end.
Numerov's scheme (fourth order) turns that into a block-tridiagonal system, solved by Newton's method together
with each station's strain plane. The member is stable while every pivot of that system is positive definite.
"""

import math

import numpy as np

from colbridge.mechanics.compiler import inner_kernel, kernel
from colbridge.mechanics.equilibrium import force_size, solve_tangent
from colbridge.mechanics.integration import respond
from colbridge.model.arrays import Floats

# Columns of the station table, whose rows run from the base to the top at equal spacing.
FIRST_B, FIRST_H, SECOND_B, SECOND_H, _E, _KX, _KY = range(7)
_KEPT = 7  # the five state columns again, at the last load step that converged
_DE, _DX, _DY, _EB, _EH, _BB, _BH, _HH, _W11, _W12, _W22, _P11, _P12, _P22 = range(12, 26)
_Q1, _Q2, _Y1, _Y2 = range(26, 30)

_TOLERANCE = 1e-7
_SMALLEST_STEP = 1 / 40

Member = tuple[float, float, bool]  # length for Mb, length for Mh, and whether it is a cantilever


def station_table(intervals: int) -> Floats:
    return np.zeros((intervals + 1, _Y2 + 1))


@inner_kernel
def _linearise(body: Floats, bars: Floats, n: float, mb: float, mh: float, row: Floats) -> float:
    """Store a station's unbalanced strains and its flexibility; return its relative residual."""
    r = respond(body, bars, row[_E], row[_KX], row[_KY])
    row[_DE], row[_DX], row[_DY] = solve_tangent(body, r, n - r[0], mb - r[1], mh - r[2])
    row[_EB], row[_BB], row[_BH] = solve_tangent(body, r, 0.0, 1.0, 0.0)
    row[_EH], _, row[_HH] = solve_tangent(body, r, 0.0, 0.0, 1.0)
    return force_size(body, n - r[0], mb - r[1], mh - r[2]) / force_size(body, n, mb, mh)


@inner_kernel
def _newton_step(n: float, member: Member, t: Floats) -> bool:
    """Move every station to the linearised equilibrium; False, with nothing moved, if that is unstable.

    With z = m/length, which keeps the blocks symmetric, Numerov's variable is y = A·z + q and the scheme is
    y[i-1] + 10·y[i] + y[i+1] = 12·z[i]. W is the inverse of A, and P that of the pivot.
    """
    length_b, length_h, cantilever = member
    last = len(t) - 1
    weight = n / (12.0 * last * last)
    p11 = p12 = p22 = y1 = y2 = 0.0
    for i in range(last + 1):
        # The curvature that the station would have with no second-order moment, by its tangent.
        q1 = (
            weight
            * length_b
            * (t[i, _KX] + t[i, _DX] - t[i, _BB] * t[i, SECOND_B] - t[i, _BH] * t[i, SECOND_H])
        )
        q2 = (
            weight
            * length_h
            * (t[i, _KY] + t[i, _DY] - t[i, _BH] * t[i, SECOND_B] - t[i, _HH] * t[i, SECOND_H])
        )
        if i == last or (i == 0 and not cantilever):
            t[i, _P11] = t[i, _P12] = t[i, _P22] = t[i, _W11] = t[i, _W12] = t[i, _W22] = 0.0
            t[i, _Y1], t[i, _Y2], y1, y2 = q1, q2, q1, q2
            continue
        a11 = 1.0 + weight * length_b * length_b * t[i, _BB]
        a12 = weight * length_b * length_h * t[i, _BH]
        a22 = 1.0 + weight * length_h * length_h * t[i, _HH]
        determinant = a11 * a22 - a12 * a12
        w11, w12, w22 = a22 / determinant, -a12 / determinant, a11 / determinant
        half = 0.5 if i == 0 else 1.0  # a fixed base is a plane of symmetry
        d11, d12, d22 = half * (12 * w11 - 10) - p11, half * 12 * w12 - p12, half * (12 * w22 - 10) - p22
        determinant = d11 * d22 - d12 * d12
        if not (d11 > 0.0 and determinant > 0.0):
            return False
        p11, p12, p22 = d22 / determinant, -d12 / determinant, d11 / determinant
        y1, y2 = y1 + half * 12 * (w11 * q1 + w12 * q2), y2 + half * 12 * (w12 * q1 + w22 * q2)
        y1, y2 = p11 * y1 + p12 * y2, p12 * y1 + p22 * y2
        t[i, _P11], t[i, _P12], t[i, _P22], t[i, _Y1], t[i, _Y2] = p11, p12, p22, y1, y2
        t[i, _W11], t[i, _W12], t[i, _W22], t[i, _Q1], t[i, _Q2] = w11, w12, w22, q1, q2
    for i in range(last, -1, -1):
        y1, y2 = (
            t[i, _Y1] + t[i, _P11] * y1 + t[i, _P12] * y2,
            t[i, _Y2] + t[i, _P12] * y1 + t[i, _P22] * y2,
        )
        z1, z2 = y1 - t[i, _Q1], y2 - t[i, _Q2]
        db = length_b * (t[i, _W11] * z1 + t[i, _W12] * z2) - t[i, SECOND_B]
        dh = length_h * (t[i, _W12] * z1 + t[i, _W22] * z2) - t[i, SECOND_H]
        t[i, SECOND_B] += db
        t[i, SECOND_H] += dh
        t[i, _E] += t[i, _DE] + t[i, _EB] * db + t[i, _EH] * dh
        t[i, _KX] += t[i, _DX] + t[i, _BB] * db + t[i, _BH] * dh
        t[i, _KY] += t[i, _DY] + t[i, _BH] * db + t[i, _HH] * dh
    return True


@inner_kernel
def deflect(bodies: Floats, bars: Floats, sections: int, n: float, member: Member, t: Floats) -> bool:
    """Fill the second-order moments from the first-order ones; False if there is no stable equilibrium.

    `bodies` and `bars` hold `sections` sections end to end: one for all stations, or one for each.
    The whole load is tried at once, and approached in ever smaller steps where that fails.
    """
    body_size, bar_count = len(bodies) // sections, len(bars) // sections
    for i in range(len(t)):
        for j in range(5):
            t[i, _KEPT + j] = 0.0
    carried, step = 0.0, 1.0
    while carried < 1.0:
        load = min(1.0, carried + step)
        for i in range(len(t)):
            for j in range(5):
                t[i, SECOND_B + j] = t[i, _KEPT + j]
        converged = False
        for iteration in range(25):
            residual = 0.0
            for i in range(len(t)):
                own = i if sections > 1 else 0
                residual += _linearise(
                    bodies[own * body_size : (own + 1) * body_size],
                    bars[own * bar_count : (own + 1) * bar_count],
                    load * n,
                    load * t[i, FIRST_B] + t[i, SECOND_B],
                    load * t[i, FIRST_H] + t[i, SECOND_H],
                    t[i],
                )
            if not (math.isfinite(residual) and _newton_step(load * n, member, t)):
                break
            if iteration > 0 and residual <= _TOLERANCE * len(t):
                converged = True
                break
        if converged:
            carried = load
            for i in range(len(t)):
                for j in range(5):
                    t[i, _KEPT + j] = t[i, SECOND_B + j]
        else:
            step = (load - carried) / 2
            if step < _SMALLEST_STEP / 2:
                return False
    return True


@kernel
def solve_member(
    bodies: Floats, bars: Floats, sections: int, n: float, member: Member, table: Floats
) -> bool:
    """`deflect`, for a member of any varying section under any first-order moments."""
    return deflect(bodies, bars, sections, n, member, table)
