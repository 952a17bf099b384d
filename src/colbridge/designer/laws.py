"""The standard's material laws, packed with a section for the kernels."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from colbridge.designer.axes import chord
from colbridge.mechanics.body import Law, pack
from colbridge.model.arrays import Floats
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.nbr6118 import materials

_KPA = 1000.0


def resistance_body(shape: Shape, fck: float, steel: str, settings: Settings, *, symmetric: bool) -> Floats:
    """The section at the ultimate limit (17.2.2, 17.2.5). The block serves only a doubly symmetric one."""
    block = settings.stress_law == "block" and symmetric
    approximate = block or settings.biaxial == "approximate"
    return _resistance_body(shape, fck, steel, settings.edition, settings.deduct_bars, block, approximate)


@lru_cache(maxsize=1024)
def _resistance_body(
    shape: Shape, fck: float, steel: str, edition: str, deduct: bool, block: bool, approximate: bool
) -> Floats:
    law = _parabola(materials.peak_stress(fck, edition), fck, steel, deduct)
    if approximate:
        law = replace(law, interaction=1.2 if shape.kind == "rectangle" else 1.0)
    if block:
        b, h = (_KPA * materials.block_stress(fck, edition, narrowing=_narrows(shape, i)) for i in (0, 1))
        law = replace(law, block_depth=materials.block_depth(fck), block_stress=(b, h))
    return pack(shape, law)


@lru_cache(maxsize=1024)
def deformation_body(shape: Shape, fck: float, steel: str, deduct: bool, creep: float = 0.0) -> Floats:
    """The section for deflections (15.3.1), with concrete strains stretched by 1 + `creep`."""
    law = _parabola(materials.deformation_peak_stress(fck), fck, steel, deduct)
    return pack(shape, replace(law, plateau=law.plateau * (1 + creep), crushing=law.crushing * (1 + creep)))


def _parabola(peak: float, fck: float, steel: str, deduct: bool) -> Law:
    return Law(
        peak=_KPA * peak,
        plateau=materials.plateau_strain(fck),
        crushing=materials.ultimate_strain(fck),
        exponent=materials.parabola_exponent(fck),
        steel_yield=_KPA * materials.fyd(steel),
        steel_modulus=_KPA * materials.STEEL_MODULUS,
        stretch_limit=materials.STEEL_STRAIN_LIMIT,
        deduct=deduct,
    )


def _narrows(shape: Shape, axis: int) -> bool:
    """Whether the width falls anywhere from the centre out to the most compressed fibre."""
    widths = chord(shape, axis, np.linspace(0.001, 0.499, 50) * (shape.b, shape.h)[axis])
    return bool((np.diff(widths) < -1e-6).any())
