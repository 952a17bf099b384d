import subprocess
import sys
from pathlib import Path

import pytest

import colbridge
from table_files import LANCES, read_tables

EXAMPLE = Path(__file__).parents[2] / "examples" / "plugin"


def register(folder, monkeypatch, entry):
    info = folder / "site" / "stranger-1.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: stranger\nVersion: 1\n")
    (info / "entry_points.txt").write_text(f"[colbridge.readers]\n{entry}\n")
    monkeypatch.syspath_prepend(info.parent)


def test_the_example_installs_reads_and_writes(tmp_path, monkeypatch):
    offline = [
        "--no-index",
        "--no-deps",
        "--no-build-isolation",
        "--no-cache-dir",
        "--disable-pip-version-check",
    ]
    install = [sys.executable, "-m", "pip", "install", "-q", *offline, "--target", tmp_path / "site", EXAMPLE]
    subprocess.run(install, check=True)
    monkeypatch.syspath_prepend(tmp_path / "site")
    model = colbridge.read(EXAMPLE / "posts.csv")
    assert [(e.shape.b, e.forces.n[0]) for e in model.lances] == [(0.3, 400), (0.35, 550)]
    colbridge.write(colbridge.design(model, colbridge.Settings(fck=30, outputs="summary")), tmp_path / "out")
    assert (tmp_path / "out" / "summary.txt").read_text().startswith("A / Ground: ok, 6 bars")


@pytest.mark.parametrize("target", ["no_such_module:reader", "json:dumps"])
def test_a_broken_plugin_is_a_warning(tmp_path, monkeypatch, target):
    register(tmp_path, monkeypatch, f"broken = {target}")
    model = read_tables(tmp_path, t=LANCES)
    assert len(model.lances) == 2
    assert any("'broken' cannot be loaded" in each and "stranger" in each for each in model.warnings)


def test_two_plugins_cannot_share_a_name(tmp_path, monkeypatch):
    register(tmp_path, monkeypatch, "tables = other:reader")
    with pytest.raises(colbridge.InputError, match="register 'tables'"):
        read_tables(tmp_path, t=LANCES)
