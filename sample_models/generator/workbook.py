"""Saves sheets of rows as a workbook."""

from datetime import datetime
from pathlib import Path

import xlsxwriter

Rows = list[list[object]]


def write_workbook(path: Path, sheets: dict[str, Rows]) -> None:
    with xlsxwriter.Workbook(path) as book:
        book.set_properties({"created": datetime(2026, 1, 1)})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, [round(c, 9) + 0.0 if isinstance(c, float) else c for c in row])
