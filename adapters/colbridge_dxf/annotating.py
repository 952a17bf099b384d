"""Dimensions and tags, put where they cover no other text."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, pairwise, product

import shapely
from shapely.geometry.base import BaseGeometry

from colbridge_dxf.figure import TEXT_GAP, Box, Dimension, Figure, Label, Layer, Point, bounds
from colbridge_dxf.lettering import ASCENT, DESCENT, TEXT, text_width
from colbridge_dxf.wording import Wording

TIER = 5.0  # between parallel dimension lines
_CLEARANCE = 0.4
_STEP = 1.5
_GRID = 30.0
_PATIENCE = 8  # steps after which a leader may cross text, since some places are walled in


def dimension(start: Point, end: Point, line: float, upright: bool, scale: int, say: Wording) -> Dimension:
    """Its text is above a level line and left of an upright one."""
    first, last = start[upright], end[upright]
    middle = (first + last) / 2
    at = (line - TEXT_GAP, middle) if upright else (middle, line + TEXT_GAP)
    label = Label(say.number(abs(last - first) * scale / 10), at, align=0.5, angle=90 * upright)
    return Dimension(start, end, line, upright, scale, label)


def chain(figure: Figure, stops: list[float], origin: float, upright: bool, scale: int, say: Wording) -> None:
    """Dimension between neighbouring `stops`, left of the figure if `upright` and else under it."""
    edge = figure.left - 2 if upright else figure.bottom - TIER
    tier_ends: list[float] = []
    for first, last in pairwise(stops):
        ends = ((origin, first), (origin, last)) if upright else ((first, origin), (last, origin))
        box = dimension(*ends, edge, upright, scale, say).label.box
        tier = next((i for i, end in enumerate(tier_ends) if end + 1 < box[upright]), len(tier_ends))
        tier_ends[tier : tier + 1] = [box[2 + upright]]
        figure.add(dimension(*ends, edge - tier * TIER, upright, scale, say))


class _Boxes:
    """Boxes filed by the squares of a grid, since a key plan may have thousands."""

    def __init__(self) -> None:
        self._squares: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def add(self, box: Box) -> None:
        for square in self._under(box):
            self._squares[square].append(box)

    def meeting(self, box: Box) -> Iterator[Box]:
        return (other for square in self._under(box) for other in self._squares[square] if _meet(box, other))

    @staticmethod
    def _under(box: Box) -> Iterator[tuple[int, int]]:
        left, bottom, right, top = (int(edge // _GRID) for edge in box)
        return product(range(left, right + 1), range(bottom, top + 1))


class Tagger:
    """Puts short texts near the points that they name, clear of each other and of `solid`.

    Unless `persistent`, it gives up a text that has no room near its point.
    """

    def __init__(self, figure: Figure, solid: BaseGeometry | None = None, *, persistent: bool = True) -> None:
        self._figure = figure
        self._solid = solid
        self._around = None if solid is None else solid.bounds
        self._persistent = persistent
        self._taken, self._texts = _Boxes(), _Boxes()
        shapely.prepare(solid)

    def reserve(self, *points: Point) -> None:
        self._taken.add(bounds(points))

    def tag(self, text: str, point: Point, way: Point, reach: float, *, leader: bool, angle: int = 0) -> bool:
        """Try `reach` from the point along the unit vector `way`, then ever further out and to the sides."""
        half_long, half_high = text_width(text) / 2, (ASCENT + DESCENT) * TEXT / 2
        half_x, half_y = (half_high, half_long) if angle else (half_long, half_high)
        depth = abs(way[0]) * half_x + abs(way[1]) * half_y
        lift = half_high - DESCENT * TEXT
        for ring in count() if self._persistent else range(_PATIENCE):
            for side in sorted(range(-ring, ring + 1), key=abs, reverse=True):
                out, aside = reach + depth + (ring - abs(side)) * _STEP, side * _STEP
                x, y = point[0] + way[0] * out - way[1] * aside, point[1] + way[1] * out + way[0] * aside
                box = (x - half_x, y - half_y, x + half_x, y + half_y)
                if not self._is_free(box):
                    continue
                nearest = (min(max(point[0], box[0]), box[2]), min(max(point[1], box[1]), box[3]))
                if leader or ring > 1:
                    if ring < _PATIENCE and self._strikes_text(point, nearest):
                        continue
                    self._figure.line(Layer.LEADERS, point, nearest)
                    self.reserve(point, nearest)
                self._taken.add(box)
                self._texts.add(box)
                at = (x + lift, y) if angle else (x, y - lift)
                self._figure.add(Label(text, at, align=0.5, angle=angle))
                return True
        return False

    def _strikes_text(self, start: Point, end: Point) -> bool:
        near = self._texts.meeting(bounds((start, end)))
        return any(shapely.LineString((start, end)).intersects(shapely.box(*box)) for box in near)

    def _is_free(self, box: Box) -> bool:
        room = (box[0] - _CLEARANCE, box[1] - _CLEARANCE, box[2] + _CLEARANCE, box[3] + _CLEARANCE)
        if any(self._taken.meeting(room)):
            return False
        if self._around is None or not _meet(room, self._around):
            return True
        return not shapely.intersects(self._solid, shapely.box(*room))


def _meet(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def direction(start: Point, end: Point) -> Point:
    """A unit vector; up, where the points coincide."""
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length > 1e-9 else (0.0, 1.0)
