"""Araújo's buckling of a reinforced lamina under uniform strain."""

import math

from colbridge.mechanics.body import EXPONENT, MODULUS, PEAK, PLATEAU, YIELD
from colbridge.model.arrays import Floats


def critical_state(
    body: Floats, plate: tuple[float, float, float], steel: tuple[float, float], poisson: float
) -> tuple[float, float]:
    """The strain at which the force in a lamina reaches π²·D/le², and that force.

    `body` gives the materials. `plate` is its length, thickness and equivalent length; `steel` is Σ As and
    Σ As·z². D takes the tangent modulus of the concrete and the elastic one of the steel. A lamina that
    crushes first has an infinite strain, and the force that crushes it.
    """
    length, thickness, equivalent = plate
    area, inertia = steel
    peak, plateau, exponent, modulus, fyd = map(float, body[[PEAK, PLATEAU, EXPONENT, MODULUS, YIELD]])

    def force(strain: float) -> float:
        concrete = peak * (1 - math.pow(max(1 - strain / plateau, 0.0), exponent))
        return length * thickness * concrete + area * min(modulus * strain, fyd)

    def critical(strain: float) -> float:
        rest = math.pow(max(1 - strain / plateau, 0.0), exponent - 1)
        concrete = peak * exponent / plateau * rest * length * thickness**3 / 12
        return math.pi**2 * (concrete / (1 - poisson**2) + modulus * inertia) / equivalent**2

    low, high = 0.0, plateau
    if force(high) < critical(high):
        return math.inf, force(high)
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (middle, high) if force(middle) < critical(middle) else (low, middle)
    return low, force(low)
