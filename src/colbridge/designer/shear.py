"""Shear in two directions (17.4.2.2): what it asks of the ties, and whether the struts hold."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from colbridge.designer.axes import chord, turned, turned_shape
from colbridge.designer.brief import Brief
from colbridge.designer.loads import BASE, MIDDLE, TOP, Loads
from colbridge.detailing.cage import Cages
from colbridge.detailing.geometry import round_radius
from colbridge.detailing.wall_laminae import shear_angle
from colbridge.model.arrays import Bools, Floats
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
_RESULTANT = Text(
    "A round section is checked for the resultant of Vb and Vh.",
    "A seção circular é verificada para a resultante de Vb e Vh.",
)
_STRUT_REMEDY = Text("Widen the section or raise fck.", "Alargue a seção ou aumente o fck.")
_TIE_REMEDY = Text("Use closer or thicker ties.", "Use estribos mais próximos ou mais grossos.")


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


@lru_cache(maxsize=1024)
def _kern(shape: Shape, axis: int) -> float:
    """W over Ac, for the farther face."""
    bounds = shape.geometry.bounds
    return shape.inertia[axis] / (shape.area * max(-bounds[axis], bounds[axis + 2]))


class _Web:
    """One direction under every load. Depths and spacings have an entry for each layout."""

    def __init__(self, brief: Brief, shape: Shape, loads: Loads, axis: int) -> None:
        self.brief, self.axis = brief, axis
        (self.width, self.depth), kern = _web_size(shape, axis), _kern(shape, axis)
        self.force, moments = loads.shear[:, axis], loads.moments[:, :, axis]
        self.largest = float(self.force.max())
        decompression = loads.n * (kern / (GAMMA_F * brief.gamma_n))
        bending = np.linalg.norm(loads.moments, axis=2) if round_radius(shape) else np.abs(moments)
        self.gain = shear.compression_gain(decompression, bending.max(axis=1))
        if loads.n.min() < 0:
            # Where the force acts inside the section, all of it may be in tension.
            least = np.maximum(np.maximum(moments.min(axis=1), -moments.max(axis=1)), 0.0)
            self.gain[(loads.n < 0) & ((least < -loads.n * self.depth / 2) | loads.corner)] = 0.0
        self.worst = int((self.force / np.maximum(self.gain, 1e-9)).argmax())
        self.deepest = self.depth * (_WALL_DEPTH if self.depth > 5 * brief.least_side else 1.0)
        self.struts = shear.strut_resistance(brief.fck, self.width, 1.0)
        self.concrete = shear.concrete_share(brief.fck, brief.settings.edition, self.width, 1.0)

    def d(self, edge: float) -> float:
        return max(min(self.depth - edge, self.deepest), 0.01)

    def on_concrete(self, edge: float) -> tuple[float, float]:
        """V and Vc, under the load that is nearest to needing ties."""
        return float(self.force[self.worst]), self.concrete * self.d(edge) * float(self.gain[self.worst])

    def terms(self, edge: float, legs: float) -> Shear:
        d, (force, concrete) = self.d(edge), self.on_concrete(edge)
        at = self.worst if force <= concrete else int((self.force - self.concrete * d * self.gain).argmax())
        figures = 100 * self.width, 100 * d, float(self.force[at]), float(self.gain[at]), legs
        return Shear("bh"[self.axis], *(round(figure, 4) for figure in figures))

    def spacing(self, cages: Cages, rows: slice) -> Floats:
        """The widest that carries the shear; infinite where the concrete does."""
        brief, tie = self.brief, cages.tie[rows]
        d = np.array([self.d(edge) for edge in cages.edge[rows].tolist()])[:, None]
        excess = self.force - self.concrete * d * self.gain
        fywk = np.array([FYK[tie_steel(size, brief.steel)] for size in tie.tolist()])[:, None]
        provided = (cages.legs[rows, self.axis] * tie * tie * math.pi / 4)[:, None]
        needed = shear.tie_area_per_metre(excess, d, self.width, fywk, brief.fck, brief.settings.edition)
        widest = np.minimum(provided / needed, shear.widest_spacing(d, self.force / (self.struts * d)))
        return np.asarray(np.where(excess > 0, widest, math.inf).min(axis=1))


@lru_cache(maxsize=256)
def _webs(brief: Brief) -> list[_Web]:
    shape, loads = brief.shape, brief.loads
    if round_radius(shape):  # the resultant, under the name of its larger part
        side = np.eye(2)[loads.shear.max(axis=0, initial=0.0).argmax()]
        loads = replace(loads, shear=np.linalg.norm(loads.shear, axis=1)[:, None] * side)
    elif angle := shear_angle(shape):
        shape, loads = turned_shape(shape, angle), replace(loads.turned(angle), shear=_resolved(loads, angle))
    return [_Web(brief, shape, loads, axis) for axis in (0, 1) if loads.shear[:, axis].any()]


def _resolved(loads: Loads, angle: float) -> Floats:
    """Shears are sizes, so their relative sign is that of the moments' slopes, or else the worse one."""
    base, middle, top = (loads.moments[:, section] for section in (BASE, MIDDLE, TOP))
    steady = ((middle - base) * (top - middle) > 0).all(axis=1) & ~loads.corner
    sign = (np.sign((top - base).prod(axis=1)) * steady)[:, None]
    alike, opposed = (np.abs(turned(loads.shear * (1.0, each), angle)) for each in (1.0, -1.0))
    return np.asarray(np.maximum(alike * (sign >= 0), opposed * (sign <= 0)))


def shear_assumptions(brief: Brief) -> list[Text]:
    if round_radius(brief.shape):
        return [_RESULTANT] if brief.loads.shear.any(axis=0).all() else []
    if not (angle := shear_angle(brief.shape)) or not brief.loads.shear.any():
        return []
    turn = f"{math.degrees(angle):.0f}°"
    return [
        Text(
            f"Vb and Vh are checked along and across the longest leg, in axes turned by {turn}.",
            f"Vb e Vh são verificadas ao longo da aba mais longa e normal a ela, em eixos girados de {turn}.",
        )
    ]


def shear_warnings(brief: Brief) -> list[Text]:
    """A given V well under the slope of its moments may belong to the other direction."""
    loads, found = brief.loads, []
    slope = np.abs(loads.moments[:, TOP] - loads.moments[:, BASE]) / brief.height
    doubtful = (slope > 1.25 * loads.shear) & ~loads.corner[:, None]
    for axis in np.flatnonzero(doubtful.any(axis=0)).tolist():
        side, force = "bh"[axis], float(slope[doubtful[:, axis], axis].max())
        width, depth = _web_size(brief.shape, axis)
        if force > shear.concrete_share(brief.fck, brief.settings.edition, width, _WALL_DEPTH * depth):
            found.append(
                Text(
                    f"M{side} implies a shear of {force:.0f} kN, well over the V{side} that is given and was "
                    "checked; make sure that Vb and Vh are not swapped.",
                    f"M{side} implica uma cortante de {force:.0f} kN, bem maior que a V{side} informada e "
                    "verificada; confira se Vb e Vh não estão trocadas.",
                )
            )
    return found


def needs_ties(brief: Brief, cages: Cages) -> bool:
    """Whether the concrete alone is too weak with any of the layouts."""
    edge = float(cages.edge.max(initial=0.0))
    return any(force > concrete for force, concrete in (web.on_concrete(edge) for web in _webs(brief)))


def shear_limits(brief: Brief, cages: Cages) -> tuple[Floats, Bools]:
    """For each layout, the widest tie spacing that shear allows, and whether the struts hold."""
    spacing, holds = np.full(len(cages), math.inf), np.ones(len(cages), dtype=bool)
    for web in _webs(brief) if len(cages) else ():
        force, concrete = web.on_concrete(float(cages.edge.max()))
        if force > concrete:
            spacing = np.minimum(spacing, web.spacing(cages, slice(None)))
            holds &= [web.largest <= web.struts * web.d(edge) for edge in cages.edge.tolist()]
    return spacing, holds


def shear_checks(
    brief: Brief, cages: Cages, row: int, spacing: float | None
) -> tuple[list[Check], list[Shear], bool]:
    """One layout's checks, their terms, and whether they depend on a tie spacing that is unknown."""
    checks, terms, unsettled, edge = [], [], False, float(cages.edge[row])
    for web in _webs(brief):
        struts, (force, concrete) = web.struts * web.d(edge), web.on_concrete(edge)
        name, holds = _STRUT_NAMES[web.axis], web.largest <= struts
        checks.append(
            Check("17.4.2.2", name, round(web.largest, 1), round(struts, 1), "kN", holds, _STRUT_REMEDY)
        )
        terms.append(web.terms(edge, float(cages.legs[row, web.axis])))
        if force <= concrete:
            name = _CONCRETE_NAMES[web.axis]
            checks.append(
                Check("17.4.2.2", name, round(force, 1), round(concrete, 1), "kN", True, _TIE_REMEDY)
            )
        elif spacing is None:
            unsettled = True
        else:
            widest = float(web.spacing(cages, slice(row, row + 1))[0])
            given, limit = round(spacing * 100, 1), math.floor(widest * 1000 + 1e-6) / 10
            passes = spacing <= widest + 1e-9
            checks.append(Check("17.4.2.2", _TIE_NAMES[web.axis], given, limit, "cm", passes, _TIE_REMEDY))
    return checks, terms, unsettled
