from collections import defaultdict
from dataclasses import replace

import openpyxl
import pytest

import colbridge
from colbridge.plugin import Text
from colbridge_schedule import write_schedule


def book_of(results, folder, **settings):
    write_schedule(replace(results, settings=colbridge.Settings(**{"lang": "en"} | settings)), folder)
    return openpyxl.load_workbook(folder / "schedule.xlsx")


def records(sheet):
    header, *rows = ([cell.value for cell in row] for row in sheet[sheet.auto_filter.ref])
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_the_bar_list_has_every_piece_and_adds_up_to_the_summary(shapes, tmp_path):
    book = book_of(shapes, tmp_path, waste=10)
    bars = records(book["Bars"])
    assert [(r["Column"], r["Storey"], r["N"], r["Quantity"], r["Unit length (cm)"]) for r in bars] == [
        (lance.column, lance.storey, piece.mark, piece.quantity, piece.length_cm)
        for lance in shapes.lances
        if lance.status == "ok"
        for piece in lance.pieces
    ]
    metres = defaultdict(float)
    for row in bars:
        assert row["Quantity"] * row["Unit length (cm)"] == row["Total length (cm)"]
        metres[row["Steel"], row["Diameter (mm)"]] += row["Total length (cm)"] / 100
    summary = records(book["Summary"])
    assert {(r["Steel"], r["Diameter (mm)"]): r["Length (m)"] for r in summary} == pytest.approx(dict(metres))
    mass = sum(lance.steel_kg for lance in shapes.lances if lance.status == "ok")
    assert sum(row["Mass (kg)"] for row in summary) == pytest.approx(mass)
    total = next(row for row in book["Summary"].values if row[0] == "Total")
    assert total[3:] == pytest.approx((mass, 10, 1.1 * mass))


def test_one_row_a_lance(shapes, tmp_path):
    for row, lance in zip(records(book_of(shapes, tmp_path)["Lances"]), shapes.lances, strict=True):
        assert (row["Column"], row["Storey"], row["Reason"]) == (lance.column, lance.storey, lance.reason)
        assert row["Status"] == lance.status.replace("_", " ")
        assert row["Utilisation"] == pytest.approx(lance.utilisation)
        if lance.status == "ok":
            assert row["Bars"] == f"{len(lance.bars)} ø{lance.bars[0].diameter_mm:.1f}"
            assert (row["Tie (mm)"], row["Spacing (cm)"]) == (lance.ties.diameter_mm, lance.ties.spacing_cm)


def test_a_lance_that_is_not_ok_has_nothing_to_order(shapes, tmp_path):
    doubted = replace(shapes.lances[0], status="undetermined", reason=Text("unclear", "incerto"))
    book = book_of(replace(shapes, lances=(doubted,)), tmp_path, lang="pt")
    assert records(book["Barras"]) == records(book["Resumo"]) == []
    [row] = records(book["Lances"])
    assert (row["Situação"], row["Motivo"], row["Massa (kg)"]) == ("indeterminado", "incerto", None)
    assert "detalhados: 1" in list(book["Resumo"].values)[-1][0]


@pytest.mark.parametrize("name", ["=P1", "{=P1}", "007", "1E5", "-P1", "mailto:P1", "<r>P1&</r>"])
def test_a_name_stays_text(shapes, tmp_path, name):
    book = book_of(replace(shapes, lances=(replace(shapes.lances[0], column=name),)), tmp_path)
    for cell in (book["Bars"]["A2"], book["Lances"]["A2"]):
        assert (cell.value, cell.data_type, cell.hyperlink) == (name, "s", None)
