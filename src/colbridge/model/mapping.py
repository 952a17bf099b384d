"""How another program's table translates to colbridge's columns."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

Kind = Literal["ultimate", "quasi-permanent", "characteristic", "case", "combination", "service", "modal"]


class TableMapping(BaseModel):
    """The `[mapping]` table of colbridge.toml. The keys of `columns`, `units` and `signs` are our headers.

    `preset` names a ready mapping that the rest amends. `split` names the parts of a cell that holds several
    values. `rotation` is the plan angle, in degrees, of the axis that Mb's eccentricity lies along.
    `kind` holds for every row whose name matches none of the wildcards in `kinds`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    preset: str | None = None
    columns: dict[str, str | tuple[str, ...]] = {}
    units: dict[str, str] = {}
    signs: dict[str, Literal[1, -1]] = {}
    split: dict[str, tuple[str, ...]] = {}
    separator: str = Field(default="/", min_length=1)
    kind: Kind = "ultimate"
    kinds: dict[Kind, str] = {}
    moments: Literal["section", "end", "unsigned"] = "section"
    rotation: float | None = None
    fill_down: bool = False
    decimal: Literal[".", ","] | None = None
