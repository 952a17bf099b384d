"""Every rule applied to one lance with one layout, and the status that follows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from colbridge.designer.brief import Brief
from colbridge.designer.identity import as_briefed, centimetres
from colbridge.designer.localised import Localised
from colbridge.designer.premises import BRACE, assumptions_of, member_checks, warnings_of
from colbridge.designer.resistance import Assessment, Resistance
from colbridge.designer.shear import shear_assumptions, shear_checks, shear_warnings
from colbridge.designer.working import add_working
from colbridge.detailing.buckling import bar_buckling, buckling_spacing
from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.rules import detailing_checks, unplaced_checks
from colbridge.model.lance import Reinforcement
from colbridge.model.records import Bar, Check, Ties
from colbridge.model.results import LanceResult
from colbridge.model.text import Text, joined, localised
from colbridge.nbr6118.materials import fyd, tie_steel
from colbridge.nbr6118.steel_limits import MOST_RATIO, least_steel

_REAL = Text("resistance to the combinations", "resistência às combinações")
_MINIMUM = Text("resistance to the minimum moment", "resistência ao momento mínimo")
_UNSTABLE = Text("stability (no equilibrium was found)", "estabilidade (não há equilíbrio)")
_LEAST_STEEL = Text("minimum steel", "armadura mínima")
_MOST_STEEL = Text("maximum steel", "armadura máxima")
_STRENGTHEN = Text(
    "Add steel, enlarge the section or raise fck.", "Acrescente armadura, aumente a seção ou o fck."
)
_ADD_STEEL = Text("Add bars or use thicker ones.", "Use mais barras ou barras mais grossas.")
_ENLARGE = Text("Enlarge the section or raise fck.", "Aumente a seção ou o fck.")
_BUCKLING = {
    "morsch": Text("tie spacing by Mörsch", "espaçamento dos estribos por Mörsch"),
    "buffoni-silva": Text("tie spacing by Buffoni and Silva", "espaçamento dos estribos por Buffoni e Silva"),
}
_CLOSER = Text(
    "Use closer or thicker ties, or set tie_rule to code.",
    "Use estribos mais próximos ou mais grossos, ou tie_rule igual a code.",
)
_TIES_NEEDED = Text(
    "shear needs ties, and theirs are not given; give `tie` and `tie_spacing`",
    "a cortante exige estribos, que não foram informados; informe a bitola e o espaçamento",
)


@dataclass(frozen=True, eq=False)
class Trial:
    """A row of `cages` as it was tried. Without forces it has no resistance and no assessment.

    `spacing` is that of the ties, if known. `placed` is False for a guess at where a steel area lies, and
    `given` is what the input says of reinforcement that is being checked.
    """

    brief: Brief
    cages: Cages
    row: int
    spacing: float | None
    resistance: Resistance | None = None
    assessment: Assessment | None = None
    localised: Localised | None = None
    placed: bool = True
    given: Reinforcement | None = None

    @property
    def utilisation(self) -> float:
        whole = self.assessment.utilisation if self.assessment else 0.0
        return max(whole, self.localised.utilisation if self.localised else 0.0)


def rounded_up(utilisation: float) -> float | None:
    """Four decimals, and never 1 for something above it; None without equilibrium."""
    return math.ceil(utilisation * 1e4) / 1e4 if utilisation < 1e12 else None


def least_area(brief: Brief) -> float:
    return least_steel(float(brief.loads.n.max(initial=0.0)), brief.shape.area, fyd(brief.steel))


def judged(trial: Trial, lap_checks: Sequence[Check] = ()) -> LanceResult:
    brief, resistance, assessment, wall = trial.brief, trial.resistance, trial.assessment, trial.localised
    cage, result = trial.cages.cage(trial.row), as_briefed(brief)
    checks, doubts = member_checks(brief), list(brief.lance.doubts)
    if resistance and assessment:
        add_working(result, resistance, assessment)
        result.utilisation = rounded_up(trial.utilisation)
        checks += [*resistance.creep.checks, *_resistance_checks(resistance, assessment)]
        shear, terms, unsettled = shear_checks(brief, trial.cages, trial.row, trial.spacing)
        checks, result.shear = checks + shear, tuple(terms)
        doubts += [_TIES_NEEDED] * unsettled
    checks += _steel_checks(brief, cage.area)
    result.steel_cm2 = round(cage.area * 1e4, 3)
    checks += _cage_checks(trial, cage)
    if trial.placed:
        _add_cage(result, trial, cage)
    assumptions = [*assumptions_of(brief, resistance), *shear_assumptions(brief)]
    if wall:
        result.wall, checks, doubts = wall.wall, [*checks, *wall.checks], [*doubts, *wall.doubts]
        assumptions += wall.assumptions
        if assessment and wall.governing and wall.utilisation > assessment.utilisation:
            result.governing = wall.governing
    result.checks, result.assumptions = (*checks, *lap_checks), tuple(assumptions)
    result.warnings = (
        *warnings_of(brief, resistance),
        *shear_warnings(brief),
        *(wall.warnings if wall else ()),
        *doubts,
    )
    if reason := breaches(result.checks):
        result.status, result.reason = "fails", reason
    elif doubts:
        result.status, result.reason = "undetermined", joined(doubts)
    else:
        result.status = "ok"
    return result


def breaches(checks: Sequence[Check]) -> Text | None:
    """The broken rules, in one line."""
    broken = [Text(_breach(check, "en"), _breach(check, "pt")) for check in checks if not check.passes]
    return joined(broken) if broken else None


def _breach(check: Check, lang: str) -> str:
    name = f"{check.clause} {localised(check.name, lang)}"
    if check.demand is None:
        return name
    unit = f" {check.unit}".rstrip()
    figures = f"{check.demand:g}{unit} ({'limite' if lang == 'pt' else 'limit'} {check.limit:g})"
    return f"{name}: {figures.replace('.', ',') if lang == 'pt' else figures}"


def _resistance_checks(resistance: Resistance, assessment: Assessment) -> list[Check]:
    if assessment.utilisation == math.inf:
        return [Check("15.8.3", _UNSTABLE, None, 1.0, "", False, BRACE)]
    used = [("17.2.2", _REAL, assessment.real)]
    if resistance.demands.real < len(resistance.demands.table):
        used.append(("11.3.3.4.3", _MINIMUM, assessment.minimum))
    return [Check(clause, name, rounded_up(u), 1.0, "", u <= 1.0, _STRENGTHEN) for clause, name, u in used]


def _steel_checks(brief: Brief, area: float) -> list[Check]:
    least, most, given = least_area(brief), MOST_RATIO * brief.shape.area, round(area * 1e4, 2)
    return [
        Check(
            "17.3.5.3.1", _LEAST_STEEL, given, round(least * 1e4, 2), "cm2", area >= least - 1e-12, _ADD_STEEL
        ),
        Check("17.3.5.3.2", _MOST_STEEL, given, round(most * 1e4, 2), "cm2", area <= most + 1e-12, _ENLARGE),
    ]


def _cage_checks(trial: Trial, cage: Cage) -> list[Check]:
    brief, given, rule = trial.brief, trial.given, trial.brief.settings.tie_rule
    materials = brief.fck, brief.steel, brief.settings
    if given and not trial.placed:
        checks = unplaced_checks(brief.shape, given, cage, float(trial.cages.edge.max()), *materials)
    else:
        checks = detailing_checks(
            brief.shape, cage, given.tie_spacing if given else trial.spacing, *materials
        )
    if rule != "code" and trial.spacing and trial.resistance:
        stress = trial.resistance.working_stress(trial.row)
        widest = float(buckling_spacing(trial.cages, brief.height, stress, brief.steel, rule)[trial.row])
        if widest < math.inf:
            figures = centimetres(trial.spacing), math.floor(widest * 1000 + 1e-6) / 10
            checks.append(
                Check("18.2.4", _BUCKLING[rule], *figures, "cm", trial.spacing <= widest + 1e-8, _CLOSER)
            )
    return checks


def _add_cage(result: LanceResult, trial: Trial, cage: Cage) -> None:
    brief, result.bars = trial.brief, _bar_records(cage.bars.tobytes())
    if trial.spacing is None:
        return
    steel = tie_steel(cage.tie, brief.steel)
    result.ties = Ties(
        round(cage.tie * 1000, 2), centimetres(trial.spacing), steel, cage.closed, cage.cross, cage.circular
    )
    if trial.resistance:
        stress = trial.resistance.working_stress(trial.row)
        result.bar_buckling = bar_buckling(cage, brief.height, trial.spacing, stress, brief.steel)


@lru_cache(maxsize=4096)
def _bar_records(packed: bytes) -> tuple[Bar, ...]:
    """A building repeats few layouts, so its lances share their records."""
    values = memoryview(packed).cast("d")
    return tuple(
        Bar(centimetres(values[i]), centimetres(values[i + 1]), round(values[i + 2] * 1000, 3))
        for i in range(0, len(values), 3)
    )
