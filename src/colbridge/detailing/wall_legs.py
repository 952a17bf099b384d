"""The straight legs that an outline is made of, found from its pairs of facing edges. Lengths are in m."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
import shapely

from colbridge.detailing.geometry import SLACK
from colbridge.model.arrays import Floats
from colbridge.model.shape import Point, Shape

_MOST_VERTICES = 200
_PARALLEL = math.cos(math.radians(5))
_SOLID_TIP = 0.7  # a straight skew cut leaves three quarters, as far as the middle line
_JUNCTION = 3.0  # in thicknesses: a leg crosses a junction this long, and only enters a longer one


@dataclass(frozen=True)
class Leg:
    """A rectangle of concrete. Its middle line runs `length` from `start`, along the unit vector `axis`."""

    start: Point
    axis: Point
    length: float
    thickness: float

    @property
    def normal(self) -> Point:
        return -self.axis[1], self.axis[0]

    def at(self, along: float, across: float = 0.0) -> Point:
        (x, y), (c, s) = self.start, self.axis
        return x + c * along - s * across, y + s * along + c * across

    def local(self, points: Floats) -> tuple[Floats, Floats]:
        """How far along and across the leg each row of x and y lies."""
        x, y = points[..., 0] - self.start[0], points[..., 1] - self.start[1]
        c, s = self.axis
        return c * x + s * y, c * y - s * x

    def part(self, start: float, end: float) -> "Leg":
        return replace(self, start=self.at(start), length=end - start)

    def sine_to(self, other: "Leg") -> float:
        return abs(self.axis[0] * other.axis[1] - self.axis[1] * other.axis[0])

    @cached_property
    def rectangle(self) -> shapely.Polygon:
        half = self.thickness / 2
        corners = ((0, -half), (self.length, -half), (self.length, half), (0, half))
        return shapely.Polygon([self.at(*corner) for corner in corners])

    def span_of(self, geometry: shapely.Geometry) -> tuple[float, float]:
        along, _ = self.local(shapely.get_coordinates(geometry))
        return float(along.min()), float(along.max())


@lru_cache(maxsize=1024)
def legs(shape: Shape) -> tuple[Leg, ...]:
    """Every leg at least as long as it is thick, measured out to out, from left to right."""
    if shape.kind == "rectangle":
        if shape.h >= shape.b:
            return (Leg((0.0, -shape.h / 2), (0.0, 1.0), shape.h, shape.b),)
        return (Leg((-shape.b / 2, 0.0), (1.0, 0.0), shape.b, shape.h),)
    if shape.kind == "circle" or len(shape.outline) + sum(map(len, shape.holes)) > _MOST_VERTICES:
        return ()
    found: list[Leg] = []
    for band in _bands(shape):
        for leg in _within(band, shape.geometry):
            for other in [other for other in found if _continues(leg, other, shape.geometry)]:
                found.remove(other)
                leg = _joined(leg, other)
            found.append(leg)
    kept: list[Leg] = []
    for leg in sorted(found, key=lambda leg: -round(leg.rectangle.area, 9)):
        inner = leg.rectangle.buffer(-2 * SLACK)
        if leg.length >= leg.thickness - SLACK and not any(other.rectangle.covers(inner) for other in kept):
            kept.append(leg)
    return tuple(sorted(kept, key=lambda leg: [round(v, 4) for v in leg.at(leg.length / 2)]))


def _bands(shape: Shape) -> Iterator[Leg]:
    """The space between each two edges that face each other from inside, where both are present."""
    rings = [np.array(ring) for ring in (shape.outline, *shape.holes)]
    ends = np.stack([np.vstack(rings), np.vstack([np.roll(ring, -1, axis=0) for ring in rings])], axis=1)
    vectors = ends[:, 1] - ends[:, 0]
    units = vectors / np.hypot(*vectors.T)[:, None]
    for i, j in np.argwhere(np.triu(units @ units.T < -_PARALLEL)):
        c, s = (vectors[i] - vectors[j]) / np.hypot(*(vectors[i] - vectors[j]))
        if c < -1e-6 or (c <= 1e-6 and s < 0):
            i, j, c, s = j, i, -c, -s
        frame = Leg((0.0, 0.0), (float(c), float(s)), 0.0, 0.0)
        along, across = frame.local(ends[[i, j]])
        start, end = float(along.min(axis=1).max()), float(along.max(axis=1).min())
        # Concrete lies to the left of an edge. A tapering leg counts at its thinnest.
        low = float(np.interp([start, end], along[0], across[0]).max())
        high = float(np.interp([start, end], along[1, ::-1], across[1, ::-1]).min())
        if end - start > SLACK and high - low > 4 * SLACK:
            yield Leg(frame.at(start, (low + high) / 2), frame.axis, end - start, round(high - low, 7))


def _within(band: Leg, concrete: shapely.Polygon) -> Iterator[Leg]:
    """The solid stretches of a band, each carried on through the junctions at its ends."""
    far, t = concrete.length, band.thickness
    corridor = replace(band.part(-far, far), thickness=t - 2 * SLACK).rectangle
    gaps = sorted(band.span_of(gap) for gap in shapely.get_parts(corridor.difference(concrete)))
    middle = shapely.LineString([band.at(-far), band.at(far)]).intersection(concrete)
    runs = [band.span_of(run) for run in shapely.get_parts(shapely.line_merge(middle))]
    low = -far
    for high, resumes in gaps:
        start, end = max(low, 0.0), min(high, band.length)
        if end - start > SLACK:
            # A skew end is measured on the middle line.
            first, last = next((run for run in runs if run[0] <= (start + end) / 2 <= run[1]), (low, high))
            first = first if _is_skew_end(band.part(first, low), concrete) else low
            last = last if _is_skew_end(band.part(high, last), concrete) else high
            reach = _JUNCTION * t + SLACK
            yield band.part(
                first if start - first <= reach else start - t, last if last - end <= reach else end + t
            )
        low = max(low, resumes)


def _is_skew_end(end: Leg, concrete: shapely.Polygon) -> bool:
    """Whether what lies past a band's solid part is its own tip, and not a thinner leg that leaves it."""
    if end.length <= SLACK:
        return True
    solid = end.rectangle.intersection(concrete).area
    return end.length <= end.thickness and solid >= _SOLID_TIP * end.rectangle.area


def _continues(leg: Leg, other: Leg, concrete: shapely.Polygon) -> bool:
    """Whether two legs are one, interrupted at most by a junction."""
    along, across = leg.local(np.array([other.start, other.at(other.length)]))
    if abs(leg.thickness - other.thickness) > 2 * SLACK or np.abs(across).max() > 2 * SLACK:
        return False
    start, end = min(leg.length, along.max()), max(0.0, along.min())
    if end <= start:
        return True
    bridge = replace(leg.part(start, end), thickness=leg.thickness - 4 * SLACK)
    return bridge.length <= (_JUNCTION - 2) * leg.thickness + SLACK and concrete.covers(bridge.rectangle)


def _joined(leg: Leg, other: Leg) -> Leg:
    along, _ = leg.local(np.array([other.start, other.at(other.length)]))
    whole = leg.part(min(0.0, float(along.min())), max(leg.length, float(along.max())))
    return replace(whole, thickness=min(leg.thickness, other.thickness))
