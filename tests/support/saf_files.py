"""A small SAF model, as sheets of `|`-separated rows that a test edits and saves."""

import csv

import xlsxwriter

import colbridge

MEMBERS, RESULTS = "StructuralCurveMember", "ResultInternalForce1D"
_HEADERS = {
    "StructuralMaterial": "Name|Type|Quality",
    "StructuralCrossSection": "Name|Material|Cross-section Type|Shape|Parameters [mm]|Profile|A [m2]",
    "CompositeShapeDef": "Name|Material name 1|Polygon contour 1|Material name 2|Polygon contour 2",
    "StructuralPointConnection": "Name|Coordinate X [m]|Coordinate Y [m]|Coordinate Z [m]",
    MEMBERS: "Name|Type|Cross section|Nodes|LCS|LCS Rotation [deg]|Coordinate X [m]|Coordinate Y [m]|"
    "Coordinate Z [m]|System line",
    "StructuralSurfaceMember": "Name|Nodes|Edges|Thickness type",
    "StructuralSurfaceMemberOpening": "Name|2D Member|Nodes|Edges",
    "StructuralStorey": "Name|Height level [m]",
    "StructuralLoadCombination": "Name|Category|National standard|Type",
    RESULTS: "Member|Result for|Load case|Load combination|Combination key|Section at [m]|N [kN]|Vy [kN]|"
    "Vz [kN]|My [kNm]|Mz [kNm]",
}
NODES = ["A|4|6|0", "B|4|6|3", "C|4|6|6", "BX|9|6|3", "BY|4|9|3", "CX|9|6|6", "CY|4|9|6"]


def column(name="C1", nodes="A;B", lcs="Y by vector|0|1|0|0", section="R", line="Centre"):
    return f"{name}|Column|{section}|{nodes}|{lcs}|{line}"


def beams(*ends):
    return [f"To {end}|Beam|R|{end[0]};{end}|Z by vector|0|0|0|1" for end in ends]


def result(at, n, my, mz, member="C1", load="ULS1", key=""):
    return f"{member}|Load combination||{load}|{key}|{at}|{n}|0|0|{my}|{mz}"


def model(**changes):
    """A 3 m column that is 20 cm along X and 50 cm along Y. A change replaces a sheet's rows."""
    sheets = {
        "Model": [
            "Global coordinate system|Z vertical",
            "LCS of cross-section|ZYX",
            "System of units|Metric",
        ],
        "StructuralMaterial": ["C20/25|Concrete|C30/37", "Aço|Steel|S235", "Pinho|Timber|C24"],
        "StructuralCrossSection": ["R|C20/25|Parametric|Rectangle|500;200"],
        "StructuralPointConnection": NODES,
        MEMBERS: [column(), *beams("BX", "BY")],
        "StructuralStorey": ["Fundação|0", "Térreo|3", "Cobertura|6"],
        "StructuralLoadCombination": ["ULS1|ULS (Ultimate Limit State)||Linear"],
        RESULTS: [result(0, -900.5, 70, 12), result(3, -900.5, -30, 2)],
    } | changes
    return {
        name: [
            [cell.replace("¦", "|") for cell in row.split("|")]
            for row in ([_HEADERS[name]] if name in _HEADERS else []) + rows
        ]
        for name, rows in sheets.items()
        if rows is not None
    }


def save(path, sheets):
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True, "in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return path


def save_as_text(folder, sheets, delimiter=",", encoding="utf-8"):
    """One file a sheet, under names that tell nothing."""
    paths = [folder / f"{number}.csv" for number in range(len(sheets))]
    for path, rows in zip(paths, sheets.values(), strict=True):
        with path.open("w", newline="", encoding=encoding) as stream:
            csv.writer(stream, delimiter=delimiter).writerows(rows)
    return paths


def read(folder, sheets=None, **changes):
    return colbridge.read(save(folder / "model.xlsx", sheets or model(**changes)))


def lance(folder, sheets=None, **changes):
    (only,) = read(folder, sheets, **changes).lances
    return only


def ends(moments, row=0):
    return moments[row, [0, 2]].tolist()
