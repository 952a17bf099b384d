"""results.json."""

import json
from dataclasses import asdict
from pathlib import Path

from pydantic import TypeAdapter

from colbridge import LanceResult, Results, __version__

__all__ = ["write_json"]

_FORMAT = 1
_READ_KEYS = {
    *("column", "storey", "shape", "b_cm", "h_cm", "height_m", "base_m", "x_m", "y_m", "rotation_deg"),
    *("fck_MPa", "cover_cm", "exposure", "steel", "combinations", "outline_cm", "holes_cm"),
    *("warnings", "assumptions", "ifc_ids"),
}


def write_json(results: Results, folder: Path) -> None:
    """One lance a line, so that two runs can be compared with any text tool."""
    designed = results.command != "inspect"
    head = {
        "format": _FORMAT,
        "version": __version__,
        "command": results.command,
        "inputs": [{"name": i.name, "reader": i.reader, "sha256": i.sha256} for i in results.model.inputs],
        "settings": results.settings.model_dump(mode="json", exclude={"jobs"}),
        "warnings": results.warnings,
        "skipped": [asdict(skipped) for skipped in results.skipped],
        **({"totals": asdict(results.totals)} if designed else {}),
    }
    lance = TypeAdapter(LanceResult)
    with (folder / "results.json").open("wb") as file:
        file.write(b"{\n")
        for key, value in head.items():
            file.write(f'"{key}": {json.dumps(value, ensure_ascii=False)},\n'.encode(errors="replace"))
        file.write(b'"lances": [')
        for index, result in enumerate(results.lances):
            file.write(b",\n" if index else b"\n")
            file.write(lance.dump_json(result, include=None if designed else _READ_KEYS))
        file.write(b"\n]\n}\n")
