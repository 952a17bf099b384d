"""The figures behind a layout's utilisation, for the explanation and the report."""

import math

import numpy as np

from colbridge.designer.axes import turned
from colbridge.designer.loads import BASE, MIDDLE, SECTIONS, TOP
from colbridge.designer.resistance import Assessment, Resistance
from colbridge.mechanics import demands as table
from colbridge.mechanics.member import FIRST_B, SECOND_H
from colbridge.mechanics.queries import AXIAL_CAPACITY, CAPACITY, ask, ask_each
from colbridge.model.arrays import Floats
from colbridge.model.calculation import Calculation, Direction
from colbridge.model.records import Governing
from colbridge.model.results import LanceResult
from colbridge.nbr6118.materials import fcd, fyd
from colbridge.nbr6118.slenderness import LEAST_LIMIT

_FINAL = slice(table.FINAL_N, table.FINAL_H + 1)
_HIGHEST_RATIO = 99.0


def add_working(result: LanceResult, resistance: Resistance, assessment: Assessment) -> None:
    brief, demands, row = resistance.brief, resistance.demands, assessment.governing
    load, outcomes = int(demands.load[row]), assessment.outcomes
    forces = outcomes[:, _FINAL].copy()
    forces[:, 1:] = turned(forces[:, 1:], -brief.axes.angle)
    n, mb, mh = (round(force, 3) + 0.0 for force in forces[row].tolist())
    section = int(demands.section[row])
    if demands.table[row, table.KIND] == table.MEMBER:
        inside = BASE if brief.cantilever else MIDDLE
        section = {0.0: BASE, 1.0: TOP}.get(float(outcomes[row, table.PLACE]), inside)
    origin = "real" if row < demands.real else "minimum"
    result.governing = Governing(str(brief.loads.names[load]), SECTIONS[section], n, mb, mh, origin)
    result.calculation = _calculation(resistance, assessment, result.governing)
    result.capacity_ratio = _capacity_ratio(resistance, assessment)
    result.minimum_envelope = _minimum_envelope(resistance, assessment)
    order = np.lexsort((outcomes[: demands.real, table.USED], demands.load[: demands.real]))
    last_of_each = np.flatnonzero(np.diff(demands.load[order], append=-1))
    result.load_points = forces[order[last_of_each]]
    result.moments_along = _moments_along(resistance, assessment, load)
    result.tried_bars = turned(resistance.bars(assessment.layout), -brief.axes.angle) * (100, 100, 1000)


def _calculation(resistance: Resistance, assessment: Assessment, governing: Governing) -> Calculation:
    brief = resistance.brief
    n = float(brief.loads.n[resistance.demands.load[assessment.governing]])
    squash = brief.shape.area * fcd(brief.fck)
    steel = float((resistance.bars(assessment.layout)[:, 2] ** 2).sum()) * math.pi / 4
    return Calculation(
        method=resistance.method,
        gamma_n=round(brief.gamma_n, 4),
        gamma_n1=round(resistance.gamma_n1, 4),
        fcd_MPa=round(fcd(brief.fck), 3),
        fyd_MPa=round(fyd(brief.steel), 2),
        area_cm2=round(brief.shape.area * 1e4, 2),
        N_kN=round(n, 3),
        nu=round(n / (1000 * squash), 4),
        omega=round(steel * fyd(brief.steel) / squash, 4),
        principal_angle_deg=round(math.degrees(brief.axes.angle), 3),
        creep_coefficient=resistance.creep.coefficient,
        b=_direction(resistance, assessment, 0),
        h=_direction(resistance, assessment, 1),
        governing=governing,
    )


def _direction(resistance: Resistance, assessment: Assessment, axis: int) -> Direction:
    brief, bending, demands = resistance.brief, resistance.bending, resistance.demands
    row = assessment.governing
    at = int(demands.load[row]), axis
    limit, alpha_b, start = (
        float(bending.limit[at]),
        float(bending.alpha_b[at]),
        float(bending.equivalent[at]),
    )
    grows, minimum, kind = (
        bool(bending.slender[at]),
        float(bending.minimum[at]),
        demands.table[row, table.KIND],
    )
    if kind == table.ELLIPSE:
        limit, alpha_b, start = LEAST_LIMIT, 1.0, minimum
        grows = bool(brief.slenderness[axis] >= limit)
    elif kind == table.MEMBER:
        grows, start = True, abs(float(bending.largest[at]))
    elif demands.starts[row, axis] >= 0:
        start, grows = float(demands.starts[row, axis]), bool(demands.grows[row, axis])
        alpha_b = alpha_b if math.isclose(start, bending.equivalent[at]) else 1.0
    else:  # an end section, which has no second order
        start, grows = abs(float(demands.table[row, table.MOMENT + axis])), False
    total = float(assessment.outcomes[row, table.GROWN + axis]) * resistance.final_factor
    return Direction(
        depth_cm=round(float(brief.axes.depth[axis]) * 100, 2),
        le_m=round(float(brief.le[axis]), 4),
        slenderness=round(float(brief.slenderness[axis]), 2),
        slenderness_limit=round(limit, 2),
        alpha_b=round(alpha_b, 4),
        second_order=grows,
        M_base_kNm=round(float(bending.moments[at[0], BASE, axis]), 3),
        M_top_kNm=round(float(bending.moments[at[0], TOP, axis]), 3),
        M_min_kNm=round(minimum, 3),
        M1_kNm=round(start, 3),
        creep_eccentricity_cm=round(float(resistance.creep.eccentricity[axis]) * 100, 4),
        M_total_kNm=round(total, 3) if math.isfinite(total) else None,
        M_middle_kNm=round(float(bending.moments[at[0], MIDDLE, axis]), 3),
        sustained=resistance.creep.sustained[axis],
    )


def _capacity_ratio(resistance: Resistance, assessment: Assessment) -> float | None:
    """The least MRd/MSd at constant N; zero where N alone is not resisted."""
    if not math.isfinite(assessment.utilisation):
        return None
    body, bars = resistance.body, resistance.bars(assessment.layout)
    forces = assessment.outcomes[:, _FINAL]
    for sign in (1.0, -1.0):
        largest = float((sign * forces[:, 0]).max())
        if largest > 0 and largest >= ask(body, bars, AXIAL_CAPACITY, sign, 0.0, 0.0):
            return 0.0
    moments = np.hypot(forces[:, 1], forces[:, 2])
    bent = moments > 1e-9
    if not bent.any():
        return None
    capacities = np.empty(int(bent.sum()))
    ask_each(body, bars, CAPACITY, forces[bent], capacities)
    return math.floor(min(float((capacities / moments[bent]).min()), _HIGHEST_RATIO) * 1e4) / 1e4


def _minimum_envelope(resistance: Resistance, assessment: Assessment) -> tuple[float, float, float] | None:
    demands = resistance.demands.table
    n = demands[assessment.governing, table.AXIAL]
    for row in np.flatnonzero((demands[:, table.KIND] == table.ELLIPSE) & (demands[:, table.AXIAL] == n)):
        b, h = assessment.outcomes[row, table.GROWN : table.GROWN + 2].tolist()
        if math.isfinite(b + h):
            factor = resistance.final_factor
            return round(float(n) * factor, 3), round(b * factor, 3), round(h * factor, 3)
    return None


def _moments_along(resistance: Resistance, assessment: Assessment, load: int) -> Floats | None:
    """The governing combination's real moments: at each station, or at the three sections."""
    brief, demands, outcomes = resistance.brief, resistance.demands, assessment.outcomes
    rows = np.flatnonzero(demands.load[: demands.real] == load)
    rows = rows[outcomes[rows, table.USED].argsort()]
    if outcomes[rows[-1], table.USED] == math.inf:
        return None
    members = rows[demands.table[rows, table.KIND] == table.MEMBER]
    if len(members):
        resistance.run(np.array([assessment.layout]), members[-1:], table.EVERY_ROW)
        moments = resistance.stations[:, FIRST_B : SECOND_H + 1].copy()
        moments[:, 2:] *= resistance.final_factor
    else:
        moments = np.tile(resistance.bending.moments[load], 2)
        moments[:, 2:] *= resistance.final_factor
        moments[demands.section[rows], 2:] = outcomes[rows, table.FINAL_B : table.FINAL_H + 1]
    moments = turned(moments.reshape(-1, 2, 2), -brief.axes.angle).reshape(-1, 4)
    return np.column_stack([np.arange(len(moments)) * (brief.height / (len(moments) - 1)), moments])
