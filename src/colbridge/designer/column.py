"""Designs one column: each lance's options, the stacks that they form, and the results."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from colbridge.designer.brief import NO_FORCES, Brief, briefed
from colbridge.designer.choice import choice_of
from colbridge.designer.fixes import fixes_of
from colbridge.designer.identity import as_briefed, as_read
from colbridge.designer.laps import Splice
from colbridge.designer.levels import UNKNOWN_BELOW, is_above, stands_on
from colbridge.designer.options import Options
from colbridge.designer.premises import assumptions_of, member_checks, warnings_of
from colbridge.designer.stack import choose, joints_of
from colbridge.designer.verdict import breaches, judged
from colbridge.designer.walls import doubts_of
from colbridge.model.lance import Lance
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings
from colbridge.model.text import Text, joined
from colbridge.nbr6118.materials import fyd

_NOTICEABLE_OVERHANG = 0.02

_NO_LAYOUT = Text(
    "no layout of the permitted bars and ties fits this section and its cover",
    "nenhum arranjo das barras e estribos permitidos cabe nesta seção com este cobrimento",
)
_NONE_RESISTS = Text(
    "no permitted layout passes; with the strongest", "nenhum arranjo permitido atende; com o mais forte"
)
_NO_DETAIL = Text(
    "no layout that resists has room for the ties or the laps that it needs",
    "nenhum arranjo que resiste comporta os estribos ou as emendas de que precisa",
)
_NOTHING_ABOVE = Text(
    "The lance above has no bars yet, so no bars rise into it.",
    "O lance de cima ainda não tem armadura; não há esperas para ele.",
)
_BROKEN_ABOVE = Text(
    "Its lap with the lance above breaks a rule, so these bars may change when that is put right.",
    "A emenda com o lance de cima viola uma regra; estas barras podem mudar quando isso for corrigido.",
)
_OVERHANG = Text(
    "Part of the section has no column under it: the transfer and its starters need their own design.",
    "Parte da seção não se apoia no pilar de baixo: a transição e suas esperas exigem projeto próprio.",
)
_STOPPED = Text(
    "Bars that stop at the top are in tension there: their anchorage in the floor needs its own detail.",
    "Barras que terminam no topo estão tracionadas ali: sua ancoragem no pavimento exige detalhe próprio.",
)


def design_column(lances: Sequence[Lance], settings: Settings) -> list[LanceResult]:
    results: list[LanceResult] = []
    stack: list[Options] = []
    raised = False
    for index, lance in enumerate(lances):
        found = _prepared(lance, settings)
        if stack and not (isinstance(found, Options) and stands_on(lance, stack[-1].brief.lance)):
            results += _designed(stack, raised=raised)
            stack = []
        if not stack:
            raised = index > 0 and is_above(lance, lances[index - 1])
        if isinstance(found, Options):
            stack.append(found)
        else:
            results.append(found)
    results += _designed(stack, raised=raised)
    for lower, upper in pairwise(results):
        if lower.bars and not upper.bars:
            lower.warnings += (_NOTHING_ABOVE,)
    return results


def _prepared(lance: Lance, settings: Settings) -> Options | LanceResult:
    """The options of a lance that has a solution, or else its result."""
    brief = briefed(lance, settings)
    if not isinstance(brief, Brief):
        return as_read(lance, settings, brief)
    if not len(brief.loads):
        return as_briefed(brief, NO_FORCES)
    options = Options(brief)
    return _unsolved(options) if options.first() is None else options


def _unsolved(options: Options) -> LanceResult:
    brief, cages = options.brief, options.cages
    rows = np.flatnonzero(options.permitted if options.permitted.any() else options.fitting)
    if len(rows):
        heavy = rows[cages.area[rows] >= 0.8 * cages.area[rows].max()]
        result = judged(options.trial(options.strongest(heavy)))
        broken = breaches(result.checks)
        result.reason = joined((_NONE_RESISTS, broken), ", ") if broken else _NO_DETAIL
        result.bars, result.ties, result.steel_cm2, result.bar_buckling = (), None, None, None
    else:
        result = as_briefed(brief, joined((doubts_of(brief) if options.is_wall else []) + [_NO_LAYOUT]))
        result.checks = tuple(member_checks(brief))
        result.warnings, result.assumptions = (
            tuple(warnings_of(brief, None)),
            tuple(assumptions_of(brief, None)),
        )
    result.status, result.fixes = "no_solution", fixes_of(brief)
    if broken := breaches([*member_checks(brief), *options.resistance.creep.checks]):
        result.status, result.reason = "fails", broken
    return result


def _designed(stack: Sequence[Options], *, raised: bool) -> list[LanceResult]:
    if not stack:
        return []
    floors = joints_of(stack, raised=raised)
    rows = choose(stack, floors)
    results: list[LanceResult] = []
    lower_row, lower_tension = 0, 0.0
    for options, joint, row in zip(stack, floors, rows, strict=True):
        at_base, at_top = options.tension(np.array(row)).tolist()
        splice = joint.splice(lower_row, row, lower_tension, at_base)
        result = judged(options.trial(row), splice.checks)
        result.lap, result.choice = splice.lap, choice_of(options, row)
        if results:
            result.below = results[-1].storey
            result.warnings += (_OVERHANG,) * (joint.overhang > _NOTICEABLE_OVERHANG)
            _warn_of_top(results[-1], splice, lower_tension)
        elif raised:
            result.warnings += (UNKNOWN_BELOW,)
        results.append(result)
        lower_row, lower_tension = row, at_top
    _warn_of_top(results[-1], None, lower_tension)
    return results


def _warn_of_top(result: LanceResult, splice: Splice | None, tension: float) -> None:
    rising = set(splice.lap.sources) - {-1} if splice else set()
    if len(rising) < len(result.bars) and tension > fyd(result.steel) / 2:
        result.warnings += (_STOPPED,)
    if splice and not all(check.passes for check in splice.checks):
        result.warnings += (_BROKEN_ABOVE,)
