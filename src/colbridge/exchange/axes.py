"""Turning forces and directional values from one source's section axes into another's."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from colbridge.model.arrays import Floats, Ints
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance
from colbridge.model.shape import Shape

_SAME_ANGLE = 0.5  # degrees
_SAME_SIZE = 0.006  # m; sizes in inches get rounded to the centimetre


def same_angle(first: float, second: float, period: float = 360) -> bool:
    return abs(math.remainder(first - second, period)) < _SAME_ANGLE


def same_sides(first: Shape, second: Shape) -> bool:
    """Whether two sections have the same overall sizes, in either order."""
    pairs = zip(sorted((first.b, first.h)), sorted((second.b, second.h)), strict=True)
    return all(abs(one - other) < _SAME_SIZE for one, other in pairs)


def turn_by_sides(given: Shape | None, kept: Shape | None) -> float | None:
    """The turn that lays one rectangle's long side along the other's, where both have one."""
    if given is None or kept is None:
        return None
    if any(shape.kind != "rectangle" or abs(shape.b - shape.h) < _SAME_SIZE for shape in (given, kept)):
        return None
    return 0.0 if (given.b < given.h) == (kept.b < kept.h) else 90.0


def is_symmetric(lance: Lance) -> bool:
    """Whether the section and its given bars mirror about both axes, so that no moment's sign matters."""
    shape, steel = lance.shape, lance.reinforcement
    if shape and shape.kind not in ("rectangle", "circle", "I", "box"):
        return False
    bars = {(round(x, 3), round(y, 3), d) for x, y, d in steel.bars} if steel else set()
    return all((-x, y, d) in bars and (x, -y, d) in bars for x, y, d in bars)


def plan_offset(pairs: Iterable[tuple[Lance, Lance]]) -> float:
    """The angle between two sources' global axes, where most of their common rectangles agree on one."""
    angles = [
        (kept.rotation + sides - given.rotation) % 180
        for given, kept in pairs
        if given.rotation is not None
        and kept.rotation is not None
        and (sides := turn_by_sides(given.shape, kept.shape)) is not None
    ]
    if not angles:
        return 0.0
    commonest = Counter(round(angle, 1) for angle in angles).most_common(1)[0][0]
    agreeing = [angle for angle in angles if same_angle(angle, commonest, 180)]
    return agreeing[0] if len(agreeing) > len(angles) / 2 and not same_angle(commonest, 0, 180) else 0.0


def turned_values(lance: Lance, degrees: float) -> Lance:
    """A lance's lengths, bars and reported moments, in axes from which its own x lies at `degrees`."""
    if same_angle(degrees, 0):
        return lance
    cos, sin = _cos_sin(degrees)
    steel, reported = lance.reinforcement, lance.reported
    if steel:
        steel = replace(
            steel, bars=tuple((cos * x - sin * y, sin * x + cos * y, d) for x, y, d in steel.bars)
        )
    if abs(sin) > abs(cos):
        lance = replace(lance, span_b=lance.span_h, span_h=lance.span_b, le_b=lance.le_h, le_h=lance.le_b)
        steel = steel and replace(steel, bars_b=steel.bars_h, bars_h=steel.bars_b)
        reported = reported and replace(reported, mb=reported.mh, mh=reported.mb)
    return replace(lance, reinforcement=steel, reported=reported)


def turned_forces(forces: Forces, degrees: float) -> Forces:
    """Forces in axes from which their own x lies at `degrees`. (Mb, Mh) turns as the eccentricity does."""
    if same_angle(degrees, 0):
        return forces
    cos, sin = _cos_sin(degrees)
    mb, mh = forces.mb, forces.mh
    if cos and sin:
        known = ~(np.isnan(mb[:, 1]) & np.isnan(mh[:, 1]))
        mb, mh = (np.where(known[:, None], with_middle(moments), moments) for moments in (mb, mh))
    opposite = _opposite_bounds(forces)

    def share(factor: float, values: Floats) -> Floats:
        # A negative factor makes the lower bound the upper one.
        if factor == 0:
            return np.zeros_like(values)
        return factor * (values if factor > 0 else values[opposite])

    vb, vh = abs(forces.vb), abs(forces.vh)
    if cos and sin:
        vb, vh = (np.fmax(size, size[opposite]) for size in (vb, vh))
        vb, vh = _sum_known(abs(cos) * vb, abs(sin) * vh), _sum_known(abs(sin) * vb, abs(cos) * vh)
    elif sin:
        vb, vh = vh, vb
    return replace(
        forces, mb=share(cos, mb) + share(-sin, mh), mh=share(sin, mb) + share(cos, mh), vb=vb, vh=vh
    )


def with_middle(moments: Floats) -> Floats:
    """Moments whose unknown mid-height values lie on the line between the ends."""
    filled = moments.copy()
    filled[:, 1] = np.where(np.isnan(moments[:, 1]), (moments[:, 0] + moments[:, 2]) / 2, moments[:, 1])
    return filled


def _sum_known(first: Floats, second: Floats) -> Floats:
    return np.where(np.isnan(first) | np.isnan(second), np.fmax(first, second), first + second)


def _cos_sin(degrees: float) -> tuple[float, float]:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return (round(cos), round(sin)) if same_angle(degrees, 0, 90) else (cos, sin)


def _opposite_bounds(forces: Forces) -> Ints:
    """For each row of an envelope, the row of its other bound; for any other row, itself."""
    opposite = np.arange(len(forces))
    waiting: dict[str, int] = {}
    for row in np.flatnonzero(forces.bound != "").tolist():
        other = waiting.pop(forces.names[row], None)
        if other is None:
            waiting[forces.names[row]] = row
        else:
            opposite[row], opposite[other] = other, row
    return opposite
