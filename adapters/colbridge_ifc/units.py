"""A file's units, as factors to m, kN, MPa and radians."""

import math
from functools import cached_property
from typing import Any

from ifcopenshell.util.unit import get_prefix_multiplier

from colbridge.plugin import InputError
from colbridge_ifc.entities import Entity, of_type, optional


def in_si(unit: Entity) -> float:
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(in_si(part.Unit) ** float(part.Exponent) for part in unit.Elements)
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * in_si(factor.UnitComponent)
    power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
    return float(get_prefix_multiplier(unit.Prefix)) ** power


class Units:
    def __init__(self, document: Any) -> None:
        assignments = [project.UnitsInContext for project in of_type(document, "IfcProject")]
        units = next((each.Units for each in assignments if each), ())
        self._units = {optional(unit, "UnitType"): unit for unit in units}
        if "LENGTHUNIT" not in self._units:
            raise InputError(
                "the project has no unit of length", "Export the model again", place="IfcProject"
            )
        self.length = self._factor("LENGTHUNIT", 1.0)

    @cached_property
    def angle(self) -> float:
        return self._factor("PLANEANGLEUNIT", 1.0)

    @cached_property
    def force(self) -> float:
        return self._factor("FORCEUNIT", 1.0) / 1e3

    @cached_property
    def moment(self) -> float:
        return self._factor("TORQUEUNIT", self.force * 1e3 * self.length) / 1e3

    @cached_property
    def pressure(self) -> float:
        return self._factor("PRESSUREUNIT", 1.0) / 1e6

    def declares(self, kind: str) -> bool:
        return kind in self._units

    def _factor(self, kind: str, default: float) -> float:
        factor = in_si(self._units[kind]) if kind in self._units else default
        if not 0 < factor < math.inf:
            raise InputError(f"a unit has the size {factor:g}", "Export the model again", place=kind)
        return factor
