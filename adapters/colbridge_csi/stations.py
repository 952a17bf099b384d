"""From the rows along a member to the forces at its base, mid-height and top."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from colbridge.plugin import Forces
from colbridge_csi.building import Case, Reading

_SAME_STATION = 0.002  # m
_STEADY_N = 0.01  # N that changes by less than this share of itself counts as constant
_PEAK = 0.005  # share of the largest moment by which a station must stand out to be a peak

_Row = tuple[float, ...]  # N; Mb at base, middle and top; Mh likewise; Vb; Vh


@dataclass
class Reduced:
    """A member's forces, and the names of the cases that needed a remark."""

    forces: Forces
    length: float
    varying: list[str] = field(default_factory=list)
    peaked: list[str] = field(default_factory=list)
    repeated: list[str] = field(default_factory=list)
    short: list[str] = field(default_factory=list)
    one_sided: list[str] = field(default_factory=list)


def reduced(
    cases: Sequence[tuple[Case, str]], *, downwards: bool = False, shift: tuple[float, float] = (0.0, 0.0)
) -> Reduced:
    """`cases` come with their kinds. `shift` is where the program's axis lies from the section's centroid.

    A member drawn `downwards` has its first station at the top and its axis 3 along our -y.
    """
    stations = [row.station for case, _ in cases for rows in case.steps.values() for row in rows]
    result = Reduced(Forces.of([], 0.0), max(stations) - min(stations))
    # Keyed, because the analysis and the design table may both hold a combination.
    kept: dict[object, tuple[str, str, str, _Row]] = {}
    for case, kind in cases:
        remarks = result if kind != "modal" else Reduced(result.forces, result.length)
        for readings, bounded in _sets(case, kind, remarks):
            if downwards:
                readings = [Reading(-r.station, r.n, r.m3, -r.m2, r.v2, r.v3) for r in readings]
            readings = sorted(readings, key=lambda reading: reading.station)
            if readings[-1].station - readings[0].station < max(result.length - _SAME_STATION, _SAME_STATION):
                remarks.short.append(case.name)
            if not bounded and _repeats_an_end(readings):
                bounded = True
                remarks.repeated.append(case.name)
            if any(shift):
                readings = _shifted(readings, shift, bounded)
            rows = _bounds(readings) if bounded else _simultaneous(readings, case.name, kind, remarks)
            for row, bound in zip(rows, ("max", "min") if bounded else [""] * len(rows), strict=True):
                kept[case.name, bound, row[:7], row[7:] if row[7] >= 0 else ()] = case.name, kind, bound, row
    names, kinds, bounds, table = zip(*kept.values(), strict=True)
    n, b0, b1, b2, h0, h1, h2, vb, vh = np.array(table).T + 0.0
    result.forces = Forces.of(
        names, n, b0, b2, h0, h2, mb_mid=b1, mh_mid=h1, vb=vb, vh=vh, kind=kinds, bound=bounds
    )
    return result


def _sets(case: Case, kind: str, remarks: Reduced) -> Iterable[tuple[list[Reading], bool]]:
    """Each step's rows, and whether they are only bounds."""
    yield from ((rows, False) for step, rows in case.steps.items() if step not in ("max", "min"))
    upper, lower = case.steps.get("max", []), case.steps.get("min", [])
    if upper and lower:
        # Where the two agree the case is linear after all, and its forces do act together.
        same = {row[:4] for row in upper} == {row[:4] for row in lower}
        ends = [(min(rows).station, max(rows).station) for rows in (upper, lower)]
        if math.dist(*ends) > _SAME_STATION:
            remarks.one_sided.append(case.name)
        yield upper + lower, not same
    elif upper or lower:
        # A response spectrum gives sizes that act either way; a combination should have had both rows.
        if kind != "case":
            remarks.one_sided.append(case.name)
        rows = upper or lower
        yield (
            rows + [Reading(r.station, -r.n, -r.m3, -r.m2, r.v2, r.v3) for r in rows if kind == "case"],
            True,
        )


def _repeats_an_end(readings: Sequence[Reading]) -> bool:
    """Meshing repeats only inner stations; two values at an end are bounds that have lost their labels."""
    return any(
        len({row[:4] for row in readings if row.station == end.station}) > 1
        for end in (readings[0], readings[-1])
    )


def _shifted(readings: Sequence[Reading], shift: tuple[float, float], bounded: bool) -> list[Reading]:
    """Moments about the centroid. A bound of a moment may act with either bound of N."""
    axial: dict[float, set[float]] = {}
    for row in readings:
        axial.setdefault(row.station, set()).add(row.n)
    return [
        row._replace(m3=row.m3 + n * shift[0], m2=row.m2 + n * shift[1])
        for row in readings
        for n in ((min(axial[row.station]), max(axial[row.station])) if bounded else (row.n,))
    ]


def _simultaneous(readings: Sequence[Reading], name: str, kind: str, remarks: Reduced) -> list[_Row]:
    """One row, or one for each extreme of N and each peak that three sections cannot hold together."""
    stations, axial, m3, m2, v2, v3 = zip(*readings, strict=True)
    most, least = max(axial), min(axial)
    loads = [most if most > -least else least]
    if most - least > _STEADY_N * abs(loads[0]):
        loads = [most, least]
        remarks.varying.append(name)
    diagrams = []
    for moments in (m3, m2):
        middle = _middle(stations, moments)
        three = (moments[0], moments[-1]) if math.isnan(middle) else (moments[0], moments[-1], middle)
        high, low = max(moments), min(moments)
        margin = _PEAK * max(high, -low)
        peaks = [high] * (high > max(*three, 0) + margin) + [low] * (low < min(*three, 0) - margin)
        if peaks:
            remarks.peaked.append(name)
            # Cases are added up later, where a peak elsewhere cannot stand in for the middle.
            opposed = all(middle * peak < 0 for peak in peaks) and middle in (max(three), min(three))
            peaks += [middle] * (opposed or kind == "case")
        diagrams.append([(moments[0], each, moments[-1]) for each in peaks or [middle]])
    shear = max(map(abs, v2)), max(map(abs, v3))
    return [(n, *mb, *mh, *shear) for n, mb, mh in product(loads, diagrams[0], diagrams[1])]


def _middle(stations: Sequence[float], moments: Sequence[float]) -> float:
    """The moment halfway along, the larger if it jumps there; NaN without inner stations."""
    if len(set(stations)) < 3:
        return math.nan
    half = (stations[0] + stations[-1]) / 2
    if there := [m for s, m in zip(stations, moments, strict=True) if abs(s - half) < 1e-4]:
        return max(there, key=abs)
    after = bisect_left(stations, half)
    share = (half - stations[after - 1]) / (stations[after] - stations[after - 1])
    return moments[after - 1] + share * (moments[after] - moments[after - 1])


def _bounds(readings: Sequence[Reading]) -> list[_Row]:
    at: dict[float, list[Reading]] = {}
    for row in readings:
        at.setdefault(row.station, []).append(row)
    shear = max(abs(row.v2) for row in readings), max(abs(row.v3) for row in readings)
    rows = []
    for extreme in (max, min):
        values = [extreme(row.n for row in readings)]
        for component in (2, 3):
            moments = [extreme(row[component] for row in each) for each in at.values()]
            middle = _middle(list(at), moments)
            if extreme(moments) not in (moments[0], moments[-1]):
                middle = extreme(moments)
            values += [moments[0], middle, moments[-1]]
        rows.append((*values, *shear))
    return rows
