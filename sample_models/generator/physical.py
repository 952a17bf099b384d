"""building.ifc: columns, beams and slabs as solids, with no forces."""

from collections.abc import Sequence
from itertools import pairwise, product
from pathlib import Path
from typing import Any

from colbridge.plugin import Shape
from generator.building import BEAMS, GRID_X, GRID_Y, LANCES, LEVELS, SLAB_THICKNESS, STOREYS
from generator.document import Document


def write_physical(folder: Path) -> None:
    ifc = Document("building.ifc", "DesignTransferView")
    body = ifc.add(
        "IfcGeometricRepresentationSubContext",
        ContextIdentifier="Body",
        ContextType="Model",
        ParentContext=ifc.context,
        TargetView="MODEL_VIEW",
    )
    contents: dict[str, list[Any]] = {storey: [] for storey in LEVELS}

    def extrude(
        kind: str, name: str, storey: str, shape: Shape, depth: float, *axes: Sequence[float]
    ) -> None:
        along = ifc.direction((0, 0, 1))
        solid = ifc.add(
            "IfcExtrudedAreaSolid", ifc.profile(shape), ifc.axes((0, 0, 0)), along, round(depth, 9)
        )
        form = ifc.product_shape(body, "IfcShapeRepresentation", "Body", "SweptSolid", solid)
        contents[storey].append(
            ifc.rooted(kind, name, ObjectPlacement=ifc.placed(*axes), Representation=form)
        )

    for m in LANCES:
        extrude("IfcColumn", m.name, m.below, m.shape, m.length, m.start, m.along, m.across)
    for m in BEAMS:
        centre = (*m.start[:2], m.start[2] - m.shape.h / 2)
        extrude("IfcBeam", m.name, m.storey, m.shape, m.length, centre, m.along, m.across)
    for storey in STOREYS:
        for number, ((y1, y0), (x0, x1)) in enumerate(product(pairwise(GRID_Y[::-1]), pairwise(GRID_X)), 1):
            soffit = ((x0 + x1) / 2, (y0 + y1) / 2, LEVELS[storey] - SLAB_THICKNESS)
            extrude(
                "IfcSlab", f"L{number}", storey, Shape.rectangle(x1 - x0, y1 - y0), SLAB_THICKNESS, soffit
            )

    for storey, held in contents.items():
        ifc.rooted(
            "IfcRelContainedInSpatialStructure", RelatedElements=held, RelatingStructure=ifc.storeys[storey]
        )
    elements = [element for held in contents.values() for element in held]
    ifc.rooted("IfcRelAssociatesMaterial", RelatedObjects=elements, RelatingMaterial=ifc.concrete)
    ifc.describe_concrete(elements)
    for kind in ("Column", "Beam", "Slab"):
        bearing = [ifc.value("LoadBearing", "IfcBoolean", True)]
        ifc.attach(f"Pset_{kind}Common", bearing, [e for e in elements if e.is_a(f"Ifc{kind}")])
    ifc.save(folder)
