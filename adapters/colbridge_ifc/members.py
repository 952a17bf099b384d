"""What physical and analysis models both come down to: uprights, cut into segments."""

from dataclasses import dataclass, field
from typing import Any

import shapely

from colbridge.plugin import Skipped
from colbridge_ifc.concrete import Concrete
from colbridge_ifc.levels import Levels
from colbridge_ifc.outlines import Outline
from colbridge_ifc.solids import Solid


@dataclass(frozen=True, eq=False)
class Upright:
    """A concrete column or wall as the file has it, over any number of storeys.

    `name` is one that might identify a column, and `member` the id that a force table might use.
    `records` are the lances that an earlier run of colbridge wrote on it.
    """

    label: str
    ids: tuple[str, ...]
    solid: Solid
    concrete: Concrete
    levels: Levels
    wall: bool = False
    name: str = ""
    member: str | None = None
    records: tuple[dict[str, Any], ...] = ()
    assumptions: tuple[str, ...] = ()


@dataclass(eq=False)
class Segment:
    """A lance in the making. `sources` starts with the upright that gives the section."""

    sources: list[Upright]
    low: float
    high: float
    figure: shapely.Polygon
    outline: Outline
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    record: dict[str, Any] = field(default_factory=dict)
    column: str = ""
    storey: str = ""
    member: str | None = None
    spans: tuple[float, float] = (0.0, 0.0)
    free: tuple[bool, bool] = (False, False)

    def __post_init__(self) -> None:
        self.bounds = self.figure.bounds

    @property
    def upright(self) -> Upright:
        return self.sources[0]

    @property
    def height(self) -> float:
        return self.high - self.low


@dataclass
class Notes:
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
