"""Lances that share a detail, and columns that share a strip."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from colbridge.plugin import LanceResult, natural_order
from colbridge_dxf.figure import Point

_SAME_LEVEL = 0.02  # m


@dataclass(frozen=True)
class Seat:
    """Where a lance stands, in the axes of the one under it: cm and degrees anticlockwise."""

    x: float = 0.0
    y: float = 0.0
    turn: float = 0.0

    def place(self, point: Point) -> Point:
        cos, sin = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        return self.x + point[0] * cos - point[1] * sin, self.y + point[0] * sin + point[1] * cos


@dataclass(frozen=True, eq=False)
class Stacked:
    """A lance with its number from the bottom of its column, and its neighbours."""

    lance: LanceResult
    number: int
    below: LanceResult | None
    above: LanceResult | None

    @cached_property
    def seat_above(self) -> Seat:
        low, high = self.lance, self.above
        if high is None:
            return Seat()
        turn = (
            0.0
            if low.rotation_deg is None or high.rotation_deg is None
            else high.rotation_deg - low.rotation_deg
        )
        shift = (0.0, 0.0)
        if low.x_m is not None and low.y_m is not None and high.x_m is not None and high.y_m is not None:
            shift = (100 * (high.x_m - low.x_m), 100 * (high.y_m - low.y_m))
        x, y = Seat(turn=-(low.rotation_deg or 0)).place(shift)
        return Seat(round(x, 1), round(y, 1), round(turn, 1) % 360)

    @cached_property
    def embedded(self) -> tuple[tuple[int, int, float], ...]:
        """Quantity, mark and depth in cm of the bars of the lance above that are cast into this one."""
        if self.above is None or self.above.status != "ok":
            return ()
        depths = (
            (piece, -piece.paths_cm[0][0][2])
            for piece in self.above.pieces
            if piece.paths_cm and not piece.hook_cm
        )
        return tuple((piece.quantity, piece.mark, round(depth, 1)) for piece, depth in depths if depth > 0)

    @cached_property
    def likeness(self) -> Hashable:
        """All that a detail shows, but for names and levels."""
        lance, above = self.lance, self.above
        laminae = lance.wall.laminae if lance.wall else ()
        return (
            (lance.status, lance.reason, lance.fck_MPa, lance.cover_cm, lance.exposure, lance.steel),
            (lance.shape, lance.outline_cm, lance.holes_cm, round(lance.height_m or 0, 4)),
            (lance.bars, lance.ties, lance.pieces, lance.lap and (lance.lap.kind, lance.lap.length_cm)),
            tuple((lamina.start_cm, lamina.end_cm, lamina.zones) for lamina in laminae),
            self.below and self.below.status == "ok",
            above
            and (above.outline_cm, above.holes_cm, above.status == "ok", self.seat_above, self.embedded),
        )


@dataclass(frozen=True, eq=False)
class Detail:
    """Consecutive identical lances of identical columns; `run` holds those of the first column."""

    columns: tuple[str, ...]
    run: tuple[Stacked, ...]

    @property
    def name(self) -> str:
        return "=".join(self.columns)

    @property
    def lance(self) -> LanceResult:
        return self.run[0].lance

    @property
    def repeats(self) -> int:
        return len(self.columns) * len(self.run)

    @property
    def buildable(self) -> bool:
        return self.lance.status == "ok" and bool(self.lance.pieces)


def group(lances: Iterable[LanceResult]) -> list[Detail]:
    """The details of a run, column by column and bottom lance first."""
    columns: dict[str, list[LanceResult]] = {}
    for lance in lances:
        columns.setdefault(lance.column, []).append(lance)
    alike: dict[Hashable, tuple[list[str], list[Stacked]]] = {}
    for name in sorted(columns, key=natural_order):
        stack = _stacked(columns[name])
        key = tuple((s.lance.storey, s.lance.base_m and round(s.lance.base_m, 3), s.likeness) for s in stack)
        alike.setdefault(key, ([], stack))[0].append(name)
    return [
        Detail(tuple(names), tuple(run))
        for names, stack in alike.values()
        for _, run in groupby(stack, lambda stacked: stacked.likeness)
    ]


def _stacked(column: Sequence[LanceResult]) -> list[Stacked]:
    named = {lance.storey: lance for lance in column}
    under = {high.storey: low for low, high in pairwise(column) if _touch(low, high)} | {
        lance.storey: named[lance.below] for lance in column if lance.below in named
    }
    over = {low.storey: named[storey] for storey, low in under.items()}
    return [
        Stacked(lance, number, under.get(lance.storey), over.get(lance.storey))
        for number, lance in enumerate(column, 1)
    ]


def _touch(low: LanceResult, high: LanceResult) -> bool:
    """A lance that was not designed has no `below`, yet its neighbours must warn of it."""
    if low.base_m is None or low.height_m is None or high.base_m is None:
        return low.status != "ok" or high.status != "ok"
    return abs(low.base_m + low.height_m - high.base_m) < _SAME_LEVEL
