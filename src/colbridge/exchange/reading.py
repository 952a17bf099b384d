"""From a run's inputs to one model."""

import os
from collections.abc import Sequence
from dataclasses import replace

from colbridge.exchange import registry
from colbridge.exchange.inputs import InputFile
from colbridge.exchange.joining import join
from colbridge.exchange.plausibility import implausible
from colbridge.exchange.protocols import Reader, Source
from colbridge.exchange.tables import Table
from colbridge.model.errors import InputError
from colbridge.model.lance import InputRecord, Model
from colbridge.model.settings import Settings


def read(*inputs: object, settings: Settings | None = None) -> Model:
    """Read and join models and tables, given in any order as paths or as an open `ifcopenshell.file`."""
    settings = settings or Settings()
    files = _distinct(inputs)
    readers, broken = _readers()
    takers = {
        file: [name for name, reader in readers.items() if reader.accepts(file, settings)] for file in files
    }
    for file in files:
        if not takers[file]:
            raise _unrecognised(file, settings, broken)
    sources: list[Source] = []
    for name, reader in readers.items():
        if taken := [file for file in files if name in takers[file]]:
            sources += reader.read(taken, settings)
    model = join(sources)
    return replace(
        model,
        warnings=tuple(dict.fromkeys((*broken, *model.warnings, *implausible(model.lances)))),
        inputs=tuple(InputRecord(f.name, "+".join(takers[f]), f.sha256, f.path) for f in files),
    )


def _distinct(inputs: Sequence[object]) -> list[InputFile]:
    """Each content once, in an order that does not depend on the caller's."""
    if not inputs:
        raise InputError("there is nothing to read", "Give a model file or a table")
    for each in inputs:
        if each is None or isinstance(each, bytes | list | tuple | dict | int | float | Settings):
            raise InputError(
                f"an input is of type {type(each).__name__}",
                "Pass each path or open IFC file as its own argument, and the settings as settings=",
            )
        if isinstance(each, str | os.PathLike) and "\0" in os.fspath(each):
            raise InputError("a path holds a null character", "Give the path of a model or a table")
    files = sorted(map(InputFile, inputs), key=lambda file: (file.name, file.sha256))
    return list({file.sha256 or id(file.document): file for file in files}.values())


def _readers() -> tuple[dict[str, Reader], list[str]]:
    """A plugin that fails to load must not stop the formats that work."""
    readers, broken = {}, []
    for name in registry.reader_names():
        try:
            readers[name] = registry.reader(name)
        except InputError as error:
            broken.append(str(error))
    return readers, broken


def _unrecognised(file: InputFile, settings: Settings, broken: Sequence[str]) -> InputError:
    cause = "the content is of no format that colbridge reads"
    remedy = "Give an IFC model, an ETABS, SAP2000, SAF or Eberick export, or colbridge's own tables"
    if file.path is None:
        cause = f"an object of type {type(file.document).__name__} is neither a path nor an open IFC file"
    elif not file.head.strip():
        cause, remedy = "the file is empty", "Export or save it again"
    elif any(Table.under(sheet, lambda keys: len(keys) > 2) is not None for sheet in file.sheets()):
        cause = "no row near the top holds the headers of a table that colbridge knows"
        if settings.mapping:
            cause += ", or those of the mapping"
        remedy = (
            "colbridge's own tables have the headers 'column' and 'storey'; "
            "for another program's table, name its columns under [mapping] in colbridge.toml"
        )
    return InputError(cause, " ".join((remedy + ".", *broken)), file=file.name)
