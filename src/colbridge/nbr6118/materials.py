"""Concrete and steel (8.2, 8.3, 12.4, 17.2.2). Strengths and moduli in MPa."""

import math

GAMMA_C = 1.4
GAMMA_S = 1.15
GAMMA_F = 1.4
GAMMA_F3 = 1.1
STEEL_MODULUS = 210_000.0
STEEL_STRAIN_LIMIT = 0.010
STEEL_DENSITY = 7850.0
STOCK_LENGTH = 12.0
LOWEST_FCK, HIGHEST_FCK = 20.0, 90.0

FYK = {"CA-25": 250.0, "CA-50": 500.0, "CA-60": 600.0, "CA-50-AR": 700.0}
_AGGREGATE_FACTOR = {"basalt": 1.2, "granite": 1.0, "limestone": 0.9, "sandstone": 0.7}


def fcd(fck: float) -> float:
    """Design strength of concrete (12.3.3)."""
    return fck / GAMMA_C


def fyd(steel: str) -> float:
    """Design yield strength (12.3.1)."""
    return FYK[steel] / GAMMA_S


def tie_steel(diameter: float, main_steel: str) -> str:
    """The 5 mm size is made only in CA-60; others follow the main bars, short of the high-strength grade."""
    if diameter < 0.0055:
        return "CA-60"
    return "CA-25" if main_steel == "CA-25" else "CA-50"


def brittleness(fck: float, edition: str) -> float:
    """ηc (8.2.10.1), which the 2023 edition introduced."""
    return math.cbrt(40 / fck) if fck > 40 and edition != "2014" else 1.0


def peak_stress(fck: float, edition: str) -> float:
    """Plateau of the parabola-rectangle, for resistance (8.2.10.1)."""
    return 0.85 * brittleness(fck, edition) * fcd(fck)


def deformation_peak_stress(fck: float) -> float:
    """Plateau of the law that gives deformations (15.3.1)."""
    return 1.10 * fcd(fck)


def parabola_exponent(fck: float) -> float:
    """n (8.2.10.1)."""
    return 2.0 if fck <= 50 else 1.4 + 23.4 * ((90 - fck) / 100) ** 4


def ultimate_strain(fck: float) -> float:
    """εcu (8.2.10.1)."""
    return 0.0035 if fck <= 50 else 0.0026 + 0.035 * ((90 - fck) / 100) ** 4


def plateau_strain(fck: float) -> float:
    """εc2 (8.2.10.1); the formula passes εcu by a hair at C90."""
    return 0.002 if fck <= 50 else min(0.002 + 0.000085 * math.pow(fck - 50, 0.53), ultimate_strain(fck))


def block_depth(fck: float) -> float:
    """λ, the depth of the stress block over that of the neutral axis (17.2.2)."""
    return 0.8 - max(fck - 50, 0) / 400


def block_stress(fck: float, edition: str, *, narrowing: bool) -> float:
    """αc ηc fcd, less 10 % where the width narrows toward the most compressed fibre (17.2.2)."""
    return peak_stress(fck, edition) * (1 - max(fck - 50, 0) / 200) * (0.9 if narrowing else 1.0)


def initial_modulus(fck: float, aggregate: str) -> float:
    """Eci (8.2.8)."""
    base = 5600 * math.sqrt(fck) if fck <= 50 else 21500 * math.cbrt(fck / 10 + 1.25)
    return _AGGREGATE_FACTOR[aggregate] * base


def mean_tensile_strength(fck: float, edition: str) -> float:
    """fct,m (8.2.5)."""
    if fck <= 50:
        return 0.3 * math.pow(fck, 2 / 3)
    return 2.12 * math.log(1 + (0.11 * fck if edition == "2014" else 0.1 * (fck + 8)))


def fctd(fck: float, edition: str) -> float:
    """Design tensile strength, from fctk,inf (8.2.5)."""
    return 0.7 * mean_tensile_strength(fck, edition) / GAMMA_C
