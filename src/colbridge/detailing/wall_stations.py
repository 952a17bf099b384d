"""The bars that a wall must have whatever its forces: at vertices, ends and junctions. Lengths are in m."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise, product

import numpy as np
import shapely

from colbridge.detailing.geometry import SLACK, core_rings, norm, turns
from colbridge.detailing.sizes import Pairing
from colbridge.detailing.wall_legs import Leg, legs
from colbridge.model.arrays import Floats
from colbridge.model.shape import Point, Shape

_SHALLOW = math.sin(math.radians(29))


def fixed_bars(shape: Shape, pairing: Pairing) -> Floats:
    """Rows of x and y. Each bar on a leg's face has one opposite it; a small step has only its outer bar."""
    edge, pitch = pairing.edge, pairing.least_pitch
    core = shape.geometry.buffer(SLACK / 2 - edge, join_style="mitre")

    def with_added(bars: Floats, added: Sequence[Point | Floats]) -> Floats:
        points = np.array(added).reshape(-1, 2)
        points = points[shapely.intersects_xy(core, points[:, 0], points[:, 1])]
        points = points[(norm(points[:, None] - bars) >= pitch - 1e-9).all(axis=1)]
        return np.vstack(
            [bars, points[~np.tril(norm(points[:, None] - points) <= 3 * SLACK, -1).any(axis=1)]]
        )

    rings = [np.array(ring.coords[:-1]) for ring in core_rings(shape, edge)]
    bars = np.empty((0, 2))
    for sense in (1, -1):
        bars = with_added(bars, [point for ring in rings for point in ring[sense * turns(ring) > 0]])
    bars = with_added(bars, [p for pair in combinations(legs(shape), 2) for p in _crossings(*pair, edge)])
    for leg in legs(shape):
        for inset in (edge, edge + 2 * pitch):  # the second where a thicker part's corner is in the way
            bars = with_added(bars, _inner_ends(leg, bars, edge, inset))
    for leg in legs(shape) * 2:  # a bar added for one leg may lie on the face of another
        bars = with_added(bars, _opposites(leg, bars, edge))
    return with_added(bars, _across_thick_ends(shape, bars, edge, pairing.widest_pitch))


def on_faces(leg: Leg, bars: Floats, edge: float, reach: float = 2 * SLACK) -> tuple[Floats, Floats]:
    """Where along the leg the bars within `reach` of its right line lie, and those of its left."""
    along, across = leg.local(bars)
    within = (along > -leg.thickness / 2) & (along < leg.length + leg.thickness / 2)
    half = leg.thickness / 2 - edge
    right, left = (np.sort(along[within & (np.abs(across - side) <= reach)]) for side in (-half, half))
    return right, left


def _crossings(leg: Leg, other: Leg, edge: float) -> list[Point]:
    """Where the lines of bars of two legs cross."""
    if leg.sine_to(other) < _SHALLOW or not leg.rectangle.intersects(other.rectangle):
        return []
    found = []
    for side, other_side in product((-1, 1), repeat=2):
        across = side * (leg.thickness / 2 - edge)
        start, end = other.local(np.array([leg.at(0.0, across), leg.at(1.0, across)]))[1].tolist()
        found.append(leg.at((other_side * (other.thickness / 2 - edge) - start) / (end - start), across))
    return found


def _inner_ends(leg: Leg, bars: Floats, edge: float, inset: float) -> list[Point]:
    """A pair `inset` from each end of a leg that stops inside a thicker part."""
    faces, half = on_faces(leg, bars, edge), leg.thickness / 2 - edge
    return [
        leg.at(place, side)
        for end, place in ((edge, inset), (leg.length - edge, leg.length - inset))
        if not (np.abs(np.concatenate(faces) - end) < leg.thickness / 2).any()
        or not all((np.abs(face - end) < 2 * leg.thickness).any() for face in faces)
        for side in (-half, half)
    ]


def _opposites(leg: Leg, bars: Floats, edge: float) -> list[Point]:
    right, left = on_faces(leg, bars, edge)
    half = leg.thickness / 2 - edge
    if len(right) == len(left) and (np.abs(right - left) <= 4 * half).all():  # square or skew pairs
        return []
    return [
        leg.at(along, side)
        for face, other, side in ((right, left, half), (left, right, -half))
        for along in face.tolist()
        if not (np.abs(other - along) < edge).any()
    ]


def _across_thick_ends(shape: Shape, bars: Floats, edge: float, widest: float) -> list[Floats]:
    """Bars along the stretches of outline that are the face of no leg, where these are too long."""
    added = []
    for ring in core_rings(shape, edge):
        corners = np.array(ring.coords)
        for start, end in pairwise(corners):
            length = float(norm(end - start))
            if length <= widest or any(_is_face(leg, start, end, edge) for leg in legs(shape)):
                continue
            axis = (end - start) / length
            along, across = Leg((start[0], start[1]), (axis[0], axis[1]), length, 0.0).local(bars)
            stops = np.sort(along[(np.abs(across) <= SLACK) & (along >= -SLACK) & (along <= length + SLACK)])
            for low, high in pairwise(stops):
                bays = math.ceil((high - low) / widest - 1e-9)
                added += [start + axis * at for at in np.linspace(low, high, bays + 1)[1:-1]]
    return added


def _is_face(leg: Leg, start: Floats, end: Floats, edge: float) -> bool:
    along, across = leg.local(np.array([start, end]))
    lined = np.abs(np.abs(across) - leg.thickness / 2 + edge).max() <= 2 * SLACK and across[0] * across[1] > 0
    return bool(lined and 0 < along.mean() < leg.length)


@lru_cache(maxsize=1024)
def symmetries(shape: Shape) -> Floats:
    """The turns and mirrors about the centroid, as matrices, that leave the outline where it is."""
    vertices = np.vstack([shape.outline, *shape.holes])
    far = vertices[norm(vertices).argmax()]
    found = []
    for image in vertices[np.abs(norm(vertices) - norm(far)) <= SLACK]:
        for sense in (1.0, -1.0):
            angle = math.atan2(image[1], image[0]) - sense * math.atan2(far[1], far[0])
            c, s = math.cos(angle), math.sin(angle)
            matrix = np.array([[c, -sense * s], [s, sense * c]])
            if norm((vertices @ matrix.T)[:, None] - vertices).min(axis=1).max() <= SLACK:
                found.append(matrix)
    return np.array(found)
