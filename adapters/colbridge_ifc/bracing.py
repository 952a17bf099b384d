"""The lengths between the levels that hold a column."""

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from colbridge.plugin import Text
from colbridge_ifc.floors import Floors
from colbridge_ifc.levels import SAME_LEVEL
from colbridge_ifc.members import Segment
from colbridge_ifc.stacks import Stack, runs

_NO_FLOORS = Text(
    "the model has no beams or slabs, so every storey level was taken to brace it",
    "o modelo não tem vigas nem lajes; considerou-se travado em todos os pavimentos",
)
_FREE_TOP = Text(
    "no beam or slab meets its top, so it is a cantilever; give 'support' in a table if it is held",
    "sem viga nem laje no topo, está em balanço; informe 'support' em uma tabela se for travado",
)


def brace(stacks: Sequence[Stack], floors: Floors) -> None:
    """Set each lance's spans, and mark the cantilevers."""
    for run in (run for stack in stacks for run in runs(stack) if not all(each.record for each in run)):
        joints = [_held(lower, upper, floors) for lower, upper in pairwise(run)]
        top = (
            floors.braces(run[-1].figure, run[-1].high, run[-1].outline.rotation) if floors else (True, True)
        )
        for index, lance in enumerate(run):
            if not floors:
                lance.assumptions += (_NO_FLOORS,)
            for axis, side in enumerate("bh"):
                first = last = index
                while first and not _along(joints[first - 1], run[first - 1], lance, axis):
                    first -= 1
                while last < len(joints) and not _along(joints[last], run[last], lance, axis):
                    last += 1
                span = round(run[last].high - run[first].low, 6)
                if span > lance.height + SAME_LEVEL:
                    setattr(lance, f"span_{side}", span)
                    lance.assumptions += (_unbraced(side, span),)
                if last == len(joints) and not any(top):
                    lance.cantilever = True
                elif last == len(joints) and not _along(top, run[-1], lance, axis):
                    lance.assumptions += (_held_one_way(side),)
            if lance.cantilever:
                lance.assumptions += (_FREE_TOP,)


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


def _unbraced(side: str, span: float) -> Text:
    return Text(
        f"along {side}, the beams or slabs that brace it are {span:.2f} m apart",
        f"na direção {side}, as vigas ou lajes que o travam distam {span:.2f} m",
    )


def _held_one_way(side: str) -> Text:
    return Text(
        f"no beam or slab runs along {side} at the top, which was taken as held; if not, give le_{side}",
        f"sem viga nem laje na direção {side} no topo, tomado como travado; se não for, informe le_{side}",
    )
