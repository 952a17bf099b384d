"""Layouts of a round section: even numbers of bars, so that the steel is symmetric about both axes."""

import math
from functools import cache

import numpy as np

from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.regular import unit_ring
from colbridge.detailing.sizes import Pairing, Stock, ladder, pairings
from colbridge.detailing.tie_shapes import ring_length
from colbridge.model.shape import Shape
from colbridge.nbr6118.bars import LEAST_IN_CIRCLE

_GROWTH = 0.06


def circle_layouts(shape: Shape, radius: float, stock: Stock) -> Cages:
    pairs = [pair for pair in pairings(shape, stock) if pair.wanted and not pair.hook_all]
    rows = [(pair, count) for pair in pairs for count in _counts(radius - pair.edge, pair)]
    count = np.array([n for _, n in rows], dtype=np.int64)
    sizes = [
        (
            pair.bar,
            pair.tie,
            pair.edge,
            pair.tie_spacing,
            ring_length(radius - pair.edge, n, pair.tie, pair.bar),
        )
        for pair, n in rows
    ]
    bar, tie, edge, spacing, length = np.array(sizes).reshape(-1, 5).T.copy()
    bars = np.zeros((len(rows), count.max(initial=0), 3))
    for row, (_, n) in enumerate(rows):
        bars[row, :n] = unit_ring(n)
    bars *= np.column_stack([radius - edge, radius - edge, bar])[:, None]

    @cache
    def cage(row: int) -> Cage:
        return Cage(bars[row, : count[row]].copy(), float(tie[row]), circular=True)

    pitch = 2 * (radius - edge) * np.sin(math.pi / count)
    return Cages(bars, count, bar, tie, pitch, edge, length, spacing, np.full((len(rows), 2), 2.0), cage)


def _counts(ring: float, pair: Pairing) -> list[int]:
    if ring < pair.least_pitch:
        return []
    fewest = max(LEAST_IN_CIRCLE, pair.least_count, math.ceil(math.tau * ring / pair.widest_pitch))
    most = min(pair.most_count, math.floor(math.pi / math.asin(pair.least_pitch / (2 * ring)) + 1e-9))
    return [2 * half for half in ladder(range(math.ceil(fewest / 2), most // 2 + 1), _GROWTH)]
