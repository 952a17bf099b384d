"""The lances that colbridge wrote on an element of its own model.ifc."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from colbridge_ifc.levels import FLOOR_DEPTH
from colbridge_ifc.properties import Values, value_of
from colbridge_ifc.solids import Solid

_Positive = Annotated[float, Field(gt=0)]


class _Record(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, defer_build=True)

    column: Annotated[str, Field(min_length=1)]
    storey: Annotated[str, Field(min_length=1)]
    base: float
    height: _Positive
    rotation: float | None = None
    fck: _Positive | None = None
    cover: _Positive | None = None
    exposure: Literal["I", "II", "III", "IV"] | None = None
    steel: Literal["CA-50", "CA-50-AR", "CA-25"] | None = None
    support: Literal["braced", "cantilever"] | None = None
    clear_height: _Positive | None = None
    span_b: _Positive | None = None
    span_h: _Positive | None = None
    le_b: _Positive | None = None
    le_h: _Positive | None = None
    member: str | None = None


_RECORDS = TypeAdapter(list[_Record], config=ConfigDict(defer_build=True))


def written_lances(values: Values, solid: Solid) -> tuple[dict[str, Any], ...] | None:
    """The records from the lowest up; None where they are damaged or no longer fit the solid."""
    texts = [value_of(entry) for owner, entry in values.get("lances", ()) if owner == "colbridgeresults"]
    if not texts:
        return ()
    try:
        records = sorted(_RECORDS.validate_json(texts[0]), key=lambda record: record.base)
    except ValidationError:
        return None
    reached = solid.low
    for record in records:
        if record.base > reached + 0.05 or record.base + record.height <= reached:
            return None
        reached = record.base + record.height
    if (
        not records
        or not -0.05 <= reached - solid.high <= FLOOR_DEPTH
        or records[0].base < solid.low - FLOOR_DEPTH
    ):
        return None
    return tuple(record.model_dump(exclude_none=True) for record in records)
