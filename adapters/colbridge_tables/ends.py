"""Forces from a table that has a row for each end, or for each station, of a member."""

from collections.abc import Sequence

import numpy as np

from colbridge.plugin import Forces, fold, header_key
from colbridge_tables.columns import Columns, Floats
from colbridge_tables.fields import FIELDS, Field
from colbridge_tables.forces import ForceRows, Owner, owners_of, short_names

_MIDDLE = 1e20  # named ends get positions that no station can have
_ENDS = {
    "base bottom bot start i inferior inf pe inicio": 0.0,
    "mid middle meio centro": _MIDDLE,
    "top head end j topo superior sup cabeca cabeza fim": 2 * _MIDDLE,
}
_POSITIONS = {word: position for words, position in _ENDS.items() for word in words.split()}


def paired_rows(columns: Columns, kind: str) -> ForceRows:
    owners = owners_of(columns)
    columns.require("combination", "N", "Mb", "Mh")
    names = short_names(columns, columns.texts("combination", required=True))
    steps, bounds, kinds = columns.texts("step"), columns.words("bound"), columns.words("kind", kind)
    n = columns.numbers("N", required=True)
    mb, mh = (columns.numbers(name, FIELDS["Mb_base"], required=True) for name in ("Mb", "Mh"))
    groups: dict[object, list[int]] = {}
    for row, owner in enumerate(owners):
        groups.setdefault((*map(fold, owner), fold(names[row]), steps[row], bounds[row]), []).append(row)
    stations = list(groups.values())
    positions = _positions(columns) if "end" in columns else _by_order(columns, stations, owners, n)
    for rows in stations:
        rows.sort(key=positions.__getitem__)
        _require_both_ends(columns, rows, positions)
    base, top = ([rows[end] for rows in stations] for end in (0, -1))
    vb, vh = (abs(columns.numbers(name)) for name in ("Vb", "Vh"))
    forces = Forces.of(
        [names[row] for row in base],
        larger(n[base], n[top]),
        mb[base],
        mb[top],
        mh[base],
        mh[top],
        mb_mid=[_middle(mb, rows, positions) for rows in stations],
        mh_mid=[_middle(mh, rows, positions) for rows in stations],
        vb=np.fmax(vb[base], vb[top]),
        vh=np.fmax(vh[base], vh[top]),
        kind=[kinds[row] for row in base],
        bound=[bounds[row] for row in base],
    )
    return ForceRows(columns, forces, [owners[row] for row in base], base, [steps[row] for row in base])


def larger(base: Floats, top: Floats) -> Floats:
    """The axial force of the more loaded end."""
    return np.where(abs(top) > abs(base), top, base)


def _positions(columns: Columns) -> list[float]:
    texts = columns.texts("end", required=True)
    if not any(header_key(text) in _POSITIONS for text in set(texts)):
        stations: list[float] = columns.numbers("end", Field("end", positive=False), required=True).tolist()
        return stations
    unknown = np.array([header_key(text) not in _POSITIONS for text in texts])
    columns.refuse(unknown, "end", "is not an end", "Use base and top, or the distance from the base")
    return [_POSITIONS[header_key(text)] for text in texts]


def _by_order(
    columns: Columns, groups: Sequence[list[int]], owners: Sequence[Owner], n: Floats
) -> list[float]:
    """The first of two rows is the base, unless the member's own weight shows that it is drawn downwards."""
    growth: dict[Owner, float] = {}
    for rows in groups:
        if len(rows) > 2:
            cause = "a member has more than two rows for one combination"
            raise columns.error(cause, "Export only its ends, or map 'end' to the stations", rows[2])
        growth[owners[rows[0]]] = growth.get(owners[rows[0]], 0.0) + n[rows[-1]] - n[rows[0]]
    positions = [0.0] * len(n)
    for rows in groups:
        positions[rows[0] if growth[owners[rows[0]]] > 1e-9 else rows[-1]] = 1.0
    return positions


def _require_both_ends(columns: Columns, rows: Sequence[int], positions: Sequence[float]) -> None:
    places = [positions[row] for row in rows]
    if places[0] == places[-1] or _MIDDLE in (places[0], places[-1]):
        raise columns.error("this combination has a row for only one end", "Export both ends", rows[0])
    if places[0] == places[1] or places[-2] == places[-1]:
        row = rows[1] if places[0] == places[1] else rows[-1]
        raise columns.error("the row is a duplicate of this end", "Keep one row for each end", row)


def _middle(moments: Floats, rows: Sequence[int], positions: Sequence[float]) -> float:
    if len(rows) < 3:
        return np.nan
    places = [positions[row] for row in rows]
    return float(np.interp((places[0] + places[-1]) / 2, places, moments[list(rows)]))
