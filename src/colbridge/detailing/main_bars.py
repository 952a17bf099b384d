"""The main bars and starters of a lance, from their lower ends to their upper ones. Lengths are in cm."""

import math
from typing import NamedTuple

import numpy as np

from colbridge.detailing.geometry import depths, left_of, norm
from colbridge.model.arrays import Floats
from colbridge.model.pieces import Path3
from colbridge.model.shape import Point, Shape
from colbridge.nbr6118.materials import STOCK_LENGTH

_CRANK_RUN = 4  # height of a crank over its offset
_STOCK = STOCK_LENGTH * 100
_SPRUNG = 0.005  # m that a straight bar may be pushed inwards to pass inside the ties above
_ROUND = np.arange(16) * math.tau / 16


class Run(NamedTuple):
    """One length of bar. `legs` are its straight parts as they are written on it."""

    diameter_mm: float
    legs: tuple[float, ...]
    path: Path3


def whole(length: float) -> int:
    return math.ceil(length - 1e-6)


def beside(shape: Shape, bars: Floats, diameters: Floats, coming: Floats | None = None) -> Floats:
    """Where bars of `diameters` touch `bars` with no less cover (all in m), each as near as it can be to
    where it is `coming` from; without that, along the face."""
    depth, inward = depths(shape, bars)
    directions = (
        inward[:, None] * np.cos(_ROUND)[:, None] + left_of(inward)[:, None] * np.sin(_ROUND)[:, None]
    )
    places = bars[:, None, :2] + directions * ((bars[:, 2] + diameters) / 2)[:, None, None]
    gain = depths(shape, places.reshape(-1, 2))[0].reshape(len(bars), -1) - depth[:, None]
    gain -= (diameters - bars[:, 2])[:, None] / 2
    cost = gain if coming is None else norm(places - coming[:, None, :2])
    best = np.where(gain >= -0.001, cost.round(6), np.inf).argmin(axis=1)
    chosen: Floats = places[np.arange(len(bars)), best]
    return chosen


def landings(shape: Shape, bars: Floats, rising: Floats) -> Floats:
    """Where each of the bars `rising` from below laps with its one of `bars` (in m and in the upper axes).

    One within a diameter of touching its partner, and inside the ties, goes straight up.
    """
    straight = norm(rising - bars) <= rising[:, 2] + bars[:, 2]
    if norm(rising - bars).max() > 1e-6:
        lost = depths(shape, bars)[0] - depths(shape, rising)[0] + (rising[:, 2] - bars[:, 2]) / 2
        straight &= lost <= _SPRUNG
    places = rising[:, :2].copy()
    if not straight.all():
        places[~straight] = beside(shape, bars[~straight], rising[~straight, 2], rising[~straight])
    return places


def straight_run(place: Point, diameter_mm: float, bottom: float, top: float) -> Run:
    return Run(diameter_mm, (round(top - bottom, 1),), ((*place, bottom), (*place, top)))


def runs(
    place: Point, landing: Point, diameter_mm: float, levels: tuple[float, float, float], splice: float
) -> list[Run]:
    """A bar over `levels` (its foot, the floor above and its top), cranked under that floor to `landing`.

    One longer than the stock is cut in nearly equal parts that lap by `splice`.
    """
    bottom, floor, top = levels
    offset = whole(math.dist(place, landing) - 0.05)
    rise = min(_CRANK_RUN * offset, floor - bottom)
    extra = math.hypot(rise, offset) - rise
    found = []
    if top - bottom + extra > _STOCK:
        splice = min(splice, _STOCK / 2)
        count = math.ceil((top - bottom + extra - splice) / (_STOCK - splice))
        part = min(5 * math.ceil((top - bottom + extra + (count - 1) * splice) / count / 5), _STOCK)
        for _ in range(count - 1):
            found.append(straight_run(place, diameter_mm, bottom, bottom + part))
            bottom += part - splice
    if not offset:
        return [*found, straight_run(place, diameter_mm, bottom, top)]
    legs = (round(floor - rise - bottom, 1), round(rise + extra, 1), round(top - floor, 1))
    path = ((*place, bottom), (*place, floor - rise), (*landing, floor), (*landing, top))
    return [*found, Run(diameter_mm, legs, path)]
