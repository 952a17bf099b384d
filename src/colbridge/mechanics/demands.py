"""Verifies a section against a table of demands, some of which depend on the bars' own stiffness.

A POINT is one set of forces. An ELLIPSE is every moment on the ellipse of two half-axes. In both, each moment
may first grow with the member's deflection. A MEMBER is analysed whole, both directions together.
"""

import math

from colbridge.mechanics.body import AREA, PEAK
from colbridge.mechanics.compiler import inner_kernel, kernel
from colbridge.mechanics.equilibrium import equilibrium
from colbridge.mechanics.member import FIRST_B, FIRST_H, SECOND_B, SECOND_H, deflect
from colbridge.mechanics.resistance import utilisation
from colbridge.mechanics.surface import exact_reach, steel_force
from colbridge.model.arrays import Floats, Ints

POINT, ELLIPSE, MEMBER = range(3)
FIXED, BY_SECANT, BY_MEMBER = range(3)

# Columns of a demand. Each pair is for b and for h. A MEMBER's MOMENT is at mid-height.
# TRIM is the share taken off a POINT's moments once grown, which makes it one point of an ellipse.
KIND, AXIAL, MOMENT, GROWTH, FLOOR, BASE, TOP, TRIM, DEMAND_COLUMNS = 0, 1, 2, 4, 6, 8, 10, 12, 14
# Columns of an outcome: the utilisation, the forces that give it and their place from base (0) to top (1),
# and the size that each direction grew to.
USED, FINAL_N, FINAL_B, FINAL_H, PLACE, GROWN, OUTCOME_COLUMNS = 0, 1, 2, 3, 4, 5, 7
# Entries of the setup. Deformations are found under the loads over RELIEF.
LENGTH, CANTILEVER, SYMMETRIC, RELIEF, SECOND_FACTOR, FINAL_FACTOR = 0, 2, 3, 4, 5, 6

WORST_ROW, EVERY_ROW = 0, -1

_ARCS = 6  # samples of a quarter of an ellipse

# The resistance body, the deformation body, the setup, and a station table to work in.
Context = tuple[Floats, Floats, Floats, Floats]


@inner_kernel
def _total_moments(context: Context, bars: Floats, n: float) -> bool:
    """Turn the station table's first-order moments into totals, in the SECOND columns."""
    _, soft, setup, t = context
    relief, cantilever = setup[RELIEF], setup[CANTILEVER] > 0.0
    share = 0.5 if cantilever else 1.0
    for i in range(len(t)):
        t[i, FIRST_B] /= relief
        t[i, FIRST_H] /= relief
    member = (share * setup[LENGTH], share * setup[LENGTH + 1], cantilever)
    stable = deflect(soft, bars, min(len(t), 1), n / relief, member, t)
    for i in range(len(t)):
        for axis in range(2):
            t[i, FIRST_B + axis] *= relief
            t[i, SECOND_B + axis] = (
                t[i, FIRST_B + axis] + relief * setup[SECOND_FACTOR] * t[i, SECOND_B + axis]
            )
    return stable


@inner_kernel
def _secant_flexibility(context: Context, bars: Floats, n: float, axis: int) -> float:
    """Curvature over moment at the resisting moment, in the softer sense; infinite if there is none."""
    body, soft, setup, _ = context
    if not utilisation(body, bars, n, 0.0, 0.0) < 1.0:
        return math.inf
    flexibility = 0.0
    for sense in range(1 if setup[SYMMETRIC] > 0.0 else 2):
        db, dh = (1.0 - 2 * sense, 0.0) if axis == 0 else (0.0, 1.0 - 2 * sense)
        moment = exact_reach(body, bars, n, 0.0, db, dh) / setup[RELIEF]
        found, _, kx, ky = equilibrium(soft, bars, n / setup[RELIEF], moment * db, moment * dh)
        flexibility = max(flexibility, (kx * db + ky * dh) / moment if found and moment > 0.0 else math.inf)
    return flexibility


@inner_kernel
def _grown(context: Context, bars: Floats, demand: Floats, axis: int, sign: float) -> float:
    """Size of a direction's total moment, when its first-order one acts in the sense `sign`."""
    _, _, setup, t = context
    n, size = demand[AXIAL], abs(demand[MOMENT + axis])
    if demand[GROWTH + axis] == BY_SECANT:
        length = setup[LENGTH + axis]
        denominator = 1.0 - n * length * length / 10 * _secant_flexibility(context, bars, n, axis)
        size = size / denominator if denominator > 0.0 else math.inf
    elif demand[GROWTH + axis] == BY_MEMBER:
        for i in range(len(t)):
            t[i, FIRST_B + axis], t[i, FIRST_H - axis] = sign * size, 0.0
        if not _total_moments(context, bars, n):
            return math.inf
        for i in range(len(t)):
            size = max(size, sign * t[i, SECOND_B + axis])
    return float(max(size, demand[FLOOR + axis]))


@inner_kernel
def _consider(
    context: Context, bars: Floats, n: float, mb: float, mh: float, place: float, out: Floats
) -> float:
    """Keep these forces in the outcome if they are the worst so far, and return their utilisation."""
    factor = float(context[2][FINAL_FACTOR])
    used = factor * utilisation(context[0], bars, n, mb, mh)
    if not used <= out[USED]:
        out[USED] = used if used < math.inf else math.inf
        out[FINAL_N], out[FINAL_B], out[FINAL_H], out[PLACE] = factor * n, factor * mb, factor * mh, place
    return used


@inner_kernel
def _summit(before: float, at: float, after: float) -> float:
    """Offset, in steps, of the top of the parabola through three samples; 0 unless the middle is highest."""
    bend = 2 * at - before - after
    return (after - before) / (2 * bend) if at >= before and at >= after and bend > 1e-12 else 0.0


@inner_kernel
def _quarter(context: Context, bars: Floats, n: float, a: float, b: float, out: Floats) -> None:
    """Search a quarter of an ellipse. The contour is convex, so the peaks of utilisation are smooth."""
    step = math.pi / 2 / _ARCS
    before = at = 0.0
    for i in range(_ARCS + 2):
        after = before if i > _ARCS else _on_ellipse(context, bars, n, a, b, i * step, out)
        previous = after if i == 1 else before
        if i > 0 and at >= previous and at >= after:
            # Close in on the peak, which may hide beside an axis.
            angle, best, width = (i - 1) * step, at, step / 2
            for _ in range(4):
                low = _on_ellipse(context, bars, n, a, b, angle - width, out)
                high = _on_ellipse(context, bars, n, a, b, angle + width, out)
                if max(low, high) > best:
                    angle, best = (angle - width, low) if low > high else (angle + width, high)
                    width /= 2
                else:
                    _on_ellipse(context, bars, n, a, b, angle + width * _summit(low, best, high), out)
                    break
        before, at = at, after


@inner_kernel
def _on_ellipse(
    context: Context, bars: Floats, n: float, a: float, b: float, angle: float, out: Floats
) -> float:
    cosine = abs(math.cos(angle))
    return _consider(
        context, bars, n, a * cosine if cosine > 1e-9 else 0.0, b * abs(math.sin(angle)), 0.5, out
    )


@inner_kernel
def _whole_member(context: Context, bars: Floats, demand: Floats, out: Floats) -> bool:
    t, n = context[3], demand[AXIAL]
    last = len(t) - 1
    for i in range(last + 1):
        s = i / last
        for axis in range(2):
            base, top = demand[BASE + axis], demand[TOP + axis]
            bulge = demand[MOMENT + axis] - (base + top) / 2
            t[i, FIRST_B + axis] = base + s * (top - base) + 4 * s * (1 - s) * bulge
    if not _total_moments(context, bars, n):
        return False
    before = at = 0.0
    for i in range(last + 1):
        after = _consider(context, bars, n, t[i, SECOND_B], t[i, SECOND_H], i / last, out)
        s = _summit(before, at, after) if i > 1 else 0.0
        if s != 0.0:  # the worst section lies between stations
            w0, w1, w2 = s * (s - 1) / 2, 1 - s * s, s * (s + 1) / 2
            mb = w0 * t[i - 2, SECOND_B] + w1 * t[i - 1, SECOND_B] + w2 * t[i, SECOND_B]
            mh = w0 * t[i - 2, SECOND_H] + w1 * t[i - 1, SECOND_H] + w2 * t[i, SECOND_H]
            _consider(context, bars, n, mb, mh, (i - 1 + s) / last, out)
            out[GROWN], out[GROWN + 1] = max(out[GROWN], abs(mb)), max(out[GROWN + 1], abs(mh))
        before, at = at, after
        for axis in range(2):
            out[GROWN + axis] = max(out[GROWN + axis], abs(t[i, SECOND_B + axis]))
    return True


@inner_kernel
def _bound(context: Context, bars: Floats, n: float, a: float, b: float, searched: Floats) -> float:
    """At least an ellipse's utilisation: it lies in a multiple of a searched one, plus an axial force."""
    if not 0.0 < searched[USED] < math.inf:
        return math.inf
    body, factor = context[0], context[2][FINAL_FACTOR]
    multiple = max(a / searched[GROWN], b / searched[GROWN + 1])
    rest = factor * n - multiple * searched[FINAL_N]
    axial = rest / (0.8 * body[PEAK] * body[AREA]) if rest > 0.0 else -rest / steel_force(body, bars)
    return float(multiple * searched[USED] + axial)


@inner_kernel
def _evaluate(
    context: Context, bars: Floats, demand: Floats, enough: float, searched: Floats, out: Floats
) -> None:
    """Fill one outcome. An ellipse proved to stay under `enough` gets a utilisation of zero, unsearched.

    `searched` is the outcome of an earlier ellipse with these bars, or else `out` itself.
    """
    body, _, setup, _ = context
    n, symmetric = demand[AXIAL], setup[SYMMETRIC] > 0.0
    out[USED], out[GROWN], out[GROWN + 1] = -1.0, 0.0, 0.0
    stable = True
    if demand[KIND] == MEMBER:
        stable = _whole_member(context, bars, demand, out)
    else:
        ellipse = demand[KIND] == ELLIPSE
        for quadrant in range(4 if ellipse and not symmetric else 1):
            sign_b = math.copysign(1.0, demand[MOMENT]) * (-1.0 if quadrant & 1 else 1.0)
            sign_h = math.copysign(1.0, demand[MOMENT + 1]) * (-1.0 if quadrant & 2 else 1.0)
            a = b = 0.0
            for axis in range(2):
                size = _grown(context, bars, demand, axis, sign_h if axis else sign_b)
                a, b = (a, sign_h * size) if axis else (sign_b * size, b)
                out[GROWN + axis] = max(out[GROWN + axis], size)
            if not math.isfinite(a + b):
                stable = False
                break
            if not ellipse:
                _consider(context, bars, n, a * (1 - demand[TRIM]), b * (1 - demand[TRIM + 1]), 0.5, out)
            elif (
                symmetric
                and enough > 0.0
                and (
                    _bound(context, bars, n, a, b, searched) < enough
                    or setup[FINAL_FACTOR] * utilisation(body, bars, n, a, b) < enough
                )
            ):
                _consider(context, bars, 0.0, 0.0, 0.0, 0.5, out)
            else:
                _quarter(context, bars, n, a, b, out)
    if not stable:
        out[USED], out[FINAL_N], out[PLACE] = math.inf, n, 0.5
        out[FINAL_B], out[FINAL_H] = demand[MOMENT], demand[MOMENT + 1]
        out[GROWN] = out[GROWN + 1] = math.inf


@kernel
def assess(
    context: Context,
    layouts: Floats,
    counts: Ints,
    chosen: Ints,
    demands: Floats,
    rows: Ints,
    mode: int,
    outcomes: Floats,
    used: Floats,
) -> int:
    """Try the `chosen` layouts on the `rows` of the demands, and return how many were tried.

    `used` gets each one's largest utilisation, and `outcomes` the details of the last. A positive `mode` is a
    search: a layout is dropped at its first failure, and the search ends when `mode` of them have passed.
    Otherwise every row is evaluated: exactly with EVERY_ROW, and with WORST_ROW only where it could govern.
    """
    passed = lead = 0
    for i in range(len(chosen)):
        bars = layouts[chosen[i]][: counts[chosen[i]]]
        worst, searched = 0.0, -1
        for turn in range(len(rows)):
            place = (lead + turn) % len(rows)
            row = rows[place]
            enough = 1.0 if mode > 0 else (worst if mode == WORST_ROW else 0.0)
            _evaluate(
                context,
                bars,
                demands[row],
                enough,
                outcomes[searched if searched >= 0 else row],
                outcomes[row],
            )
            if demands[row, KIND] == ELLIPSE and outcomes[row, USED] > 0.0:
                searched = row
            worst = max(worst, outcomes[row, USED])
            if mode > 0 and worst > 1.0:
                lead = place  # the next layout is likely to fail here too
                break
        used[i] = worst
        passed += worst <= 1.0
        if mode > 0 and passed == mode:
            return i + 1
    return len(chosen)
