"""The lengths between the levels that hold a column."""

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from colbridge.plugin import Text
from colbridge_ifc.floors import Floors
from colbridge_ifc.levels import FLOOR_DEPTH
from colbridge_ifc.members import Segment
from colbridge_ifc.stacks import Stack, runs

_NO_FLOORS = Text(
    "the model has no beams or slabs, so every storey level was taken to brace it",
    "o modelo não tem vigas nem lajes; considerou-se travado em todos os pavimentos",
)
_HANGING = Text(
    "the column shifts sideways at a level that no beam or slab braces, so its buckling length is unknown; "
    "align it, or give le_b and le_h in the tables of `inspect --tables`",
    "o pilar muda de posição num nível sem viga nem laje, e o comprimento de flambagem é incerto; "
    "alinhe-o, ou informe le_b e le_h nas tabelas de `inspect --tables`",
)


def brace(stacks: Sequence[Stack], floors: Floors) -> None:
    """Set each lance's spans, and the directions in which its top is free."""
    found = [run for stack in stacks for run in runs(stack) if not all(each.record for each in run)]
    for run in found:
        joints = [_held(lower, upper, floors) for lower, upper in pairwise(run)]
        joints.append(
            floors.braces(run[-1].figure, run[-1].high, run[-1].outline.rotation) if floors else (True, True)
        )
        for index, lance in enumerate(run):
            lance.spans, lance.free = zip(*(_span(run, joints, index, axis) for axis in (0, 1)), strict=True)
            if not floors:
                lance.assumptions += (_NO_FLOORS,)
    if floors:
        _doubt_loose_feet(found, [lance for stack in stacks for lance in stack], floors)


def _span(run: Stack, joints: Sequence[tuple[bool, bool]], index: int, axis: int) -> tuple[float, bool]:
    """The length between the joints that hold a lance along an axis, and whether it ends at a free top."""

    def holds(at: int) -> bool:
        return _along(joints[at], run[at], run[index], axis)

    first = next((at + 1 for at in reversed(range(index)) if holds(at)), 0)
    last = next((at for at in range(index, len(run)) if holds(at)), None)
    return run[-1 if last is None else last].high - run[first].low, last is None


def _doubt_loose_feet(found: Sequence[Stack], lances: Sequence[Segment], floors: Floors) -> None:
    """A run's foot counts as held. That is untrue where it stands on another stack and nothing else."""
    lowest = min(lance.high for lance in lances) - FLOOR_DEPTH
    raised = [run for run in found if run[0].low > lowest]
    tree = shapely.STRtree([lance.figure for lance in lances] if raised else [])
    for run in raised:
        foot = run[0]
        near = (lances[index] for index in tree.query(foot.figure, "intersects"))
        under = (each for each in near if each.low < foot.low - 0.1 and abs(each.high - foot.low) < 0.1)
        if loose := [each for each in under if not (each.upright.wall or all(_held(each, foot, floors)))]:
            for lance in (*loose, *(each for each in run if max(each.spans) > each.high - foot.low - 0.01)):
                lance.doubts += (_HANGING,)


def _held(lower: Segment, upper: Segment, floors: Floors) -> tuple[bool, bool]:
    if not floors:
        levels = lower.upright.levels
        held = bool(levels.between(lower.high - 0.5, lower.high + 0.5)) or len(levels.all) < 2
        return held, held
    same = lower.outline == upper.outline
    figure = lower.figure if same else shapely.union(lower.figure, upper.figure)
    return floors.braces(figure, lower.high, lower.outline.rotation)


def _along(held: tuple[bool, bool], owner: Segment, lance: Segment, axis: int) -> bool:
    """Whether a joint, known in the axes of `owner`, holds an axis of a lance that may be turned from it."""
    turn = lance.outline.rotation - owner.outline.rotation
    if abs(math.remainder(turn, 90)) > 15:
        return all(held)
    return held[(axis + round(turn / 90)) % 2]
