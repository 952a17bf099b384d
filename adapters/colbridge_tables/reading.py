"""The reader of colbridge's own tables."""

from collections.abc import Iterator, Sequence

from colbridge.plugin import InputError, InputFile, Lance, Settings, Source, Table, fold
from colbridge_tables.columns import Columns
from colbridge_tables.entries import Entry, Key, add_lances
from colbridge_tables.fields import OF_A_LANCE
from colbridge_tables.forces import force_rows, force_sets, holds_forces
from colbridge_tables.foreign import match
from colbridge_tables.headers import near_misses, own_columns, own_table
from colbridge_tables.lances import completed, lance_of
from colbridge_tables.presets import resolved


class TablesReader:
    def accepts(self, file: InputFile, settings: Settings) -> bool:
        return next(_tables(file, settings), None) is not None

    def read(self, files: Sequence[InputFile], settings: Settings) -> Sequence[Source]:
        found: list[Columns] = []
        warnings: list[str] = []
        for file in files:
            tables = list(_tables(file, settings))
            if not any(map(len, tables)):
                raise tables[0].error(
                    "there are no rows under the headers", "Fill in the table, or leave it out"
                )
            warnings += near_misses(file.sheets())
            for columns, unread in map(own_columns, filter(len, tables)):
                found.append(columns)
                warnings += unread
        forces = force_sets([force_rows(columns) for columns in found if holds_forces(columns)])
        name = files_of([columns for columns in found if holds_forces(columns)])
        return [*lance_sources(found, settings), Source(name, (), forces, warnings=warnings, overrides=True)]


def _tables(file: InputFile, settings: Settings) -> Iterator[Table]:
    mapping = resolved(settings.mapping) if settings.mapping else None
    for sheet in file.sheets():
        if (table := own_table(sheet)) is not None and not (mapping and match(sheet, mapping)):
            yield table


def lance_sources(tables: Sequence[Columns], settings: Settings) -> list[Source]:
    """The lances that the tables list, and the values that they override in others."""
    entries: dict[Key, Entry] = {}
    of_lances = [columns for columns in tables if _holds_lances(columns)]
    for columns in of_lances:
        add_lances(columns, entries, repeats=holds_forces(columns))

    def complete(lance: Lance) -> Lance:
        entry = entries.get((fold(lance.column), fold(lance.storey)))
        return completed(lance, entry) if entry else lance

    listed, others = ([lance_of(e) for e in entries.values() if e.listed == each] for each in (True, False))
    return [
        Source(files_of(of_lances), listed, overrides=True, complete=complete),
        Source(files_of(of_lances), others, overrides=True, needs_model=_missing(of_lances, settings)),
    ]


def _holds_lances(columns: Columns) -> bool:
    if not holds_forces(columns):
        return True
    return "storey" in columns and any(field.name in columns for field in OF_A_LANCE)


def files_of(tables: Sequence[Columns]) -> str:
    return ", ".join(dict.fromkeys(columns.table.sheet.file for columns in tables))


def _missing(tables: Sequence[Columns], settings: Settings) -> InputError | None:
    """What the tables lack if no model comes with them."""
    if not tables:
        return None
    main = max(tables, key=lambda columns: sum(name in columns for name in ("height", "b", "h", "fck")))
    names = {name for columns in tables for name in columns.places}
    if "height" not in names:
        return main.missing("height", "Add a column headed 'height (m)', or give a model file as well")
    if not names & {"b", "outline"}:
        return main.missing("b", "Add columns headed 'b (cm)' and 'h (cm)', or give a model file as well")
    if "fck" not in names and settings.fck is None:
        return main.missing("fck", "Add a column headed 'fck (MPa)', or give --fck")
    return None
