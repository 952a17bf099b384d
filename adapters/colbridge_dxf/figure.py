"""The description of a drawing that both back ends read. Sizes are in mm on paper, with y up."""

import math
from collections.abc import Iterable, Iterator
from enum import Enum
from typing import NamedTuple

from colbridge_dxf.lettering import ASCENT, DESCENT, LEADING, TEXT, text_width, wrap

Point = tuple[float, float]
Box = tuple[float, float, float, float]

DASHES = (1.5, 0.8)
TICK = 0.6
OVERSHOOT = 1.0
TEXT_GAP = 0.9


class Layer(Enum):
    """Each has a name, a line weight in mm and a colour number for the screen."""

    BARS = ("BARS", 0.5, 1)
    TIES = ("TIES", 0.35, 3)
    TABLES = ("TABLES", 0.25, 7)
    CONCRETE = ("CONCRETE", 0.18, 7)
    TEXT = ("TEXT", 0.18, 7)
    DIMENSIONS = ("DIMENSIONS", 0.13, 8)
    LEADERS = ("LEADERS", 0.13, 8)
    ADJOINING = ("ADJOINING", 0.18, 8)
    PLAN = ("PLAN", 0.25, 7)
    DETAILS = ("DETAILS", 0.25, 7)
    FRAME = ("FRAME", 0.5, 7)
    REJECTED = ("REJECTED", 0.7, 1)

    def __init__(self, title: str, weight: float, colour: int) -> None:
        self.title = title
        self.weight = weight
        self.colour = colour
        self.dashed = title == "ADJOINING"


class Line(NamedTuple):
    layer: Layer
    points: tuple[Point, ...]
    closed: bool = False


class Circle(NamedTuple):
    layer: Layer
    centre: Point
    radius: float


class Dot(NamedTuple):
    """A bar in section."""

    centre: Point
    diameter_mm: float
    scale: int

    @property
    def radius(self) -> float:
        return self.diameter_mm / 2 / self.scale


class Label(NamedTuple):
    """One line of text. `align` is the share of its width that lies before `at`, on the baseline."""

    text: str
    at: Point
    height: float = TEXT
    align: float = 0.0
    angle: int = 0
    layer: Layer = Layer.TEXT

    @property
    def box(self) -> Box:
        width = text_width(self.text, self.height)
        before, after = -self.align * width, (1 - self.align) * width
        below, above = -DESCENT * self.height, ASCENT * self.height
        x, y = self.at
        if self.angle:
            return x - above, y + before, x - below, y + after
        return x + before, y + below, x + after, y + above


class Dimension(NamedTuple):
    """The distance in cm along x, or along y if `upright`, between two points of a view drawn at 1:`scale`.

    `line` is the other coordinate of the dimension line.
    """

    start: Point
    end: Point
    line: float
    upright: bool
    scale: int
    label: Label

    @property
    def feet(self) -> tuple[Point, Point]:
        if self.upright:
            return (self.line, self.start[1]), (self.line, self.end[1])
        return (self.start[0], self.line), (self.end[0], self.line)

    @property
    def stroke(self) -> tuple[Point, ...]:
        """Extension lines, ticks and the dimension line as one polyline."""
        ends = []
        for origin, (x, y) in zip((self.start, self.end), self.feet, strict=True):
            reach = OVERSHOOT / (math.dist(origin, (x, y)) or 1)
            beyond = (x + (x - origin[0]) * reach, y + (y - origin[1]) * reach)
            ends.append((origin, beyond, (x, y), (x - TICK, y - TICK), (x + TICK, y + TICK), (x, y)))
        return (*ends[0], *reversed(ends[1]))


Item = Line | Circle | Dot | Label | Dimension


def bounds(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def corners(box: Box) -> tuple[Point, ...]:
    left, bottom, right, top = box
    return (left, bottom), (right, bottom), (right, top), (left, top)


class Figure:
    """Items and other figures, with the box that holds them all and the origin."""

    def __init__(self) -> None:
        self.left = self.bottom = self.right = self.top = 0.0
        self._items: list[Item] = []
        self._parts: list[tuple[Figure, float, float]] = []

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def cover(self, box: Box) -> None:
        left, bottom, right, top = box
        if left < self.left:
            self.left = left
        if bottom < self.bottom:
            self.bottom = bottom
        if right > self.right:
            self.right = right
        if top > self.top:
            self.top = top

    def add(self, item: Item) -> None:
        self._items.append(item)
        if isinstance(item, Label):
            self.cover(item.box)
        elif isinstance(item, Line):
            self.cover(bounds(item.points))
        elif isinstance(item, Dimension):
            self.cover(bounds(item.stroke))
            self.cover(item.label.box)
        else:
            (x, y), radius = item.centre, item.radius
            self.cover((x - radius, y - radius, x + radius, y + radius))

    def line(self, layer: Layer, *points: Point) -> None:
        self.add(Line(layer, points))

    def frame(self, layer: Layer, box: Box) -> None:
        self.add(Line(layer, corners(box), closed=True))

    def shift_in(self, part: "Figure", dx: float, dy: float) -> None:
        self._parts.append((part, dx, dy))
        self.cover((part.left + dx, part.bottom + dy, part.right + dx, part.top + dy))

    def put(self, part: "Figure", left: float, top: float) -> None:
        """Add a figure by its top left corner."""
        self.shift_in(part, left - part.left, top - part.top)

    def put_below(self, part: "Figure", gap: float = 0.0) -> None:
        self.put(part, self.left, self.bottom - gap)

    def write(self, text: str, width: float, height: float = TEXT, layer: Layer = Layer.TEXT) -> None:
        """Add wrapped text under everything so far."""
        for line in wrap(text, width, height):
            self.add(
                Label(line, (self.left, self.bottom - (LEADING - DESCENT) * height), height, layer=layer)
            )

    def walk(self) -> Iterator[tuple[Item, float, float]]:
        """Every item, with the shift that takes it to this figure's axes."""
        waiting = [(self, 0.0, 0.0)]
        for figure, dx, dy in waiting:
            for item in figure._items:
                yield item, dx, dy
            waiting += [(part, dx + x, dy + y) for part, x, y in figure._parts]


class Sheet(NamedTuple):
    figure: Figure
    width: float
    height: float


def shelved(parts: Iterable[Figure], width: float, gap: float) -> Figure:
    """Figures from left to right, in as many rows as `width` needs."""
    figure = Figure()
    left = top = 0.0
    for part in parts:
        if left and left + part.width > width:
            left, top = 0.0, figure.bottom - gap
        figure.put(part, left, top)
        left += part.width + gap
    return figure
