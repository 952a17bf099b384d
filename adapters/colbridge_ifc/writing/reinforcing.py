"""The two public calls: one changes an open file, and the other writes model.ifc."""

import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.util.element

from colbridge.plugin import InputError, Results, listing
from colbridge_ifc.entities import Entity, of_type
from colbridge_ifc.placements import Placements
from colbridge_ifc.units import Units
from colbridge_ifc.writing.author import OURS, Author
from colbridge_ifc.writing.new_model import new_model
from colbridge_ifc.writing.places import Placed, placed
from colbridge_ifc.writing.removal import remove_earlier
from colbridge_ifc.writing.steel import Steel
from colbridge_ifc.writing.verdicts import write_verdicts

_Hosts = Mapping[Placed, Sequence[Entity]]


def reinforce(results: Results, file: Any = None) -> Any:
    """Put the results into an open `ifcopenshell.file`, in place of any earlier ones, and return it.

    The file is changed in place. It defaults to the one that the model was read from; if there was none, a
    new IFC4 model is made. The results of `check` leave the bars as they are.
    """
    file, hosts = _reinforced(results, results.model.documents.get("ifc") if file is None else file)
    written = {id(lance.result) for lance in hosts}
    if names := listing(f"{e.column}/{e.storey}" for e in results.lances if id(e) not in written):
        warnings.warn(
            f"Lances left out of the IFC model, for want of an element in it, a section or a height: {names}",
            stacklevel=2,
        )
    return file


def write_ifc(results: Results, folder: Path) -> None:
    """The `ifc` writer. It works on a copy, so an open source file is left as it was.

    The results already name the lances that it leaves out, in their warnings or as `not_designed`.
    """
    source: Any = results.model.documents.get("ifc")
    copy = None if source is None else ifcopenshell.file.from_string(source.to_string())
    text = _reinforced(results, copy)[0].to_string()
    (Path(folder) / "model.ifc").write_text(text, encoding="utf-8", newline="\n")


def _reinforced(results: Results, file: Any) -> tuple[Any, _Hosts]:
    lances = placed(results.lances)
    file, hosts = new_model(lances, results.settings.lang) if file is None else (file, _hosts(file, lances))
    remove_earlier(file, bars=results.command == "design")
    author = Author(file)
    _write_bars(author, hosts, results.settings.lang)
    held = defaultdict(list)
    for lance, elements in hosts.items():
        for element in elements:
            held[element].append(lance)
    write_verdicts(author, results, held)
    return file, hosts


def _hosts(file: Any, lances: Sequence[Placed]) -> _Hosts:
    find = Author(file).find
    found = {lance: [e for e in map(find, dict.fromkeys(lance.result.ifc_ids)) if e] for lance in lances}
    if not any(found.values()):
        raise InputError(
            "none of the lances is an element of this IFC model",
            "Give the model that the columns were read from; without any model, a new one is made",
        )
    return {lance: elements for lance, elements in found.items() if elements}


def _write_bars(author: Author, hosts: _Hosts, lang: str) -> None:
    """Bars are assigned to their element: as its parts, they would make viewers drop its own solid."""
    steel, storeys = Steel(author, lang), _Storeys(author.document)
    assigned: dict[Entity, list[Entity]] = defaultdict(list)
    contained: dict[Entity, list[Entity]] = defaultdict(list)
    for lance, elements in hosts.items():
        if bars := steel.bars(lance):
            assigned[elements[0]] += bars
            contained[storeys.of(lance, elements[0])] += bars
    steel.finish()
    for element, bars in assigned.items():
        author.rooted(
            "IfcRelAssignsToProduct", element.GlobalId, OURS, RelatedObjects=bars, RelatingProduct=element
        )
    for place, bars in contained.items():
        if place is not None:
            author.rooted(
                "IfcRelContainedInSpatialStructure",
                place.GlobalId,
                OURS,
                RelatedElements=bars,
                RelatingStructure=place,
            )


class _Storeys:
    def __init__(self, file: Any) -> None:
        units = Units(file)
        self._placements = Placements(units.length, units.angle)
        self._storeys = of_type(file, "IfcBuildingStorey")
        self._others = of_type(file, "IfcBuilding") + of_type(file, "IfcSite")

    def of(self, lance: Placed, element: Entity) -> Entity | None:
        """Where the element is; an analysis member is nowhere, so its bars go to the storey it stands on."""
        if element.is_a("IfcElement") and (container := ifcopenshell.util.element.get_container(element)):
            return container
        return min(
            self._storeys,
            key=lambda storey: abs(self._placements.of(storey)[2, 3] - lance.origin[2]),
            default=self._others[0] if self._others else None,
        )
