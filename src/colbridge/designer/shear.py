"""Shear along x and along y (17.4.2.2): what it asks of the ties, and whether the struts hold."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from colbridge.designer.axes import chord
from colbridge.designer.brief import Brief
from colbridge.detailing.cage import Cages
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.model.calculation import Shear
from colbridge.model.records import Check
from colbridge.model.shape import Shape
from colbridge.model.text import Text
from colbridge.nbr6118 import shear
from colbridge.nbr6118.materials import FYK, GAMMA_F, tie_steel

_CUTS = 40
_WALL_DEPTH = 0.8  # d over the length of a wall, whose tension steel is spread along it

_STRUT_NAMES = [Text(f"shear struts, V{side}", f"bielas de cisalhamento, V{side}") for side in "bh"]
_CONCRETE_NAMES = [Text(f"shear on concrete, V{side}", f"cortante no concreto, V{side}") for side in "bh"]
_TIE_NAMES = [
    Text(f"tie spacing for shear, V{side}", f"espaçamento dos estribos pela cortante, V{side}")
    for side in "bh"
]
_STRUT_REMEDY = Text("Widen the section or raise fck.", "Alargue a seção ou aumente o fck.")
_TIE_REMEDY = Text("Use closer or thicker ties.", "Use estribos mais próximos ou mais grossos.")


@dataclass(frozen=True, eq=False)
class _Web:
    """One direction under every load; a row for each layout. `spacing` is infinite where no tie is needed."""

    force: Floats
    struts: Floats
    concrete: Floats
    spacing: Floats
    width: float
    depth: Floats
    gain: Floats


@lru_cache(maxsize=1024)
def _web_size(shape: Shape, axis: int) -> tuple[float, float]:
    """bw and the depth: the largest constant width that spans most of the section."""
    depth = (shape.b, shape.h)[axis]
    if shape.kind == "rectangle":
        return (shape.h, shape.b)[axis], depth
    if shape.kind == "circle":
        return depth / math.sqrt(2), depth / math.sqrt(2)
    edges = shape.geometry.bounds[axis] + depth * np.linspace(1e-6, 1 - 1e-6, _CUTS + 1)
    widths = chord(shape, axis, edges)
    webs = [
        (float(widths[first : last + 1].min()), depth * (last - first) / _CUTS)
        for first in range(_CUTS)
        for last in range(first + math.ceil(0.7 * _CUTS), _CUTS + 1)
    ]
    return max(webs, key=lambda web: web[0] * web[1])


def _web(brief: Brief, cages: Cages, rows: Ints | slice, axis: int) -> _Web:
    loads, fck, edition = brief.loads, brief.fck, brief.settings.edition
    width, depth = _web_size(brief.shape, axis)
    d = np.maximum(depth - cages.edge[rows], 0.01)[:, None]
    if depth > 5 * brief.least_side:
        d = np.minimum(d, _WALL_DEPTH * depth)
    force, moments = loads.shear[:, axis], np.abs(loads.moments[:, :, axis])
    bounds = brief.shape.geometry.bounds
    kern = brief.shape.inertia[axis] / (brief.shape.area * max(-bounds[axis], bounds[axis + 2]))
    gain = shear.compression_gain(loads.n / (GAMMA_F * brief.gamma_n) * kern, moments.max(axis=1))
    # Where the moment changes sign, or the force acts inside the section, all of it may be in tension.
    signed = loads.moments[:, :, axis]
    least = np.maximum(np.maximum(signed.min(axis=1), -signed.max(axis=1)), 0.0)
    gain[(loads.n < 0) & ((least < -loads.n * depth / 2) | loads.corner)] = 0.0
    struts, concrete = shear.strut_resistance(fck, width, d), shear.concrete_share(fck, edition, width, d)
    concrete = concrete * gain
    excess, spacing = force - concrete, np.full(len(d), math.inf)
    if (excess > 0).any():
        tie = cages.tie[rows]
        fywk = np.array([FYK[tie_steel(size, brief.steel)] for size in tie.tolist()])[:, None]
        provided = (cages.legs[rows, axis] * tie * tie * math.pi / 4)[:, None]
        by_area = provided / shear.tie_area_per_metre(excess, d, width, fywk, fck, edition)
        widest = np.minimum(by_area, shear.widest_spacing(d, force / struts))
        spacing = np.where(excess > 0, widest, math.inf).min(axis=1)
    return _Web(force, struts[:, 0], concrete, spacing, width, d[:, 0], gain)


def shear_limits(brief: Brief, cages: Cages) -> tuple[Floats, Bools]:
    """For each layout, the widest tie spacing that shear allows, and whether the struts hold."""
    spacing, holds = np.full(len(cages), math.inf), np.ones(len(cages), dtype=bool)
    for axis in (0, 1) if len(cages) else ():
        if _web(brief, cages, np.array([cages.edge.argmax()]), axis).spacing[0] < math.inf:
            web = _web(brief, cages, slice(None), axis)
            spacing, holds = np.minimum(spacing, web.spacing), holds & (web.force.max() <= web.struts)
    return spacing, holds


def shear_checks(
    brief: Brief, cages: Cages, row: int, spacing: float | None
) -> tuple[list[Check], list[Shear], bool]:
    """One layout's checks, their terms, and whether they depend on a tie spacing that is unknown."""
    checks, terms, unsettled = [], [], False
    for axis in (0, 1):
        if not brief.loads.shear[:, axis].any():
            continue
        web = _web(brief, cages, slice(row, row + 1), axis)
        force, struts, widest = float(web.force.max()), float(web.struts[0]), float(web.spacing[0])
        name = _STRUT_NAMES[axis]
        checks.append(
            Check("17.4.2.2", name, round(force, 1), round(struts, 1), "kN", force <= struts, _STRUT_REMEDY)
        )
        share = web.force / np.maximum(web.concrete[0], 1e-9)
        worst = int((share if widest == math.inf else web.force - web.concrete[0]).argmax())
        figures = (
            100 * web.width,
            100 * web.depth[0],
            web.force[worst],
            web.gain[worst],
            cages.legs[row, axis],
        )
        terms.append(Shear("bh"[axis], *(round(float(figure), 4) for figure in figures)))
        if widest == math.inf:
            force, concrete = round(float(web.force[worst]), 1), round(float(web.concrete[0, worst]), 1)
            checks.append(Check("17.4.2.2", _CONCRETE_NAMES[axis], force, concrete, "kN", True, _TIE_REMEDY))
        elif spacing is None:
            unsettled = True
        else:
            given, limit = round(spacing * 100, 1), math.floor(widest * 1000 + 1e-6) / 10
            passes = spacing <= widest + 1e-9
            checks.append(Check("17.4.2.2", _TIE_NAMES[axis], given, limit, "cm", passes, _TIE_REMEDY))
    return checks, terms, unsettled
