"""Chooses closed ties and cross-ties for bars that are already placed. Lengths are in m."""

import math
from dataclasses import replace

import numpy as np
import shapely

from colbridge.detailing import holding
from colbridge.detailing.cage import Cage
from colbridge.detailing.cells import members
from colbridge.detailing.geometry import SLACK, as_reinforced, cross, depths, dot, norm, round_radius, unit
from colbridge.detailing.tie_shapes import closed_length
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.shape import Shape
from colbridge.nbr6118.materials import STOCK_LENGTH

_FEW_CELLS = 4
_NEIGHBOURS = 5
SPLIT_OVERLAP = 0.60  # least length shared by two ties that stand for one too long to cut


def tied(shape: Shape, bars: Floats, tie: float, *, hook_all: bool = False) -> Cage:
    """A closed tie round the bars of each convex cell, and a cross-tie for every bar that these leave loose.

    With `hook_all`, bars near a corner get one too. A bar that no cross-tie can reach stays loose, which
    `detailing_checks` reports.
    """
    bars = np.asarray(bars, dtype=float).reshape(-1, 3)
    depth, inward = depths(shape, bars)
    solid = as_reinforced(shape, bars)
    if round_radius(shape):
        cage, inside = Cage(bars, tie, circular=True), np.ones((1, len(bars)), dtype=bool)
    else:
        inside = members(solid, bars, depth)
        cage = Cage(bars, tie, _closed_ties(bars, inside))
    loose = np.flatnonzero(~holding.at_corners(cage) & (hook_all or ~holding.near_corners(cage)))
    if len(loose):
        reachable = _reachable(shape, bars, depth, inside, loose, has_ducts=solid != shape)
        cage = replace(cage, cross=_cross_ties(bars, inward, loose, reachable))
    return within_stock(cage)


def within_stock(cage: Cage) -> Cage:
    """The same cage, with overlapping ties in place of any that cannot be cut from one bar."""
    if norm(np.ptp(cage.bars, axis=0)) < STOCK_LENGTH / 4:
        return cage
    closed = tuple(part for corners in cage.closed for part in _split(cage, corners))
    sides = {frozenset(pair) for ring in closed for pair in zip(ring, ring[1:] + ring[:1], strict=True)}
    return replace(cage, closed=closed, cross=tuple(p for p in cage.cross if frozenset(p) not in sides))


def _closed_ties(bars: Floats, inside: Bools) -> tuple[tuple[int, ...], ...]:
    kept: list[Bools] = []
    for cell in sorted(inside, key=lambda cell: -int(cell.sum())):
        if not any((other | ~cell).all() for other in kept):
            kept.append(cell)
    rings = (_corners(bars, np.flatnonzero(cell)) for cell in _needed(bars, kept))
    return tuple(ring for ring in rings if len(ring) >= 3)


def _needed(bars: Floats, cells: list[Bools]) -> list[Bools]:
    """Drops, smallest first, the cells without which every bar still shares one with its neighbours."""
    if len(cells) <= _FEW_CELLS:
        return cells
    apart = norm(bars[:, None] - bars).round(6)
    reach = np.sort(apart, axis=1)[:, min(_NEIGHBOURS, len(bars) - 1)]
    first, second = np.nonzero(apart <= reach[:, None])
    joins = np.array(cells)[:, first] & np.array(cells)[:, second]
    shared, kept = joins.sum(axis=0), []
    for cell, own in zip(cells[::-1], joins[::-1], strict=True):
        if (shared[own] > 1).all():
            shared -= own
        else:
            kept.append(cell)
    return kept[::-1]


def _corners(bars: Floats, chosen: Ints) -> tuple[int, ...]:
    """The bars at which a tie pulled tight round `chosen` bends, anticlockwise."""
    if len(chosen) < 3:
        return ()
    hull = shapely.convex_hull(shapely.linestrings(bars[chosen, :2]))
    points = shapely.get_coordinates(hull)[:0:-1]  # the hull comes clockwise, and closed
    ring = chosen[norm(points[:, None] - bars[chosen, :2]).argmin(axis=1)]
    while len(ring) >= 3:
        here, before, after = bars[ring], bars[np.roll(ring, 1)], bars[np.roll(ring, -1)]
        proud = cross(here - before, unit((after - before)[:, :2]))
        proud += (here[:, 2] - (before[:, 2] + after[:, 2]) / 2) / 2
        if proud.min() > SLACK / 2:
            return tuple(np.roll(ring, -ring.argmin()).tolist())
        ring = np.delete(ring, proud.argmin())
    return ()


def _reachable(
    shape: Shape, bars: Floats, depth: Floats, inside: Bools, loose: Ints, *, has_ducts: bool
) -> Bools:
    """For each loose bar, the bars that a straight cross-tie reaches without losing cover."""
    reachable: Bools = inside[:, loose].T @ inside
    for row in range(len(loose)) if has_ducts else np.flatnonzero(reachable.sum(axis=1) < 2).tolist():
        lines = shapely.linestrings(np.stack(np.broadcast_arrays(bars[loose[row], :2], bars[:, :2]), axis=1))
        # A cross-tie passes beside the bars that it hooks, so it needs as much room as they do.
        reachable[row] = shapely.distance(shape.geometry.boundary, lines) >= depth.min() - SLACK / 2
    return reachable


def _cross_ties(bars: Floats, inward: Floats, loose: Ints, reachable: Bools) -> tuple[tuple[int, int], ...]:
    """Each loose bar is tied to the bar most squarely across from it, and of several such to the farthest."""
    ways = bars[:, :2] - bars[loose, None, :2]
    directions = unit(ways)
    pull, back = dot(directions, inward[loose, None]), -dot(directions, inward)
    merit = np.where(reachable & (pull >= holding.LEAST_PULL), pull + 1e-7 * norm(ways), -1.0)
    partners, best = merit.argmax(axis=1), merit.max(axis=1)
    pairs, held = [], set()
    for row in np.argsort(-best.round(4), kind="stable").tolist():
        bar, partner = int(loose[row]), int(partners[row])
        if bar not in held and best[row] > 0:
            pairs.append((min(bar, partner), max(bar, partner)))
            if back[row, partner] >= max(min(best[row], 1.0) - 0.05, holding.LEAST_PULL):
                held.add(partner)
    return tuple(sorted(set(pairs)))


def _split(cage: Cage, corners: tuple[int, ...]) -> list[tuple[int, ...]]:
    length = closed_length(cage.bars[list(corners)], cage.tie)
    if length <= STOCK_LENGTH:
        return [corners]
    _, gap, lengths = holding.beside_sides(cage.bars, corners)
    enclosed = np.flatnonzero((gap >= -holding.TOUCH).all(axis=0))
    longest = int(lengths.argmax())
    axis = cage.bars[corners[(longest + 1) % len(corners)], :2] - cage.bars[corners[longest], :2]
    along = (cage.bars[enclosed, :2] @ unit(axis)).round(6)
    for count in range(2, math.ceil(length) // 2):
        stops = np.linspace(along.min(), along.max(), count + 1)
        starts = [along[along <= stop - SPLIT_OVERLAP / 2].max(initial=along.min()) for stop in stops[:-1]]
        ends = [along[along >= stop + SPLIT_OVERLAP / 2].min(initial=along.max()) for stop in stops[1:]]
        parts = [
            _corners(cage.bars, enclosed[(along >= start - SLACK) & (along <= end + SLACK)])
            for start, end in zip(starts, ends, strict=True)
        ]
        if all(part and closed_length(cage.bars[list(part)], cage.tie) <= STOCK_LENGTH for part in parts):
            return parts
    return [corners]
