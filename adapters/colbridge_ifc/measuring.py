"""The section that a solid has between two heights, apart from corbels and beam notches."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from colbridge.plugin import Text
from colbridge_ifc.entities import Figure, Unusable
from colbridge_ifc.solids import Prism, Solid

MOST_LEAN = 2.0  # degrees
_THINNEST = 0.04  # m; twice the area over the perimeter, which is the thickness of a plate
_JOINT = 1.0  # m under the top, in which beams cut into a column
_BEAM = 0.7  # m; the same for a short lance
_FOOT = 0.3  # m over the base, for slabs and the pockets of precast columns
_SAME_AREA = 0.01
_SLEEVES = 0.15  # share of the section
_BOLT_HOLE = 0.1  # m
_SHARES = (0.02, 0.14, 0.26, 0.38, 0.5, 0.62, 0.74, 0.86, 0.98)

_VARIES = Text(
    "the section varies along the height; the smallest was used",
    "a seção varia ao longo da altura; usou-se a menor",
)
_LOCAL = Text(
    "corbels, notches and sleeves were left out of the section",
    "consolos, recortes e bainhas não foram incluídos na seção",
)
_PIERCED = Text(
    "an opening or a notch weakens it between the floors, and the whole section was used; "
    "model the parts beside the opening as separate elements",
    "uma abertura ou recorte o enfraquece entre os pisos, e usou-se a seção inteira; "
    "modele as partes ao lado da abertura como elementos separados",
)
_APART = Text(
    "its section is in separate parts, of which only the largest was read; model each as an element",
    "sua seção tem partes separadas, e só a maior foi lida; modele cada uma como um elemento",
)


@dataclass(frozen=True)
class Measured:
    figure: shapely.Polygon
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


def inclined(degrees: float) -> Unusable:
    return Unusable(
        f"it is inclined {degrees:.0f}° from the vertical", f"está inclinado {degrees:.0f}° da vertical"
    )


def leaning(degrees: float) -> tuple[str, ...]:
    """What to say of a member this far out of plumb."""
    if degrees > MOST_LEAN:
        raise inclined(degrees)
    note = Text(
        f"it leans {degrees:.1f}° and was taken as vertical",
        f"inclina-se {degrees:.1f}° e foi tomado como vertical",
    )
    return (note,) if degrees > 0.1 else ()


def measure(solid: Solid, low: float, high: float, floor: float) -> Measured:
    """`floor` is the level that the lance stands on, which is over `low` where it starts in the ground."""
    low, high = max(low, solid.low), min(high, solid.high)
    joint = min(_JOINT, max(0.3 * (high - low), min(_BEAM, 0.5 * (high - low))))
    clear = (max(low, floor) + min(_FOOT, 0.1 * (high - low)), high - joint)
    only = solid.parts[0]
    if len(solid.parts) == 1 and isinstance(only, Prism):
        figure, assumptions, doubts = only.figure, tuple[str, ...](), tuple[str, ...]()
    else:
        figure, assumptions, doubts = _sliced(solid, low, high, clear)
    for opening in solid.openings:
        bottom, top = opening.bounds[:, 2].tolist()
        if bottom < clear[1] and top > clear[0]:
            void = opening.slice((max(bottom, clear[0]) + min(top, clear[1])) / 2)
            if isinstance(opening, Prism) and bottom <= clear[0] and top >= clear[1]:
                figure = shapely.difference(figure, void, grid_size=1e-6)
            elif shapely.intersection(figure, void).area > _SAME_AREA * figure.area:
                doubts += (_PIERCED,)
    return single(figure, assumptions, tuple(dict.fromkeys(doubts)))


def single(figure: Figure, assumptions: tuple[str, ...] = (), doubts: tuple[str, ...] = ()) -> Measured:
    """A figure as one polygon that could be concrete."""
    body = figure if isinstance(figure, shapely.Polygon) else max(shapely.get_parts(figure), key=shapely.area)
    area = body.area
    if not area > 0:
        raise Unusable("its solid encloses no section", "seu sólido não delimita uma seção")
    if 2 * area / body.length < _THINNEST:
        raise Unusable(
            "its section is too thin for concrete, like a steel profile",
            "sua seção é fina demais para concreto, como a de um perfil de aço",
        )
    return Measured(
        body, assumptions, doubts + ((_APART,) if body is not figure and area < 0.99 * figure.area else ())
    )


def _sliced(
    solid: Solid, low: float, high: float, clear: tuple[float, float]
) -> tuple[Figure, tuple[str, ...], tuple[str, ...]]:
    steps = list(pairwise(sorted({z for part in solid.parts for z in part.heights})))
    even = [low + share * (high - low) + 1e-5 for share in _SHARES]
    heights = sorted({_past_bolt_holes(z, steps) for z in (*even, clear[1] - 0.02)})
    slices = [(z, figure) for z in heights if (figure := solid.slice(z)).area > 0]
    if not slices:
        return shapely.Polygon(), (), ()
    groups = [[each for each in slices if _alike(each[1], figure)] for _, figure in slices]
    usual = max(groups, key=lambda group: (len(group), -group[0][1].area))
    assumptions = leaning(_lean(usual))
    figure = sorted((each for _, each in usual), key=shapely.area)[len(usual) // 2]
    smaller = [(z, each) for z, each in slices if _weaker(each, figure)]
    in_clear = [each for z, each in smaller if clear[0] < z < clear[1]]
    if len(usual) < 3 or len(in_clear) > 1 or (in_clear and len(smaller) > 2):
        # A taper is thinnest at its very end; in a stepped column the ends may hold notches.
        ends = [solid.slice(z) for z in (low + 1e-4, high - 1e-4)] if len(usual) < 3 else []
        whole = [each for each in ends if each.area > 0.5 * min(f.area for _, f in slices)]
        choices = [each for z, each in slices if len(usual) < 3 or clear[0] < z < clear[1]]
        return min([figure, *choices, *whole], key=shapely.area), (*assumptions, _VARIES), ()
    probes = [solid.slice(z) for z in _passed_over(steps, clear, heights)]
    weakened = any(_weaker(each, figure) and each.area < 0.95 * figure.area for each in (*in_clear, *probes))
    if len(usual) < len(slices):
        assumptions += (_LOCAL,)
    return figure, assumptions, (_PIERCED,) if weakened else ()


def _alike(one: Figure, other: Figure) -> bool:
    return math.isclose(one.area, other.area, rel_tol=_SAME_AREA)


def _weaker(one: Figure, usual: Figure) -> bool:
    """The grouted sleeves at a precast column's foot are no loss of section."""
    filled = [sum(shapely.Polygon(part.exterior).area for part in shapely.get_parts(f)) for f in (one, usual)]
    return bool(filled[0] < (1 - _SAME_AREA) * filled[1] or one.area < (1 - _SLEEVES) * usual.area)


def _past_bolt_holes(z: float, steps: Sequence[tuple[float, float]]) -> float:
    """The nearest height at which the surface has no small feature."""
    plain = (min(max(z, low + 0.01), high - 0.01) for low, high in steps if high - low > _BOLT_HOLE)
    return min((at for at in plain if abs(at - z) < _BOLT_HOLE), key=lambda at: abs(at - z), default=z)


def _lean(slices: Sequence[tuple[float, Figure]]) -> float:
    """The median over neighbouring slices, so that one offset is not taken for a slope."""
    slopes = [
        a.centroid.distance(b.centroid) / (top - z) for (z, a), (top, b) in pairwise(slices) if top - z > 0.02
    ]
    return math.degrees(math.atan(np.median(slopes))) if slopes else 0.0


def _passed_over(
    steps: Sequence[tuple[float, float]], clear: tuple[float, float], sampled: Sequence[float]
) -> list[float]:
    """Heights inside the longest steps of the surface that even sampling missed."""
    missed = [
        (top - z, (z + top) / 2)
        for z, top in steps
        if top - z > _BOLT_HOLE / 2
        and clear[0] < (z + top) / 2 < clear[1]
        and not any(z < at < top for at in sampled)
    ]
    return [middle for _, middle in sorted(missed, reverse=True)[:6]]
