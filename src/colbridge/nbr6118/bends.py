"""Mandrels and hooks of ties (9.4.6.1); lengths in m."""

import math

from colbridge.nbr6118.materials import STEEL_DENSITY

HOOK_ANGLE = math.radians(135)


def tie_mandrel(tie: float) -> float:
    """Least inner diameter of a tie's bend (table 9.2)."""
    return tie * (3 if tie <= 0.010 + 1e-9 else 5)


def hook_tail(tie: float) -> float:
    """The straight end of a 135° hook (9.4.6.1)."""
    return max(5 * tie, 0.05)


def mass_per_metre(diameter: float) -> float:
    """In kg."""
    return STEEL_DENSITY * math.pi * diameter**2 / 4
