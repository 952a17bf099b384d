"""Sizes and spacings of a column's main bars (18.4.2); lengths in m."""

LEAST_DIAMETER = 0.010
LEAST_IN_CIRCLE = 6


def largest_diameter(least_side: float) -> float:
    """18.4.2.1."""
    return least_side / 8


def least_clear_gap(diameter: float, aggregate_size: float) -> float:
    """Between the faces of two bars, at laps too (18.4.2.2). The aggregate size is in m as well."""
    return max(0.020, diameter, 1.2 * aggregate_size)


def widest_pitch(least_side: float) -> float:
    """Between the axes of neighbouring bars (18.4.2.2)."""
    return min(2 * least_side, 0.40)


def axis_depth(cover: float, tie: float, diameter: float) -> float:
    """From the face to the axis of a bar inside a tie; its own cover is at least its diameter (7.4.7.5)."""
    return max(cover + tie, diameter) + diameter / 2
