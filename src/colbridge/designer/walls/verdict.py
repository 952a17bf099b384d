"""The rules of 15.9 and 18.5 applied to any bars in a wall-column."""

import math
from dataclasses import replace

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.identity import centimetres
from colbridge.designer.localised import Localised
from colbridge.designer.verdict import rounded_up
from colbridge.designer.walls import horizontal, words
from colbridge.designer.walls.buckling import with_buckling
from colbridge.designer.walls.outcome import Outcome, Worst
from colbridge.designer.walls.scope import analysed, doubts_of, panels_within_limits
from colbridge.designer.walls.strip_loads import minimum_alpha_b
from colbridge.designer.walls.strips import by_strips
from colbridge.detailing import wall_steel
from colbridge.detailing.cage import Cage
from colbridge.detailing.wall_laminae import Panel
from colbridge.model.arrays import Floats
from colbridge.model.records import Check, Governing
from colbridge.model.wall import Lamina, Strip, Wall
from colbridge.nbr6118 import slenderness


def localised(brief: Brief, cage: Cage, tie_spacing: float | None) -> Localised:
    """The verdict on every lamina. Without a tie spacing, it says what horizontal steel is needed."""
    panels, doubts, method = panels_within_limits(brief), doubts_of(brief), brief.settings.wall_method
    laminae, checks, assumptions = [], [], []
    utilisation, governing = 0.0, None
    for panel in panels:
        steel = wall_steel.strip_steel(panel.leg, panel.strips, cage.bars)
        outcome = _outcome(brief, panel, steel)
        lamina = _lamina(brief, panel, cage, steel, outcome)
        if outcome:
            checks += _strip_checks(panel, outcome)
            assumptions += words.method_assumptions(brief, minimum_alpha_b(brief, panel))
            for strip, worst in zip(lamina.strips, outcome.strips, strict=True):
                if worst and worst.utilisation > utilisation:
                    utilisation, governing = worst.utilisation, _governing(brief, panel, strip.name, worst)
        needed, name = _horizontal_steel(brief, panel, steel, cage.tie, outcome)
        if tie_spacing or needed == math.inf:
            given = math.pi * cage.tie**2 / 4 / (tie_spacing or math.inf)
            checks.append(_horizontal_check(name, needed, given))
        if needed < math.inf:
            lamina = replace(lamina, horizontal_cm2_per_m=round(needed * 1e4, 2))
        laminae.append(with_buckling(lamina, brief, panel, steel))
    warnings = [words.buckles(each) for each in laminae if each.buckles]
    if laminae and not tie_spacing:
        warnings.append(words.no_ties(max(each.horizontal_cm2_per_m or 0.0 for each in laminae)))
    if brief.cantilever and any(any(panel.held) for panel in panels):
        assumptions.append(words.FREE_TOP)
    return Localised(
        Wall(method, tuple(laminae)),
        tuple(checks),
        utilisation,
        governing,
        tuple(doubts),
        tuple(dict.fromkeys(assumptions)),
        tuple(warnings),
    )


def _outcome(brief: Brief, panel: Panel, steel: Floats) -> Outcome | None:
    if not analysed(brief, panel):
        return None
    mirrored = wall_steel.mirrored(steel)
    if brief.settings.wall_method == "strips":
        return by_strips(brief, panel, steel, mirrored)
    from colbridge.designer.walls.meshed import Meshed

    return Meshed(brief, panel, symmetric=all(mirrored)).outcome(steel)


def _strip_checks(panel: Panel, outcome: Outcome) -> list[Check]:
    used, checks = outcome.utilisation, list(outcome.checks)
    if slenderness.exceeds(panel.slenderness, slenderness.HIGHEST):
        ratio, name = round(panel.slenderness, 1), words.named(words.SLENDERNESS, panel.name)
        checks.append(Check("15.8.1", name, ratio, slenderness.HIGHEST, "", False, words.THICKEN))
    name, remedy = (words.STRIPS, words.STRENGTHEN) if used < math.inf else (words.UNSTABLE, words.THICKEN)
    return [
        *checks,
        Check("15.9.3", words.named(name, panel.name), rounded_up(used), 1.0, "", used <= 1, remedy),
    ]


def _horizontal_steel(
    brief: Brief, panel: Panel, steel: Floats, tie: float, outcome: Outcome | None
) -> tuple[float, str]:
    if outcome and outcome.transverse is not None:
        needed = horizontal.by_bending(brief, panel.leg.thickness, tie, outcome.transverse)
        return needed, words.named(words.BY_BENDING, panel.name)
    vertical = float(wall_steel.face_areas(steel).sum(axis=1).max()) / panel.leg.length
    return horizontal.by_share(vertical), words.named(words.BY_SHARE, panel.name)


def _horizontal_check(name: str, needed: float, given: float) -> Check:
    if needed == math.inf:
        return Check("18.5", name, None, round(given * 1e4, 2), "cm2/m", False, words.THICKEN)
    passes = given >= needed - 1e-10
    return Check(
        "18.5", name, round(given * 1e4, 2), round(needed * 1e4, 2), "cm2/m", passes, words.MORE_TIES
    )


def _governing(brief: Brief, panel: Panel, strip: str, worst: Worst) -> Governing:
    moment = worst.total if worst.total < math.inf else worst.first
    mb, mh = (round(moment * each, 3) + 0.0 for each in panel.leg.normal)
    origin = "minimum" if worst.minimum else "real"
    return Governing(
        str(brief.loads.names[worst.load]), worst.section, round(worst.n, 3), mb, mh, origin, strip
    )


def _lamina(brief: Brief, panel: Panel, cage: Cage, steel: Floats, outcome: Outcome | None) -> Lamina:
    leg, areas = panel.leg, wall_steel.areas(steel).tolist()
    edges = [round(100 * edge, 2) for edge in np.linspace(0, leg.length, panel.strips + 1).tolist()]
    strips = []
    for index, worst in enumerate(outcome.strips if outcome else ()):
        strip = Strip(
            f"{panel.name}.{index + 1}", edges[index], edges[index + 1], round(areas[index] * 1e4, 2)
        )
        if worst:
            strip = replace(
                strip,
                combination=str(brief.loads.names[worst.load]),
                N_kN=round(worst.n, 2),
                M1_kNm=round(abs(worst.first), 2),
                M_total_kNm=round(abs(worst.total), 2) if worst.total < math.inf else None,
                utilisation=rounded_up(worst.utilisation),
                section=worst.section,
                origin="minimum" if worst.minimum else "real",
                method=worst.method,
                alpha_b=worst.alpha_b,
            )
        strips.append(strip)
    (x0, y0), (x1, y1) = leg.start, leg.at(leg.length)
    transverse = outcome.transverse if outcome else None
    return Lamina(
        panel.name,
        (centimetres(x0), centimetres(y0)),
        (centimetres(x1), centimetres(y1)),
        centimetres(leg.length),
        centimetres(leg.thickness),
        sum(panel.held),
        round(panel.equivalent_length, 4),
        round(panel.slenderness, 2),
        panel.waived,
        tuple(strips),
        wall_steel.zones(leg, cage.bars),
        transverse_moment_kNm_per_m=None if transverse is None else round(transverse, 3),
    )
