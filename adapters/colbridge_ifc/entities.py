"""Access to entities that differ between schemas, or that break their schema."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from colbridge.plugin import Text

Entity = Any
Figure = BaseGeometry
Floats = NDArray[np.float64]
_FORWARD, _INVERSE = 1, 2
_GUID, _NAME = 0, 2  # of IfcRoot

# ifcopenshell checks no attribute's type, so a value of the wrong kind shows only where it is used.
MALFORMED = (ArithmeticError, AttributeError, LookupError, RuntimeError, ShapelyError, TypeError, ValueError)


class Unusable(Exception):
    """An element that gives no lance, and why."""

    def __init__(self, en: str, pt: str) -> None:
        super().__init__(en)
        self.reason = Text(en, pt)


def why(error: Exception) -> Text:
    if isinstance(error, Unusable):
        return error.reason
    return Text(
        "its geometry or properties are damaged and cannot be read",
        "sua geometria ou suas propriedades estão danificadas e não podem ser lidas",
    )


def optional(entity: Entity, attribute: str) -> Any:
    """An attribute that the entity's type may lack. getattr would load the schema's rules to tell."""
    category = entity.get_attribute_category(attribute)
    if category == _FORWARD:
        return entity.get_argument(entity.get_argument_index(attribute))
    return getattr(entity, attribute) if category == _INVERSE else None


def of_type(document: Any, kind: str) -> list[Entity]:
    """In file order; none where the schema has no such type."""
    try:
        return sorted(document.by_type(kind), key=lambda entity: entity.id())
    except RuntimeError:
        return []


def words(value: object) -> str:
    return value.strip() if isinstance(value, str) else ""


def guid(entity: Entity) -> str:
    return str(entity.get_argument(_GUID))


def name_of(entity: Entity) -> str:
    return words(entity.get_argument(_NAME))


def label(entity: Entity) -> str:
    """How a message names an element."""
    return f"{name_of(entity) or entity.is_a()} ({guid(entity)})"


def parts_of(entity: Entity) -> Iterator[Entity]:
    for relation in entity.IsDecomposedBy:
        yield from relation.RelatedObjects


def whole_of(entity: Entity) -> Entity | None:
    return next((relation.RelatingObject for relation in entity.Decomposes), None)
