"""A model as colbridge's own tables, which read back to the same lances and forces."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from colbridge.plugin import Lance, Results, Shape, fold, unit_factor
from colbridge_tables.columns import FORMULA
from colbridge_tables.fields import END_MOMENTS, FIELDS, LANCE, NOTE_SEPARATOR, NOTES
from colbridge_tables.lances import REPORTED_ATTRIBUTES, STEEL_ATTRIBUTES

Row = dict[str, Any]

_LANCE_HEADERS = ("column", "storey", "shape", "b", "h", "height", "fck", "cover")
_FORCE_HEADERS = ("column", "storey", "combination", "kind", "N", *END_MOMENTS)
_BAR_HEADERS = ("column", "storey", "x", "y", "bar")
_LIKE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")


def write_tables(results: Results, folder: Path) -> None:
    """Write lances.csv and, where the model has any, forces.csv and bars.csv."""
    lances = results.model.lances
    _write(folder / "lances.csv", [_lance_row(lance) for lance in lances], _LANCE_HEADERS)
    if forces := [row for lance in lances for row in _force_rows(lance)]:
        _write(folder / "forces.csv", forces, _FORCE_HEADERS)
    if bars := [row for lance in lances for row in _bar_rows(lance)]:
        _write(folder / "bars.csv", bars, _BAR_HEADERS, {"x": "cm", "y": "cm"})


def _lance_row(lance: Lance) -> Row:
    row: Row = {"column": lance.column, "storey": lance.storey}
    row |= {field.name: getattr(lance, field.name) for field in LANCE}
    row |= {field.name: NOTE_SEPARATOR.join(getattr(lance, field.name)) for field in NOTES}
    if lance.shape:
        row |= _shape_cells(lance.shape)
    if steel := lance.reinforcement:
        counts = ("bars_b", "bars_h", "bars") if steel.bars else ()
        row |= {name: getattr(steel, key) for name, key in STEEL_ATTRIBUTES.items() if name not in counts}
    if lance.reported:
        row |= {name: getattr(lance.reported, key) for name, key in REPORTED_ATTRIBUTES.items()}
    return row


def _shape_cells(shape: Shape) -> Row:
    if shape.kind == "circle":
        return {"shape": "circle", "b": shape.b}
    if shape.kind == "rectangle" or shape.thickness:
        return {"shape": shape.kind, "b": shape.b, "h": shape.h, "thickness": shape.thickness}
    rings = (
        ", ".join(f"{x * 100:.12g} {y * 100:.12g}" for x, y in (*ring, ring[0]))
        for ring in (shape.outline, *shape.holes)
    )
    return {"shape": "polygon", "outline": f"POLYGON (({'), ('.join(rings)}))"}


def _force_rows(lance: Lance) -> Iterator[Row]:
    forces = lance.forces
    columns = {"combination": forces.names, "kind": forces.kind, "bound": forces.bound, "N": forces.n}
    columns |= {"Vb": forces.vb, "Vh": forces.vh}
    for index, place in enumerate(("base", "mid", "top")):
        columns |= {f"Mb_{place}": forces.mb[:, index], f"Mh_{place}": forces.mh[:, index]}
    keys = list(zip(map(fold, forces.names.tolist()), forces.bound.tolist(), strict=True))
    counts, steps = Counter(keys), Counter[tuple[str, str]]()
    for key, *cells in zip(keys, *(column.tolist() for column in columns.values()), strict=True):
        steps[key] += 1
        row = {
            "column": lance.column,
            "storey": lance.storey,
            "step": steps[key] if counts[key] > 1 else None,
        }
        yield row | dict(zip(columns, cells, strict=True))


def _bar_rows(lance: Lance) -> Iterator[Row]:
    for bar in lance.reinforcement.bars if lance.reinforcement else ():
        yield dict(zip(_BAR_HEADERS, (lance.column, lance.storey, *bar), strict=True))


def _write(
    path: Path, rows: Sequence[Row], always: Sequence[str], units: dict[str, str] | None = None
) -> None:
    headers, columns = [], []
    for name, field in FIELDS.items():
        unit = (units or {}).get(name, field.unit)
        factor = unit_factor(unit, field.quantity) if field.quantity else 1.0
        cells = [_cell(row.get(name), factor) for row in rows]
        if name in always or any(cells):
            headers.append(f"{name} ({unit})" if unit else name)
            columns.append(cells)
    # The byte-order mark makes Excel read the accents.
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        csv.writer(stream).writerows([headers, *zip(*columns, strict=True)])


def _cell(value: str | float | None, factor: float) -> str:
    if isinstance(value, str):
        return "'" + value if FORMULA.match(value) else value
    if value is None or math.isnan(value):
        return ""
    text = f"{round(value / factor, 10) + 0.0:.14g}"
    return text + "0" if _LIKE_THOUSANDS.fullmatch(text) else text
