"""Layouts of a rectangle: equal bars evenly along each face, worked out a whole table at a time."""

from functools import cache

import numpy as np

from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.sizes import MOST_ROWS, Pairing, Stock, ladder, pairings, worth_keeping
from colbridge.detailing.tie_shapes import cross_length, rectangular_length
from colbridge.detailing.tying import SPLIT_OVERLAP, within_stock
from colbridge.model.arrays import Floats, Ints
from colbridge.model.shape import Shape
from colbridge.nbr6118.materials import STOCK_LENGTH
from colbridge.nbr6118.ties import MOST_BESIDE_CORNER, protected_reach

_GROWTHS = (0.0, 0.1, 0.15, 0.2, 0.25, 0.34, 0.5, 1.0)
_COARSE = ladder(range(1, 2000), 0.5)  # counts that keep their thicker ties in a table that is too long


def rectangle_layouts(shape: Shape, stock: Stock) -> Cages:
    """Every layout; or, where those are too many, counts that grow by a share instead of one by one."""
    pairs = pairings(shape, stock)
    sizes = np.array([_sizes(shape, pair) for pair in pairs]).reshape(-1, 14)
    for growth in _GROWTHS:
        if growth < _GROWTHS[-1] and _grids(shape, pairs, growth) > MOST_ROWS:
            continue
        which, bays = _divisions(shape, pairs, growth)
        bar, tie, edge, spacing, wanted, reach, closed = sizes[which, :7].T
        spans, cross_lengths = sizes[which, 7:9], sizes[which, 9:11]
        count = 2 * bays.sum(axis=1)
        beside = np.minimum((reach[:, None] * bays / spans + 1e-9).astype(np.int64), bays - 1)
        beside[beside > MOST_BESIDE_CORNER] = 0
        crossed = np.maximum(bays - 1 - 2 * beside, 0)  # on the b faces and on the h faces
        length = closed + (crossed * cross_lengths[:, ::-1]).sum(axis=1)
        layout = ((bar * 1e4).round().astype(np.int64) << 40) + (bays[:, 0] << 20) + bays[:, 1]
        keep = (count >= sizes[which, 11]) & (count <= sizes[which, 12])
        keep &= ((crossed == 0) | (cross_lengths[:, ::-1] <= STOCK_LENGTH)).all(axis=1)
        lightest = keep.copy()
        lightest[keep] = worth_keeping(
            layout[keep], sizes[which[keep], 13] > 0, (length * tie**2 / spacing)[keep]
        )
        keep &= lightest | (wanted > 0)
        if growth or keep.sum() > MOST_ROWS:
            keep &= lightest | np.isin(bays, _COARSE).all(axis=1)
        if keep.sum() <= MOST_ROWS:
            break
    bays, beside, count, ties = bays[keep], beside[keep], count[keep], tie[keep]
    bars = _bars(bays, spans[keep], bar[keep])

    @cache
    def cage(row: int) -> Cage:
        return _cage(bars[row, : count[row]].copy(), float(ties[row]), bays[row], beside[row])

    pitch = (spans[keep] / bays).min(axis=1)
    legs = np.ascontiguousarray(2.0 + crossed[keep, ::-1])
    return Cages(bars, count, bar[keep], ties, pitch, edge[keep], length[keep], spacing[keep], legs, cage)


def _sizes(shape: Shape, pair: Pairing) -> tuple[float, ...]:
    spans = shape.b - 2 * pair.edge, shape.h - 2 * pair.edge
    closed = rectangular_length(*spans, pair.tie, pair.bar)
    if closed > STOCK_LENGTH:  # an estimate of the overlapping ties that replace it
        closed += closed // STOCK_LENGTH * rectangular_length(min(spans), SPLIT_OVERLAP, pair.tie, pair.bar)
    return (
        *(pair.bar, pair.tie, pair.edge, pair.tie_spacing, pair.wanted),
        *(0.0 if pair.hook_all else protected_reach(pair.tie, pair.bar), closed, *spans),
        *(cross_length(span, pair.tie, pair.bar) for span in spans),
        *(pair.least_count, pair.most_count, pair.thinnest),
    )


def _grids(shape: Shape, pairs: list[Pairing], growth: float) -> int:
    """How many grids of bars fit, each counted with one tie."""
    return sum(
        len(ladder(pair.bays(shape.b - 2 * pair.edge), growth))
        * len(ladder(pair.bays(shape.h - 2 * pair.edge), growth))
        for pair in pairs
        if pair.thinnest
    )


def _divisions(shape: Shape, pairs: list[Pairing], growth: float) -> tuple[Ints, Ints]:
    """For each row, its pairing and the numbers of bays along b and h."""
    parts = [np.empty((0, 3), dtype=np.int64)]
    for i, pair in enumerate(pairs):
        along_b, along_h = (ladder(pair.bays(side - 2 * pair.edge), growth) for side in (shape.b, shape.h))
        part = np.full((len(along_b), len(along_h), 3), i, dtype=np.int64)
        part[..., 1], part[..., 2] = np.array(along_b)[:, None], along_h
        parts.append(part.reshape(-1, 3))
    rows = np.concatenate(parts)
    return rows[:, 0], rows[:, 1:]


def _bars(bays: Ints, spans: Floats, diameter: Floats) -> Floats:
    """Anticlockwise from the lower left corner; the second half is the first turned about the centre."""
    half = bays.sum(axis=1)
    row = np.repeat(np.arange(len(half)), half)
    place = np.arange(len(row)) - (np.cumsum(half) - half)[row]
    along_b, along_h = bays[row, 0], bays[row, 1]
    x = (np.minimum(place, along_b) / along_b - 0.5) * spans[row, 0]
    y = (np.maximum(place - along_b, 0) / along_h - 0.5) * spans[row, 1]
    bars = np.zeros((len(half), 2 * half.max(initial=0), 3))
    flat, first = bars.reshape(-1, 3), row * bars.shape[1] + place
    flat[first] = np.column_stack([x, y, diameter[row]])
    flat[first + half[row]] = np.column_stack([0.0 - x, 0.0 - y, diameter[row]])
    return bars


def _cage(bars: Floats, tie: float, bays: Ints, beside: Ints) -> Cage:
    (along_b, along_h), (free_b, free_h) = bays.tolist(), beside.tolist()
    half = along_b + along_h
    cross = [(i, half + along_b - i) for i in range(1 + free_b, along_b - free_b)]
    cross += [(along_b + i, 2 * half - i) for i in range(1 + free_h, along_h - free_h)]
    return within_stock(Cage(bars, tie, ((0, along_b, half, half + along_b),), tuple(cross)))
