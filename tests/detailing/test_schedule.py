"""Cut lengths, cranks, marks and totals, against hand calculation."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from colbridge import Settings
from colbridge.detailing.given import grid_bars, ring_bars
from colbridge.detailing.schedule import add_pieces, totals_of
from colbridge.detailing.tying import tied
from colbridge.model.records import Bar, Lap, Ties
from colbridge.model.results import LanceResult
from colbridge.model.shape import Shape

FOOT, RISING = Lap("lapped", 45, 42, (-1,) * 6), Lap("lapped", 45, 45, tuple(range(6)))


def scheduled(lances, settings):
    add_pieces(lances, settings)
    return totals_of(lances)


def lance(storey="1", shape=None, lap=FOOT, height=3.0, **fields):
    """Six bars of 12.5 mm under 3 cm of cover, in ties of 5 mm at 15 cm."""
    shape = shape or Shape.rectangle(0.2, 0.5)
    place = (
        ring_bars(shape, 6, 0.0125, 0.04125)
        if shape.kind == "circle"
        else grid_bars(shape, 2, 3, 0.0125, 0.04125)
    )
    cage = tied(shape, place, 0.005)
    return LanceResult(
        "P1",
        storey,
        "ok",
        shape=shape.kind,
        b_cm=100 * shape.b,
        height_m=height,
        fck_MPa=30,
        cover_cm=3,
        outline_cm=tuple((100 * x, 100 * y) for x, y in shape.outline),
        bars=tuple(Bar(round(100 * x, 4), round(100 * y, 4), 12.5) for x, y, _ in place.tolist()),
        ties=Ties(5, 15, "CA-60", cage.closed, cage.cross, cage.circular),
        lap=lap,
        **fields,
    )


def rows(result):
    return [(piece.role, piece.mark, piece.quantity, piece.length_cm) for piece in result.pieces]


def test_two_equal_lances():
    lower, upper = lance(), lance("2", lap=RISING, below="1")
    totals = scheduled([lower, upper], Settings())
    # Axis 13.5 by 43.5, radius 1: 114 - 8 + 3π + 2 x 5 = 125.4. Cross-tie: 13.5 - 2 + 1.5π + 2 x 5 = 26.2.
    ties = [("tie", 3, 20, 126), ("cross-tie", 4, 20, 27)]
    assert rows(lower) == [("starter", 1, 6, 87), ("main", 2, 6, 345), *ties]
    assert rows(upper) == [("main", 5, 6, 297), *ties]
    assert sorted(lower.pieces[2].legs_cm) == [14, 14, 44, 44]
    assert [(row.steel, row.length_m) for row in totals.by_diameter] == [("CA-50", 43.74), ("CA-60", 61.2)]
    assert totals.steel_kg == pytest.approx(43.74 * 0.9633 + 61.2 * 0.15413, rel=1e-4)
    assert totals.steel_kg == pytest.approx(lower.steel_kg + upper.steel_kg, abs=0.01)
    assert (totals.concrete_m3, totals.formwork_m2) == (0.6, 8.4)


def test_a_circular_tie_runs_on_to_the_next_bar():
    result = lance(shape=Shape.circle(0.4))
    totals = scheduled([result], Settings())
    assert result.pieces[-1].length_cm == math.ceil(33.5 * math.pi * 7 / 6 + 1.5 * math.pi + 10)
    assert result.pieces[-1].legs_cm == (34,)
    assert totals.formwork_m2 == pytest.approx(1.2 * math.pi, abs=1e-3)


@pytest.mark.parametrize("turn", [0, 30, 90])
def test_cranked_bars_land_beside_their_partners_inside_the_ties(turn):
    c, s = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    lower = lance(x_m=1.0, y_m=2.0, rotation_deg=turn)
    upper = lance(
        "2",
        Shape.rectangle(0.2, 0.4),
        RISING,
        below="1",
        x_m=1 - 0.05 * s,
        y_m=2 + 0.05 * c,
        rotation_deg=turn,
    )
    scheduled([lower, upper], Settings())
    main = [piece for piece in lower.pieces if piece.role == "main"]
    assert sorted((len(piece.legs_cm), piece.quantity) for piece in main) == [(1, 2), (3, 2), (3, 2)]
    partners = np.array([(bar.x_cm, bar.y_cm + 5) for bar in upper.bars])
    for piece in main:
        for path in map(np.array, piece.paths_cm):
            steps = np.diff(path, axis=0)
            assert (np.hypot(steps[:, 0], steps[:, 1]) <= steps[:, 2] / 4 + 0.05).all()
            assert 0 <= piece.length_cm - np.linalg.norm(steps, axis=1).sum() < 1.3
            assert path[-1, 2] == 345
            assert np.hypot(*(partners - path[-1, :2]).T).min() <= 1.251
            assert (np.abs(path[-1, :2] - (0, 5)) <= (5.876, 15.876)).all()


def test_a_bar_that_is_no_source_stops_and_a_starter_takes_over():
    lower, upper = lance(), lance("2", lap=replace(RISING, sources=(0, 1, -1, 3, 4, -1)), below="1")
    scheduled([lower, upper], Settings())
    assert [row[2:] for row in rows(lower) if row[0] == "main"] == [(4, 345), (2, 297)]
    assert rows(upper)[0][2:] == (2, 90)
    assert upper.pieces[1].mark == lower.pieces[2].mark


def test_unspliced_bars_come_from_below():
    result = lance(lap=Lap("unspliced", 0, 42, (-1,) * 6))
    scheduled([result], Settings())
    assert rows(result)[0] == ("main", 1, 6, 339)
    assert result.pieces[0].paths_cm[0][0][2] == -42


@pytest.mark.parametrize("height", [12.04, 14, 23, 30])
def test_no_bar_is_longer_than_the_stock(height):
    result = lance(height=height)
    scheduled([result], Settings())
    main = [piece for piece in result.pieces if piece.role == "main"]
    spans = sorted({(path[0][2], path[-1][2]) for piece in main for path in piece.paths_cm})
    assert max(piece.length_cm for piece in main) <= 1200
    assert (spans[0][0], spans[-1][1]) == (0, pytest.approx(100 * height - 3))
    # lb is 41.7 cm, and a lap in full tension twice that.
    assert [a[1] - b[0] for a, b in pairwise(spans)] == [85] * (len(spans) - 1)


@pytest.mark.parametrize("height", [0.1, 2.86, 2.89, 3.0, 3.01, 3.14])
def test_ties_cover_the_height_and_stay_under_the_top_cover(height):
    result = lance(height=height)
    scheduled([result], Settings())
    tie = result.pieces[-2]
    first = tie.paths_cm[0][0][2]
    assert 0 <= first <= 7.5
    assert 3 <= 100 * height - first - (tie.repeats - 1) * 15 <= 15


def test_a_lance_without_bars_counts_for_nothing():
    empty = LanceResult("P1", "2", "not_designed", height_m=3.0)
    assert scheduled([lance(), empty], Settings()) == scheduled([lance()], Settings())
    assert empty.pieces == ()
