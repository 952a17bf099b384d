"""Finding Eberick's tables in a sheet, which may hold several, and the lance of each row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from colbridge.plugin import Sheet, Table, header_key

NAME = ("Nome", "Pilar")
_SHORTEST_ROW = 2  # cells; a line with fewer is a caption


@dataclass(frozen=True)
class Label:
    """`lance` is a number such as L4, and `storey` a name; a row has one or both."""

    column: str
    lance: str
    storey: str

    @property
    def number(self) -> int:
        digits = re.search("[0-9]{1,6}", self.lance)
        return int(digits[0]) if digits else 0


def is_header(row: Sequence[Any]) -> bool:
    keys = [header_key(cell) for cell in row if isinstance(cell, str)]
    return sum(map(bool, keys)) > 2 and any(key.startswith(("ndmax", "armadurab")) for key in keys)


def tables_in(sheet: Sheet) -> Iterator[Table]:
    rows = sheet.rows
    starts = [index for index, row in enumerate(rows) if is_header(row)]
    for start, stop in zip(starts, [*starts[1:], len(rows)], strict=True):
        while sum(bool(str(cell).strip()) for cell in rows[stop - 1]) < _SHORTEST_ROW:
            stop -= 1
        yield Table(sheet, start, stop=stop)


def labels(table: Table) -> list[Label]:
    """A blank name is that of the row above."""
    name, lance, storey = table.require(*NAME), table.find("Lance"), table.find("Pavimento")
    if storey is None:
        lance = table.require("Lance")
    lances, storeys = ([""] * len(table) if at is None else table.texts(at) for at in (lance, storey))
    found: list[Label] = []
    for row, (column, number, level) in enumerate(zip(table.texts(name), lances, storeys, strict=True)):
        if not (column or found) or not (number or level):
            raise table.error("the row names no column or no lance", "Fill in Nome and Lance", row)
        number = f"L{number}" if number.isascii() and number.isdigit() else number
        found.append(Label(column or found[-1].column, number, level))
    table.limit_lances(found)
    return found
