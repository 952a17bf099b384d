"""A table seen through colbridge's headers, whatever its own are called."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from colbridge.plugin import InputError, Table, concrete_strength, header_key, unit_factor
from colbridge_tables.fields import COUNTS, FIELDS, WORDS, Field

Floats = NDArray[np.float64]

# A spreadsheet would run such text as a formula, so it is written behind an apostrophe.
FORMULA = re.compile(r"'*(?!-[0-9]+$)[=+@-]")
_CLASS = re.compile(r"[A-Za-z]")
_DIAMETER_SIGNS = " øØφϕΦ⌀∅"
_MOST_BARS = 5000


@dataclass(frozen=True)
class Columns:
    """`places` gives the table's column for each of our headers that it has."""

    table: Table
    places: Mapping[str, int]
    units: Mapping[str, str] = field(default_factory=dict)
    signs: Mapping[str, int] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return name in self.places

    def __len__(self) -> int:
        return len(self.table)

    def missing(self, name: str, remedy: str = "") -> InputError:
        header = FIELDS[name].header if name in FIELDS else name
        return self.table.error(
            f"the column '{name}' is missing", remedy or f"Add a column headed '{header}'"
        )

    def require(self, *names: str) -> None:
        for name in names:
            if name not in self:
                raise self.missing(name)

    def error(self, cause: str, remedy: str, row: int | None, name: str = "") -> InputError:
        return self.table.error(cause, remedy, row, self.places.get(name))

    def where(self, row: int, beside: "Columns") -> str:
        """A row, for a message that is about `beside`."""
        sheet, place = self.table.sheet, f"row {self.table.row_number(row)}"
        return place if beside is self else f"{place} of {sheet.file}{sheet.name and ', ' + sheet.name}"

    def texts(self, name: str, *, required: bool = False) -> list[str]:
        if name not in self:
            return [""] * len(self)
        texts = self.table.texts(self.places[name], required=required)
        escaped = {text: text[1:] for text in set(texts) if text.startswith("'") and FORMULA.match(text)}
        return [escaped.get(text, text) for text in texts] if escaped else texts

    def keys(self, *names: str) -> list[tuple[str, ...]]:
        """The cells that name each row's lance."""
        self.require(*names)
        keys = list(zip(*(self.texts(name, required=True) for name in names), strict=True))
        self.table.limit_lances(keys)
        return keys

    def words(self, name: str, default: str = "") -> list[str]:
        """A column of allowed values, each in its standard spelling."""
        known = {
            header_key(each): word for word, more in WORDS[name].items() for each in (word, *more.split())
        }
        texts = self.texts(name)
        meant = {"": default, "-": default}
        for text in dict.fromkeys(texts):
            if text not in meant and header_key(text) not in known:
                cause = f"'{text[:40]}' is not a known {name}"
                raise self.error(cause, f"Use {', '.join(WORDS[name])}", texts.index(text), name)
            meant.setdefault(text, known.get(header_key(text), default))
        return [meant[text] for text in texts]

    def numbers(self, name: str, like: Field | None = None, *, required: bool = False) -> Floats:
        """A column in internal units, with NaN for blanks. `like` stands in for the header's own field."""
        if name not in self:
            return np.full(len(self), np.nan)
        kind = like or FIELDS[name]
        unit = self.units.get(name, kind.unit)
        if name == "fck":
            values = self._strengths(unit)
        else:
            cells = self.table.cells(self.places[name])
            if name in ("bar", "tie"):
                cells = [cell.lstrip(_DIAMETER_SIGNS) if isinstance(cell, str) else cell for cell in cells]
            values = self.table.numbers(
                self.places[name], kind.quantity, unit, required=required, cells=cells
            )
        values = values * self.signs.get(name, 1) + 0.0
        if kind.positive:
            self.refuse(values <= 0, name, "is not above zero", "Give a positive value")
        if name in COUNTS:
            wrong = (values % 1 > 0) | (values < 2) | (values > _MOST_BARS)
            self.refuse(wrong, name, "is no number of bars", f"Give a whole number from 2 to {_MOST_BARS}")
        return values

    def factor(self, name: str, unit: str) -> float:
        """What the values of a column that is not plain numbers are multiplied by."""
        unit = self.table.headers[self.places[name]].unit or self.units.get(name, unit)
        try:
            return unit_factor(unit, "length")
        except InputError as error:
            raise self.error(error.cause, error.remedy, None, name) from None

    def refuse(self, wrong: NDArray[np.bool_], name: str, cause: str, remedy: str) -> None:
        if wrong.any():
            row = int(wrong.argmax())
            raise self.error(f"'{self.texts(name)[row][:40]}' {cause}", remedy, row, name)

    def _strengths(self, unit: str) -> Floats:
        texts = self.texts("fck")
        found = {text: concrete_strength(text) for text in set(texts) if _CLASS.search(text)}
        classes = np.array([found.get(text) or np.nan for text in texts], dtype=np.float64)
        cells = self.table.cells(self.places["fck"])
        rest = ["" if found.get(text) else cell for text, cell in zip(texts, cells, strict=True)]
        numbers = self.table.numbers(self.places["fck"], "stress", unit, required=False, cells=rest)
        return np.where(np.isnan(classes), numbers, classes)
