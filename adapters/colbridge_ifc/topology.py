"""The lines and faces of an analysis model, in world coordinates."""

import numpy as np

from colbridge_ifc.context import Context
from colbridge_ifc.curves import curve_points
from colbridge_ifc.entities import Entity, Floats, Unusable
from colbridge_ifc.placements import Vector, moved, spatial


class Topology:
    def __init__(self, context: Context) -> None:
        self._placements = context.placements
        self._vertices: dict[int, Vector] = {}
        self._nodes: dict[int, Floats] = {}

    def edge(self, member: Entity) -> Floats:
        """A curve member's start and end."""
        edge = _item(member, "IfcEdge")
        return moved(self._placements.of(member), np.array(self._ends(edge)))

    def is_curved(self, member: Entity) -> bool:
        edge = _item(member, "IfcEdge")
        edge = edge.EdgeElement if edge.is_a("IfcOrientedEdge") else edge
        if not edge.is_a("IfcEdgeCurve"):
            return False
        points = curve_points(edge.EdgeGeometry, self._placements)
        return bool(np.linalg.matrix_rank(points - points[0], tol=1e-3) > 1)

    def nodes(self, member: Entity) -> list[Floats]:
        """The points that a member is connected to, which lie beyond its edge where it has end offsets."""
        found = []
        for relation in member.ConnectedBy:
            node = relation.RelatedStructuralConnection
            if (
                node.id() not in self._nodes
                and node.is_a("IfcStructuralPointConnection")
                and node.Representation
            ):
                point = np.array(self._vertex(_item(node, "IfcVertexPoint")))
                self._nodes[node.id()] = moved(self._placements.of(node), point)
            if node.id() in self._nodes:
                found.append(self._nodes[node.id()])
        return found

    def rings(self, member: Entity) -> list[Floats]:
        """The boundaries of a surface member."""
        matrix = self._placements.of(member)
        loops = [bound.Bound for bound in _item(member, "IfcFace").Bounds]
        return [moved(matrix, np.array(self._loop(loop))) for loop in loops]

    def _loop(self, loop: Entity) -> list[Vector]:
        if loop.is_a("IfcPolyLoop"):
            return [spatial(point[0], self._placements.scale) for point in loop.Polygon]
        return [self._ends(edge)[0] for edge in loop.EdgeList]

    def _ends(self, edge: Entity) -> tuple[Vector, Vector]:
        if edge.is_a() == "IfcOrientedEdge":
            start, end = self._ends(edge[2])
            return (start, end) if edge[3] else (end, start)
        return self._vertex(edge[0]), self._vertex(edge[1])

    def _vertex(self, vertex: Entity) -> Vector:
        number = vertex.id()
        if number not in self._vertices:
            self._vertices[number] = spatial(vertex[0][0], self._placements.scale)
        return self._vertices[number]


def _item(product: Entity, kind: str) -> Entity:
    shape = product.Representation
    for representation in shape.Representations if shape else ():
        for item in representation.Items:
            if item.is_a(kind):
                return item
    raise Unusable("it has no line or face that places it", "não tem linha nem face que o posicione")
