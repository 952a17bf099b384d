"""Each rule, on a cage that breaks only it, and the ties chosen for given bars."""

from dataclasses import astuple, replace

import numpy as np
import pytest

from colbridge import InputError, Settings
from colbridge.detailing.buckling import bar_buckling
from colbridge.detailing.cage import Cage
from colbridge.detailing.given import grid_bars, ring_bars, tabulated
from colbridge.detailing.layouts import layouts
from colbridge.detailing.measures import measured, surveyed
from colbridge.detailing.regular import grid_faces, ring_radius
from colbridge.detailing.rules import detailing_checks
from colbridge.detailing.tie_shapes import set_length
from colbridge.detailing.tying import tied
from colbridge.model.shape import Shape

COLUMN, CIRCLE = Shape.rectangle(0.2, 0.5), Shape.circle(0.4)
ELL = Shape.polygon([(0, 0), (0.5, 0), (0.5, 0.2), (0.2, 0.2), (0.2, 0.5), (0, 0.5)])
ELL_PLACES = [(x, y) for x in (4, 16, 31, 46) for y in (4, 16, 31, 46) if min(x, y) <= 16]
ELL_BARS = np.array([(x / 100 - ELL.origin[0], y / 100 - ELL.origin[1], 0.02) for x, y in ELL_PLACES])


def broken(shape, cage, spacing=0.1, fck=30, steel="CA-50", **settings):
    checks = detailing_checks(shape, cage, spacing, fck, steel, Settings(**settings))
    return {check.name: (check.demand, check.limit) for check in checks if not check.passes}


def grid(bars_b=2, bars_h=3, bar=0.0125, tie=0.005, edge=0.04, shape=COLUMN):
    return tied(shape, grid_bars(shape, bars_b, bars_h, bar, edge), tie)


@pytest.mark.parametrize(
    ("cage", "expected"),
    [
        (grid(), {}),
        (grid(bar=0.009), {"least bar diameter": (9, 10)}),
        (grid(bar=0.032, tie=0.008, edge=0.055), {"largest bar diameter": (32, 25)}),
        (grid(bars_b=5), {"least clear gap between bars": (1.75, 2.28)}),
        (grid(bars_h=2), {"largest spacing between bar axes": (42, 40)}),
        (grid(bar=0.02, edge=0.025), {"least cover of a bar, against its diameter": (15, 20)}),
        (grid(tie=0.01, edge=0.025), {"least cover of a tie, against its diameter": (8.75, 10)}),
        (grid(bar=0.025), {"least tie diameter": (5, 6.25)}),
        (grid(tie=0.0042), {"least tie diameter": (4.2, 5)}),
        (replace(grid(), cross=()), {"bars not held against buckling": (2, 0)}),
    ],
)
def test_one_rule_at_a_time(cage, expected):
    assert broken(COLUMN, cage) == expected


@pytest.mark.parametrize(
    ("bar", "side", "fck", "steel", "limit"),
    [
        (0.0125, 0.2, 30, "CA-50", 15),
        (0.0125, 0.2, 30, "CA-50-AR", 12.5),
        (0.0125, 0.3, 30, "CA-25", 20),
        (0.016, 0.14, 30, "CA-50", 14),
        (0.0125, 0.2, 55, "CA-50", 7.5),
    ],
)
def test_tie_spacing(bar, side, fck, steel, limit):
    shape = Shape.rectangle(side, 0.5)
    cage = grid(bar=bar, shape=shape)
    assert broken(shape, cage, limit / 100, fck, steel) == {}
    assert broken(shape, cage, 0.21, fck, steel) == {"tie spacing": (21, limit)}


def test_a_thin_tie_must_be_of_the_bars_own_steel():
    shape = Shape.rectangle(0.4, 0.4)
    cage = grid(bar=0.04, tie=0.0063, edge=0.06, shape=shape)
    assert broken(shape, cage, 0.2) == {
        "tie spacing": (20, pytest.approx(90_000 * 6.3**2 / 200_000, abs=1e-3))
    }
    assert broken(shape, cage, 0.1, steel="CA-50-AR") == {"least tie diameter": (6.3, 10)}


@pytest.mark.parametrize(("bars_h", "tie", "cross"), [(6, 0.005, 2), (11, 0.005, 5), (11, 0.008, 9)])
def test_a_corner_protects_at_most_two_bars(bars_h, tie, cross):
    assert len(grid(bars_h=bars_h, tie=tie).cross) == cross


def test_circles():
    assert broken(CIRCLE, tied(CIRCLE, ring_bars(CIRCLE, 6, 0.016, 0.043), 0.005)) == {}
    five = tied(CIRCLE, ring_bars(CIRCLE, 5, 0.016, 0.043), 0.005)
    assert broken(CIRCLE, five) == {"least number of bars": (5, 6)}
    rings = np.vstack([ring_bars(CIRCLE, 8, 0.016, 0.043), ring_bars(CIRCLE, 4, 0.016, 0.12)])
    assert broken(CIRCLE, tied(CIRCLE, rings, 0.005)) == {}
    assert "bars not held against buckling" in broken(CIRCLE, Cage(rings, 0.005, circular=True))


def test_an_l_gets_two_overlapping_ties():
    cage = tied(ELL, ELL_BARS, 0.005)
    assert {frozenset(ELL_PLACES[i] for i in ring) for ring in cage.closed} == {
        frozenset([(4, 4), (46, 4), (46, 16), (4, 16)]),
        frozenset([(4, 4), (4, 46), (16, 46), (16, 4)]),
    }
    assert broken(ELL, cage) == {}
    assert tabulated(ELL, [cage], 30, "CA-50", Settings()).legs.tolist() == [[2, 2]]


@pytest.mark.parametrize("place", [(16, 16), (46, 16), (4, 4)])
def test_a_vertex_without_its_bar(place):
    bars = np.delete(ELL_BARS, ELL_PLACES.index(place), axis=0)
    assert broken(ELL, tied(ELL, bars, 0.005))["vertices without a bar"] == (1, 0)


def test_a_tie_through_the_air_is_refused():
    hull = tuple(ELL_PLACES.index(p) for p in [(4, 4), (46, 4), (46, 16), (16, 46), (4, 46)])
    assert "least cover of a tie, against its diameter" in broken(ELL, Cage(ELL_BARS, 0.005, (hull,)))


def test_ties_that_do_not_overlap_are_refused():
    cage = replace(grid(bars_h=4), closed=((0, 1, 2, 7), (3, 4, 5, 6)), cross=())
    assert broken(COLUMN, cage) == {"breaks between closed ties": (1, 0)}


def test_mixed_sizes_share_one_tie():
    bars = grid_bars(COLUMN, 2, 3, 0.02, 0.045)
    bars[[2, 5]] = [(0.06, 0, 0.01), (-0.06, 0, 0.01)]
    cage = tied(COLUMN, bars, 0.005)
    assert (cage.closed, cage.cross) == (((0, 1, 3, 4),), ((2, 5),))
    assert broken(COLUMN, cage, 0.13) == {"tie spacing": (13, 12)}
    assert tabulated(COLUMN, [cage], 30, "CA-50", Settings()).area == pytest.approx(14.137e-4, rel=1e-4)


def test_a_small_hole_needs_no_bars():
    shape = Shape.polygon(
        [(0, 0), (0.85, 0), (0.85, 0.85), (0, 0.85)], [[(0.3, 0.3), (0.55, 0.3), (0.55, 0.55), (0.3, 0.55)]]
    )
    assert broken(shape, tied(shape, grid_bars(Shape.rectangle(0.85, 0.85), 6, 6, 0.016, 0.05), 0.005)) == {}


@pytest.mark.parametrize("shape", [COLUMN, CIRCLE, ELL])
@pytest.mark.parametrize(
    "places",
    [[(-0.1, -0.1)], [(-0.05, -0.1), (-0.05, 0.1)], [(-0.05, 0)] * 4, [(-0.05, y) for y in (-0.1, 0, 0.1)]],
)
def test_bars_that_make_no_cage_fail(shape, places):
    cage = tied(shape, np.array([(x / 2, y, 0.01) for x, y in places]), 0.005)
    assert broken(shape, cage)
    assert len(tabulated(shape, [cage], 30, "CA-50", Settings())) == 1


@pytest.mark.parametrize(
    "call", [(COLUMN, 1, 3, 0.01, 0.04), (COLUMN, 2, 3, 0.01, 0.1), (ELL, 2, 3, 0.01, 0.04)]
)
def test_impossible_grids_are_refused(call):
    with pytest.raises(InputError):
        grid_bars(*call)


@pytest.mark.parametrize("shape", [COLUMN, Shape.rectangle(0.45, 0.8), CIRCLE])
def test_closed_forms_agree_with_a_survey_of_the_bars(shape):
    cages, rng = layouts(shape, 0.03, 30, "CA-50", Settings()), np.random.default_rng(0)
    for row in rng.choice(len(cages), 40).tolist():
        whole = cages.cage(row)
        cage = replace(whole, cross=tuple(pair for pair in whole.cross if rng.random() < 0.7))
        assert grid_faces(cage) or ring_radius(cage)
        for quick, slow in zip(measured(shape, cage, 0.019), surveyed(shape, cage, 0.019), strict=True):
            assert quick == pytest.approx(slow)
        if not cage.circular:
            turned = replace(cage, closed=(cage.closed[0][1:] + cage.closed[0][:1],))
            quick, slow = (astuple(bar_buckling(each, 3, 0.1, 200, "CA-50")) for each in (cage, turned))
            assert grid_faces(turned) is None
            assert quick == pytest.approx(slow, abs=0.011)
        assert cages.tie_length[row] == pytest.approx(set_length(whole))
