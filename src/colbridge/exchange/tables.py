"""A sheet read as named columns with units."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import itemgetter

import numpy as np

from colbridge.exchange import limits
from colbridge.exchange.names import header_key
from colbridge.exchange.numbers import has_ambiguous, parse_number, proven_marks, tidy
from colbridge.exchange.sheets import ALIGNED, Cell, Row, Sheet, cell_text
from colbridge.exchange.units import Quantity, is_unit, unit_factor
from colbridge.model.arrays import Floats
from colbridge.model.errors import InputError

_BRACKETED = re.compile(r"(.*?)[(\[]([^()\[\]]*)[)\]][\s:*]*", re.DOTALL)
_SUFFIXED = re.compile(r"(.+)_([cm]?m2?|kNm?|tfm?|MPa|deg)")
_SPACED = re.compile(r"(.+?)\s+((?:[kK]N|tf|tonf|kgf|kip)(?:[-.·]?(?:[cm]?m|ft|in))?|[cm]?m[2²]?|ft|MPa|deg)")
# Bar sizes keep their point in tables that otherwise have decimal commas.
_BAR_SIZES = {"4.2", "5.0", "6.3", "8.0", "10.0", "12.5", "16.0", "20.0", "25.0", "32.0"}
_DASHES = ("", "-", "--", "---")
_WORD = re.compile(r"[^\W\d_eE]")
_RULE = " \t\r\n\u00a0-"  # a row of nothing else is blank
_LARGEST = 1e15


@dataclass(frozen=True)
class Header:
    """`text` is as written, `key` its letters and digits without the unit, and `unit` may be empty."""

    text: str
    key: str
    unit: str


@lru_cache(maxsize=4096)
def _header(text: str) -> Header:
    forms = (_BRACKETED, _SUFFIXED, _SPACED) if len(text) < 200 else ()
    match = next(filter(None, (form.fullmatch(text) for form in forms)), None)
    name, unit = (match[1], match[2].strip()) if match else (text, "")
    return Header(" ".join(text.split()), header_key(name), unit)


class Table:
    """The rows under a header, without blank rows and repeats of the header.

    Columns are known by index, from `find` or `require`, and rows by their index in the table. A row of units
    under the header is recognised; `units_row` insists that there is or is not one. `stop` is the sheet row
    at which the table ends. `decimal` settles numbers such as 1.234 where nothing in the table does.
    """

    def __init__(
        self,
        sheet: Sheet,
        header_row: int,
        *,
        stop: int | None = None,
        units_row: bool | None = None,
        decimal: str | None = None,
    ) -> None:
        self.sheet, self.header_row, self._stop = sheet, header_row, stop
        self._decimal = decimal or {",": ".", ";": ","}.get(sheet.delimiter or "")
        self._trusted = decimal is not None
        self._read_as_text: set[int] = set()
        near = header_row + 1 < len(sheet.first_rows)
        top: Sequence[Row] = sheet.first_rows if near else sheet.rows
        self.headers = [_header(cell_text(cell)) for cell in top[header_row]]
        under = [cell_text(cell) for cell in top[header_row + 1]] if header_row + 1 < len(top) else []
        if units_row is None:
            units_row = _are_units(under)
        self._start = header_row + (2 if units_row else 1)
        for index, unit in enumerate(under[: len(self.headers)] if units_row else ()):
            header = self.headers[index]
            self.headers[index] = Header(header.text, header.key, header.unit or unit.strip("()[]"))

    @classmethod
    def under(cls, sheet: Sheet, is_header: Callable[[set[str]], bool]) -> "Table | None":
        """The table under the first of the sheet's first rows whose header keys satisfy `is_header`."""
        for index, row in enumerate(sheet.first_rows):
            if is_header({_header(cell).key for cell in row if cell}):
                return cls(sheet, index)
        return None

    def __len__(self) -> int:
        return len(self._body[0])

    def find(self, *names: str) -> int | None:
        """The column with the first of these names that is there, whatever its case, accents and marks."""
        for key in map(header_key, names):
            found = [index for index, header in enumerate(self.headers) if header.key == key]
            if len(found) > 1:
                raise self.error("two columns have this name", "Remove or rename one", column=found[1])
            if found:
                return found[0]
        return None

    def require(self, *names: str) -> int:
        column = self.find(*names)
        if column is None:
            raise self.error(f"the column '{names[0]}' is missing", "Add it to the table")
        return column

    def cells(self, column: int) -> list[Cell]:
        return list(map(itemgetter(column), self._body[0]))

    def texts(self, column: int, *, required: bool = False) -> list[str]:
        self._read_as_text.add(column)
        cells = self.cells(column)
        shown = {cell: cell_text(cell) for cell in set(cells)}
        texts = list(map(shown.__getitem__, cells))
        if required and "" in shown.values():
            raise self.error("the cell is empty", "Fill it in, or remove the row", texts.index(""), column)
        return texts

    def numbers(
        self,
        column: int,
        quantity: Quantity | None = None,
        unit: str = "",
        *,
        required: bool = True,
        standard_gravity: bool = False,
        cells: Sequence[Cell] | None = None,
    ) -> Floats:
        """A column in internal units. `unit` holds where the header has none. Allowed blanks are NaN.

        `cells` are read in place of the column's own, one for each row.
        """
        values = self._parsed(self.cells(column) if cells is None else list(cells), column)
        if required and np.isnan(values).any():
            raise self.error("the cell is empty", "Give a number", int(np.isnan(values).argmax()), column)
        if (np.abs(values) > _LARGEST).any():
            raise self.error("the number is too large", "Correct it", int(np.nanargmax(abs(values))), column)
        if quantity is None:
            return values
        unit = self.headers[column].unit or unit
        if not unit and quantity != "ratio":
            raise self.error("the column has no unit", "Put it in brackets after the header", column=column)
        try:
            return values * unit_factor(unit, quantity, standard_gravity=standard_gravity)
        except InputError as error:
            raise self.error(error.cause, error.remedy, column=column) from None

    def limit_lances(self, keys: Iterable[Hashable]) -> None:
        """Refuse, before they are built, more lances than a run may have. `keys` names each row's lance."""
        limits.require_within(len(set(keys)), limits.LANCES, "lances", self.sheet.file)

    def row_number(self, row: int) -> int:
        """The number that a spreadsheet shows for a row of the table."""
        return self._body[1][row] + 1

    def error(self, cause: str, remedy: str, row: int | None = None, column: int | None = None) -> InputError:
        """An error that names the file, sheet, row and column; without a row, the header's."""
        place = f"row {self.header_row + 1 if row is None else self.row_number(row)}"
        if column is not None:
            place += f", column '{self.headers[column].text}'"
        return self.sheet.error(cause, remedy, place)

    @cached_property
    def _body(self) -> tuple[list[Row], list[int]]:
        everything, width = self.sheet.rows, len(self.headers)
        top = everything[self.header_row : self._start]
        rows: list[Row] = []
        indices: list[int] = []
        for index, row in enumerate(everything[self._start : self._stop], self._start):
            if not row or row in top:
                continue
            if not str(row[0]).strip(_RULE) and not any(str(cell).strip(_RULE) for cell in row):
                continue
            rows.append(row if len(row) == width else self._fitted(row, index))
            indices.append(index)
        return rows, indices

    def _fitted(self, row: Row, index: int) -> Row:
        width = len(self.headers)
        if any(map(cell_text, row[width:])) or self.sheet.delimiter == ALIGNED:
            remedy = "Give each header one cell; with decimal commas, separate the cells by semicolons"
            if all(_WORD.search(cell_text(cell)) for cell in row):
                remedy = "If a second table begins here, give it a file or a sheet of its own"
            raise self.sheet.error(
                f"the row has {len(row)} cells under {width} headers", remedy, f"row {index + 1}"
            )
        return [*row[:width], *[""] * (width - len(row))]

    def _parsed(self, cells: list[Cell], column: int) -> Floats:
        types = set(map(type, cells))
        if types <= {float, int}:
            values = np.array(cells, dtype=np.float64)
            if np.isfinite(values).all():
                return values
        written: list[str] = cells if types == {str} else [c for c in cells if isinstance(c, str)]  # type: ignore[assignment]
        lines = tidy("\n".join(written))
        decimal = self._decimal_of(lines)
        if types == {str} and decimal and not any(m in lines for m in ("_", "," if decimal == "." else ".")):
            with suppress(ValueError):
                plain = lines.replace(",", ".").split("\n")
                values = np.fromiter(map(float, plain), np.float64)
                if len(values) == len(cells) and np.isfinite(values).all():
                    return values
        values = np.empty(len(cells))
        for row, cell in enumerate(cells):
            try:
                values[row] = _number(cell, decimal)
            except InputError as error:
                raise self.error(error.cause, error.remedy, row, column) from None
        return values

    def _decimal_of(self, lines: str) -> str | None:
        """The decimal mark of a column: by its own cells, then by the table's, then by the delimiter."""
        marks = proven_marks(lines)
        if not marks and not has_ambiguous(lines):
            return "."
        marks = marks or self._proven_marks
        if marks:
            return next(iter(marks)) if len(marks) == 1 else None
        # The delimiter only vouches for its own habit: 1,234 in a comma-separated file stays in doubt.
        other = "," if self._decimal == "." else "."
        return self._decimal if self._trusted or other not in lines else None

    @cached_property
    def _proven_marks(self) -> set[str]:
        """A name such as +2.80 proves nothing, so columns read as text, or with words, are left out."""
        columns = (self.cells(at) for at in range(len(self.headers)) if at not in self._read_as_text)
        typed = ({cell.strip() for cell in cells if isinstance(cell, str)} for cells in columns)
        written = (tidy("\n".join(cells - _BAR_SIZES)) for cells in typed)
        return {mark for lines in written if not _WORD.search(lines) for mark in proven_marks(lines)}


def _are_units(row: Sequence[str]) -> bool:
    filled = [cell for cell in row if cell not in _DASHES and cell.lower() not in ("text", "unitless")]
    numeric = any(re.fullmatch(r"[-+−]?[0-9][0-9.,]*", cell) for cell in filled)
    return bool(filled) and not numeric and sum(map(is_unit, filled)) > len(filled) / 2


def _number(cell: Cell, decimal: str | None) -> float:
    if isinstance(cell, str):
        return np.nan if tidy(cell).strip() in _DASHES else parse_number(cell, decimal)
    if isinstance(cell, bool) or not isinstance(cell, float | int) or not np.isfinite(cell):
        raise InputError(f"'{cell}' is not a number", "Format the cell as a number and type it again")
    return cell
