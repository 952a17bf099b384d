"""`colbridge compare`: the same lances under several settings, or one lance over a range of slenderness."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import astuple, fields, replace
from pathlib import Path

from matplotlib.figure import Figure

from colbridge import api
from colbridge.cli import plots, summary, terminal
from colbridge.cli.processes import Workers
from colbridge.cli.runs import picked
from colbridge.cli.terminal import number
from colbridge.designer.sweep import METHODS, SweepPoint, sweep
from colbridge.detailing.wall_laminae import is_wall
from colbridge.exchange.output import publish, require_writable
from colbridge.exchange.reading import read
from colbridge.model.errors import InputError
from colbridge.model.lance import Model
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings

# Savings are counted against the first of each.
_VALUES = {
    "method": METHODS,
    "wall-method": ("strips", "local", "mesh"),
    "steel": ("CA-50", "CA-50-AR"),
    "edition": ("2026", "2023", "2014"),
}
_FIGURES = (
    *("status", "method used", "Mb_total (kN.m)", "Mh_total (kN.m)", "utilisation"),
    *("steel (cm2)", "steel (kg)", "area saving (%)", "mass saving (%)"),
)
_MOST_ROWS = 120
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

Row = Sequence[object]


def run(
    vary: str,
    inputs: Sequence[Path],
    output: Path,
    settings: Settings,
    column: str | None,
    storey: str | None,
) -> int:
    require_writable(output, ())
    model = read(*inputs, settings=settings)
    lances = picked(model.lances, column, storey)
    if vary == "wall-method":
        lances = [lance for lance in lances if lance.shape and is_wall(lance.shape)]
        if not lances:
            raise InputError("there is no wall-column to compare", "Vary the method instead")
    elif vary == "steel":
        lances = [replace(lance, steel=None) for lance in lances]
    model = replace(model, lances=tuple(lances))
    return (
        _sweep(model, output, settings)
        if vary == "slenderness"
        else _side_by_side(vary, model, output, settings)
    )


def _side_by_side(vary: str, model: Model, output: Path, settings: Settings) -> int:
    values = _VALUES[vary]
    with (
        Workers(settings) as workers,
        terminal.working("Comparing", len(values) * len(model.lances)) as advance,
    ):
        runs = [
            api.run(
                "design",
                model,
                settings.model_copy(update={vary.replace("-", "_"): value}),
                workers.spread,
                advance,
            )
            for value in values
        ]
    lances = list(zip(*(results.lances for results in runs), strict=True))
    rows = [_row(value, own, each[0]) for each in lances for value, own in zip(values, each, strict=True)]
    common = [each for each in lances if all(own.bars for own in each)]
    areas = [round(sum(each[i].steel_cm2 or 0.0 for each in common), 2) for i in range(len(values))]
    masses = [round(sum(each[i].steel_kg for each in common), 1) for i in range(len(values))]
    totals = [
        (
            *("(all)", "", value, f"{sum(own.status == 'ok' for own in results.lances)} of {len(lances)} ok"),
            *("", None, None, None, area, mass, _saving(area, areas[0]), _saving(mass, masses[0])),
        )
        for value, results, area, mass in zip(values, runs, areas, masses, strict=True)
    ]
    headers = ("column", "storey", vary, *_FIGURES)
    figure = plots.steel_by_value(vary, values, masses, [[own.steel_cm2 for own in each] for each in common])
    written = _write(output, model, f"compare-{vary}", headers, [*rows, *totals], figure)
    shown = [*rows, *totals] if len(rows) <= _MOST_ROWS else totals
    terminal.table(headers, (["-" if cell is None else str(cell) for cell in row] for row in shown), left=5)
    terminal.say(
        f"The totals are of the {len(common)} of {len(lances)} lances that have bars in every run; "
        f"savings are against {values[0]}."
    )
    summary.show_files(output, written)
    return 0 if all(results.ok for results in runs) else 1


def _saving(value: float | None, first: float | None) -> float | None:
    return round(100 * (1 - value / first), 1) + 0.0 if value and first else None


def _row(value: str, own: LanceResult, first: LanceResult) -> Row:
    working = own.calculation
    return (
        *(own.column, own.storey, value, own.status, working.method if working else ""),
        *((working.b.M_total_kNm, working.h.M_total_kNm) if working else (None, None)),
        *(own.utilisation, own.steel_cm2, round(own.steel_kg, 1) or None),
        *(_saving(own.steel_cm2, first.steel_cm2), _saving(own.steel_kg, first.steel_kg)),
    )


def _sweep(model: Model, output: Path, settings: Settings) -> int:
    """Of several lances the most slender is swept; with its given bars, or else those that design chooses."""
    with Workers(settings) as workers, terminal.working("Sweeping", len(model.lances)) as advance:
        given = all(lance.reinforcement for lance in model.lances)
        results = api.check(model, settings) if given else None
        if not (results and any(own.bars for own in results.lances)):
            results = api.run("design", model, settings, workers.spread, advance)
        usable = [
            (max(own.calculation.b.slenderness, own.calculation.h.slenderness), own)
            for own in results.lances
            if own.bars and own.calculation
        ]
        if not usable:
            raise InputError(
                f"no chosen lance has both bars and forces ({results.lances[0].reason})",
                "Choose another with --column and --storey, or give its bars",
            )
        result = max(usable, key=lambda entry: entry[0])[1]
        lance = next(
            e for e in results.model.lances if (e.column, e.storey) == (result.column, result.storey)
        )
        points = list(sweep(lance, result, settings))
    assert result.calculation and result.governing
    side = "b" if result.calculation.b.slenderness >= result.calculation.h.slenderness else "h"
    title = (
        f"{result.column}, {result.storey}: {result.governing.combination}, As = {result.steel_cm2:.2f} cm²"
    )
    headers = [field.name for field in fields(SweepPoint)]
    figure = plots.moments_by_slenderness(title, side, points)
    written = _write(output, model, "compare-slenderness", headers, map(astuple, points), figure)
    terminal.say(f"{title}. Total M{side} in kN·m; * is outside the method's permitted range.")
    cells = [number(getattr(p, f"M{side}_total_kNm"), 2) + (" " if p.permitted else "*") for p in points]
    step = len(METHODS)
    rows = [(f"{points[i].slenderness:g}", *cells[i : i + step]) for i in range(0, len(points), step)]
    terminal.table(("λ", *METHODS), rows, left=0)
    terminal.say("A dash is no equilibrium. Choose another lance with --column and --storey.")
    summary.show_files(output, written)
    return 0


def _write(
    output: Path, model: Model, name: str, headers: Row, rows: Iterable[Row], figure: Figure
) -> list[Path]:
    def fill(folder: Path) -> None:
        with (folder / f"{name}.csv").open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows([headers, *([_as_text(cell) for cell in row] for row in rows)])
        figure.savefig(folder / f"{name}.png", dpi=120)

    return publish(output, fill, [record.path for record in model.inputs if record.path], tidy=False)


def _as_text(cell: object) -> object:
    """A spreadsheet must not run a name as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell
