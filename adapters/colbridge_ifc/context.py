"""What every part of the reader needs to know about one file."""

from typing import Any

from colbridge.plugin import InputError, Skipped
from colbridge_ifc.bodies import Bodies
from colbridge_ifc.concrete import Concretes
from colbridge_ifc.entities import Entity, of_type, why
from colbridge_ifc.levels import Storeys
from colbridge_ifc.members import Notes
from colbridge_ifc.placements import Placements
from colbridge_ifc.properties import Properties
from colbridge_ifc.units import Units

MOST_ELEMENTS = 500_000
MOST_STOREYS = 2_000


class Context:
    def __init__(self, document: Any, name: str) -> None:
        self.document, self.name = document, name
        self.all("IfcBuildingStorey", MOST_STOREYS)
        self.units = Units(document)
        self.placements = Placements(self.units.length, self.units.angle)
        self.bodies = Bodies(self.placements)
        self.properties = Properties(document)
        self.concretes = Concretes(self.properties, self.units)
        self.storeys = Storeys(document, self.placements)
        self.notes = Notes()

    def all(self, kind: str, limit: int = MOST_ELEMENTS) -> list[Entity]:
        found = of_type(self.document, kind)
        if len(found) > limit:
            raise InputError(
                f"there are more than {limit:,} of {kind}, which is the limit",
                "Split the building into several runs",
            )
        return found

    def skip(self, label: str, error: Exception) -> None:
        """One element that cannot be used never stops the rest."""
        self.notes.skipped.append(Skipped(label, why(error)))
