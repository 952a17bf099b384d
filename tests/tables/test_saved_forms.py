"""One table, saved in the ways that people and their programs save it."""

import io
import random

import pytest
import xlsxwriter

import colbridge
from table_files import facts, read_tables, refusal

HEADERS = "column storey height b h fck combination N Mb_base Mb_top Mh_base Mh_top"
ROWS = [
    HEADERS.split(),
    ["P1", "Térreo", 2.875, 20, 50, 30, "ELU1", 1400.5, 10.25, -20, 30, -40],
    ["P1", "1º andar", 2.875, 20, 40, 25, "ELU1", 700, 1.125, 2, 3, 4],
]


def text(delimiter=",", cell=str, end="\n"):
    return "".join(delimiter.join(map(cell, row)) + end for row in ROWS)


def with_commas(value):
    return str(value).replace(".", ",")


def workbook(rows, title_rows=0, notes=("Nothing to read",)):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.add_worksheet("Notes").write_row(0, 0, notes)
        sheet = book.add_worksheet("Pilares")
        for index, row in enumerate(rows, title_rows):
            for column, cell in enumerate(row, title_rows):
                if cell == "#REF!":
                    sheet.write_formula(index, column, "=#REF!", None, cell)
                else:
                    sheet.write(index, column, cell)
    return stream.getvalue()


FORMS = {
    **{code: text().encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    "separate accents": text().replace("é", "e\u0301"),
    "one cp1252 letter in UTF-8": text().encode().replace("º".encode(), b"\xba"),
    "line break in a name": text().replace("1º andar", '"1º\nandar"'),
    "rule under the headers": text().replace("\n", "\n" + "---," * 11 + "---\n", 1),
    "semicolons": text(";", with_commas, "\r\n"),
    "tabs": text("\t", with_commas),
    "old line ends": text(end="\r").encode(),
    "aligned": text("   "),
    "quoted decimal commas": text(",", lambda value: f'"{with_commas(value)}"'),
    "thousands": text(";", with_commas).replace("1400,5", "1.400,5"),
    "spaced thousands": text(";", with_commas).replace("1400,5", "1\u00a0400,5"),
    "minus signs": text().replace("-", "−"),
    "titles": "Edifício A, pilares\n\n" + text(end="\n,,,\n"),
    "declared separator": "sep=;\n" + text(";"),
    "capital headers": text().replace(",".join(ROWS[0]), ", ".join(ROWS[0]).upper()),
    "classes": text().replace(",30,ELU", ",C30,ELU").replace(",25,ELU", ",C-25,ELU"),
    "row of units": text().replace("\n", "\n,,m,cm,cm,MPa,,kN,kN.m,kN.m,kN.m,kN.m\n", 1),
    "workbook": workbook(ROWS),
    "workbook with a margin": workbook(ROWS, 3),
    "workbook of text": workbook([list(map(with_commas, row)) for row in ROWS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_table(tmp_path, form):
    clean = read_tables(tmp_path, clean=text()).lances
    assert (clean[0].height, clean[1].forces.mb[0, 0]) == (2.875, 1.125)
    assert facts(read_tables(tmp_path, other=FORMS[form]).lances) == facts(clean)


def test_a_number_that_nothing_settles_is_refused(tmp_path):
    table = "column;storey;combination;N;Mb_base;Mb_top;Mh_base;Mh_top\nP1;T;A;1.400;0;0;0;0\n"
    assert "row 2, column 'N': '1.400' may have a decimal mark" in refusal(tmp_path, t=table)


def test_a_name_does_not_settle_the_decimal_mark(tmp_path):
    table = "column;storey;combination;N;Mb_base;Mb_top;Mh_base;Mh_top\nP1;+2.80;1.1;1.400;0;0;0;0\n"
    assert "'1.400' may have a decimal mark" in refusal(tmp_path, t=table)


def test_a_sheet_with_a_misspelt_key_is_named(tmp_path):
    model = read_tables(tmp_path, t=workbook(ROWS, notes=("column", "stroey", "le_b")))
    assert any("the sheet 'Notes' was not read" in warning for warning in model.warnings)


def test_an_error_cell_is_not_taken_for_a_blank(tmp_path):
    rows = [[*ROWS[0], "le_b"], [*ROWS[1], "#REF!"]]
    assert "sheet 'Pilares', row 2, column 'le_b'" in refusal(tmp_path, t=workbook(rows))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (workbook(ROWS)[:-200], "damaged"),
        (text().encode("utf-16")[:-3], "cut off"),
        (text().replace("P1,T", '"P1,T').encode(), "quotation mark"),
        (bytes(range(256)), "no format"),
    ],
    ids=["empty", "cut workbook", "cut UTF-16", "open quote", "binary"],
)
def test_damaged_files_are_refused(tmp_path, content, message):
    assert message in refusal(tmp_path, t=content)


RICH = """column,storey,height,shape,b,h,thickness,outline,fck,bars_b,bars_h,bar (mm),edge,base,kind,combination,N,Mb_base,Mb_top,Mh_base,Mh_top
P1,T,3,,20,50,,,C30,2,4,10,4,0,case,G,100,1,2,3,4
P1,U,3,L,60,50,20,,30,,,,,3,,A,50,1,2,3,4
P2,T,3,,,,,"POLYGON ((0 0, 60 0, 0 60, 0 0))",30,,,,,0,,A,100,1,2,3,4
"""  # noqa: E501
SEEDS = {
    "own": (RICH.encode(), None),
    "workbook": (workbook(ROWS), None),
    "eberick": (
        "Nome\tLance\tNd máx. (tf)\tNd mín. (tf)\tMbd topo (tf.m)\tMbd base (tf.m)\tMhd topo (tf.m)\t"
        "Mhd base (tf.m)\nP2\tL4\t10.2\t3.8\t1\t2\t3\t4\n\nNome\tLance\tPavimento\tArmadura B\tArmadura H\t"
        "Estribo centro\nP2\tL4\tT\t2 ø 12.5\t4 ø 12.5\tø 5.0 c/14\n".encode(),
        None,
    ),
    "robot": (b"Bar/Node/Case;FX;MY;MZ;HY;HZ\n1/ 2/ 3 (C);9,5;1;2;20;30\n1/ 3/ 3 (C);9;3;4;20;30\n", "robot"),
    "cypecad": (
        b"Pilar;Planta;Dimensao;Hipotese;Base;;;Topo;;\n;;(cm);;N;Mx;My;N;Mx;My\n"
        b"P1;T;20x40;G;9;1;2;8;3;4\n;;;Q;5;1;2;5;3;4\n",
        "cypecad",
    ),
}
PIECES = [
    *(bytes([c]) for c in b',;\t"\n\r\0/()-.x0\xff'),
    b"nan",
    b"inf",
    b"1e300",
    b"1e-300",
    b"9" * 30,
    b"",
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", SEEDS)
def test_mutated_files_are_read_or_refused(tmp_path, seed):
    original, mapping = SEEDS[seed]
    chance, outcomes = random.Random(seed), set()
    for _ in range(80):
        data = original
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(data) + 1)
            data = data[:at] + chance.choice(PIECES) + data[at + chance.choice((0, 1, 1, 2, 30)) :]
        try:
            read_tables(tmp_path, {"mapping": mapping}, t=data)
            outcomes.add("read")
        except colbridge.InputError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize("title", ["Esforços em tf e tf.m", "Units: kN, kN.cm", "Cargas (kgf)"])
def test_a_unit_in_the_title_alone_is_refused(tmp_path, title):
    assert "the title speaks of" in refusal(tmp_path, table=f"{title}\n{text()}")


@pytest.mark.parametrize("title", ["Esforços em kN e kN.m", "Platform 2"])
def test_other_titles_are_passed_over(tmp_path, title):
    assert read_tables(tmp_path, table=f"{title}\n{text()}").lances[0].forces.n[0] == 1400.5


def test_a_unit_may_follow_its_header_without_brackets(tmp_path):
    table = text().replace(",N,Mb_base", ",N tf,Mb_base kN-cm")
    forces = read_tables(tmp_path, table=table).lances[0].forces
    assert (forces.n[0], forces.mb[0, 0]) == pytest.approx((14005, 0.1025))


def test_a_bar_size_does_not_prove_the_decimal_point(tmp_path):
    table = f"{HEADERS} bar\nP1 T 3 20 50 30 U 1.400 1 2 3 4 12.5\n".replace(" ", ";")
    assert "thousands separator" in refusal(tmp_path, table=table)


@pytest.mark.parametrize("header", ["lex", "le_y (m)", "Comprimento de flambagem"])
def test_a_buckling_length_under_another_name_is_refused(tmp_path, header):
    table = f"column,storey,height,b,h,fck,{header}\nP1,T,3,20,50,30,6\n"
    assert "Rename it to le_b" in refusal(tmp_path, table=table)


def test_a_diameter_may_carry_its_sign(tmp_path):
    table = "column;storey;height;b;h;fck;bars_b;bars_h;bar;tie\nP1;T;3;20;50;30;2;3;ø 12,5;φ5\n"
    steel = read_tables(tmp_path, table=table).lances[0].reinforcement
    assert (steel.diameter, steel.tie) == (0.0125, 0.005)


def test_a_second_table_in_one_file_is_named_as_such(tmp_path):
    table = f"column,storey,height,b,h,fck\nP1,T,3,20,50,30\n\n{text()}"
    assert "a second table" in refusal(tmp_path, table=table)
