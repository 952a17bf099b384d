"""Workbook sheets, read by calamine once they are known to fit in memory."""

import html
import io
import posixpath
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum

from colbridge.exchange import limits
from colbridge.exchange.archives import Archive
from colbridge.exchange.sheets import Cell, Row, Sheet
from colbridge.model.errors import InputError

_PARTS = ("xl/workbook.xml", "xl/workbook.bin", "content.xml")
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,9})[0-9]+"[^<>/]*>')
_FAR_ROW = re.compile(rb' r="[A-Z]+([0-9]{6,12})"[^<>/]*>')
_ERROR_CELL = re.compile(rb'<(?:\w+:)?c ([^<>]*\bt="e"[^<>]*)>')
_PLACE = re.compile(rb'\br="([A-Z]{1,3})([0-9]{1,7})"')


def is_workbook(archive: Archive) -> bool:
    return any(part in archive.names for part in _PARTS)


def workbook_sheets(file: str, data: bytes, archive: Archive | None) -> list[Sheet]:
    with _refusing_damage(file):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    parts = _sheet_parts(archive) if archive else {}

    def sheet(name: str) -> Sheet:
        @cache
        def opened() -> tuple[CalamineSheet, dict[tuple[int, int], str]]:
            xml = archive.read(parts[name]) if archive and name in parts else b""
            _require_fit(xml, file, name)
            with _refusing_damage(file):
                return book.get_sheet_by_name(name), _error_cells(xml)

        def load(count: int | None) -> Sequence[Row]:
            grid, errors = opened()
            if grid.end is None:
                return []
            limits.require_within((grid.end[0] + 1) * (grid.end[1] + 1), limits.CELLS, "cells", file, name)
            with _refusing_damage(file):
                rows: list[list[Cell]] = list(grid.to_python(skip_empty_area=False, nrows=count))
            for (row, column), error in errors.items():
                if 0 <= row < len(rows) and column < len(rows[row]):
                    rows[row][column] = error
            return rows

        return Sheet(file, name, load)

    return [sheet(each.name) for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, InputError):
        raise
    except BaseException:  # a panic in calamine is no Exception
        raise InputError(
            "the workbook is damaged, cut off or protected by a password",
            "Save it again as .xlsx, without a password",
            file=file,
        ) from None


def _sheet_parts(archive: Archive) -> dict[str, str]:
    """The archive member that holds each sheet of an .xlsx."""

    def elements(part: str, tag: str) -> list[dict[str, str]]:
        xml = archive.read(part).decode("utf-8", errors="replace") if part in archive.names else ""
        return [
            {key: html.unescape(value) for key, value in re.findall(r'(\w{1,20})="([^"]*)"', attributes)}
            for attributes in re.findall(rf"<(?:\w+:)?{tag} ([^<]*)>", xml)
        ]

    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
        for link in elements("xl/_rels/workbook.xml.rels", "Relationship")
    }
    named = {each.get("name", ""): targets.get(each.get("id"), "") for each in elements(_PARTS[0], "sheet")}
    return {name: part for name, part in named.items() if part in archive.names}


def _column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _require_fit(xml: bytes, file: str, name: str) -> None:
    """calamine allocates the whole rectangle up to the farthest cell, however few cells are filled."""
    width = max(map(_column_index, set(_FAR_COLUMN.findall(xml))), default=25) + 1
    far_rows = (
        _FAR_ROW if width * 100_000 <= limits.CELLS else re.compile(rb' r="[A-Z]+([0-9]{1,12})"[^<>/]*>')
    )
    height = max((int(match[1]) for match in far_rows.finditer(xml)), default=1)
    limits.require_within(
        width * height, limits.CELLS, "cells up to the farthest one", file, f"sheet '{name}'"
    )


def _error_cells(xml: bytes) -> dict[tuple[int, int], str]:
    """calamine reads #REF! and its kin as empty cells, which would pass for values left out."""
    errors = {}
    for cell in _ERROR_CELL.finditer(xml) if b't="e"' in xml else ():
        if place := _PLACE.search(cell[1]):
            shown = re.search(rb"v>(#[^<]{1,15})<", xml[cell.end() : cell.end() + 500])
            errors[int(place[2]) - 1, _column_index(place[1])] = (
                shown[1].decode("latin-1") if shown else "#N/A"
            )
    return errors
