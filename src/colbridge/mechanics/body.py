"""A concrete outline and its material laws, packed in one array for the kernels.

Bars travel apart, as rows of x, y and diameter, so that one body serves every layout.
"""

from dataclasses import dataclass

import numpy as np

from colbridge.model.arrays import Floats
from colbridge.model.shape import Shape

PEAK, PLATEAU, CRUSHING, EXPONENT, YIELD, MODULUS, STRETCH_LIMIT, DEDUCT = range(8)
RADIUS, AREA, IXX, IYY, IXY = range(8, 13)
INTERACTION, BLOCK_DEPTH, BLOCK_B, BLOCK_H = range(13, 17)
EDGES = 17  # from here on, x0, y0, x1, y1 of each edge


@dataclass(frozen=True)
class Law:
    """Parabola-rectangle concrete with no tension, and elastic-plastic steel. Stresses in kPa.

    `interaction` above zero replaces the exact biaxial resistance by a power law of that exponent, and
    `block_depth` above zero takes its two axes from a uniform block, of `block_stress` for Mb and for Mh.
    """

    peak: float
    plateau: float
    crushing: float
    exponent: float
    steel_yield: float
    steel_modulus: float
    stretch_limit: float
    deduct: bool = False
    interaction: float = 0.0
    block_depth: float = 0.0
    block_stress: tuple[float, float] = (0.0, 0.0)


def pack(shape: Shape, law: Law) -> Floats:
    circle = shape.kind == "circle"
    rings = () if circle else (shape.outline, *shape.holes)
    edges = [v for ring in rings for a, b in zip(ring, ring[1:] + ring[:1], strict=True) for v in (*a, *b)]
    materials = (law.peak, law.plateau, law.crushing, law.exponent)
    steel = (law.steel_yield, law.steel_modulus, law.stretch_limit, law.deduct)
    geometry = (shape.b / 2 if circle else 0.0, shape.area, *shape.inertia)
    shortcuts = (law.interaction, law.block_depth, *law.block_stress)
    return np.array([*materials, *steel, *geometry, *shortcuts, *edges], dtype=np.float64)
