"""Faceted solids and face sets as triangles. The kernel would sew them first, which is slow."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from colbridge_ifc.curves import UnknownForm
from colbridge_ifc.entities import Entity, Floats, optional

Ring = Sequence[Sequence[float]]


def faceted_triangles(item: Entity, scale: float) -> Floats:
    """The surface in m, indexed by triangle, corner and axis."""
    corners: list[Sequence[float]] = []
    for rings in _faces(item):
        corners += _triangulated(rings)
    triangles: Floats = np.array(corners, dtype=float).reshape(-1, 3, 3)
    return triangles * scale


def _faces(item: Entity) -> Iterator[list[Ring]]:
    kind = item.is_a()
    if kind in ("IfcTriangulatedFaceSet", "IfcPolygonalFaceSet"):
        yield from _indexed(item)
        return
    if kind in ("IfcFacetedBrep", "IfcFacetedBrepWithVoids"):
        shells = (item.Outer, *(optional(item, "Voids") or ()))
    elif kind in ("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel"):
        shells = item[0]
    else:
        raise UnknownForm(kind)
    for face in (face for shell in shells for face in shell.CfsFaces):
        loops = [bound[0] for bound in face[0]]
        if any(loop.is_a() != "IfcPolyLoop" for loop in loops):
            raise UnknownForm(kind)
        yield [[point[0] for point in loop[0]] for loop in loops]


def _indexed(item: Entity) -> Iterator[list[Ring]]:
    points = dict(enumerate(item.Coordinates.CoordList, 1))
    if item.PnIndex:
        points = {number: points[index] for number, index in enumerate(item.PnIndex, 1)}
    if item.is_a() == "IfcTriangulatedFaceSet":
        faces = [[corners] for corners in item.CoordIndex]
    else:
        faces = [[face.CoordIndex, *(optional(face, "InnerCoordIndices") or ())] for face in item.Faces]
    for face in faces:
        yield [[points[index] for index in ring] for ring in face]


def _triangulated(rings: list[Ring]) -> list[Sequence[float]]:
    """The corners of a plane face's triangles, three by three."""
    if len(rings) == 1 and len(rings[0]) == 3:
        return list(rings[0])
    normals = [normal_of(ring) for ring in rings]
    outer = max(range(len(rings)), key=lambda index: sum(map(abs, normals[index])))
    dropped = max(range(3), key=lambda axis: abs(normals[outer][axis]))
    u, v = (dropped + 1) % 3, (dropped + 2) % 3
    if normals[outer][dropped] == 0:
        return []
    if len(rings) == 1 and len(rings[0]) == 4:
        a, b, c, d = rings[0]
        sides = [(c[u] - a[u]) * (p[v] - a[v]) - (c[v] - a[v]) * (p[u] - a[u]) for p in (b, d)]
        return [a, b, c, a, c, d] if sides[0] * sides[1] <= 0 else [b, c, d, b, d, a]
    flat = [[(point[u], point[v], point[dropped]) for point in ring] for ring in rings]
    face = shapely.Polygon(flat.pop(outer), flat)
    sound = face if face.is_valid else shapely.make_valid(face, method="structure", keep_collapsed=False)
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(sound), include_z=True)
    return list(np.roll(corners.reshape(-1, 4, 3)[:, :3].reshape(-1, 3), u, axis=1).tolist())


def normal_of(ring: Ring) -> tuple[float, float, float]:
    """Newell's normal, whose length is twice the ring's area."""
    ox, oy, oz = ring[0]
    x = y = z = ax = ay = az = 0.0
    for px, py, pz in ring[1:]:
        bx, by, bz = px - ox, py - oy, pz - oz
        x, y, z = x + ay * bz - az * by, y + az * bx - ax * bz, z + ax * by - ay * bx
        ax, ay, az = bx, by, bz
    return x, y, z
