"""A lamina's strips as columns: the forces on each, from the whole section's linear stress (15.9.3)."""

from dataclasses import dataclass, replace

import numpy as np

from colbridge.designer.axes import principal_axes
from colbridge.designer.brief import Brief
from colbridge.designer.loads import BASE, MIDDLE, TOP, Loads
from colbridge.detailing.wall_laminae import Panel, laminae
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.shape import Shape
from colbridge.nbr6118 import walls
from colbridge.nbr6118.materials import GAMMA_F
from colbridge.nbr6118.second_order import minimum_moment
from colbridge.nbr6118.slenderness import braced_alpha_b

_NO_LENGTH = 0.01  # m; a strip cannot buckle in the wall's plane


def slab_distance(brief: Brief) -> float:
    """l of 15.9.2. A plane wall takes its le across the thickness; a compound one, its longest."""
    if brief.axes.shape.kind == "rectangle":
        return float(brief.le[brief.axes.depth.argmin()])
    return max(float(brief.le.max()), brief.height)


def panels_of(brief: Brief) -> tuple[Panel, ...]:
    """The laminae. The rules assume a slab on top, so under a free top each counts one held edge fewer."""
    height = slab_distance(brief)
    found = laminae(brief.shape, height, brief.settings.least_return)
    if not brief.cantilever:
        return found
    return tuple(
        replace(p, equivalent_length=walls.equivalent_length(height, p.leg.length, max(sum(p.held) - 1, 0)))
        for p in found
    )


def strip_forces(shape: Shape, panel: Panel, loads: Loads) -> tuple[Floats, Floats]:
    """N by (load, strip), at the section where it is largest, and a strip's moment by (load, section)."""
    leg, (xx, yy, xy) = panel.leg, shape.inertia
    width = leg.length / panel.strips
    gradient = loads.moments @ (np.array([[yy, -xy], [-xy, xx]]) / (xx * yy - xy * xy))
    middles = np.array([leg.at((strip + 0.5) * width) for strip in range(panel.strips)])
    stress = loads.n[:, None] / shape.area + (gradient @ middles.T).max(axis=1)
    return stress * width * leg.thickness, gradient @ leg.normal * (width * leg.thickness**3 / 12)


@dataclass(frozen=True, eq=False)
class Cases:
    """Ways in which a lamina is loaded. `n` is (case, strip), and `moments` (case, strip, section).

    `load` is the row of the lance's loads behind each, and `minimum` marks those of the minimum moment.
    `counts` says which strips each case must be tried on: compressed ones that no other case covers.
    """

    load: Ints
    minimum: Bools
    n: Floats
    moments: Floats
    counts: Bools


def is_unbraced(brief: Brief) -> bool:
    """Whether the moments at the member's far end are unknown, so that αb is 1."""
    plane = brief.axes.shape.kind == "rectangle"
    return brief.cantilever or bool(
        brief.unbraced[brief.axes.depth.argmin()] if plane else brief.unbraced.any()
    )


def minimum_alpha_b(brief: Brief, panel: Panel) -> float:
    reduced = walls.strips_apply(panel.slenderness) and not is_unbraced(brief)
    return brief.settings.strip_alpha_b if reduced else 1.0


def cases_of(brief: Brief, panel: Panel, *, symmetric: bool) -> Cases:
    """The real moments, and the minimum one as the straight diagram that has the strips' αb."""
    n, real = strip_forces(brief.shape, panel, brief.loads)
    compressed, alpha_b = n > 1e-6, minimum_alpha_b(brief, panel)
    least = minimum_moment(n * compressed, panel.leg.thickness) * (1 + 1e-12)
    ends = real[:, [BASE, TOP]]
    larger, smaller = np.take_along_axis(ends, np.argsort(-np.abs(ends), axis=1), axis=1).T
    equivalent = np.maximum(np.abs(larger) * braced_alpha_b(larger, smaller), np.abs(real[:, MIDDLE]))
    matters = (np.abs(larger)[:, None] > least) | (equivalent[:, None] > alpha_b * least)
    far = (alpha_b - 0.6) / 0.4
    diagram = least[:, :, None] * (1.0, (1 + far) / 2, far)
    senses = (1.0,) if symmetric else (1.0, -1.0)
    moments = np.concatenate([real[:, None] * compressed[:, :, None], *(sense * diagram for sense in senses)])
    counts = np.concatenate([matters & compressed, *[compressed] * len(senses)])
    kept = np.flatnonzero(counts.any(axis=1))
    return Cases(kept % len(n), kept >= len(n), n[kept % len(n)], moments[kept], counts[kept])


def strip_brief(brief: Brief, panel: Panel, names: Ints, n: Floats, moments: Floats, corner: Bools) -> Brief:
    """One strip, bending across x, under these forces; `names` are rows of the lance's loads."""
    shape = Shape.rectangle(panel.leg.thickness, panel.leg.length / panel.strips)
    return replace(
        brief,
        shape=shape,
        axes=principal_axes(shape),
        cantilever=False,
        le=np.array([panel.equivalent_length, _NO_LENGTH]),
        slenderness=np.array([panel.slenderness, 0.0]),
        unbraced=np.array([is_unbraced(brief), False]),
        loads=_uniaxial(brief.loads, names, n, moments, corner),
        sustained=brief.sustained if walls.strips_apply(panel.slenderness) else _sustained(brief, panel),
    )


def _uniaxial(loads: Loads, rows: Ints, n: Floats, moments: Floats, corner: Bools) -> Loads:
    both = np.zeros((len(n), 3, 2))
    both[:, :, 0] = moments
    return Loads(loads.names[rows], n, both, np.zeros((len(n), 2)), corner)


def _sustained(brief: Brief, panel: Panel) -> Loads:
    """The most compressed strip under each quasi-permanent combination, or else under each Nd/γf."""
    lasting = brief.sustained
    if not len(lasting):
        lasting = brief.loads.take(brief.loads.n == brief.loads.n.max()).times(1 / GAMMA_F)
    n, moments = strip_forces(brief.shape, panel, lasting)
    return _uniaxial(lasting, np.arange(len(n)), n.max(axis=1), moments, lasting.corner)
