"""The least that an envelope of forces can ask of a lance: if that fails, so does every reading of it."""

from dataclasses import replace

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.loads import Loads
from colbridge.designer.resistance import Resistance
from colbridge.mechanics.queries import UTILISATION, ask_each
from colbridge.model.arrays import Floats

_AXIAL_SAMPLES = 65


def _envelopes(loads: Loads) -> list[Loads]:
    return [loads.take(loads.corner & (loads.names == name)) for name in np.unique(loads.names[loads.corner])]


def kindest_brief(brief: Brief) -> Brief:
    """Each envelope reduced to its two bounds of N, which do occur, with no moment and no shear."""
    loads = brief.loads
    return replace(
        brief,
        loads=replace(
            loads,
            moments=loads.moments * ~loads.corner[:, None, None],
            shear=loads.shear * ~loads.corner[:, None],
            corner=np.zeros(len(loads), dtype=bool),
        ),
    )


def least_bending(brief: Brief, resistance: Resistance, layout: int) -> float:
    """Each bound of each moment occurs with some N in the envelope: the utilisation at the kindest such N.

    That holds with the other moment at zero only where the section is doubly symmetric about x and y.
    """
    if not resistance.symmetric or brief.axes.angle:
        return 0.0
    bars, least = resistance.bars(layout), 0.0
    for envelope in _envelopes(brief.loads):
        n = np.linspace(envelope.n.min(), envelope.n.max(), _AXIAL_SAMPLES)
        for moment in np.diag(np.abs(envelope.moments).max(axis=(0, 1))):
            least = max(least, float(_utilisations(resistance, bars, n, moment).min()))
    return least


def _utilisations(resistance: Resistance, bars: Floats, n: Floats, moment: Floats) -> Floats:
    used = np.empty(len(n))
    ask_each(resistance.body, bars, UTILISATION, np.column_stack([n, np.tile(moment, (len(n), 1))]), used)
    return used
