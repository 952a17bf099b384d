"""Wall-columns (14.4.2.4, 15.9, 18.5). Lengths in m."""

import math

WALL_RATIO = 5.0
WAIVER_SLENDERNESS = 35.0
STRIP_SLENDERNESS = 90.0
HORIZONTAL_SHARE = 0.25
POISSON = 0.2


def is_wall_lamina(length: float, thickness: float) -> bool:
    """More than five times as long as thick (14.4.2.4); exactly 5:1 is an ordinary column."""
    return length > WALL_RATIO * thickness + 1e-6


def equivalent_length(height: float, length: float, held_edges: int) -> float:
    """lei of a lamina held by slabs at top and bottom, and along 0, 1 or 2 vertical edges (15.9.2)."""
    beta = height / length
    if held_edges == 0:
        return height
    if held_edges == 1:
        return max(height / (1 + (beta / 3) ** 2), 0.3 * height)
    return height / (1 + beta**2) if beta <= 1 else height / (2 * beta)


def lamina_slenderness(equivalent: float, thickness: float) -> float:
    """λi (15.9.2)."""
    return 3.46 * equivalent / thickness


def is_waived(slenderness: float) -> bool:
    """Whether a lamina's localised second-order effects may be ignored (15.9.2)."""
    return slenderness < WAIVER_SLENDERNESS


def strips_apply(slenderness: float) -> bool:
    """Whether the approximate method of strips is allowed (15.9.3)."""
    return slenderness < STRIP_SLENDERNESS


def strip_count(length: float, thickness: float) -> int:
    """The fewest equal strips no wider than 3t or 100 cm (15.9.3)."""
    return max(1, math.ceil(length / min(3 * thickness, 1.0) - 1e-6))
