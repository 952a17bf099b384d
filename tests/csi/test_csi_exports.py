"""Files that ETABS and SAP2000 really wrote. Expected values are read from their cells."""

from collections import Counter

import pytest

import colbridge


@pytest.fixture(scope="module")
def read(reference):
    return lambda *names: colbridge.read(*(reference / "exports" / "tables" / name for name in names))


def named(model, column, storey):
    return next(lance for lance in model.lances if (lance.column, lance.storey) == (column, storey))


def test_piers_with_the_model_of_another_revision(read):
    model = read("etabs22_walls_forces.xlsx", "etabs22_walls_model.e2k")
    loaded = [lance for lance in model.lances if len(lance.forces)]
    # Three of the 30 columns with forces are steel tubes.
    assert Counter(lance.column[0] for lance in loaded) == {"P": 36, "C": 27}
    assert {"C1 / Cielo S01", "C3 / Cielo S01", "C4 / Cielo S01"} <= {each.id for each in model.skipped}
    assert all(lance.shape and lance.height and not lance.doubts for lance in loaded)
    assert {len(set(lance.forces.names)) for lance in loaded} == {6}
    pier = named(model, "PMar-C5-1", "Cielo P2")
    assert (pier.shape.b, pier.shape.h, pier.height, pier.rotation, pier.fck) == (0.6, 0.26, 2.99, 90, 20.68)
    assert pier.forces.n[:2] / 9.80665 == pytest.approx([5.6394, 1.7404])
    assert pier.forces.mb[0, [0, 2]] / 9.80665 == pytest.approx([-1.4926, 2.6041])
    stepped = named(model, "PFel-A8-1", "Cielo S02").shape
    assert (stepped.h, stepped.area) == pytest.approx((0.26, 2.15 * 0.22395), rel=1e-3)
    assert named(model, "PMar-CC-1", "Cielo P1").shape.b == 3.3


def test_every_outline_has_the_area_and_centre_that_etabs_reports(read):
    model = read("etabs22_walls_geometry.xlsx", "etabs22_walls_model.e2k")
    piers = [lance for lance in model.lances if lance.column[0] == "P"]
    # Panels that miss the table's area or centre would be reported as another revision.
    assert not any("revisions" in warning or "confirm" in warning for warning in model.warnings)
    assert len(piers) == 159
    # A gap between their panels splits these two.
    assert [lance.column for lance in piers if lance.shape is None] == ["PFel-A5-1", "PMar-C3-1"]
    # The workbook's panels have no thickness, and one of 21.1 cm would fit its area and centre too.
    assert named(model, "PFel-AE-1", "Cielo S01").shape.h == 0.26
    u = named(model, "PC-C5 con CC", "Cielo P1").shape
    assert (u.b, u.h, len(u.outline)) == pytest.approx((1.2 + (0.26 + 0.31) / 2, 0.6 + 0.26 / 2, 8))


def test_an_old_export_edited_by_its_user(read):
    model = read("etabs_old_piers_hand_edited.xlsx")
    assert len(model.lances) == 102
    pier = named(model, "WP001", "LEVEL 01 - MAIN CONCOURSE")
    assert (pier.shape.b, pier.shape.h, pier.height, pier.fck) == (6, 0.35, 6, 40)
    assert (pier.forces.bound.tolist(), pier.forces.n[:2].tolist()) == (
        ["max", "min"] * 2,
        [2738.5281, -1938.0334],
    )
    assert any("storeys was not used" in warning for warning in model.warnings)


def test_geometry_without_forces(read):
    lances = read("etabs20_frame_geometry.xlsx").lances
    assert Counter((lance.shape.b, lance.fck) for lance in lances) == {(0.35, 28): 33}
    assert [lance.storey for lance in lances[:3]] == ["N-2.90", "N 0.00", "N+2.90"]


def test_many_cases_without_geometry(read):
    model = read("etabs_column_forces_many_cases.xlsx")
    assert [len(set(lance.forces.names)) for lance in model.lances] == [725, 725]
    assert set(model.lances[0].forces.kind) == {"modal", "case", "combination"}
    assert any("gives no section" in warning for warning in model.warnings)


def test_sap_forces_say_what_they_lack(read):
    model = read("sap26_frame_forces.xlsx")
    assert {len(set(lance.forces.names)) for lance in model.lances} == {10}
    assert any("beams cannot be told from columns" in warning for warning in model.warnings)


def test_sap_geometry(read):
    lances = read("sap19_model_tables.xlsx").lances
    assert Counter((lance.shape.kind, lance.shape.b, lance.fck) for lance in lances) == {
        ("circle", 0.8, 30): 52
    }
