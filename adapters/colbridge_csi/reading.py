"""The reader of ETABS and SAP2000 exports."""

from collections.abc import Sequence

from colbridge.plugin import InputFile, Settings, Source
from colbridge_csi.grid import holds_tables
from colbridge_csi.s2k import is_s2k
from colbridge_csi.statements import is_e2k


class CsiReader:
    def accepts(self, file: InputFile, settings: Settings) -> bool:
        if file.path is None or b"ISO-10303-21" in file.head[:64]:
            return False
        return is_e2k(file) or is_s2k(file) or holds_tables(file, untitled=not settings.mapping)

    def read(self, files: Sequence[InputFile], settings: Settings) -> Sequence[Source]:
        from colbridge_csi.gathering import gathered, nothing_read
        from colbridge_csi.lances import source_of

        name = ", ".join(file.name for file in files)
        source = source_of(name, gathered(files), settings)
        if not (source.lances or source.forces or source.skipped):
            raise nothing_read(name)
        return [source]
