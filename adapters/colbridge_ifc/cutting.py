"""Cutting an upright into segments at the storey levels."""

from itertools import pairwise

from colbridge.plugin import Text
from colbridge_ifc.entities import Figure, Unusable
from colbridge_ifc.floors import Floors
from colbridge_ifc.levels import FLOOR_DEPTH
from colbridge_ifc.measuring import measure
from colbridge_ifc.members import Segment, Upright
from colbridge_ifc.outlines import Outline, recognise

# Outlines by the identity of their figure, which the lances of a stack share; holding it keeps the id valid.
Known = dict[tuple[int, bool], tuple[Figure, Outline]]

SLIVER = 0.5  # m
_LEAST_HEIGHT = 0.01  # m


def cut(upright: Upright, floors: Floors, known: Known) -> list[Segment]:
    solid = upright.solid
    if solid.high - solid.low < _LEAST_HEIGHT:
        raise Unusable("its solid has no height", "seu sólido não tem altura")
    if upright.records:
        spans = [(each["base"], each["base"] + each["height"]) for each in upright.records]
    else:
        spans = list(pairwise([solid.low, *_cuts(upright, floors), solid.high]))
    segments = []
    for index, (low, high) in enumerate(spans):
        floor = max(
            (level.z for level in upright.levels.between(low, min(low + FLOOR_DEPTH, (low + high) / 2))),
            default=low,
        )
        measured = measure(solid, low, high, floor)
        if (key := (id(measured.figure), upright.wall)) not in known:
            known[key] = measured.figure, recognise(measured.figure, wall=upright.wall)
        outline = known[key][1]
        record = upright.records[index] if upright.records else {}
        if record.get("rotation") is not None:
            outline = outline.facing(record["rotation"])
        assumptions = upright.assumptions + measured.assumptions + outline.assumptions
        segments.append(
            Segment([upright], low, high, measured.figure, outline, assumptions, measured.doubts, record)
        )
    foot = upright.levels.between(solid.low + SLIVER, solid.low + FLOOR_DEPTH - 1e-3)
    if foot and not upright.records and segments[0].high > foot[-1].z + SLIVER:
        depth, name = foot[-1].z - solid.low, foot[-1].name
        segments[0].assumptions += (
            Text(f"it includes the {depth:.2f} m under {name}", f"inclui os {depth:.2f} m abaixo de {name}"),
        )
    return segments


def _cuts(upright: Upright, floors: Floors) -> list[float]:
    """Of levels that lie close together, the one nearest to the top of a beam or slab cuts."""
    solid = upright.solid
    margin = FLOOR_DEPTH - 1e-3
    heights = [level.z for level in upright.levels.between(solid.low + margin, solid.high - margin)]
    if any(upper - lower < SLIVER for lower, upper in pairwise(heights)):

        def distance(z: float) -> float:
            return min(
                (round(abs(top - z), 3) for _, top in floors.meeting(solid.slice(z), z)), default=SLIVER
            )

        heights.sort(key=distance)
    cuts: list[float] = []
    for z in heights:
        if all(abs(z - other) >= SLIVER for other in cuts):
            cuts.append(z)
    return sorted(cuts)
