"""Ties as they are bent: straight runs, mandrel arcs and 135° hooks, measured along the axis, in m."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from colbridge.detailing.cage import Cage
from colbridge.detailing.geometry import following, left_of, norm, turns, unit
from colbridge.model.arrays import Floats
from colbridge.nbr6118.bends import HOOK_ANGLE, hook_tail, tie_mandrel

CIRCULAR_OVERLAP = 0.15  # least; the ends of a circular tie run on to the next bar and hook round it
_ARC_STEP = math.radians(22.5)
_CIRCLE_STEP = math.radians(5)


@dataclass(frozen=True, eq=False)
class BentTie:
    """`path` is the axis in plan. `legs` are the sizes over the outer faces, or a circle's outer diameter."""

    role: Literal["tie", "cross-tie"]
    path: Floats
    length: float
    legs: tuple[float, ...]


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


@lru_cache(maxsize=4096)
def set_length(cage: Cage) -> float:
    """Cut length of one whole set of ties."""
    total = sum(closed_length(cage.bars[list(corners)], cage.tie) for corners in cage.closed)
    if cage.cross:
        ends = cage.bars[np.array(cage.cross)]
        spans, sizes = norm(ends[:, 1] - ends[:, 0]), ends[..., 2].max(axis=1)
        total += sum(map(cross_length, spans.tolist(), [cage.tie] * len(spans), sizes.tolist()))
    return total + (_circular(cage.bars, cage.tie).length if cage.circular else 0.0)


def closed_length(corners: Floats, tie: float) -> float:
    """Cut length of a closed tie round `corners`, which are rows of x, y and diameter, anticlockwise."""
    points, angles, radii, hooked = _frame(corners, tie)
    straight = norm(following(points) - points).sum() - 2 * (radii * np.tan(angles / 2)).sum()
    arcs = (radii * angles).sum() - radii[hooked] * angles[hooked]
    return float(straight + arcs + _hooks(tie, radii[hooked]))


def bent_ties(cage: Cage) -> list[BentTie]:
    """One set of ties, the closed ones first."""
    bent = [_circular(cage.bars, cage.tie)] if cage.circular else []
    bent += [_closed(cage.bars[list(corners)], cage.tie) for corners in cage.closed]
    return bent + [_cross(cage.bars[i], cage.bars[j], cage.tie) for i, j in cage.cross]


def _hooks(tie: float, radius: float) -> float:
    return 2 * (HOOK_ANGLE * radius + hook_tail(tie))


def _frame(corners: Floats, tie: float) -> tuple[Floats, Floats, Floats, int]:
    """Where a closed tie's straight sides would meet, its angle and radius there, and the hooked corner."""
    reach = (corners[:, 2] + tie) / 2
    chords = following(corners[:, :2]) - corners[:, :2]
    lean = ((reach - following(reach)) / np.maximum(norm(chords), 1e-9)).clip(-1, 1)[:, None]
    outward = unit(chords) * lean - left_of(unit(chords)) * np.sqrt(1 - lean**2)
    before = np.concatenate([outward[-1:], outward[:-1]])
    mitre = (before + outward) / np.maximum(1 + (before * outward).sum(axis=1), 1e-3)[:, None]
    points = corners[:, :2] + mitre * reach[:, None]
    angles = turns(points)
    radii = (np.maximum(tie_mandrel(tie), corners[:, 2]) + tie) / 2
    rank = np.lexsort((points[:, 0].round(6), -points[:, 1].round(6), np.abs(angles - math.pi / 2).round(3)))
    return points, angles, radii, int(rank[0])


def _arc(centre: Floats, radius: float, heading: float, angle: float, step: float = _ARC_STEP) -> Floats:
    """Points of a left turn that starts along `heading`."""
    headings = heading + np.linspace(0, angle, max(math.ceil(abs(angle) / step - 1e-6), 1) + 1)
    points: Floats = centre + radius * np.column_stack([np.sin(headings), -np.cos(headings)])
    return points


def _first_hook(centre: Floats, radius: float, heading: float, tie: float) -> Floats:
    """A tail and the bend that brings it round to `heading`."""
    start = heading - HOOK_ANGLE
    arc = _arc(centre, radius, start, HOOK_ANGLE)
    return np.vstack([arc[0] - hook_tail(tie) * np.array([math.cos(start), math.sin(start)]), arc])


def _last_hook(centre: Floats, radius: float, heading: float, tie: float) -> Floats:
    end = heading + HOOK_ANGLE
    arc = _arc(centre, radius, heading, HOOK_ANGLE)
    return np.vstack([arc, arc[-1] + hook_tail(tie) * np.array([math.cos(end), math.sin(end)])])


def _closed(corners: Floats, tie: float) -> BentTie:
    points, angles, radii, hooked = _frame(corners, tie)
    sides = following(points) - points
    headings = np.arctan2(sides[:, 1], sides[:, 0])
    half = np.tan(angles / 2)
    centres = points + (unit(sides) * half[:, None] + left_of(unit(sides))) * radii[:, None]
    order = [(hooked + step) % len(points) for step in range(len(points))]
    path = [
        _first_hook(centres[hooked], radii[hooked], headings[hooked], tie),
        *(_arc(centres[i], radii[i], headings[i - 1], angles[i]) for i in order[1:]),
        _last_hook(centres[hooked], radii[hooked], headings[hooked - 1], tie),
    ]
    outer = norm(sides) + (half + following(half)) * tie / 2
    return BentTie("tie", np.vstack(path), closed_length(corners, tie), tuple(outer[order].tolist()))


def _cross(first: Floats, last: Floats, tie: float) -> BentTie:
    bar = float(max(first[2], last[2]))
    radius, along, span = bend_radius(tie, bar), unit(last[:2] - first[:2]), float(norm(last - first))
    heading = math.atan2(along[1], along[0])
    play = along * (radius - (bar + tie) / 2)
    path = [
        _first_hook(first[:2] + play, radius, heading, tie),
        _last_hook(last[:2] - play, radius, heading, tie),
    ]
    return BentTie("cross-tie", np.vstack(path), cross_length(span, tie, bar), (span + bar + 2 * tie,))


def _circular(bars: Floats, tie: float) -> BentTie:
    reach = norm(bars) + bars[:, 2] / 2
    outer = bars[reach >= reach.max() - 0.002]
    radius = float(reach.max()) + tie / 2
    bearings = np.arctan2(outer[:, 1], outer[:, 0])
    start = float(bearings[0])
    ahead = (bearings - start) % math.tau
    far = ahead[ahead * radius >= CIRCULAR_OVERLAP]
    sweep = math.tau + (float(far.min()) if len(far) else CIRCULAR_OVERLAP / radius)
    bend = bend_radius(tie, float(outer[:, 2].max()))
    first, last = ((radius - bend) * np.array([math.cos(a), math.sin(a)]) for a in (start, start + sweep))
    heading = start + math.pi / 2
    path = [
        _first_hook(first, bend, heading, tie),
        _arc(np.zeros(2), radius, heading, sweep, _CIRCLE_STEP)[1:-1],
        _last_hook(last, bend, heading + sweep, tie),
    ]
    return BentTie("tie", np.vstack(path), radius * sweep + _hooks(tie, bend), (2 * radius + tie,))
