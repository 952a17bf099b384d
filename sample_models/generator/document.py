"""What the two IFC4 files share: the project, its storeys, the concrete and the profiles. In kN and m."""

import uuid
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from colbridge.plugin import Shape
from generator.building import COVER, FCK, LEVELS


class Document:
    """An IFC file whose ids and header are the same on every run."""

    def __init__(self, name: str, view: str) -> None:
        self.name = name
        self.file = ifcopenshell.file(schema="IFC4")
        self.file.header.file_description.description = (f"ViewDefinition [{view}]",)
        header = self.file.header.file_name
        header.name, header.time_stamp = name, "2026-01-01T00:00:00"
        header.preprocessor_version, header.originating_system = "IfcOpenShell", "colbridge sample generator"
        self._shared: dict[tuple[str, str], Any] = {}
        self._rooted = 0

        world = self.axes((0, 0, 0))
        self.context = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, world)
        project = self.rooted(
            "IfcProject",
            "Edifício exemplo",
            RepresentationContexts=[self.context],
            UnitsInContext=self._units(),
        )
        self.origin = self.add("IfcLocalPlacement", None, world)
        site = self.rooted("IfcSite", "Terreno", ObjectPlacement=self.placed((0, 0, 0)))
        self.building = self.rooted("IfcBuilding", "Escritórios", ObjectPlacement=self.placed((0, 0, 0)))
        self.storeys = {
            storey: self.rooted(
                "IfcBuildingStorey", storey, ObjectPlacement=self.placed((0, 0, z)), Elevation=z
            )
            for storey, z in LEVELS.items()
        }
        for whole, parts in (
            (project, [site]),
            (site, [self.building]),
            (self.building, self.storeys.values()),
        ):
            self.rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=list(parts))
        self.concrete = self.add("IfcMaterial", f"Concreto C{FCK}", None, "concrete")
        strength = self.value("CompressiveStrength", "IfcPressureMeasure", float(FCK))
        self.add("IfcMaterialProperties", "Pset_MaterialConcrete", None, [strength], self.concrete)

    def add(self, kind: str, *values: Any, **attributes: Any) -> Any:
        return self.file.create_entity(kind, *values, **attributes)

    def shared(self, kind: str, *values: Any) -> Any:
        """One entity for equal values, which keeps the file small."""
        key = (kind, repr(values))
        if key not in self._shared:
            self._shared[key] = self.add(kind, *values)
        return self._shared[key]

    def rooted(self, kind: str, name: str | None = None, **attributes: Any) -> Any:
        self._rooted += 1
        identity = uuid.uuid5(uuid.NAMESPACE_OID, f"colbridge/{self.name}/{self._rooted}")
        return self.add(kind, GlobalId=ifcopenshell.guid.compress(identity.hex), Name=name, **attributes)

    def point(self, coordinates: Iterable[float]) -> Any:
        return self.shared("IfcCartesianPoint", _rounded(coordinates))

    def direction(self, ratios: Iterable[float]) -> Any:
        return self.shared("IfcDirection", _rounded(ratios))

    def axes(
        self, at: Sequence[float], z: Sequence[float] = (0, 0, 1), x: Sequence[float] = (1, 0, 0)
    ) -> Any:
        return self.shared("IfcAxis2Placement3D", self.point(at), self.direction(z), self.direction(x))

    def placed(self, *axes: Sequence[float]) -> Any:
        return self.add("IfcLocalPlacement", None, self.axes(*axes))

    def value(self, name: str, measure: str, value: object) -> Any:
        return self.add("IfcPropertySingleValue", name, None, self.add(measure, value))

    def profile(self, shape: Shape) -> Any:
        name = f"{shape.b * 100:g}x{shape.h * 100:g}"
        if shape.kind == "rectangle":
            return self.shared("IfcRectangleProfileDef", "AREA", name, None, shape.b, shape.h)
        if shape.kind == "circle":
            return self.shared("IfcCircleProfileDef", "AREA", f"D{shape.b * 100:g}", None, shape.b / 2)
        outline = self.shared("IfcPolyline", [self.point(p) for p in (*shape.outline, shape.outline[0])])
        return self.shared("IfcArbitraryClosedProfileDef", "AREA", f"{shape.kind} {name}", outline)

    def product_shape(self, context: Any, kind: str, identifier: str, form: str, item: Any) -> Any:
        return self.add(
            "IfcProductDefinitionShape", None, None, [self.add(kind, context, identifier, form, [item])]
        )

    def describe_concrete(self, elements: Sequence[Any]) -> None:
        values = [
            self.value("StrengthClass", "IfcLabel", f"C{FCK}"),
            self.value("ConcreteCover", "IfcPositiveLengthMeasure", COVER),
        ]
        self.attach("Pset_ConcreteElementGeneral", values, elements)

    def attach(self, name: str, values: Sequence[Any], elements: Sequence[Any]) -> None:
        properties = self.rooted("IfcPropertySet", name, HasProperties=values)
        self.rooted(
            "IfcRelDefinesByProperties", RelatedObjects=elements, RelatingPropertyDefinition=properties
        )

    def save(self, folder: Path) -> None:
        (folder / self.name).write_text(self.file.to_string(), encoding="ascii", newline="\n")

    def _units(self) -> Any:
        def unit(kind: str, prefix: str | None, name: str) -> Any:
            return self.add("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)

        length, force = unit("LENGTHUNIT", None, "METRE"), unit("FORCEUNIT", "KILO", "NEWTON")
        factors = [self.add("IfcDerivedUnitElement", factor, 1) for factor in (force, length)]
        others = [
            self.add("IfcDerivedUnit", factors, "TORQUEUNIT"),
            unit("AREAUNIT", None, "SQUARE_METRE"),
            unit("PRESSUREUNIT", "MEGA", "PASCAL"),
            unit("PLANEANGLEUNIT", None, "RADIAN"),
        ]
        return self.add("IfcUnitAssignment", [length, force, *others])


def _rounded(values: Iterable[float]) -> list[float]:
    return [round(value, 9) + 0.0 for value in values]
