"""Files written by other programs, against counts that were taken from them independently."""

from collections import Counter

import ifcopenshell
import pytest

import colbridge
from ifc_models import says


def read(reference, name, *more):
    return colbridge.read(reference / "exports" / "ifc" / f"{name}.ifc", *more)


def sizes(lances):
    return Counter((round(lance.shape.b * 100, 2), round(lance.shape.h * 100, 2)) for lance in lances)


def columns_and_walls(model):
    document = model.documents["ifc"]
    kinds = [document.by_guid(lance.ifc_ids[0]).is_a() for lance in model.lances]
    walls = [e for e, kind in zip(model.lances, kinds, strict=True) if "Wall" in kind or "Surface" in kind]
    return [lance for lance in model.lances if lance not in walls], walls


def test_eberick_house_joins_its_forces(reference):
    lances = read(reference, "eberick24_house", reference / "buildings" / "house" / "forces.csv").lances
    assert sizes(lances) == {(20, 20): 20, (14, 30): 19}
    assert len({lance.column for lance in lances}) == 23
    assert {(lance.fck, lance.cover, lance.doubts) for lance in lances} == {(30, 0.025, ())}
    assert sum(lance.height in (0.3, 0.6) for lance in lances) == 23
    assert sum(len(lance.forces) for lance in lances) == 35
    bars = Counter(round(e.reinforcement.steel_area / 0.785e-4) for e in lances if e.reinforcement)
    assert bars == {4: 30, 6: 5}


def test_revit_house_with_bars(reference):
    lances = read(reference, "revit25_house_with_bars").lances
    assert sizes(lances) == {(20, 20): 30}
    assert len({lance.column for lance in lances}) == 11
    assert {tuple(bar[2] for bar in lance.reinforcement.bars) for lance in lances} == {(0.01,) * 4}
    assert {lance.reinforcement.tie for lance in lances} == {0.0063}


def test_revit_far_from_the_origin(reference):
    columns, walls = columns_and_walls(read(reference, "revit22_georeferenced"))
    assert sizes(columns) == {(45, 45): 21, (30, 30): 14, (40, 70): 4, (50, 50): 3}
    assert len(walls) == 21


def test_revit_steel_and_concrete(reference):
    model = read(reference, "revit21_steel_and_concrete")
    columns, _ = columns_and_walls(model)
    assert Counter(lance.shape.kind for lance in columns) == {"rectangle": 7, "polygon": 5}
    assert sizes(lance for lance in columns if lance.shape.kind == "rectangle") == {(30.48, 30.48): 7}
    assert sum("steel" in each.reason for each in model.skipped) == 30


def test_tekla_precast(reference):
    model = read(reference, "tekla19_precast")
    assert [lance.storey for lance in model.lances] == ["Undefined"] * 18
    assert sum("steel" in each.reason for each in model.skipped) == 8


def test_archicad_frame(reference):
    columns, walls = columns_and_walls(read(reference, "archicad16_frame"))
    assert (sizes(columns), len(walls)) == ({(50, 50): 8}, 8)
    assert {lance.storey for lance in columns} == {"2階", "屋根"}


def test_etabs_heights_run_from_node_to_node(reference):
    model = read(reference, "etabs17_analysis_small")
    assert sizes(model.lances) == {(45, 45): 16}
    assert {(lance.height, lance.fck) for lance in model.lances} == {(3, 30)}
    assert says((each.reason for each in model.skipped), "masonry")


def test_etabs_tower_accounts_for_every_panel(reference):
    model = read(reference, "etabs17_analysis_tower")
    columns, walls = columns_and_walls(model)
    assert (sizes(columns), {lance.fck for lance in columns}) == ({(30, 80): 54, (40, 80): 10}, {40})
    assert len({guid for wall in walls for guid in wall.ifc_ids}) + len(model.skipped) == 429


def test_the_specifications_portal_in_concrete(reference):
    """The file's own values in lbf and lbf·in. Both columns bend in double curvature."""
    assert not read(reference, "portal_with_results").lances
    document = ifcopenshell.open(reference / "exports" / "ifc" / "portal_with_results.ifc")
    for used in document.by_type("IfcMaterialProfile"):
        used.Material = document.create_entity("IfcMaterial", "C30")
        used.Profile = document.create_entity("IfcRectangleProfileDef", "AREA", None, None, 10.0, 20.0)
    document.by_type("IfcStructuralLoadCase")[0].PredefinedType = "LOAD_COMBINATION"
    left, right = colbridge.read(document).lances
    lbf, inch = 4.44822162e-3, 0.0254
    assert (left.height, left.rotation, left.doubts) == (pytest.approx(120 * inch), 90, ())
    assert [*left.forces.n, *right.forces.n] == pytest.approx([2278.529 * lbf, 7321.471 * lbf])
    # The columns' values are a half turn from their Axis, which only a symmetric section forgives.
    assert left.forces.mh[0, ::2] / (lbf * inch) == pytest.approx([-66694.855, 104027.29])
    assert right.forces.mh[0, ::2] / (lbf * inch) == pytest.approx([43375.448, -127343.99])
