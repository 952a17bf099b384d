"""What the tables say of each lance, gathered cell by cell with where each value stands."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from colbridge.plugin import InputError, fold
from colbridge_tables.columns import Columns
from colbridge_tables.fields import COUNTS, FIELDS, OF_A_LANCE, WORDS
from colbridge_tables.shapes import outline_of

Key = tuple[str, str]
Place = tuple[Columns, int]

_BAR_TABLE = {"column", "storey", "x", "y", "bar", "tie", "tie_spacing"}


@dataclass
class Entry:
    """One lance. `listed` means that it stands in a table of sections and heights, not only of overrides."""

    column: str
    storey: str
    first: Place
    listed: bool = False
    values: dict[str, Any] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    bars: list[tuple[float, float, float]] = field(default_factory=list)
    bar_places: list[Place] = field(default_factory=list)

    def error(self, cause: str, remedy: str, name: str) -> InputError:
        columns, row = self.places.get(name, self.first)
        return columns.error(cause, remedy, row, name)

    def set(self, name: str, value: Any, place: Place) -> None:
        earlier = self.values.setdefault(name, value)
        first, first_row = self.places.setdefault(name, place)
        if earlier != value and not (isinstance(value, float) and math.isclose(earlier, value, abs_tol=1e-9)):
            columns, row = place
            raise columns.error(
                f"{self.column} / {self.storey} has another {name} in {first.where(first_row, columns)}",
                "Give a lance one value",
                row,
                name,
            )


def holds_bars(columns: Columns) -> bool:
    return {"x", "y", "bar"} <= columns.places.keys() <= _BAR_TABLE


def add_lances(columns: Columns, entries: dict[Key, Entry], *, repeats: bool) -> None:
    """Gather a table's rows. Where it `repeats` a lance, as for each combination, the rows must agree."""
    bars = holds_bars(columns)
    names = [f.name for f in OF_A_LANCE if f.name in columns and not (bars and f.name in ("x", "y", "bar"))]
    keys = columns.keys("column", "storey")
    cells = [_values(columns, name) for name in names]
    listed = "height" in columns and ("b" in columns or "outline" in columns)
    seen: dict[Key, tuple[int, Sequence[Any]]] = {}
    owners = []
    for row, ((column, storey), *values) in enumerate(zip(keys, *cells, strict=True)):
        key = fold(column), fold(storey)
        entry = entries.get(key) or entries.setdefault(key, Entry(column, storey, (columns, row)))
        entry.listed |= listed
        owners.append(entry)
        first_row, first_values = seen.setdefault(key, (row, values))
        if first_row != row and not (repeats or bars):
            cause = f"{column} / {storey} is a duplicate of {columns.where(first_row, columns)}"
            raise columns.error(cause, "Keep one row for each lance", row)
        if first_row == row or first_values != values:
            for name, value in zip(names, values, strict=True):
                if value is not None:
                    entry.set(name, value, (columns, row))
    if bars:
        _add_bars(columns, owners)


def _add_bars(columns: Columns, owners: Sequence[Entry]) -> None:
    x, y = (columns.numbers(name, replace(FIELDS[name], unit="cm"), required=True).tolist() for name in "xy")
    bars = zip(x, y, columns.numbers("bar", required=True).tolist(), strict=True)
    for row, (entry, bar) in enumerate(zip(owners, bars, strict=True)):
        entry.bars.append(bar)
        entry.bar_places.append((columns, row))


def _values(columns: Columns, name: str) -> list[Any]:
    """A column's values, with None for blanks."""
    if name == "outline":
        return _outlines(columns)
    if name in WORDS:
        return [word or None for word in columns.words(name)]
    if FIELDS[name].quantity is None and name not in COUNTS:
        return [text or None for text in columns.texts(name)]
    numbers = columns.numbers(name).tolist()
    return [None if math.isnan(n) else int(n) if name in COUNTS else round(n, 12) for n in numbers]


def _outlines(columns: Columns) -> list[Any]:
    texts, factor = columns.texts("outline"), columns.factor("outline", "cm")
    shapes: dict[str, Any] = {"": None, "-": None}
    for row, text in enumerate(texts):
        if text not in shapes:
            try:
                shapes[text] = outline_of(text, factor)
            except InputError as error:
                raise columns.error(error.cause, error.remedy, row, "outline") from None
    return [shapes[text] for text in texts]
