"""Giving each lance a column and a storey that no other has."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import count, pairwise

from colbridge.plugin import Text, fold
from colbridge_ifc.members import Notes, Segment
from colbridge_ifc.stacks import Stack

_ROW = 0.5  # m; columns nearer than this in y are numbered as one row
_SHORT_CODE = re.compile(r"[A-Z]{1,3}")
_MARK = re.compile(r"(?=.*[0-9])(?=.*[^\W\d_])[^:]{2,16}")
_DESCRIPTION = re.compile(r"[0-9]\s*(?:cm|mm)?\s*[x×*]\s*[0-9]|[0-9]\s*(?:cm|mm)\b|[0-9]{5}|[øØφ]", re.I)


def name_columns(stacks: Sequence[Stack], notes: Notes) -> None:
    """A name in the file is kept if it marks one column; the rest are numbered as a plan is read."""
    marks = _marks(stacks)
    # Names that never repeat up a stack number the elements, not the columns.
    tall = [stack for stack in stacks if len({each.upright for each in stack}) > 1]
    by_element = not any(
        fold(a.upright.name) == fold(b.upright.name)
        and fold(a.upright.name) in marks
        and a.upright is not b.upright
        for stack in tall
        for a, b in pairwise(stack)
    )
    for stack in stacks:
        own = [each.upright.name if fold(each.upright.name) in marks else "" for each in stack]
        name = next(filter(None, own), "")
        for lance, mark in zip(stack, own, strict=True):
            name = name if by_element else mark or name
            lance.column = lance.record.get("column") or name
            lance.member = lance.upright.member or (mark if mark and mark != name else None)
    taken = marks | {fold(each.column) for stack in stacks for each in stack}
    numbered = False
    for prefix, wall in (("P", False), ("PAR", True)):
        names = (name for number in count(1) if fold(name := f"{prefix}{number}") not in taken)
        blank = [s for s in stacks if s[0].upright.wall == wall and not all(each.column for each in s)]
        for stack in _in_plan_order(blank):
            name, numbered = next((each.column for each in stack if each.column), "") or next(names), True
            for lance in stack:
                lance.column = lance.column or name
    if numbered:
        notes.warnings.append(
            Text(
                "Unnamed columns and walls were numbered P1, P2, … and PAR1, PAR2, … from "
                "left to right and from the top of the plan down. Check that the forces use the same names.",
                "Pilares e paredes sem nome foram numerados P1, P2, … e PAR1, PAR2, … da esquerda para "
                "a direita e de cima para baixo na planta. Confira se os esforços usam os mesmos nomes.",
            )
        )


def is_mark(name: str) -> bool:
    """Whether a name looks like that of one column, and not like a description."""
    return bool(_MARK.fullmatch(name) or _SHORT_CODE.fullmatch(name)) and not _DESCRIPTION.search(name)


def _marks(stacks: Sequence[Stack]) -> set[str]:
    """Folded names that look like a mark, and that never stand in two places on one floor."""
    users: dict[str, list[Segment]] = {}
    for lance in (lance for stack in stacks for lance in stack):
        name = lance.upright.name
        if is_mark(name):
            users.setdefault(fold(name), []).append(lance)
    return {
        name
        for name, lances in users.items()
        if all(b.low > a.high - 0.1 for a, b in pairwise(sorted(lances, key=lambda each: each.low)))
    }


def _in_plan_order(stacks: Sequence[Stack]) -> list[Stack]:
    rows: list[list[Stack]] = []
    for stack in sorted(stacks, key=lambda each: -each[0].outline.y):
        if not rows or rows[-1][0][0].outline.y - stack[0].outline.y > _ROW:
            rows.append([])
        rows[-1].append(stack)
    return [
        stack
        for row in rows
        for stack in sorted(
            row, key=lambda each: (round(each[0].outline.x, 3), -each[0].outline.y, each[0].low)
        )
    ]


def name_storeys(stacks: Sequence[Stack], at_top: bool) -> None:
    """A lance beyond the last level is counted from it, as `Roof +1`. Without levels they are L1, L2, …"""
    columns: dict[str, Stack] = {}
    for lance in (lance for stack in stacks for lance in stack):
        columns.setdefault(fold(lance.column), []).append(lance)
    ends = sorted({round(each.high if at_top else each.low, 1) for stack in stacks for each in stack})
    for lances in columns.values():
        lances.sort(key=lambda each: each.low, reverse=not at_top)
        beyond = count(0 if len(lances[0].upright.levels.all) == 1 and len(lances) == 1 else 1)
        for lance in lances:
            levels = lance.upright.levels
            far, end = (lance.low, lance.high) if at_top else (lance.high, lance.low)
            if "storey" in lance.record:
                lance.storey = lance.record["storey"]
            elif not levels.all:
                lance.storey = f"L{ends.index(round(end, 1)) + 1}"
            elif level := levels.naming(far, end):
                lance.storey = level.name
            else:
                last, step = levels.all[-1 if at_top else 0].name, next(beyond)
                lance.storey = f"{last} {step if at_top else -step:+d}" if step else last
        seen: Counter[str] = Counter()
        for lance in reversed(lances):
            name = lance.storey
            while seen[fold(lance.storey)]:
                seen[fold(name)] += 1
                lance.storey = f"{name} ({seen[fold(name)]})"
            seen[fold(lance.storey)] += 1
