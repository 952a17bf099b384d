"""Least and most longitudinal steel (17.3.5.3); kN, m and MPa."""

MOST_RATIO = 0.08


def least_steel(n: float, area: float, fyd: float) -> float:
    """As,min (17.3.5.3.1)."""
    return max(0.15 * n / (1000 * fyd), 0.004 * area)
