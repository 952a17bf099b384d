"""Which of the programs' tables are read, by their titles in old and new spellings."""

import re

from colbridge.plugin import header_key

# Patterns over a title's letters and digits. Design tables end in the name of a standard.
_TITLES = {
    "column forces": "elementforcescolumns?|columnforces",
    "pier forces": "pierforces",
    "column design forces": "designforcescolumns?|columndesignforces",
    "pier design forces": "designforcespiers?|pierdesignforces",
    "frame forces": "elementforcesframes?",
    "program": "programcontrol",
    "storeys": "story(definitions|data)",
    "base storey": "towerandbasestorydefinitions",
    "materials": "materialproperties(01)?(general|summary)",
    "concrete": "materialproperties(03b)?concrete(data)?",
    "rebar": "materialproperties(03e)?rebar(data)?",
    "bar sizes": "reinforcingbarsizes|rebarsizes",
    "rectangles": "framesectionpropertydefinitionsconcreterectangular",
    "circles": "framesectionpropertydefinitionsconcretecircle",
    "sections": "framesections|framesectionproperties01general|framesectionpropertydefinitionssummary",
    "cages": "framesectionpropertydefinitionsconcretecolumnreinforc.*|concretecolumnrebardata"
    "|framesectionproperties02concretecolumn",
    "walls": "wallpropertydefinitionsspecified|shellsectionswall",
    "combinations": "loadcombinations?(definitions)?|combinationdefinitions",
    "design combinations": "(concreteframe|shearwall)designloadcombinationdata",
    "cases": "loadcasedefinitions(summary)?|loadcasessummary",
    "points": "pointobjectconnectivity|jointcoordinates",
    "supports": "jointrestraintassignments|jointassignmentsrestraints",
    "constraints": "jointconstraintassignments",
    "columns": "columnobjectconnectivity",
    "beams": "beamobjectconnectivity",
    "floors": "floorobjectconnectivity|connectivityarea",
    "panels": "wallobjectconnectivity",
    "frames": "connectivityframe",
    "assignments": "frameassignments(sectionproperties|summary|sections)|framesectionassignments",
    "axes": "frameassignmentslocalaxes|framelocalaxesassignments1typical",
    "pier sizes": "piersectionproperties",
    "pier labels": "areaassignmentspierlabels|shellassignmentspierspandrel",
    "panel sections": "areaassignments(sectionproperties|summary)|shellassignments(sections|summary)",
    "column results": "concretecolumn((design)?summary|pmmenvelope).*|concretedesign1columnsummarydata.*",
    "pier results": "shearwall(pier(design)?|design)summary.*",
}
_PATTERNS = {kind: re.compile(pattern) for kind, pattern in _TITLES.items()}
FORCES = tuple(kind for kind in _TITLES if kind.endswith("forces"))


def kind_of_title(title: str) -> str | None:
    key = header_key(title)
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.fullmatch(key)), None)


def kind_of_headers(keys: set[str]) -> str | None:
    """The tables that can still be told apart once their title row is gone."""
    if {"story", "pier", "widthbottom", "thicknessbottom"} <= keys:
        return "pier sizes"
    if not {"p", "m2", "m3"} <= keys:
        return None
    designed = " design" if "combo" in keys else ""
    if {"story", "pier"} <= keys:
        return f"pier{designed} forces"
    if {"story", "column"} <= keys:
        return f"column{designed} forces"
    return "frame forces" if {"frame", "station"} <= keys else None
