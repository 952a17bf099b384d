"""The calls that run a whole model."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import repeat
from pathlib import Path
from typing import Literal

from colbridge.designer.levels import through_floors
from colbridge.detailing.schedule import add_pieces, totals_of
from colbridge.exchange.combinations import select
from colbridge.exchange.output import write_all
from colbridge.model.errors import InputError
from colbridge.model.lance import Lance, Model
from colbridge.model.pieces import Totals
from colbridge.model.results import LanceResult, Results
from colbridge.model.settings import Settings

Command = Literal["design", "check"]
Progress = Callable[[int], None]
ColumnJob = Callable[[Sequence[Lance], Settings], list[LanceResult]]
Done = tuple[int, list[LanceResult]]  # a column's place in the model, and its results
_Spread = Callable[[ColumnJob, Sequence[Sequence[Lance]], Settings], Iterator[Done]]


def design(model: Model, settings: Settings | None = None) -> Results:
    """Choose and detail every lance's reinforcement."""
    return run("design", model, settings or Settings(), in_threads)


def check(model: Model, settings: Settings | None = None) -> Results:
    """Verify the reinforcement that the model gives, and compare it with what `design` would use."""
    return run("check", model, settings or Settings(), in_threads)


def inspect(model: Model, settings: Settings) -> Results:
    """The model as results with nothing designed."""
    from colbridge.designer.identity import as_read

    selected = select(model, settings)
    lances = tuple(as_read(lance, settings) for lance in selected.lances)
    return Results("inspect", settings, model, lances, Totals(), selected.warnings, model.skipped)


def write(results: Results, folder: str | os.PathLike[str]) -> list[Path]:
    """Write the outputs that the results' settings name, all or none, and return their paths."""
    return write_all(results, Path(folder), results.settings.outputs)


def run(
    command: Command, model: Model, settings: Settings, spread: _Spread, progress: Progress | None = None
) -> Results:
    """`progress` is told how many more lances are done."""
    if not model.lances:
        raise InputError(
            "no concrete column or wall was found",
            "Run `colbridge inspect` on the same files to see what was skipped, and why",
            file=", ".join(record.name for record in model.inputs),
        )
    model = select(model, settings)
    columns: dict[str, list[Lance]] = {}
    for lance in model.lances:
        columns.setdefault(lance.column, []).append(lance)
    stacks = [through_floors(column) for column in columns.values()]
    model = replace(model, lances=tuple(lance for stack in stacks for lance in stack))
    done = {}
    for index, results in spread(_designed if command == "design" else _checked, stacks, settings):
        done[index] = results
        if progress:
            progress(len(results))
    lances = tuple(lance for index in range(len(columns)) for lance in done[index])
    return Results(command, settings, model, lances, totals_of(lances), model.warnings, model.skipped)


def in_threads(job: ColumnJob, columns: Sequence[Sequence[Lance]], settings: Settings) -> Iterator[Done]:
    """Only kernels run side by side, so more threads pay only where those take most of the time."""
    heavy = settings.method == "general" or settings.wall_method == "mesh"
    pool = ThreadPoolExecutor(settings.jobs or min(os.cpu_count() or 1, 4 if heavy else 2))
    try:
        yield from enumerate(pool.map(job, columns, repeat(settings)))
    finally:
        pool.shutdown(cancel_futures=True)


def _designed(column: Sequence[Lance], settings: Settings) -> list[LanceResult]:
    from colbridge.designer.column import design_column

    results = design_column(column, settings)
    add_pieces(results, settings)
    return results


def _checked(column: Sequence[Lance], settings: Settings) -> list[LanceResult]:
    from colbridge.designer.cross_check import check_column

    return check_column(column, settings)
