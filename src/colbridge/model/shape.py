"""Concrete outlines, in m, about their centroid."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from colbridge.model.errors import InputError

Point = tuple[float, float]
Ring = tuple[Point, ...]
ShapeKind = Literal["rectangle", "circle", "L", "T", "U", "I", "box", "polygon"]

_CIRCLE_VERTICES = 72
_DECIMALS = 9  # rounding makes equal outlines compare and hash equal
_MOST_VERTICES = 2000


@dataclass(frozen=True)
class Shape:
    """A section seen from above, with x along `b` and y along `h`. Build it with the class methods.

    The outline runs anticlockwise and the holes clockwise; neither repeats its first point. A circle's
    outline is only for drawing. `origin` is where the centroid lay in the coordinates that were given.
    """

    kind: ShapeKind
    b: float
    h: float
    outline: Ring
    holes: tuple[Ring, ...] = ()
    thickness: float | None = None
    origin: Point = (0.0, 0.0)

    @classmethod
    def rectangle(cls, b: float, h: float) -> "Shape":
        _require_positive(b=b, h=h)
        b, h = round(float(b), _DECIMALS), round(float(h), _DECIMALS)
        return cls("rectangle", b, h, ((-b / 2, -h / 2), (b / 2, -h / 2), (b / 2, h / 2), (-b / 2, h / 2)))

    @classmethod
    def circle(cls, diameter: float) -> "Shape":
        _require_positive(diameter=diameter)
        diameter = round(float(diameter), _DECIMALS)
        angles = np.arange(_CIRCLE_VERTICES) * 2 * math.pi / _CIRCLE_VERTICES
        points = np.column_stack([np.cos(angles), np.sin(angles)]) * diameter / 2
        return cls("circle", diameter, diameter, _ring(points, (0.0, 0.0)))

    @classmethod
    def letter(
        cls, kind: Literal["L", "T", "U", "I", "box"], b: float, h: float, thickness: float
    ) -> "Shape":
        """A shape that stands as its letter is printed, `b` wide and `h` high overall."""
        _require_positive(b=b, h=h, thickness=thickness)
        t = float(thickness)
        if t * (2 if kind in ("U", "box") else 1) >= b or t * (2 if kind in ("I", "box") else 1) >= h:
            raise InputError(
                f"a thickness of {t * 100:g} cm leaves no {kind} in {b * 100:g}×{h * 100:g} cm",
                "Give a smaller thickness, or use a rectangle",
            )
        left, right = shapely.box(0, 0, t, h), shapely.box(b - t, 0, b, h)
        bottom, top = shapely.box(0, 0, b, t), shapely.box(0, h - t, b, h)
        stem = shapely.box((b - t) / 2, 0, (b + t) / 2, h)
        legs = {
            "L": [left, bottom],
            "T": [stem, top],
            "U": [left, bottom, right],
            "I": [bottom, stem, top],
            "box": [left, bottom, right, top],
        }[kind]
        body = shapely.union_all(legs)
        assert isinstance(body, shapely.Polygon)
        shape = cls.polygon(body.exterior.coords, [hole.coords for hole in body.interiors])
        return replace(shape, kind=kind, thickness=t, origin=(0.0, 0.0))

    @classmethod
    def polygon(
        cls, outline: Iterable[Sequence[float]], holes: Iterable[Iterable[Sequence[float]]] = ()
    ) -> "Shape":
        """Any simple polygon, wound either way. One that is a rectangle along x and y becomes one."""
        rings = [_coordinates(ring) for ring in (outline, *holes)]
        body = shapely.Polygon(rings[0], rings[1:])
        if not body.is_valid or body.area <= 0:
            raise InputError(
                f"the outline is not a simple polygon ({shapely.is_valid_reason(body)})",
                "List the vertices in order round the section, with every hole inside it",
            )
        centre = (body.centroid.x, body.centroid.y)
        plain = shapely.normalize(body).simplify(1e-9)
        assert isinstance(plain, shapely.Polygon)
        body = orient(plain)
        left, low, right, high = body.bounds
        b, h = round(right - left, _DECIMALS), round(high - low, _DECIMALS)
        origin = (round(centre[0], _DECIMALS), round(centre[1], _DECIMALS))
        if math.isclose(body.area, b * h, rel_tol=1e-7):
            return replace(cls.rectangle(b, h), origin=origin)
        inner = tuple(_ring(hole.coords[:-1], centre) for hole in body.interiors)
        return cls("polygon", b, h, _ring(body.exterior.coords[:-1], centre), inner, origin=origin)

    @cached_property
    def geometry(self) -> shapely.Polygon:
        return shapely.Polygon(self.outline, self.holes)

    @cached_property
    def area(self) -> float:
        return math.pi * self.b**2 / 4 if self.kind == "circle" else float(self.geometry.area)

    @cached_property
    def inertia(self) -> tuple[float, float, float]:
        """∫x² dA, ∫y² dA and ∫xy dA: the first resists Mb and the second Mh."""
        if self.kind == "circle":
            return math.pi * self.b**4 / 64, math.pi * self.b**4 / 64, 0.0
        xx = yy = xy = 0.0
        for ring in (self.outline, *self.holes):
            for (x0, y0), (x1, y1) in zip(ring, ring[1:] + ring[:1], strict=True):
                cross = x0 * y1 - x1 * y0
                xx += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
                yy += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
                xy += cross * (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) / 24
        return xx, yy, xy

    def holds(self, x: float, y: float, diameter: float) -> bool:
        """Whether a bar lies wholly inside the concrete."""
        if self.kind == "circle":
            return math.hypot(x, y) + diameter / 2 <= self.b / 2 + 1e-9
        if self.kind == "rectangle":
            return max(abs(x) - self.b / 2, abs(y) - self.h / 2) + diameter / 2 <= 1e-9
        centre = shapely.Point(x, y)
        return (
            self.geometry.contains(centre) and self.geometry.boundary.distance(centre) >= diameter / 2 - 1e-9
        )


def _require_positive(**sizes: float) -> None:
    for name, size in sizes.items():
        if not (math.isfinite(size) and size > 0):
            raise InputError(f"{name} is {size * 100:g} cm", "Give a size above zero")


def _coordinates(ring: Iterable[Sequence[float]]) -> list[Point]:
    points = [(float(point[0]), float(point[1])) for point in ring]
    if not 3 <= len(points) <= _MOST_VERTICES or not np.isfinite(points).all():
        raise InputError(
            f"an outline has {len(points)} vertices, or one that is not a number",
            f"Give from 3 to {_MOST_VERTICES} points",
        )
    return points


def _ring(points: Iterable[Sequence[float]], centre: Point) -> Ring:
    return tuple(
        (round(float(p[0]) - centre[0], _DECIMALS) + 0.0, round(float(p[1]) - centre[1], _DECIMALS) + 0.0)
        for p in points
    )
