"""Given reinforcement, and the program's own results."""

import math

import pytest

import colbridge
from csi_files import (
    CONCRETE,
    E2K_COLUMN,
    FORCES,
    MODEL,
    S2K,
    e2k,
    e2k_walls,
    pier_size,
    roof,
    save_csv,
    save_text,
)

CAGE = """Frame Section Property Definitions - Concrete Column Reinforcing
Name|Longitudinal Bar Material|Reinforcement Configuration|Is Designed?|Clear Cover to Ties|\
Number Bars 3-Dir|Number Bars 2-Dir|Longitudinal Bar Size|Corner Bar Size|Tie Bar Size|Tie Bar Spacing
||||mm||||||mm
R|Gr60|Rectangular|{}|30|2|4|16|{}|6.3|150"""


def summary(*rows):
    head = "Concrete Column Design Summary - ACI 318-19\nStory|Label|Status|PMM Ratio|As\n||||mm²"
    return "\n".join([head, *(f"Roof|C1|{row}" for row in rows)])


@pytest.fixture
def read(tmp_path):
    return lambda *tables: colbridge.read(save_csv(tmp_path / "a.csv", *MODEL, *tables))


def test_bars_along_axis_2_lie_on_the_faces_as_long_as_the_depth(read):
    lance = roof(read(CAGE.format("No", 16)))
    steel = lance.reinforcement
    assert (lance.shape.b, steel.bars_b, steel.bars_h, steel.diameter) == (0.5, 4, 2, 0.016)
    assert (lance.cover, steel.tie, steel.tie_spacing) == pytest.approx((0.03, 0.0063, 0.15))


def test_larger_corner_bars_are_placed_one_by_one(read):
    bars = roof(read(CAGE.format("No", 20))).reinforcement.bars
    assert sorted(bar[2] for bar in bars) == [0.016] * 4 + [0.02] * 4
    assert max(bars) == pytest.approx((0.25 - 0.0463, 0.1 - 0.0463, 0.02))


def test_bars_that_are_to_be_designed_are_not_given(read):
    lance = roof(read(CAGE.format("Yes", 16)))
    assert (lance.reinforcement, lance.cover) == (None, None)


def test_the_summary_gives_the_largest_area(read):
    lance = roof(read(CAGE.format("Yes", 16), summary("No Message||1000", "No Message||1450")))
    assert (lance.reinforcement.steel_area, lance.reported) == (pytest.approx(14.5e-4), None)


def test_an_overstressed_station_leaves_no_area(read):
    lance = roof(read(summary("No Message||1000", "See Errors||O/S #2")))
    assert lance.reinforcement is None
    assert any("overstressed" in note for note in lance.assumptions)


@pytest.mark.parametrize(("cell", "area", "ratio"), [("1.2 %", 12e-4, None), ("0.83", None, 0.83)])
def test_the_envelope_holds_a_ratio_or_a_percentage(read, cell, area, ratio):
    head = "Concrete Column PMM Envelope - ACI 318-19\nStory|Label|M Major|M Minor|PMM Ratio or Rebar %"
    lance = roof(read(f"{head}\n||kN-m|kN-m|\nRoof|C1|-70|12|{cell}"))
    assert (lance.reinforcement and lance.reinforcement.steel_area) == pytest.approx(area)
    assert (lance.reported.utilisation, lance.reported.mb, lance.reported.mh) == (ratio, 70, 12)


def test_a_summary_may_know_its_columns_only_by_unique_name(read):
    table = "Concrete Column Summary\nUniqueName|DesignSect|As\n||cm²\n7|R|12"
    assert roof(read(table)).reinforcement.steel_area == pytest.approx(12e-4)


def test_a_weaker_steel_is_named(read):
    model = read(CAGE.format("No", 16), "Material Properties - Rebar Data\nMaterial|Fy\n|ksi\nGr60|60")
    assert any("fy = 414 MPa" in warning for warning in model.warnings)


def test_check_shows_the_programs_ratio_beside_ours(read):
    result = roof(colbridge.check(read(CAGE.format("No", 16), FORCES, summary("|0.61|1608", "|0.74|1608"))))
    (compared,) = result.cross_check.comparisons
    assert (compared.program, compared.theirs, compared.ours) == ("ETABS", 0.74, result.utilisation)
    assert result.steel_cm2 == pytest.approx(8 * math.pi * 0.8**2, abs=0.01)


def test_sap_bars_and_ratio(tmp_path):
    tables = """TABLE:  "FRAME SECTION PROPERTIES 02 - CONCRETE COLUMN"
   SectionName=R  ReinfConfig=Rectangular  Cover=0.04  NumBars3Dir=2  NumBars2Dir=3  BarSizeL=#6 _
     ReinfType=Check
TABLE:  "CONCRETE DESIGN 1 - COLUMN SUMMARY DATA - ACI 318-14"
   Frame=7  DesignSect=R  Status="No Messages"  PMMRatio=0.55
END TABLE DATA"""
    (lance,) = colbridge.read(save_text(tmp_path / "a.s2k", S2K.replace("END TABLE DATA", tables))).lances
    assert (lance.reinforcement.bars_b, lance.reinforcement.diameter) == (3, pytest.approx(0.01905))
    assert (lance.reported.program, lance.reported.utilisation) == ("SAP2000", 0.55)


@pytest.mark.parametrize(("pattern", "faces", "count"), [("R-3-3", 3, None), ("R-5-3", None, 12)])
def test_a_pattern_gives_faces_only_where_their_order_cannot_matter(tmp_path, pattern, faces, count):
    line = f'CONCRETESECTION "R" PATTERN "{pattern}" DESIGNCHECK "CHECK" COVER 0.03 LONGBARAREA 0.0003142'
    steel = roof(colbridge.read(save_text(tmp_path / "a.e2k", e2k(*E2K_COLUMN, line)))).reinforcement
    assert (steel.bars_b, steel.count, steel.diameter) == (faces, count, 0.02)


def test_uniform_bars_go_round_a_pier(tmp_path):
    lines = [
        'PIERDATA "W1" "Roof" PIERTYPE "UNIFORM"',
        'PIERDATA "W1" "Roof" ENDCORNERBAR "20" EDGEBAR "10" EDGESPACING 0.2 CLEARCOVER 0.03',
        'PIERDATA "W1" "Roof" DESIGNCHECK "CHECK"',
    ]
    path = save_text(tmp_path / "a.e2k", e2k(*e2k_walls(((0, 0), (1, 0))), *lines))
    bars = roof(colbridge.read(path)).reinforcement.bars
    # 92 cm between the corner bars need five gaps of at most 20 cm.
    assert sorted(bar[2] for bar in bars) == [0.01] * 8 + [0.02] * 4
    assert max(bars) == pytest.approx((0.46, 0.06, 0.02))


@pytest.mark.parametrize(("row", "area", "ratio"), [("0.5|0.3|", 15e-4, None), ("|0.8|0.9", 24e-4, 0.9)])
def test_the_pier_summary_gives_the_required_or_the_checked_share(tmp_path, row, area, ratio):
    table = (
        "Shear Wall Pier Design Summary - ACI 318-19\n"
        "Story|Pier Label|Required Reinf. Percentage|Current Reinf. Percentage|D/C Ratio\n"
        f"||%|%|\nRoof|W1|{row}"
    )
    lance = roof(colbridge.read(save_csv(tmp_path / "a.csv", CONCRETE, pier_size(0, 1.5, 0.2, 0, 0), table)))
    assert lance.reinforcement.steel_area == pytest.approx(area)
    assert (lance.reported and lance.reported.utilisation) == ratio
