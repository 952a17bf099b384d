"""What makes a sheet right, checked on the DXF files as another program reads them."""

import math
from collections import Counter, defaultdict

import numpy as np
import pytest
import shapely

from sheet_reading import number, shown, summary_of

STEEL_DENSITY = 7850


def lances_of(cell, results):
    columns, numbers = cell.covers()
    stacks = [[lance for lance in results.lances if lance.column == column] for column in columns]
    return [stack[number - 1] for stack in stacks for number in numbers]


def section_of(cell, results):
    """The centre of the section's box on the sheet, and the cm in one drawing unit."""
    rings = cell.on("CONCRETE", "LWPOLYLINE", "CIRCLE")
    section = rings[1] if cell.labels() else rings[0]
    if section.dxftype() == "CIRCLE":
        centre = np.array(section.dxf.center.vec2)
    else:
        centre = middle(section.get_points("xy"))
    return centre, cell.scale("Seção|Section") / results.settings.section_scale


def middle(points):
    return (np.min(points, axis=0) + np.max(points, axis=0)) / 2


def test_every_lance_is_in_exactly_one_detail(drawn):
    results, sheets = drawn
    found = [id(lance) for sheet in sheets for cell in sheet.details for lance in lances_of(cell, results)]
    assert sorted(found) == sorted(map(id, results.lances))


def test_bars_are_those_of_the_results_in_number_size_and_place(drawn):
    results, sheets = drawn
    for sheet in sheets:
        for cell in sheet.details:
            centre, cm = section_of(cell, results)
            dots = [
                (
                    *(np.array(dot.dxf.insert.vec2) - centre) * cm,
                    20 * cm * dot.block().query("CIRCLE")[0].dxf.radius,
                )
                for dot in cell.on("BARS", "INSERT")
            ]
            for lance in lances_of(cell, results):
                x, y = middle(lance.outline_cm)
                bars = [(bar.x_cm - x, bar.y_cm - y, bar.diameter_mm) for bar in lance.bars]
                np.testing.assert_allclose(dots, bars, atol=0.001)


def test_labels_are_the_pieces_of_every_lance_that_shares_them(drawn):
    results, sheets = drawn
    for cell in (cell for sheet in sheets for cell in sheet.details):
        for lance in lances_of(cell, results):
            pieces = [(p.quantity, p.mark, p.diameter_mm, p.length_cm) for p in lance.pieces]
            assert sorted(cell.labels()) == (sorted(pieces) if lance.status == "ok" else [])


def test_labels_times_repeats_make_the_table(drawn):
    for sheet in drawn[1]:
        labelled = Counter()
        for cell in sheet.details:
            columns, numbers = cell.covers()
            for quantity, *bar in cell.labels():
                labelled["=".join(columns), *bar] += quantity * len(columns) * len(numbers)
        tabled = [((name, mark, size, unit), n) for name, _, mark, size, n, unit, _ in sheet.steel_rows()]
        assert sorted(tabled) == sorted(labelled.items())


def test_rows_add_up_to_the_summaries(drawn):
    results, sheets = drawn
    everything = defaultdict(float)
    for sheet in sheets:
        metres = defaultdict(float)
        for _, steel, _, size, quantity, unit, total in sheet.steel_rows():
            assert quantity * unit == total
            metres[steel, size] += total / 100
            everything[steel, size] += total / 100
        assert_summary(sheet.panel, metres, results.settings.waste)
    cells = [cell for sheet in sheets for cell in sheet.cells]
    [overall] = [cell for cell in cells if cell.text.startswith(("Resumo do aço", "Steel summary"))]
    assert_summary(overall, everything, results.settings.waste)
    assert everything


def assert_summary(cell, metres, waste):
    rows, totals = summary_of(cell)
    assert {key: row[0] for key, row in rows.items()} == pytest.approx(dict(metres))
    for (_, size), (length, mass, with_waste) in rows.items():
        exact = length * math.pi * (size / 2000) ** 2 * STEEL_DENSITY
        # Catalogues round the mass of a metre to the gram, and the table rounds to 0.1 kg.
        assert mass == pytest.approx(exact, abs=0.05 + 0.0005 * length)
        assert with_waste == pytest.approx(mass * (1 + waste / 100), abs=0.11)
    assert totals == pytest.approx([sum(row[i] for row in rows.values()) for i in (1, 2)])


def test_no_text_touches_another_or_leaves_its_frame(drawn):
    for sheet in drawn[1]:
        boxes = [words.box for words in sheet.words]
        pairs = shapely.STRtree(boxes).query(boxes, predicate="intersects").T
        assert [(sheet.words[i].text, sheet.words[j].text) for i, j in pairs if i < j] == []
        for cell in (*sheet.cells, sheet.panel):
            assert sheet.frame.covers(cell.box)
            assert [words.text for words in cell.words if not cell.box.contains(words.box)] == []


def test_no_steel_runs_through_a_text(drawn):
    for sheet in drawn[1]:
        lines = [
            shapely.LineString(
                e.get_points("xy") if e.dxftype() == "LWPOLYLINE" else [e.dxf.start, e.dxf.end]
            )
            for cell in sheet.cells
            for layer in ("BARS", "TIES")
            for e in cell.on(layer, "LINE", "LWPOLYLINE")
        ]
        struck, _ = shapely.STRtree(lines).query([words.box for words in sheet.words], predicate="intersects")
        assert [sheet.words[i].text for i in struck] == []


def test_dimensions_read_true_in_centimetres(drawn):
    results, sheets = drawn
    for cell in (cell for sheet in sheets for cell in sheet.details):
        read = []
        for dimension in cell.on("DIMENSIONS", "DIMENSION"):
            factor = dimension.override().get("dimlfac")
            read.append(number(shown(dimension).dxf.text))
            assert read[-1] == pytest.approx(dimension.get_measurement() * factor, abs=0.051)
            assert dimension.dxf.text == ("<>" if factor == 1 else shown(dimension).dxf.text)
        for lance in lances_of(cell, results):
            sizes = [lance.b_cm, lance.h_cm]
            if cell.labels():
                sizes += [
                    100 * lance.height_m,
                    lance.lap.length_cm if lance.lap.kind == "lapped" else lance.b_cm,
                ]
            assert {round(size, 1) for size in sizes} <= set(read)


def test_files_need_no_repair(drawn):
    for sheet in drawn[1]:
        auditor = sheet.document.audit()
        assert (auditor.errors, auditor.fixes) == ([], [])
        assert sheet.document.dxfversion >= "AC1024"
        assert sheet.document.header["$INSUNITS"] == 5
