"""The standard column, from Bastos, Musso Junior, Peterle, Kimura, Franco, and Catelan and Bulhosa."""

import csv

import numpy as np
import pytest

from colbridge import Forces
from colbridge.nbr6118 import creep
from colbridge.nbr6118.second_order import total_by_curvature, total_by_stiffness
from lances import broken, checked, designed, faces, lance, printed, rectangle


def bastos(bars=None, le=280):
    return lance(rectangle(20, 50), 30, le, 1400, bars=bars or faces(2, 4, 16, 4))


def kimura():
    return lance(rectangle(30, 210), 35, 600, 8400, mb=(168, -28), bars=faces(2, 8, 16, 3.93))


def total(one, method, **settings):
    return checked(one, method=method, **settings).calculation.b.M_total_kNm


def test_bastos_inner_column():
    working = checked(bastos(), method="curvature").calculation
    assert (working.b.slenderness, working.h.slenderness) == printed((48.5, 19.4), 0.1)
    assert (working.b.M_min_kNm, working.h.M_min_kNm) == printed((29.4, 42.0))
    assert working.nu == printed(0.65, 0.01)
    assert working.b.M_total_kNm == printed(53.2)
    assert total(bastos(), "stiffness") == printed(44.61)
    assert total(bastos(), "worst") == printed(53.2)
    assert total(bastos(le=480), "curvature") == printed(99.32)


def test_musso_minimum_moment_governs():
    one = lance(rectangle(30, 60), 25, 500, 3000, mb=(-120, 40), bars=faces(2, 7, 20, 4.5))
    result = checked(one, method="curvature")
    b, h = result.calculation.b, result.calculation.h
    assert (b.slenderness, h.slenderness) == printed((57.7, 28.9), 0.1)
    assert (b.M_min_kNm, h.M_min_kNm, b.M_total_kNm - b.M1_kNm) == printed((72, 99, 87.2))
    assert b.M_total_kNm == printed(159, 1)
    assert result.governing.origin == "minimum"
    assert np.abs(result.load_points[0]) == printed([3000, 143.2, 0])


def test_bastos_thin_column_with_gamma_n():
    forces = Forces.of(["k"], 850, 20.41, -20.41, 13.605, -13.605, kind="characteristic")
    one = lance(rectangle(18, 50), 25, 350, 0, bars=faces(2, 8, 16, 5), forces=forces)
    result = checked(one, method="curvature")
    b, h = result.calculation.b, result.calculation.h
    assert result.calculation.gamma_n == 1.05
    assert (b.slenderness, h.slenderness) == printed((67.4, 24.2), 0.1)
    assert (b.M_min_kNm, h.M_min_kNm, b.M_total_kNm - b.M1_kNm) == printed((25.49, 37.49, 33.28))
    assert b.M_total_kNm == printed(58.8)
    assert result.utilisation <= 1
    assert total(one, "stiffness") == printed(54.64)


def test_peterle():
    one = lance(rectangle(20, 70), 25, 280, 1554, mb=(21.7, -21.7), bars=faces(2, 5, 12.5, 4))
    assert (total(one, "curvature"), total(one, "stiffness")) == printed((59.79, 49.52))


def test_kimura_by_each_method():
    b = checked(kimura(), method="curvature").calculation.b
    assert (b.M_min_kNm, b.M_total_kNm) == printed((202, 689), 1)
    assert b.slenderness == printed(69.3)
    assert total(kimura(), "stiffness") == printed(523, 1)
    assert total(kimura(), "coupled") == pytest.approx(307, rel=0.02)


def test_franco_creep():
    euler = creep.euler_load(28_000, 0.25 * 0.15**3 / 12, 2.55)
    assert euler == printed(3027)
    assert 100 * creep.creep_eccentricity(338.4, 6.60, 0.006378, euler, 2.0) == printed(0.741, 0.001)


@pytest.mark.parametrize(
    ("bars", "steel", "resists"),
    [
        ((2, 4, 12.5), "CA-50", True),
        ((2, 3, 12.5), "CA-50", False),
        ((2, 5, 10), "CA-50", False),
        ((2, 5, 10), "CA-50-AR", True),
    ],
)
def test_catelan_and_bulhosa_verdicts(bars, steel, resists):
    settings = {"stress_law": "block", "minimum_moment": "hypotheses", "method": "worst", "steel": steel}
    assert (checked(bastos(faces(*bars, 4)), **settings).utilisation <= 1) is resists


def test_catelan_and_bulhosa_layout_fails_with_the_parabola():
    result = checked(bastos(faces(2, 4, 12.5, 4)), minimum_moment="hypotheses", method="worst")
    assert broken(result) == {"11.3.3.4.3"}
    assert result.capacity_ratio == printed(51.98 / 53.19)
    assert "--stress-law block" in result.cross_check.passes_with


def test_peterle_sweep(reference):
    with (reference / "cases" / "slenderness_sweep.csv").open() as file:
        rows = [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]
    assert len(rows) == 116
    for row in rows:
        depth, start = np.array([row["b_cm"], row["h_cm"]]) / 100, np.array([row["Mb1_kNm"], row["Mh1_kNm"]])
        n, le = row["N_kN"], row["le_m"]
        nu = n / (depth.prod() * 1000 * row["fck_MPa"] / 1.4)
        by_curvature = [row["Mb_curvature_kNm"], row["Mh_curvature_kNm"]]
        assert total_by_curvature(start, n, nu, depth, le) == printed(by_curvature)
        assert total_by_stiffness(start, n, depth, le) == printed(
            [row["Mb_stiffness_kNm"], row["Mh_stiffness_kNm"]]
        )


def test_bastos_chart_area_is_near_what_is_chosen():
    """Bastos reads 10.84 cm² off a chart; real bars come in steps of two, at most 2.5 cm² apart here."""
    result = designed(
        lance(rectangle(20, 50), 30, 280, 1400, cover=0.03), method="curvature", objective="area"
    )
    assert result.status == "ok"
    assert result.steel_cm2 == pytest.approx(10.84, abs=2.5)
