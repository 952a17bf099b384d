"""Where a lance lies in the axes of the one above it."""

import math
from typing import NamedTuple

_InPlan = tuple[float | None, float | None, float | None]  # x and y in m, and the rotation in degrees


class Placement(NamedTuple):
    """The lower axes' angle in radians, and their origin in m."""

    angle: float = 0.0
    x: float = 0.0
    y: float = 0.0


def placement(lower: _InPlan, upper: _InPlan) -> Placement:
    """Lances whose places are unknown are concentric."""
    turn = math.radians(upper[2] or 0.0)
    x, y = (0.0 if a is None or b is None else a - b for a, b in zip(lower[:2], upper[:2], strict=True))
    cos, sin = math.cos(turn), math.sin(turn)
    angle = math.radians(lower[2] or 0.0) - turn
    return Placement(angle, round(cos * x + sin * y, 6), round(cos * y - sin * x, 6))
