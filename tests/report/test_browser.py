import hashlib
import io
import re
import shutil
from dataclasses import replace

import pypdf
import pytest

import colbridge
from colbridge.plugin import Skipped
from colbridge_report import write_report
from report_cases import CHECK, CLOSING, DESIGN, HOSTILE, closes, run


@pytest.fixture(scope="module")
def page():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium)
        yield browser.new_page(offline=True)
        browser.close()


@pytest.fixture
def opened(page, tmp_path):
    """Opens a report, and fails the test on any error, dialog or request for something else."""
    faults, address = [], (tmp_path / "report.html").as_uri()
    listeners = {
        "pageerror": lambda error: faults.append(error.message),
        "console": lambda message: faults.append(message.text),
        "dialog": lambda dialog: (faults.append(dialog.message), dialog.dismiss()),
        "request": lambda request: request.url == address or faults.append(request.url),
    }
    for event, listener in listeners.items():
        page.on(event, listener)

    def show(results):
        write_report(results, tmp_path)
        page.goto(address)
        return page

    yield show
    for event, listener in listeners.items():
        page.remove_listener(event, listener)
    assert faults == []


def open_lance(page, column, storey="Térreo"):
    name = f"{column} · {storey}"
    page.evaluate(
        """name => new Promise(done => {
            addEventListener("hashchange", () => done(), {once: true});
            [...document.querySelectorAll("#map a")].find(cell => cell.title.startsWith(name + ":")).click();
        })""",
        name,
    )
    assert page.inner_text("#lance .name") == name
    return page.locator("#lance")


def texts(page, selector):
    return page.locator(selector).all_inner_texts()


def printed_pages(page):
    return [
        sheet.extract_text()
        for sheet in pypdf.PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    ]


def test_it_opens_on_the_map_with_the_top_storey_first(opened):
    results = run("design", DESIGN)
    page = opened(results)
    assert texts(page, "#map tbody th") == [CLOSING, "Térreo"]
    assert texts(page, "#map thead th")[:3] == [HOSTILE, "P2", "P3"]
    assert page.locator("#map a").count() == len(results.lances)
    assert page.inner_text(".tile.mass b") == f"{results.totals.steel_kg:.0f}"
    assert "responsible engineer must review" in page.inner_text(".review")


def test_it_lists_the_inputs_version_settings_and_every_assumption(opened):
    results = run("design", DESIGN)
    summary = opened(results).inner_text("body")
    assert hashlib.sha256(DESIGN.encode()).hexdigest() in summary
    assert f"colbridge {colbridge.__version__}" in summary
    notes = {note for lance in results.lances for note in (*lance.assumptions, *lance.warnings)}
    assert len(notes) > 3
    wanted = notes | set(colbridge.Settings.model_fields) - {"jobs", "outputs"}
    assert [each for each in wanted if each not in summary] == []


def test_names_stay_text_wherever_they_appear(opened):
    results = run("design", DESIGN)
    settings = results.settings.model_copy(update={"project": f"</title>{CLOSING}", "client": "{{ 7 * 7 }}"})
    page = opened(
        replace(results, settings=settings, warnings=(CLOSING,), skipped=(Skipped(HOSTILE, CLOSING),))
    )
    assert page.title().endswith(CLOSING)
    assert "{{ 7 * 7 }}" in page.inner_text("header")
    assert page.inner_text("#skipped li") == f"{HOSTILE}: {CLOSING}"
    assert f"Combination {CLOSING}, at" in open_lance(page, HOSTILE, CLOSING).inner_text()
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)


def test_a_status_can_be_read_without_colour(opened):
    page = opened(run("check", CHECK))
    cells = dict(zip(texts(page, "#map thead th"), texts(page, "#map a"), strict=True))
    assert {name: text[0] for name, text in cells.items()} == {
        **{"Area": "0", "Bare": "–", "Doubt": "?"},
        **dict.fromkeys(("Crushed", "Slim", "Ties", "Weak"), "✗"),
    }
    assert cells["Ties"].startswith("✗0.")  # lightly used, and still not ok


@pytest.mark.parametrize(
    ("fields", "columns"),
    [
        ({"search": "p1"}, ["P10", "P11"]),
        ({"search": "P2, w*"}, ["P2", "W1", "W2", "W3"]),
        ({"search": "terreo, <script>"}, [HOSTILE]),
        ({"search": "(["}, []),
        ({"status": "not_ok"}, ["P10"]),
        ({"kind": "walls"}, ["W1", "W2", "W3"]),
        ({"least": "1,01"}, ["P10"]),
        ({"most": "0.2"}, ["P11"]),
    ],
    ids=str,
)
def test_filters_narrow_the_map_and_its_totals(opened, fields, columns):
    page = opened(run("design", DESIGN))
    for name, value in fields.items():
        (page.select_option if name in ("status", "kind") else page.fill)(f"[name={name}]", value)
    assert texts(page, "#map thead th") == columns
    assert page.inner_text(".tile.count b") == f"{len(columns)} of 15"


def test_a_column_has_its_plots_explanation_and_neighbours(opened):
    results = run("design", DESIGN)
    page, first = opened(results), results.lances[0]
    page.click(f"#map a[title^='{HOSTILE} · Térreo']")
    lance = page.locator("#lance")
    lance.wait_for()
    drawn = {
        ".section .bar": len(first.bars),
        ".contour > svg .resistance": 1,
        ".contour > svg .envelope": 1,
        ".contour > svg .point": 2,
        ".diagram > svg .resistance": 2,
        ".height > svg .point": 6,
    }
    assert {selector: lance.locator(selector).count() for selector in drawn} == drawn
    assert texts(page, ".explanation li") == colbridge.explain(first, results.lances)
    page.click("text=Above")
    page.locator("#lance .name", has_text=CLOSING).wait_for()
    page.click("nav >> text=Map")
    page.locator("#map").wait_for()


_INSIDE = """kinds => {
    const plot = document.querySelector("#lance .contour > svg");
    const inside = point => plot.querySelector(".resistance").isPointInFill(point);
    return kinds.map(kind => {
        const box = plot.querySelector(kind).getBBox();
        return inside(new DOMPoint(box.x + box.width / 2, box.y + box.height / 2));
    });
}"""


def test_a_load_is_drawn_outside_the_contour_only_where_it_is_not_resisted(opened):
    page = opened(run("check", CHECK))
    open_lance(page, "Weak")
    assert page.evaluate(_INSIDE, [".point", ".overloaded", ".governs"]) == [True, False, False]
    open_lance(page, "Ties")
    assert page.evaluate(_INSIDE, [".point", ".governs"]) == [True, True]


def test_a_wall_has_its_strips(opened):
    lance = open_lance(opened(run("design", DESIGN)), "W1")
    assert lance.locator(".strips .strip").count() == 3  # 180 cm in strips of three thicknesses
    assert "The most used strip is L1.3" in lance.inner_text()


def test_a_lance_without_a_solution_is_not_shown_as_designed(opened):
    page = opened(run("design", DESIGN))
    assert "no permitted layout passes" in page.inner_text("#attention")
    lance = open_lance(page, "P10")
    assert "no solution" in lance.locator("h2").inner_text()
    assert "Not a design" in lance.locator(".section").inner_text()
    assert "Bars" not in texts(page, ".facts dt")
    assert lance.locator(".broken").count() >= 1


def test_a_steel_area_alone_is_shown_as_the_worst_reading(opened):
    page = opened(run("check", CHECK))
    lance = open_lance(page, "Doubt")
    assert "undetermined" in lance.locator("h2").inner_text()
    assert "places are not given" in lance.locator(".section").inner_text()
    assert lance.locator(".bar.tried").count() == lance.locator(".bar").count() >= 4
    assert page.evaluate(_INSIDE, [".governs"]) == [False]
    assert "Beside the given design" in texts(page, "#lance h3")


# Superscripts are read back as powers.
_STEPS = """() => [...document.querySelectorAll("#lance .numbers")].map(numbers => [
    numbers.closest("tr").firstChild.textContent,
    [...numbers.childNodes].map(n => n.nodeName === "SUP" ? `^(${n.textContent})` : n.textContent).join(""),
    numbers.closest("tr").lastChild.textContent,
])"""


@pytest.mark.parametrize(
    ("command", "table", "lang"), [("design", DESIGN, "pt"), ("check", CHECK, "en")], ids=["design", "check"]
)
def test_every_lance_opens_and_the_numbers_on_its_page_close(opened, command, table, lang):
    results, steps = run(command, table, lang), []
    page = opened(results)
    for lance in results.lances:
        markup = open_lance(page, lance.column, lance.storey).inner_html()
        assert not [fault for fault in ("NaN", "undefined", "Infinity", "[object") if fault in markup]
        steps += page.evaluate(_STEPS)
    assert len(steps) > 150
    assert [step for step in steps if not closes(step[0], step[1].removeprefix("= "), step[2], lang)] == []


def test_printing_gives_the_summary_and_each_ticked_lance_on_its_own_pages(opened):
    page = opened(run("design", DESIGN, "pt"))
    for column in ("W1", "P3"):
        open_lance(page, column)
        page.check("#tick")
    sheets = printed_pages(page)
    assert "Lances não aprovados" in sheets[0]
    assert all("revisão do engenheiro responsável" in sheet for sheet in sheets)
    starts = [sheet for sheet in sheets if "vista de cima" in sheet]
    assert [re.findall(r"(\w+)\s*· Térreo", sheet)[0] for sheet in starts] == ["P3", "W1"]
    assert "".join(sheets).count("Memória de cálculo") == 2
    assert not any("Imprimir" in sheet for sheet in sheets)


def test_printing_follows_the_open_lance_or_the_filters(opened):
    page = opened(run("check", CHECK))
    page.select_option("[name=status]", "undetermined")
    open_lance(page, "Doubt")
    alone = "".join(printed_pages(page))
    page.select_option("#print-what", "filtered")
    with_summary = "".join(printed_pages(page))
    assert ("SHA-256" in alone, "SHA-256" in with_summary) == (False, True)
    assert alone.count("step by step") == with_summary.count("step by step") == 1
    assert "Weak" in with_summary  # a lance that fails is listed whatever the filters
