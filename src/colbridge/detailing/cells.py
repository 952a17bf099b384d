"""Covers an outline with overlapping convex cells, so that no tie has to turn round a re-entrant corner."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from colbridge.detailing.geometry import (
    SLACK,
    boundary,
    cross,
    following,
    left_of,
    norm,
    offsets_from,
    turns,
    unit,
)
from colbridge.model.arrays import Bools, Floats
from colbridge.model.shape import Shape


@lru_cache(maxsize=1024)
def cells(shape: Shape) -> tuple[Floats, ...]:
    """The corners of each cell, anticlockwise. Each is grown from a face, as far as it stays convex."""
    outline = np.array(shape.outline)
    if not shape.holes and (turns(outline) > 0).all():
        return (outline,)
    sides = boundary(shape)
    concrete = shape.geometry.buffer(1e-6)
    found: list[Floats] = []
    for side in sides[np.argsort(-norm(sides[:, 1] - sides[:, 0]).round(6), kind="stable")]:
        if any((_depth_in(cell, side) > -1e-6).all() for cell in found):
            continue
        grown = _grown(side, sides, shape)
        if len(grown) >= 3 and concrete.covers(shapely.Polygon(grown)):
            found.append(grown)
    return tuple(found)


def members(shape: Shape, bars: Floats, depth: Floats) -> Bools:
    """For each cell, the bars that a tie inside it can enclose with no less cover than the bars have."""
    radius = bars[:, 2] / 2
    needed = (depth - radius).min() + radius - SLACK / 2
    return np.array([_depth_in(cell, bars) >= needed for cell in cells(shape)]).reshape(-1, len(bars))


def _depth_in(cell: Floats, points: Floats) -> Floats:
    depth: Floats = cross(unit(following(cell) - cell), points[:, None, :2] - cell).min(axis=1)
    return depth


def _grown(seed: Floats, sides: Floats, shape: Shape) -> Floats:
    """Cuts the convex hull along the faces that reach into it, first the nearest that leave `seed` whole."""
    lines = np.asarray(shapely.linestrings(sides))
    cuts_seed = (cross(unit(sides[:, 1] - sides[:, 0])[:, None], seed - sides[:, :1]) < -1e-6).any(axis=1)
    distance = norm(offsets_from(sides, seed.mean(axis=0)[None]))[0]
    order = np.lexsort((distance.round(6), cuts_seed))
    cell = shape.geometry.convex_hull
    reach = 2 * shape.geometry.length
    while len(inside := order[shapely.intersects(cell.buffer(-1e-6), lines[order])]):
        start, end = sides[inside[0]]
        along = unit(end - start) * reach
        inward = left_of(along)
        kept = [start - along, start + along, start + along + inward, start - along + inward]
        cell = cell.intersection(shapely.Polygon(kept))
    plain = cell.simplify(1e-7).convex_hull
    if not isinstance(plain, shapely.Polygon):
        return np.empty((0, 2))
    return shapely.get_coordinates(orient(plain))[:-1]
