"""Writing into models of other schemas, units and programs."""

import math
from collections import Counter
from dataclasses import replace

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import colbridge
from colbridge_ifc import reinforce, write_ifc
from ifc_models import Building
from written_ifc import crossings, schema_errors

SETTINGS = colbridge.Settings(fck=30)


def loaded(model, column=None, stress=9000):
    lances = [lance for lance in model.lances if column in (None, lance.column)]
    forces = [colbridge.Forces.of(["U"], lance.shape.area * stress, 5, -8, 10, 3) for lance in lances]
    return replace(model, lances=tuple(replace(e, forces=f) for e, f in zip(lances, forces, strict=True)))


def verdicts(results):
    return [(e.column, e.storey, e.status, pytest.approx(e.utilisation, abs=1e-4)) for e in results.lances]


def two_storeys(schema="IFC4", unit=1.0):
    building = Building(schema=schema, unit=unit)
    for level in (3, 6):
        building.slab(level)
    return building, building.column(4, 6, high=6, turn=90)


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", 0.001), ("IFC4", 0.3048), ("IFC4X3_ADD2", 0.01)])
def test_schemas_and_units(schema, unit):
    building, _ = two_storeys(schema, unit)
    file, project = building.file, building.file.by_type("IfcProject")[0]
    project.OwnerHistory = file.createIfcOwnerHistory()
    before = Counter(schema_errors(file))
    results = colbridge.design(loaded(building.read()), SETTINGS)
    reinforce(results)
    assert Counter(schema_errors(file)) == before
    size = results.lances[0].bars[0].diameter_mm
    inset = 0.03 + 0.005 + size / 2000
    bars = crossings(file, 1.5)
    assert bars.max(axis=0) == pytest.approx([4.25 - inset, 6.1 - inset, size], abs=1e-4)
    assert file.by_type("IfcReinforcingBar")[0].NominalDiameter * unit == pytest.approx(size / 1000, abs=1e-6)
    area = file.by_type("IfcReinforcingBar")[0].CrossSectionArea * unit**2
    assert area == pytest.approx(math.pi * size**2 / 4e6, rel=1e-4)
    assert verdicts(colbridge.check(loaded(building.read()), SETTINGS)) == verdicts(results)
    count = len(list(file))
    assert len(list(reinforce(results))) == count


def test_an_element_shows_the_worst_of_its_lances():
    building, column = two_storeys()
    model = loaded(building.read())
    lower, upper = model.lances
    unloaded = replace(upper, forces=upper.forces.take(slice(0)))
    reinforce(colbridge.design(replace(model, lances=(lower, unloaded)), SETTINGS))
    verdict = get_pset(column, "Colbridge_Results")
    assert (verdict["Storey"], verdict["Status"]) == ("First; Roof", "not_designed")
    assert verdict["Reason"].startswith("Roof: ")
    assert "Utilisation" not in verdict


@pytest.mark.parametrize("name", ["eberick24_house", "archicad16_frame", "etabs17_analysis_small"])
def test_real_exports_gain_no_error_and_lose_nothing(reference, tmp_path, name):
    model = colbridge.read(reference / "exports" / "ifc" / f"{name}.ifc")
    column = model.lances[-1].column
    results = colbridge.design(loaded(model, column, 6000), SETTINGS)
    write_ifc(results, tmp_path)
    source, file = model.documents["ifc"], ifcopenshell.open(tmp_path / "model.ifc")
    assert results.ok and file.by_type("IfcReinforcingBar")
    assert all(str(entity) == str(file.by_id(entity.id())) for entity in source)
    assert len(schema_errors(file)) == len(schema_errors(source))
    assert verdicts(colbridge.check(loaded(colbridge.read(file), column, 6000), SETTINGS)) == verdicts(
        results
    )


def test_overlapping_columns_do_not_count_each_others_bars(tmp_path):
    forces, shape = colbridge.Forces.of(["U"], 500.0), colbridge.Shape.rectangle(0.2, 0.5)
    lances = tuple(
        colbridge.Lance(name, "T", shape, 3.0, 0.0, x, y, turn, 30, forces=forces)
        for name, x, y, turn in (("P1", 0.0, 0.0, 0.0), ("P2", 0.28, 0.18, 90.0))
    )
    results = colbridge.design(colbridge.Model(lances))
    found = colbridge.read(reinforce(results)).lances
    assert [len(each.reinforcement.bars) for each in found] == [len(each.bars) for each in results.lances]
