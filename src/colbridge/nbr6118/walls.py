"""Wall-columns (14.4.2.4, 15.9, 18.5). Lengths in m."""

import math

WALL_RATIO = 5.0
WAIVER_SLENDERNESS = 35.0
STRIP_SLENDERNESS = 90.0
HORIZONTAL_SHARE = 0.25
POISSON = 0.2
LEAST_PLATE_RATIO = 0.0015
CRACKED_STIFFNESS = 0.3  # of Eci Ic, as for a slab (15.7.3)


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


def cracking_moment(thickness: float, tensile_strength: float) -> float:
    """Mr of a plate, per unit width (17.3.1), from fct,m in MPa; it takes fctk,inf."""
    return 1.5 * 0.7 * 1000 * tensile_strength * thickness**2 / 6


def least_plate_moment(thickness: float, tensile_strength: float) -> float:
    """Md,min = 0.8 W0 fctk,sup per unit width (17.3.5.2.1), from fct,m in MPa."""
    return 0.8 * 1.3 * 1000 * tensile_strength * thickness**2 / 6


def plate_steel(moment: float, depth: float, block_stress: float, fyd: float, deepest_block: float) -> float:
    """Steel per unit width for a moment at this effective depth, with stresses in MPa (17.2.2).

    Infinite where the block would be deeper than `deepest_block` times the effective depth.
    """
    rest = 1 - 2 * moment / (1000 * block_stress * depth**2)
    if rest < (1 - deepest_block) ** 2:
        return math.inf
    return block_stress * depth * (1 - math.sqrt(rest)) / fyd


def deepest_neutral_axis(fck: float) -> float:
    """x/d of a ductile plate (14.6.4.3)."""
    return 0.45 if fck <= 50 else 0.35
