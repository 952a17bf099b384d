"""Adds entities to a file of any schema, in the file's units and with ids that are the same on every run."""

import math
import uuid
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import ifcopenshell.guid
import ifcopenshell.util.unit

from colbridge_ifc.entities import Entity, of_type
from colbridge_ifc.units import Units, in_si

# The name or type by which a later run knows what we wrote.
OURS = "Colbridge"
_LABEL_LENGTH = 255
_PRECISION = 1e-7  # m


def label(text: str) -> str:
    return text[:_LABEL_LENGTH]


class Author:
    """Lengths are given in m."""

    def __init__(self, document: Any) -> None:
        self.document = document
        self.old_schema = document.schema == "IFC2X3"
        self._scale = Units(document).length
        self._decimals = math.ceil(math.log10(self._scale / _PRECISION) - 1e-9)
        self._project = of_type(document, "IfcProject")[0]
        self._history = self._project.OwnerHistory if self.old_schema else None
        self._shared: dict[tuple[object, ...], Entity] = {}
        self._taken: set[str] = set()

    def add(self, kind: str, *values: object, **attributes: object) -> Entity:
        return self.document.create_entity(kind, *values, **attributes)

    def shared(self, kind: str, *values: object) -> Entity:
        """One entity for equal values. Those of the source are never reused, so ours can all be removed."""
        key = (kind, *values)
        if key not in self._shared:
            self._shared[key] = self.add(kind, *values)
        return self._shared[key]

    def rooted(self, kind: str, key: str, name: str | None = None, **attributes: object) -> Entity:
        """`key` tells the entity from the others of its kind, and fixes its GlobalId."""
        seed = ascii((self._project.GlobalId, kind, key))
        while (identity := global_id(seed)) in self._taken or self.find(identity):
            seed += "+"
        self._taken.add(identity)
        return self.add(kind, identity, self._history, name and label(name), **attributes)

    def find(self, identity: str) -> Entity | None:
        try:
            return self.document.by_guid(identity)
        except RuntimeError:
            return None

    def length(self, metres: float) -> float:
        return round(metres / self._scale, self._decimals) + 0.0

    def area(self, square_metres: float) -> float:
        return float(f"{square_metres / self._area_scale:.6g}")

    def point(self, coordinates: Iterable[float]) -> Entity:
        return self.shared("IfcCartesianPoint", tuple(map(self.length, coordinates)))

    def axes(self, origin: Iterable[float] = (0, 0, 0), degrees: float = 0.0) -> Entity:
        if not degrees:
            return self.shared("IfcAxis2Placement3D", self.point(origin))
        angle = math.radians(degrees)
        across = (round(math.cos(angle), 12) + 0.0, round(math.sin(angle), 12) + 0.0, 0.0)
        z, x = (self.shared("IfcDirection", ratios) for ratios in ((0.0, 0.0, 1.0), across))
        return self.shared("IfcAxis2Placement3D", self.point(origin), z, x)

    def placement(self, axes: Entity) -> Entity:
        return self.add("IfcLocalPlacement", None, axes)

    def representation(self, form: str, items: Iterable[Entity]) -> Entity:
        return self.add("IfcShapeRepresentation", self._context, "Body", form, list(items))

    def body(self, form: str, items: Iterable[Entity]) -> Entity:
        return self.add("IfcProductDefinitionShape", None, None, [self.representation(form, items)])

    def value(self, name: str, measure: str, value: object) -> Entity:
        return self.add("IfcPropertySingleValue", name, None, self.add(measure, value))

    def define(
        self, key: str, definition: Entity, objects: Iterable[Entity], name: str | None = OURS
    ) -> None:
        self.rooted(
            "IfcRelDefinesByProperties",
            key,
            name,
            RelatedObjects=list(objects),
            RelatingPropertyDefinition=definition,
        )

    @cached_property
    def _area_scale(self) -> float:
        unit = ifcopenshell.util.unit.get_project_unit(self.document, "AREAUNIT")
        return in_si(unit) if unit else self._scale**2

    @cached_property
    def _context(self) -> Entity:
        """The file's context for solids; failing that, its first in three dimensions."""
        contexts = of_type(self.document, "IfcGeometricRepresentationContext")
        parts = [each for each in contexts if each.is_a("IfcGeometricRepresentationSubContext")]
        found = [each for each in parts if each.ContextIdentifier == "Body" and each.ContextType == "Model"]
        found += [each for each in contexts if each not in parts and each.CoordinateSpaceDimension == 3]
        if found:
            return found[0]
        made = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self._project.RepresentationContexts = [*(self._project.RepresentationContexts or ()), made]
        return made


def global_id(seed: str) -> str:
    return str(ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"colbridge {seed}").hex))
