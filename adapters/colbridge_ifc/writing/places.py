"""Where each lance stands, in world coordinates and m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from colbridge.plugin import LanceResult

_GAP = 2.0  # m between columns that have no place in plan


@dataclass(frozen=True, eq=False)
class Placed:
    result: LanceResult
    origin: tuple[float, float, float]
    rotation: float
    height: float

    @property
    def key(self) -> str:
        return ascii((self.result.column, self.result.storey))

    @property
    def name(self) -> str:
        return f"{self.result.column}/{self.result.storey}"


def placed(results: Sequence[LanceResult]) -> list[Placed]:
    """The lances that have a section and a height. Columns with no x and y stand in rows beside the rest."""
    solid = [result for result in results if result.outline_cm and result.height_m]
    plan: dict[str, tuple[float, float]] = {}
    for result in solid:
        if result.x_m is not None and result.y_m is not None:
            plan.setdefault(result.column, (result.x_m, result.y_m))
    loose = list(dict.fromkeys(result.column for result in solid if result.column not in plan))
    step = _GAP + math.ceil(max((math.hypot(r.b_cm or 0, r.h_cm or 0) for r in solid), default=0) / 100)
    start = max((x + step for x, _ in plan.values()), default=0.0)
    for index, column in enumerate(loose):
        row, place = divmod(index, math.ceil(math.sqrt(len(loose))))
        plan[column] = (start + place * step, -row * step)
    tops: dict[str, float] = {}
    found = []
    for result in solid:
        x, y = plan[result.column]
        x, y = x if result.x_m is None else result.x_m, y if result.y_m is None else result.y_m
        base = tops.get(result.column, 0.0) if result.base_m is None else result.base_m
        found.append(Placed(result, (x, y, base), result.rotation_deg or 0.0, result.height_m or 0.0))
        plan[result.column], tops[result.column] = (x, y), base + found[-1].height
    return found
