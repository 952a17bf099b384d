"""Layouts of any polygon: a bar at each vertex and tie corner, and equal bays between them."""

import numpy as np
import shapely

from colbridge.detailing import perimeter
from colbridge.detailing.cage import Cage
from colbridge.detailing.cells import cells
from colbridge.detailing.geometry import SLACK, core_rings, depths, least_side, to_reinforce
from colbridge.detailing.given import distances
from colbridge.detailing.measures import measured
from colbridge.detailing.rules import checks_of
from colbridge.detailing.sizes import Pairing, Stock, pairings, worth_keeping
from colbridge.detailing.tie_shapes import set_length
from colbridge.detailing.tying import tied
from colbridge.model.arrays import Floats, Ints
from colbridge.model.shape import Shape

_GROWTH = 1.04  # in the number of bars, from one layout to the next
_COARSE_GROWTH = 1.3  # for thick ties and for bars too close to lap, which are seldom chosen
_THICK_TIE = 0.0079
_INTRICATE = 32  # vertices
_Runs = list[tuple[shapely.LinearRing, Floats, Floats]]  # a ring, and the start and length of each run on it


def polygon_cages(shape: Shape, stock: Stock) -> list[Cage]:
    """For each bar and tie, layouts from the widest pitch to the closest that pass every rule."""
    found = [
        (cage, pair)
        for pair in pairings(shape, stock)
        if pair.thinnest or pair.hook_all or not _is_intricate(shape)
        for bars in _arrangements(shape, pair)
        if _is_sound(shape, cage := tied(shape, bars, pair.tie, hook_all=pair.hook_all), stock)
    ]
    keep = worth_keeping(
        np.array([round(pair.bar * 1e4) << 20 | len(cage.bars) for cage, pair in found], dtype=np.int64),
        np.array([pair.wanted for _, pair in found], dtype=bool),
        np.array([set_length(cage) * pair.tie**2 / pair.tie_spacing for cage, pair in found]),
    )
    return [cage for (cage, _), kept in zip(found, keep, strict=True) if kept]


def _is_intricate(shape: Shape) -> bool:
    """A curve drawn with many vertices is slow to tie, so it gets fewer layouts."""
    return sum(map(len, (shape.outline, *shape.holes))) > _INTRICATE


def _is_sound(shape: Shape, cage: Cage, stock: Stock) -> bool:
    found = measured(shape, cage, stock.aggregate_size)
    checks = checks_of(found, least_side(shape), cage, stock.steel, stock.aggregate_size)
    return found.tie_cover >= stock.cover - SLACK and all(check.passes for check in checks)


def _arrangements(shape: Shape, pair: Pairing) -> list[Floats]:
    solid = to_reinforce(shape)
    rings = core_rings(solid, pair.edge)
    if len(rings) != 1 + len(solid.holes):
        return []  # the bars of some leg or neck do not fit
    runs = _runs(solid, rings, pair)
    lengths = np.concatenate([length for _, _, length in runs]).round(6)
    most = np.maximum(np.floor(lengths / pair.least_pitch + 1e-6), 1)
    pitches = {length / bays for length in set(lengths.tolist()) for bays in pair.bays(length)}
    divisions = [
        np.minimum(np.ceil(lengths / pitch - 1e-6), most).astype(np.int64)
        for pitch in sorted({pair.widest_pitch, *pitches}, reverse=True)
    ]
    permitted = [bays for bays in divisions if pair.least_count <= bays.sum() <= pair.most_count]
    found: list[Floats] = []
    for bays in permitted:
        usual = (pair.tie < _THICK_TIE or pair.thinnest) and not _is_intricate(shape)
        lappable = (lengths / bays).min() >= pair.least_pitch + pair.bar
        growth = 1 if bays is permitted[-1] else _GROWTH if usual and lappable else _COARSE_GROWTH
        if found and bays.sum() <= growth * len(found[-1]):
            continue
        bars = _placed(runs, bays, pair.bar)
        if (
            distances(bars).min() >= pair.least_pitch - 1e-7
            and depths(shape, bars)[0].min() >= pair.edge - 1e-6
        ):
            found.append(bars)
    return found


def _runs(shape: Shape, rings: tuple[shapely.LinearRing, ...], pair: Pairing) -> _Runs:
    """The stretches between the bars that every layout has."""
    inset = [shapely.Polygon(cell).buffer(-pair.edge, join_style="mitre") for cell in cells(shape)]
    corners = shapely.get_coordinates(inset)
    runs = []
    for ring in rings:
        fixed = _merged(ring, perimeter.vertices(ring), pair.least_pitch)
        if not len(fixed):
            fixed = _merged(ring, _on_axes(ring), pair.least_pitch)
        elif 1 < len(inset) <= len(fixed) * len(rings):  # more cells than that follow a curve
            extra = corners[shapely.distance(ring, shapely.points(corners)) < 1e-6]
            taken = shapely.multipoints(shapely.line_interpolate_point(ring, fixed))
            # With room for a lap, since the tie can also bend at the bar nearby.
            room = pair.least_pitch + pair.bar
            fixed = np.r_[
                fixed, _merged(ring, extra[shapely.distance(taken, shapely.points(extra)) >= room], room)
            ]
        starts = np.sort(fixed) if len(fixed) else np.zeros(1)
        runs.append((ring, starts, np.diff(starts, append=starts[0] + ring.length)))
    return runs


def _on_axes(ring: shapely.LinearRing) -> Floats:
    """Where a ring with no vertex crosses its own axes, so that bars from there keep its symmetry."""
    (x, y), far = ring.centroid.coords[0], ring.length
    axes = shapely.MultiLineString([[(x - far, y), (x + far, y)], [(x, y - far), (x, y + far)]])
    return shapely.get_coordinates(ring.intersection(axes))


def _merged(ring: shapely.LinearRing, points: Floats, pitch: float) -> Floats:
    """Places along the ring for bars at `points`; those nearer each other than `pitch` share one midway."""
    places = np.unique((shapely.line_locate_point(ring, shapely.points(points)) % ring.length).round(9))
    if not len(places):
        return places
    apart = np.diff(places, append=places[0] + ring.length) >= pitch - 1e-9
    if not apart.any():
        return places[:0]
    first = int(apart.argmax()) + 1
    places, apart = np.r_[places[first:], places[:first] + ring.length], np.roll(apart, -first)
    groups = np.split(places, np.flatnonzero(apart)[:-1] + 1)
    return np.array([(group[0] + group[-1]) / 2 % ring.length for group in groups])


def _placed(runs: _Runs, bays: Ints, diameter: float) -> Floats:
    points, counts = [], iter(bays.tolist())
    for ring, starts, lengths in runs:
        places = [
            start + length * bay / count
            for start, length, count in zip(starts.tolist(), lengths.tolist(), counts, strict=False)
            for bay in range(count)
        ]
        points.append(
            shapely.get_coordinates(shapely.line_interpolate_point(ring, np.array(places) % ring.length))
        )
    placed = np.vstack(points).round(8) + 0.0
    return np.column_stack([placed, np.full(len(placed), diameter)])
