"""Files as people save them, damaged files, and seeded fuzzing."""

import datetime
import random
import re
from contextlib import suppress

import pytest
import xlsxwriter

import colbridge
from colbridge_csi import text
from csi_files import (
    E2K_COLUMN,
    FORCES,
    MODEL,
    S2K,
    e2k,
    e2k_walls,
    pier_forces,
    pier_size,
    roof,
    rows_of,
    save_csv,
    save_text,
    save_workbook,
)

TABLES = (*MODEL, FORCES)


def facts(*paths):
    lance = roof(colbridge.read(*paths))
    forces = lance.forces
    return lance.shape.b, lance.height, lance.fck, forces.n.tolist(), forces.mb.tolist(), lance.clear_height


def with_own_column(table):
    title, header, units, *rows = table.split("\n")
    return "\n".join([title, f"Note|{header}", f"|{units}", *(f"x|{row}" for row in rows)])


SAVED = {
    "workbook": lambda d: [save_workbook(d / "a.xlsx", *TABLES)],
    "a file a table": lambda d: [save_csv(d / f"{i}.csv", each) for i, each in enumerate(TABLES)],
    "decimal commas": lambda d: [
        save_csv(d / "a.csv", *(t.replace(".", ",") for t in TABLES), delimiter=";")
    ],
    "utf-16 and tabs": lambda d: [save_csv(d / "a.txt", *TABLES, delimiter="\t", encoding="utf-16")],
    "minus signs": lambda d: [save_csv(d / "a.csv", *MODEL, FORCES.replace("|-", "|−"))],
    "letter case": lambda d: [save_csv(d / "a.csv", *(t.upper() for t in MODEL), FORCES)],
    "a column added": lambda d: [save_workbook(d / "a.xlsx", *map(with_own_column, TABLES))],
    "rows in two files": lambda d: [
        save_csv(d / "a.csv", *MODEL, FORCES.rsplit("\n", 1)[0]),
        save_csv(d / "b.csv", "\n".join(FORCES.split("\n")[:3] + FORCES.split("\n")[-1:])),
    ],
    "title changed": lambda d: [save_workbook(d / "a.xlsx", *MODEL, FORCES.replace("Element", "My"))],
    "no title": lambda d: [
        save_csv(d / "a.csv", *MODEL),
        save_text(d / "b.csv", FORCES.split("\n", 1)[1].replace("|", ",") + "\n"),
    ],
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_reads_alike(tmp_path, way):
    assert facts(*SAVED[way](tmp_path)) == (0.5, 3, 30, [900], [[70, 20, -30]], 2.5)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_text_models_in_any_encoding(tmp_path, encoding):
    (frame,) = colbridge.read(save_text(tmp_path / "a.$2k", S2K.replace("\n", "\r\n"), encoding)).lances
    assert (frame.fck, frame.forces.n.tolist()) == (30, [900])
    model = e2k(*E2K_COLUMN).replace("First", "Térreo").replace("\n", "\r\n")
    assert colbridge.read(save_text(tmp_path / "a.e2k", model, encoding)).lances[0].storey == "Térreo"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("|-7|20", "|#REF!|20", "row 5, column 'M2'.*#REF!"),
        ("|-7|20", "|NaN|20", "row 5, column 'M2'.*not a number"),
        ("|-7|20", "||20", "row 5, column 'M2'.*empty"),
        ("|M2|", "|Mx|", "'M2' is missing"),
        ("\n||||||m|kN|kN|kN|kN-m|kN-m", "", "has no unit"),
        ("|kN-m|kN-m", "|kN|kN-m", "not a known unit of moment"),
    ],
)
def test_a_bad_cell_is_named(tmp_path, old, new, words):
    with pytest.raises(colbridge.InputError, match=words):
        colbridge.read(save_csv(tmp_path / "a.csv", FORCES.replace(old, new)))


def test_a_label_turned_into_a_date_is_refused(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx", {"default_date_format": "d-mmm"}) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows_of(FORCES)):
            sheet.write_row(index, 0, [datetime.date(2024, 1, 1) if cell == "C1" else cell for cell in row])
    with pytest.raises(colbridge.InputError, match=r"column 'Column'.*into a date"):
        colbridge.read(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (S2K[:-30], "cut off"),
        (S2K.replace("CurrUnits", "Units"), "does not state its units"),
        (S2K.replace("M3=-30", "M3=x"), "row 28, column 'M3'"),
        (S2K.replace("Angle=30", "Angle 30"), "line 24.*Key=Value"),
        (e2k(*E2K_COLUMN)[:-40], "cut off"),
        (e2k(*E2K_COLUMN[1:]), "line 12.*point '1' is not defined"),
        (e2k(*E2K_COLUMN).replace("D 0.5", "D -0.5"), "line 9.*above zero"),
        (e2k(*E2K_COLUMN).replace("FC 30000", "FC nan"), "line 8.*not a usable number"),
        (e2k(), "no table here describes a column"),
    ],
    ids=range(9),
)
def test_a_damaged_text_model_is_refused(tmp_path, content, words):
    with pytest.raises(colbridge.InputError, match=words):
        colbridge.read(save_text(tmp_path / "model", content))


def test_too_many_lines_are_refused(tmp_path):
    with pytest.raises(colbridge.InputError, match="more than 2,000,000 lines"):
        colbridge.read(save_text(tmp_path / "a.e2k", e2k() + "\n" * text.MOST_LINES))


JUNK = [
    "",
    "0",
    "-1",
    "1e11",
    "1e-9",
    "1e999",
    "nan",
    "x",
    '"',
    "None",
    "Max",
    "2,5",
    "#REF!",
    "4",
    "\n",
    " _",
]
FLOOR = ('AREA "F" FLOOR 3 "a0" "b0" "1" 0 0 0', 'AREAASSIGN "F" "Roof" SECTION "S"')
BARS = (
    'CONCRETESECTION "R" PATTERN "R-3-3" DESIGNCHECK "CHECK" COVER 0.03 LONGBARAREA 0.0003',
    'CONCRETESECTION "R" CORNERBARAREA 0.0005',
    'PIERDATA "W1" "Roof" PIERTYPE "UNIFORM" ENDCORNERBAR "20" EDGEBAR "10" EDGESPACING 0.2 CLEARCOVER 0.03',
    'PIERDATA "W1" "Roof" DESIGNCHECK "CHECK"',
)
PIER = (pier_size(0, 2, 0.3, 0.6667, 0.1667), pier_forces("U|Max|Top|-6|2|9", "U|Min|Bottom|-6|5|3"))
SEEDS = {
    "e2k": e2k(*E2K_COLUMN, *e2k_walls(((0, 0), (2, 0)), ((0, 1), (0, 0))), *FLOOR, *BARS),
    "s2k": S2K,
    "csv": "\n".join(",".join(row) for table in (*TABLES, *PIER) for row in rows_of(table)) + "\n",
}


def mutated(content, rng):
    tokens = re.split(r'([\s,="]+)', content)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(tokens)) & ~(rng.random() < 0.8)
        tokens[at] = rng.choice(JUNK if rng.random() < 0.7 else tokens)
    lines = "".join(tokens).split("\n")
    if rng.random() < 0.4:
        lines[rng.randrange(len(lines))] = rng.choice(["", *lines])
    return "\n".join(lines)


@pytest.mark.parametrize("form", SEEDS)
def test_a_mutated_file_is_read_or_refused(tmp_path, form):
    rng, read = random.Random(6118), 0
    for _ in range(150):
        with suppress(colbridge.InputError):
            read += bool(colbridge.read(save_text(tmp_path / "mutant", mutated(SEEDS[form], rng))).lances)
    assert 15 < read < 150


def test_a_table_copied_from_the_screen_has_its_units_in_the_headers(tmp_path):
    head = "Story|Column|Load Case/Combo|Station m|P tonf|V2 tonf|V3 tonf|M2 tonf-m|M3 kN-m"
    rows = [f"Roof|C1|Comb1|{at}|-100|0|0|{m2}|{m3}" for at, m2, m3 in ((0, 1, 70), (2.5, 2, -30))]
    path = save_text(tmp_path / "a.txt", "\n".join([head, *rows, ""]).replace("|", "\t"))
    forces = roof(colbridge.read(path)).forces
    assert [forces.n[0], forces.mh[0, 0], forces.mb[0, 0]] == pytest.approx([980.665, 9.80665, 70])
