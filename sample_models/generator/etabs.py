"""etabs.xlsx: the building in the layout of ETABS's tables, with the L-shaped column as a pier of two panels.

As usual in ETABS, a rectangle's Depth, along local axis 2, is its longer side. So 2 lies along our h, and 3
against our b.
"""

from collections.abc import Iterable
from dataclasses import replace

import shapely

from generator.building import BEAMS, FCK, LANCES, LEVELS, NODES, STOREYS, Member, Point
from generator.frame import EndForces
from generator.workbook import Rows

_PIERS = [lance for lance in LANCES if lance.shape.kind == "L"]
_COLUMNS = [lance for lance in LANCES if lance not in _PIERS]
_FORCES, _FORCE_UNITS = "P|V2|V3|T|M2|M3", "kN|kN|kN|kN-m|kN-m|kN-m"
_SECTIONS = "Frame Section Property Definitions - Concrete"


def etabs_sheets(forces: dict[Member, list[EndForces]]) -> dict[str, Rows]:
    panels = [(pier, f"W{n}", corners) for pier in _PIERS for n, corners in enumerate(_panels(pier), 1)]
    points = dict(NODES)
    for point in (point for _, _, corners in panels for point in corners):
        points.setdefault(point, len(points) + 1)
    heights = {lance.storey: lance.length for lance in LANCES}
    shapes = {_section(lance): lance.shape for lance in _COLUMNS}
    tables = [
        _table("Story Definitions", "Name|Height", "|m", ([name, heights[name]] for name in STOREYS[::-1])),
        _table("Tower and Base Story Definitions", "BSName|BSElev", "|m", [list(next(iter(LEVELS.items())))]),
        _table("Material Properties - Concrete Data", "Material|Fc", "|MPa", [["Concreto", FCK]]),
        _table(
            f"{_SECTIONS} Rectangular",
            "Name|Material|Depth|Width",
            "||mm|mm",
            ([n, "Concreto", s.h * 1000, s.b * 1000] for n, s in shapes.items() if s.kind == "rectangle"),
        ),
        _table(
            f"{_SECTIONS} Circle",
            "Name|Material|Diameter",
            "||mm",
            ([n, "Concreto", s.b * 1000] for n, s in shapes.items() if s.kind == "circle"),
        ),
        _table(
            "Point Object Connectivity", "UniqueName|X|Y|Z", "|m|m|m", ([n, *p] for p, n in points.items())
        ),
        *(
            _table(
                f"{kind} Object Connectivity",
                f"Story|{kind}Bay|UniquePtI|UniquePtJ",
                "",
                ([m.storey, m.name, points[m.start], points[m.end]] for m in members),
            )
            for kind, members in (("Column", _COLUMNS), ("Beam", BEAMS))
        ),
        _table(
            "Frame Assignments - Summary",
            "Story|Label|Design Type|Analysis Section|Axis Angle",
            "||||deg",
            ([m.storey, m.name, "Column", _section(m), m.rotation + 90 * _is_turned(m)] for m in _COLUMNS),
        ),
        _table(
            "Wall Property Definitions - Specified",
            "Name|Material|Wall Thickness",
            "||m",
            [["Parede", "Concreto", _PIERS[0].shape.thickness]],
        ),
        _table(
            "Wall Object Connectivity",
            "UniqueName|Story|WallBay|UniquePt1|UniquePt2|UniquePt3|UniquePt4",
            "",
            (
                [n, m.storey, label, *map(points.get, corners)]
                for n, (m, label, corners) in enumerate(panels, 1)
            ),
        ),
        *(
            _table(title, f"Story|Label|{header}", "", ([m.storey, w, value or m.name] for m, w, _ in panels))
            for title, header, value in (
                ("Area Assignments - Section Properties", "Section Property", "Parede"),
                ("Area Assignments - Pier Labels", "Pier Name", ""),
            )
        ),
        _table(
            "Pier Section Properties",
            "Story|Pier|AxisAngle|Width Bottom|Thickness Bottom|Material",
            "||deg|m|m|",
            ([m.storey, m.name, 0, m.shape.b, m.shape.area / m.shape.b, "Concreto"] for m in _PIERS),
        ),
        _table(
            "Element Forces - Columns",
            f"Story|Column|Output Case|Case Type|Station|{_FORCES}",
            f"||||m|{_FORCE_UNITS}",
            (line for m in _COLUMNS for row in forces[m] for line in _results(m, row, (0, m.length))),
        ),
        _table(
            "Pier Forces",
            f"Story|Pier|Output Case|Case Type|Location|{_FORCES}",
            f"|||||{_FORCE_UNITS}",
            (line for m in _PIERS for row in forces[m] for line in _pier_results(m, row)),
        ),
    ]
    return {f"Table {number}": rows for number, rows in enumerate(tables, 1)}


def _table(title: str, headers: str, units: str, rows: Iterable[list[object]]) -> Rows:
    return [[f"TABLE:  {title}"], [*headers.split("|")], [*units.split("|")], *rows]


def _section(lance: Member) -> str:
    return f"{lance.shape.kind} {lance.shape.b * 100:g}x{lance.shape.h * 100:g}"


def _is_turned(lance: Member) -> bool:
    return lance.shape.kind == "rectangle"


def _panels(pier: Member) -> list[list[Point]]:
    """The centre planes of the two legs."""
    (x, y, base), half = pier.start, (pier.shape.thickness or 0) / 2
    left, low, right, high = pier.shape.geometry.bounds
    corner = (x + left + half, y + low + half)
    tips = (x + right, corner[1]), (corner[0], y + high)
    return [[(*corner, base), (*tip, base), (*tip, pier.end[2]), (*corner, pier.end[2])] for tip in tips]


def _pier_results(pier: Member, row: EndForces) -> Rows:
    """A pier's moments are about the centroid of its panels, which overlap at the corner."""
    centre = shapely.MultiLineString([corners[:2] for corners in _panels(pier)]).centroid
    mb, mh = (
        tuple(round(moment - row.n * arm, 3) for moment in ends)
        for ends, arm in ((row.mb, centre.x - pier.start[0]), (row.mh, centre.y - pier.start[1]))
    )
    return _results(pier, replace(row, mb=mb, mh=mh), ("Bottom", "Top"))


def _results(lance: Member, row: EndForces, places: tuple[object, object]) -> Rows:
    """P is positive in tension; M3 compresses the +2 face, and M2 the +3 face."""
    m3, m2 = (row.mh, (-row.mb[0], -row.mb[1])) if _is_turned(lance) else (row.mb, row.mh)
    shears = [round((base - top) / lance.length, 3) for base, top in (m3, m2)]
    start = [lance.storey, lance.name, row.combination, "Combination"]
    return [[*start, at, -row.n, *shears, 0, *pair] for at, *pair in zip(places, m2, m3, strict=True)]
