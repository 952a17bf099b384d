"""A grid of cells, from a workbook or from delimited text."""

import csv
import datetime
import io
import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property

from colbridge.exchange import limits
from colbridge.model.errors import InputError

Cell = str | float | int | bool | datetime.date | datetime.time | datetime.timedelta
Row = Sequence[Cell]

FIRST_ROWS = 60
ALIGNED = "  "  # the "delimiter" of pasted text whose cells are set apart by runs of spaces
_DELIMITERS = ("\t", ";", ",", "|", ALIGNED)
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_DECLARATION = re.compile(r'"?sep=([^\w\r\n"])"?[^\w\r\n]*(?=[\r\n])', re.IGNORECASE)


def cell_text(cell: Cell) -> str:
    """A cell as it is shown: trimmed, on one line, and a whole number without its decimals."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    text = str(cell)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _CONTROLS.sub(" ", text))
    return text.strip()


class Sheet:
    """`first_rows` is cheap and serves to recognise the sheet; `rows` loads it all. Row 1 is index 0.

    A text file is one sheet, with an empty `name`; a workbook's sheet has no `delimiter`.
    """

    def __init__(
        self, file: str, name: str, load: Callable[[int | None], Sequence[Row]], delimiter: str | None = None
    ) -> None:
        self.file, self.name, self.delimiter = file, name, delimiter
        self._load = load

    @cached_property
    def first_rows(self) -> list[list[str]]:
        return [[cell_text(cell) for cell in row] for row in self._load(FIRST_ROWS)]

    @cached_property
    def rows(self) -> Sequence[Row]:
        return self._load(None)

    def error(self, cause: str, remedy: str, place: str = "") -> InputError:
        where = ", ".join(part for part in (self.name and f"sheet '{self.name}'", place) if part)
        return InputError(cause, remedy, file=self.file, place=where)


def text_sheet(file: str, opening: str, whole_text: Callable[[], str]) -> Sheet:
    """The sheet of a text file, of which only the `opening` is read until all rows are asked for."""
    declared = _DECLARATION.match(opening)
    delimiter = declared[1] if declared else max(_DELIMITERS, key=lambda each: _fit(opening, each))

    def load(count: int | None) -> Sequence[Row]:
        if count is not None:
            return _opening_rows(opening, delimiter, count)
        text = whole_text()
        limits.require_within(text.count(delimiter), limits.CELLS, "cells", file)
        return _all_rows(file, text.rstrip("\x1a\0"), delimiter)

    return Sheet(file, "", load, delimiter)


def _fit(opening: str, delimiter: str) -> tuple[int, int]:
    """How well a delimiter explains the text: it splits many lines, and one of them into many words.

    The second figure, the lines split in two, decides for a table of two columns.
    """
    split = _opening_rows(opening, delimiter, FIRST_ROWS)
    rows = [row for row in split if len(row) > 2]
    words = max((sum(any(map(str.isalpha, cell)) for cell in row) for row in rows), default=0)
    return len(rows) * words, 0 if rows else sum(len(row) == 2 for row in split)


def _aligned_cells(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.strip())


def _opening_rows(opening: str, delimiter: str, count: int) -> list[list[str]]:
    lines = re.split(r"\r\n|\r|\n", opening, maxsplit=count)[:count]
    if delimiter == ALIGNED:
        return [_aligned_cells(line) for line in lines]
    try:
        return list(csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return []


def _all_rows(file: str, text: str, delimiter: str) -> list[list[str]]:
    lines = io.StringIO(text, newline="")
    if delimiter == ALIGNED:
        return [_aligned_cells(line) for line in lines]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        rows = list(reader)
    except csv.Error:
        raise InputError(
            "a cell is too long or a quotation mark is never closed",
            "Close the quotation mark, or save the table again",
            file=file,
            place=f"line {reader.line_num}",
        ) from None
    limits.require_within(len(rows) * max(map(len, rows), default=0), limits.CELLS, "cells", file)
    if reader.line_num > len(rows) or (rows and rows[-1] and "\n" in rows[-1][-1]):
        _refuse_swallowed_rows(file, rows, delimiter)
    if len(rows) > 1 and text[-1] not in "\r\n" and 0 < len(rows[-1]) < len(rows[-2]) and _is_data(rows[-1]):
        raise InputError(
            "the last row stops short, so the file seems to be cut off",
            "Export it again, or complete the row",
            file=file,
            place=f"row {len(rows)}",
        )
    return rows


def _is_data(row: Sequence[str]) -> bool:
    return len(row) > 1 or " " not in row[0].strip()


def _refuse_swallowed_rows(file: str, rows: Sequence[Sequence[str]], delimiter: str) -> None:
    """A stray quotation mark turns the rows after it into one cell, and they would be lost unseen."""
    width = max(map(len, rows))
    for number, row in enumerate(rows, 1):
        for cell in row:
            if (
                "\n" in cell
                and "((" not in cell
                and cell.partition("\n")[2].count(delimiter) >= width - 1 > 0
            ):
                raise InputError(
                    "a quotation mark opens a cell that runs over the next rows",
                    "Remove or close the quotation mark",
                    file=file,
                    place=f"row {number}",
                )
