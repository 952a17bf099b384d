"""Rows of forces, grouped by lance."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from colbridge.plugin import Forces, ForceSet, Text, fold
from colbridge_tables.columns import Columns
from colbridge_tables.fields import END_MOMENTS

Owner = tuple[str, str, str]  # column, storey and member; the member is empty where there is a storey


@dataclass(frozen=True)
class ForceRows:
    """A table's forces, with each one's lance, row and step."""

    columns: Columns
    forces: Forces
    owners: list[Owner]
    rows: list[int]
    steps: list[str]


def holds_forces(columns: Columns) -> bool:
    return any(name in columns for name in ("combination", "N", "Mb", *END_MOMENTS))


def owners_of(columns: Columns) -> list[Owner]:
    if "member" in columns and "storey" not in columns:
        return [("", "", member) for (member,) in columns.keys("member")]
    return [(column, storey, "") for column, storey in columns.keys("column", "storey")]


def force_rows(columns: Columns, kind: str = "ultimate") -> ForceRows:
    """A table with both ends in each row. A row without combination and forces stands only for its lance."""
    owners = owners_of(columns)
    columns.require("combination", "N", *END_MOMENTS)
    names = columns.texts("combination")
    needed = {name: columns.numbers(name) for name in ("N", *END_MOMENTS)}
    blanks = {"combination": np.array(names, dtype=object) == ""} | {
        k: np.isnan(v) for k, v in needed.items()
    }
    loaded = ~np.all(list(blanks.values()), axis=0)
    for name, blank in blanks.items():
        if (blank & loaded).any():
            remedy = "Name the combination" if name == "combination" else "Give a number, 0 if there is none"
            raise columns.error("the cell is empty", remedy, int((blank & loaded).argmax()), name)
    forces = Forces.of(
        short_names(columns, names),
        *needed.values(),
        mb_mid=columns.numbers("Mb_mid"),
        mh_mid=columns.numbers("Mh_mid"),
        vb=columns.numbers("Vb"),
        vh=columns.numbers("Vh"),
        kind=columns.words("kind", kind),
        bound=columns.words("bound"),
    )
    rows, steps = np.flatnonzero(loaded).tolist(), columns.texts("step")
    return ForceRows(columns, forces.take(loaded), [owners[r] for r in rows], rows, [steps[r] for r in rows])


def short_names(columns: Columns, names: list[str]) -> list[str]:
    """An array gives every name the room of the longest."""
    longest = max(names, key=len, default="")
    if len(longest) > 250:
        cause = "the name has more than 250 characters"
        raise columns.error(cause, "Shorten it", names.index(longest), "combination")
    return names


def force_sets(tables: Sequence[ForceRows]) -> list[ForceSet]:
    """Each lance's rows from all the tables, in their order."""
    if not tables:
        return []
    owners = [owner for table in tables for owner in table.owners]
    groups: dict[tuple[str, ...], tuple[int, Owner]] = {}
    numbers = {o: groups.setdefault(tuple(map(fold, o)), (len(groups), o))[0] for o in dict.fromkeys(owners)}
    group = [numbers[owner] for owner in owners]
    forces = Forces.concatenate([table.forces for table in tables])
    _refuse_duplicates(tables, forces, group)
    order = np.argsort(group, kind="stable")
    edges = np.searchsorted(np.array(group)[order], np.arange(len(groups) + 1)).tolist()
    forces = forces.take(order)
    sets = []
    for (_, (column, storey, member)), (start, stop) in zip(groups.values(), pairwise(edges), strict=True):
        own = forces.take(slice(start, stop))
        sets.append(
            ForceSet(own, column or None, storey or None, member or None, doubts=_half_envelopes(own))
        )
    return sets


def _refuse_duplicates(tables: Sequence[ForceRows], forces: Forces, group: Sequence[int]) -> None:
    names, steps = forces.names.tolist(), [step for table in tables for step in table.steps]
    keys = list(zip(group, map(fold, names), forces.bound.tolist(), steps, strict=True))
    if len(set(keys)) == len(keys):
        return
    places = [(t.columns, row, owner) for t in tables for row, owner in zip(t.rows, t.owners, strict=True)]
    seen: dict[object, int] = {}
    for index, key in enumerate(keys):
        if (first := seen.setdefault(key, index)) != index:
            (columns, row, owner), (other, other_row, _) = places[index], places[first]
            lance = " / ".join(filter(None, owner))
            cause = f"{names[index]} of {lance} is a duplicate of {other.where(other_row, columns)}"
            raise columns.error(cause, "Give each combination of a lance its own name", row)


def _half_envelopes(forces: Forces) -> tuple[str, ...]:
    bounded = forces.bound != ""
    if not bounded.any():
        return ()
    forces = forces.take(bounded & np.isin(forces.kind, ("ultimate", "characteristic", "combination")))
    upper, lower = (set(forces.names[forces.bound == bound].tolist()) for bound in ("max", "min"))
    return tuple(
        Text(
            f"the envelope {name} has only one of its max and min rows; add the other",
            f"a envoltória {name} tem só uma das linhas max e min; inclua a outra",
        )
        for name in sorted(upper ^ lower)
    )
