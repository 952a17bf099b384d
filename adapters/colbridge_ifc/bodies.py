"""From an element's representation to its solid."""

from collections.abc import Iterator

import numpy as np
import shapely

from colbridge_ifc import kernel
from colbridge_ifc.curves import UnknownForm
from colbridge_ifc.entities import Entity, Figure, Floats, Unusable, optional, parts_of, words
from colbridge_ifc.facets import faceted_triangles
from colbridge_ifc.placements import Placements, moved, spatial
from colbridge_ifc.profiles import carried, profile_figure
from colbridge_ifc.solids import Mesh, Part, Prism, Solid

MOST_ITEMS = 100_000
MOST_TRIANGLES = 200_000
_DEEPEST_CUT = 1000
_FARTHEST = 1e8  # m
_PLUMB = 1e-5
_BODIES = ("body", "body-fallback", "facetation", "reference", "")
_NOT_SOLID = ("boundingbox", "curve", "curve2d", "curve3d", "geometriccurveset", "annotation2d", "point")


class Bodies:
    """Reads solids, working out once each item and profile that elements share."""

    def __init__(self, placements: Placements) -> None:
        self.placements = placements
        self._figures: dict[int, Figure] = {}
        self._triangles: dict[int, Floats] = {}

    def solid(self, element: Entity) -> Solid:
        parts = self._parts(element) or [part for each in parts_of(element) for part in self._parts(each)]
        if not parts:
            raise Unusable("it has no solid", "não tem sólido")
        voids = (relation.RelatedOpeningElement for relation in element.HasOpenings)
        solid = Solid(parts, [part for void in voids for part in self._parts(void)])
        if not abs(solid.bounds).max() < _FARTHEST:
            raise ValueError("a coordinate is out of range")
        return solid

    def box(self, element: Entity) -> Floats:
        """The least and greatest corner of a box that holds the element, found without making its cuts."""
        if element.Representation is None:
            return self.solid(element).bounds
        clouds = []
        for whole, matrix in self.items(element):
            item = _uncut(whole)
            if item.is_a() == "IfcExtrudedAreaSolid":
                left, front, right, back = self.figure(item.SweptArea).bounds
                plane, run = self.sweep(item, matrix)
                cap = moved(plane, np.array([(x, y, 0.0) for x in (left, right) for y in (front, back)]))
                clouds += [cap, cap + run]
            elif part := self._part(item, matrix):
                clouds.append(part.bounds)
        points = np.concatenate(clouds)
        return np.array([points.min(axis=0), points.max(axis=0)])

    def items(self, element: Entity) -> Iterator[tuple[Entity, Floats]]:
        """Each item of the element's body with its matrix to the world; mapped items are opened."""
        shape = element.Representation
        offered = {}
        for each in () if shape is None else reversed(shape.Representations):
            identifier, form, items = map(each.get_argument, (1, 2, 3))
            if words(form).lower() not in _NOT_SOLID:
                offered[words(identifier).lower()] = items
        body = next((offered[name] for name in _BODIES if name in offered), ())
        waiting = [(item, self.placements.of(element)) for item in body]
        for _ in range(MOST_ITEMS):
            if not waiting:
                return
            item, matrix = waiting.pop()
            if item.is_a() == "IfcMappedItem":
                matrix = matrix @ self.placements.mapping(item)
                waiting += [(each, matrix) for each in item.MappingSource.MappedRepresentation.Items]
            else:
                yield item, matrix
        raise Unusable(
            f"its body has more than {MOST_ITEMS:,} items, which is the limit",
            f"seu corpo tem mais de {MOST_ITEMS} itens, que é o limite",
        )

    def figure(self, profile: Entity) -> Figure:
        if profile.id() not in self._figures:
            self._figures[profile.id()] = profile_figure(profile, self.placements)
        return self._figures[profile.id()]

    def sweep(self, item: Entity, matrix: Floats) -> tuple[Floats, Floats]:
        """An extrusion's profile plane and its run, in the world."""
        plane = matrix @ self.placements.axes(item.Position)
        along = np.array(spatial(item.ExtrudedDirection[0]))
        return plane, plane[:3, :3] @ along * (item.Depth * self.placements.scale / np.linalg.norm(along))

    def _parts(self, element: Entity) -> list[Part]:
        if optional(element, "Representation") is None:
            return []
        return [part for item, matrix in self.items(element) if (part := self._part(item, matrix))]

    def _part(self, item: Entity, matrix: Floats) -> Part | None:
        if item.is_a() == "IfcExtrudedAreaSolid":
            return _extruded(self.figure(item.SweptArea), *self.sweep(item, matrix))
        if item.is_a() == "IfcCsgSolid":
            return self._part(item.TreeRootExpression, matrix)
        if item.is_a() == "IfcRightCircularCylinder":  # the kernel gives nothing for it
            plane, scale = matrix @ self.placements.axes(item.Position), self.placements.scale
            figure = shapely.Point(0, 0).buffer(item.Radius * scale, quad_segs=18)
            return _extruded(figure, plane, plane[:3, 2] * item.Height * scale)
        if item.is_a("IfcCurve") or item.is_a("IfcPoint"):
            return None
        if item.id() not in self._triangles:
            try:
                self._triangles[item.id()] = faceted_triangles(item, self.placements.scale)
            except UnknownForm:
                self._triangles[item.id()] = kernel.triangles(item)
            if len(self._triangles[item.id()]) > MOST_TRIANGLES:
                raise Unusable(
                    f"its solid has more than {MOST_TRIANGLES:,} triangles, which is the limit",
                    f"seu sólido tem mais de {MOST_TRIANGLES} triângulos, que é o limite",
                )
        triangles = self._triangles[item.id()]
        return Mesh(moved(matrix, triangles)) if len(triangles) else None


def _uncut(item: Entity) -> Entity:
    for _ in range(_DEEPEST_CUT):
        if not item.is_a("IfcBooleanResult") or item.Operator != "DIFFERENCE":
            return item
        item = item.FirstOperand
    raise ValueError("a solid is defined by itself")


def _extruded(figure: Figure, plane: Floats, run: Floats) -> Part:
    if abs(plane[2, :2]).max() < _PLUMB and abs(run[:2]).max() <= _PLUMB * abs(run[2]):
        low, high = sorted((float(plane[2, 3]), float(plane[2, 3] + run[2])))
        return Prism(carried(plane, figure), low, high)

    def placed(flat: Floats) -> Floats:
        return flat @ plane[:3, :2].T + plane[:3, 3]

    cap = placed(
        shapely.get_coordinates(shapely.constrained_delaunay_triangles(figure)).reshape(-1, 4, 2)[:, :3]
    )
    faces = [cap, cap + run]
    for ring in shapely.get_rings(shapely.get_parts(figure)):
        points = placed(shapely.get_coordinates(ring))
        start, end = points[:-1], points[1:]
        faces += [
            np.stack([start, end, end + run], axis=1),
            np.stack([start, end + run, start + run], axis=1),
        ]
    return Mesh(np.concatenate(faces))
