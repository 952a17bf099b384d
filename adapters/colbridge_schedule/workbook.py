"""Tables as worksheets, with every cell's type stated so that no name is taken for a formula."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter

from colbridge.plugin import Text, localised

Row = Sequence[str | float | None]

_CREATED = datetime(2000, 1, 1)  # fixed, so that the same results give the same file


class Heading(NamedTuple):
    name: Text
    width: int = 12
    number_format: str = "General"


@dataclass
class Table:
    """`flagged` holds the indices of the rows to show in red; `footer` goes under the filtered range."""

    name: Text
    headings: Sequence[Heading]
    rows: Sequence[Row]
    footer: Sequence[Row] = ()
    flagged: set[int] = field(default_factory=set)


def save_workbook(tables: Iterable[Table], path: Path, lang: str) -> None:
    with path.open("wb") as stream, xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        for table in tables:
            _add_sheet(book, table, lang)


def _add_sheet(book: Any, table: Table, lang: str) -> None:
    sheet = book.add_worksheet(localised(table.name, lang))

    def styles(**looks: object) -> list[Any]:
        return [book.add_format({"num_format": h.number_format, **looks}) for h in table.headings]

    def write(line: int, row: Row, formats: Sequence[Any]) -> None:
        for column, (value, style) in enumerate(zip(row, formats, strict=False)):
            if isinstance(value, str):
                _write_text(sheet, line, column, localised(value, lang), style)
            elif value is not None and math.isfinite(value):
                sheet.write_number(line, column, value, style)

    for column, heading in enumerate(table.headings):
        sheet.set_column(column, column, heading.width)
    write(0, [h.name for h in table.headings], styles(bold=True, text_wrap=True, bottom=1, valign="top"))
    plain, red, bold = styles(), styles(font_color="#9C0006", bg_color="#FFC7CE"), styles(bold=True)
    for index, row in enumerate(table.rows):
        write(1 + index, row, red if index in table.flagged else plain)
    for line, row in enumerate(table.footer, len(table.rows) + 2):
        write(line, row, bold)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.headings) - 1)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _write_text(sheet: Any, line: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter copies such a string into the file as markup; in pieces it is escaped.
        sheet.write_rich_string(line, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(line, column, text, style)
