"""The titled tables of a workbook or a CSV file, read by column name."""

import datetime
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from colbridge.plugin import InputError, InputFile, Quantity, Sheet, Table, fold, header_key, unit_factor
from colbridge_csi.catalogue import kind_of_headers, kind_of_title

TITLE = re.compile(r'\s*"?TABLE\s*:\s*"*([^"]*)', re.IGNORECASE)
_UNIT = re.compile(r"[(\[]|\s(?:kN|tonf|kgf|kip|[cm]?m|ft)\b")
_TITLE_COLUMNS = 4  # users insert columns of their own before the table
_NO_UNIT = ("", "text", "unitless", "yes/no")
_BLANKS = ("n/a", "na", "n.a.", "none", "auto", "nc", "n/c", "n/n", "notapplicable", "notcalculated")


@dataclass(frozen=True)
class Grid:
    """A known table. Names are alternatives, and `units` serves the text formats, whose columns have none."""

    kind: str
    table: Table
    units: Mapping[Quantity, str] = field(default_factory=dict)

    @property
    def file(self) -> str:
        return self.table.sheet.file

    def has(self, *names: str) -> bool:
        return self.table.find(*names) is not None

    def words(self, *names: str) -> list[str]:
        """A column that may be absent or have blanks."""
        column = self.table.find(*names)
        return [""] * len(self.table) if column is None else self._texts(column, required=False)

    def names(self, *names: str) -> list[str]:
        return self._texts(self.table.require(*names), required=True)

    def numbers(self, quantity: Quantity | None, *names: str) -> list[float]:
        return self._numbers(self.table.require(*names), quantity, None)

    def optional(
        self, quantity: Quantity | None, *names: str, texts: Sequence[str] | None = None
    ) -> list[float | None]:
        """Numbers that may be absent or blank. `texts` are read in place of the cells that hold text."""
        column = self.table.find(*names)
        if column is None:
            return [None] * len(self.table)
        pairs = zip(self.table.cells(column), texts or self.table.texts(column), strict=True)
        cells = [("" if fold(t) in _BLANKS else t) if isinstance(cell, str) else cell for cell, t in pairs]
        if all(cell == "" for cell in cells):
            return [None] * len(cells)
        return [None if math.isnan(value) else value for value in self._numbers(column, quantity, cells)]

    def error(self, cause: str, remedy: str, row: int, *names: str) -> InputError:
        return self.table.error(cause, remedy, row, self.table.find(*names))

    def _texts(self, column: int, *, required: bool) -> list[str]:
        cells = self.table.cells(column)
        if any(issubclass(kind, datetime.date) for kind in set(map(type, cells))):
            row = next(row for row, cell in enumerate(cells) if isinstance(cell, datetime.date))
            raise self.table.error(
                "the spreadsheet has turned this name into a date",
                "Export the table again, or format the column as text and type the name",
                row,
                column,
            )
        texts = self.table.texts(column, required=required)
        marked = {text for text in set(texts) if text.startswith(("#REF", "#N/A", "#NAME", "#VAL", "#NOME"))}
        if marked:
            row = next(row for row, text in enumerate(texts) if text in marked)
            cause = f"the cell holds the spreadsheet error {texts[row][:20]}"
            raise self.table.error(cause, "Mend its formula and save again", row, column)
        return texts

    def _numbers(self, column: int, quantity: Quantity | None, cells: Sequence[object] | None) -> list[float]:
        values = self.table.numbers(column, required=cells is None, cells=cells)  # type: ignore[arg-type]
        if quantity is not None and len(values):
            unit = self.table.headers[column].unit or self.units.get(quantity, "deg" * (quantity == "angle"))
            try:
                values = values * factor(unit, quantity)
            except InputError as error:
                raise self.table.error(error.cause, error.remedy, column=column) from None
        return list(values.tolist())


def factor(unit: str, quantity: Quantity) -> float:
    """CSI's kgf and ton are weights under standard gravity; `tf` is never theirs, and stays 10 kN."""
    if not unit:
        raise InputError("the column has no unit", "Keep the row of units that the program writes")
    unit = re.sub(r"\bton\b", "tonf", unit, flags=re.IGNORECASE)
    return unit_factor(unit, quantity, standard_gravity="tf" not in unit.lower())


def units_of(force: str, length: str) -> dict[Quantity, str]:
    return {
        "force": force,
        "length": length,
        "moment": f"{force}-{length}",
        "stress": f"{force}/{length}2",
        "area": f"{length}2",
    }


def holds_tables(file: InputFile, *, untitled: bool) -> bool:
    return any(
        _title(row) is not None or (untitled and _kind_of_row(row))
        for sheet in file.sheets()
        for row in sheet.first_rows
    )


def grids(file: InputFile) -> Iterator[Grid]:
    for sheet in file.sheets():
        titles = [title for row in sheet.first_rows if (title := _title(row)) is not None]
        if not titles:
            yield from _untitled(sheet)
        # A workbook has one table a sheet, so a sheet of beams or loads need not be loaded.
        elif (
            sheet.delimiter or any(map(kind_of_title, titles)) or any(map(_kind_of_row, sheet.first_rows[:5]))
        ):
            yield from _titled(_narrow(sheet))


def _narrow(sheet: Sheet) -> Sheet:
    """A text table of two columns shows too little for its delimiter to be found."""
    cells = [row for row in sheet.first_rows if row and _title(row) is None]
    if not sheet.delimiter or not cells or any(len(row) > 1 for row in cells):
        return sheet
    delimiter = ";" if ";" in cells[0][0] else ","
    rows = [[cell.strip('"') for cell in str(row[0]).split(delimiter)] if row else [] for row in sheet.rows]
    return Sheet(sheet.file, "", lambda count: rows[:count], delimiter)


def _title(row: Sequence[object]) -> str | None:
    for cell in row[:_TITLE_COLUMNS]:
        if isinstance(cell, str) and ":" in cell and (match := TITLE.match(cell)):
            return match[1] or " ".join(map(str, row[row.index(cell) + 1 :]))
    return None


def _kind_of_row(row: Sequence[str]) -> str | None:
    """A table copied from the screen has each unit in its header, as in `P kN`."""
    return kind_of_headers({header_key(_UNIT.split(cell)[0]) for cell in row})


def _untitled(sheet: Sheet) -> Iterator[Grid]:
    for index, row in enumerate(sheet.first_rows):
        if kind := _kind_of_row(row):
            yield Grid(kind, _table(sheet, index, len(sheet.rows)))
            return


def _titled(sheet: Sheet) -> Iterator[Grid]:
    rows = sheet.rows
    starts = [(index, title) for index, row in enumerate(rows) if (title := _title(row)) is not None]
    for (start, title), (stop, _) in zip(starts, [*starts[1:], (len(rows), "")], strict=False):
        filled = (i for i in range(start + 1, stop) if sum(bool(str(cell).strip()) for cell in rows[i]) > 1)
        header = next(filled, None)
        if header is None:
            if kind_of_title(title):
                cause = f"the table '{title.strip()}' has no row of headers"
                raise sheet.error(cause, "Export it again", f"row {start + 1}")
        elif kind := kind_of_title(title) or _kind_of_row([str(cell) for cell in rows[header]]):
            yield Grid(kind, _table(sheet, header, stop))


def _table(sheet: Sheet, header: int, stop: int) -> Table:
    under = sheet.rows[header + 1] if header + 1 < stop else []
    # SAP2000 writes `Text` where ETABS leaves the unit blank; a row of data starts with a name.
    starts_blank = bool(under) and fold(str(under[0])) in _NO_UNIT
    numeric = any(re.fullmatch(r"[-+]?[0-9][0-9.,]*", str(cell).strip()) for cell in under)
    return Table(sheet, header, stop=stop, units_row=True if starts_blank and not numeric else None)
