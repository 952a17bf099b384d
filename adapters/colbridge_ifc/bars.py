"""Reinforcing bars, read from their axes and given to the lances that they lie in."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import compress, pairwise
from statistics import median

import numpy as np
import shapely
from shapely import affinity

from colbridge.plugin import Lance, Reinforcement, Text
from colbridge_ifc.context import Context
from colbridge_ifc.curves import UnknownForm, curve_points, listed_points
from colbridge_ifc.entities import MALFORMED, Entity, Floats, Unusable
from colbridge_ifc.members import Segment
from colbridge_ifc.placements import moved

MOST_BARS = 2_000_000
_OBJECT_TYPE = 4
_ROLE = 12  # PredefinedType, which IFC2X3 calls BarRole
_STEEP = 0.3  # plan run over rise; a crank is at most 1 in 4
_TOP_COVER = 0.2  # m under the floor, within which a main bar ends
_FLAT = 0.06  # m; a tie's hooks dip under one another
_ONE_SET = 0.03  # m; ties nearer than this in height are one set
_TOUCHING = 1.25  # times the mean diameter
_SHARES = (0.5, 0.3, 0.7, 0.15, 0.85)
_STUB_SHARES = (0.1, 0.3, 0.5)  # a stub's upper part is all cranks and bar ends

_LAPPED = Text(
    "bars that touch were taken as a lap, and counted once",
    "barras encostadas foram tomadas como emenda, e contadas uma vez",
)
_CURTAILED = Text(
    "some bars stop within the height; the section with the least steel was used",
    "algumas barras terminam ao longo da altura; usou-se a seção com menos aço",
)
_TWO_DESIGNS = Text(
    "the bars that colbridge wrote were used, and the model's other bars there were ignored",
    "usaram-se as barras gravadas pelo colbridge, e as outras barras do modelo foram ignoradas",
)
_BROKEN = Text("its bars are missing over part of the height", "faltam barras em parte da altura")


@dataclass(frozen=True, eq=False)
class _Bar:
    """`points` are in no sure order, which is enough for a tie; following a path costs far more.

    `owner` is the GlobalId of the element that colbridge wrote it for.
    """

    points: Floats
    diameter: float
    ours: bool
    owner: str | None
    trace: Callable[[], Floats] | None = None

    @cached_property
    def path(self) -> Floats:
        return self.trace() if self.trace else self.points


def with_bars(pairs: Sequence[tuple[Segment, Lance]], context: Context) -> list[Lance]:
    bars = _bars(context)
    if not bars:
        return [lance for _, lance in pairs]
    starts = np.cumsum([0, *(len(bar.points) for bar in bars[:-1])])
    points = np.concatenate([bar.points for bar in bars])
    lows, highs = np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)
    tree = shapely.STRtree(shapely.box(lows[:, 0], lows[:, 1], highs[:, 0] + 1e-6, highs[:, 1] + 1e-6))
    rises = highs[:, 2] - lows[:, 2]
    lances = []
    for segment, lance in pairs:
        near = np.sort(tree.query(segment.figure))
        near = near[(highs[near, 2] >= segment.low) & (lows[near, 2] <= segment.high)]
        # Sections overlap where walls meet, so a bar that has an owner counts for that one alone.
        near = near[[bars[index].owner in (None, *lance.ifc_ids) for index in near]]
        if any(bars[index].owner for index in near):
            segment = _as_designed(segment)
        # The legs of a beam's stirrups rise too, but over no more than the beam's depth.
        long = rises[near] > min(1.0, 0.7 * segment.height)
        rising, level = ([bars[index] for index in near[chosen]] for chosen in (long, rises[near] < _FLAT))
        lances.append(_by_ours_first(lance, segment, rising, level))
    return lances


def _as_designed(segment: Segment) -> Segment:
    """Our bars fill the rectangle that a wall with mitred ends was taken as."""
    outline = segment.outline
    if outline.shape.kind != "rectangle":
        return segment
    turned = affinity.rotate(outline.shape.geometry, outline.rotation, origin=(0, 0))
    return replace(segment, figure=affinity.translate(turned, outline.x, outline.y))


def _owners(context: Context) -> dict[int, str]:
    return {
        bar.id(): relation.RelatingProduct.GlobalId
        for relation in context.all("IfcRelAssignsToProduct", MOST_BARS)
        if relation.Name == "Colbridge"
        for bar in relation.RelatedObjects
    }


def _bars(context: Context) -> list[_Bar]:
    bars: list[_Bar] = []
    axes: dict[int, Floats] = {}
    unread = 0
    try:
        owners = _owners(context)
    except MALFORMED:
        owners = {}
    for element in context.all("IfcReinforcingBar", MOST_BARS):
        role, ours = element.get_argument(_ROLE), element.get_argument(_OBJECT_TYPE) == "Colbridge"
        # IFC2X3 has no role for starters, so ours are user-defined there.
        if role != "ANCHORING" and not (ours and role == "USERDEFINED"):
            try:
                bars += list(_swept(element, ours, owners.get(element.id()), context, axes))
            except (Unusable, *MALFORMED):
                unread += 1
    if unread:
        context.notes.warnings.append(
            Text(
                f"{unread} bars of {context.name} have no axis that can be read, and were not counted. "
                "Export the bars as swept solids.",
                f"{unread} barras de {context.name} não têm eixo legível, e não foram contadas. "
                "Exporte as barras como sólidos de varredura.",
            )
        )
    return bars


def _swept(
    element: Entity, ours: bool, owner: str | None, context: Context, axes: dict[int, Floats]
) -> Iterator[_Bar]:
    """The solid's radius is used, since NominalDiameter is often in another unit than the file's."""
    for item, matrix in context.bodies.items(element):
        trace = None
        if item.is_a() in ("IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal"):
            axis, radius = item.get_argument(0), item.get_argument(1)
            listed = axis.is_a() == "IfcIndexedPolyCurve"
            if axis.id() not in axes:
                scale = context.units.length
                axes[axis.id()] = (
                    listed_points(axis, scale) if listed else curve_points(axis, context.placements)
                )
            points = moved(matrix, axes[axis.id()])
            trace = partial(_traced, axis, matrix, context) if listed else None
        elif item.is_a("IfcExtrudedAreaSolid") and item.SweptArea.is_a("IfcCircleProfileDef"):
            plane, run = context.bodies.sweep(item, matrix)
            start = (plane @ context.placements.axes(item.SweptArea.Position))[:3, 3]
            points, radius = np.array([start, start + run]), item.SweptArea.Radius
        else:
            raise UnknownForm(item.is_a())
        diameter = round(2 * radius * context.units.length * math.hypot(*matrix[:3, 0].tolist()), 5)
        if not 0.002 < diameter < 0.08 or len(points) < 2:
            raise ValueError("no bar has this size")
        yield _Bar(points, diameter, ours, owner, trace)


def _traced(axis: Entity, matrix: Floats, context: Context) -> Floats:
    return moved(matrix, curve_points(axis, context.placements, None))


def _by_ours_first(lance: Lance, segment: Segment, rising: Sequence[_Bar], level: Sequence[_Bar]) -> Lance:
    """A model that had bars before colbridge wrote its own holds two designs, which must not be added."""
    ours = [bar for bar in rising if bar.ours]
    # Our bars from the lance below end in this one, but do not make a design for it.
    if len(ours) < len(rising) and any(bar.points[:, 2].max() > segment.high - _TOP_COVER for bar in ours):
        found = _reinforced(lance, segment, ours, [bar for bar in level if bar.ours])
        if found.reinforcement:
            return replace(found, assumptions=(*found.assumptions, _TWO_DESIGNS))
    return _reinforced(lance, segment, rising, level)


def _reinforced(lance: Lance, segment: Segment, rising: Sequence[_Bar], level: Sequence[_Bar]) -> Lance:
    shares = _SHARES if segment.height > 1 else _STUB_SHARES
    sections = [_crossing(rising, segment, segment.low + share * segment.height) for share in shares]
    areas = [round(sum(diameter**2 for _, _, diameter in bars), 9) for bars, _ in sections]
    if not any(areas[:3]):
        return lance
    least = areas.index(min(filter(None, areas)))
    bars, lapped = sections[least]
    notes = ((_LAPPED,) if lapped else ()) + ((_CURTAILED,) if areas[least] < areas[0] else ())
    tie, spacing = _ties(level, segment)
    return replace(
        lance,
        reinforcement=Reinforcement(bars=tuple(sorted(bars)), tie=tie, tie_spacing=spacing),
        assumptions=lance.assumptions + notes,
        doubts=lance.doubts + (() if all(areas) else (_BROKEN,)),
    )


def _crossing(
    bars: Sequence[_Bar], segment: Segment, z: float
) -> tuple[list[tuple[float, float, float]], bool]:
    """The bars that rise through a height inside the section, and whether any were lapped there."""
    found = []
    for bar in bars:
        above = bar.path[:, 2] > z
        for index in np.flatnonzero(above[1:] != above[:-1]).tolist():
            start, run = bar.path[index], bar.path[index + 1] - bar.path[index]
            x, y, _ = (start + run * (z - start[2]) / run[2]).tolist()
            if math.hypot(*run[:2]) <= _STEEP * abs(run[2]) and shapely.contains_xy(segment.figure, x, y):
                found.append((float(bar.points[:, 2].max()), x, y, bar.diameter))
    kept: list[tuple[float, float, float]] = []
    # Of two lapped bars, the one that goes higher is the lance's own.
    for _, x, y, diameter in sorted(found, reverse=True):
        if all(math.hypot(x - u, y - v) > _TOUCHING * (diameter + other) / 2 for u, v, other in kept):
            kept.append((x, y, diameter))
    places = segment.outline.local(np.array(kept).reshape(-1, 3)[:, :2]).round(5) + 0.0
    return [(x, y, bar[2]) for (x, y), bar in zip(places.tolist(), kept, strict=True)], len(kept) < len(found)


def _ties(level: Sequence[_Bar], segment: Segment) -> tuple[float | None, float | None]:
    """The thinnest tie and the widest gap. An end left bare, as in a joint without ties, counts as a gap."""
    room = segment.figure.buffer(0.01)
    if not level:
        return None, None
    starts = np.cumsum([0, *(len(bar.points) for bar in level[:-1])])
    inside = shapely.contains_xy(room, np.concatenate([bar.points[:, :2] for bar in level]))
    ties = list(compress(level, np.logical_and.reduceat(inside, starts)))
    if not ties:
        return None, None
    sets: list[float] = []
    for z in sorted(median(bar.points[:, 2].tolist()) for bar in ties):
        if not sets or z - sets[-1] > _ONE_SET:
            sets.append(z)
    gaps = [upper - lower for lower, upper in pairwise([segment.low, *sets, segment.high])]
    return min(bar.diameter for bar in ties), round(max(gaps), 3)
