"""Recognising one of colbridge's own tables by its headers."""

import difflib
import re
from collections.abc import Iterator, Sequence

from colbridge.plugin import Sheet, Table, Text
from colbridge_tables.columns import Columns
from colbridge_tables.fields import BY_KEY, END_MOMENTS

# Other programs' tables have a column and a storey too; these headers give them away.
_FOREIGN = {"uniquename", "outputcase", "loadcasecombo", "designsect", "ndmax", "armadurab"}
_AXIS_MOMENT = re.compile(r"m(?:s?d)?[xyz](?:s?d|k)?(?:base|bottom|bot|topo?|mid|meio|sup|inf|[ijab12])?")
_AXIS_LENGTH = re.compile(
    r"l(?:ef?|fl?)[xyz23]|(?:comprimento(?:de)?flambagem|(?:buckling|effective)length).?"
)
_OTHER_UNIT = re.compile(r"(?<![^\W\d_])(?:tf|tonf|kgf|kips?|daN|MN|kN[-.·* ]?[cm]m)(?![^\W\d_m])")
_MISSPELT = 0.85


def own_table(sheet: Sheet) -> Table | None:
    if any(row and row[0].upper().startswith("TABLE:") for row in sheet.first_rows[:3]):
        return None
    return Table.under(sheet, _is_header)


def near_misses(sheets: Sequence[Sheet]) -> Iterator[Text]:
    """Warnings for the sheets of a workbook that have one of our keys, and so may be meant to be read."""

    def is_near(keys: set[str]) -> bool:
        names = {BY_KEY[key] for key in keys if key in BY_KEY}
        return len(names) > 1 and len(names & {"column", "storey"}) == 1 and not keys & (_FOREIGN | {"story"})

    for sheet in sheets:
        if own_table(sheet) is None and Table.under(sheet, is_near) is not None:
            yield Text(
                f"{sheet.file}: the sheet '{sheet.name}' was not read, since it lacks 'column' or 'storey'.",
                f"{sheet.file}: a planilha '{sheet.name}' não foi lida, pois falta 'Pilar' ou 'Pavimento'.",
            )


def _is_header(keys: set[str]) -> bool:
    names = {BY_KEY[key] for key in keys if key in BY_KEY}
    if not names.isdisjoint(END_MOMENTS) and len(names) > 3 and "ndmax" not in keys:
        return True
    if keys & _FOREIGN or ("story" in keys and keys & {"p", "station", "label", "pier"}):
        return False
    if {"column", "storey"} <= names:
        return len(names) > 2 or "story" not in keys
    # One key is enough beside our own headers, so that the other can be reported as missing.
    return bool(names & {"column", "storey"}) and ({"b", "h"} <= names or {"combination", "N"} <= names)


def own_columns(table: Table) -> tuple[Columns, list[str]]:
    """The table's columns under our headers, and a warning that names the others."""
    places: dict[str, int] = {}
    unknown = []
    # "Lance" names the storey only where nothing else does.
    for index, header in sorted(enumerate(table.headers), key=lambda each: each[1].key == "lance"):
        name = BY_KEY.get(header.key)
        if name is None or (header.key == "lance" and name in places):
            unknown += [index] if header.text else []
        elif places.setdefault(name, index) != index:
            cause = f"'{table.headers[places[name]].text}' and '{header.text}' both mean '{name}'"
            raise table.error(cause, "Remove or rename one", column=index)
    for index in unknown:
        _refuse_lookalike(table, index, places)
    _refuse_unit_in_title(table, places)
    if not unknown:
        return Columns(table, places), []
    file, names = table.sheet.file, ", ".join(table.headers[index].text[:40] for index in unknown[:20])
    warning = Text(f"{file}: columns not read: {names}.", f"{file}: colunas não lidas: {names}.")
    return Columns(table, places), [warning]


def _refuse_unit_in_title(table: Table, places: dict[str, int]) -> None:
    """Forces under a title such as 'Loads in tf' would be read as kN, ten times too small."""
    bare = [at for name, at in places.items() if name in ("N", *END_MOMENTS) and not table.headers[at].unit]
    title = " ".join(cell for row in table.sheet.first_rows[: table.header_row] for cell in row)
    if bare and (match := _OTHER_UNIT.search(title)):
        raise table.error(
            f"the title speaks of {match[0]}, but this header has no unit and would be read in kN and m",
            "Put each unit in brackets after its header, as in 'N (tf)'",
            column=min(bare),
        )


def _refuse_lookalike(table: Table, index: int, places: dict[str, int]) -> None:
    """Passing over a moment or a misspelt header could pass a column that fails."""
    header = table.headers[index]
    if _AXIS_MOMENT.fullmatch(header.key) and not set(END_MOMENTS) <= places.keys():
        raise table.error(
            "Mx and My mean opposite things in different programs, so colbridge does not guess them",
            "Rename them to Mb_base, Mb_top (bending across side b) and Mh_base, Mh_top (across side h), "
            "or say which is which under [mapping] in colbridge.toml",
            column=index,
        )
    if _AXIS_LENGTH.fullmatch(header.key) and places.keys().isdisjoint(("le", "le_b", "le_h")):
        raise table.error(
            "this looks like a buckling length, but its direction is not one of colbridge's",
            "Rename it to le_b (buckling across side b), le_h (across side h) or le (both)",
            column=index,
        )
    absent = [key for key, name in BY_KEY.items() if name not in places and len(key) > 3]
    if near := difflib.get_close_matches(header.key[:60], absent, 1, _MISSPELT):
        raise table.error(
            f"the header is unknown, but close to '{BY_KEY[near[0]]}'",
            "Correct it, or give the column a name unlike colbridge's if it is not to be read",
            column=index,
        )
