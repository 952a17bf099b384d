"""Tries a wall's layouts as a whole section, one at a time, while they are being graded."""

import math

import numpy as np

from colbridge.designer.axes import doubly_symmetric, turned
from colbridge.designer.brief import Brief
from colbridge.designer.resistance import Resistance
from colbridge.mechanics.demands import WORST_ROW
from colbridge.model.arrays import Floats
from colbridge.nbr6118.steel_limits import MOST_RATIO

CLOSE_CALL = 0.97  # a utilisation above which the demands that have not governed are tried too
_ONLY = np.zeros(1, dtype=np.int64)


class WholeSection:
    """It only steers the search: the designer verifies the layout that it chooses on every demand."""

    def __init__(self, brief: Brief, sample: Floats) -> None:
        """`sample` has the symmetry of the layouts to come, and the thinnest bars."""
        self._angle = brief.axes.angle
        symmetric = bool(doubly_symmetric(turned(sample, self._angle)[None])[0])
        room = math.ceil(MOST_RATIO * brief.shape.area / (math.pi * sample[0, 2] ** 2 / 4))
        self._resistance = Resistance(brief, np.zeros((1, room, 3)), _ONLY.copy(), symmetric=symmetric)
        self._probes, self._learnt = self._resistance.first_probes(), False

    def screened(self, bars: Floats) -> float:
        """The utilisation under the demands that have governed so far."""
        self._resistance.layouts[0, : len(bars)] = turned(bars, self._angle)
        self._resistance.counts[0] = len(bars)
        return float(self._resistance.screen(_ONLY, self._probes, WORST_ROW)[0])

    def resists(self, bars: Floats) -> bool:
        used = self.screened(bars)
        if used <= 1.0 and (used > CLOSE_CALL or not self._learnt):
            assessment = self._resistance.assess(0)
            self._probes = np.concatenate([self._resistance.probe(assessment), self._probes])
            used = assessment.utilisation
            self._learnt |= used <= 1.0
        return used <= 1.0
