"""analysis.ifc: the frame as curve members, with the end forces of each lance under each combination."""

from collections import defaultdict
from pathlib import Path
from typing import Any

from colbridge.plugin import Shape
from generator.building import BEAMS, LANCES, LEVELS, NODES, Member, Point
from generator.document import Document
from generator.frame import COMBINATIONS, QUASI_PERMANENT, EndForces

_UNSPECIFIED = {"ActionType": "NOTDEFINED", "ActionSource": "NOTDEFINED"}


def write_analytical(folder: Path, forces: dict[Member, list[EndForces]]) -> None:
    ifc = Document("analysis.ifc", "StructuralAnalysisView")
    nodes = {point: _node(ifc, f"N{number}", point) for point, number in NODES.items()}
    members = {member: _member(ifc, member, nodes) for member in LANCES + BEAMS}
    _assign_profiles(ifc, members)
    ifc.describe_concrete([members[lance] for lance in LANCES])

    reactions = defaultdict(list)
    for lance, rows in forces.items():
        for row in rows:
            reactions[row.combination].append(_reaction(ifc, members[lance], lance.length, row))
    groups = [_result_group(ifc, name, reactions[name]) for name in COMBINATIONS]
    model = ifc.rooted(
        "IfcStructuralAnalysisModel",
        "Pórtico espacial",
        PredefinedType="LOADING_3D",
        LoadedBy=[group.ResultForLoadGroup for group in groups],
        HasResults=groups,
        SharedPlacement=ifc.origin,
    )
    ifc.rooted(
        "IfcRelAssignsToGroup", RelatedObjects=[*nodes.values(), *members.values()], RelatingGroup=model
    )
    ifc.rooted("IfcRelServicesBuildings", RelatingSystem=model, RelatedBuildings=[ifc.building])
    ifc.save(folder)


def _topology(ifc: Document, form: str, item: Any) -> dict[str, Any]:
    shape = ifc.product_shape(ifc.context, "IfcTopologyRepresentation", "Reference", form, item)
    return {"ObjectPlacement": ifc.origin, "Representation": shape}


def _vertex(ifc: Document, point: Point) -> Any:
    return ifc.shared("IfcVertexPoint", ifc.point(point))


def _node(ifc: Document, name: str, point: Point) -> Any:
    node = ifc.rooted("IfcStructuralPointConnection", name, **_topology(ifc, "Vertex", _vertex(ifc, point)))
    if point[2] == min(LEVELS.values()):
        held = [ifc.add("IfcBoolean", True) for _ in range(6)]
        node.AppliedCondition = ifc.add("IfcBoundaryNodeCondition", "Engaste", *held)
    return node


def _member(ifc: Document, member: Member, nodes: dict[Point, Any]) -> Any:
    edge = ifc.add("IfcEdge", _vertex(ifc, member.start), _vertex(ifc, member.end))
    entity = ifc.rooted(
        "IfcStructuralCurveMember",
        member.name,
        PredefinedType="RIGID_JOINED_MEMBER",
        Axis=ifc.direction(member.upright),
        **_topology(ifc, "Edge", edge),
    )
    for point in (member.start, member.end):
        ifc.rooted(
            "IfcRelConnectsStructuralMember",
            RelatingStructuralMember=entity,
            RelatedStructuralConnection=nodes[point],
        )
    return entity


def _assign_profiles(ifc: Document, members: dict[Member, Any]) -> None:
    users: dict[Shape, list[Any]] = defaultdict(list)
    for member, entity in members.items():
        users[member.shape].append(entity)
    for shape, entities in users.items():
        profile = ifc.add("IfcMaterialProfile", None, None, ifc.concrete, ifc.profile(shape))
        profiles = ifc.add("IfcMaterialProfileSet", None, None, [profile])
        usage = ifc.add("IfcMaterialProfileSetUsage", profiles, CardinalPoint=10)  # the centroid
        ifc.rooted("IfcRelAssociatesMaterial", RelatedObjects=entities, RelatingMaterial=usage)


def _reaction(ifc: Document, member: Any, length: float, row: EndForces) -> Any:
    """What the nodes do to the member, as in the specification's example. Local y is along b, z along h."""
    shear_y, shear_z = ((base - top) / length for base, top in (row.mb, row.mh))
    ends = []
    for name, sign, mb, mh in zip(("Head", "Tail"), (-1, 1), row.mb, row.mh, strict=True):
        values = [round(sign * value, 3) + 0.0 for value in (-row.n, shear_y, shear_z, 0, -mh, mb)]
        ends.append(ifc.add("IfcStructuralLoadSingleForce", name, *map(float, values)))
    reaction = ifc.rooted(
        "IfcStructuralCurveReaction",
        AppliedLoad=ifc.add("IfcStructuralLoadConfiguration", None, ends, [[0.0], [round(length, 9)]]),
        GlobalOrLocal="LOCAL_COORDS",
        PredefinedType="DISCRETE",
    )
    ifc.rooted("IfcRelConnectsStructuralActivity", RelatingElement=member, RelatedStructuralActivity=reaction)
    return reaction


def _result_group(ifc: Document, name: str, reactions: list[Any]) -> Any:
    purpose = "SLS quasi-permanent" if name == QUASI_PERMANENT else "ULS"
    loads = ifc.rooted(
        "IfcStructuralLoadGroup", name, PredefinedType="LOAD_COMBINATION", Purpose=purpose, **_UNSPECIFIED
    )
    group = ifc.rooted(
        "IfcStructuralResultGroup",
        name,
        TheoryType="FIRST_ORDER_THEORY",
        ResultForLoadGroup=loads,
        IsLinear=True,
    )
    ifc.rooted("IfcRelAssignsToGroup", RelatedObjects=reactions, RelatingGroup=group)
    return group
