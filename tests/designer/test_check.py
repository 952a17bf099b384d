"""Verdicts on given reinforcement, and honesty about what the input cannot settle."""

import math
from dataclasses import replace

import pytest

import colbridge
from colbridge import Forces, Reinforcement, Settings
from colbridge.plugin import Reported, localised
from lances import as_given, broken, checked, faces, lance, printed, rectangle

BARS = faces(2, 4, 16, 4, 6.3, 15)


def bastos(bars, **more):
    return lance(rectangle(20, 50), 30, 280, 1400, bars=bars, **more)


@pytest.mark.parametrize("settings", [{}, {"method": "general"}, {"wall_method": "mesh"}])
def test_what_was_designed_checks_ok_with_the_same_utilisation(samples, settings):
    model = colbridge.read(samples / "lances.csv", samples / "forces.csv")
    designed = colbridge.design(model, Settings(**settings)).lances
    given = tuple(
        replace(one, reinforcement=as_given(r)) for one, r in zip(model.lances, designed, strict=True)
    )
    results = colbridge.check(replace(model, lances=given), Settings(**settings))
    assert results.ok
    for first, second in zip(designed, results.lances, strict=True):
        assert second.utilisation == pytest.approx(first.utilisation, abs=1e-4)
        assert second.cross_check.given_cm2 == second.cross_check.needed_cm2


def test_a_failing_lance_is_told_which_reading_passes_it():
    result = checked(bastos(faces(2, 4, 12.5, 4, 5, 15)), method="curvature")
    assert result.status == "fails"
    assert {"--method stiffness", "--method general"} <= set(result.cross_check.passes_with)
    assert result.cross_check.needed_cm2 > result.cross_check.given_cm2


def test_no_reading_mends_a_detailing_rule():
    result = checked(bastos(faces(2, 4, 16, 4, 5, 25)))
    assert (broken(result), result.cross_check.passes_with) == ({"18.4.3"}, ())
    assert all(check.remedy for check in result.checks)


@pytest.mark.parametrize(("area", "status"), [(4.2, "fails"), (11.5, "undetermined"), (24, "ok")])
def test_a_steel_area_alone(area, status):
    """Under a moment across b the area counts most on the long faces, and about 10.8 cm² is needed there."""
    result = checked(bastos(Reinforcement(steel_area=area / 1e4), cover=0.028), method="curvature")
    assert (result.status, result.bars, result.steel_cm2) == (status, (), area)
    assert result.cross_check.best_utilisation <= result.utilisation
    assert status != "undetermined" or "the bars' number, size and places" in result.reason


@pytest.mark.parametrize(
    ("mb", "mh", "status"), [(15, 40, "ok"), (50, 130, "undetermined"), (120, 0, "fails")]
)
def test_an_envelope_alone(mb, mh, status):
    bound = ["max", "min"]
    forces = Forces.of(["E", "E"], [900, 300], *[[mb, -mb]] * 2, *[[mh, -mh]] * 2, vb=0, vh=0, bound=bound)
    result = checked(lance(rectangle(20, 50), 30, 200, 0, bars=BARS, forces=forces))
    assert result.status == status
    assert status != "undetermined" or "simultaneous forces" in result.reason


def test_without_forces_the_detailing_is_still_checked():
    none = Forces.of([], 0.0)
    good, bad = (checked(bastos(bars, forces=none)) for bars in (BARS, faces(2, 2, 10, 4, 5, 12)))
    assert (good.status, good.utilisation) == ("undetermined", None)
    assert bad.status == "fails"
    assert "17.3.5.3.1" in broken(bad)


def test_shear_that_needs_ties_is_undetermined_without_them():
    one = lance(rectangle(20, 50), 30, 150, 0, bars=faces(2, 4, 16, 4), forces=Forces.of(["V"], 10, vh=200))
    assert checked(one).status == "undetermined"


def test_a_lone_bar_fails_with_finite_figures():
    result = checked(bastos(Reinforcement(bars=((0.0, 0.2, 0.025),))))
    assert result.status == "fails"
    assert all(math.isfinite(check.demand or 0.0) for check in result.checks)


def test_without_reinforcement_nothing_passes():
    assert checked(bastos(None)).status == "not_designed"


def test_the_other_program_figures_stand_beside_ours():
    result = checked(bastos(BARS, reported=Reported("TQS", utilisation=0.5)), method="curvature")
    (figure,) = result.cross_check.comparisons
    assert (figure.program, figure.theirs, figure.ours) == ("TQS", 0.5, result.utilisation)
    assert figure.difference_percent == printed(100 * (result.utilisation / 0.5 - 1), 0.1)


def test_the_explanation_splits_bastos_total_moment():
    """53.2 kN·m is the minimum moment of 29.4 and 23.8 of second order."""
    sentences = colbridge.explain(checked(bastos(BARS), method="curvature"))
    (across_b,) = [sentence for sentence in sentences if sentence.startswith("Across b")]
    assert "55 % is the rise to the minimum moment; 45 % is second order" in across_b
    assert "λ = 48,5" in localised(across_b, "pt")
    assert any("ν = 0.653" in sentence for sentence in sentences)
