"""saf.xlsx: the frame and its column forces in the Structural Analysis Format. Local y is along b."""

from colbridge.plugin import Shape
from generator.building import BEAMS, FCK, LANCES, LEVELS, NODES, Member
from generator.frame import COMBINATIONS, QUASI_PERMANENT, EndForces
from generator.workbook import Rows

_ULS, _SLS = "ULS (Ultimate Limit State)", "SLS (Serviceability Limit State)"


def saf_sheets(forces: dict[Member, list[EndForces]]) -> dict[str, Rows]:
    shapes = {shape: f"CS{n}" for n, shape in enumerate(dict.fromkeys(m.shape for m in LANCES + BEAMS), 1)}
    return {
        "Model": [
            ["SAF Version", "2.2.0"],
            ["Global coordinate system", "Z vertical"],
            ["LCS of cross-section", "ZYX"],
            ["System of units", "Metric"],
        ],
        "StructuralMaterial": [["Name", "Type", "Quality"], ["Concreto", "Concrete", f"C{FCK}"]],
        "StructuralCrossSection": [
            ["Name", "Material", "Cross-section Type", "Shape", "Parameters [mm]", "Profile"],
            *([name, "Concreto", *_form(shape, name)] for shape, name in shapes.items()),
        ],
        "CompositeShapeDef": [
            ["Name", "Material name 1", "Polygon contour 1"],
            *([name, "Concreto", _contour(shape)] for shape, name in shapes.items() if shape.thickness),
        ],
        "StructuralPointConnection": [
            ["Name", *(f"Coordinate {axis} [m]" for axis in "XYZ")],
            *([f"N{number}", *point] for point, number in NODES.items()),
        ],
        "StructuralCurveMember": [
            ["Name", "Type", "Cross section", "Nodes", "LCS", *(f"Coordinate {axis} [m]" for axis in "XYZ")],
            *(_member(member, shapes[member.shape]) for member in LANCES + BEAMS),
        ],
        "StructuralStorey": [["Name", "Height level [m]"], *map(list, LEVELS.items())],
        "StructuralLoadCombination": [
            ["Name", "Category", "Type"],
            *([name, _SLS if name == QUASI_PERMANENT else _ULS, "Linear"] for name in COMBINATIONS),
        ],
        "ResultInternalForce1D": [
            [
                *("Result on", "Member", "Result for", "Load combination", "Section at [m]"),
                *("N [kN]", "Vy [kN]", "Vz [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"),
            ],
            *(line for lance, rows in forces.items() for row in rows for line in _results(lance, row)),
        ],
    }


def _name(member: Member) -> str:
    return f"{member.name} {member.storey}"


def _form(shape: Shape, name: str) -> list[str]:
    if shape.kind == "rectangle":
        return ["Parametric", "Rectangle", f"{shape.h * 1000:g};{shape.b * 1000:g}", ""]
    if shape.kind == "circle":
        return ["Parametric", "Circle", f"{shape.b * 1000:g}", ""]
    return ["General", "", "", name]


def _contour(shape: Shape) -> str:
    left, low = shape.geometry.bounds[:2]
    return "| ".join(f"{(x - left) * 1000:g};{(y - low) * 1000:g}" for x, y in shape.outline)


def _member(member: Member, section: str) -> list[object]:
    kind, nodes = "Column" if member in LANCES else "Beam", f"N{NODES[member.start]};N{NODES[member.end]}"
    return [_name(member), kind, section, nodes, "Y by vector", *member.across]


def _results(lance: Member, row: EndForces) -> Rows:
    """N is positive in tension; My stretches -z, and Mz stretches -y."""
    shears = [round((top - base) / lance.length, 3) for base, top in (row.mb, row.mh)]
    start = ["On beam", _name(lance), "Load combination", row.combination]
    return [
        [*start, f"{at:.3f}", -row.n, *shears, 0, mh, mb]
        for at, mb, mh in zip((0, lance.length), row.mb, row.mh, strict=True)
    ]
