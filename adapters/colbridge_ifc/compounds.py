"""Walls and columns that are modelled as several solids side by side, as the legs of an L or a U."""

from collections.abc import Sequence

import shapely

from colbridge.plugin import Text, fold
from colbridge_ifc.entities import Unusable
from colbridge_ifc.members import Segment
from colbridge_ifc.naming import is_mark
from colbridge_ifc.outlines import recognise
from colbridge_ifc.solids import united

_TOUCHING = 0.001  # m
_ALONE = Text(
    "it touches another wall and is designed alone, for its own forces; "
    "to make them one section, give them one mark in the model",
    "encosta em outra parede e é dimensionada isolada, com seus próprios esforços; "
    "para formarem uma só seção, dê-lhes o mesmo nome no modelo",
)


def compounded(segments: Sequence[Segment]) -> list[Segment]:
    """Solids that share a mark and a storey are one section, if together they make one figure.

    Contact alone is no such sign: a basement's walls all touch, and each has its own forces.
    """
    groups: dict[object, list[Segment]] = {}
    for each in segments:
        mark = each.record.get("column") or (each.upright.name if is_mark(each.upright.name) else None)
        key = (fold(mark), round(each.low, 2), round(each.high, 2)) if mark else each
        groups.setdefault(key, []).append(each)
    found = [each for group in groups.values() for each in (_as_one(group) if len(group) > 1 else group)]
    _note_contacts([each for each in found if each.upright.wall])
    return found


def _as_one(legs: list[Segment]) -> list[Segment]:
    figure = united([each.figure for each in legs])
    # A copy in the same place adds no concrete, and is reported as such later.
    if not isinstance(figure, shapely.Polygon) or figure.area < 1.01 * max(e.figure.area for e in legs):
        return legs
    ordered = sorted(legs, key=lambda each: (-(each.upright.concrete.cover or 0.0), -each.figure.area))
    first = ordered[0]
    try:
        outline = recognise(figure)
    except Unusable:
        return legs
    if first.record.get("rotation") is not None:
        outline = outline.facing(first.record["rotation"])
    note = Text(
        f"{len(legs)} solids of one name touch, and were taken as one section",
        f"{len(legs)} sólidos de mesmo nome se tocam, e foram tomados como uma só seção",
    )
    kept = (said for each in legs for said in each.assumptions if said not in each.outline.assumptions)
    assumptions = (*kept, *outline.assumptions, note)
    doubts = tuple(doubt for each in legs for doubt in (*each.doubts, *each.upright.concrete.doubts))
    sources = [each.upright for each in ordered]
    return [Segment(sources, first.low, first.high, figure, outline, assumptions, doubts, first.record)]


def _note_contacts(walls: Sequence[Segment]) -> None:
    if len(walls) < 2:
        return
    figures = [each.figure for each in walls]
    pairs = shapely.STRtree(figures).query(figures, "dwithin", _TOUCHING).T.tolist()
    for index in {i for i, j in pairs if i != j and _side_by_side(walls[i], walls[j])}:
        walls[index].assumptions += (_ALONE,)


def _side_by_side(one: Segment, other: Segment) -> bool:
    return min(one.high, other.high) - max(one.low, other.low) > one.height / 2
