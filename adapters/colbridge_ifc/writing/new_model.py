"""A new IFC4 model of the lances alone, for a run that had none."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import ifcopenshell

import colbridge
from colbridge.plugin import LanceResult, Text, localised
from colbridge_ifc.entities import Entity
from colbridge_ifc.writing.author import Author, global_id
from colbridge_ifc.writing.places import Placed

_TITLE = Text("Columns", "Pilares")
_LOWEST = Text("Base", "Base")
_UNITS = (
    ("LENGTHUNIT", None, "METRE"),
    ("AREAUNIT", None, "SQUARE_METRE"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)


def new_model(lances: Sequence[Placed], lang: str) -> tuple[Any, dict[Placed, list[Entity]]]:
    """The file, and the IfcColumn of each lance."""
    document = ifcopenshell.file(schema="IFC4")
    document.header.file_description.description = ("ViewDefinition [DesignTransferView]",)
    header = document.header.file_name
    header.name, header.originating_system = "model.ifc", f"colbridge {colbridge.__version__}"
    header.time_stamp = "1970-01-01T00:00:00"  # so that the same input gives the same bytes
    title = localised(_TITLE, lang)
    units = [document.create_entity("IfcSIUnit", None, *unit) for unit in _UNITS]
    project = document.create_entity(
        "IfcProject",
        global_id(ascii([(lance.key, lance.origin) for lance in lances])),
        Name=title,
        UnitsInContext=document.create_entity("IfcUnitAssignment", units),
    )
    author = Author(document)
    model = author.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, author.axes())
    project.RepresentationContexts = [model]
    author.add(
        "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=model, TargetView="MODEL_VIEW"
    )
    site, building = (
        author.rooted(kind, "", title, ObjectPlacement=author.placement(author.axes()))
        for kind in ("IfcSite", "IfcBuilding")
    )
    storeys = {level: _storey(author, name, level) for level, name in _levels(lances, lang)}
    for whole, parts in ((project, [site]), (site, [building]), (building, list(storeys.values()))):
        if parts:
            author.rooted("IfcRelAggregates", whole.GlobalId, RelatingObject=whole, RelatedObjects=parts)

    columns = {lance: _column(author, lance) for lance in lances}
    standing, alike = defaultdict(list), defaultdict(list)
    for lance, column in columns.items():
        standing[max(level for level in storeys if level <= lance.origin[2] + 1e-3)].append(column)
        alike[lance.result.fck_MPa, lance.result.cover_cm].append(column)
    for level, held in standing.items():
        author.rooted(
            "IfcRelContainedInSpatialStructure",
            str(level),
            RelatedElements=held,
            RelatingStructure=storeys[level],
        )
    for (fck, cover), elements in alike.items():
        _describe(author, elements, fck, cover, lang)
    return document, {lance: [column] for lance, column in columns.items()}


def _levels(lances: Sequence[Placed], lang: str) -> list[tuple[float, str]]:
    """A storey lies where most of the lances named for it end; one more lies under them all."""
    tops: dict[str, Counter[float]] = defaultdict(Counter)
    for lance in lances:
        tops[lance.result.storey][round(lance.origin[2] + lance.height, 6)] += 1
    levels = {count.most_common(1)[0][0]: name for name, count in reversed(tops.items())}
    lowest = localised(_LOWEST, lang)
    while lowest in tops:
        lowest += " 0"
    if lances:
        levels[round(min(lance.origin[2] for lance in lances), 6)] = lowest
    return sorted(levels.items())


def _storey(author: Author, name: str, level: float) -> Entity:
    placement = author.placement(author.axes((0, 0, level)))
    return author.rooted("IfcBuildingStorey", name, name, ObjectPlacement=placement, Elevation=level)


def _column(author: Author, lance: Placed) -> Entity:
    solid = author.shared(
        "IfcExtrudedAreaSolid",
        _profile(author, lance.result),
        author.axes(),
        author.shared("IfcDirection", (0.0, 0.0, 1.0)),
        author.length(lance.height),
    )
    return author.rooted(
        "IfcColumn",
        lance.key,
        lance.result.column,
        ObjectPlacement=author.placement(author.axes(lance.origin, lance.rotation)),
        Representation=author.body("SweptSolid", [solid]),
        PredefinedType="COLUMN",
    )


def _profile(author: Author, result: LanceResult) -> Entity:
    b, h = (author.length((side or 0) / 100) for side in (result.b_cm, result.h_cm))
    if result.shape == "circle":
        return author.shared("IfcCircleProfileDef", "AREA", None, None, b / 2)
    if result.shape == "rectangle":
        return author.shared("IfcRectangleProfileDef", "AREA", None, None, b, h)
    outline, *holes = (
        author.shared("IfcPolyline", tuple(author.point((x / 100, y / 100)) for x, y in (*ring, ring[0])))
        for ring in (result.outline_cm, *result.holes_cm)
    )
    if holes:
        return author.shared("IfcArbitraryProfileDefWithVoids", "AREA", None, outline, tuple(holes))
    return author.shared("IfcArbitraryClosedProfileDef", "AREA", None, outline)


def _describe(
    author: Author, columns: list[Entity], fck: float | None, cover_cm: float | None, lang: str
) -> None:
    key, grade = f"concrete {fck} {cover_cm}", f"C{fck:g}" if fck else ""
    name = f"{localised(Text('Concrete', 'Concreto'), lang)} {grade}".strip()
    material = author.shared("IfcMaterial", name, None, "concrete")
    author.rooted("IfcRelAssociatesMaterial", key, RelatedObjects=columns, RelatingMaterial=material)
    values = [author.value("StrengthClass", "IfcLabel", grade)] if fck else []
    if cover_cm:
        values.append(
            author.value("ConcreteCover", "IfcPositiveLengthMeasure", author.length(cover_cm / 100))
        )
    bearing = [author.value("LoadBearing", "IfcBoolean", True)]
    for title, properties in (("Pset_ConcreteElementGeneral", values), ("Pset_ColumnCommon", bearing)):
        if properties:
            definition = author.rooted("IfcPropertySet", key + title, title, HasProperties=properties)
            author.define(key + title, definition, columns, name=None)
