"""Lances from the gathered entries, and the checks that must wait for a model's section."""

from dataclasses import replace

from colbridge.plugin import InputError, Lance, Reinforcement, Reported, Shape
from colbridge_tables.entries import Entry
from colbridge_tables.fields import GEOMETRY, LANCE, NOTE_SEPARATOR, NOTES, STEEL
from colbridge_tables.shapes import lacking, shape_of

STEEL_ATTRIBUTES = {f.name: f.name for f in STEEL} | {"bars": "count", "bar": "diameter"}
REPORTED_ATTRIBUTES = {
    "program": "program",
    "reported_utilisation": "utilisation",
    "reported_capacity_ratio": "capacity_ratio",
    "reported_Mb": "mb",
    "reported_Mh": "mh",
}


def lance_of(entry: Entry) -> Lance:
    values = entry.values
    given = {f.name: values[f.name] for f in LANCE if f.name in values}
    given |= {f.name: tuple(values[f.name].split(NOTE_SEPARATOR)) for f in NOTES if f.name in values}
    if "le" in values:
        given = {"le_b": values["le"], "le_h": values["le"]} | given
    reported = {key: values[name] for name, key in REPORTED_ATTRIBUTES.items() if name in values}
    return Lance(
        entry.column,
        entry.storey,
        _shape(entry, None),
        reinforcement=_steel(entry),
        reported=Reported(**reported) if reported else None,
        **given,
    )


def completed(lance: Lance, entry: Entry) -> Lance:
    """The merged lance, with sizes that the table gives only in part, once its steel is known to fit."""
    if any(f.name in entry.values for f in GEOMETRY) and _shape(entry, None) is None:
        shape = _shape(entry, lance.shape)
        if shape is None:
            name = lacking(entry.values)
            columns, _ = entry.first
            if name not in columns:
                raise columns.missing(name)
            raise entry.error(
                f"the section of {entry.column} / {entry.storey} lacks '{name}'", "Give it", name
            )
        lance = replace(lance, shape=shape)
    if lance.reinforcement:
        _require_whole(lance.reinforcement, lance.shape, entry)
        if lance.shape and entry.bars:
            _require_inside(lance.reinforcement, lance.shape, entry)
    return lance


def _shape(entry: Entry, model: Shape | None) -> Shape | None:
    try:
        return shape_of(entry.values, model)
    except InputError as error:
        raise entry.error(error.cause, error.remedy, "shape") from None


def _steel(entry: Entry) -> Reinforcement | None:
    given = {key: entry.values[name] for name, key in STEEL_ATTRIBUTES.items() if name in entry.values}
    if not entry.bars:
        return Reinforcement(**given) if given else None
    for name in ("bars_b", "bars_h", "bars"):
        if name in entry.values:
            cause = f"{entry.column} / {entry.storey} also has its bars placed one by one"
            raise entry.error(cause, "Give either the counts or the table of bars", name)
    x0, y0 = entry.values["outline"].origin if "outline" in entry.values else (0.0, 0.0)
    bars = tuple((round(x - x0, 9) + 0.0, round(y - y0, 9) + 0.0, round(d, 9)) for x, y, d in entry.bars)
    return Reinforcement(bars, **given)


def _require_whole(steel: Reinforcement, shape: Shape | None, entry: Entry) -> None:
    counted = [name for name in ("bars_b", "bars_h", "bars") if name in entry.values]
    if counted and bool(steel.bars_b) != bool(steel.bars_h):
        raise entry.error("only one of bars_b and bars_h is given", "Give both", counted[0])
    if counted and not (steel.diameter or steel.steel_area):
        raise entry.error("the bars have no diameter", "Give it under 'bar (mm)'", counted[0])
    if "bars" in counted and steel.bars_b and steel.bars_h:
        total = 2 * (steel.bars_b + steel.bars_h) - 4
        if total != steel.count:
            cause = f"bars_b and bars_h make {total} bars, not {steel.count}"
            raise entry.error(cause, "Count the corner bars on both faces, or leave 'bars' empty", "bars")
    if shape and shape.kind == "circle" and "bars_b" in counted:
        raise entry.error("a circle has no faces", "Give the number of its bars under 'bars'", "bars_b")
    if shape and steel.edge and "edge" in entry.values:
        side = shape.thickness or min(shape.b, shape.h)
        if not (steel.diameter or 0) / 2 <= steel.edge < side / 2:
            cause = (
                f"bars {steel.edge * 100:g} cm from the faces lie outside the concrete, or cross each other"
            )
            raise entry.error(cause, "Give the distance from the face to the bar's axis", "edge")


def _require_inside(steel: Reinforcement, shape: Shape, entry: Entry) -> None:
    seen: dict[tuple[float, float], int] = {}
    for index, ((x, y, diameter), (columns, row)) in enumerate(
        zip(steel.bars, entry.bar_places, strict=True)
    ):
        if not shape.holds(x, y, diameter):
            origin = "the outline's origin" if "outline" in entry.values else "the section's centroid"
            cause = f"the bar lies outside the concrete of {entry.column} / {entry.storey}"
            raise columns.error(cause, f"Measure x and y from {origin}, with x along b", row)
        if (first := seen.setdefault((round(x, 4), round(y, 4)), index)) != index:
            other, other_row = entry.bar_places[first]
            cause = f"the bar is a duplicate of that in {other.where(other_row, columns)}"
            raise columns.error(cause, "Keep one row for each bar", row)
