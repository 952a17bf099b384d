"""The reader behind the `ifc` entry point."""

import re
import sys
from collections.abc import Sequence

from colbridge.plugin import InputFile, Settings, Source

_START = re.compile(
    r"\s*(?:/\*.*?\*/\s*)?ISO-10303-21\s*;|\s*<\?xml[^>]*>.{0,2000}?<(?:\w+:)?(?:ifc|iso_10303)", re.S | re.I
)


def models_inside(file: InputFile) -> list[str]:
    """The IFC members of a zip archive, without the shadow copies that macOS adds."""
    return [
        name
        for name in file.members()
        if name.lower().endswith((".ifc", ".ifcxml")) and not name.rpartition("/")[2].startswith("._")
    ]


class IfcReader:
    def accepts(self, file: InputFile, settings: Settings) -> bool:
        if file.path is None:
            library = sys.modules.get("ifcopenshell")
            return library is not None and isinstance(file.document, library.file)
        return bool(models_inside(file) or _START.match(file.opening()))

    def read(self, files: Sequence[InputFile], settings: Settings) -> Sequence[Source]:
        from colbridge_ifc.building import read_building

        return [read_building(file, settings) for file in files]


reader = IfcReader()
