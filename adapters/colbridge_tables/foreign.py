"""Another program's sheet, brought to one row of headers with a value under each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from colbridge.plugin import InputError, Sheet, Table, TableMapping, header_key, unit_factor
from colbridge_tables.columns import Columns
from colbridge_tables.fields import BY_KEY, FIELDS, FORCES
from colbridge_tables.presets import NAMES, OPTIONAL

_NUMBER = re.compile(r"-?[0-9][0-9.,]*")
_KEYS = ("column", "storey", "member")
_FILLED_DOWN = (*_KEYS, "section", "side_b", "side_h", "combination")


@dataclass(frozen=True)
class Match:
    """The sheet's rows from `first` to `last` hold `headers`, among which the mapping finds `places`."""

    sheet: Sheet
    first: int
    last: int
    headers: list[str]
    places: dict[str, int]
    split: tuple[int, tuple[str, ...]] | None


def match(sheet: Sheet, mapping: TableMapping) -> Match | None:
    """The header row that has most of the mapping's headers, if it has over half of those that tell."""
    telling = [name for name in _needed(mapping) if name not in _KEYS] or _needed(mapping)
    best, most = None, len(telling) / 2 if telling else -1
    for first, last, headers in _header_rows(sheet):
        index = _indexed(headers)
        places = {name: at[0] for name, names in mapping.columns.items() if (at := _places(index, names))}
        split = next(
            ((at[0], parts) for name, parts in mapping.split.items() if (at := _places(index, name))), None
        )
        score = sum(name in places for name in telling)
        if score > most and (split or telling):
            best, most = Match(sheet, first, last, headers, places, split), score
    return best


def mapped_columns(found: Match, mapping: TableMapping) -> Columns:
    sheet, places, headers = found.sheet, dict(found.places), found.headers
    absent = [_listed(mapping.columns[name]) for name in _needed(mapping) if name not in places]
    absent += [tuple(mapping.split)] if mapping.split and not found.split else []
    if absent:
        raise sheet.error(
            f"the mapping needs a column '{absent[0][0]}', which is missing",
            f"Export it, or name one of these under [mapping.columns]: {', '.join(filter(None, headers))}",
            f"row {found.last + 1}",
        )
    _refuse_twice(found, mapping)
    if found.split:
        parts = enumerate(found.split[1], len(headers))
        places |= {name: index for index, name in parts if name in NAMES}
        headers = [*headers, *[headers[found.split[0]]] * len(found.split[1])]
    if not mapping.preset:
        places = _own_headers(headers, places) | places
    rows = _rows(found, headers, places, mapping)
    tidied = Sheet(sheet.file, sheet.name, lambda count: rows[:count], sheet.delimiter)
    table = Table(tidied, found.last, decimal=mapping.decimal)
    units = {name: unit for name in places if (unit := _unit(name, mapping))}
    for name in places.keys() & units.keys():
        if not _is_unit(table.headers[places[name]].unit):  # as in "M (top)"
            table.headers[places[name]] = replace(table.headers[places[name]], unit="")
    signs = {name: mapping.signs.get(name, mapping.signs.get(name.split("_")[0], 1)) for name in places}
    return Columns(table, places, units, signs)


def _needed(mapping: TableMapping) -> list[str]:
    return [name for name in mapping.columns if not (mapping.preset and name in OPTIONAL)]


def _listed(names: str | Sequence[str]) -> Sequence[str]:
    return (names,) if isinstance(names, str) else names or ("",)


def _header_rows(sheet: Sheet) -> Iterator[tuple[int, int, list[str]]]:
    """Each first row by itself, and under the row above it, whose titles span the columns to their right."""
    above: list[str] = []
    for index, row in enumerate(sheet.first_rows):
        if sum(map(bool, map(_NUMBER.fullmatch, row))) > 2:
            above = []
            continue
        yield index, index, row
        if any(above) and any(row):
            width, title, joined = max(len(above), len(row)), "", []
            for upper, lower in zip(_padded(above, width), _padded(row, width), strict=True):
                title = upper or title
                joined.append(f"{title} {lower}" if lower else upper)
            yield index - 1, index, joined
        above = row


def _padded(row: Sequence[Any], width: int) -> list[Any]:
    return [*row, *[""] * (width - len(row))]


def _bare(header: str) -> str:
    return header_key(header.replace("[", "(").rpartition("(")[0] or header)


def _indexed(headers: Sequence[str]) -> dict[str, list[int]]:
    """The columns of each header, with its brackets and without."""
    index: dict[str, list[int]] = {}
    for column, header in enumerate(headers):
        for key in {header_key(header), _bare(header)} - {""}:
            index.setdefault(key, []).append(column)
    return index


def _places(index: dict[str, list[int]], names: str | Sequence[str]) -> list[int]:
    return next((index[key] for key in map(header_key, _listed(names)) if key in index), [])


def _refuse_twice(found: Match, mapping: TableMapping) -> None:
    for name, index in found.places.items():
        if len(_places(_indexed(found.headers), mapping.columns[name])) > 1:
            raise found.sheet.error(
                f"two columns are headed '{found.headers[index]}'",
                "Rename one, or put the title above it before its name in the mapping",
                f"row {found.last + 1}",
            )


def _own_headers(headers: Sequence[str], mapped: dict[str, int]) -> dict[str, int]:
    """Unmapped headers of ours. Where even the keys are foreign, an 'x' or an 'h' may mean anything."""
    allowed = FIELDS if mapped.keys().isdisjoint(_KEYS) else (*_KEYS, *(field.name for field in FORCES))
    names = ((BY_KEY.get(_bare(h), ""), i) for i, h in enumerate(headers) if i not in mapped.values())
    return {name: index for name, index in reversed(list(names)) if name in allowed}


def _rows(found: Match, headers: list[str], places: dict[str, int], mapping: TableMapping) -> list[list[Any]]:
    """The sheet's rows under their own numbers, with keys split and filled down."""
    source, width = found.sheet.rows, len(found.headers)
    tops = source[found.first : found.last + 1]
    rows: list[list[Any]] = [[] for _ in range(found.last)] + [headers]
    carried = [places[name] for name in _FILLED_DOWN if mapping.fill_down and name in places]
    above = _padded([], len(headers))
    for number, cells in enumerate(source[found.last + 1 :], found.last + 2):
        if cells in tops or not any(str(cell).strip() for cell in cells):
            rows.append([])
            continue
        row = _padded(cells[:width], width)
        if found.split:
            index, names = found.split
            parts = str(row[index]).split(mapping.separator, len(names) - 1)
            if len(parts) < len(names) and parts != [""]:
                cause = f"'{str(row[index])[:40]}' is not {mapping.separator.join(names)}"
                raise found.sheet.error(
                    cause, "Export the table without envelopes or totals", f"row {number}"
                )
            row += _padded(parts, len(names))
        for index in sorted(carried):
            if str(row[index]).strip():
                break  # a new key starts afresh for those on its right
            row[index] = above[index]
        above = row
        rows.append([*row, *cells[width:]])
    return rows


def _unit(name: str, mapping: TableMapping) -> str:
    family = {"N": "force", "V": "force", "M": "moment"}.get(name[0], "")
    return next((mapping.units[k] for k in (name, name.split("_")[0], family) if k in mapping.units), "")


def _is_unit(text: str) -> bool:
    for quantity in ("force", "moment", "length", "stress", "area", "angle"):
        try:
            return bool(unit_factor(text, quantity))
        except InputError:
            continue
    return False
