"""From one IFC file to its lances."""

import numpy as np

from colbridge.plugin import InputError, InputFile, Lance, Settings, Source, Text
from colbridge_ifc.analytical import read_frame
from colbridge_ifc.bars import with_bars
from colbridge_ifc.bracing import brace
from colbridge_ifc.compounds import compounded
from colbridge_ifc.context import Context
from colbridge_ifc.cutting import Known, cut
from colbridge_ifc.entities import MALFORMED, Unusable
from colbridge_ifc.floors import Floors
from colbridge_ifc.forces import with_forces
from colbridge_ifc.lances import lance_of, with_steel_ratio
from colbridge_ifc.members import Segment
from colbridge_ifc.naming import name_columns, name_storeys
from colbridge_ifc.opening import open_document
from colbridge_ifc.physical import physical_floors, physical_uprights
from colbridge_ifc.results import read_results
from colbridge_ifc.stacks import stacked

MOST_LANCES = 100_000


def read_building(file: InputFile, settings: Settings) -> Source:
    try:
        document, warnings = open_document(file)
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            context = Context(document, file.name)
            lances = _lances(context, settings)
    except InputError as error:
        raise error.at(file.name) from None
    except (Unusable, *MALFORMED) as error:
        raise InputError(
            "the units, storeys, relationships or results break the IFC schema",
            "Export the model again; `python -m ifcopenshell.validate` lists the faults",
            file=file.name,
        ) from error
    notes = context.notes
    if not lances:
        notes.warnings.append(_nothing_found(context))
    return Source(
        file.name,
        lances,
        skipped=list(dict.fromkeys(notes.skipped)),
        warnings=warnings + notes.warnings,
        documents={"ifc": document},
    )


def _lances(context: Context, settings: Settings) -> list[Lance]:
    """Solids give the lances where there are any; an analysis model beside them gives only forces."""
    uprights = physical_uprights(context)
    frame = read_frame(context, only_lines=bool(uprights))
    floors = physical_floors(context) if uprights else Floors(frame.bracers)
    segments: list[Segment] = []
    known: Known = {}
    for upright in uprights or frame.uprights:
        try:
            segments += cut(upright, floors, known)
        except (Unusable, *MALFORMED) as error:
            context.skip(upright.label, error)
        if len(segments) > MOST_LANCES:
            raise InputError(
                f"there are more than {MOST_LANCES:,} lances, which is the limit",
                "Split the building into several runs",
            )
    if not segments:
        return []
    stacks = stacked(compounded(segments) if uprights else segments, floors, context.notes)
    brace(stacks, floors)
    name_columns(stacks, context.notes)
    name_storeys(stacks, settings.storey_at == "top")
    segments = [segment for stack in stacks for segment in stack]
    lances = with_bars([(segment, lance_of(segment)) for segment in segments], context)
    pairs = [
        (segment, with_steel_ratio(lance, segment.upright.concrete.steel_ratio))
        for segment, lance in zip(segments, lances, strict=True)
    ]
    return with_forces(pairs, read_results(frame.lines, settings.ifc_forces, context))


def _nothing_found(context: Context) -> Text:
    skipped = len(context.notes.skipped)
    if not skipped:
        return Text(
            f"{context.name} has no IfcColumn, IfcWall or vertical structural member. Check how the exporter "
            "maps columns to IFC classes.",
            f"{context.name} não tem IfcColumn, IfcWall nem barra vertical. Confira como o exportador "
            "classifica os pilares no IFC.",
        )
    return Text(
        f"{context.name} has no concrete column or wall that can be read; {skipped} were skipped.",
        f"{context.name} não tem pilar nem parede de concreto legível; {skipped} foram ignorados.",
    )
