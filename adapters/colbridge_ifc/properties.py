"""The property values and the materials of elements."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from colbridge.plugin import header_key
from colbridge_ifc.entities import Entity, of_type, optional, parts_of, whole_of

# Folded names, each with its (property set, property) pairs, the most specific first.
Values = dict[str, list[tuple[str, Entity]]]

_PARTS = {
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialConstituentSet": "MaterialConstituents",
}


@dataclass(frozen=True, eq=False)
class Makeup:
    """What an element is made of. Each of `layers` comes with its thickness, in the file's unit."""

    materials: tuple[Entity, ...] = ()
    layers: tuple[tuple[Entity, float], ...] = ()
    profiles: tuple[Entity, ...] = ()


def value_of(entry: Entity) -> Any:
    if entry.is_a("IfcPropertyEnumeratedValue"):
        return entry.EnumerationValues[0][0] if entry.EnumerationValues else None
    value = optional(entry, "NominalValue")
    return None if value is None else value[0]


def type_of(element: Entity) -> Entity | None:
    typed = optional(element, "IsTypedBy")
    relations = element.IsDefinedBy if typed is None else typed
    return next((each.RelatingType for each in relations if each.is_a("IfcRelDefinesByType")), None)


class Properties:
    def __init__(self, document: Any) -> None:
        self._sets: dict[int, list[tuple[str, str, Entity]]] = {}
        self._makeups: dict[int, Makeup | None] = {}
        self._keys: dict[str, str] = {}
        self._of_material: dict[int, list[Entity]] = {}
        for each in of_type(document, "IfcMaterialProperties"):
            if (material := each.Material) is not None:
                self._of_material.setdefault(material.id(), []).append(each)
        # Many analysis models have none of these, and asking each member for them is slow.
        self._described = any(map(document.by_type, ("IfcRelDefinesByProperties", "IfcRelDefinesByType")))

    def of(self, element: Entity) -> Values:
        """An element's own properties, then its type's, then those of the assembly that it is part of."""
        if not self._described:
            return {}
        kind, whole = type_of(element), whole_of(element)
        sets = [*_own_sets(element), *(() if kind is None else kind.HasPropertySets or ())]
        if whole is not None and whole.is_a("IfcElement"):
            sets += _own_sets(whole)
        return self._values(each for each in sets if each.is_a() == "IfcPropertySet")

    def makeup(self, element: Entity) -> Makeup:
        """An element's own material, or else its type's, its assembly's or its parts'."""
        for owner in (each for each in _owners(element) if each is not None):
            for relation in owner.HasAssociations:
                if relation.is_a() == "IfcRelAssociatesMaterial":
                    if (number := relation.id()) not in self._makeups:
                        given = relation.RelatingMaterial
                        self._makeups[number] = None if given is None else _makeup(given)
                    if made := self._makeups[number]:
                        return made
        return Makeup()

    def of_material(self, material: Entity) -> Values:
        return self._values(self._of_material.get(material.id(), ()))

    def attribute_of_material(self, material: Entity, name: str) -> Any:
        """IFC2X3 keeps a material's mechanical values in attributes."""
        values = (optional(each, name) for each in self._of_material.get(material.id(), ()))
        return next((value for value in values if value is not None), None)

    def _values(self, sets: Iterable[Entity]) -> Values:
        values: Values = {}
        for each in sets:
            if each.id() not in self._sets:
                lists = (
                    optional(each, name) for name in ("HasProperties", "Properties", "ExtendedProperties")
                )
                name = self._key(optional(each, "Name"))
                entries = next(filter(None, lists), ())
                self._sets[each.id()] = [(self._key(entry[0]), name, entry) for entry in entries]
            for key, name, entry in self._sets[each.id()]:
                values.setdefault(key, []).append((name, entry))
        return values

    def _key(self, name: str | None) -> str:
        name = name or ""
        if name not in self._keys:
            self._keys[name] = header_key(name)
        return self._keys[name]


def _own_sets(element: Entity) -> Iterator[Entity]:
    for relation in element.IsDefinedBy:
        if relation.is_a("IfcRelDefinesByProperties") and (held := relation.RelatingPropertyDefinition):
            if isinstance(held, tuple):
                yield from held
            else:
                yield from held[0] if held.is_a() == "IfcPropertySetDefinitionSet" else (held,)


def _owners(element: Entity) -> Iterator[Entity | None]:
    yield element
    yield type_of(element)
    yield whole_of(element)
    yield from parts_of(element)


def _makeup(given: Entity) -> Makeup:
    kind = given.is_a()
    if kind == "IfcMaterial":
        return Makeup((given,))
    if kind == "IfcMaterialList":
        return Makeup(tuple(given.Materials))
    if kind.endswith("Usage"):
        return _makeup(given.get_argument(0))
    if kind.endswith("Tapering"):
        start, end = _makeup(given.ForProfileSet), _makeup(given.ForProfileEndSet)
        return Makeup(start.materials, (), start.profiles + end.profiles)
    parts = (optional(given, _PARTS[kind]) or ()) if kind in _PARTS else (given,)
    materials = [optional(part, "Material") for part in parts]
    known = tuple(material for material in materials if material is not None)
    if "Layer" in kind:
        return Makeup(known, tuple(zip(materials, (part.LayerThickness for part in parts), strict=True)))
    profiles = (optional(part, "Profile") for part in parts)
    return Makeup(known, (), tuple(profile for profile in profiles if profile is not None))
