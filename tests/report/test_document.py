import json
import math
from dataclasses import replace

import numpy as np
import pytest

import colbridge
from colbridge_report import write_report
from colbridge_report.document import document_of
from colbridge_report.language import Language
from colbridge_report.overview import columns_of, storeys_of
from report_cases import CHECK, DESIGN, run


def entry_of(results, column):
    _, shared, *entries = map(json.loads, document_of(results, Language("en")).split("\n"))
    return entries[[lance.column for lance in results.lances].index(column)], shared


def section_of(results, column):
    lance = next(each for each in results.lances if each.column == column)
    bars = [(bar.x_cm, bar.y_cm, bar.diameter_mm) for bar in lance.bars]
    settings = colbridge.Settings(steel=lance.steel)
    return lance, colbridge.Section(lance.outline_cm, bars, lance.fck_MPa, settings=settings)


@pytest.mark.parametrize("column", ["<script>", "P4", "P7", "W2"])
def test_the_contour_lies_on_the_resistance_surface(column):
    results = run("design", DESIGN)
    (lance, section), (entry, _) = section_of(results, column), entry_of(results, column)
    mb, mh = np.array(entry["forces"]["contour"]) / 100
    assert section.utilisation(lance.calculation.N_kN, mb, mh) == pytest.approx(1, abs=2e-3)
    assert (mb < 0).any() == (column in ("P4", "W2"))  # only a quarter of a symmetric one is stored


def test_the_diagram_spans_the_closed_form_tension_and_squash_loads_of_its_own_steel():
    results = run("design", DESIGN)
    (lance, _), (entry, document) = section_of(results, "P7"), entry_of(results, "P7")
    n = np.array(document["diagrams"][entry["diagrams"]][0]) / 100
    steel = lance.steel_cm2 * 25 / 1.15
    assert (n[0], n[-1]) == pytest.approx((-steel, steel + 0.85 * 3 / 1.4 * 600), rel=2e-3)


def test_a_circle_is_not_taken_as_its_drawn_polygon():
    results = run("design", DESIGN)
    entry, document = entry_of(results, "P3")
    area = next(lance.steel_cm2 for lance in results.lances if lance.column == "P3")
    squash = 0.85 * (40 / 45) ** (1 / 3) * 4.5 / 1.4 * math.pi * 400 + 42 * area
    assert document["diagrams"][entry["diagrams"]][0][-1] / 100 == pytest.approx(squash, rel=3e-4)


def test_only_the_combination_that_is_not_resisted_is_marked():
    forces = entry_of(run("check", CHECK), "Weak")[0]["forces"]
    assert [forces["points"][index][0] for index in forces["overloaded"]] == [150000]


def test_no_load_is_plotted_without_equilibrium():
    forces = entry_of(run("check", CHECK), "Slim")[0]["forces"]
    assert forces["points"] == []
    assert "governing" not in forces
    assert "no equilibrium" in forces["notes"][0]


@pytest.mark.parametrize(
    ("value", "shown"), [(1.0001, "1.01"), (1.0, "1.00"), (0.9901, "1.00"), (0.07, "0.07"), (None, "—")]
)
def test_a_utilisation_is_never_rounded_down(value, shown):
    assert Language("en").utilisation(value, 2) == shown


@pytest.mark.parametrize(
    ("value", "shown"), [(-0.0, "0"), (-12.5, "−12,5"), (1234567.8, "1234568"), (0.00002, "0,00002")]
)
def test_numbers_have_a_decimal_comma_and_no_exponent(value, shown):
    assert Language("pt").number(value) == shown


def stacked(*columns):
    return [
        colbridge.LanceResult(column, storey, "not_designed", base_m=3.0 * level, height_m=3.0)
        for column, storeys in columns
        for level, storey in enumerate(storeys)
    ]


def test_storeys_follow_the_columns_where_each_column_starts_from_zero():
    lances = stacked(("P10", "CD"), ("P2", "ABC"), ("P1", "D"), ("P3", "D"))
    assert storeys_of(lances) == list("ABCD")
    assert columns_of(lances) == ["P1", "P2", "P3", "P10"]


def test_columns_that_disagree_on_the_order_still_give_every_storey():
    assert sorted(storeys_of(stacked(("P1", "AB"), ("P2", "BA")))) == ["A", "B"]


def test_the_file_is_the_same_for_any_number_of_jobs(tmp_path):
    results, written = run("check", CHECK), []
    for jobs in (1, 4):
        write_report(replace(results, settings=results.settings.model_copy(update={"jobs": jobs})), tmp_path)
        written.append((tmp_path / "report.html").read_bytes())
    assert written[0] == written[1]


def test_three_columns_of_the_tower_keep_within_their_share_of_15_mb(reference, tmp_path):
    tower = reference / "buildings" / "tower"
    model = colbridge.read(tower / "lances.csv", tower / "forces.csv")
    lances = tuple(lance for lance in model.lances if lance.column in ("P1", "P20", "P46"))
    write_report(colbridge.design(replace(model, lances=lances)), tmp_path)
    assert (tmp_path / "report.html").stat().st_size < 15e6 * len(lances) / len(model.lances)
