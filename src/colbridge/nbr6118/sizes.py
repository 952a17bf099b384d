"""Least sizes of a column (13.2.3). Lengths in m."""

LEAST_SIDE = 0.14
LEAST_AREA = 0.036


def gamma_n(least_side: float) -> float:
    """Extra load factor of a column under 19 cm (13.2.3)."""
    return max(1.0, round(1.95 - 5 * least_side, 9))
