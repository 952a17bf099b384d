"""ifcopenshell's geometry kernel, for the forms that are not read directly."""

from functools import cache
from typing import Any

import numpy as np
import shapely
from ifcopenshell import ifcopenshell_wrapper as schemas

from colbridge_ifc.entities import Entity, Figure, Floats

_DEEPEST = 200
_LARGEST = 1e12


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

    _require_sound(item, set(), 0)
    return ifcopenshell.geom.create_shape(_settings(), item)


@cache
def _settings() -> Any:
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("mesher-angular-deflection", 0.2)
    return settings


def _require_sound(entity: Entity, sound: set[int], depth: int) -> None:
    """The kernel ends the process on a solid that refers to itself, or to a thing of the wrong kind."""
    if depth > _DEEPEST:
        raise RecursionError("a solid is defined by itself")
    for index, kind, required in _attributes(entity.is_a(True)):
        value = entity.get_argument(index)
        if value is not None or required:
            _require_kind(value, kind, sound, depth)
    sound.add(entity.id())


def _require_kind(value: Any, kind: Any, sound: set[int], depth: int) -> None:
    if isinstance(kind, schemas.named_type | schemas.type_declaration):
        _require_kind(value, kind.declared_type(), sound, depth)
    elif isinstance(kind, schemas.aggregation_type):
        if not kind.bound1() <= len(value) <= (len(value) if kind.bound2() < 0 else kind.bound2()):
            raise ValueError("a list has the wrong length")
        for each in value:
            _require_kind(each, kind.type_of_element(), sound, depth)
    elif isinstance(kind, schemas.entity | schemas.select_type):
        if not any(map(value.is_a, _choices(kind))):
            raise TypeError(f"{value.is_a()} is no {kind.name()}")
        if value.id() and value.id() not in sound:
            _require_sound(value, sound, depth + 1)
    elif isinstance(value, float) and not abs(value) < _LARGEST:
        raise ValueError("a number is out of range")


def _choices(kind: Any) -> list[str]:
    if isinstance(kind, schemas.select_type):
        return [name for each in kind.select_list() for name in _choices(each)]
    return [kind.name()]


@cache
def _attributes(qualified: str) -> list[tuple[int, Any, bool]]:
    schema, name = qualified.split(".")
    declared: Any = schemas.schema_by_name(schema).declaration_by_name(name)
    pairs = enumerate(zip(declared.all_attributes(), declared.derived(), strict=True))
    return [
        (at, each.type_of_attribute(), not each.optional()) for at, (each, derived) in pairs if not derived
    ]
