"""How another program's table translates to colbridge's columns."""

from pydantic import BaseModel, ConfigDict


class TableMapping(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    columns: dict[str, str] = {}
