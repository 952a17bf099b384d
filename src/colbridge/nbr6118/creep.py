"""Creep of a slender column (8.2.11, 15.8.4); kN and m."""

import math

import numpy as np

from colbridge.model.arrays import Floats

DEFAULT_COEFFICIENT = 2.0

_HUMIDITIES, _AGES, _THICKNESSES = (40, 55, 75, 90), (5, 30, 60), (0.20, 0.60)
_UP_TO_C45 = (
    ((4.6, 3.8), (3.9, 3.3), (2.8, 2.4), (2.0, 1.9)),
    ((3.4, 3.0), (2.9, 2.6), (2.2, 2.0), (1.6, 1.5)),
    ((2.9, 2.7), (2.5, 2.3), (1.9, 1.8), (1.4, 1.4)),
)
_FROM_C50 = (
    ((2.7, 2.4), (2.4, 2.1), (1.9, 1.8), (1.6, 1.5)),
    ((2.0, 1.8), (1.7, 1.6), (1.4, 1.3), (1.1, 1.1)),
    ((1.7, 1.6), (1.5, 1.4), (1.2, 1.2), (1.0, 1.0)),
)


def creep_coefficient(fck: float, humidity: float, age: float, notional_thickness: float) -> float:
    """φ (table 8.1), interpolated and held at the table's edges; humidity in % and age in days."""
    by_age = [
        np.interp(humidity, _HUMIDITIES, [np.interp(notional_thickness, _THICKNESSES, pair) for pair in row])
        for row in (_UP_TO_C45 if fck < 50 else _FROM_C50)
    ]
    return float(np.interp(age, _AGES, by_age))


def accidental_eccentricity(length: float) -> float:
    """ea, from the lack of straightness of a pinned member (11.3.3.4.2)."""
    return min(max(1 / (100 * math.sqrt(length)), 1 / 300), 1 / 200) * length / 2


def euler_load(modulus: float, inertia: float, le: float) -> float:
    """Ne (15.8.4); the modulus is Eci in MPa."""
    return 10 * modulus * 1000 * inertia / le**2


def creep_eccentricity(n: Floats, moment: Floats, accidental: float, euler: float, phi: float) -> Floats:
    """ecc (15.8.4), from quasi-permanent compressions under `euler`."""
    return (moment / n + accidental) * np.expm1(np.minimum(phi * n / (euler - n), 50.0))
