"""Recognising a figure in plan as a section with its own axes."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely

from colbridge.plugin import InputError, Shape, Text
from colbridge_ifc.entities import Floats, Unusable

_DIGITS = 4  # sizes are read to 0.1 mm
_STRAIGHT = 2e-4  # m
_CHAMFERS = 0.015  # share of a rectangle that bevelled corners may take
_SQUARE = 5e-4  # m
_ROUND_VERTICES = 12
_FLAT_SHARE = 0.25  # of the perimeter; an outline with less than this in one direction is a curve

_BEVELLED = Text("chamfers and small recesses were ignored", "chanfros e pequenos rebaixos foram ignorados")
_MITRED = Text(
    "the wall's ends are cut at an angle; it was taken as a rectangle of its mean length",
    "as pontas da parede são chanfradas; tomou-se o retângulo de comprimento médio",
)


@dataclass(frozen=True)
class Outline:
    """A shape whose centroid is at `x`, `y` and whose b lies at `rotation` degrees from global X."""

    shape: Shape
    x: float
    y: float
    rotation: float
    assumptions: tuple[str, ...] = ()

    def local(self, points: Floats) -> Floats:
        """World points in the section's axes."""
        return _turned(points - (self.x, self.y), self.rotation)

    def facing(self, rotation: float) -> "Outline":
        """The same concrete, with b at another angle."""
        if self.shape.kind == "circle" or abs(rotation - self.rotation) < 0.01:
            return replace(self, rotation=rotation)
        turn = rotation - self.rotation
        turn = round(turn / 90) * 90 if abs(math.remainder(turn, 90)) < 0.01 else turn
        outline, *holes = (_turned(np.array(ring), turn) for ring in (self.shape.outline, *self.shape.holes))
        return replace(self, shape=_polygon(outline, holes), rotation=rotation)


def recognise(figure: shapely.Polygon, *, wall: bool = False) -> Outline:
    points = shapely.get_coordinates(figure)
    x, y = points[0].tolist()
    holes = tuple(len(hole.coords) for hole in figure.interiors) if len(points) >= 8 else ()
    found = _of_points(((points - points[0]).round(7) + 0.0).tobytes(), holes, wall)
    x, y = round(x + found.x, 6) + 0.0, round(y + found.y, 6) + 0.0
    return Outline(found.shape, x, y, found.rotation, found.assumptions)


@lru_cache(maxsize=1024)
def _of_points(encoded: bytes, holes: tuple[int, ...], wall: bool) -> Outline:
    """Cached, since a building has few distinct sections. `holes` counts the points of each."""
    points = np.frombuffer(encoded).reshape(-1, 2)
    centre = shapely.get_coordinates(_from_points(points, holes).centroid)[0]
    found = _centred(_from_points(points - centre, holes), wall)
    return replace(found, x=found.x + float(centre[0]), y=found.y + float(centre[1]))


def _from_points(points: Floats, holes: tuple[int, ...]) -> shapely.Polygon:
    starts = [len(points) - sum(holes[index:]) for index in range(len(holes))]
    outline, *inner = np.split(points, starts)
    return shapely.Polygon(outline, inner)


def _centred(figure: shapely.Polygon, wall: bool) -> Outline:
    plain = figure.simplify(_STRAIGHT)
    assert isinstance(plain, shapely.Polygon)
    points = shapely.get_coordinates(plain.exterior)
    radii = np.hypot(*points.T)
    on_circle = len(points) > _ROUND_VERTICES and np.ptp(radii) < 0.01 * radii.max() and not plain.interiors
    if on_circle and figure.area > 0.95 * math.pi * radii.mean() ** 2:
        return Outline(Shape.circle(round(2 * float(np.median(radii)), _DIGITS)), 0.0, 0.0, 0.0)
    rotation = _main_direction(points)
    local = _turned(points[:-1], rotation)
    size = np.ptp(local, axis=0)
    lacking = 1 - figure.area / float(size.prod())
    if wall and lacking > 1e-3 and len(local) == 4 and not plain.interiors and _is_strip(local, size):
        size[size.argmax()] = figure.area / size.min()
        return _rectangle(size, 0.0, 0.0, rotation, (_MITRED,))
    if lacking < _CHAMFERS:
        x, y = _turned((local.min(axis=0) + size / 2)[None], -rotation)[0].tolist()
        return _rectangle(size, x, y, rotation, (_BEVELLED,) if lacking > 1e-3 else ())
    corner = local.min(axis=0)
    holes = [_turned(shapely.get_coordinates(hole)[:-1], rotation) for hole in plain.interiors]
    outline, *holes = ((ring - corner).round(_DIGITS) for ring in (local, *holes))
    return Outline(_polygon(outline, holes), 0.0, 0.0, rotation)


def _is_strip(points: Floats, size: Floats) -> bool:
    """Whether four points lie on the two faces of a straight wall that is long beside its slanted ends."""
    across, along = points[:, size.argmin()], points[:, size.argmax()]
    faces = [along[abs(across - face) < 1e-3] for face in (across.min(), across.max())]
    return all(len(face) == 2 and np.ptp(face) > 0.7 * size.max() for face in faces)


def _polygon(outline: Floats, holes: list[Floats]) -> Shape:
    try:
        return replace(Shape.polygon(outline.tolist(), [hole.tolist() for hole in holes]), origin=(0.0, 0.0))
    except InputError as error:
        raise Unusable(error.cause, "o contorno não é um polígono simples de até 2000 vértices") from None


def _main_direction(points: Floats) -> float:
    """The direction that most of the perimeter follows or is square to, from -45 to 45 degrees."""
    edges = np.diff(points, axis=0)
    angles, lengths = np.degrees(np.arctan2(edges[:, 1], edges[:, 0])), np.hypot(*edges.T)
    longest = np.argsort(-lengths.round(5), kind="stable")[:16]
    apart = (angles - angles[longest, None] + 45) % 90 - 45
    following = ((abs(apart) < 0.5) @ lengths).round(4)
    angle = round(float(angles[longest[following.argmax()]]), 3)
    if len(edges) > _ROUND_VERTICES and following.max() < _FLAT_SHARE * lengths.sum():
        angle = _principal_direction(points)
    return round(45 - (45 - angle) % 90, 3) + 0.0


def _principal_direction(points: Floats) -> float:
    """The chords of a curved outline lie wherever the exporter put them; its axes of inertia do not."""
    xx, yy, xy = _polygon(points[:-1], []).inertia
    if math.hypot(xx - yy, 2 * xy) < 0.01 * (xx + yy):
        return 0.0
    return round(math.degrees(math.atan2(2 * xy, xx - yy)) / 2, 1)


def _rectangle(size: Floats, x: float, y: float, rotation: float, assumptions: tuple[str, ...]) -> Outline:
    b, h = size.round(_DIGITS).tolist()
    if b > h + _SQUARE:
        b, h, rotation = h, b, round(rotation + (90 if rotation < 1 else -90), 3)
    return Outline(Shape.rectangle(b, h), x, y, rotation, assumptions)


def _turned(points: Floats, degrees: float) -> Floats:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.asarray(points @ np.array([(cos, -sin), (sin, cos)]))
