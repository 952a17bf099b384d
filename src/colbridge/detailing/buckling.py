"""Ties from the buckling of the bars, by two methods outside the standard. Lengths in m, stresses in MPa."""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np

from colbridge.detailing import holding
from colbridge.detailing.cage import Cage, Cages
from colbridge.detailing.geometry import norm
from colbridge.detailing.regular import grid_faces
from colbridge.mechanics.bar_buckling import least_foundation
from colbridge.model.arrays import Floats
from colbridge.model.errors import InputError
from colbridge.model.records import BarBuckling
from colbridge.nbr6118.materials import FYK, STEEL_MODULUS, fyd

_LOAD_FACTOR = 1.2


def morsch_spacing(bar_mm: float, stress: float) -> float:
    """Mörsch's widest tie spacing in cm, for a bar under a working stress in MPa."""
    _require_positive(bar_mm=bar_mm, stress=stress)
    return bar_mm / 10 * _morsch_ratio(stress)


def buffoni_silva_tie(
    bar_mm: float,
    length_cm: float,
    spacing_cm: float,
    leg_cm: float,
    *,
    fyk: float = FYK["CA-50"],
    spliced: bool = False,
    in_tension: bool = False,
) -> float:
    """The tie diameter in mm that lets a bar `length_cm` long reach 1.2 fyd before it buckles.

    The bar bears on the middle of a leg that spans `leg_cm`, or with `in_tension` is pulled back by a leg or
    cross-tie of that length. A `spliced` bar has a free end.
    """
    _require_positive(bar_mm=bar_mm, length_cm=length_cm, spacing_cm=spacing_cm, leg_cm=leg_cm, fyk=fyk)
    design_yield = fyd("CA-50") * fyk / FYK["CA-50"]
    spring = _foundation(bar_mm / 1000, length_cm / 100, design_yield, spliced) * spacing_cm / 100
    leg = leg_cm / 100
    return 1000 * _tie_for(spring, *((leg, 0.0) if in_tension else (0.0, leg**3 / 192)))


def bar_buckling(
    cage: Cage, height: float, tie_spacing: float, working_stress: float, steel: str
) -> BarBuckling:
    """What both methods ask of a lance, for its least well held bar."""
    sizes = set(cage.bars[:, 2].tolist())
    morsch = round(100 * min(sizes) * _morsch_ratio(working_stress), 1) if working_stress > 0 else None
    needed: list[float | None] = []
    for spliced in (False, True):
        spring = max(_foundation(size, height, fyd(steel), spliced) for size in sizes) * tie_spacing
        tie = _tie_for(spring, *_softest(cage)) if spring else 0.0
        needed.append(math.ceil(tie * 1e5) / 100 if math.isfinite(tie) else None)
    return BarBuckling(round(working_stress, 1), morsch, needed[0], needed[1])


def buckling_spacing(cages: Cages, height: float, working_stress: float, steel: str, rule: str) -> Floats:
    """The widest spacing that `rule` allows each row. Buffoni and Silva's bar is taken as spliced."""
    if rule == "morsch" and working_stress > 0:
        thinnest: Floats = np.where(cages.bars[..., 2] > 0, cages.bars[..., 2], np.inf).min(axis=1, initial=1)
        return thinnest * _morsch_ratio(working_stress)
    if rule != "buffoni-silva":
        return np.full(len(cages), np.inf)
    needed = np.zeros(len(cages))
    for size in np.unique(cages.bars[..., 2][cages.bars[..., 2] > 0]).tolist():
        rows = (cages.bars[..., 2] == size).any(axis=1)
        needed[rows] = np.maximum(needed[rows], _foundation(size, height, fyd(steel), True))
    return np.asarray(np.divide(_springs(cages), needed, out=np.full(len(cages), np.inf), where=needed > 0))


def _morsch_ratio(stress: float) -> float:
    return math.sqrt(10 * STEEL_MODULUS / (80 * stress))


def _foundation(bar: float, length: float, design_yield: float, spliced: bool) -> float:
    """The stiffness per length that the ties must give a bar, over E."""
    inertia = math.pi * bar**4 / 64
    load = _LOAD_FACTOR * design_yield * math.pi * bar**2 / 4 * length**2 / (STEEL_MODULUS * inertia)
    return least_foundation(load, free_end=spliced) * inertia / length**4


def _tie_for(spring: float, stretched: float, bent: float) -> float:
    return max(
        math.sqrt(4 * spring * stretched / math.pi), math.sqrt(math.sqrt(64 * spring * bent / math.pi))
    )


@lru_cache(maxsize=64)
def _springs(cages: Cages) -> Floats:
    """Each row's least stiffness at a bar, over E."""
    stretched, bent = np.array([_softest(cages.cage(row)) for row in range(len(cages))]).reshape(-1, 2).T
    softness = np.maximum(stretched / (math.pi * cages.tie**2 / 4), bent / (math.pi * cages.tie**4 / 64))
    return np.asarray(1 / softness)


@lru_cache(maxsize=4096)
def _softest(cage: Cage) -> tuple[float, float]:
    """The longest leg that holds a bar by tension, and the most deflection times E It of one that bends."""
    if faces := grid_faces(cage):
        gaps = [(face, b - a) for face in faces for a, b in pairwise((0, *face.crossed, face.bays))]
        return max(face.span for face in faces), max(face.pitch**3 * _even_sag(bays) for face, bays in gaps)
    return _surveyed(cage)


@lru_cache(maxsize=1024)
def _even_sag(bays: int) -> float:
    return float(_deflections(np.arange(1.0, bays), np.array([0.0, bays])).max(initial=0.0))


def _surveyed(cage: Cage) -> tuple[float, float]:
    """The same for any cage, taken bar by bar."""
    pulled = holding.at_corners(cage)
    stretched = float(norm(np.diff(holding.straight_legs(cage), axis=1)).max(initial=0.0))
    if cage.circular:  # a hoop stretches under all its bars at once
        chord_angle = math.pi / max(int(pulled.sum()), 2)
        stretched = max(stretched, float(norm(cage.bars).max()) / (2 * math.sin(chord_angle)))
    pulled[[bar for pair in cage.cross for bar in pair]] = True
    bent = np.where(pulled, 0.0, np.inf)
    for corners in cage.closed if not pulled.all() else ():
        for along, gap, (length,) in zip(*holding.beside_sides(cage.bars, corners), strict=True):
            on_side = (np.abs(gap) <= holding.TOUCH) & (along > -1e-6) & (along < length + 1e-6)
            if len(free := np.flatnonzero(on_side & ~pulled)):
                supports = np.sort(np.r_[-2e-6, along[on_side & pulled], length + 2e-6])
                bent[free] = np.minimum(bent[free], _deflections(along[free], supports))
    return stretched, float(bent.max())


def _deflections(places: Floats, supports: Floats) -> Floats:
    """Times E It, of spans clamped at `supports`, under a unit force at each of `places` together."""
    bay = np.searchsorted(supports, places)
    span, a = supports[bay] - supports[bay - 1], places - supports[bay - 1]
    near, far = np.minimum.outer(a, a), np.maximum.outer(a, a)
    influence = (span - far) ** 2 * near**2 * (3 * far * span - near * (span + 2 * far)) / (6 * span**3)
    return np.asarray((influence * (bay == bay[:, None])).sum(axis=1))


def _require_positive(**values: float) -> None:
    for name, value in values.items():
        if not (math.isfinite(value) and value > 0):
            raise InputError(f"{name} is {value:g}", "Give a number above zero")
