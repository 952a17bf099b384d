import random
import re
from contextlib import suppress

import pytest

import colbridge
from saf_files import MEMBERS, NODES, RESULTS, column, ends, lance, model, read, result, save, save_as_text


def essentials(found):
    forces = found.forces
    return found.storey, found.shape.b, found.height, found.fck, forces.n[0], ends(forces.mb), ends(forces.mh)


EXPECTED = ("Térreo", 0.2, 3, 30, 900.5, [12, 2], [70, -30])


def edited(change):
    return {name: [list(map(change, row)) for row in rows] for name, rows in model().items()}


@pytest.mark.parametrize(
    ("delimiter", "encoding"), [(",", "utf-8"), (";", "cp1252"), ("\t", "utf-16"), (";", "utf-8-sig")]
)
def test_sheets_saved_as_text(tmp_path, delimiter, encoding):
    sheets = model() if delimiter == "," else edited(lambda cell: cell.replace("900.5", "900,5"))
    (found,) = colbridge.read(*save_as_text(tmp_path, sheets, delimiter, encoding)).lances
    assert essentials(found) == EXPECTED


@pytest.mark.parametrize(
    "change",
    [
        lambda cell: cell if "[" in cell or cell == "Térreo" else cell.upper(),
        lambda cell: f" {cell} ",
        lambda cell: re.sub(r"^-(?=\d)", "−", cell),
        lambda cell: cell.replace("C30/37", "C-30"),
        lambda cell: re.sub(r" \[.*\]", "", cell),
    ],
    ids=["capitals", "spaces", "minus sign", "class", "no units"],
)
def test_cells_as_people_type_them(tmp_path, change):
    assert essentials(lance(tmp_path, edited(change))) == EXPECTED


def test_title_rows_blank_rows_and_renamed_sheets(tmp_path):
    sheets = {
        f"Planilha{n}": [["Obra"], [], rows[0], [], *rows[1:]] for n, rows in enumerate(model().values())
    }
    assert essentials(lance(tmp_path, sheets)) == EXPECTED


def test_units_in_the_headers_are_obeyed(tmp_path):
    found = lance(tmp_path, edited(lambda cell: cell.replace("[kN]", "[tf]").replace("[mm]", "[cm]")))
    assert (found.forces.n[0], found.shape.b) == (9005, 2)


def test_imperial_is_feet_inches_and_kips(tmp_path):
    sheets = edited(lambda cell: re.sub(r" \[.*\]", "", cell.replace("Metric", "Imperial")))
    sheets["StructuralCrossSection"][1][4] = "20;10"
    found = lance(tmp_path, sheets)
    values = found.shape.b, found.height, found.forces.n[0], found.forces.mh[0, 0]
    assert values == pytest.approx((0.254, 0.9144, 900.5 * 4.448222, 70 * 1.355818))


def test_a_missing_model_sheet_is_said(tmp_path):
    assert any("Z vertical is assumed" in warning for warning in read(tmp_path, Model=None).warnings)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"StructuralCrossSection": None}, "StructuralCrossSection is missing"),
        ({"StructuralCrossSection": ["R|C20/25|Parametric|Rectangle|500"]}, "needs 2 sizes"),
        ({"StructuralCrossSection": ["R|C20/25|Parametric|Rectangle|500;-200"]}, "above zero"),
        ({"StructuralCrossSection": ["R|Gone|Parametric|Rectangle|500;200"]}, "'Gone' is not in"),
        ({"StructuralPointConnection": [*NODES, "a|0|0|0"]}, "defined twice"),
        ({MEMBERS: [column(nodes="A;Z")]}, "'Z' is not in"),
        ({MEMBERS: [column(lcs="Y by vector|0|0|0|1")]}, "on the member's axis"),
        ({RESULTS: [result(0, "#REF!", 0, 0)]}, "#REF!"),
        ({RESULTS: [result(0, "", 0, 0)]}, "row 2"),
        ({RESULTS: [result(3000, -9, 0, 0)]}, "not on C1"),
        ({RESULTS: [result(0, -9, 0, 0, "C9")]}, "'C9' is not in"),
        ({"Model": ["Global coordinate system|Sideways"]}, "not a known value"),
        ({"Model": ["System of units|Imperial"]}, "header is metric"),
    ],
)
def test_bad_input_names_file_and_cause(tmp_path, changes, message):
    with pytest.raises(colbridge.InputError, match=f"model.xlsx.*{message}"):
        read(tmp_path, **changes)


def test_two_models_are_refused(tmp_path):
    with pytest.raises(colbridge.InputError, match="second SAF model"):
        colbridge.read(save(tmp_path / "a.xlsx", model()), save(tmp_path / "b.xlsx", model(Model=None)))


def test_a_cut_off_workbook_is_refused(tmp_path):
    path = save(tmp_path / "model.xlsx", model())
    path.write_bytes(path.read_bytes()[:-900])
    with pytest.raises(colbridge.InputError, match=r"model\.xlsx"):
        colbridge.read(path)


def damaged(seed):
    chance = random.Random(seed)
    sections = [
        "R|C20/25|Parametric|Rectangle|500;200",
        "R|C20/25|Parametric|Pipe|500;100",
        "R|C20/25|Parametric|U section|500;600;150;150",
        "R|C20/25|General|||G",
    ]
    sheets = model(
        StructuralCrossSection=[chance.choice(sections)], CompositeShapeDef=["G|C20/25|0;0¦ 400;0¦ 0;600"]
    )
    cells = [cell for rows in sheets.values() for row in rows for cell in row]
    odd = [
        "",
        "0",
        "-1",
        "1e308",
        "1e-9",
        "nan",
        ";",
        "A;A",
        "A;B;A",
        "A;B;C",
        "0;0",
        "9;9;9;9",
        "1;500",
        "|",
        "[",
    ]
    for _ in range(chance.randint(1, 3)):
        rows = chance.choice([rows for rows in sheets.values() if rows])
        row, move = chance.choice(rows), chance.random()
        if move < 0.1:
            rows.remove(row)
        elif move < 0.2:
            rows.append(list(row))
        else:
            row[chance.randrange(len(row))] = chance.choice(odd if move < 0.7 else cells)
    return sheets


@pytest.mark.filterwarnings("error")
def test_damaged_workbooks_raise_only_our_error(tmp_path):
    outcomes = []
    for seed in range(120):
        with suppress(colbridge.InputError):
            outcomes.append(read(tmp_path, damaged(seed)))
    assert 20 < len(outcomes) < 110
