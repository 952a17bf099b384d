"""Putting lances in order, column by column and bottom to top, and giving each a level."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from colbridge.exchange.names import fold, natural_order
from colbridge.model.lance import Lance


def stacks(lances: Iterable[Lance]) -> list[list[Lance]]:
    """Each column's lances, under one spelling of each name. Without levels, the given order holds."""
    columns: dict[str, list[Lance]] = {}
    spellings: dict[str, str] = {}
    for lance in lances:
        stack = columns.setdefault(fold(lance.column), [])
        column = stack[0].column if stack else lance.column
        storey = spellings.setdefault(fold(lance.storey), lance.storey)
        same = (column, storey) == (lance.column, lance.storey)
        stack.append(lance if same else replace(lance, column=column, storey=storey))
    levels = {
        lance.storey: lance.base for stack in columns.values() for lance in stack if lance.base is not None
    }
    # The tallest stacks go first, since they fix the levels of the storeys at which others start.
    for name in sorted(columns, key=lambda name: (-len(columns[name]), name)):
        columns[name] = _levelled(columns[name], levels)
    return [columns[name] for name in sorted(columns, key=lambda name: (natural_order(name), name))]


def storey_order(columns: Sequence[Sequence[Lance]]) -> list[str]:
    """Folded storey names, from the lowest up."""
    tops: dict[str, float] = {}
    for stack in sorted(columns, key=len, reverse=True):
        for index, lance in enumerate(stack):
            tops.setdefault(
                fold(lance.storey), index if lance.base is None else lance.base + (lance.height or 0)
            )
    return sorted(tops, key=tops.__getitem__)


def _levelled(stack: list[Lance], levels: dict[str, float]) -> list[Lance]:
    bases = [lance.base for lance in stack]
    if all(base is None for base in bases):
        start = next((index for index, lance in enumerate(stack) if lance.storey in levels), 0)
        if stack[start].height is not None:
            bases[start] = levels.get(stack[start].storey, 0.0)
    else:
        bases = [levels.get(lance.storey) if lance.base is None else lance.base for lance in stack]
    for index in range(1, len(stack)):
        under, height = bases[index - 1], stack[index - 1].height
        if bases[index] is None and under is not None and height is not None:
            bases[index] = round(under + height, 9)
    for index in reversed(range(len(stack) - 1)):
        over, height = bases[index + 1], stack[index].height
        if bases[index] is None and over is not None and height is not None:
            bases[index] = round(over - height, 9)
    placed = []
    for lance, base in zip(stack, bases, strict=True):
        placed.append(lance if base == lance.base else replace(lance, base=base))
        if base is not None:
            levels.setdefault(lance.storey, base)
    return placed if None in bases else sorted(placed, key=lambda lance: lance.base or 0.0)
