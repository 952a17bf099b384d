"""The calls that run a whole model."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Literal

from colbridge.exchange.combinations import select
from colbridge.exchange.output import write_all
from colbridge.model.errors import InputError
from colbridge.model.lance import Lance, Model
from colbridge.model.pieces import Totals
from colbridge.model.results import LanceResult, Results
from colbridge.model.settings import Settings

Progress = Callable[[int], None]
_Job = Callable[[Sequence[Lance], Settings], list[LanceResult]]


def design(model: Model, settings: Settings | None = None, *, progress: Progress | None = None) -> Results:
    """Choose and detail every lance's reinforcement. `progress` is told how many more lances are done."""
    from colbridge.designer.column import design_column
    from colbridge.detailing.schedule import scheduled

    results = _run("design", design_column, model, settings or Settings(), progress)
    return replace(results, totals=scheduled(results.lances, results.settings))


def check(model: Model, settings: Settings | None = None, *, progress: Progress | None = None) -> Results:
    """Verify the reinforcement that the model gives, and compare it with what `design` would use."""
    from colbridge.designer.cross_check import check_column

    return _run("check", check_column, model, settings or Settings(), progress)


def inspect(model: Model, settings: Settings) -> Results:
    """The model as results with nothing designed."""
    from colbridge.designer.identity import as_read

    selected = select(model, settings)
    lances = tuple(as_read(lance, settings) for lance in selected.lances)
    return Results("inspect", settings, model, lances, Totals(), selected.warnings, model.skipped)


def write(results: Results, folder: str | os.PathLike[str]) -> list[Path]:
    """Write the outputs that the results' settings name, all or none, and return their paths."""
    return write_all(results, Path(folder), results.settings.outputs)


def _run(
    command: Literal["design", "check"],
    job: _Job,
    model: Model,
    settings: Settings,
    progress: Progress | None,
) -> Results:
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
    lances: list[LanceResult] = []
    pool = ThreadPoolExecutor(settings.jobs or _useful_threads(settings))
    try:
        for done in pool.map(lambda column: job(column, settings), columns.values()):
            lances += done
            if progress:
                progress(len(done))
    finally:
        pool.shutdown(cancel_futures=True)
    return Results(command, settings, model, tuple(lances), Totals(), model.warnings, model.skipped)


def _useful_threads(settings: Settings) -> int:
    """Threads pay only where long kernels, which release the GIL, take most of the time."""
    heavy = settings.method == "general" or settings.wall_method == "mesh"
    return min(os.cpu_count() or 1, 4) if heavy else 1
