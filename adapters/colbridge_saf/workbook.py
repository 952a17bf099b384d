"""The tables of one SAF model, with the units and axes that its `Model` sheet declares."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from colbridge.plugin import InputError, Quantity, Sheet, Table, Text, fold, header_key

Floats = NDArray[np.float64]
_Value = TypeVar("_Value")

MEMBERS, RESULTS = "StructuralCurveMember", "ResultInternalForce1D"
# The headers that tell a table apart when it was saved as text, or on a renamed sheet.
_SIGNATURES = {
    MEMBERS: {"name", "crosssection", "nodes", "lcs"},
    RESULTS: {"member", "resultfor", "sectionat", "vz"},
    "StructuralMaterial": {"name", "type", "quality"},
    "StructuralCrossSection": {"name", "material", "crosssectiontype"},
    "CompositeShapeDef": {"name", "polygoncontour1"},
    "StructuralPointConnection": {"name", "coordinatex", "coordinatey", "coordinatez"},
    "StructuralSurfaceMember": {"name", "nodes", "edges", "thicknesstype"},
    "StructuralSurfaceMemberOpening": {"name", "2dmember", "nodes", "edges"},
    "StructuralStorey": {"name", "heightlevel"},
    "StructuralPointSupport": {"name", "node", "ux", "uy", "uz"},
    "StructuralLoadCombination": {"name", "category", "nationalstandard"},
}
_NAMES = {header_key(name): name for name in _SIGNATURES}
_DECLARATIONS = {"globalcoordinatesystem", "lcsofcrosssection", "systemofunits"}
_IMPERIAL = {"m": "ft", "mm": "in", "kN": "kip", "kNm": "kipft", "m2": "ft2", "deg": "deg"}
# Rotations of the file's coordinates that bring its vertical axis to Z.
_UPRIGHT = {
    "zvertical": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "minuszvertical": ((1, 0, 0), (0, -1, 0), (0, 0, -1)),
    "yvertical": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "minusyvertical": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "xvertical": ((0, 1, 0), (0, 0, 1), (1, 0, 0)),
    "minusxvertical": ((0, 1, 0), (0, 0, -1), (-1, 0, 0)),
}
# The directions of a section's width and of its height, in the member's y and z.
_SECTION_AXES = {
    "zyx": ((1, 0), (0, 1)),
    "minusyzx": ((0, 1), (-1, 0)),
    "minuszminusyx": ((-1, 0), (0, -1)),
    "yminuszx": ((0, -1), (1, 0)),
    "yzminusx": ((0, 1), (1, 0)),
    "minuszyminusx": ((1, 0), (0, -1)),
    "minusyminuszminusx": ((0, -1), (-1, 0)),
    "zminusyminusx": ((-1, 0), (0, 1)),
}


def role(sheet: Sheet) -> str | None:
    """Which of the tables that we read a sheet holds, or `Model`."""
    key = header_key(sheet.name)
    if name := _NAMES.get(key.rstrip("0123456789")):
        return name
    if key.startswith(("structural", "relconnects", "resultinternalforce2")):
        return None
    if any(row and header_key(row[0]) in _DECLARATIONS for row in sheet.first_rows):
        return "Model"
    for row in sheet.first_rows[:10]:
        keys = set(map(_key, row))
        for name, signature in _SIGNATURES.items():
            # Many tables have a name and three coordinates; that of the nodes has little else.
            if signature <= keys and (name != "StructuralPointConnection" or len(keys - {""}) <= 6):
                return name
    return None


def _key(header: str) -> str:
    return header_key(header.partition("[")[0].partition("(")[0])


class Workbook:
    def __init__(self, name: str, sheets: Sequence[Sheet]) -> None:
        self.name = name
        self.warnings: list[str] = []
        self._sheets = [(role(sheet), sheet) for sheet in sheets]
        self.imperial = self._declared("System of units", {"metric": False, "imperial": True}, "Metric")
        self.upright = np.array(self._declared("Global coordinate system", _UPRIGHT, "Z vertical"), float)
        self.section_axes = np.array(self._declared("LCS of cross-section", _SECTION_AXES, "ZYX"), float)

    def tables(self, name: str) -> list[Table]:
        """Every table of one kind: long ones continue on further sheets, or side by side."""
        sheets = [sheet for kind, sheet in self._sheets if kind == name]
        return [table for sheet in sheets for table in _side_by_side(sheet, _SIGNATURES[name])]

    def required(self, name: str) -> list[Table]:
        tables = self.tables(name)
        if not tables:
            raise InputError(
                f"the SAF table {name} is missing or empty",
                "Export the whole model, or give the workbook that holds it as well",
                file=self.name,
            )
        return tables

    def unit(self, metric: str) -> str:
        """The unit that SAF prescribes where a header states none."""
        return _IMPERIAL[metric] if self.imperial else metric

    def numbers(self, table: Table, name: str, quantity: Quantity, metric: str) -> Floats:
        column = table.require(name)
        if self.imperial and metric != "deg" and fold(table.headers[column].unit) == fold(metric):
            raise table.error(
                "the header is metric, but the Model sheet says Imperial", "Correct one", column=column
            )
        return table.numbers(column, quantity, self.unit(metric))

    def optional(self, table: Table, name: str, quantity: Quantity, metric: str) -> Floats:
        """A column that may be absent or have blanks, which count as zero."""
        column = table.find(name)
        if column is None:
            return np.zeros(len(table))
        return np.nan_to_num(table.numbers(column, quantity, self.unit(metric), required=False))

    def _declared(self, name: str, choices: dict[str, _Value], default: str) -> _Value:
        for sheet in (sheet for kind, sheet in self._sheets if kind == "Model"):
            for number, row in enumerate(sheet.first_rows, 1):
                if len(row) > 1 and row[1] and header_key(row[0]) == header_key(name):
                    key = header_key(row[1].replace("-", "minus"))
                    if key not in choices:
                        raise sheet.error(
                            f"'{row[1]}' is not a known value of {name}",
                            f"Use one of SAF's, such as {default}",
                            f"row {number}",
                        )
                    return choices[key]
        self.warnings.append(
            Text(
                f"{self.name}: the Model sheet gives no {name}; {default} is assumed",
                f"{self.name}: a planilha Model não informa {name}; adotado {default}",
            )
        )
        return choices[header_key(default)]


def _side_by_side(sheet: Sheet, signature: set[str]) -> Iterator[Table]:
    if not any(map(any, sheet.first_rows)):
        return
    matches = [len(signature & set(map(_key, row))) for row in sheet.first_rows]
    if not max(matches):
        raise sheet.error("there is no row of SAF headers", "Export the model again, with its headers")
    top = matches.index(max(matches))
    keys = list(map(_key, sheet.first_rows[top]))
    first = next(filter(None, keys))
    starts = [index for index, key in enumerate(keys) if key == first]
    if len(starts) == 1:
        yield Table(sheet, top)
        return
    for start, stop in pairwise([*starts, len(keys)]):

        def load(count: int | None, start: int = start, stop: int = stop) -> list[Sequence[Any]]:
            return [row[start:stop] for row in sheet.rows[:count]]

        yield Table(Sheet(sheet.file, sheet.name, load, sheet.delimiter), top)


def texts(table: Table, *names: str) -> list[str]:
    """A column of text that may be absent."""
    column = table.find(*names)
    return [""] * len(table) if column is None else table.texts(column)


def listed(cell: str) -> list[str]:
    return [part.strip() for part in cell.split(";") if part.strip()]


class Index:
    """The rows of one kind of table by their `Name`, for following references."""

    def __init__(self, kind: str, tables: Sequence[Table]) -> None:
        self.kind = kind
        self.rows: dict[str, tuple[Table, int]] = {}
        self._columns: dict[tuple[Table, str], list[str]] = {}
        for table in tables:
            column = table.require("Name")
            for row, name in enumerate(table.texts(column, required=True)):
                if fold(name) in self.rows:
                    raise table.error(f"'{name}' is defined twice", "Rename or remove one", row, column)
                self.rows[fold(name)] = table, row

    def follow(self, name: str, table: Table, row: int, header: str) -> tuple[Table, int]:
        """The row that a cell of another table refers to."""
        if fold(name) not in self.rows:
            raise table.error(
                f"'{name}' is not in {self.kind}",
                "Correct the name, or export the whole model again",
                row,
                table.require(header),
            )
        return self.rows[fold(name)]

    def text(self, table: Table, row: int, header: str) -> str:
        if (table, header) not in self._columns:
            self._columns[table, header] = texts(table, header)
        return self._columns[table, header][row]
