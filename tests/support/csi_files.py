"""Small ETABS and SAP2000 exports, written as `|`-separated text and saved in the programs' formats."""

import csv

import xlsxwriter

STOREYS = """Story Definitions
Tower|Name|Height
||m
T1|Roof|3
T1|First|3.5"""

CONCRETE = """Material Properties - Concrete Data
Material|Fc
|MPa
Mix|30"""

SECTIONS = """Frame Section Property Definitions - Concrete Rectangular
Name|Material|Depth|Width
||mm|mm
R|Mix|500|200"""

ASSIGNMENTS = """Frame Assignments - Section Properties
Story|Label|UniqueName|Shape|Section Property
||||
Roof|B1|9|Concrete Rectangular|R
Roof|C1|7|Concrete Rectangular|R
First|C1|8|Concrete Rectangular|R"""

MODEL = (STOREYS, CONCRETE, SECTIONS, ASSIGNMENTS)


def column_forces(*rows):
    """Rows of case, type, step, station, P, V2, V3, M2 and M3 for C1 in Roof."""
    head = (
        "Element Forces - Columns\n"
        "Story|Column|Unique Name|Output Case|Case Type|Step Type|Station|P|V2|V3|M2|M3\n"
        "||||||m|kN|kN|kN|kN-m|kN-m"
    )
    return "\n".join([head, *(f"Roof|C1|7|{row}" for row in rows)])


FORCES = column_forces(
    "ULS1|Combination||0|-900|40|-4|-12|70",
    "ULS1|Combination||1.25|-900|40|-4|-7|20",
    "ULS1|Combination||2.5|-900|40|-4|-2|-30",
)


def pier_forces(*rows):
    """Rows of case, step, location, P, M2 and M3 for W1 in Roof."""
    head = "Pier Forces\nStory|Pier|Case Type|Output Case|Step Type|Location|P|M2|M3\n||||||kN|kN-m|kN-m"
    return "\n".join([head, *(f"Roof|W1|Combination|{row}" for row in rows)])


def pier_size(angle, width, thickness, x, y):
    return (
        "Pier Section Properties\n"
        "Story|Pier|AxisAngle|Width Bottom|Thickness Bottom|Width Top|Thickness Top|Material|"
        "CG Bottom X|CG Bottom Y|CG Bottom Z|CG Top X|CG Top Y|CG Top Z\n"
        "||deg|m|m|m|m||m|m|m|m|m|m\n"
        f"Roof|W1|{angle}|{width}|{thickness}|{width}|{thickness}|Mix|{x}|{y}|3.5|{x}|{y}|6.5"
    )


def e2k(*lines):
    return "\n".join(
        [
            "$ PROGRAM INFORMATION",
            '  PROGRAM  "ETABS"  VERSION "21.0.0"',
            '  UNITS  "KN"  "M"  "C"',
            '  STORY "Roof"  HEIGHT 3',
            '  STORY "First"  HEIGHT 3.5',
            '  STORY "Base"  ELEV 0',
            '  MATERIAL  "Mix"  TYPE "Concrete"  GRADE "any"',
            '  MATERIAL  "Mix"  FC 30000',
            '  FRAMESECTION  "R"  MATERIAL "Mix"  SHAPE "Concrete Rectangular"  D 0.5 B 0.2',
            '  SHELLPROP  "W20"  PROPTYPE  "Wall"  MATERIAL "Mix"  WALLTHICKNESS 0.2',
            *(f"  {line}" for line in lines),
            "  END",
            "$ END OF MODEL FILE\n",
        ]
    )


def e2k_walls(*legs):
    """Panels of the pier W1 in Roof, each from one plan point to another."""
    lines = []
    for i, (start, end) in enumerate(legs):
        lines += [
            f'POINT "a{i}" {start[0]} {start[1]}',
            f'POINT "b{i}" {end[0]} {end[1]}',
            f'AREA "W{i}" PANEL 4 "a{i}" "b{i}" "b{i}" "a{i}" 1 1 0 0',
            f'AREAASSIGN "W{i}" "Roof" SECTION "W20" PIER "W1"',
        ]
    return lines


E2K_COLUMN = (
    'POINT "1" 4 6',
    'LINE "C1" COLUMN "1" "1" 1',
    'LINEASSIGN "C1" "Roof" SECTION "R" RELEASE "TI"ANG 30 MINNUMSTA 3',
    'LINEASSIGN "C1" "First" SECTION "R"',
)

S2K = """File model.$2k was saved on 1/2/25 at 10:00:00

TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   Version=22.0.0   CurrUnits="KN, m, C"

TABLE:  "MATERIAL PROPERTIES 03B - CONCRETE DATA"
   Material="Concreto padrão"   Fc=30000

TABLE:  "FRAME SECTION PROPERTIES 01 - GENERAL"
   SectionName=R   Material="Concreto padrão"   Shape=Rectangular _
        t3=0.5   t2=0.2   Notes="Added 1/2/25"

TABLE:  "JOINT COORDINATES"
   Joint=1   CoordSys=GLOBAL   CoordType=Cartesian   XorR=4   Y=6   Z=3.5
   Joint=2   CoordSys=GLOBAL   CoordType=Cartesian   XorR=4   Y=6   Z=6.5

TABLE:  "CONNECTIVITY - FRAME"
   Frame=7   JointI=1   JointJ=2   IsCurved=No

TABLE:  "FRAME SECTION ASSIGNMENTS"
   Frame=7   AnalSect=R   MatProp=Default

TABLE:  "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"
   Frame=7   Angle=30

TABLE:  "ELEMENT FORCES - FRAMES"
   Frame=7   Station=0   OutputCase=ULS1   CaseType=Combination   P=-900   V2=40   V3=-4   M2=-12   M3=70
   Frame=7   Station=3   OutputCase=ULS1   CaseType=Combination   P=-900   V2=40   V3=-4   M2=-2   M3=-30

END TABLE DATA
"""


def rows_of(table):
    title, *rows = table.split("\n")
    return [[f"TABLE:  {title}"], *(row.split("|") for row in rows)]


def save_text(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    return path


def save_csv(path, *tables, delimiter=",", encoding="utf-8"):
    with path.open("w", newline="", encoding=encoding) as stream:
        for table in tables:
            csv.writer(stream, delimiter=delimiter).writerows([*rows_of(table), []])
    return path


def save_workbook(path, *tables):
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True}) as book:
        for table in tables:
            sheet = book.add_worksheet()
            for index, row in enumerate(rows_of(table)):
                sheet.write_row(index, 0, row)
    return path


def roof(model):
    (lance,) = (lance for lance in model.lances if lance.storey == "Roof")
    return lance
