"""Layouts of a wall: pairs of bars across each leg, as many in each stretch as it is given. Lengths in m."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from operator import mul

import numpy as np

from colbridge.detailing import wall_steel
from colbridge.detailing.cage import Cage
from colbridge.detailing.geometry import SLACK, norm
from colbridge.detailing.sizes import Pairing
from colbridge.detailing.tying import tied
from colbridge.detailing.wall_laminae import Panel
from colbridge.detailing.wall_legs import Leg, legs
from colbridge.detailing.wall_stations import fixed_bars, on_faces, symmetries
from colbridge.model.arrays import Floats
from colbridge.model.shape import Shape

Counts = tuple[int, ...]  # pairs of bars in a stretch of each group
Division = tuple[tuple[Leg, int], ...]  # each lamina and its number of strips

_IN_LINE = 0.1  # sine of the angle between legs


@dataclass(frozen=True)
class Stretch:
    """Part of a leg with equally spaced pairs. An end has a fixed pair, or lies half a space from the last.

    `skew` is what its longer face adds. A `junction` gets only the pairs that the spacing rule asks for.
    """

    leg: Leg
    start: float
    end: float
    fixed: tuple[bool, bool]
    skew: float
    junction: bool

    def spacing(self, count: int) -> float:
        return (self.end - self.start) / max(count + sum(self.fixed) / 2, 1e-9)

    def fewest(self, widest: float) -> int:
        return max(math.ceil((self.end - self.start) / (widest - self.skew) - sum(self.fixed) / 2 - 1e-9), 0)

    def most(self, closest: float) -> int:
        return math.floor((self.end - self.start) / closest - sum(self.fixed) / 2 + 1e-9)

    def positions(self, count: int) -> Floats:
        return self.start + self.spacing(count) * (np.arange(count) + (1.0 if self.fixed[0] else 0.5))

    @property
    def ends(self) -> Floats:
        return np.array([self.leg.at(self.start), self.leg.at(self.end)])


class Pattern:
    """The layouts of one bar and tie. Stretches that a symmetry of the outline swaps form a group.

    A `graded` pattern has a stretch for each strip; another spaces bars evenly from junction to junction.
    """

    def __init__(self, shape: Shape, division: Division, pairing: Pairing, graded: bool) -> None:
        self.shape, self.division, self.pairing = shape, division, pairing
        self._fixed = fixed_bars(shape, pairing)
        stretches = [each for leg in legs(shape) for each in self._stretches(leg, division if graded else ())]
        self.groups = _grouped(stretches, symmetries(shape))
        self._members, self.bar_area = [len(group) for group in self.groups], math.pi * pairing.bar**2 / 4
        leaders = [group[0] for group in self.groups]
        self.fewest = tuple(max(each.fewest(pairing.widest_pitch) for each in group) for group in self.groups)
        self._lappable, self.most = (
            tuple(
                fewest if each.junction else max(each.most(closest), fewest)
                for each, fewest in zip(leaders, self.fewest, strict=True)
            )
            for closest in (pairing.least_pitch + pairing.bar, pairing.least_pitch)
        )
        radii = [math.hypot(*each.ends.mean(axis=0)) for each in leaders]
        self._remoteness = [(radius / (max(radii) + 1e-9)) ** 2 for radius in radii]

    def _stretches(self, leg: Leg, division: Division) -> Iterator[Stretch]:
        # Bars on the next line, across a small step, are as much in the way as the leg's own.
        pitch = self.pairing.least_pitch
        right, left = on_faces(leg, self._fixed, self.pairing.edge, pitch - SLACK)
        if len(right) != len(left):
            right = left = np.unique(np.concatenate([right, left]).round(6))
        cuts = [
            float(leg.local(np.array(part.at(part.length * index / strips)))[0])
            for part, strips in division
            if _contains(leg, part)
            for index in range(1, strips)
        ]
        clear = 1.5 * pitch
        for before, after in pairwise(zip(right.tolist(), left.tolist(), strict=True)):
            start, end = max(before), min(after)
            if end - start <= SLACK:
                continue
            skew = min(max(abs(one - other) for one, other in (before, after)), self.pairing.widest_pitch / 2)
            middle = np.array(leg.at((start + end) / 2))
            over = [other for other in legs(self.shape) if _outranks(other, leg) and _covers(other, middle)]
            if any(
                leg.sine_to(other) < _IN_LINE and other.thickness < leg.thickness + 2 * pitch
                for other in over
            ):
                continue
            stops = [start, *(cut for cut in sorted(cuts) if start + clear < cut < end - clear), end]
            for low, high in pairwise(stops):
                fixed = (low == start, high == end)
                yield Stretch(leg, low, high, fixed, skew * any(fixed), bool(over))

    def area(self, counts: Counts) -> float:
        pairs: int = sum(map(mul, counts, self._members))
        return (len(self._fixed) + 2 * pairs) * self.bar_area

    def bars(self, counts: Counts) -> Floats:
        return _bars(self, counts)

    def cage(self, counts: Counts) -> Cage:
        return _cage(self, counts)

    def steel(self, counts: Counts) -> tuple[Floats, ...]:
        """The bars of each lamina's strips."""
        return _steel(self, counts)

    def poorer_faces(self, counts: Counts) -> tuple[Floats, ...]:
        """For each lamina, the steel on the face of each strip that has less."""
        return _faces(self, counts)[0]

    def densities(self, counts: Counts) -> tuple[float, ...]:
        """For each lamina, the most steel per metre on a face of any strip."""
        return _faces(self, counts)[1]

    def placed(self, counts: Counts) -> Floats:
        rows = [self._fixed]
        for count, group in zip(counts, self.groups, strict=True):
            for each in group:
                leg = each.leg
                middle = leg.start + each.positions(count)[:, None] * leg.axis
                offset = np.multiply(leg.normal, leg.thickness / 2 - self.pairing.edge)
                rows += [middle - offset, middle + offset]
        points = np.vstack(rows).round(9) + 0.0
        points = points[np.lexsort(points.T)]
        return np.column_stack([points, np.full(len(points), self.pairing.bar)])

    def denser(self, counts: Counts, bias: float, among: list[int] | None = None) -> Counts | None:
        """One more pair where they are furthest apart, or None if none fits.

        `bias` favours stretches far from the centroid. Room for laps is given up only when none is left.
        """
        for limits in (self._lappable, self.most):
            if free := [i for i in (range(len(counts)) if among is None else among) if counts[i] < limits[i]]:
                best = max(
                    free,
                    key=lambda i: self.groups[i][0].spacing(counts[i]) * (1 + bias * self._remoteness[i]),
                )
                return (*counts[:best], counts[best] + 1, *counts[best + 1 :])
        return None

    def reaching(self, counts: Counts, area: float, bias: float) -> Counts | None:
        """The first counts with this much steel, on the way that `denser` takes from these."""
        return _reaching(self, counts, math.ceil(area / self.bar_area - 1e-9), bias)

    def has_room_for_laps(self, counts: Counts) -> bool:
        return all(count <= most for count, most in zip(counts, self._lappable, strict=True))

    def groups_in(self, lamina: int, strip: int) -> list[int]:
        """The groups that can add bars to a strip."""
        return _groups_in(self, lamina, strip)


@lru_cache(maxsize=2048)
def pattern_of(shape: Shape, division: Division, pairing: Pairing, *, graded: bool) -> Pattern:
    return Pattern(shape, division, pairing, graded)


def division_of(panels: tuple[Panel, ...]) -> Division:
    return tuple((panel.leg, panel.strips) for panel in panels)


@lru_cache(maxsize=8192)
def _bars(pattern: Pattern, counts: Counts) -> Floats:
    return pattern.placed(counts)


@lru_cache(maxsize=4096)
def _cage(pattern: Pattern, counts: Counts) -> Cage:
    return tied(pattern.shape, pattern.bars(counts), pattern.pairing.tie, hook_all=pattern.pairing.hook_all)


@lru_cache(maxsize=8192)
def _steel(pattern: Pattern, counts: Counts) -> tuple[Floats, ...]:
    return tuple(
        wall_steel.strip_steel(leg, strips, pattern.bars(counts)) for leg, strips in pattern.division
    )


@lru_cache(maxsize=8192)
def _faces(pattern: Pattern, counts: Counts) -> tuple[tuple[Floats, ...], tuple[float, ...]]:
    faces = [wall_steel.face_areas(steel) for steel in pattern.steel(counts)]
    widths = [leg.length / strips for leg, strips in pattern.division]
    densities = (float(each.max()) / width for each, width in zip(faces, widths, strict=True))
    return tuple(each.min(axis=0) for each in faces), tuple(densities)


@lru_cache(maxsize=8192)
def _reaching(pattern: Pattern, counts: Counts | None, bars: int, bias: float) -> Counts | None:
    while counts is not None and pattern.area(counts) < (bars - 0.5) * pattern.bar_area:
        counts = pattern.denser(counts, bias)
    return counts


@lru_cache(maxsize=8192)
def _groups_in(pattern: Pattern, lamina: int, strip: int) -> list[int]:
    part, strips = pattern.division[lamina]
    low, high = part.length * strip / strips, part.length * (strip + 1) / strips

    def overlaps(each: Stretch) -> bool:
        start, end = part.local(each.ends)[0]
        return _contains(each.leg, part) and min(end, high) - max(start, low) > SLACK

    return [index for index, group in enumerate(pattern.groups) if any(map(overlaps, group))]


def _contains(leg: Leg, part: Leg) -> bool:
    alike = leg.axis == part.axis and leg.thickness == part.thickness
    return alike and _covers(leg, np.array(part.at(part.length / 2)))


def _covers(leg: Leg, point: Floats) -> bool:
    along, across = leg.local(point)
    return bool(0 < along < leg.length and abs(across) < leg.thickness / 2)


def _outranks(other: Leg, leg: Leg) -> bool:
    """Whether `other` has the better claim to what two legs share; one in line must be the thicker."""
    return other is not leg and (leg.sine_to(other) > _IN_LINE or other.thickness > leg.thickness)


def _grouped(stretches: list[Stretch], matrices: Floats) -> list[list[Stretch]]:
    ends = np.array([each.ends for each in stretches]).reshape(-1, 2, 2)
    free, groups = np.ones(len(ends), dtype=bool), []
    for index in range(len(ends)):
        if free[index]:
            images = (ends[index] @ matrices.transpose(0, 2, 1))[:, None]
            apart = np.minimum(norm(images - ends).max(axis=2), norm(images[:, :, ::-1] - ends).max(axis=2))
            members = np.flatnonzero((apart.min(axis=0) <= 3 * SLACK) & free)
            free[members] = False
            groups.append([stretches[member] for member in members])
    return groups
