"""The reader, which brings a lance's forces and reinforcement under one name."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from colbridge.plugin import (
    Forces,
    ForceSet,
    InputFile,
    Lance,
    Reinforcement,
    Reported,
    Settings,
    Sheet,
    Skipped,
    Source,
    Table,
    Text,
    fold,
)
from colbridge_eberick.forces import envelopes
from colbridge_eberick.steel import reinforcement, reported
from colbridge_eberick.tables import Label, is_header, labels, tables_in

_NO_FORCES = Text("Eberick's table has no forces for it", "a tabela do Eberick não tem esforços para ele")
_B_IS_LONGER = Text(
    "its b is longer than its h, while Eberick's B is the shorter side; swap b and h in the table of lances",
    "seu b é maior que h, e o B do Eberick é o lado menor; troque b e h na tabela de lances",
)


@dataclass
class _Row:
    label: Label
    table: Table
    index: int
    forces: Forces | None
    steel: Reinforcement | None
    reported: Reported | None


class EberickReader:
    def accepts(self, file: InputFile, settings: Settings) -> bool:
        return bool(_sheets(file))

    def read(self, files: Sequence[InputFile], settings: Settings) -> Sequence[Source]:
        tables = [table for file in files for sheet in _sheets(file) for table in tables_in(sheet)]
        rows = sorted((row for table in tables for row in _rows(table)), key=lambda row: row.label.number)
        if not rows:
            raise tables[0].error("there are no rows under the headers", "Copy or save the table again")
        lances = _gathered(rows)
        forces = [ForceSet(e.forces, e.label.column, e.label.storey) for e in lances if e.forces]
        columns = {fold(row.label.column) for row in lances}

        def complete(lance: Lance) -> Lance:
            shape = lance.shape
            if fold(lance.column) in columns and shape and shape.kind == "rectangle" and shape.b > shape.h:
                return replace(lance, doubts=(*lance.doubts, _B_IS_LONGER))
            return lance

        source = Source(
            ", ".join(file.name for file in files),
            [
                Lance(e.label.column, e.label.storey, reinforcement=e.steel, reported=e.reported)
                for e in lances
                if e.steel or e.reported or not forces
            ],
            forces,
            [
                Skipped(f"{e.label.column} / {e.label.storey}", _NO_FORCES)
                for e in lances
                if forces and not e.forces
            ],
            complete=complete,
            other_storeys={(e.label.column, e.label.storey): e.label.lance for e in lances if e.label.lance},
        )
        return [source]


def _sheets(file: InputFile) -> list[Sheet]:
    return [sheet for sheet in file.sheets() if any(map(is_header, sheet.first_rows))]


def _rows(table: Table) -> Iterator[_Row]:
    named, blank = labels(table), [None] * len(table)
    has_forces, has_steel = (table.find(name) is not None for name in ("Nd máx.", "Armadura B"))
    forces = envelopes(table) if has_forces or not has_steel else blank
    steel = reinforcement(table) if has_steel else blank
    for index, (label, ratio) in enumerate(zip(named, reported(table), strict=True)):
        yield _Row(label, table, index, forces[index], steel[index], ratio)


def _gathered(rows: Sequence[_Row]) -> list[_Row]:
    """One row a lance. The forces name only its number, so its storey comes from the other table."""
    storeys: dict[tuple[str, str], dict[str, str]] = {}
    for label in (row.label for row in rows if row.label.lance and row.label.storey):
        for column in (fold(label.column), ""):
            storeys.setdefault((column, fold(label.lance)), {}).setdefault(fold(label.storey), label.storey)
    lances: dict[tuple[str, str], _Row] = {}
    for row in rows:
        label, number = row.label, fold(row.label.lance)
        named = list((storeys.get((fold(label.column), number)) or storeys.get(("", number), {})).values())
        storey = label.storey or (named[0] if len(named) == 1 else label.lance)
        row.label = replace(label, storey=storey)
        kept = lances.setdefault((fold(label.column), fold(storey)), row)
        if kept is row:
            continue
        if (kept.forces and row.forces) or (kept.steel and row.steel):
            first = f"row {kept.table.row_number(kept.index)} of {kept.table.sheet.file}"
            cause = f"{label.column} / {storey} is a duplicate of {first}"
            raise row.table.error(cause, "Keep one row for each lance", row.index)
        kept.forces, kept.steel = kept.forces or row.forces, kept.steel or row.steel
        kept.reported = kept.reported or row.reported
    return list(lances.values())
