"""The reader behind the `saf` entry point."""

from collections.abc import Sequence

from colbridge.plugin import InputError, InputFile, Settings, Source, Text
from colbridge_saf.forces import with_forces
from colbridge_saf.frame import read_frame
from colbridge_saf.results import read_diagrams
from colbridge_saf.stacks import read_lances
from colbridge_saf.workbook import MEMBERS, Workbook, role


class _Reader:
    def accepts(self, file: InputFile, settings: Settings) -> bool:
        return any(map(role, file.sheets()))

    def read(self, files: Sequence[InputFile], settings: Settings) -> Sequence[Source]:
        models = [file for file in files if MEMBERS in map(role, file.sheets())]
        if len(models) > 1:
            raise InputError(
                f"this is a second SAF model, beside {models[0].name}, and their columns would share names",
                "Run each by itself; further workbooks may hold only results",
                file=models[1].name,
            )
        main = (models or files)[0]
        files = [main, *(file for file in files if file is not main)]
        return [_source(Workbook(main.name, [sheet for file in files for sheet in file.sheets()]))]


def _source(book: Workbook) -> Source:
    frame = read_frame(book)
    diagrams = read_diagrams(book, frame)
    ultimate = {load.family for loads in diagrams.values() for load in loads if load.kind == "ultimate"}
    lances = [with_forces(lance, parts, diagrams, ultimate) for lance, parts in read_lances(book, frame)]
    if lances and not diagrams:
        book.warnings.append(
            Text(
                f"{book.name}: ResultInternalForce1D holds no forces on the concrete columns",
                f"{book.name}: ResultInternalForce1D não traz esforços nos pilares de concreto",
            )
        )
    if lances and not (frame.beams or frame.slabs):
        book.warnings.append(
            Text(
                f"{book.name}: there are no beams or slabs, so every level is taken to brace the columns",
                f"{book.name}: não há vigas nem lajes; admite-se que todos os níveis travam os pilares",
            )
        )
    return Source(book.name, lances, skipped=frame.skipped, warnings=book.warnings)


reader = _Reader()
