"""Any layout of bars, as a lamina sees it: the steel of each strip, and its runs of equal spacing."""

import math
from itertools import pairwise

import numpy as np

from colbridge.detailing.geometry import SLACK
from colbridge.detailing.wall_legs import Leg
from colbridge.model.arrays import Floats
from colbridge.model.wall import Zone

_ON_BOUNDARY = 1e-4
_DECIMALS = 6
_FACES = np.array([1.0, -1.0])[:, None, None]


def shares(length: float, strips: int, along: Floats) -> Floats:
    """The share of each bar that each strip gets, by (strip, bar); one on a boundary counts half in both."""
    edges = np.arange(strips + 1)[:, None] * (length / strips)
    past = (along > edges + _ON_BOUNDARY) / 2 + (along >= edges - _ON_BOUNDARY) / 2
    return np.asarray(past[:-1] - past[1:])


def strip_steel(leg: Leg, strips: int, bars: Floats) -> Floats:
    """Each strip's rows of x (across it), 0 and diameter: one bar for all those at the same depth."""
    along, across = leg.local(bars)
    weights = shares(leg.length, strips, along) * (np.abs(across) < leg.thickness / 2) * bars[:, 2] ** 2
    inside = weights.any(axis=0)
    depths, layer = np.unique(across[inside].round(_DECIMALS), return_inverse=True)
    steel = np.zeros((strips, max(len(depths), 1), 3))
    steel[:, : len(depths), 0] = depths
    steel[:, : len(depths), 2] = np.sqrt(weights[:, inside] @ (layer[:, None] == np.arange(len(depths))))
    return steel


def areas(steel: Floats) -> Floats:
    return np.asarray((steel[:, :, 2] ** 2).sum(axis=1) * (math.pi / 4))


def face_areas(steel: Floats) -> Floats:
    """By (face, strip); a bar on the middle line counts half on each."""
    shared = 1 + np.sign(steel[:, :, 0]) * _FACES
    return np.asarray((steel[:, :, 2] ** 2 * shared).sum(axis=2) * (math.pi / 8))


def mirrored(steel: Floats) -> list[bool]:
    """Which strips have the same steel on both faces."""
    x, weight = steel[:, :, 0], steel[:, :, 2] ** 2
    radius = np.abs(x).max() + 1e-9
    odd = np.abs([(weight * (x / radius) ** power).sum(axis=1) for power in (1, 3)]).max(axis=0)
    return [bool(each) for each in odd <= 0.002 * weight.sum(axis=1)]


def zones(leg: Leg, bars: Floats) -> tuple[Zone, ...]:
    """Runs of equally spaced bars of one size, the longest first to claim a bar that two could share.

    There is none where the two faces do not pair up: its spacing would be that of neither.
    """
    along, across = leg.local(bars)
    inside = (np.abs(across) < leg.thickness / 2) & (along > 0) & (along < leg.length)
    stations: list[list[int]] = []
    for bar in sorted(np.flatnonzero(inside).tolist(), key=along.__getitem__):
        if stations and along[bar] - along[stations[-1][0]] <= SLACK:
            stations[-1].append(bar)
        else:
            stations.append([bar])
    at = [float(along[station[0]]) for station in stations]
    sizes = [max(float(bars[bar, 2]) for bar in station) for station in stations]
    paired = [across[station].min() < 0 < across[station].max() for station in stations]
    return tuple(
        Zone(
            round(100 * at[first], 2),
            round(100 * at[last], 2),
            tuple(bar for station in stations[first : last + 1] for bar in station),
            round(1000 * sizes[first], 3),
            round(100 * (at[last] - at[first]) / max(last - first, 1), 2),
        )
        for first, last in sorted(_runs(at, sizes, 0, len(at) - 1))
        if all(paired[first : last + 1])
    )


def _runs(at: list[float], sizes: list[float], first: int, last: int) -> list[tuple[int, int]]:
    """Index ranges that cover first..last; of equally long runs, the closest-spaced is taken first."""
    found: list[tuple[int, int]] = []
    pending = [(first, last)]
    while pending:
        first, last = pending.pop()
        if first > last:
            continue
        spans = [(first, first)]
        for i, j in pairwise(range(first, last + 1)):
            start, end = spans[-1]
            if sizes[i] != sizes[j]:
                spans.append((j, j))
            elif start == end or abs(at[j] - at[i] - at[start + 1] + at[start]) <= SLACK:
                spans[-1] = (start, j)
            else:
                spans.append((i, j))
        start, end = max(spans, key=lambda span: (span[1] - span[0], round(at[span[0]] - at[span[1]], 3)))
        found.append((start, end))
        pending += [(first, start - 1), (end + 1, last)]
    return found
