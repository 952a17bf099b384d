"""Turns each lance's bars, laps and ties into marked pieces, and adds them up. Lengths are in cm."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice, repeat
from typing import Literal

import numpy as np

from colbridge.detailing import main_bars
from colbridge.detailing.cage import Cage
from colbridge.detailing.main_bars import Run, whole
from colbridge.detailing.placement import Placement, placement
from colbridge.detailing.tie_shapes import BentTie, bent_ties
from colbridge.model.arrays import Floats
from colbridge.model.pieces import Path3, Piece, SteelTotal, Totals
from colbridge.model.records import Bar, Ties
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings
from colbridge.model.shape import Point, Ring, Shape
from colbridge.nbr6118.bends import hook_tail, mass_per_metre
from colbridge.nbr6118.laps import basic_anchorage, lap_length
from colbridge.nbr6118.materials import STOCK_LENGTH


def add_pieces(lances: Sequence[LanceResult], settings: Settings) -> None:
    """Fill in `pieces` and `steel_kg` of every lance that has bars. Marks start from 1 in each column."""
    above = {(lance.column, lance.below): lance for lance in lances if lance.bars and lance.below is not None}
    marks: dict[str, dict[Hashable, int]] = defaultdict(dict)
    for lance in (lance for lance in lances if lance.bars):
        upper, known = above.get((lance.column, lance.storey)), marks[lance.column]
        pieces = [*_starters(lance), *_main_bars(lance, upper, settings), *_ties(lance, upper is None)]
        lance.pieces = tuple(
            replace(piece, mark=known.setdefault(_identity(piece), len(known) + 1)) for piece in pieces
        )
        lance.steel_kg = round(sum(piece.mass_kg for piece in pieces), 3)


def _identity(piece: Piece) -> Hashable:
    """What a bar bender sees: a closed tie is the same from whichever side it is read."""
    legs = piece.legs_cm
    if piece.role == "tie":
        legs = _from_any_side(legs)
    elif not piece.hook_cm and len(legs) == 1:
        legs = ()
    return piece.role if piece.hook_cm else "", piece.steel, piece.diameter_mm, piece.length_cm, legs


@lru_cache(maxsize=1024)
def _from_any_side(legs: tuple[float, ...]) -> tuple[float, ...]:
    return min(way[i:] + way[:i] for way in (legs, legs[::-1]) for i in range(len(legs)))


def _mass(diameter_mm: float, length_cm: float) -> float:
    return mass_per_metre(diameter_mm / 1000) * length_cm / 100


def _height(lance: LanceResult) -> float:
    return round(100 * (lance.height_m or 0.0), 2)


def _shape(lance: LanceResult) -> Shape:
    return _rebuilt(lance.b_cm if lance.shape == "circle" else None, lance.outline_cm, lance.holes_cm)


@lru_cache(maxsize=1024)
def _rebuilt(diameter: float | None, outline: Ring, holes: tuple[Ring, ...]) -> Shape:
    if diameter:
        return Shape.circle(diameter / 100)
    return Shape.polygon(np.divide(outline, 100), [np.divide(hole, 100) for hole in holes])


def _in_metres(bars: Iterable[Bar]) -> Floats:
    return np.array([(bar.x_cm / 100, bar.y_cm / 100, bar.diameter_mm / 1000) for bar in bars])


def _points(places: Floats) -> list[Point]:
    return [(x, y) for x, y in ((100 * places).round(4) + 0.0).tolist()]


def _grouped(role: Literal["main", "starter"], steel: str, runs: Iterable[Run]) -> list[Piece]:
    alike: dict[tuple[float, tuple[float, ...]], list[Path3]] = defaultdict(list)
    for run in runs:
        alike[run.diameter_mm, run.legs].append(run.path)
    pieces = []
    for (size, legs), paths in sorted(alike.items(), key=lambda item: (-item[0][0], -len(item[1]))):
        length = whole(sum(legs))
        mass = round(len(paths) * _mass(size, length), 3)
        pieces.append(Piece(role, 0, steel, size, len(paths), length, legs, mass, paths_cm=tuple(paths)))
    return pieces


def _starters(lance: LanceResult) -> list[Piece]:
    lap = lance.lap
    if lap is None or lap.kind != "lapped" or -1 not in lap.sources:
        return []
    places = _starter_places(_shape(lance), lance.bars)
    runs = (
        main_bars.straight_run(place, bar.diameter_mm, -lap.anchorage_cm, lap.length_cm)
        for bar, place, source in zip(lance.bars, places, lap.sources, strict=True)
        if source < 0
    )
    return _grouped("starter", lance.steel, runs)


@lru_cache(maxsize=1024)
def _starter_places(shape: Shape, bars: tuple[Bar, ...]) -> list[Point]:
    own = _in_metres(bars)
    return _points(main_bars.beside(shape, own, own[:, 2]))


def _main_bars(lance: LanceResult, upper: LanceResult | None, settings: Settings) -> list[Piece]:
    floor, rising, lap = _height(lance), {}, 0.0
    bottom = -lance.lap.anchorage_cm if lance.lap and lance.lap.kind == "unspliced" else 0.0
    if upper and upper.lap and upper.lap.kind == "lapped":
        at = placement(*((each.x_m, each.y_m, each.rotation_deg) for each in (lance, upper)))
        rising = _landings(lance.bars, _shape(upper), upper.bars, upper.lap.sources, at)
        lap = upper.lap.length_cm
    stop = max(floor - (lance.cover_cm or 0.0), floor / 2)
    runs, stopped, lapping = [], (round(stop - bottom, 1),), (round(floor + lap - bottom, 1),)
    for i, bar in enumerate(lance.bars):
        x, y = place = bar.x_cm, bar.y_cm
        landing, top = rising.get(i, place), floor + lap if i in rising else stop
        if landing == place and top - bottom <= 100 * STOCK_LENGTH:
            runs.append(
                Run(bar.diameter_mm, lapping if i in rising else stopped, ((x, y, bottom), (x, y, top)))
            )
        else:
            splice = _splice(bar.diameter_mm, lance.fck_MPa or 20.0, lance.steel, settings.edition)
            runs += main_bars.runs(place, landing, bar.diameter_mm, (bottom, floor, top), splice)
    return _grouped("main", lance.steel, runs)


@lru_cache(maxsize=1024)
def _splice(diameter_mm: float, fck: float, steel: str, edition: str) -> float:
    """A lap within a lance's height is as long as full tension needs."""
    anchorage = basic_anchorage(np.array([diameter_mm / 1000]), fck, steel, edition)
    return round(100 * float(lap_length(anchorage, 1.0)[0]), 1)


@lru_cache(maxsize=4096)
def _landings(
    below: tuple[Bar, ...],
    shape: Shape,
    bars: tuple[Bar, ...],
    sources: tuple[int, ...],
    at: Placement,
) -> dict[int, Point]:
    """Where each bar of the lance below that rises ends up, in that lance's axes."""
    pairs = {source: bar for source, bar in zip(sources, bars, strict=True) if source >= 0}
    if not pairs:
        return {}
    if not any(at) and all(below[source] == bar for source, bar in pairs.items()):
        return {source: (bar.x_cm, bar.y_cm) for source, bar in pairs.items()}
    angle, *shift = at
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    rising = _in_metres(below[source] for source in pairs)
    rising[:, :2] = rising[:, :2] @ turn + shift
    places = main_bars.landings(shape, _in_metres(pairs.values()), rising)
    return dict(zip(pairs, _points((places - shift) @ turn.T), strict=True))


def _ties(lance: LanceResult, topmost: bool) -> tuple[Piece, ...]:
    if lance.ties is None:
        return ()
    height, spacing = _height(lance), lance.ties.spacing_cm
    clear = (lance.cover_cm or 0.0) + lance.ties.diameter_mm / 20 if topmost else 0.0
    repeats = max(whole((height - clear) / spacing), 1)
    spare = height - (repeats - 1) * spacing
    first = max(min(spare / 2, spacing / 2, spare - clear), 0.0)
    return _tie_pieces(lance.bars, lance.ties, repeats, round(first, 2))


@lru_cache(maxsize=4096)
def _tie_pieces(bars: tuple[Bar, ...], ties: Ties, repeats: int, level: float) -> tuple[Piece, ...]:
    size, hook = ties.diameter_mm, round(100 * hook_tail(ties.diameter_mm / 1000), 2)
    bent = bent_ties(Cage(_in_metres(bars), size / 1000, ties.closed, ties.cross, ties.circular))
    traced = (100 * np.array([point for tie in bent for point in tie.points], dtype=complex)).round(4) + 0.0
    points = zip(traced.real.tolist(), traced.imag.tolist(), repeat(level))
    alike: dict[Hashable, tuple[BentTie, tuple[float, ...], list[Path3]]] = {}
    for tie in bent:
        legs = tuple([round(1000 * leg + 1e-3) / 10 for leg in tie.legs])
        kind = tie.role, whole(100 * tie.length), _from_any_side(legs)
        alike.setdefault(kind, (tie, legs, []))[2].append(tuple(islice(points, len(tie.points))))
    pieces = []
    for tie, legs, paths in alike.values():
        count, length = len(paths) * repeats, whole(100 * tie.length)
        cut = count, length, legs, round(count * _mass(size, length), 3)
        pieces.append(
            Piece(tie.role, 0, ties.steel, size, *cut, hook, repeats, ties.spacing_cm, tuple(paths))
        )
    return tuple(pieces)


def totals_of(lances: Sequence[LanceResult]) -> Totals:
    lengths: dict[tuple[str, float], int] = defaultdict(int)
    concrete = formwork = 0.0
    for lance in (lance for lance in lances if lance.pieces):
        shape, height = _shape(lance), lance.height_m or 0.0
        concrete += shape.area * height
        formwork += (math.pi * shape.b if shape.kind == "circle" else shape.geometry.length) * height
        for piece in lance.pieces:
            lengths[piece.steel, piece.diameter_mm] += piece.quantity * piece.length_cm
    rows = tuple(
        SteelTotal(steel, size, length / 100, round(_mass(size, length), 3))
        for (steel, size), length in sorted(lengths.items())
    )
    return Totals(round(sum(row.mass_kg for row in rows), 3), round(concrete, 3), round(formwork, 3), rows)
