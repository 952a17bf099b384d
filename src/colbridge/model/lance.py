"""A building as it was read: lances in kN and m, with fck in MPa. None means that the input did not say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from colbridge.model.forces import NO_FORCES, Forces
from colbridge.model.settings import Exposure, Steel
from colbridge.model.shape import Shape


@dataclass(frozen=True)
class Reinforcement:
    """Steel that the input gives, as placed bars, as counts, or only as an area.

    `bars` holds x, y and diameter about the centroid. `bars_b` and `bars_h` count the bars on each face of
    that length, corners in both; `count` is a total, as round a circle. `edge` runs from face to bar axis.
    """

    bars: tuple[tuple[float, float, float], ...] = ()
    bars_b: int | None = None
    bars_h: int | None = None
    count: int | None = None
    diameter: float | None = None
    edge: float | None = None
    steel_area: float | None = None
    tie: float | None = None
    tie_spacing: float | None = None


@dataclass(frozen=True)
class Reported:
    """What another program found for a lance, to be shown beside our result."""

    program: str = ""
    utilisation: float | None = None
    capacity_ratio: float | None = None
    mb: float | None = None
    mh: float | None = None


@dataclass(frozen=True, eq=False)
class Lance:
    """One column between two levels, named for the storey at its top.

    `x` and `y` place the centroid in plan, and `rotation` turns b from global X, in degrees anticlockwise.
    `span_b` and `span_h` are the distances between the levels that brace each direction, where these are
    more than the height; `le_b` and `le_h` are effective lengths, used as given.
    `doubts` are things the reader could not settle: a lance that has one is never `ok`.
    """

    column: str
    storey: str
    shape: Shape | None = None
    height: float | None = None
    base: float | None = None
    x: float | None = None
    y: float | None = None
    rotation: float | None = None
    fck: float | None = None
    cover: float | None = None
    exposure: Exposure | None = None
    steel: Steel | None = None
    support: Literal["braced", "cantilever"] | None = None
    clear_height: float | None = None
    span_b: float | None = None
    span_h: float | None = None
    le_b: float | None = None
    le_h: float | None = None
    member: str | None = None
    ifc_ids: tuple[str, ...] = ()
    reinforcement: Reinforcement | None = None
    reported: Reported | None = None
    forces: Forces = NO_FORCES
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Skipped:
    """Something in the input that did not become a lance or its forces."""

    id: str
    reason: str


@dataclass(frozen=True)
class InputRecord:
    """An input file; `path` is None for a document that was passed already open."""

    name: str
    reader: str
    sha256: str
    path: Path | None = field(default=None, compare=False)


@dataclass(frozen=True, eq=False)
class Model:
    """Lances, column by column and bottom to top. `documents` keeps open source files for writers."""

    lances: tuple[Lance, ...]
    skipped: tuple[Skipped, ...] = ()
    warnings: tuple[str, ...] = ()
    inputs: tuple[InputRecord, ...] = ()
    documents: Mapping[str, object] = field(default_factory=dict)
