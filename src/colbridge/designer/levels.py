"""How the lances of one column, from the bottom up, stand on one another."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from colbridge.model.lance import Lance
from colbridge.model.text import Text

_SAME_LEVEL = 0.005  # m
_DEEPEST_FLOOR = 1.5  # m; a wider gap between two lances is a missing lance, not a beam or a slab

UNKNOWN_BELOW = Text(
    "The bars under this lance are unknown, so the lap with it was not checked beyond its own starters.",
    "A armadura sob este lance é desconhecida; a emenda só foi verificada com suas próprias esperas.",
)


def _gap(lower: Lance, upper: Lance) -> float:
    if upper.base is None or lower.base is None or not lower.height:
        return 0.0
    return upper.base - lower.base - lower.height


def is_above(upper: Lance, lower: Lance) -> bool:
    """False for two lances that stand side by side under one name."""
    return _gap(lower, upper) >= -(lower.height or 0.0) / 2


def stands_on(upper: Lance, lower: Lance) -> bool:
    return is_above(upper, lower) and _gap(lower, upper) <= _SAME_LEVEL


def through_floors(lances: Sequence[Lance]) -> list[Lance]:
    """A lance that stops under a floor is carried up to the next one, as its bars and ties must be."""
    return [*(_carried_up(lower, upper) for lower, upper in pairwise(lances)), *lances[-1:]]


def _carried_up(lance: Lance, upper: Lance) -> Lance:
    gap = round(_gap(lance, upper), 6)
    if not lance.height or not _SAME_LEVEL < gap <= _DEEPEST_FLOOR:
        return lance
    size = f"{100 * gap:.3g}"
    note = Text(
        f"It ends {size} cm under the next lance: it was carried up to it, and its height taken as clear.",
        f"Termina {size.replace('.', ',')} cm abaixo do lance seguinte: foi prolongado até ele, e sua altura "
        "tomada como livre.",
    )
    return replace(
        lance,
        height=round(lance.height + gap, 9),
        clear_height=lance.clear_height or lance.height,
        assumptions=(*lance.assumptions, note),
    )
