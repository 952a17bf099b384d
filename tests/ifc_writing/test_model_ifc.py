import math
from collections import Counter
from dataclasses import replace

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.shape
import numpy as np
import pytest
import shapely
from ifcopenshell.util.element import get_container, get_pset

import colbridge
from colbridge_ifc import reinforce, write_ifc
from written_ifc import axes_of, crossings, role, schema_errors

INPUTS = {"tables": "lances.csv forces.csv", "solids": "building.ifc forces.csv", "analysis": "analysis.ifc"}


def written(results, folder):
    write_ifc(results, folder)
    return ifcopenshell.open(folder / "model.ifc")


def designed(samples, kind, *columns, **settings):
    model = colbridge.read(*(samples / name for name in INPUTS[kind].split()))
    lances = tuple(lance for lance in model.lances if not columns or lance.column in columns)
    return colbridge.design(replace(model, lances=lances), colbridge.Settings(**settings))


def lone(column="P1", storey="T", n=500, shape=None, **fields):
    shape, forces = shape or colbridge.Shape.rectangle(0.5, 0.2), colbridge.Forces.of(["U"], n, 30, -10, 5, 2)
    return colbridge.Lance(column, storey, shape, **{"height": 3.0, "fck": 30, "forces": forces} | fields)


@pytest.fixture(scope="module", params=INPUTS)
def run(request, samples, tmp_path_factory):
    results, folder = designed(samples, request.param), tmp_path_factory.mktemp("ifc")
    return results, written(results, folder), folder / "model.ifc"


def test_main_bars_stand_where_the_results_say(run):
    results, file, _ = run
    for storey, z in (("Térreo", -1.4), ("Superior", 1.7), ("Cobertura", 4.9)):
        expected = []
        for lance in (each for each in results.lances if each.storey == storey):
            for bar in lance.bars:
                at = complex(bar.x_cm, bar.y_cm) / 100 * np.exp(1j * math.radians(lance.rotation_deg))
                expected.append((lance.x_m + at.real, lance.y_m + at.imag, bar.diameter_mm))
        found = crossings(file, z)
        assert len(found) == len(expected)
        assert np.linalg.norm(found[:, None] - expected, axis=2).min(axis=0).max() < 1e-5


def test_each_element_has_its_bars_and_its_verdict(run):
    results, file, _ = run
    assigned = {}
    for relation in file.by_type("IfcRelAssignsToProduct"):
        verdict = get_pset(relation.RelatingProduct, "Colbridge_Results")
        assigned[verdict["Column"], verdict["Storey"]] = verdict, relation.RelatedObjects
    assert sum(len(bars) for _, bars in assigned.values()) == len(file.by_type("IfcReinforcingBar"))
    for lance in results.lances:
        verdict, bars = assigned[lance.column, lance.storey]
        assert (verdict["Status"], verdict["Utilisation"]) == ("ok", lance.utilisation)
        amounts = [get_pset(bar, "Qto_ReinforcingElementBaseQuantities") for bar in bars]
        assert sum(each["Count"] for each in amounts) == sum(piece.quantity for piece in lance.pieces)
        assert sum(each["Weight"] for each in amounts) == pytest.approx(lance.steel_kg, rel=1e-3)
        assert {get_container(bar).Elevation for bar in bars} == {lance.base_m}


def test_checking_the_model_gives_the_design_back(run, samples):
    results, file, path = run
    forces = [] if file.by_type("IfcStructuralResultGroup") else [samples / "forces.csv"]
    checked = colbridge.check(colbridge.read(path, *forces))
    assert [(e.column, e.storey, e.status, e.utilisation) for e in checked.lances] == [
        (e.column, e.storey, "ok", pytest.approx(e.utilisation, abs=1e-4)) for e in results.lances
    ]


def test_a_new_model_obeys_the_schema_and_its_rules(samples):
    assert schema_errors(reinforce(designed(samples, "tables", "P2", "P5", "P7")), rules=True) == []


def test_swept_bars_have_the_scheduled_volume_and_keep_their_cover(samples):
    results = designed(samples, "tables", "P3", "P5", "P7")
    file, settings = reinforce(results), ifcopenshell.geom.settings()
    settings.set("mesher-angular-deflection", 0.2)
    for bar in {bar.Name: bar for bar in file.by_type("IfcReinforcingBar")}.values():
        item = bar.Representation.Representations[0].Items[0]
        solid = item.MappingSource.MappedRepresentation.Items[0] if role(bar) == "LIGATURE" else item
        mesh = ifcopenshell.geom.create_shape(settings, solid)
        length = ifcopenshell.util.shape.get_volume(mesh) / bar.CrossSectionArea
        assert length == pytest.approx(bar.BarLength - 0.005, abs=0.005 + 0.01 * length), bar.Description
        if role(bar) == "LIGATURE":
            lance = next(e for e in results.model.lances if bar.Name.startswith(e.column))
            room = lance.shape.geometry.buffer(-0.03 + 0.001)
            assert shapely.contains_xy(room, *np.reshape(mesh.verts, (-1, 3))[:, :2].T).all()


def test_ties_are_spaced_over_the_whole_height():
    results = colbridge.design(colbridge.Model((lone(base=10.0),)))
    file = reinforce(results)
    tie = next(bar for bar in file.by_type("IfcReinforcingBar") if role(bar) == "LIGATURE")
    levels, spacing = (
        sorted(points[0, 2] for points, _ in axes_of(tie)),
        results.lances[0].ties.spacing_cm / 100,
    )
    assert np.diff(levels) == pytest.approx(spacing)
    assert 10 < levels[0] < 10 + spacing and 13 - spacing < levels[-1] < 13


def test_the_source_is_copied_unchanged_and_the_output_repeats(samples, tmp_path):
    results = designed(samples, "solids", "P2")
    before = results.model.documents["ifc"].to_string()
    file = written(results, tmp_path)
    assert results.model.documents["ifc"].to_string() == before
    assert set(before.splitlines()) <= set(file.to_string().splitlines())
    assert written(results, tmp_path).to_string() == file.to_string()


def test_a_second_run_replaces_the_first(samples):
    file = ifcopenshell.open(samples / "building.ifc")
    reinforce(designed(samples, "solids", "P1", "P5", bar_sizes=(20,)), file)
    ours = file.by_type("IfcReinforcingBar")
    group = file.createIfcGroup(ifcopenshell.guid.new())
    file.createIfcRelAssignsToGroup(ifcopenshell.guid.new(), RelatedObjects=ours[:2], RelatingGroup=group)
    theirs = file.createIfcReinforcingBar(ifcopenshell.guid.new(), ObjectPlacement=ours[0].ObjectPlacement)
    second = designed(samples, "solids", "P1")
    assert reinforce(second, file) is file
    fresh = reinforce(second, ifcopenshell.open(samples / "building.ifc"))
    kept = Counter(each.is_a() for each in (group, *file.traverse(theirs)))
    assert Counter(each.is_a() for each in file) == Counter(each.is_a() for each in fresh) + kept
    assert schema_errors(file) == []


def test_an_open_file_is_one_step_of_a_pipeline(samples):
    file = ifcopenshell.open(samples / "analysis.ifc")
    assert reinforce(colbridge.design(colbridge.read(file))) is file
    bars = [str(bar) for bar in file.by_type("IfcReinforcingBar")]
    reinforce(colbridge.check(colbridge.read(file)))
    assert bars and [str(bar) for bar in file.by_type("IfcReinforcingBar")] == bars
    members = file.by_type("IfcStructuralCurveMember")
    assert Counter(get_pset(e, "Colbridge_Results", "Command") for e in members) == {"check": 27, None: 36}


def test_another_model_is_refused_untouched(samples):
    file = ifcopenshell.open(samples / "analysis.ifc")
    before = file.to_string()
    with pytest.raises(colbridge.InputError, match="none of the lances"):
        reinforce(designed(samples, "solids", "P1"), file)
    assert file.to_string() == before


def test_a_lance_that_cannot_be_placed_is_named():
    results = colbridge.design(colbridge.Model((lone(), lone("P2", height=None))))
    with pytest.warns(UserWarning, match="left out.*P2/T"):
        file = reinforce(results)
    assert len(file.by_type("IfcColumn")) == 1


def test_what_is_not_ok_says_so():
    lances = (lone(n=90_000), lone("P2", doubts=("its unit is unclear",)))
    file = reinforce(colbridge.design(colbridge.Model(lances), colbridge.Settings(lang="en")))
    verdicts = [get_pset(column, "Colbridge_Results") for column in file.by_type("IfcColumn")]
    assert [each["Status"] for each in verdicts] == ["no_solution", "undetermined"]
    assert "its unit is unclear" in verdicts[1]["Reason"]
    notes = {bar.Description.partition(" - ")[2] for bar in file.by_type("IfcReinforcingBar")}
    assert notes == {"NOT FOR CONSTRUCTION (undetermined)"}


@pytest.mark.parametrize(
    "lances",
    [
        [lone("P1{A}^2/%%c'\\X2\\", 'Térreo "1";#5=柱'), lone("P2", "Base", le_b=4.5, support="cantilever")],
        [lone(shape=colbridge.Shape.letter("U", 1.2, 0.9, 0.2), rotation=200.0)],
        [lone(shape=colbridge.Shape.letter("box", 0.9, 0.8, 0.2))],
        [lone(height=0.5), lone(storey="U", shape=colbridge.Shape.rectangle(0.4, 0.2)), lone(storey="V")],
        [lone(shape=colbridge.Shape.circle(0.8), height=14.0, rotation=17.0, x=500_000.0, y=7_400_000.0)],
    ],
    ids=["awkward names", "U wall", "box", "stub and cranks", "spliced circle far away"],
)
def test_round_trips_from_lances_with_no_place(lances, tmp_path):
    results = colbridge.design(colbridge.Model(tuple(lances)))
    assert schema_errors(written(results, tmp_path)) == []
    model, forces = colbridge.read(tmp_path / "model.ifc"), lances[0].forces
    checked = colbridge.check(replace(model, lances=tuple(replace(e, forces=forces) for e in model.lances)))
    assert [(e.column, e.storey, e.b_cm, e.status, e.utilisation) for e in checked.lances] == [
        (e.column, e.storey, e.b_cm, "ok", pytest.approx(e.utilisation, abs=1e-4)) for e in results.lances
    ]
