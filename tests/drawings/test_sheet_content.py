import os
import pickle
import re
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pypdf
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import colbridge
from colbridge.plugin import Text
from colbridge_dxf import write_dxf, write_pdf
from colbridge_dxf.lettering import text_width, wrap
from colbridge_schedule import write_schedule
from drawn_buildings import AWKWARD
from sheet_reading import number, summary_of


def detail(sheets, column, lance=1):
    cells = (cell for sheet in sheets for cell in sheet.details)
    return next(cell for cell in cells if column in cell.covers()[0] and lance in cell.covers()[1])


def column(results, name, **changes):
    lances = tuple(replace(lance, **changes) for lance in results.lances if lance.column == name)
    return replace(results, lances=lances)


def test_identical_lances_and_columns_share_a_detail(shape_sheets):
    shared = detail(shape_sheets, "P10", 3)
    assert shared.covers() == (["P8", "P10"], range(2, 5))
    assert "Executar 6 vezes" in shared.text
    assert {"+3,00", "a +9,00", "+6,00", "a +12,00"} <= {words.text for words in shared.words}


@pytest.mark.parametrize(
    "change", [{"fck_MPa": 35}, {"cover_cm": 4}, {"status": "undetermined"}, {"base_m": 9}]
)
def test_columns_that_differ_are_drawn_apart(shapes, draw, change):
    lances = column(shapes, "P8").lances[:1] + column(shapes, "P10", **change).lances[:1]
    [sheet] = draw(replace(shapes, lances=lances))
    assert [cell.covers()[0] for cell in sheet.details] == [["P8"], ["P10"]]


@pytest.mark.parametrize("status", ["fails", "no_solution", "undetermined", "not_designed"])
def test_a_lance_that_is_not_ok_is_crossed_out_listed_and_in_no_quantity(shapes, draw, status):
    [sheet] = draw(column(shapes, "P7", status=status, reason=Text("too thin", "fino demais")))
    [cell] = sheet.details
    assert "NÃO EXECUTAR" in cell.text and "fino demais" in cell.text
    assert len(cell.on("REJECTED", "LINE")) == 2
    assert cell.labels() == sheet.steel_rows() == []
    [listed] = [other for other in sheet.cells if other.text.startswith("Lances a não executar")]
    assert re.search("P7, Piso 1: .*fino demais", listed.text)


def test_the_neighbour_of_a_rejected_lance_warns_of_it(shapes, shape_sheets, draw):
    assert "o lance superior não está aprovado" in detail(shape_sheets, "P6").text
    low, high = column(shapes, "P3", below=None).lances
    sheets = draw(replace(shapes, lances=(replace(low, status="not_designed"), high)))
    assert "o lance inferior não está aprovado" in detail(sheets, "P3", 2).text


def test_starters_are_announced_on_the_lance_that_they_are_cast_into(shapes, shape_sheets):
    turned = column(shapes, AWKWARD).lances[2]
    [starter] = [piece for piece in turned.pieces if piece.role == "starter"]
    text = detail(shape_sheets, AWKWARD, 2).text
    depth = f"{turned.lap.anchorage_cm:g}"
    assert f"colocar {starter.quantity} N{starter.mark} do lance superior, embutindo {depth}" in text
    assert "gira 90°" in text
    assert "ANTES DE CONCRETAR" not in detail(shape_sheets, "P8").text


def test_every_bar_of_a_section_can_be_told_by_its_mark(shapes, shape_sheets):
    cell = detail(shape_sheets, AWKWARD)
    pieces = [piece for piece in shapes.lances[0].pieces if piece.role == "main"]
    assert len(pieces) > 1 and shapes.lances[0].column == AWKWARD
    untagged = int(re.search(r"sem indicação: N(\d+)", cell.text)[1])
    dots = np.array([dot.dxf.insert.vec2 for dot in cell.on("BARS", "INSERT")])
    centre = dots[0] - (shapes.lances[0].bars[0].x_cm, shapes.lances[0].bars[0].y_cm)
    leaders = cell.on("LEADERS", "LINE")
    for piece in (piece for piece in pieces if piece.mark != untagged):
        tags = [words.box.buffer(1.5) for words in cell.words if words.text == f"N{piece.mark}"]
        assert len(tags) == piece.quantity
        for path in piece.paths_cm:
            ends = [line.dxf.end for line in leaders if line.dxf.start.distance(centre + path[0][:2]) < 0.01]
            assert any(shapely.contains_xy(tag, end.x, end.y) for tag in tags for end in ends)


def test_a_tie_has_its_outer_sides_written_along_them(shape_sheets):
    # 30×60 with a cover of 3 cm.
    boxes = {words.text: words.box.bounds for words in detail(shape_sheets, AWKWARD).words}
    assert boxes["24"][2] - boxes["24"][0] > boxes["24"][3] - boxes["24"][1]
    assert boxes["54"][2] - boxes["54"][0] < boxes["54"][3] - boxes["54"][1]
    assert "D=44" in detail(shape_sheets, "P2").text


def test_a_lap_within_a_tall_lance_is_dimensioned(shapes, shape_sheets):
    [lance] = column(shapes, "P7").lances
    steel = sum(piece.quantity * piece.length_cm for piece in lance.pieces if piece.role == "main")
    lap = steel / len(lance.bars) - (1300 - lance.cover_cm)
    cell = detail(shape_sheets, "P7")
    assert number(re.search(r"Traspasse de ([\d,]+) cm", cell.text)[1]) == pytest.approx(lap, abs=1)
    assert any(abs(d.get_measurement() * 2.5 - lap) <= 1 for d in cell.on("DIMENSIONS", "DIMENSION"))


@pytest.mark.parametrize("name", ["P4", "P5"])
def test_each_zone_of_a_wall_is_tagged_with_its_bars_and_spacing(shapes, shape_sheets, name):
    [lance] = column(shapes, name).lances
    texts = [words.text for words in detail(shape_sheets, name).words]
    pattern = re.compile(r"(Z\d+): (\d+) ø([\d.]+)(?: c/([\d,]+))?;.*")
    written = [found for found in map(pattern.fullmatch, texts) if found]
    assert {found[1] for found in written} <= set(texts)
    runs = [zone for lamina in lance.wall.laminae for zone in lamina.zones if zone.spacing_cm]
    assert runs
    assert [(int(found[2]), float(found[3]), number(found[4])) for found in written if found[4]] == [
        (len(zone.bars), zone.diameter_mm, round(zone.spacing_cm, 1)) for zone in runs
    ]
    twice, others = (
        sum(map(int, re.findall(rf"{words}: (\d+)", " ".join(texts))))
        for words in ("duas zonas", "fora das zonas")
    )
    assert sum(int(found[2]) for found in written) - twice + others == len(lance.bars)


def test_the_key_plan_has_every_column_in_its_place(shapes, shape_sheets):
    plan = shape_sheets[0].cells[0]
    lowest = [lance for lance in shapes.lances if lance.base_m == 0]
    assert {lance.column for lance in lowest} <= {words.text for words in plan.words}
    drawn = [
        shapely.Polygon(ring.get_points("xy")).centroid.coords[0] for ring in plan.on("PLAN", "LWPOLYLINE")
    ]
    metres = (np.array(drawn) - drawn[0]) * plan.scale("Planta-chave") / 20 / 100
    np.testing.assert_allclose(metres, [(lance.x_m, lance.y_m) for lance in lowest], atol=0.001)


def test_concrete_and_formwork(shapes, draw):
    [sheet] = draw(column(shapes, "P2"), lang="en")
    # π/4 (0.5² + 0.4²) 3 and π (0.5 + 0.4) 3.
    assert "Concrete 0.97 m³; formwork 8.48 m²" in sheet.panel.text


@pytest.mark.parametrize("missing", [{}, {"ties": None}, {"ties": None, "bars": ()}])
def test_checked_lances_have_no_cut_lengths_and_say_so(shapes, draw, missing):
    lances = tuple(replace(lance, pieces=(), lap=None, **missing) for lance in shapes.lances[:7])
    [sheet] = draw(replace(shapes, command="check", lances=lances))
    for cell in sheet.details:
        assert "SEM DETALHAMENTO" in cell.text and not cell.labels()
        assert bool(cell.on("TIES", "LWPOLYLINE", "CIRCLE")) == (not missing)
    assert summary_of(sheet.panel)[0] == {}


def test_a_lance_of_which_only_the_name_is_known(shapes, draw):
    bare = colbridge.LanceResult("P1", "T", "not_designed", "no section")
    [sheet] = draw(replace(shapes, lances=(bare,)), lang="en")
    assert sheet.details[0].text == "P1 Lance 1: T DO NOT BUILD not designed: no section"


@pytest.mark.parametrize("name", [AWKWARD, "%%u%%%d%", r"a\P\fb;^J^", "Pç-Ω-柱", "$HANDSEED", "ENDSEC"])
def test_names_come_out_as_typed(shapes, draw, name):
    [sheet] = draw(column(shapes, "P7", column=name, storey=name), project=name)
    assert [words.text for words in sheet.details[0].words[:2]] == [name, f"Lance 1: {name}"]
    assert name in [words.text for words in sheet.panel.words]


def test_a_line_break_in_a_name_does_not_break_the_file(shapes, draw):
    [sheet] = draw(column(shapes, "P7", column="P\n0\nEOF"))
    assert sheet.details[0].words[0].text == "P 0 EOF"


@given(st.text("aW =ç,", max_size=80), st.floats(5, 60))
def test_wrapping_loses_nothing_and_fits(text, width):
    lines = wrap(text, width)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert all(text_width(line) <= width for line in lines)


def test_title_block_and_paper(shapes, draw):
    fields = {"project": "Aurora", "client": "Obras SA", "title": "Torre", "date": "2026-03-01"}
    sheets = draw(column(shapes, "P8"), sheet="A3", lang="en", **fields)
    for index, sheet in enumerate(sheets, 1):
        assert {*fields.values(), f"{index} of {len(sheets)}"} <= {words.text for words in sheet.panel.words}
        assert np.array(sheet.frame.bounds) / 2 == pytest.approx([20, 10, 410, 287])
        window = sheet.document.paperspace().viewports()[-1]
        assert 10 * window.dxf.view_height / window.dxf.height == 20


def test_the_pdf_has_the_same_sheets_and_texts(shapes, draw, tmp_path):
    results = replace(column(shapes, AWKWARD), settings=colbridge.Settings(sheet="A3"))
    write_pdf(results, tmp_path)
    pages = pypdf.PdfReader(tmp_path / "drawings.pdf").pages
    for page, sheet in zip(pages, draw(results), strict=True):
        assert [float(size) * 25.4 / 72 for size in page.mediabox[2:]] == pytest.approx([420, 297])
        text = page.extract_text()
        assert [words.text for words in sheet.words if words.text not in text] == []


def test_another_process_writes_the_same_bytes(shapes, tmp_path):
    results = replace(column(shapes, AWKWARD, storey="λ"), model=None)
    script = (
        "import pathlib, pickle, sys, colbridge_dxf as d, colbridge_schedule as s;"
        "results = pickle.load(sys.stdin.buffer);"
        "[write(results, pathlib.Path()) for write in (d.write_dxf, d.write_pdf, s.write_schedule)]"
    )
    here, there = tmp_path / "here", tmp_path / "there"
    here.mkdir(), there.mkdir()
    for write in (write_dxf, write_pdf, write_schedule):
        write(results, here)
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    subprocess.run(
        [sys.executable, "-c", script], input=pickle.dumps(results), cwd=there, env=environment, check=True
    )
    for name in ("drawings/sheet-01.dxf", "drawings.pdf", "schedule.xlsx"):
        assert (here / name).read_bytes() == (there / name).read_bytes(), name


def test_a_crowded_key_plan_lists_the_columns_that_it_cannot_name(shapes, draw):
    bare = colbridge.LanceResult("", "T", "not_designed", "no section", x_m=2, y_m=3)
    lances = [replace(bare, column=f"C{index}") for index in range(60)] + [
        replace(bare, column="X", x_m=None)
    ]
    plan, listed = draw(replace(shapes, lances=tuple(lances)), lang="en")[0].cells[:2]
    named = {words.text for words in plan.words if words.text.startswith("C")}
    located = set(re.findall(r"(C\d+) \(2.00; 3.00\)", listed.text))
    assert named and located and len(named | located) == 60
    assert "X (not given)" in listed.text


def test_cross_ties_of_nearly_one_length_are_tagged_in_the_section(shapes, draw):
    lance = shapes.lances[0]
    [cross] = [piece for piece in lance.pieces if piece.role == "cross-tie"]
    for extra, tags in ((1, 1), (20, 0)):
        twin = replace(cross, mark=99, length_cm=cross.length_cm + extra, paths_cm=cross.paths_cm[:1])
        [sheet] = draw(replace(shapes, lances=(replace(lance, pieces=(*lance.pieces, twin)),)))
        assert [words.text for words in sheet.details[0].words].count("N99") == tags


def test_bars_staggered_between_the_faces_are_given_no_spacing(shapes, draw):
    wall = column(shapes, "P5").lances[0].wall
    [lamina] = wall.laminae
    staggered = replace(lamina.zones[0], start_cm=4, end_cm=7, bars=(0, 1), spacing_cm=3)
    laminae = (replace(lamina, zones=(staggered,)),)
    [sheet] = draw(column(shapes, "P5", wall=replace(wall, laminae=laminae)))
    assert "Z1" not in sheet.details[0].text
