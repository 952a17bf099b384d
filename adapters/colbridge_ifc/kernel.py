"""ifcopenshell's geometry kernel, for the forms that are not read directly."""

from functools import cache
from typing import Any

import numpy as np
import shapely

from colbridge_ifc.entities import Entity, Figure, Floats

_DEEPEST = 400
_LEAVES = ("IfcCartesianPoint", "IfcDirection", "IfcPolyLoop", "IfcIndexedPolygonalFace")


def triangles(item: Entity) -> Floats:
    """A solid's surface in its own coordinates, indexed by triangle, corner and axis."""
    shape = _shape(item)
    faces = np.array(shape.faces, dtype=np.int64).reshape(-1, 3)
    return np.array(shape.verts, dtype=float).reshape(-1, 3)[faces]


def profile_area(profile: Entity) -> Figure:
    shape = _shape(profile)
    edges = np.array(shape.verts).reshape(-1, 3)[np.array(shape.edges).reshape(-1, 2), :2]
    return shapely.build_area(shapely.MultiLineString(edges.round(9).tolist()))


def _shape(item: Entity) -> Any:
    import ifcopenshell.geom

    _require_tree(item, set(), 0)
    return ifcopenshell.geom.create_shape(_settings(), item)


@cache
def _settings() -> Any:
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("mesher-angular-deflection", 0.2)
    return settings


def _require_tree(value: Any, sound: set[int], depth: int) -> None:
    """A solid that refers to itself would overflow the kernel's stack, which ends the process."""
    if depth > _DEEPEST:
        raise RecursionError("a solid is defined by itself")
    if isinstance(value, tuple):
        if value and not isinstance(value[0], int | float):
            for each in value:
                _require_tree(each, sound, depth + 1)
    elif hasattr(value, "is_a") and value.id() not in sound and value.is_a() not in _LEAVES:
        for index in range(len(value)):
            _require_tree(value[index], sound, depth + 1)
        sound.add(value.id())
