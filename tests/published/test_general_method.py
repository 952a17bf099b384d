"""The general method, against an independent fibre model that agrees with OpenSees, and against Real."""

import math

import numpy as np
import pytest

from colbridge import Settings
from colbridge.designer import resistance
from colbridge.designer.brief import briefed
from colbridge.designer.laws import deformation_body
from colbridge.detailing.given import grid_bars
from colbridge.mechanics import demands
from colbridge.mechanics.member import FIRST_B, SECOND_B, solve_member, station_table
from lances import broken, checked, faces, lance, printed, rectangle

NARROW, NARROW_BARS = rectangle(20, 60), (2, 5, 0.020, 0.04)
CASES = {
    "G1": (lance(rectangle(20, 50), 30, 280, 1400, (29.4, 29.4)), (2, 4, 0.0125, 0.04), 36.44),
    "G2": (lance(NARROW, 30, 635, 900, (25, 25), (40, 20)), NARROW_BARS, 40.88),
    "G3": (lance(NARROW, 30, 870, 500, (12, 12)), NARROW_BARS, 18.83),
    "G4": (lance(NARROW, 30, 870, 1400, (29.4, 29.4)), NARROW_BARS, math.inf),
    "G5": (lance(rectangle(30, 210), 35, 600, 8400, (201.6, 201.6)), (2, 8, 0.016, 0.0393), 290.7),
}


def largest_total(name, monkeypatch):
    """The figures leave out γn1 and creep."""
    monkeypatch.setattr(resistance, "gamma_n1", lambda slenderness: 1.0)
    one, layout, _ = CASES[name]
    bars = grid_bars(one.shape, *layout)
    brief = briefed(one, Settings(method="general", creep=0))
    trial = resistance.Resistance(brief, bars[None], np.array([len(bars)]), symmetric=True)
    return trial.assess(0).outcomes[: trial.demands.real, demands.GROWN].max()


@pytest.mark.parametrize("name", CASES)
def test_largest_total_moment(name, monkeypatch):
    assert largest_total(name, monkeypatch) == printed(CASES[name][2])


@pytest.mark.parametrize("name", CASES)
def test_halving_the_station_spacing_changes_little(name, monkeypatch):
    coarse = largest_total(name, monkeypatch)
    monkeypatch.setattr(resistance, "INTERVALS", 2 * resistance.INTERVALS)
    assert largest_total(name, monkeypatch) == pytest.approx(coarse, rel=0.005)


def test_no_equilibrium_fails_with_that_reason():
    result = checked(lance(NARROW, 30, 870, 1400, (29.4, 29.4), bars=faces(2, 5, 20, 4)), creep=0)
    assert (result.status, result.utilisation) == ("fails", None)
    assert "no equilibrium" in result.reason
    assert "15.8.3" in broken(result)


@pytest.mark.parametrize("intervals", [12, 24])
def test_real_tapered_cantilever(intervals):
    table, bodies, bars = station_table(intervals), [], []
    for row, down in zip(table, np.linspace(1, 0, intervals + 1), strict=True):
        row[FIRST_B] = 400 + 20 * 8 * down
        bodies.append(deformation_body(rectangle(60, 60 + 60 * down), 25, "CA-50", False, 2.0))
        size = math.sqrt(4 * 21.24e-4 * (1 + down) / math.pi)
        bars += [(0.2455, 0.0, size), (-0.2455, 0.0, size)]
    assert solve_member(np.concatenate(bodies), np.array(bars), len(table), 1000.0, (8.0, 8.0, True), table)
    assert table[0, SECOND_B] / 1000 * 100 == pytest.approx(14.43, rel=0.005)
    assert table[0, FIRST_B] + table[0, SECOND_B] == pytest.approx(704.28, rel=0.005)
