"""The verdict on given reinforcement, over every reading that the input allows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.kindest import kindest_brief, least_bending
from colbridge.designer.ranking import symmetric_rows
from colbridge.designer.readings import Readings
from colbridge.designer.resistance import Resistance
from colbridge.designer.verdict import Trial, judged, rounded_up
from colbridge.designer.walls import localised
from colbridge.detailing.wall_laminae import is_wall
from colbridge.mechanics.demands import WORST_ROW
from colbridge.model.records import Check
from colbridge.model.results import LanceResult
from colbridge.model.text import Text, joined

_NO_FORCES = Text(
    "no forces are given, so only the detailing rules were checked; add its combinations",
    "sem esforços, só as regras de detalhamento foram verificadas; acrescente as combinações",
)
_NEEDS_BARS = Text("the bars' number, size and places", "o número, a bitola e a posição das barras")
_NEEDS_FORCES = Text(
    "the simultaneous forces of each combination", "os esforços simultâneos de cada combinação"
)
_GUESSED = Text(
    "The bars' places are not given: permitted layouts of that steel area were tried, and the worst is "
    "shown. The spacings of the real bars were not checked.",
    "A posição das barras não foi informada: foram testados arranjos permitidos com essa área, e mostra-se o "
    "pior. Os espaçamentos das barras reais não foram verificados.",
)
_NO_TIES = Text(
    "The ties are not given in full, so the rules that need their size and spacing were not checked.",
    "Os estribos não foram informados por completo; as regras que pedem bitola e espaçamento não "
    "foram verificadas.",
)


@dataclass(frozen=True, eq=False)
class Verdict:
    """`best` is the utilisation of the kindest reading, where there are several."""

    result: LanceResult
    best: float | None = None


def verdict_on(brief: Brief, readings: Readings, lap_checks: Sequence[Check]) -> Verdict:
    trials = _extreme_trials(brief, readings)
    results = [judged(trial, lap_checks) for trial in trials]
    shown = min(results, key=lambda result: (result.status != "fails", result.status == "ok"))
    shown.warnings += (_GUESSED,) * (not readings.placed) + (_NO_TIES,) * (readings.spacing is None)
    if not len(brief.loads):
        if shown.status != "fails":
            shown.status, shown.reason = "undetermined", _NO_FORCES
        return Verdict(shown)
    envelope = bool(brief.loads.corner.any())
    if readings.placed and not envelope:
        return Verdict(shown)
    if envelope:
        trials = _extreme_trials(kindest_brief(brief), readings)
        results = [judged(trial, lap_checks) for trial in trials]
    bending = min(_least_bending(brief, trials[0], row) for row in range(len(readings.cages)))
    best = max(trials[-1].utilisation, bending)
    if shown.status == "fails":
        if all(result.status == "fails" for result in results):
            shown.reason = min(results, key=_shortfall).reason
        elif best <= 1.0:
            missing = [_NEEDS_BARS] * (not readings.placed) + [_NEEDS_FORCES] * envelope
            shown.status, shown.reason = "undetermined", _unsettled(shown, joined(missing, " + "))
    return Verdict(shown, rounded_up(best))


def _shortfall(result: LanceResult) -> float:
    """By how much, in all, its checks are missed."""
    return sum(
        math.inf if check.demand is None else abs(check.demand - check.limit) / (check.limit or 1.0)
        for check in result.checks
        if not check.passes
    )


def _least_bending(brief: Brief, trial: Trial, row: int) -> float:
    return least_bending(brief, trial.resistance, row) if trial.resistance else 0.0


def _unsettled(worst: LanceResult, missing: Text) -> Text:
    broken = joined([worst.reason or ""])
    return Text(
        f"the worst reading of the input fails ({broken}) and the best may pass; "
        f"to settle it, give {missing}",
        f"a pior leitura dos dados não atende ({broken.pt}) e a melhor pode atender; para decidir, informe "
        f"{missing.pt}",
    )


def _extreme_trials(brief: Brief, readings: Readings) -> list[Trial]:
    """From the most used to the least: a wall's every reading, or a column's extreme ones."""
    cages, wall = readings.cages, is_wall(brief.shape)
    rows, resistance = list(range(len(cages))), None
    if len(brief.loads):
        symmetric = bool(symmetric_rows(brief.shape, cages).all())
        resistance = Resistance(brief, cages.bars, cages.count, symmetric=symmetric)
        if len(rows) > 2 and not wall:
            used = resistance.run(np.array(rows), np.arange(len(resistance.demands.table)), WORST_ROW)
            measures = [used, *((cages.diameter, *cages.legs.T) if readings.given.tie_spacing else ())]
            rows = list({int(row): None for each in measures for row in (each.argmax(), each.argmin())})
    trials = [
        Trial(
            brief,
            cages,
            row,
            readings.spacing,
            resistance,
            resistance.assess(row) if resistance else None,
            localised(brief, cages.cage(row), readings.spacing) if wall else None,
            readings.placed,
            readings.given,
        )
        for row in (rows if resistance else [int(cages.diameter.argmax())])
    ]
    return sorted(trials, key=lambda trial: -trial.utilisation)
