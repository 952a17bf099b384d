"""Stacking segments by position, and joining those that make one lance."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from colbridge.plugin import Skipped, Text
from colbridge_ifc.cutting import SLIVER
from colbridge_ifc.floors import Floors
from colbridge_ifc.levels import FLOOR_DEPTH, SAME_LEVEL
from colbridge_ifc.members import Notes, Segment

Stack = list[Segment]
_LEAST_OVERLAP = 0.3  # of the smaller section


def stacked(segments: Sequence[Segment], floors: Floors, notes: Notes) -> list[Stack]:
    """Lances over one another, bottom to top."""
    stacks = [_joined(stack) for stack in _by_position(segments, notes)]
    for stack in stacks:
        for lower, upper in zip(stack, [*stack[1:], None], strict=True):
            if not lower.record:
                _reach_floor(lower, upper, floors)
    return stacks


def _by_position(segments: Sequence[Segment], notes: Notes) -> list[Stack]:
    """Each segment goes on the free top that it covers best; at one level the best fits choose first."""
    ordered = sorted(
        segments, key=lambda each: (round(each.low, 2), each.outline.x, each.outline.y, -each.high)
    )
    stacks: list[Stack] = []
    boxes = np.empty((len(ordered), 4))

    def fits(segment: Segment) -> list[tuple[float, int]]:
        left, front, right, back = segment.bounds
        near = (boxes[: len(stacks)] > (left, front, -right, -back)).all(axis=1)
        return [(_fit(stacks[index][-1], segment), index) for index in np.flatnonzero(near).tolist()]

    def place(segment: Segment, found: list[tuple[float, int]]) -> None:
        free = [(fit, -index) for fit, index in found if fit and not _beside(stacks[index][-1], segment)]
        twin = next(
            (stacks[i][-1] for fit, i in found if fit > 0.95 and _within(segment, stacks[i][-1])), None
        )
        if twin is not None:
            other = twin.upright.label
            reason = Text(f"it lies in the same place as {other}", f"ocupa o mesmo lugar que {other}")
            notes.skipped.append(Skipped(segment.upright.label, reason))
            return
        index = -max(free)[1] if free else len(stacks)
        if not free:
            stacks.append([])
        stacks[index].append(segment)
        left, front, right, back = segment.bounds
        boxes[index] = right, back, -left, -front

    rows: dict[float, list[Segment]] = {}
    for segment in ordered:
        rows.setdefault(round(segment.low, 1), []).append(segment)
    for row in rows.values():
        for segment in sorted(row, key=lambda each: -max(fits(each), default=(0.0, 0))[0]) if stacks else row:
            place(segment, fits(segment))
    return stacks


def _fit(lower: Segment, upper: Segment) -> float:
    """The share of the larger section that both have; 0 where one does not stand on the other."""
    if lower.outline == upper.outline:
        return 1.0
    small, large = sorted((lower.figure.area, upper.figure.area))
    common = lower.figure.intersection(upper.figure).area
    walls = lower.upright.wall + upper.upright.wall
    needed = _LEAST_OVERLAP * (large if walls else small)
    return round(common / large, 6) if common >= needed else 0.0


def _beside(lower: Segment, upper: Segment) -> bool:
    return lower.high - upper.low > min(FLOOR_DEPTH, 0.5 * lower.height, 0.5 * upper.height)


def _within(segment: Segment, other: Segment) -> bool:
    return segment.low > other.low - 0.1 and segment.high < other.high + 0.1 and _beside(other, segment)


def _joined(stack: Stack) -> Stack:
    """Slivers go to the lance below, and one storey's parts become one. A stub at the foot stays."""
    lances = stack[:1]
    for upper in stack[1:]:
        lower = lances[-1]
        if upper.record or lower.record or upper.low - lower.high > FLOOR_DEPTH:
            lances.append(upper)
            continue
        upper.low = max(upper.low, lower.high)
        levels = lower.upright.levels
        storey = levels.naming(lower.low, lower.high)
        one_storey = storey is not None and storey == levels.naming(upper.low, upper.high)
        sliver = upper.height < min(SLIVER - 1e-3, lower.height)
        if sliver or (one_storey and _same_section(lower, upper)):
            _absorb(lower, upper)
        elif one_storey and lower.height < SLIVER:
            _absorb(upper, lower)
            lances[-1] = upper
        else:
            lances.append(upper)
    return lances


def _same_section(lower: Segment, upper: Segment) -> bool:
    return lower.upright.concrete == upper.upright.concrete and _fit(lower, upper) > 0.999


def _absorb(kept: Segment, other: Segment) -> None:
    kept.low, kept.high = min(kept.low, other.low), max(kept.high, other.high)
    kept.sources += [each for each in other.sources if each not in kept.sources]
    kept.doubts += other.doubts


def _reach_floor(lance: Segment, upper: Segment | None, floors: Floors) -> None:
    """A solid that stops under a beam or slab makes a lance that goes on to the floor."""
    top = lance.high
    if upper is not None and upper.low - top <= FLOOR_DEPTH:
        top = upper.low
    elif not any(abs(z - top) <= SAME_LEVEL for z in lance.upright.levels.heights):
        levels = lance.upright.levels.between(top, top + min(FLOOR_DEPTH, lance.height / 2))
        tops = [z for _, z in floors.meeting(lance.figure, top) if z > top + SAME_LEVEL] if levels else []
        if tops:
            top = min(levels, key=lambda level: abs(level.z - max(tops))).z
        elif levels and not floors and not lance.upright.levels.between(top - (levels[0].z - top), top):
            top = levels[0].z
    if top - lance.high > SAME_LEVEL:
        gap = top - lance.high
        lance.assumptions += (
            Text(
                f"the solid stops {gap:.2f} m under the floor; the height runs to the floor",
                f"o sólido termina {gap:.2f} m abaixo do piso; a altura vai até o piso",
            ),
        )
    lance.high = max(top, lance.high)


def runs(stack: Stack) -> list[Stack]:
    """A stack's unbroken stretches."""
    found = [stack[:1]]
    for lower, upper in pairwise(stack):
        if upper.low - lower.high > FLOOR_DEPTH:
            found.append([])
        found[-1].append(upper)
    return found
