"""A column's layouts, for a wall whose outline the graded ones do not fit."""

import math
from dataclasses import replace

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.walls import horizontal
from colbridge.detailing import wall_steel
from colbridge.detailing.cage import Cages
from colbridge.detailing.layouts import layouts
from colbridge.detailing.wall_laminae import Panel, equivalent_rectangle
from colbridge.nbr6118.ties import CLOSEST_TIES


def ungraded_cages(brief: Brief, panels: tuple[Panel, ...]) -> Cages:
    """Their ties are as close as 18.5 asks; the designer tries each row on the localised checks."""
    cages = layouts(brief.shape, brief.cover, brief.fck, brief.steel, brief.settings)
    needed = cages.area * horizontal.by_share(1 / (2 * equivalent_rectangle(brief.shape)[0]))
    for row in range(len(cages)):
        for panel in panels:
            leg, tie = panel.leg, float(cages.tie[row])
            steel = wall_steel.strip_steel(leg, 1, cages.bars[row, : cages.count[row]])
            needed[row] = max(
                needed[row], horizontal.by_share(wall_steel.face_areas(steel).max() / leg.length)
            )
            if brief.settings.wall_method == "mesh":
                needed[row] = max(needed[row], horizontal.by_bending(brief, leg.thickness, tie, 0.0))
    widest = np.floor(100 * math.pi * cages.tie**2 / 4 / needed + 1e-6) / 100
    return replace(cages, tie_spacing=np.minimum(cages.tie_spacing, np.maximum(widest, CLOSEST_TIES)))
