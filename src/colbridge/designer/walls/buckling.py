"""Araújo's plate-buckling check of a lamina, which is reported and decides nothing."""

import math
from dataclasses import replace

from colbridge.designer.brief import Brief
from colbridge.designer.laws import resistance_body
from colbridge.designer.walls.strip_loads import strip_forces
from colbridge.detailing.wall_laminae import Panel
from colbridge.mechanics.plate_buckling import critical_state
from colbridge.model.arrays import Floats
from colbridge.model.wall import Lamina
from colbridge.nbr6118.walls import POISSON


def with_buckling(lamina: Lamina, brief: Brief, panel: Panel, steel: Floats) -> Lamina:
    """The record with its buckling strain and load, and the largest compression to set against that."""
    body = resistance_body(brief.axes.shape, brief.fck, brief.steel, brief.settings, symmetric=False)
    areas = steel[:, :, 2] ** 2 * (math.pi / 4)
    strain, load = critical_state(
        body,
        (panel.leg.length, panel.leg.thickness, panel.equivalent_length),
        (float(areas.sum()), float((areas * steel[:, :, 0] ** 2).sum())),
        POISSON,
    )
    forces = strip_forces(brief.shape, panel, brief.loads)[0].clip(0.0).sum(axis=1)
    return replace(
        lamina,
        buckling_strain_permil=round(1000 * strain, 3) if strain < math.inf else None,
        buckling_load_kN=round(load, 1),
        N_kN=round(float(forces.max()), 1) if len(forces) else None,
    )
