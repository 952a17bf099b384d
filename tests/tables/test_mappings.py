import tomllib
from pathlib import Path

import pytest

from table_files import read_tables, refusal, row_of

LANCE = "column,storey,height,b,h,fck,member\nP1,Térreo,3,20,50,30,119\n"
L_SHAPED = "column,storey,height,shape,b,h,thickness,fck,member\nP1,Térreo,3,L,50,60,20,30,119\n"
KEYS = {"column": "Name", "storey": "Level", "combination": "Load"}
ROBOT = [
    "Barra/Nó/Caso;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)",
    "119/ 24/ 101 (C);1000,50;-2,00;7,00;0,10;30,00;10,00",
    "119/ 24/ 1;500,00;0,00;0,00;0,00;3,00;1,00",
    "119/ 25/ 101 (C);990,00;-2,00;7,00;0,10;-40,00;-20,00",
    "119/ 25/ 1;492,50;0,00;0,00;0,00;-4,00;-2,00",
]
CYPECAD = """
    Esforços em pilares por ação
    Pilar;Planta;Dimensão;Tramo;Hipótese;Base;;;;;Cabeça;;;;
    ;;(cm);(m);;N (t);Mx (t·m);My (t·m);Qx (t);Qy (t);N (t);Mx (t·m);My (t·m);Qx (t);Qy (t)
    P1;Térreo;20x50;0,00/2,60;Peso próprio;50,5;1;3;0,5;0,7;49;-2;-4;0,5;0,7
    ;;;;Sobrecarga;10;0,1;0,3;0;0;10;-0,2;-0,4;0;0
"""


def mapped(folder, mapping, table, lances=LANCE):
    (lance,) = read_tables(folder, {"mapping": mapping}, lances=lances, other=table).lances
    return lance


def robot_file(lines):
    return "\r\n".join([*lines, ""]).encode("utf-16")


def test_names_units_and_signs(tmp_path):
    columns = {"N": "P", "Mb_base": "M2 (i)", "Mb_top": "M2 (j)", "Mh_base": "M3 (i)", "Mh_top": "M3 (j)"}
    mapping = {
        "columns": KEYS | columns,
        "units": {"N": "tf", "moment": "kN.cm"},
        "signs": {"N": -1, "Mh": -1},
    }
    table = "Name,Level,Load,x,P,M2 (i),M2 (j),M3 (i),M3 (j)\nP1,Térreo,A,7,-14,100,200,300,400\n"
    lance = mapped(tmp_path, mapping, table)
    assert row_of(lance) == [140, 1, 2, -3, -4]
    assert lance.x is None
    assert "needs a column 'M3 (j)'" in refusal(
        tmp_path, {"mapping": mapping}, t=table.replace("M3 (j)", "M")
    )


@pytest.mark.parametrize(
    ("options", "rows"),
    [
        ({}, [[100, 3, -4, 1, 2]]),
        ({"moments": "end"}, [[100, -3, -4, -1, 2]]),
        ({"moments": "unsigned"}, [[100, 3, 4, 1, 2], [100, -3, -4, -1, -2]]),
        ({"rotation": 90}, [[100, -1, -2, 3, -4]]),
    ],
)
def test_settling_mx_and_my(tmp_path, options, rows):
    columns = {"Mb_base": "My_base", "Mb_top": "My_top", "Mh_base": "Mx_base", "Mh_top": "Mx_top"}
    table = "column,storey,combination,N,Mx_base,Mx_top,My_base,My_top\nP1,Térreo,A,100,1,2,3,-4\n"
    lance = mapped(tmp_path, {"columns": columns, **options}, table)
    assert [row_of(lance, index) for index in range(len(lance.forces))] == rows


@pytest.mark.parametrize("ends", [("3", "0", "1.5"), ("Top", "Bottom", "Middle")])
def test_a_row_for_each_station(tmp_path, ends):
    settings = {"columns": KEYS | {"end": "At", "Mb": "M2", "Mh": "M3"}}
    rows = [
        "Name,Level,Load,At,N,M2,M3",
        "P1,Térreo,A,{},90,2,4",
        "P1,Térreo,A,{},100,1,3",
        "P1,Térreo,A,{},95,9,8",
    ]
    lance = mapped(tmp_path, settings, "\n".join(rows).format(*ends))
    assert row_of(lance) == [100, 1, 2, 3, 4]
    assert (lance.forces.mb[0, 1], lance.forces.mh[0, 1]) == (9, 8)
    assert "only one end" in refusal(tmp_path, {"mapping": settings}, t="\n".join(rows[:2]).format(*ends))


def test_robot(tmp_path):
    # Positive MY stretches -z, so it compresses +y of the section; positive MZ compresses -x.
    lance = mapped(tmp_path, "robot", robot_file(ROBOT))
    assert row_of(lance) == [1000.5, -10, 20, 30, -40]
    assert lance.forces.kind.tolist() == ["combination", "case"]
    assert (lance.forces.vb[0], lance.forces.vh[0], lance.doubts) == (2, 7, ())


def test_a_robot_bar_drawn_downwards(tmp_path):
    lance = mapped(tmp_path, "robot", robot_file([ROBOT[0], *ROBOT[3:], *ROBOT[1:3]]))
    assert row_of(lance) == [1000.5, -10, 20, 30, -40]


def test_robots_sides_show_a_turned_section(tmp_path):
    lines = [ROBOT[0] + ";HY (cm);HZ (cm)", *(line + ";50,0;20,0" for line in ROBOT[1:])]
    assert row_of(mapped(tmp_path, "robot", robot_file(lines))) == [1000.5, -30, 40, -10, 20]


def test_a_ready_mappings_signs_are_not_trusted_on_an_unsymmetric_section(tmp_path):
    assert "not confirmed" in mapped(tmp_path, "robot", robot_file(ROBOT), L_SHAPED).doubts[0]
    confirmed = mapped(tmp_path, {"preset": "robot", "signs": {"Mb": 1}}, robot_file(ROBOT), L_SHAPED)
    assert (confirmed.doubts, row_of(confirmed)) == ((), [1000.5, 10, -20, 30, -40])


def test_cypecad(tmp_path):
    lance = mapped(tmp_path, "cypecad", CYPECAD)
    assert lance.forces.names.tolist() == ["Peso próprio", "Sobrecarga"]
    assert lance.forces.kind.tolist() == ["case", "case"]
    assert [row_of(lance), row_of(lance, 1)] == [[505, 10, -20, 30, -40], [100, 1, -2, 3, -4]]


def test_cypecads_section_shows_swapped_sides(tmp_path):
    lance = mapped(tmp_path, "cypecad", CYPECAD.replace("20x50", "50x20"))
    assert row_of(lance) == [505, -30, 40, 10, -20]
    assert "other way round" in lance.assumptions[0]


@pytest.mark.parametrize(
    ("mapping", "table", "message"),
    [
        (None, robot_file(ROBOT), "--mapping robot"),
        (None, CYPECAD, "--mapping cypecad"),
        ("staad", CYPECAD, "no ready mapping 'staad'"),
        ("robot", robot_file([*ROBOT, "MAX;1;1;1;1;1;1"]), "row 6: 'MAX' is not member/node/combination"),
        ("robot", robot_file(ROBOT[:-1]), "only one end"),
        ({"columns": {"Mb_topp": "M"}}, CYPECAD, "such as Mb_top"),
    ],
    ids=["robot", "cypecad", "unknown", "totals", "one end", "misspelt"],
)
def test_refusals(tmp_path, mapping, table, message):
    assert message in refusal(tmp_path, {"mapping": mapping}, t=table)


def test_the_documented_mapping_reads_its_table(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "mappings.md").read_text("utf-8")
    mapping = tomllib.loads(page.split("```toml")[1].split("```")[0])["mapping"]
    table = "Name,Level,Load,P,Mx i,Mx j,My i,My j\nP1,Térreo,A,-14,1,2,3,4\n"
    assert row_of(mapped(tmp_path, mapping, table)) == [140, 30, 40, 10, 20]
