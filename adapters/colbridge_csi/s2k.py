"""SAP2000's text format (.s2k, .$2k): titled tables of `Key=Value` rows."""

import re
from collections.abc import Iterator
from dataclasses import replace

from colbridge.plugin import InputError, InputFile, Sheet, Table
from colbridge_csi.catalogue import kind_of_title
from colbridge_csi.grid import TITLE, Grid, units_of
from colbridge_csi.text import lines_up_to

_OPENING = re.compile(r'^[ \t]*TABLE:[ \t]*"[^"\r\n]*"\s+"?[\w ]{1,40}"?=', re.IGNORECASE | re.MULTILINE)
_PAIR = re.compile(r'\s*(?:"([^"]*)"|([^\s="]+))=(?:"((?:[^"]|"")*)"|([^\s"]\S*|))(?=\s|$)')
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?")
_MOST_KEYS = 200

_Rows = dict[int, dict[str, str]]


def is_s2k(file: InputFile) -> bool:
    return _OPENING.search(file.opening().replace("\r", "\n")) is not None


def s2k_grids(file: InputFile) -> list[Grid]:
    tables = list(_tables(file))
    comma = any(
        _DECIMAL_COMMA.fullmatch(value)
        for _, _, rows in tables
        for row in rows.values()
        for value in row.values()
    )
    found = [
        Grid(kind, _table(file.name, start, rows, "," if comma else ".")) for kind, start, rows in tables
    ]
    stated = [units for grid in found if grid.kind == "program" for units in grid.words("CurrUnits")]
    parts = [part.strip() for part in stated[0].split(",")] if stated else []
    if len(parts) < 2:
        raise InputError(
            "the file does not state its units (CurrUnits)",
            "Export it again with the table 'Program Control'",
            file=file.name,
        )
    return [replace(grid, units=units_of(parts[0], parts[1])) for grid in found]


def _tables(file: InputFile) -> Iterator[tuple[str, int, _Rows]]:
    """The known tables: each with the index of its title line, and its rows by the index of theirs."""
    kind, start = None, 0
    rows: _Rows = {}
    row = None
    for index, line in enumerate(lines_up_to(file, ("END TABLE DATA",))):
        title, ended = TITLE.match(line), line.upper() == "END TABLE DATA"
        if title or ended:
            if kind and rows:
                yield kind, start, rows
            kind, start, rows, row = kind_of_title(title[1]) if title else None, index, {}, None
        elif kind and line and not line.startswith("$"):
            row = rows.setdefault(index, {}) if row is None else row
            row.update(_pairs(line.removesuffix(" _").rstrip(), file.name, index))
            row = row if line.endswith(" _") else None


def _pairs(line: str, file: str, index: int) -> Iterator[tuple[str, str]]:
    position = 0
    while position < len(line):
        match = _PAIR.match(line, position)
        if match is None:
            raise InputError(
                f"'{line[position:].strip()[:40]}' is not of the form Key=Value",
                "Export the file again, or correct the line",
                file=file,
                place=f"line {index + 1}",
            )
        position = match.end()
        yield match[1] or match[2] or "", match[4] if match[3] is None else match[3].replace('""', '"')


def _table(file: str, start: int, rows: _Rows, decimal: str) -> Table:
    """A table whose rows keep the numbers of their lines, for messages."""
    keys = list(dict.fromkeys(key for row in rows.values() for key in row))
    if len(keys) > _MOST_KEYS:
        cause = f"a table has more than {_MOST_KEYS} different keys, which is the limit"
        raise InputError(cause, "Export the file again", file=file, place=f"line {start + 1}")
    cells: list[list[str]] = [[]] * (max(rows) + 1)
    cells[start] = keys
    for index, row in rows.items():
        cells[index] = [row.get(key, "") for key in keys]
    return Table(Sheet(file, "", lambda count: cells[:count]), start, units_row=False, decimal=decimal)
