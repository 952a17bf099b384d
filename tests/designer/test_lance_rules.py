"""Rules of one lance, against their closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from colbridge import Forces, Shape
from colbridge.nbr6118.creep import creep_coefficient
from lances import as_given, broken, checked, designed, faces, lance, printed, record, rectangle

BARS = faces(2, 4, 16, 4, 6.3, 15)


def at_slenderness(slenderness, n=300, b=20, **more):
    return lance(rectangle(b, 50), 30, slenderness * b / math.sqrt(12), n, bars=BARS, **more)


@pytest.mark.parametrize(
    ("b", "h", "gamma_n", "status"), [(14, 30, 1.25, "ok"), (12, 40, 1.35, "fails"), (15, 20, 1.2, "fails")]
)
def test_a_small_section_is_calculated_and_fails_by_its_clause(b, h, gamma_n, status):
    result = designed(lance(rectangle(b, h), 30, 200, 100, cover=0.025))
    assert (result.status, result.calculation.gamma_n) == (status, gamma_n)
    assert result.governing.N_kN == printed(100 * gamma_n)
    assert broken(result) == ({"13.2.3"} if status == "fails" else set())


@pytest.mark.parametrize(
    ("slenderness", "asked", "used"),
    [
        (90.04, "auto", "stiffness"),
        (90.06, "auto", "general"),
        (95, "curvature", "general"),
        (140, "coupled", "coupled"),
        (141, "coupled", "general"),
    ],
)
def test_a_method_gives_way_outside_its_range(slenderness, asked, used):
    result = checked(at_slenderness(slenderness, 100), method=asked)
    assert result.calculation.method == used
    assert any("outside its range" in warning for warning in result.warnings) == (asked not in ("auto", used))


@pytest.mark.parametrize(
    ("shape", "method"), [(Shape.circle(0.4), "curvature"), (Shape.letter("L", 0.5, 0.5, 0.2), "general")]
)
def test_auto_by_shape(shape, method):
    assert designed(lance(shape, 30, 400, 800)).calculation.method == method


def test_slenderness_over_200_needs_a_light_load():
    squash = 0.1 * 30_000 / 1.4
    assert "15.8.1" in broken(checked(at_slenderness(205, 0.11 * squash)))
    light = checked(at_slenderness(205, 0.01 * squash))
    assert light.status == "ok"
    assert light.calculation.gamma_n1 == printed(1 + 65 / 140)


def test_gamma_n1_multiplies_all_forces_only_in_2014():
    old, new = (checked(at_slenderness(170, 60), edition=edition) for edition in ("2014", "2026"))
    assert (old.governing.N_kN, new.governing.N_kN) == printed((60 * 170 / 140, 60))


def test_alpha_b_and_the_limit_of_musso_real_moments():
    one = lance(rectangle(30, 60), 25, 500, 3000, mb=(-120, 40), bars=faces(2, 7, 20, 4.5))
    b = checked(one, method="curvature", minimum_moment="hypotheses").calculation.b
    assert b.slenderness_limit == printed(57.1)


def test_a_cantilever_doubles_its_length_and_keeps_its_moment():
    one = lance(rectangle(30, 50), 30, 300, 600, (90, 0), bars=BARS, support="cantilever")
    new, old = (checked(one, method="curvature", edition=edition) for edition in ("2026", "2014"))
    assert (new.calculation.b.le_m, new.calculation.b.alpha_b, old.calculation.b.alpha_b) == (6, 1, 0.9)
    assert new.governing.section == "base"
    assert new.governing.Mb_kNm == printed(90 + 600 * 3.6 * 0.005 / 0.3)


def test_side_load_sets_alpha_b_to_one_and_its_moment_governs():
    forces = Forces.of(["wind"], 500, 20, -20, mb_mid=45)
    b = checked(
        lance(rectangle(20, 50), 30, 400, 0, bars=BARS, forces=forces), method="curvature"
    ).calculation.b
    assert (b.alpha_b, b.M1_kNm) == (1, 45)
    assert b.M_total_kNm == printed(45 + 500 * 1.6 * 0.005 / 0.2)


def test_tension_has_no_second_order_and_no_minimum_moment():
    result = checked(at_slenderness(80, -300))
    assert (result.governing.Mb_kNm, result.governing.Mh_kNm) == (0, 0)
    assert result.utilisation == printed(300 / (8 * math.pi * 0.008**2 * 500_000 / 1.15))


def test_creep_is_added_above_90_from_the_quasi_permanent_combination():
    forces = Forces.of(["ELU", "QP"], [300, 200], [10, 6], [10, 6], kind=["ultimate", "quasi-permanent"])
    one = at_slenderness(110, forces=forces)
    euler = 10 * 5600e3 * math.sqrt(30) * 0.5 * 0.2**3 / 12 / one.height**2
    expected = (6 / 200 + one.height / 2 / (100 * math.sqrt(one.height))) * math.expm1(
        2 * 200 / (euler - 200)
    )
    result = checked(one)
    assert result.calculation.b.creep_eccentricity_cm == printed(100 * expected)
    assert (
        result.utilisation
        > checked(one, creep=0).utilisation
        < checked(one, creep_model="strain").utilisation
    )
    assert any("No quasi-permanent" in text for text in checked(at_slenderness(110)).assumptions)


def test_a_sustained_load_over_euler_fails():
    assert "15.8.4" in broken(designed(at_slenderness(190, 1500)))


def test_creep_coefficient_is_interpolated_in_table_8_1():
    assert creep_coefficient(30, 75, 30, 0.2) == 2.2
    assert creep_coefficient(60, 47.5, 5, 0.4) == pytest.approx((2.7 + 2.4 + 2.4 + 2.1) / 4)


def test_cover_by_exposure_class_and_a_warning_under_it():
    one = lance(rectangle(30, 30), 25, 300, 300)
    assert [designed(one, exposure=name).cover_cm for name in ("I", "II", "III", "IV")] == [2.5, 3, 4, 5]
    thin = designed(replace(one, cover=0.025), exposure="III")
    assert (thin.status, thin.cover_cm, len(thin.warnings)) == ("ok", 2.5, 2)


def sheared(vh, bars=None, n=0):
    return lance(rectangle(20, 50), 25, 150, 0, bars=bars, forces=Forces.of(["V"], n, 0, 0, 30, 30, vh=vh))


def test_shear_by_model_one():
    result, fctd = checked(sheared(150, faces(2, 4, 16, 4, 8, 15))), 0.7 * 0.3 * 25 ** (2 / 3) / 1.4
    assert record(result, "shear struts, Vh").limit == printed(0.27 * 0.9 * 25_000 / 1.4 * 0.2 * 0.46)
    widest = 2 * math.pi * 0.004**2 * 0.9 * 0.46 * 500_000 / 1.15 / (150 - 600 * fctd * 0.2 * 0.46)
    assert record(result, "tie spacing for shear, Vh").limit == printed(100 * widest, 0.1)
    squeezed = checked(sheared(100, BARS, n=300))
    gain = 1 + 300 / 1.4 * 0.5 / 6 / 30
    assert record(squeezed, "shear on concrete, Vh").limit == printed(600 * fctd * 0.2 * 0.46 * gain)


def test_shear_raises_the_ties_and_fails_where_the_struts_crush():
    light, heavy, crushed = (designed(sheared(force)) for force in (20, 300, 450))
    per_metre = [each.ties.diameter_mm**2 / each.ties.spacing_cm for each in (light, heavy)]
    assert (light.status, heavy.status) == ("ok", "ok")
    assert per_metre[1] > 2 * per_metre[0]
    assert crushed.status == "fails"
    assert "shear struts" in crushed.reason


def test_no_solution_names_changes_that_work_and_no_smaller_one_does():
    one = lance(rectangle(20, 30), 25, 280, 1900)
    result = designed(one)
    assert (result.status, result.bars) == ("no_solution", ())
    b = int(next(fix for fix in result.fixes if fix.startswith("b =")).split()[2])
    fck = int(next(fix for fix in result.fixes if "concrete" in fix).split("C")[1])
    assert [designed(replace(one, shape=rectangle(size, 30))).status for size in (b - 5, b)] == [
        "no_solution",
        "ok",
    ]
    assert [designed(replace(one, fck=value)).status for value in (fck - 5, fck)] == ["no_solution", "ok"]


@pytest.mark.parametrize(
    "change",
    [{"fck": None}, {"shape": None}, {"height": None}, {"fck": 15.0}, {"forces": Forces.of(["A"], math.nan)}],
)
def test_what_is_missing_is_never_ok(change):
    result = designed(replace(lance(rectangle(20, 30), 25, 280, 100), **change))
    assert (result.status, result.bars) == ("not_designed", ())
    assert result.reason


def test_a_doubt_of_the_reader_is_never_ok():
    result = designed(lance(rectangle(20, 30), 25, 280, 100, doubts=("its axes are unknown",)))
    assert (result.status, result.reason) == ("undetermined", "its axes are unknown")


@pytest.mark.parametrize("method", ["auto", "coupled", "general"])
@pytest.mark.parametrize("seed", range(6))
def test_smaller_loads_never_turn_a_pass_into_a_failure(method, seed):
    rng = np.random.default_rng(seed)
    n, mb, mh, le = rng.uniform(200, 900), *rng.uniform(-40, 40, (2, 2)), rng.uniform(300, 750)
    result = designed(lance(rectangle(20, 50), 30, le, n, mb, mh), method=method)
    assert result.status == "ok"
    for k in (0.9, 0.6, 0.3, 0.02):
        smaller = lance(rectangle(20, 50), 30, le, k * n, k * mb, k * mh, bars=as_given(result))
        assert checked(smaller, method=method).status == "ok"
