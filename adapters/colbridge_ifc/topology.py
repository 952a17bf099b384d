"""The lines and faces of an analysis model, in world coordinates.

These models have tens of thousands of tiny entities, so attributes are taken by position, which is the same
in every schema and three times quicker than by name, and points are plain tuples.
"""

import numpy as np

from colbridge_ifc.curves import curve_points
from colbridge_ifc.entities import Entity, Floats, Unusable
from colbridge_ifc.placements import Placements, Vector, moved, spatial

_PLACEMENT, _SHAPE = 5, 6  # of IfcProduct
_REPRESENTATIONS = 2  # of IfcProductRepresentation
_ITEMS = 3  # of IfcRepresentation
_ELEMENT, _SENSE = 2, 3  # of IfcOrientedEdge
_CONNECTION = 5  # of IfcRelConnectsStructuralMember
_EDGES = ("IfcEdge", "IfcEdgeCurve", "IfcOrientedEdge", "IfcSubedge")
_FACES = ("IfcFaceSurface", "IfcFace", "IfcAdvancedFace")


class Topology:
    def __init__(self, placements: Placements) -> None:
        self._placements = placements
        self._vertices: dict[int, Vector] = {}
        self._nodes: dict[int, Vector | None] = {}
        self._matrices: dict[int, Floats | None] = {}

    def edge(self, member: Entity) -> tuple[Vector, Vector, bool]:
        """A curve member's start and end, and whether it bends between them."""
        edge = _item(member, _EDGES)
        start, end = self.placed(member, [self._end(edge, 0), self._end(edge, 1)])
        return start, end, edge.is_a() != "IfcEdge" and self._is_curved(edge)

    def nodes(self, member: Entity) -> list[Vector]:
        """The points that a member is connected to, which lie beyond its edge where it has end offsets."""
        nodes = (self._node(relation.get_argument(_CONNECTION)) for relation in member.ConnectedBy)
        return [node for node in nodes if node]

    def rings(self, member: Entity) -> list[list[Vector]]:
        """The boundaries of a surface member."""
        bounds = _item(member, _FACES).get_argument(0)
        return [self.placed(member, self._loop(bound.get_argument(0))) for bound in bounds]

    def placed(self, product: Entity, points: list[Vector]) -> list[Vector]:
        placement = product.get_argument(_PLACEMENT)
        if placement is None:
            return points
        number = placement.id()
        if number not in self._matrices:
            given = self._placements.of(product)
            self._matrices[number] = None if (given == np.eye(4)).all() else given
        matrix = self._matrices[number]
        return points if matrix is None else [spatial(p) for p in moved(matrix, np.array(points)).tolist()]

    def _is_curved(self, edge: Entity) -> bool:
        edge = edge.EdgeElement if edge.is_a("IfcOrientedEdge") else edge
        if not edge.is_a("IfcEdgeCurve"):
            return False
        points = curve_points(edge.EdgeGeometry, self._placements)
        return bool(np.linalg.matrix_rank(points - points[0], tol=1e-3) > 1)

    def _node(self, node: Entity) -> Vector | None:
        number = node.id()
        if number not in self._nodes:
            self._nodes[number] = None
            if node.is_a() == "IfcStructuralPointConnection" and node.get_argument(_SHAPE) is not None:
                self._nodes[number] = self.placed(node, [self._vertex(_item(node, ("IfcVertexPoint",)))])[0]
        return self._nodes[number]

    def _loop(self, loop: Entity) -> list[Vector]:
        if loop.is_a() == "IfcPolyLoop":
            return [spatial(point.get_argument(0), self._placements.scale) for point in loop.get_argument(0)]
        return [self._end(edge, 0) for edge in loop.get_argument(0)]

    def _end(self, edge: Entity, which: int) -> Vector:
        if edge.is_a() == "IfcOrientedEdge":
            return self._end(edge.get_argument(_ELEMENT), which if edge.get_argument(_SENSE) else 1 - which)
        return self._vertex(edge.get_argument(which))

    def _vertex(self, vertex: Entity) -> Vector:
        number = vertex.id()
        if number not in self._vertices:
            self._vertices[number] = spatial(vertex.get_argument(0).get_argument(0), self._placements.scale)
        return self._vertices[number]


def _item(product: Entity, kinds: tuple[str, ...]) -> Entity:
    shape = product.get_argument(_SHAPE)
    for representation in () if shape is None else shape.get_argument(_REPRESENTATIONS):
        for item in representation.get_argument(_ITEMS):
            if item.is_a() in kinds:
                return item
    raise Unusable("it has no line or face that places it", "não tem linha nem face que o posicione")
