import numpy as np
import pytest

import colbridge
from colbridge import Reinforcement, Shape
from colbridge.plugin import Reported
from table_files import FORCES, LANCES, facts, read_tables, refusal, row_of

ONE = "column,storey,height,b,h,fck{}\nP1,T,3,20,50,30{}\n"
BARS = "column,storey,x,y,bar\n"


def test_values_arrive_in_internal_units(tmp_path):
    low, high = read_tables(tmp_path, lances=LANCES, forces=FORCES).lances
    assert (low.column, low.storey, low.height, low.fck) == ("P1", "Térreo", 3, 30)
    assert (low.shape.b, low.shape.h, low.base, high.base) == (0.2, 0.5, 0, 3)
    assert row_of(low) == [1400.5, 10, -20, 30, -40]
    assert low.forces.kind.tolist() == ["ultimate"]
    assert np.isnan([low.forces.mb[0, 1], low.forces.vb[0]]).all()


def test_units_in_headers_are_obeyed(tmp_path):
    table = """
        Pilar;Pavimento;Altura (cm);b [mm];h (in);fck (kgf/cm²);Cobrimento;Combinação;N (tf);Mb_base (kgf.m);Mb_topo (tonf.m);Mh_base (kN.cm);Mh_topo (kip.ft)
        P1;T;280;200;20;300;2,5;ELU;14;1500;2;250;10
    """  # noqa: E501
    (lance,) = read_tables(tmp_path, both=table).lances
    sizes = lance.height, lance.shape.b, lance.shape.h, lance.fck, lance.cover
    assert sizes == pytest.approx((2.8, 0.2, 0.508, 30, 0.025))
    assert row_of(lance) == [140, 15, 19.6133, 2.5, 13.55818]


def test_one_table_holds_lances_and_forces(tmp_path):
    table = """
        column,storey,height,b,h,fck,combination,N,Mb_base,Mb_top,Mh_base,Mh_top,kind
        P1,T,3,20,50,C30,A,100,1,2,3,4,
        P2,T,3,30,30,C-25,,,,,,,
        p1,t,,,50,30,B,200,5,6,7,8,Quase permanente
    """
    first, second = read_tables(tmp_path, both=table).lances
    assert first.forces.kind.tolist() == ["ultimate", "quasi-permanent"]
    assert row_of(first, 1) == [200, 5, 6, 7, 8]
    assert (len(second.forces), second.fck) == (0, 25)
    assert "row 4, column 'h': P1 / T has another h in row 2" in refusal(
        tmp_path, both=table.replace(",,50,30", ",,55,30")
    )


def test_every_shape(tmp_path):
    table = """
        column,storey,height,fck,shape,b,h,thickness,outline
        P1,T,3,30,círculo,40,,,
        P2,T,3,30,L,60,80,20,
        P3,T,3,30,,,,,"POLYGON ((0 0, 60 0, 60 60, 0 60, 0 0), (10 10, 30 10, 30 30, 10 30, 10 10))"
    """
    circle, letter, polygon = (lance.shape for lance in read_tables(tmp_path, lances=table).lances)
    assert (circle, letter) == (Shape.circle(0.4), Shape.letter("L", 0.6, 0.8, 0.2))
    assert polygon.area == pytest.approx(0.32)


def test_given_reinforcement_and_the_other_programs_figures(tmp_path):
    headers = (
        ",bars_b,bars_h,bar,tie,tie_spacing,edge,le,le_h,program,utilisation (%),MRd/MSd,reported_Mb (tf.m)"
    )
    (lance,) = read_tables(tmp_path, t=ONE.format(headers, ",2,4,12.5,5,15,4,2.5,6,TQS,94,1.04,2.5")).lances
    assert lance.reinforcement == Reinforcement((), 2, 4, None, 0.0125, 0.04, None, 0.005, 0.15)
    assert lance.reported == Reported("TQS", 0.94, 1.04, 25)
    assert (lance.le_b, lance.le_h) == (2.5, 6)


def test_bars_are_in_the_outlines_coordinates(tmp_path):
    lances = 'column,storey,height,fck,outline\nP1,T,3,30,"POLYGON ((0 0, 20 0, 20 50, 0 50, 0 0))"\n'
    (lance,) = read_tables(tmp_path, lances=lances, bars=BARS + "P1,T,4,4,10\nP1,T,16,40,20\n").lances
    assert lance.reinforcement.bars == ((-0.06, -0.21, 0.01), (0.06, 0.15, 0.02))


def test_a_second_table_adds_values_but_no_lance(tmp_path):
    model = read_tables(tmp_path, lances=LANCES, more="column,storey,cover\nP1,terreo,4\nP9,Tipo,4\n")
    assert [lance.cover for lance in model.lances] == [0.04, None]
    assert [each.id for each in model.skipped] == ["P9 / Tipo"]


def test_forces_find_a_lance_by_member(tmp_path):
    forces = "member,combination,N,Mb_base,Mb_top,Mh_base,Mh_top\n17,A,100,1,2,3,4\n18,A,1,1,1,1,1\n"
    model = read_tables(tmp_path, lances=ONE.format(",member", ",17"), forces=forces)
    assert row_of(model.lances[0]) == [100, 1, 2, 3, 4]
    assert [each.id for each in model.skipped] == ["18"]


def test_an_unknown_column_is_named(tmp_path):
    assert (
        "t.csv: columns not read: remarks." in read_tables(tmp_path, t=ONE.format(",remarks", ",x")).warnings
    )


def test_half_an_envelope_is_a_doubt(tmp_path):
    forces = "column,storey,combination,bound,N,Mb_base,Mb_top,Mh_base,Mh_top\nP1,T,E,max,100,1,2,3,4\n"
    assert "only one of its max" in read_tables(tmp_path, a=ONE.format("", ""), b=forces).lances[0].doubts[0]


def test_fck_may_be_left_to_the_setting(tmp_path):
    table = "column,storey,height,b,h\nP1,T,3,20,50\n"
    assert "'fck' is missing" in refusal(tmp_path, t=table)
    assert read_tables(tmp_path, {"fck": 30}, t=table).lances[0].fck is None


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("column,storey,height,b,fck\nP1,T,3,20,30\n", "t.csv, row 1: the column 'h' is missing"),
        ("column,storey,b,h,fck\nP1,T,20,50,30\n", "the column 'height' is missing"),
        ("column,height,b,h,fck\nP1,3,20,50,30\n", "the column 'storey' is missing"),
        ("column,storey,height,b,h,fck\n", "no rows"),
        (LANCES.replace("20,40", "vinte,40"), "row 3, column 'b': 'vinte' is not a number"),
        (LANCES.replace("20,40", "-20,40"), "row 3, column 'b': '-20' is not above zero"),
        (LANCES.replace("20,40", "20,"), "row 3, column 'h': the section of P1 / Tipo lacks 'h'"),
        (LANCES.replace("20,40", "NaN,40"), "'NaN' is not a number"),
        (LANCES.replace("20,40", "#REF!,40"), "spreadsheet error #REF!"),
        (LANCES.replace("Tipo", "TERREO"), "row 3: P1 / TERREO is a duplicate of row 2"),
        (LANCES.replace("Tipo", ""), "row 3, column 'storey': the cell is empty"),
        (LANCES.replace("2.8", "2,8"), "7 cells under 6 headers"),
        (LANCES.replace("height", "height (kN)"), "'kN' is not a known unit of length"),
        (LANCES.rstrip()[:-6], "cut off"),
        (FORCES.replace(",Mh_top", ",other"), "the column 'Mh_top' is missing"),
        (FORCES.replace("Mb_", "Mx_").replace("Mh_", "My_"), "[mapping] in colbridge.toml"),
        (FORCES.replace("Tipo", "Térreo"), "ELU1 of P1 / Térreo is a duplicate of row 2"),
        (FORCES.replace("700,1", "700,"), "row 3, column 'Mb_base': the cell is empty"),
        (ONE.format(",suport", ",cantilever"), "close to 'support'"),
        (ONE.format(",support", ",fixed"), "'fixed' is not a known support"),
        (ONE.format(",pilar", ",P1"), "both mean 'column'"),
        (ONE.format(",thickness", ",10"), "a thickness but no shape"),
        (ONE.format(",shape", ",U"), "the column 'thickness' is missing"),
        (ONE.format(",shape", ",circle"), "different b and h"),
        (ONE.format(",outline", ",POINT (1 2)"), "not a plane polygon"),
        (ONE.format(",outline", ',"POLYGON ((0 0, 9 9, 9 0, 0 9, 0 0))"'), "not a simple polygon"),
        (ONE.format(",outline", ',"POLYGON ((0 0, 9 0, 0 9, 0 0))"'), "contradict"),
        (ONE.format(",bars_b,bar", ",2,10"), "only one of bars_b and bars_h"),
        (ONE.format(",bars_b,bars_h", ",2,3"), "no diameter"),
        (ONE.format(",bars_b,bars_h,bar", ",2,2.5,10"), "no number of bars"),
        (ONE.format(",bars_b,bars_h,bars,bar", ",2,4,12,10"), "make 8 bars, not 12"),
        (ONE.format(",bars_b,bars_h,bar,edge", ",2,4,10,40"), "outside the concrete"),
    ],
)
def test_bad_input_is_refused_with_its_place(tmp_path, table, message):
    assert message in refusal(tmp_path, t=table)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("P1,T,9.8,0,10\n", "bars.csv, row 2: the bar lies outside the concrete"),
        ("P1,T,6,0,10\nP1,T,6,0,10\n", "row 3: the bar is a duplicate"),
    ],
)
def test_bad_bars_are_refused(tmp_path, rows, message):
    assert message in refusal(tmp_path, lances=ONE.format("", ""), bars=BARS + rows)


def test_the_order_of_inputs_and_rows_does_not_matter(tmp_path, samples):
    paths = samples / "lances.csv", samples / "forces.csv"
    header, *rows = paths[0].read_text("utf-8-sig").splitlines()
    (tmp_path / "upside-down.csv").write_text("\n".join([header, *reversed(rows)]), "utf-8")
    turned = colbridge.read(paths[1], tmp_path / "upside-down.csv")
    assert facts(turned.lances) == facts(colbridge.read(*paths).lances)


def test_the_tower(reference):
    model = colbridge.read(*(reference / "buildings" / "tower").glob("*.csv"))
    assert (len(model.lances), model.skipped, model.warnings) == (1440, (), ())
    assert {len(lance.forces) for lance in model.lances} == {27}
    assert sum(lance.shape.kind == "circle" for lance in model.lances) == 60
