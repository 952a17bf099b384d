"""How bars are spread round the faces of a section. Lengths are in m."""

import math

import numpy as np
import shapely

from colbridge.detailing.geometry import (
    SLACK,
    as_reinforced,
    core_rings,
    following,
    norm,
    round_radius,
    turns,
)
from colbridge.model.arrays import Floats
from colbridge.model.shape import Shape
from colbridge.nbr6118.bars import LEAST_IN_CIRCLE

LEAST_VERTEX = math.radians(20)  # an outline that turns less is a curve there
_LAYER = 0.05  # a bar this much deeper than the shallowest still belongs to the face


def vertices(ring: shapely.LinearRing) -> Floats:
    points = shapely.get_coordinates(ring)[:-1]
    return points[np.abs(turns(points)) >= LEAST_VERTEX]


def bare_vertices(shape: Shape, bars: Floats, edge: float, pitch: float) -> int:
    """Vertices with no bar. Those too close together for a bar each, at `pitch`, may share one."""
    rings = _rings(shape, bars, edge)
    if not rings:
        return len(shape.outline)
    wanted = np.vstack([vertices(ring) for ring in rings])
    distance = norm(wanted[:, None] - bars[:, :2])
    # A bar serves its nearest vertex, and with it only those that could not have their own.
    served = norm(wanted[:, None] - wanted[distance.argmin(axis=0)]) if len(wanted) else distance
    own = np.where(served < 2 * pitch, distance, np.inf).min(axis=1, initial=np.inf)
    return int((own > max(_LAYER, pitch) + SLACK).sum())


def fewest_bars(shape: Shape, edge: float, pitch: float) -> int:
    """No fewer can line the faces, `edge` deep and at most `pitch` apart."""
    if shape.kind == "rectangle":
        return 2 * sum(max(math.ceil((side - 2 * edge) / pitch - 1e-6), 1) for side in (shape.b, shape.h))
    if radius := round_radius(shape):
        return max(math.ceil(math.tau * (radius - edge) / pitch - 1e-6), LEAST_IN_CIRCLE)
    hull = shape.geometry.convex_hull.buffer(-edge, join_style="mitre")
    return max(math.ceil(hull.length / pitch - 1e-6), 3)


def widest_pitch(shape: Shape, bars: Floats, depth: Floats) -> float:
    """The longest stretch of a face between two bars."""
    edge = float(depth.min())
    if round_radius(shape):
        outer = bars[depth <= edge + _LAYER]
        angles = np.sort(np.arctan2(outer[:, 1], outer[:, 0]))
        return float(np.diff(angles, append=angles[0] + math.tau).max() * norm(outer).max())
    rings = _rings(shape, bars, edge)
    if not rings:
        return float(shape.geometry.exterior.length)
    points = np.asarray(shapely.points(bars[:, :2]))
    away = np.array([shapely.distance(ring, points) for ring in rings])
    widest = 0.0
    for ring, distance in zip(rings, away, strict=True):
        own = (distance <= _LAYER) & (distance <= away.min(axis=0) + SLACK)
        if own.sum() < 2:
            widest = max(widest, ring.length)
            continue
        places = np.asarray(shapely.line_locate_point(ring, points[own]))
        order = np.argsort(places)
        along = np.diff(places[order], append=places.min() + ring.length)
        chords = norm(following(bars[own][order]) - bars[own][order])
        # The chord is the distance between axes, unless the face makes a detour between the two bars.
        widest = max(widest, float(np.where(along > chords + 2 * _LAYER, along, chords).max()))
    return widest


def _rings(shape: Shape, bars: Floats, edge: float) -> tuple[shapely.LinearRing, ...]:
    return core_rings(as_reinforced(shape, bars), round(edge - 1e-6, 6))
