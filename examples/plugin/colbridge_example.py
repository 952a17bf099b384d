"""An example plugin: it reads a list of round posts under axial load, and writes a line for each lance."""

from collections.abc import Sequence
from pathlib import Path

from colbridge.plugin import Forces, InputFile, Lance, Results, Settings, Shape, Source, Table


def _tables(file: InputFile) -> list[Table]:
    found = (Table.under(sheet, lambda keys: {"post", "diameter", "load"} <= keys) for sheet in file.sheets())
    return [table for table in found if table is not None]


def _lances(table: Table) -> list[Lance]:
    names = table.texts(table.require("post"), required=True)
    diameters = table.numbers(table.require("diameter"), "length", "cm").tolist()
    heights = table.numbers(table.require("length"), "length", "m").tolist()
    loads = table.numbers(table.require("load"), "force", "kN").tolist()
    lances = []
    for row, (name, diameter, height, load) in enumerate(zip(names, diameters, heights, loads, strict=True)):
        if min(diameter, height) <= 0:
            raise table.error("a size is not above zero", "Give a positive diameter and length", row)
        forces = Forces.of(["service"], load, kind="characteristic")
        lances.append(Lance(name, "Ground", Shape.circle(diameter), height, forces=forces))
    return lances


class PostReader:
    def accepts(self, file: InputFile, settings: Settings) -> bool:
        return bool(_tables(file))

    def read(self, files: Sequence[InputFile], settings: Settings) -> Sequence[Source]:
        return [Source(file.name, _lances(table)) for file in files for table in _tables(file)]


reader = PostReader()


def write_summary(results: Results, folder: Path) -> None:
    lines = [
        f"{each.column} / {each.storey}: {each.status}, {len(each.bars)} bars\n" for each in results.lances
    ]
    (folder / "summary.txt").write_text("".join(lines), encoding="utf-8")
