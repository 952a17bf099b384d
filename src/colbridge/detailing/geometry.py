"""Measures of an outline that the detailing rules ask for. Lengths are in m."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from colbridge.model.arrays import Floats
from colbridge.model.shape import Ring, Shape

SLACK = 0.001  # what a drawn outline or a listed bar may be out by
_FACING = math.cos(math.radians(30))
_DUCT = 0.15
_ROUND_FROM = 20  # vertices


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(vectors: Floats) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(norm(vectors), 1e-12)[..., None]


def left_of(vectors: Floats) -> Floats:
    return vectors[..., ::-1] * (-1.0, 1.0)


def following(points: Floats) -> Floats:
    return np.concatenate([points[1:], points[:1]])


def turns(points: Floats) -> Floats:
    """The angle that a closed path turns through at each point, positive to the left."""
    after = following(points) - points
    before = np.concatenate([after[-1:], after[:-1]])
    angles: Floats = np.arctan2(cross(before, after), (before * after).sum(axis=1))
    return angles


def edges(rings: tuple[Ring, ...]) -> Floats:
    """Start and end of every edge; the concrete lies to the left."""
    arrays = [np.array(ring) for ring in rings]
    return np.concatenate([np.stack([ring, following(ring)], axis=1) for ring in arrays])


def offsets_from(segments: Floats, points: Floats) -> Floats:
    """For each point and segment, the vector to the point from the nearest place on the segment."""
    vectors = segments[:, 1] - segments[:, 0]
    relative = points[:, None, :2] - segments[:, 0]
    share = dot(relative, vectors) / np.maximum((vectors**2).sum(axis=1), 1e-24)
    offsets: Floats = relative - share.clip(0, 1)[..., None] * vectors
    return offsets


@lru_cache(maxsize=1024)
def boundary(shape: Shape) -> Floats:
    return edges((shape.outline, *shape.holes))


def depths(shape: Shape, bars: Floats) -> tuple[Floats, Floats]:
    """Each bar's distance from the nearest face, and the unit vector that points in from there."""
    if radius := round_radius(shape):
        return radius - norm(bars), -unit(bars[:, :2])
    if shape.kind == "rectangle":
        inside = (shape.b / 2, shape.h / 2) - np.abs(bars[:, :2])
        least = np.minimum(inside[:, 0], inside[:, 1])
        return least, unit(np.copysign(inside <= least[:, None] + 1e-6, -bars[:, :2]))
    offsets = offsets_from(boundary(shape), bars)
    distances = norm(offsets)
    depth = distances.min(axis=1)
    nearest = distances <= depth[:, None] + 1e-6
    inward = (unit(offsets) * nearest[..., None]).sum(axis=1)
    midway = norm(inward) < 1e-6
    inward[midway] = offsets[midway, distances[midway].argmin(axis=1)]
    return depth, unit(inward)


@lru_cache(maxsize=1024)
def round_radius(shape: Shape) -> float | None:
    """The radius of a circle, or of the one inside a solid polygon that stands for a circle."""
    if shape.kind == "circle":
        return shape.b / 2
    if shape.holes or len(shape.outline) < _ROUND_FROM:
        return None
    inner = float(norm(offsets_from(boundary(shape), np.zeros((1, 2)))).min())
    return inner if inner >= 0.98 * norm(np.array(shape.outline)).max() else None


@lru_cache(maxsize=1024)
def least_side(shape: Shape) -> float:
    """The least dimension: the diameter, the shorter side, or the thinnest leg or neck."""
    if shape.kind in ("rectangle", "circle"):
        return min(shape.b, shape.h)
    if shape.thickness is not None:
        return shape.thickness
    hull = shapely.get_coordinates(shape.geometry.convex_hull)
    width = np.ptp(hull @ left_of(unit(np.diff(hull, axis=0))).T, axis=0).min()
    return round(float(min(width, _thinnest_leg(shape), _thinnest_neck(shape))), 6)


def to_reinforce(shape: Shape) -> Shape:
    """The shape without its ducts: small holes that get no bars, and that ties only keep clear of."""
    return _keeping(
        shape, tuple(shape.kind == "box" or _extent(hole) > _DUCT + SLACK for hole in shape.holes)
    )


def as_reinforced(shape: Shape, bars: Floats) -> Shape:
    """The shape without the holes that have no bars and need none, being no wider than the thinnest leg."""
    if not shape.holes:
        return shape
    to_outline, *to_holes = (
        norm(offsets_from(edges((ring,)), bars)).min(axis=1) for ring in (shape.outline, *shape.holes)
    )
    widest = max(least_side(shape), _DUCT) + SLACK
    lined = (
        _extent(hole) > widest or bool((distance < to_outline - SLACK).any())
        for hole, distance in zip(shape.holes, to_holes, strict=True)
    )
    return _keeping(shape, tuple(lined))


@lru_cache(maxsize=1024)
def _keeping(shape: Shape, holes: tuple[bool, ...]) -> Shape:
    return shape if all(holes) else replace(shape, holes=tuple(compress(shape.holes, holes)))


@lru_cache(maxsize=4096)
def core_rings(shape: Shape, edge: float) -> tuple[shapely.LinearRing, ...]:
    """The lines that run `edge` inside the faces, with the concrete to their left."""
    core = shape.geometry.buffer(-edge, join_style="mitre", mitre_limit=2)
    parts = [orient(part.simplify(1e-7)) for part in shapely.get_parts(core) if not part.is_empty]
    return tuple(ring for part in parts for ring in (part.exterior, *part.interiors))


@lru_cache(maxsize=1024)
def _extent(ring: Ring) -> float:
    box = shapely.get_coordinates(shapely.oriented_envelope(shapely.Polygon(ring)))
    return float(norm(np.diff(box, axis=0)).max())


def _thinnest_leg(shape: Shape) -> float:
    """The shortest way, square to an edge, to another that faces it. A short lip is no leg."""
    sides = boundary(shape)
    vectors = sides[:, 1] - sides[:, 0]
    normals = left_of(unit(vectors))
    least = math.inf
    for (start, end), normal in zip(sides, normals, strict=True):
        relative = sides[:, 0] - (start + np.array([[1e-6], [0.5], [1 - 1e-6]]) * (end - start))[:, None]
        slant = cross(normal, vectors)
        slant[np.abs(slant) < 1e-12] = np.nan
        distance, share = cross(relative, vectors) / slant, cross(relative, normal) / slant
        distance[~((share >= 0) & (share <= 1) & (distance > 1e-12) & (normals @ normal < 0))] = np.inf
        met = distance.argmin(axis=1)
        adjacent = (sides[met, 0] == end).all(axis=1) | (sides[met, 1] == start).all(axis=1)
        facing = (normals[met] @ normal <= -_FACING) & ~adjacent
        across = distance.min(axis=1)
        long = np.minimum(norm(vectors[met]), norm(end - start)) >= across - SLACK
        least = min(least, float(across[facing & long].min(initial=np.inf)))
    return least


def _thinnest_neck(shape: Shape) -> float:
    """The shortest way through the concrete from a re-entrant corner to a face beyond it."""
    least = math.inf
    for ring in map(np.array, (shape.outline, *shape.holes)):
        for i in np.flatnonzero(turns(ring) < 0):
            ways = -offsets_from(boundary(shape), ring[i : i + 1])[0]
            neighbours = unit(ring[[i - 1, (i + 1) % len(ring)]] - ring[i])
            away = (unit(ways) @ neighbours.T <= 1e-6).all(axis=1) & (norm(ways) > 1e-9)
            for way in ways[away & (norm(ways) < least)]:
                # A way that only ends a face, or leaves the concrete, is not the diameter of a circle in it.
                clear = norm(offsets_from(boundary(shape), (ring[i] + way / 2)[None])).min()
                if clear >= 0.45 * norm(way):
                    least = min(least, float(norm(way)))
    return least
