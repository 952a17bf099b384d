"""A lance's forces, from the diagrams of the members that it is made of."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from math import nan

import numpy as np

from colbridge.plugin import Forces, Lance, Text
from colbridge_saf.bracing import NEAR
from colbridge_saf.frame import Post
from colbridge_saf.results import Diagram, Load, Station
from colbridge_saf.stacks import Part

_STEADY_N = 0.01  # N that changes by less than this share of itself counts as constant
_FARTHEST_STATION = 0.3  # of the stretch, from an end whose forces are then extrapolated
_SIZING = ("ultimate", "combination", "case")

_EXTRAPOLATED = Text(
    "the results have no section at an end of the lance; its forces there are extrapolated",
    "os resultados não têm seção numa extremidade do lance; os esforços ali são extrapolados",
)
_SPARSE = Text(
    "the results have too few sections to give the forces at both ends of the lance; export more sections",
    "os resultados têm poucas seções para dar os esforços nas duas extremidades; exporte mais seções",
)
_ONE_SIDED = Text(
    "an envelope has one value a section, so its other bound is unknown; export linear combinations",
    "uma envoltória tem um só valor por seção, e falta o outro limite; exporte combinações lineares",
)


def with_forces(
    lance: Lance, parts: Sequence[Part], diagrams: Mapping[Post, Mapping[Load, Diagram]], expected: Set[str]
) -> Lance:
    """`expected` names the ultimate combinations that other columns have, and this one must have too."""
    own = [diagrams.get(part.post, {}) for part in parts]
    loads = list(dict.fromkeys(load for each in own for load in each))
    if not loads:
        return lance
    rows: list[tuple[Load, str, list[float]]] = []
    notes: set[str] = set()
    missing = set(expected) - {load.family for load in loads}
    for load in loads:
        if not all(load in each for each in own):
            missing |= {load.name} if load.kind in _SIZING else set()
            continue
        found = notes if load.kind in _SIZING else set()
        pieces = [(part, each[load]) for part, each in zip(parts, own, strict=True)]
        rows += [(load, bound, row) for bound, row in _rows(load, pieces, found)]
    doubts = [note for note in (_SPARSE, _ONE_SIDED) if note in notes]
    if missing:
        names = ", ".join(sorted(missing)[:5])
        doubts.append(
            Text(
                f"results are missing on this lance for {names}",
                f"faltam resultados neste lance para {names}",
            )
        )
    n, b0, b1, b2, h0, h1, h2, vb, vh = np.array([row[2] for row in rows]).reshape(-1, 9).T + 0.0
    names_, kinds, bound = [r[0].name for r in rows], [r[0].kind for r in rows], [r[1] for r in rows]
    forces = Forces.of(names_, n, b0, b2, h0, h2, mb_mid=b1, mh_mid=h1, vb=vb, vh=vh, kind=kinds, bound=bound)
    assumptions = lance.assumptions + ((_EXTRAPOLATED,) if _EXTRAPOLATED in notes else ())
    return replace(lance, forces=forces, assumptions=assumptions, doubts=(*lance.doubts, *doubts))


def _rows(
    load: Load, parts: Sequence[tuple[Part, Diagram]], notes: set[str]
) -> list[tuple[str, list[float]]]:
    """Rows of N, three Mb, three Mh, Vb and Vh, each with its bound, which is empty if simultaneous."""
    if any(diagram.one_sided for _, diagram in parts):
        notes.add(_ONE_SIDED)
    upper = [s for part, d in parts for s in _within(part, d.stations, d.least is not None, notes)]
    if any(diagram.least for _, diagram in parts):
        lower = [
            s for part, d in parts for s in _within(part, d.least or d.stations, d.least is not None, notes)
        ]
        rows = [[max(s[1] for s in upper), *_row(upper)], [min(s[1] for s in lower), *_row(lower)]]
        # Extrapolated bounds may cross.
        return [("max", np.fmax.reduce(rows).tolist()), ("min", np.fmin.reduce(rows).tolist())]
    if load.kind == "case":
        return [("", [upper[0][1], *_row(upper, peaks=False)])]
    most, least = max(s[1] for s in upper), min(s[1] for s in upper)
    if most - least > _STEADY_N * max(most, -least):
        # Less compression may be the worse case.
        return [("", [n, *_row(upper)]) for n in (most, least)]
    return [("", [most if most >= -least else least, *_row(upper)])]


def _row(stations: Sequence[Station], *, peaks: bool = True) -> list[float]:
    """Moments at the base, mid-height and top, and the largest shears.

    Cases are added up later, so they keep to fixed sections; others give an inner peak as the mid-height one.
    """
    base, top = stations[0], stations[-1]
    inner = [station for station in stations if base[0] + NEAR < station[0] < top[0] - NEAR]
    middle = _at(stations, (base[0] + top[0]) / 2) if inner else [nan] * 6
    row = []
    for index in (2, 3):
        peak = max((station[index] for station in inner), key=abs, default=0.0)
        governs = peaks and abs(peak) > max(abs(base[index]), abs(top[index]))
        row += [base[index], peak if governs else middle[index], top[index]]
    return row + [max((station[index] for station in stations), key=abs) for index in (4, 5)]


def _within(part: Part, stations: Sequence[Station], bounded: bool, notes: set[str]) -> list[Station]:
    """The stations of a part, with one at each of its ends."""
    low, high = part.smooth
    run = [station for station in stations if low - NEAR <= station[0] <= high + NEAR]
    # Forces jump where a floor joins the member. Of two values there, one is for each side; a lone one may
    # be either side's, and is used only for want of others. Bounds hold for both sides.
    for end, level, joint in ((0, low, low > part.post.low), (-1, high, high < part.post.high)):
        there = [station for station in run if abs(station[0] - level) <= NEAR]
        if not joint or not there or (bounded and len(there) == 1):
            continue
        rest = [station for station in run if abs(station[0] - level) > NEAR]
        if len(there) > 1:
            run = [there[-1], *rest] if end == 0 else [*rest, there[0]]
        elif len({station[0] for station in rest}) > 1:
            run = rest
        else:
            notes.add(_SPARSE)
    if not run or run[-1][0] - run[0][0] <= NEAR:
        notes.add(_SPARSE)
        run = list(stations)
    gap = max(run[0][0] - part.low, part.high - run[-1][0])
    if gap > NEAR:
        notes.add(_SPARSE if gap > _FARTHEST_STATION * (high - low) else _EXTRAPOLATED)
    inner = [station for station in run if part.low + NEAR < station[0] < part.high - NEAR]
    return [_at(run, part.low), *inner, _at(run, part.high)]


def _at(stations: Sequence[Station], level: float) -> Station:
    """On the line through the two nearest stations at different levels."""
    levels = [station[0] for station in stations]
    if levels[-1] == levels[0]:
        return [level, *stations[0][1:]]
    index = bisect_left(levels, level)
    index = min(max(index, bisect_right(levels, levels[0])), bisect_left(levels, levels[-1]))
    under, over = stations[index - 1], stations[index]
    share = (level - under[0]) / (over[0] - under[0])
    if min(abs(level - under[0]), abs(level - over[0])) < 1e-3:  # stations are printed to the millimetre
        return [level, *(under if share < 0.5 else over)[1:]]
    return [a + (b - a) * share for a, b in zip(under, over, strict=True)]
