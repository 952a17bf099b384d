"""Bars as they are cut and bent."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

Path3 = tuple[tuple[float, float, float], ...]


@dataclass(frozen=True, slots=True)
class Piece:
    """Identical bars of one lance. `mark` is the number after N, shared by identical bars of a column.

    `length_cm` is the cut length along the axis, rounded up. `legs_cm` are the sizes to write on the bent
    bar, in order: a tie's outer sides (a circular one's outer diameter), or a main bar's straight runs.
    `hook_cm` is the straight tail of each hook.
    `paths_cm` holds the axis of each bar, bends included, in the lance's axes with z up from its base. Each
    path is placed `repeats` times, `pitch_cm` apart upwards, so `quantity` is their count times `repeats`.
    """

    role: Literal["main", "starter", "tie", "cross-tie"]
    mark: int
    steel: str
    diameter_mm: float
    quantity: int
    length_cm: int
    legs_cm: tuple[float, ...]
    mass_kg: float
    hook_cm: float = 0.0
    repeats: int = 1
    pitch_cm: float = 0.0
    paths_cm: Annotated[tuple[Path3, ...], Field(exclude=True)] = ()


@dataclass(frozen=True, slots=True)
class SteelTotal:
    steel: str
    diameter_mm: float
    length_m: float
    mass_kg: float


@dataclass(frozen=True, slots=True)
class Totals:
    """Quantities of the lances that have bars, without waste."""

    steel_kg: float = 0.0
    concrete_m3: float = 0.0
    formwork_m2: float = 0.0
    by_diameter: tuple[SteelTotal, ...] = ()
