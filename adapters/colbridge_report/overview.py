"""The run as a whole: the order of the map's rows and columns, and the notes that lances share."""

from collections.abc import Callable, Iterable, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from statistics import median

from colbridge import LanceResult
from colbridge.plugin import natural_order
from colbridge_report.language import Language


def columns_of(lances: Sequence[LanceResult]) -> list[str]:
    return sorted(dict.fromkeys(lance.column for lance in lances), key=natural_order)


def storeys_of(lances: Sequence[LanceResult]) -> list[str]:
    """Bottom to top: in the order that the columns pass through them, and otherwise by level."""
    tops: dict[str, list[float]] = {}
    for lance in lances:
        tops.setdefault(lance.storey, []).append((lance.base_m or 0.0) + (lance.height_m or 0.0))
    level = {storey: (median(heights), index) for index, (storey, heights) in enumerate(tops.items())}
    sorter: TopologicalSorter[str] = TopologicalSorter(dict.fromkeys(tops, ()))
    for lower, upper in pairwise(lances):
        if lower.column == upper.column and lower.storey != upper.storey:
            sorter.add(upper.storey, lower.storey)
    try:
        sorter.prepare()
    except CycleError:
        return sorted(tops, key=level.__getitem__)
    ordered: list[str] = []
    ready: list[str] = []
    while sorter.is_active():
        ready = sorted([*ready, *sorter.get_ready()], key=level.__getitem__)
        ordered.append(ready.pop(0))
        sorter.done(ordered[-1])
    return ordered


def shared_notes(
    lances: Sequence[LanceResult], notes: Callable[[LanceResult], Iterable[str]], language: Language
) -> list[tuple[str, list[int]]]:
    """Each different note once, with the lances that have it; the most common first."""
    found: dict[str, list[int]] = {}
    for index, lance in enumerate(lances):
        for note in dict.fromkeys(map(language.text, notes(lance))):
            found.setdefault(note, []).append(index)
    return sorted(found.items(), key=lambda entry: -len(entry[1]))
