"""Checks one column's given reinforcement, and sets it beside what colbridge would use."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from colbridge.designer.brief import Brief, briefed
from colbridge.designer.column import design_column
from colbridge.designer.given import verdict_on
from colbridge.designer.identity import as_briefed, as_read
from colbridge.designer.laps import Joint
from colbridge.designer.levels import UNKNOWN_BELOW, is_above, stands_on
from colbridge.designer.readings import Readings, as_built, readings_of
from colbridge.model.calculation import Comparison, CrossCheck
from colbridge.model.lance import Lance
from colbridge.model.records import Check
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings
from colbridge.model.text import Text
from colbridge.nbr6118.laps import THICKEST_LAPPED

_OTHER_READINGS = {
    "method": ("curvature", "stiffness", "coupled", "general"),
    "wall_method": ("strips", "mesh"),
    "stress_law": ("parabola", "block"),
    "minimum_moment": ("envelope", "hypotheses"),
    "biaxial": ("exact",),
    "edition": ("2026", "2014"),
}
_COUPLERS = Text(
    "bars over 32 mm may not be lapped (9.5.2), and couplers or welds at its base are not in the input",
    "barras acima de 32 mm não admitem traspasse (9.5.2), e luvas ou soldas na base não constam dos dados",
)
_UNSPLICED = Text(
    "Starters that repeat these bars would break a lap rule: the bars must rise unspliced from below.",
    "Esperas iguais a estas barras violariam uma regra de emenda: as barras devem subir sem emenda.",
)


def check_column(lances: Sequence[Lance], settings: Settings) -> list[LanceResult]:
    results: list[LanceResult] = []
    below: tuple[Brief, Readings] | None = None
    for index, (lance, designed) in enumerate(zip(lances, design_column(lances, settings), strict=True)):
        brief = briefed(lance, settings)
        readings = readings_of(brief) if isinstance(brief, Brief) else brief
        if not isinstance(brief, Brief):
            result, below = as_read(lance, settings, brief), None
        elif not isinstance(readings, Readings):
            result, below = as_briefed(brief, readings), None
        else:
            below = below if below and stands_on(lance, below[0].lance) else None
            brief, raised = as_built(brief, readings), index > 0 and is_above(lance, lances[index - 1])
            result, below = _checked(brief, readings, below, designed, raised=raised), (brief, readings)
        results.append(result)
    return results


def _checked(
    brief: Brief,
    readings: Readings,
    below: tuple[Brief, Readings] | None,
    designed: LanceResult,
    *,
    raised: bool,
) -> LanceResult:
    joint = Joint((below[0], below[1].cages) if below else None, brief, readings.cages, raised=raised)
    splice, sides = joint.splice(0, 0), [readings, below[1]] if below else [readings]
    # Where the other program put its laps, and how long, is not in the input: only their room is checked.
    lap_checks = joint.least_steel_check() + splice.checks[1:2] * all(side.placed for side in sides)
    if raised and max(side.thickest for side in sides) > THICKEST_LAPPED + 1e-6:
        brief = replace(brief, lance=replace(brief.lance, doubts=(*brief.lance.doubts, _COUPLERS)))
    verdict = verdict_on(brief, readings, lap_checks)
    result = verdict.result
    if below:
        result.below = below[0].lance.storey
    elif raised:
        result.warnings += (UNKNOWN_BELOW,)
    elif splice.lap.kind == "unspliced" and not joint.stub:
        result.warnings += (_UNSPLICED,)
    result.fixes = designed.fixes
    result.cross_check = CrossCheck(
        given_cm2=result.steel_cm2 or 0.0,
        needed_cm2=designed.steel_cm2,
        passes_with=tuple(_passing_readings(brief, readings, lap_checks, result)),
        best_utilisation=verdict.best,
        comparisons=tuple(_comparisons(brief.lance, result)),
    )
    return result


def _passing_readings(
    brief: Brief, readings: Readings, lap_checks: Sequence[Check], result: LanceResult
) -> Iterator[str]:
    """Single changes of setting under which a lance with a broken check is `ok`."""
    if all(check.passes for check in result.checks) or result.calculation is None:
        return
    current = brief.settings.model_dump(include=set(_OTHER_READINGS)) | {"method": result.calculation.method}
    for name, values in _OTHER_READINGS.items():
        for value in values if name != "wall_method" or result.wall else ():
            other = briefed(brief.lance, brief.settings.model_copy(update={name: value}))
            if value == current[name] or not isinstance(other, Brief):
                continue
            found = verdict_on(other, readings, lap_checks).result
            in_range = name != "method" or (found.calculation and found.calculation.method == value)
            if found.status == "ok" and in_range:
                yield f"--{name.replace('_', '-')} {value}"


def _comparisons(lance: Lance, result: LanceResult) -> Iterator[Comparison]:
    if not (reported := lance.reported):
        return
    governing = result.governing
    for quantity, theirs, ours in (
        ("utilisation", reported.utilisation, result.utilisation),
        ("capacity_ratio", reported.capacity_ratio, result.capacity_ratio),
        ("Mb_kNm", reported.mb and abs(reported.mb), abs(governing.Mb_kNm) if governing else None),
        ("Mh_kNm", reported.mh and abs(reported.mh), abs(governing.Mh_kNm) if governing else None),
    ):
        if theirs is not None:
            difference = round(100 * (ours / theirs - 1), 1) if ours is not None and theirs else None
            yield Comparison(reported.program, quantity, theirs, ours, difference)
