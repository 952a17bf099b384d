"""Mörsch's spacing, and Silva's example of the method of Buffoni and Silva."""

import math

import numpy as np
import pytest

from colbridge import InputError
from colbridge.detailing.buckling import bar_buckling, buffoni_silva_tie, morsch_spacing
from colbridge.detailing.cage import Cage
from colbridge.mechanics.bar_buckling import least_foundation

SILVA = {"bar_mm": 12.5, "length_cm": 120, "spacing_cm": 15, "leg_cm": 13.99, "fyk": 502}
SILVA_LOAD = 64_283 * 1200**2 / (210_000 * math.pi * 12.5**4 / 64)


@pytest.mark.parametrize(("stress", "ratio"), [(40, 25.6), (100, 16.2), (200, 11.5)])
def test_morsch(stress, ratio):
    assert morsch_spacing(10, stress) == pytest.approx(ratio, abs=0.05)


def test_silva_continuous_bar():
    assert least_foundation(SILVA_LOAD, free_end=False) / 192 == pytest.approx(143.3, rel=0.002)
    assert buffoni_silva_tie(**SILVA) == pytest.approx(5.13, rel=0.002)


def test_silva_spliced_bar():
    assert least_foundation(SILVA_LOAD, free_end=True) / 192 == pytest.approx(704.6, rel=0.002)
    assert buffoni_silva_tie(**SILVA, spliced=True) == pytest.approx(7.64, rel=0.002)


def test_silva_section_as_a_cage():
    half = 0.1399 / 2
    points = [(-half, -half), (0, -half), (half, -half), (half, half), (0, half), (-half, half)]
    cage = Cage(np.array([(*point, 0.0125) for point in points]), 0.005, ((0, 2, 3, 5),))
    found = bar_buckling(cage, 1.2, 0.15, 200, "CA-50")
    # The example's steel is 0.4 % stronger than CA-50, which is 0.2 % in the tie.
    assert found.continuous_tie_mm == pytest.approx(5.13 * math.sqrt(500 / 502), abs=0.011)
    assert found.spliced_tie_mm == pytest.approx(7.64 * math.sqrt(500 / 502), abs=0.011)
    assert found.morsch_spacing_cm == pytest.approx(11.5 * 1.25, abs=0.1)


@pytest.mark.parametrize(("m", "n"), [(1, 3), (2, 4), (7, 9), (30, 32)])
def test_clamped_bar_in_closed_form(m, n):
    """cos(mπξ) - cos(nπξ) solves the beam exactly when Γ = (m² + n²)π² and η = m²n²π⁴."""
    exact = (m * n * math.pi**2) ** 2
    assert least_foundation((m * m + n * n) * math.pi**2, free_end=False) == pytest.approx(exact, rel=1e-4)


def test_a_bar_under_its_euler_load_needs_no_tie():
    assert least_foundation(0.99 * 4 * math.pi**2, free_end=False) == 0
    assert least_foundation(1.01 * 4 * math.pi**2, free_end=False) > 0
    assert least_foundation(1.01 * math.pi**2 / 4, free_end=True) > 0


def test_a_long_spliced_bar_held_in_tension():
    """Its free end buckles at P = √(k E I)."""
    load, stiffness = 1.2 * 500 / 1.15 * math.pi * 10**2, 210_000 * math.pi * 20**4 / 64
    area = load**2 / stiffness * 200 * 500 / 210_000
    tie = buffoni_silva_tie(20, 300, 20, 50, spliced=True, in_tension=True)
    assert tie == pytest.approx(math.sqrt(4 * area / math.pi), rel=1e-4)


@pytest.mark.parametrize("value", [0, -1, math.nan, math.inf])
def test_bad_numbers_are_refused(value):
    with pytest.raises(InputError, match="stress"):
        morsch_spacing(10, value)
    with pytest.raises(InputError, match="spacing_cm"):
        buffoni_silva_tie(10, 300, value, 20)
