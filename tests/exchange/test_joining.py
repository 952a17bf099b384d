from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from colbridge import Settings
from colbridge.exchange.axes import turned_forces
from colbridge.exchange.inputs import InputFile
from colbridge.exchange.joining import join
from colbridge.plugin import Forces, ForceSet, InputError, Lance, Reinforcement, Shape, Source
from colbridge_tables import reader
from table_files import facts, row_of, saved

STOREYS = ("Térreo", "1º Andar", "Cobertura")
RECTANGLE = Shape.rectangle(0.2, 0.5)
LOAD = Forces.of(["A"], 100, 1, 2, 3, 4)


def model(shape=RECTANGLE, **values):
    lances = [
        Lance("P1", storey, shape, 3.0, 3.0 * level, rotation=0.0, fck=30.0, ifc_ids=("id",), **values)
        for level, storey in enumerate(STOREYS)
    ]
    return Source("model", lances)


def forces(*storeys):
    sets = [ForceSet(Forces.of(["A"], 300 - 100 * i), "p 1", storey) for i, storey in enumerate(storeys)]
    return Source("forces", forces=sets)


def overridden(folder, table, source):
    return join([source, *reader.read([InputFile(saved(folder, "t.csv", table))], Settings())]).lances[0]


def test_names_join_whatever_their_case_accents_and_spaces():
    joined = join([forces("TERREO", "1°andar", "cobertura"), model()])
    assert [(e.storey, e.forces.n[0]) for e in joined.lances] == list(
        zip(STOREYS, (300, 200, 100), strict=True)
    )
    assert joined.warnings == joined.skipped == ()


def test_what_fails_to_join_is_listed_on_both_sides():
    joined = join([model(), forces("Térreo", "Primeiro", "Cobertura")])
    assert joined.warnings == (
        "Forces that found no lance: p 1 / Primeiro.",
        "Lances that found no forces: P1 / 1º Andar.",
    )
    assert not any(lance.doubts for lance in joined.lances)


@pytest.mark.parametrize(
    ("storeys", "side"), [(("Fundação", *STOREYS[:2]), "below"), ((*STOREYS[1:], "Ático"), "above")]
)
def test_a_shift_of_one_storey_is_named_and_no_shifted_lance_can_pass(storeys, side):
    joined = join([model(), forces(*storeys)])
    assert f"shifted by one storey, {side}" in joined.warnings[0]
    assert all(lance.doubts for lance in joined.lances if len(lance.forces))


def test_a_table_overrides_only_what_it_gives(tmp_path):
    lance = overridden(tmp_path, "column,storey,h,cover\nP1,terreo,60,4\n", model())
    assert (lance.shape, lance.cover, lance.fck) == (Shape.rectangle(0.2, 0.6), 0.04, 30)
    assert (lance.storey, lance.ifc_ids) == ("Térreo", ("id",))


def test_sides_typed_the_other_way_round_turn_the_models_values(tmp_path):
    source = model(forces=LOAD, span_b=6.0, reinforcement=Reinforcement(bars_b=2, bars_h=5, diameter=0.01))
    lance = overridden(tmp_path, "column,storey,b,h\nP1,Térreo,50,20\n", source)
    assert (lance.shape.b, lance.span_b, lance.span_h, lance.reinforcement.bars_b) == (0.5, None, 6, 5)
    assert row_of(lance) in ([100, -3, -4, 1, 2], [100, 3, 4, -1, -2])


def test_bars_are_checked_against_the_models_section(tmp_path):
    with pytest.raises(InputError, match="outside the concrete"):
        overridden(tmp_path, "column,storey,x,y,bar\nP1,Térreo,20,0,10\n", model())


def test_a_polygon_is_not_resized_by_one_side(tmp_path):
    with pytest.raises(InputError, match="is missing"):
        overridden(
            tmp_path, "column,storey,b\nP1,Térreo,20\n", model(Shape.polygon([(0, 0), (1, 0), (0, 1)]))
        )


def test_an_analysis_with_other_axes_is_turned_into_the_models():
    # Its x lies along global Y, so what it calls Mb is the model's Mh, and its +y is the model's -x.
    other = Lance("P1", "Térreo", Shape.rectangle(0.5, 0.2), 3.0, rotation=90.0, fck=25.0, forces=LOAD)
    joined = join([Source("analysis", [other]), model()])
    lance = joined.lances[0]
    assert (lance.shape, lance.fck, row_of(lance)) == (RECTANGLE, 25, [100, -3, -4, 1, 2])
    assert "the lower was used" in joined.warnings[0]


def test_two_sources_forces_of_one_name_are_both_kept():
    lance = join([model(), forces("Térreo"), replace(forces("Térreo"), name="more")]).lances[0]
    assert lance.forces.names.tolist() == ["A", "A (more)"]


def test_lances_that_differ_only_in_spelling_are_refused():
    with pytest.raises(InputError, match="two lances"):
        join([Source("model", [Lance("P1", "T"), Lance("p1", "t")])])


@given(st.integers(-360, 360))
def test_turning_there_and_back_changes_nothing(degrees):
    assert facts(turned_forces(turned_forces(LOAD, degrees), -degrees)) == facts(LOAD)


def test_a_half_turn_swaps_an_envelopes_bounds():
    turned = turned_forces(Forces.of(["E", "E"], [9, 5], [7, -2], bound=["max", "min"]), 180)
    assert (turned.n.tolist(), turned.mb[:, 0].tolist()) == ([9, 5], [2, -7])


@pytest.mark.parametrize(
    ("shape", "expected", "doubts"),
    [
        (Shape.rectangle(2.0, 0.2), [100, 1, 2, 3, 4], 0),
        (Shape.rectangle(0.2, 2.0), [100, -3, -4, 1, 2], 0),
        (Shape.letter("L", 2.0, 1.0, 0.2), [100, 1, 2, 3, 4], 1),
    ],
)
def test_forces_along_a_wall_follow_its_longer_side(shape, expected, doubts):
    lance = join(
        [model(shape), Source("piers", forces=[ForceSet(LOAD, "P1", "Térreo", lengthwise=True)])]
    ).lances[0]
    assert (row_of(lance), len(lance.doubts)) == (expected, doubts)


def test_a_taller_lance_does_not_keep_the_models_clear_height(tmp_path):
    lance = overridden(tmp_path, "column,storey,height\nP1,Térreo,6\n", model(clear_height=2.5))
    assert lance.clear_height == 5.5


@pytest.mark.parametrize(("stations", "clear_height"), [(2.4, 2.4), (1.0, None)])
def test_stations_give_the_clear_height_only_if_a_beam_explains_the_rest(stations, clear_height):
    source = Source("forces", forces=[ForceSet(LOAD, "P1", "Térreo", clear_height=stations)])
    assert join([model(), source]).lances[0].clear_height == clear_height


def test_lances_that_the_ifc_model_lacks_are_named():
    added = Source("table", [Lance("P9", "Térreo", RECTANGLE, 3.0)], overrides=True)
    (warning,) = join([replace(model(), documents={"ifc": object()}), added]).warnings
    assert "model.ifc leaves them out: P9 / Térreo." in warning
