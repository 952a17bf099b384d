"""One lance's total moments by each second-order method, as its slenderness grows."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from colbridge.designer.axes import doubly_symmetric, turned
from colbridge.designer.brief import Brief, briefed
from colbridge.designer.resistance import Resistance
from colbridge.mechanics.demands import EVERY_ROW, GROWN, OUTCOME_COLUMNS, USED
from colbridge.model.arrays import Floats
from colbridge.model.lance import Lance
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings
from colbridge.nbr6118.second_order import permits
from colbridge.nbr6118.slenderness import COUPLED_LIMIT

METHODS = ("curvature", "stiffness", "coupled", "general")
_STEP = 5


@dataclass(frozen=True)
class SweepPoint:
    """Totals are in the principal directions, the minimum moment included; None without equilibrium."""

    slenderness: float
    le_m: float
    method: str
    permitted: bool
    Mb_total_kNm: float | None
    Mh_total_kNm: float | None
    utilisation: float | None


def sweep(lance: Lance, result: LanceResult, settings: Settings) -> Iterator[SweepPoint]:
    """With the result's bars and governing combination, and one le for both directions."""
    brief = briefed(lance, settings)
    assert isinstance(brief, Brief) and result.governing, "only a lance that has bars can be swept"
    bars = np.array([[(bar.x_cm / 100, bar.y_cm / 100, bar.diameter_mm / 1000) for bar in result.bars]])
    symmetric = brief.axes.symmetric and bool(doubly_symmetric(turned(bars, brief.axes.angle))[0])
    rectangle, governing = (
        brief.axes.shape.kind == "rectangle",
        brief.loads.names == result.governing.combination,
    )
    for slenderness in range(0, int(COUPLED_LIMIT) + 1, _STEP):
        le = max(slenderness, 1e-3) * float(brief.axes.gyration.min())
        longer = replace(brief, le=np.full(2, le), slenderness=np.round(le / brief.axes.gyration, 9))
        for method in METHODS:
            resistance = Resistance(
                longer, bars, np.array([bars.shape[1]]), symmetric=symmetric, method=method
            )
            rows = np.flatnonzero(governing[resistance.demands.load])
            outcomes = np.empty((len(resistance.demands.table), OUTCOME_COLUMNS))
            resistance.run(np.array([0]), rows, EVERY_ROW, outcomes)
            mb, mh, used = _finite(outcomes[rows][:, [GROWN, GROWN + 1, USED]].max(axis=0))
            permitted = permits(method, slenderness, rectangle=rectangle, symmetric=symmetric)
            yield SweepPoint(slenderness, round(le, 4), method, permitted, mb, mh, used)


def _finite(values: Floats) -> list[float | None]:
    return [round(value, 4) if math.isfinite(value) else None for value in values.tolist()]
