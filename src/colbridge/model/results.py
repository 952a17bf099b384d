"""What a run found. results.json is these records, field for field."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from colbridge.model.calculation import Calculation, Choice, CrossCheck, Shear
from colbridge.model.lance import Model, Skipped
from colbridge.model.pieces import Piece, Totals
from colbridge.model.records import Bar, BarBuckling, Check, Governing, Lap, Ties
from colbridge.model.settings import Settings
from colbridge.model.shape import Ring
from colbridge.model.wall import Wall

Status = Literal["ok", "fails", "no_solution", "undetermined", "not_designed"]


@dataclass(slots=True)
class LanceResult:
    """One lance. `below` is the storey of the lance that it stands on, in the same column.

    `capacity_ratio` is the least MRd/MSd at constant N. `fixes` are the smallest changes that would give a
    lance without a solution one. Three arrays are kept for plots, not stored: `load_points` has a row of
    final N, Mb and Mh for each real combination's worst section, and `moments_along` a row of height (m),
    first-order Mb and Mh, and total Mb and Mh for each station of the governing combination.
    `tried_bars` has x, y (cm) and diameter (mm) of the bars behind the figures, even where `bars` is empty.
    `minimum_envelope` is N and the half-axes, along the principal directions, at the governing N.
    """

    column: str
    storey: str
    status: Status
    reason: str | None = None
    shape: str | None = None
    b_cm: float | None = None
    h_cm: float | None = None
    height_m: float | None = None
    base_m: float | None = None
    x_m: float | None = None
    y_m: float | None = None
    rotation_deg: float | None = None
    below: str | None = None
    fck_MPa: float | None = None
    cover_cm: float | None = None
    exposure: str | None = None
    steel: str = "CA-50"
    combinations: int = 0
    outline_cm: Ring = ()
    holes_cm: tuple[Ring, ...] = ()
    bars: tuple[Bar, ...] = ()
    steel_cm2: float | None = None
    ties: Ties | None = None
    lap: Lap | None = None
    utilisation: float | None = None
    capacity_ratio: float | None = None
    governing: Governing | None = None
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    calculation: Calculation | None = None
    shear: tuple[Shear, ...] = ()
    minimum_envelope: tuple[float, float, float] | None = None
    choice: Choice | None = None
    fixes: tuple[str, ...] = ()
    bar_buckling: BarBuckling | None = None
    wall: Wall | None = None
    cross_check: CrossCheck | None = None
    pieces: tuple[Piece, ...] = ()
    steel_kg: float = 0.0
    ifc_ids: tuple[str, ...] = ()
    load_points: Annotated[Any, Field(exclude=True)] = None
    moments_along: Annotated[Any, Field(exclude=True)] = None
    tried_bars: Annotated[Any, Field(exclude=True)] = None


@dataclass(frozen=True, eq=False)
class Results:
    """A whole run: lances column by column and bottom to top, and the model that they came from."""

    command: Literal["design", "check", "inspect"]
    settings: Settings
    model: Model
    lances: tuple[LanceResult, ...]
    totals: Totals
    warnings: tuple[str, ...] = ()
    skipped: tuple[Skipped, ...] = ()

    @property
    def ok(self) -> bool:
        return bool(self.lances) and all(lance.status == "ok" for lance in self.lances)
