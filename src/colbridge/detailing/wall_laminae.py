"""Recognises a wall-column and splits it into laminae, each with its held edges. Lengths are in m."""

import math
from dataclasses import dataclass
from functools import lru_cache

import shapely

from colbridge.detailing.geometry import SLACK, round_radius
from colbridge.detailing.wall_legs import Leg, legs
from colbridge.model.shape import Shape
from colbridge.nbr6118 import walls

MOST_LEGS = 40
_LEAST_COVERAGE = 0.85
_CORNER = math.sin(math.radians(30)) - 1e-6  # legs that meet at a smaller angle continue each other


@dataclass(frozen=True)
class Panel:
    """A lamina: a leg, or the part of one between returns. `held` says which of its ends a return holds."""

    name: str
    leg: Leg
    held: tuple[bool, bool]
    equivalent_length: float

    @property
    def slenderness(self) -> float:
        return walls.lamina_slenderness(self.equivalent_length, self.leg.thickness)

    @property
    def waived(self) -> bool:
        return walls.is_waived(self.slenderness)

    @property
    def strips(self) -> int:
        return walls.strip_count(self.leg.length, self.leg.thickness)


@lru_cache(maxsize=4096)
def is_wall(shape: Shape) -> bool:
    """Whether a leg, or a gently bent run of legs, is more than five times as long as it is thick.

    An outline that straight legs do not account for is judged by the rectangle of its area and perimeter.
    """
    if shape.kind == "circle":
        return False
    if any(walls.is_wall_lamina(*run) for run in _runs(legs(shape))):
        return True
    length, thickness = equivalent_rectangle(shape)
    across = 2 * shapely.minimum_bounding_radius(shape.geometry)  # a small ring has no room for a long lamina
    return not has_straight_legs(shape) and walls.is_wall_lamina(min(length, across), thickness)


@lru_cache(maxsize=1024)
def has_straight_legs(shape: Shape) -> bool:
    """Whether a few legs make up the section, so that its laminae describe it."""
    found = legs(shape)
    if shape.kind == "rectangle" or not 0 < len(found) <= MOST_LEGS:
        return shape.kind == "rectangle"
    left = shape.geometry.difference(shapely.union_all([leg.rectangle.buffer(SLACK) for leg in found]))
    # What is left may be fillets and chamfers, but no thin part of its own.
    thin = (
        walls.is_wall_lamina(*_sides(part.area, part.length)) and part.area > 0.05 * part.length / 2
        for part in shapely.get_parts(left)
        if not part.is_empty
    )
    return left.area <= (1 - _LEAST_COVERAGE) * shape.area and not any(thin)


@lru_cache(maxsize=1024)
def shear_angle(shape: Shape) -> float:
    """The least turn of x and y, in radians, that lays one of them along the longest leg."""
    if shape.kind != "polygon" or round_radius(shape) or not has_straight_legs(shape):
        return 0.0
    turns = (
        (-round(leg.length, 3), math.remainder(math.atan2(leg.axis[1], leg.axis[0]), math.pi / 2))
        for leg in legs(shape)
    )
    angle = min(turns, key=lambda turn: (turn[0], abs(turn[1])))[1]
    return angle if abs(angle) > math.radians(1) else 0.0


def equivalent_rectangle(shape: Shape) -> tuple[float, float]:
    """Length and thickness of the rectangle with the outline's area and perimeter."""
    return _sides(shape.area, shape.geometry.length)


@lru_cache(maxsize=1024)
def laminae(shape: Shape, height: float, least_return: float = 0.2) -> tuple[Panel, ...]:
    """The laminae, for slabs `height` apart. A return holds if it reaches `least_return` times that."""
    parts = [part for leg in legs(shape) for part in _split(leg, legs(shape), least_return * height)]
    return tuple(
        Panel(f"L{number}", leg, held, walls.equivalent_length(height, leg.length, sum(held)))
        for number, (leg, held) in enumerate(parts, 1)
    )


def _sides(area: float, perimeter: float) -> tuple[float, float]:
    spread = math.sqrt(max(perimeter**2 / 16 - area, 0.0))
    return perimeter / 4 + spread, perimeter / 4 - spread


def _runs(found: tuple[Leg, ...]) -> list[tuple[float, float]]:
    """Length and thickness of each leg, and of each chain of legs that meet at shallow angles."""
    chains: list[list[Leg]] = []
    for leg in found:
        met = [
            chain
            for chain in chains
            if any(
                leg.sine_to(other) < _CORNER and leg.rectangle.intersects(other.rectangle) for other in chain
            )
        ]
        chains = [chain for chain in chains if chain not in met]
        chains.append([leg, *(other for chain in met for other in chain)])
    runs = [(leg.length, leg.thickness) for leg in found]
    for chain in (chain for chain in chains if len(chain) > 1):
        thickness = max(leg.thickness for leg in chain)
        runs.append((shapely.union_all([leg.rectangle for leg in chain]).area / thickness, thickness))
    return runs


def _holds(other: Leg, leg: Leg, reach: float) -> bool:
    sine = leg.sine_to(other)
    if sine >= _CORNER:
        return other.length * sine >= reach - 1e-6 and other.thickness >= leg.thickness / 2 - 1e-6
    return other.thickness >= max(reach, 2 * leg.thickness) - 1e-6  # a block in line with the leg


def _split(leg: Leg, found: tuple[Leg, ...], reach: float) -> list[tuple[Leg, tuple[bool, bool]]]:
    """A leg cut at the returns that hold it between its ends. A junction belongs to both sides."""
    shared = (
        leg.rectangle.intersection(other.rectangle)
        for other in found
        if other is not leg and _holds(other, leg, reach)
    )
    junctions: list[tuple[float, float]] = []
    for start, end in sorted(leg.span_of(common) for common in shared if common.area > SLACK * leg.thickness):
        if junctions and start <= junctions[-1][1] + SLACK:
            first, last = junctions.pop()
            start, end = first, max(last, end)
        junctions.append((start, end))
    overhang = leg.thickness / 2
    parts, begins, held_start, held_end = [], 0.0, False, False
    for start, end in junctions:
        if start <= overhang:
            held_start = True
        elif end >= leg.length - overhang:
            held_end = True
        else:
            parts.append((leg.part(begins, end), (held_start, True)))
            begins, held_start = start, True
    return [*parts, (leg.part(begins, leg.length), (held_start, held_end))]
