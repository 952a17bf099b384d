"""Files that a release wrote or read still open whole. Add a folder for each new format; never edit one."""

import json
from pathlib import Path

import pytest

from colbridge.exchange.stored import load
from command import colbridge
from lances import printed

FOLDERS = sorted(Path(__file__).parent.glob("format-*"))
pytestmark = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


def holds(loaded, stored):
    if isinstance(stored, dict):
        return all(key in loaded and holds(loaded[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(loaded) == len(stored) and all(map(holds, loaded, stored))
    return loaded == stored


def test_results_lose_nothing(folder):
    stored = json.loads((folder / "results.json").read_bytes())
    assert holds(load(folder).model_dump(mode="json"), {key: stored[key] for key in ("settings", "lances")})
    assert "14φ10" in colbridge("explain", folder, "P1").out


@pytest.mark.parametrize(("command", "model"), [("design", "lances.csv"), ("check", "model.ifc")])
def test_settings_tables_and_property_sets_give_bastos_column(folder, tmp_path, command, model):
    inputs = folder / model, folder / "forces.csv"
    assert colbridge(command, *inputs, "--config", folder / "colbridge.toml", "-o", tmp_path).status == 0
    column, wall = load(tmp_path).lances
    assert (column.storey, column.fck_MPa, wall.h_cm) == ("Térreo", 30, 110)
    assert (column.governing.N_kN, column.governing.Mb_kNm) == printed((1400, 53.2))
