"""The minimum moment and the standard column (11.3.3.4.3, 15.8.3); kN and m."""

import numpy as np

from colbridge.model.arrays import Floats
from colbridge.nbr6118.slenderness import APPROXIMATE_LIMIT, COUPLED_LIMIT, exceeds


def minimum_moment(n: Floats, depth: Floats | float) -> Floats:
    """First-order moment that stands in for local imperfections (11.3.3.4.3)."""
    return n * (0.015 + 0.03 * depth)


def total_by_curvature(start: Floats, n: Floats, nu: Floats, depth: Floats, le: Floats) -> Floats:
    """Total moment by approximate curvature (15.8.3.3.2); `start` is αb·M1d,A."""
    return start + n * (le * le / 10 * 0.005 / depth) / np.maximum(nu + 0.5, 1.0)


def total_by_stiffness(start: Floats, n: Floats, depth: Floats, le: Floats) -> Floats:
    """Total moment by approximate stiffness (15.8.3.3.3); `start` is αb·M1d,A."""
    a = 5 * depth
    b = n * (depth * depth - le * le / 320) - a * start
    return (np.sqrt(b * b + 4 * a * depth * depth * n * start) - b) / (2 * a)


def permits(method: str, slenderness: float, *, rectangle: bool, symmetric: bool) -> bool:
    """Whether a method is within its range (15.8.3); `symmetric` covers both concrete and steel."""
    if method == "general":
        return True
    if method == "coupled":
        return not exceeds(slenderness, COUPLED_LIMIT)
    return symmetric and not exceeds(slenderness, APPROXIMATE_LIMIT) and (rectangle or method == "curvature")


def method_used(asked: str, slenderness: float, *, rectangle: bool, symmetric: bool) -> str:
    """The method asked for, or the general one where that is out of its range."""
    if asked == "auto":
        asked = "stiffness" if rectangle else "curvature"
    return asked if permits(asked, slenderness, rectangle=rectangle, symmetric=symmetric) else "general"
