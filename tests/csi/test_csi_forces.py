"""Signs, stations, bounds and kinds of the force tables."""

import numpy as np
import pytest

import colbridge
from colbridge.exchange.combinations import select
from csi_files import FORCES, MODEL, column_forces, e2k, roof, save_csv, save_text


@pytest.fixture
def read(tmp_path):
    def lance(*tables, **settings):
        path = save_csv(tmp_path / "export.csv", *MODEL, *tables)
        return roof(colbridge.read(path, settings=colbridge.Settings(**settings)))

    return lance


def test_m3_bends_across_the_depth_and_compression_is_positive(read):
    lance = read(FORCES)
    forces = lance.forces
    assert (lance.shape.b, lance.shape.h, lance.height, lance.base, lance.fck) == (0.5, 0.2, 3, 3.5, 30)
    assert (forces.n.tolist(), forces.vb.tolist(), forces.vh.tolist()) == ([900], [40], [4])
    assert (forces.mb.tolist(), forces.mh.tolist()) == ([[70, 20, -30]], [[-12, -7, -2]])
    assert (lance.clear_height, lance.doubts) == (2.5, ())


def test_stations_may_come_in_any_order_and_start_above_a_rigid_zone(read):
    lance = read(column_forces("U|Combination||2.7|-9|0|0|0|-30", "U|Combination||0.3|-9|0|0|0|70"))
    assert lance.forces.mb[0, [0, 2]].tolist() == [70, -30]
    assert np.isnan(lance.forces.mb[0, 1])
    assert lance.clear_height == pytest.approx(2.4)


def test_the_middle_is_interpolated_between_stations(read):
    stations = {0: 60, 1: 40, 2: 10, 3: -60}
    lance = read(column_forces(*(f"U|Combination||{s}|-9|0|0|0|{m}" for s, m in stations.items())))
    assert lance.forces.mb.tolist() == [[60, 25, -60]]


def test_both_peaks_of_a_jump_between_the_ends_are_kept(read):
    stations = [(0, 5), (1, 40), (1, -25), (2, -10), (3, 5)]
    lance = read(column_forces(*(f"U|Combination||{s}|-9|0|0|0|{m}" for s, m in stations)))
    assert lance.forces.mb.tolist() == [[5, 40, 5], [5, -25, 5]]
    assert set(lance.forces.bound) == {""}


@pytest.mark.parametrize(
    ("base", "top", "expected"),
    [(-1000, -995, [1000]), (-100, -88, [100, 88]), (160, -25, [25, -160]), (500, 502, [-502])],
)
def test_an_axial_force_that_changes_gives_both_extremes(read, base, top, expected):
    lance = read(column_forces(f"U|Combination||0|{base}|0|0|0|1", f"U|Combination||3|{top}|0|0|0|2"))
    assert lance.forces.n.tolist() == expected


def test_max_and_min_rows_become_bounds_in_our_signs(read):
    forces = read(
        column_forces(
            "E|Combination|Max|0|-200|5|1|3|50",
            "E|Combination|Max|3|-190|5|1|4|20",
            "E|Combination|Min|0|-800|-9|0|-6|-10",
            "E|Combination|Min|3|-790|-9|0|-1|-70",
        )
    ).forces
    assert (forces.bound.tolist(), forces.n.tolist(), forces.vb.tolist()) == (
        ["max", "min"],
        [800, 190],
        [9, 9],
    )
    assert forces.mb[:, [0, 2]].tolist() == [[50, 20], [-10, -70]]
    assert forces.mh[:, [0, 2]].tolist() == [[3, 4], [-6, -1]]


def test_equal_max_and_min_rows_are_simultaneous(read):
    rows = [
        f"E|Combination|{step}|{s}|-200|5|1|3|{m}" for step in ("Max", "Min") for s, m in ((0, 9), (3, -4))
    ]
    forces = read(column_forces(*rows)).forces
    assert (forces.bound.tolist(), forces.mb[0, [0, 2]].tolist()) == ([""], [9, -4])


def test_a_spectrum_acts_either_way(read):
    lance = read(column_forces("RS|LinRespSpec|Max|0|20|5|1|3|50", "RS|LinRespSpec|Max|3|20|5|1|4|30"))
    assert (lance.forces.n.tolist(), lance.forces.mb[:, 0].tolist()) == ([20, -20], [50, -50])
    assert (lance.forces.kind.tolist(), lance.doubts) == (["case", "case"], ())


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["E|Combination|Max|0|-9|0|0|0|5", "E|Combination|Max|3|-9|0|0|0|5"], "Max or a Min row is missing"),
        (["U|Combination||0|-9|0|0|0|5"], "one end are missing"),
        (
            ["A|Combination||0|-9|0|0|0|5", "A|Combination||3|-9|0|0|0|5", "B|Combination||0|-9|0|0|0|5"],
            "one end are missing for B",
        ),
        (["U|Combination||0|-9|0|0|0|5", "U|Combination||6|-9|0|0|0|5"], "span 6 m of a lance 3 m high"),
        (["U|Combination||0|-9|0|0|0|5", "U|Combination||1|-9|0|0|0|5"], "span 1 m of a lance 3 m high"),
    ],
)
def test_incomplete_forces_are_a_doubt_and_never_shorten_the_lance(read, rows, words):
    lance = read(column_forces(*rows))
    assert any(words in doubt for doubt in lance.doubts)
    assert lance.clear_height in (None, 3)


def test_only_combinations_size_a_lance(tmp_path):
    types = {
        "Modal|LinModRitz|Mode": "modal",
        "Buck|LinBuckling|": "modal",
        "Dead|LinStatic|": "case",
        "PD|NonStatic|": "case",
        "TH|LinModHist|": "case",
        "A|Combination|": "combination",
    }
    table = column_forces(*(f"{case}|{s}|-9|0|0|0|5" for case in types for s in (0, 3)))
    model = colbridge.read(save_csv(tmp_path / "a.csv", *MODEL, table))
    assert roof(model).forces.kind.tolist() == list(types.values())
    assert roof(select(model, colbridge.Settings())).forces.names.tolist() == ["A"]


def test_cases_combine_by_the_given_factors(tmp_path):
    rows = ["G|LinStatic||0|-100|0|0|0|10", "G|LinStatic||3|-100|0|0|0|-20"]
    rows += ["W|LinStatic||0|30|0|0|0|5", "W|LinStatic||3|30|0|0|0|0"]
    settings = colbridge.Settings(factors={"ELU": {"G": 1.4, "W": -1.0}})
    model = colbridge.read(save_csv(tmp_path / "a.csv", *MODEL, column_forces(*rows)), settings=settings)
    forces = roof(select(model, settings)).forces
    assert [forces.n[0], *forces.mb[0, [0, 2]]] == pytest.approx([170, 9, -28])


def test_the_model_marks_limit_states(tmp_path):
    uses = ['COMBO "A" DESIGN "Steel" COMBOTYPE "Deflection"', 'COMBO "A" DESIGN "Wall" COMBOTYPE "Strength"']
    uses += ['COMBO "B" DESIGN "Steel" COMBOTYPE "Deflection"', 'COMBO "C" TYPE "Linear Add"']
    table = column_forces(*(f"{name}|Combination||{s}|-9|0|0|0|5" for name in "ABC" for s in (0, 3)))
    model = colbridge.read(save_csv(tmp_path / "a.csv", table), save_text(tmp_path / "a.e2k", e2k(*uses)))
    assert roof(model).forces.kind.tolist() == ["ultimate", "service", "combination"]


def old_forces(*cases):
    head = "Column Forces\nStory|Column|Load Case/Combo|Station|P|M2|M3\n|||mm|tonf|tonf-m|kgf-m"
    return "\n".join(
        [head, *(f"Roof|C1|{c}|{s}|-{i + 1}|1|1000" for i, c in enumerate(cases) for s in (0, 2500))]
    )


def test_old_exports_name_their_bounds_and_weigh_by_standard_gravity(read):
    lance = read(old_forces("Dead", "Modal 1", "Comb1", "Env Max", "Env Min"))
    forces = lance.forces
    assert forces.names.tolist() == ["Dead", "Modal 1", "Comb1", "Env", "Env"]
    assert forces.kind.tolist() == ["case", "modal", "combination", "combination", "combination"]
    assert forces.bound.tolist() == ["", "", "", "max", "min"]
    assert [forces.n[0], forces.mb[0, 0], forces.mh[0, 0]] == pytest.approx([9.80665] * 3)
    assert (lance.clear_height, lance.doubts) == (2.5, ())


def test_names_that_tell_nothing_are_a_doubt_until_chosen(read):
    assert "nothing tells whether its forces are factored" in read(old_forces("Dead", "LC7")).doubts[0]
    assert read(old_forces("Dead", "LC7"), combinations="LC7").doubts == ()


def test_design_forces_are_ultimate_and_simultaneous(read):
    head = "Design Forces - Columns\nStory|Column|Combo|Station|P|M2|M3\n|||m|kN|kN-m|kN-m"
    rows = [f"Roof|C1|ELS-{i}|{s}|-{i}00|0|{i}" for i in (1, 2) for s in (0, 3)]
    forces = read("\n".join([head, *rows])).forces
    assert (forces.kind.tolist(), forces.bound.tolist()) == (["ultimate"] * 2, [""] * 2)


def test_each_step_is_a_row_of_its_own(read):
    head = (
        "Element Forces - Columns\nStory|Column|Output Case|Case Type|Step Type|Step Number|Station|P|M2|M3"
    )
    rows = [f"Roof|C1|W|Combination|Step By Step|{i}|{s}|-{i}00|0|{i}" for i in (1, 2) for s in (0, 3)]
    forces = read("\n".join([head, "||||||m|kN|kN-m|kN-m", *rows])).forces
    assert (forces.n.tolist(), forces.bound.tolist()) == ([100, 200], ["", ""])


def test_a_member_with_fewer_combinations_is_named(tmp_path):
    table = column_forces(*(f"{name}|Combination||{s}|-9|0|0|0|5" for name in "AB" for s in (0, 3)))
    table += "".join(f"\nFirst|C1|8|A|Combination||{s}|-19|0|0|0|5" for s in (0, 3.5))
    model = colbridge.read(save_csv(tmp_path / "a.csv", *MODEL, table))
    assert any("fewer combinations" in warning and "C1 / First" in warning for warning in model.warnings)
