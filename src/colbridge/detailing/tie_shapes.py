"""Ties as they are bent: straight runs, mandrel arcs and 135° hooks, measured along the axis, in m.

A point or a direction in plan is a complex number here, so that turning is multiplying.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from colbridge.detailing.cage import Cage
from colbridge.model.arrays import Floats
from colbridge.nbr6118.bends import HOOK_ANGLE, hook_tail, tie_mandrel

_CIRCULAR_OVERLAP = 0.15  # least; the ends of a circular tie run on to the next bar and hook round it
_ARC_STEP = math.radians(22.5)
_CIRCLE_STEP = math.radians(5)
_HOOK_TURN = cmath.rect(1, HOOK_ANGLE)
_Bar = tuple[complex, float]


@dataclass(frozen=True, eq=False, slots=True)
class BentTie:
    """`points` trace the axis. `legs` are the sizes over the outer faces, or a circle's outer diameter."""

    role: Literal["tie", "cross-tie"]
    points: list[complex]
    length: float
    legs: tuple[float, ...]

    @property
    def path(self) -> list[tuple[float, float]]:
        return [(point.real, point.imag) for point in self.points]


class _Bend(NamedTuple):
    """A corner of a closed tie, where its straight sides would meet."""

    point: complex
    arriving: complex
    leaving: complex
    angle: float
    radius: float

    @property
    def centre(self) -> complex:
        return self.point + self.leaving * self.radius * complex(math.tan(self.angle / 2), 1)


def bend_radius(tie: float, bar: float) -> float:
    """Of a tie's axis round a bar: on the least mandrel, or on the bar where that is larger."""
    return (max(tie_mandrel(tie), bar) + tie) / 2


def rectangular_length(across: float, along: float, tie: float, bar: float) -> float:
    """Cut length of a tie round four bars whose axes are `across` and `along` apart."""
    radius = bend_radius(tie, bar)
    return 2 * (across + along) + 4 * (bar + tie) + (1.5 * math.pi - 8) * radius + _hooks(tie, radius)


def cross_length(span: float, tie: float, bar: float) -> float:
    """Cut length of a cross-tie between bars whose axes are `span` apart."""
    radius = bend_radius(tie, bar)
    return span + bar + tie - 2 * radius + _hooks(tie, radius)


def ring_length(ring: float, count: int, tie: float, bar: float) -> float:
    """Cut length of a circular tie round `count` even bars whose axes are at the radius `ring`."""
    bay = math.tau * (ring + (bar + tie) / 2) / count
    return bay * (count + math.ceil(_CIRCULAR_OVERLAP / bay)) + _hooks(tie, bend_radius(tie, bar))


def closed_length(corners: Floats, tie: float) -> float:
    """Cut length of a closed tie round `corners`, which are rows of x, y and diameter, anticlockwise."""
    return _length(_bends(_listed(corners), tie), tie)


@lru_cache(maxsize=4096)
def set_length(cage: Cage) -> float:
    """Cut length of one whole set of ties."""
    bars, tie = _listed(cage.bars), cage.tie
    total = sum(_length(_bends([bars[i] for i in corners], tie), tie) for corners in cage.closed)
    total += sum(
        cross_length(abs(bars[i][0] - bars[j][0]), tie, max(bars[i][1], bars[j][1])) for i, j in cage.cross
    )
    return total + (_circular(bars, tie).length if cage.circular else 0.0)


def bent_ties(cage: Cage) -> list[BentTie]:
    """One set of ties, the closed ones first."""
    bars = _listed(cage.bars)
    bent = [_circular(bars, cage.tie)] if cage.circular else []
    bent += [_closed([bars[i] for i in corners], cage.tie) for corners in cage.closed]
    return bent + [_cross(bars[i], bars[j], cage.tie) for i, j in cage.cross]


def _listed(bars: Floats) -> list[_Bar]:
    return [(complex(x, y), size) for x, y, size in bars.tolist()]


def _hooks(tie: float, radius: float) -> float:
    return 2 * (HOOK_ANGLE * radius + hook_tail(tie))


def _bends(corners: Sequence[_Bar], tie: float) -> list[_Bend]:
    """The corners of a closed tie, from the hooked one: the squarest, and of those the upper left."""
    headings = []
    for (start, size), (end, next_size) in zip(corners, [*corners[1:], corners[0]], strict=True):
        lean = max(min((size - next_size) / 2 / max(abs(end - start), 1e-9), 1.0), -1.0)
        headings.append(cmath.rect(1, cmath.phase(end - start) + math.asin(lean)))
    bends = []
    for i, (place, size) in enumerate(corners):
        angle = cmath.phase(headings[i] / headings[i - 1])
        point = place - headings[i] * (size + tie) / 2 * complex(math.tan(angle / 2), 1)
        bends.append(_Bend(point, headings[i - 1], headings[i], angle, bend_radius(tie, size)))
    ranks = [
        (round(1e3 * abs(bend.angle - math.pi / 2)), round(-1e6 * bend.point.imag), bend.point.real)
        for bend in bends
    ]
    hooked = ranks.index(min(ranks))
    return bends[hooked:] + bends[:hooked]


def _length(bends: list[_Bend], tie: float) -> float:
    sides = sum(abs(bend.point - bends[i - 1].point) for i, bend in enumerate(bends))
    cut_off = sum(2 * bend.radius * math.tan(bend.angle / 2) for bend in bends)
    return (
        sides - cut_off + sum(bend.radius * bend.angle for bend in bends[1:]) + _hooks(tie, bends[0].radius)
    )


@lru_cache(maxsize=1024)
def _unit_arc(angle: float, step: float) -> list[complex]:
    chords = max(math.ceil(abs(angle) / step - 1e-6), 1)
    return [cmath.rect(1, angle * i / chords - math.pi / 2) for i in range(chords + 1)]


def _arc(
    centre: complex, radius: float, heading: complex, angle: float, step: float = _ARC_STEP
) -> list[complex]:
    """Points of a left turn that starts along `heading`."""
    arm = radius * heading
    return [centre + arm * point for point in _unit_arc(angle, step)]


def _first_hook(centre: complex, radius: float, heading: complex, tie: float) -> list[complex]:
    """A tail and the bend that brings it round to `heading`."""
    start = heading / _HOOK_TURN
    arc = _arc(centre, radius, start, HOOK_ANGLE)
    return [arc[0] - hook_tail(tie) * start, *arc]


def _last_hook(centre: complex, radius: float, heading: complex, tie: float) -> list[complex]:
    arc = _arc(centre, radius, heading, HOOK_ANGLE)
    return [*arc, arc[-1] + hook_tail(tie) * heading * _HOOK_TURN]


def _closed(corners: Sequence[_Bar], tie: float) -> BentTie:
    hooked, *others = bends = _bends(corners, tie)
    points = _first_hook(hooked.centre, hooked.radius, hooked.leaving, tie)
    for bend in others:
        points += _arc(bend.centre, bend.radius, bend.arriving, bend.angle)
    points += _last_hook(hooked.centre, hooked.radius, hooked.arriving, tie)
    legs = tuple(
        abs(end.point - start.point) + (math.tan(start.angle / 2) + math.tan(end.angle / 2)) * tie / 2
        for start, end in zip(bends, [*others, hooked], strict=True)
    )
    return BentTie("tie", points, _length(bends, tie), legs)


def _cross(first: _Bar, last: _Bar, tie: float) -> BentTie:
    bar, (span, bearing) = max(first[1], last[1]), cmath.polar(last[0] - first[0])
    radius, heading = bend_radius(tie, bar), cmath.rect(1, bearing)
    play = heading * (radius - (bar + tie) / 2)
    points = _first_hook(first[0] + play, radius, heading, tie) + _last_hook(
        last[0] - play, radius, heading, tie
    )
    return BentTie("cross-tie", points, cross_length(span, tie, bar), (span + bar + 2 * tie,))


def _circular(bars: Sequence[_Bar], tie: float) -> BentTie:
    reach = max(abs(place) + size / 2 for place, size in bars)
    outer = [(cmath.phase(place), size) for place, size in bars if abs(place) + size / 2 >= reach - 0.002]
    radius, start = reach + tie / 2, outer[0][0]
    least = _CIRCULAR_OVERLAP / radius
    ahead = ((bearing - start) % math.tau for bearing, _ in outer)
    sweep = math.tau + min((angle for angle in ahead if angle >= least), default=least)
    bend = bend_radius(tie, max(size for _, size in outer))
    first, last = cmath.rect(1, start), cmath.rect(1, start + sweep)
    points = [
        *_first_hook((radius - bend) * first, bend, 1j * first, tie),
        *_arc(0j, radius, 1j * first, sweep, _CIRCLE_STEP)[1:-1],
        *_last_hook((radius - bend) * last, bend, 1j * last, tie),
    ]
    return BentTie("tie", points, radius * sweep + _hooks(tie, bend), (2 * radius + tie,))
