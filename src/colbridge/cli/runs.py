"""What `design`, `check`, `inspect` and `explain` do."""

import json
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

from colbridge import api
from colbridge.cli import summary, terminal
from colbridge.cli.processes import Workers
from colbridge.exchange import registry
from colbridge.exchange.names import fold, listing
from colbridge.exchange.output import require_writable, write_all
from colbridge.exchange.reading import read
from colbridge.model.errors import InputError
from colbridge.model.lance import Lance
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings

Named = TypeVar("Named", Lance, LanceResult)


def run(command: api.Command, inputs: Sequence[Path], output: Path, settings: Settings) -> int:
    require_writable(output, settings.outputs)
    with Workers(settings) as workers:
        workers.expect(inputs)
        model = read(*inputs, settings=settings)
        with terminal.working(f"{command.title()}ing", len(model.lances)) as advance:
            results = api.run(command, model, settings, workers.spread, advance)
            written = api.write(results, output)
    summary.show_results(results)
    summary.show_files(output, written)
    return 0 if results.ok else 1


def show_inputs(inputs: Sequence[Path], settings: Settings, *, as_json: bool, tables: Path | None) -> None:
    results = api.inspect(read(*inputs, settings=settings), settings)
    written = write_all(results, tables, ["tables"], tidy=False) if tables else []
    if as_json:
        with tempfile.TemporaryDirectory() as folder:
            registry.writer("json")(results, Path(folder))
            # Escaped to ASCII, it survives any console's encoding.
            print(json.dumps(json.loads(Path(folder, "results.json").read_bytes())))
        return
    summary.show_model(results)
    if tables:
        summary.show_files(tables, written)


def show_explanation(folder: Path, column: str, storey: str | None) -> None:
    from colbridge.designer.explanation import explain
    from colbridge.exchange.stored import load

    lances = load(folder).lances
    for lance in picked(lances, column, storey):
        terminal.say(f"{lance.column}, {lance.storey}: {lance.status}")
        for sentence in explain(lance, lances):
            terminal.say(f"  {sentence}")
        for warning in (*lance.warnings, *lance.assumptions):
            terminal.say(f"  Note: {warning}")
        terminal.say()


def picked(lances: Sequence[Named], column: str | None, storey: str | None) -> list[Named]:
    """The lances of a column, a storey or both, whatever the letter case and accents."""
    found = list(lances)
    for what, wanted in (("column", column), ("storey", storey)):
        if wanted is None:
            continue
        names = [getattr(lance, what) for lance in found]
        found = [lance for lance, name in zip(found, names, strict=True) if fold(name) == fold(wanted)]
        if not found:
            raise InputError(f"there is no {what} '{wanted}'", f"Choose from {listing(names, 60)}")
    return found
