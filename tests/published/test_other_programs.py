"""Columns designed by TQS (from Costaneski Neto's thesis) and by Eberick (from Kirsten)."""

import csv
from dataclasses import replace

import pytest

import colbridge
from colbridge import Forces, Model, Section
from lances import broken, checked, corners, designed, faces, grid, lance, printed, rectangle


@pytest.fixture(scope="module")
def tqs(reference):
    with (reference / "cases" / "tqs25.csv").open() as file:
        rows = list(csv.DictReader(file))
    return [
        {key: value if key in ("id", "tqs_method") else float(value) for key, value in row.items()}
        for row in rows
    ]


def tqs_lance(row):
    return lance(
        rectangle(row["b_cm"], row["h_cm"]),
        row["fck_MPa"],
        100 * row["le_m"],
        row["N_kN"],
        (row["Mb1_kNm"],) * 2,
        (row["Mh1_kNm"],) * 2,
        bars=faces(int(row["bars_b"]), int(row["bars_h"]), row["bar_mm"], tie=row["tie_mm"]),
        cover=row["cover_cm"] / 100,
    )


def test_sections_at_the_forces_of_tqs(tqs):
    assert len(tqs) == 55
    for row in tqs:
        b, h, edge = row["b_cm"], row["h_cm"], row["cover_cm"] + (row["tie_mm"] + row["bar_mm"] / 2) / 10
        bars = grid(b, h, int(row["bars_b"]), int(row["bars_h"]), row["bar_mm"], edge)
        used = Section(corners(b, h), bars, row["fck_MPa"]).utilisation(
            row["tqs_N_kN"], row["tqs_Mb_kNm"], row["tqs_Mh_kNm"]
        )
        assert used == pytest.approx(row["tqs_utilisation"], rel=0.02), row["id"]


def test_check_by_curvature_matches_tqs_and_names_its_breaches(tqs):
    for row in (row for row in tqs if row["tqs_method"] in ("CURV", "----")):
        result = checked(tqs_lance(row), method="curvature")
        assert result.utilisation == pytest.approx(row["tqs_utilisation"], rel=0.02), row["id"]
        assert abs(result.governing.Mb_kNm) == printed(row["tqs_Mb_kNm"], 0.01), row["id"]
        if row["tqs_As_cm2"] < 0.004 * row["b_cm"] * row["h_cm"]:
            assert "17.3.5.3.1" in broken(result), row["id"]
        if row["bar_mm"] > 10 * row["b_cm"] / 8:
            assert any(clause.startswith("18.4.2") for clause in broken(result)), row["id"]


def test_the_general_method_saves_an_eighth_of_the_steel_of_tqs(tqs):
    rows = [row for row in tqs if row["tqs_method"] == "CURV"]
    results = [designed(tqs_lance(row), method="general", objective="area") for row in rows]
    assert {result.status for result in results} == {"ok"}
    assert sum(result.steel_cm2 for result in results) <= 0.88 * sum(row["tqs_As_cm2"] for row in rows)


@pytest.mark.parametrize(("bars", "ratio"), [((3, 10), 0.72), ((3, 12.5), 0.94), ((4, 12.5), 1.10)])
def test_kirsten_capacity_ratio(bars, ratio):
    moments = (13.0417, 0), (37.06 / 1.25, 0)
    one = lance(rectangle(14, 50), 25, 150, 38.8, *moments, bars=faces(2, *bars, tie=5), cover=0.025)
    assert checked(one).capacity_ratio == printed(ratio, 0.01)


def test_kirsten_top_lance_needs_more_steel_and_is_told_why():
    def storey(name, n, mb, mh):
        forces = Forces.of(["max", "min"], n, *mb, *mh)
        return lance(rectangle(14, 50), 25, 280, 0, storey=name, forces=forces, cover=0.025)

    lower = storey("L2", 373, (13.596, -13.562), (37.164, -41.364))
    top = storey("L4", [102.4, 38.8], (8.694, -13.042), (14.761, -38.387))
    results = colbridge.design(Model((replace(lower, base=0.0), replace(top, base=5.6)))).lances
    assert results[1].steel_cm2 > results[0].steel_cm2
    text = " ".join(colbridge.explain(results[1], results))
    assert "more steel than L2" in text
    assert "at the top" in text
    assert "across b weighs more" in text
    assert "γn = 1.25" in text
