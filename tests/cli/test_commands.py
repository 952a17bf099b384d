"""The commands as a user meets them: statuses, messages and files."""

import csv
import json
from pathlib import Path

import pytest

from colbridge.cli import processes
from command import colbridge, python
from lances import printed

JSON_ONLY = ("--outputs", "json")
HEAVY = "P2,Térreo,2.8,20,20,25,ELU,9000,0,0,0,0"
LIGHT = "P1,Térreo,2.8,20,50,30,ELU,1400,0,0,0,0"


def stored(folder="out"):
    return json.loads(Path(folder, "results.json").read_bytes())


def test_demo_designs_the_sample_and_writes_the_four_outputs(tmp_path):
    run = colbridge("demo", "-o", tmp_path)
    assert run.status == 0, run.err
    assert {lance["status"] for lance in stored(tmp_path)["lances"]} == {"ok"}
    assert {"results.json", "drawings", "schedule.xlsx", "report.html"} <= {
        p.name for p in tmp_path.iterdir()
    }


def test_results_hold_the_promised_keys(table):
    assert colbridge("design", table(), "--method", "curvature", *JSON_ONLY).status == 0
    document = stored()
    (lance,) = document["lances"]
    assert (document["format"], document["skipped"], document["settings"]["method"]) == (1, [], "curvature")
    assert document["totals"]["steel_kg"] == pytest.approx(lance["steel_kg"], abs=0.1)
    assert (lance["column"], lance["storey"], lance["reason"], lance["combinations"]) == (
        "P1",
        "Térreo",
        None,
        1,
    )
    assert (lance["outline_cm"], lance["holes_cm"]) == ([[-10, -25], [10, -25], [10, 25], [-10, 25]], [])
    assert lance["governing"]["section"] == "middle"
    assert lance["governing"]["Mb_kNm"] == printed(53.2)
    assert {"x_cm", "y_cm", "diameter_mm"} == set(lance["bars"][0])
    assert {"diameter_mm", "spacing_cm"} <= set(lance["ties"])
    assert {"clause", "name", "demand", "limit", "unit", "passes"} <= set(lance["checks"][0])


def test_one_lance_without_a_solution_gives_status_one_and_spoils_nothing(table):
    run = colbridge("design", table(LIGHT, HEAVY), *JSON_ONLY)
    assert run.status == 1
    assert [lance["status"] for lance in stored()["lances"]] == ["ok", "no_solution"]
    assert "P2/Térreo: no_solution" in run.out


def test_flags_override_the_settings_file(table):
    Path("colbridge.toml").write_text('method = "general"\nwall-method = "local"\nedition = 2014\n')
    assert colbridge("design", table(), "--method", "worst", "--bar-sizes", "16,20", *JSON_ONLY).status == 0
    settings = stored()["settings"]
    assert [settings[key] for key in ("method", "wall_method", "edition")] == ["worst", "local", "2014"]
    assert stored()["lances"][0]["bars"][0]["diameter_mm"] in (16, 20)


@pytest.mark.parametrize(
    ("config", "flags", "words"),
    [
        ('metod = "general"', (), ("settings.toml", "'metod' is not a setting", "'method'")),
        ('method = "generl"', (), ("settings.toml", "key 'method'", "'general'")),
        ("method = general", (), ("settings.toml", "line 1")),
        ("creep = true", (), ("settings.toml", "key 'creep'", "not true or false")),
        ("", ("--fck", "15"), ("--fck", "20")),
        ("", ("--cover", "nan"), ("--cover", "finite")),
        ("", ("--bar-sizes", "11"), ("--bar-sizes", "12.5")),
        ("", ("--outputs", "json,dwg"), ("'dwg'", "dxf")),
        ("", ("--metod", "general"), ("--metod",)),
        ("", ("--combinations", "X*"), ("'X*'", "ELU")),
    ],
)
def test_a_wrong_setting_is_named_and_nothing_is_written(table, config, flags, words):
    Path("settings.toml").write_text(config)
    run = colbridge("design", table(), "--config", "settings.toml", *flags)
    assert run.status == 2
    assert all(word in run.err for word in words), run.err
    assert "Traceback" not in run.err
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "rows",
    [
        ["P1,Térreo,2.8,20,50,30,ELU,much,0,0,0,0"],
        ["P1,Térreo,2.8,-20,50,30,ELU,100,0,0,0,0"],
        [LIGHT, LIGHT.replace("1400", "900")],
    ],
)
def test_a_bad_row_is_placed_and_nothing_is_written(table, rows):
    run = colbridge("design", table(*rows))
    assert (run.status, len(run.err.splitlines())) == (2, 1)
    assert "input.csv" in run.err
    assert not Path("out").exists()


def test_inspect_prints_the_document_without_design_keys(table):
    (lance,) = json.loads(colbridge("inspect", table(), "--json").out)["lances"]
    assert (lance["storey"], lance["fck_MPa"], lance["cover_cm"], lance["combinations"]) == (
        "Térreo",
        30,
        None,
        1,
    )
    assert not {"bars", "status", "utilisation"} & set(lance)
    assert not Path("out").exists()


def test_explain_reads_an_earlier_run(table):
    colbridge("design", table(LIGHT, HEAVY.replace("9000", "1500")), *JSON_ONLY)
    assert "next lighter layout" in colbridge("explain", "out", "p1", "terreo").out
    assert "smallest changes" in colbridge("explain", "out", "P2").out
    for wrong in (("out", "P9"), ("nowhere", "P1"), ("input.csv", "P1")):
        assert colbridge("explain", *wrong).status == 2


def rows_of(name):
    with Path("out", name).open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_compare_by_method_gives_bastos_moments_and_the_saving(table):
    assert colbridge("compare", table(LIGHT.replace("P1", "=P1")), "--vary", "method").status == 0
    curvature, stiffness, _, general, *totals = rows_of("compare-method.csv")
    assert curvature["column"] == "'=P1"
    assert [float(row["Mb_total (kN.m)"]) for row in (curvature, stiffness)] == printed([53.2, 44.61])
    saving = 100 * (1 - float(general["steel (kg)"]) / float(curvature["steel (kg)"]))
    assert float(totals[-1]["mass saving (%)"]) == pytest.approx(saving, abs=0.1)
    assert Path("out/compare-method.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("vary", "count"), [("steel", 2), ("edition", 3), ("wall-method", 3)])
def test_compare_runs_each_value(table, vary, count):
    colbridge("compare", table("W1,1,3,20,150,50,ELU,3000,20,20,300,300"), "--vary", vary)
    rows = rows_of(f"compare-{vary}.csv")
    assert len({row[vary] for row in rows if float(row["steel (cm2)"]) > 0}) == count == len(rows) / 2


def test_the_slenderness_sweep_follows_the_formula_and_marks_each_range(table):
    assert colbridge("compare", table(), "--vary", "slenderness").status == 0
    rows = {(row["method"], int(row["slenderness"])): row for row in rows_of("compare-slenderness.csv")}
    le = 60 * 0.2 / 12**0.5
    expected = 29.4 + 1400 * le**2 / 10 * 0.005 / (0.2 * (1400 / (0.1 * 30_000 / 1.4) + 0.5))
    assert float(rows["curvature", 60]["Mb_total_kNm"]) == printed(expected)
    assert float(rows["general", 0]["Mb_total_kNm"]) == printed(29.4)
    permitted = [rows[key]["permitted"] for key in (("stiffness", 90), ("stiffness", 95), ("coupled", 140))]
    assert permitted == ["True", "False", "True"]


def test_accents_spaces_and_a_cp1252_console(table):
    source = table(LIGHT.replace("P1", "柱1"), name="edifício São João/pilares é.csv")
    for arguments in (("design", source, "-o", "saída 1", *JSON_ONLY), ("explain", "saída 1", "柱1")):
        run = python("-m", "colbridge", *arguments, PYTHONIOENCODING="cp1252")
        assert run.returncode == 0, run.stderr
        assert "Térreo" in run.stdout.decode("cp1252")


def test_processes_change_nothing(table, monkeypatch):
    monkeypatch.setattr(processes, "_LANCES_EACH", 1)
    rows = [
        f"P{i},{level},3,20,{30 + i},30,ELU,{900 - 200 * level},9,-9,0,5"
        for i in range(8)
        for level in range(3)
    ]
    for jobs in (1, 2):
        assert (
            colbridge("design", table(*rows), "--jobs", jobs, "-o", jobs, "--outputs", "json,dxf").status == 0
        )
    for name in ("results.json", "drawings/sheet-01.dxf"):
        assert Path("1", name).read_bytes() == Path("2", name).read_bytes()


def test_help_loads_nothing_heavy():
    run = python("-X", "importtime", "-m", "colbridge", "design", "--help")
    loaded = {line.rsplit("|", 1)[-1].strip() for line in run.stderr.decode().splitlines()}
    assert b"--wall-method" in run.stdout
    assert "typer" in loaded
    assert not loaded & {"numba", "numpy", "ezdxf", "ifcopenshell", "matplotlib", "shapely"}


def test_the_house_is_designed_and_cross_checked_from_its_ifc(reference, tmp_path):
    inputs = reference / "exports/ifc/eberick24_house.ifc", reference / "buildings/house/forces.csv"
    for command in ("design", "check"):
        assert colbridge(command, *inputs, "-o", tmp_path, *JSON_ONLY).status == 1
        statuses = [lance["status"] for lance in stored(tmp_path)["lances"]]
        assert (statuses.count("ok"), statuses.count("not_designed")) == (35, 4)
