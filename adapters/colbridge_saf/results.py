"""ResultInternalForce1D, as a diagram for each column member under each load."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

import numpy as np

from colbridge.plugin import Table, Text, fold, header_key
from colbridge_saf.bracing import NEAR
from colbridge_saf.frame import Frame, Post
from colbridge_saf.workbook import RESULTS, Floats, Index, Workbook, texts

# The level, then N (positive in compression), Mb, Mh, Vb and Vh.
Station = Sequence[float]
_PRECISION = 1e-3


@dataclass(frozen=True)
class Load:
    """A load case or a combination. `family` is its name in the file, which several keys may share."""

    name: str
    kind: str
    family: str


@dataclass(frozen=True)
class Diagram:
    """Stations from the bottom up. An envelope has upper bounds in `stations` and lower ones in `least`."""

    stations: list[Station]
    least: list[Station] | None = None
    one_sided: bool = False


@dataclass(frozen=True)
class _Combination:
    name: str
    kind: str
    envelope: bool


def read_diagrams(book: Workbook, frame: Frame) -> dict[Post, dict[Load, Diagram]]:
    combinations = _combinations(book)
    posts = {fold(post.name): post for post in frame.posts}
    rows: dict[tuple[Post, bool, str], list[tuple[float, str, Station]]] = defaultdict(list)
    spelling: dict[str, str] = {}
    for table in book.tables(RESULTS):
        for post, is_case, name, *row in _rows(book, table, frame, posts):
            rows[post, is_case, spelling.setdefault(fold(name), name)].append(tuple(row))  # type: ignore[arg-type]
    diagrams: dict[Post, dict[Load, Diagram]] = defaultdict(dict)
    for (post, is_case, name), found in rows.items():
        known = combinations.get(fold(name), _Combination(name, "combination", False))
        kind, envelope = ("case", False) if is_case else (known.kind, known.envelope)
        found.sort(key=lambda row: (row[2][0], row[0] if post.upwards else -row[0]))
        for key, diagram in _split(post, found, envelope):
            diagrams[post][Load(f"{name}: {key}" if key else name, kind, name)] = diagram
    solved = {fold(name) for _, is_case, name in rows if not is_case}
    unsolved = ", ".join(
        c.name for key, c in combinations.items() if c.kind == "ultimate" and key not in solved
    )
    if rows and unsolved:
        book.warnings.append(
            Text(
                f"{book.name}: these ultimate combinations have no results on the columns: {unsolved}",
                f"{book.name}: estas combinações últimas não têm resultados nos pilares: {unsolved}",
            )
        )
    return diagrams


def _combinations(book: Workbook) -> dict[str, _Combination]:
    index = Index("StructuralLoadCombination", book.tables("StructuralLoadCombination"))
    combinations = {}
    for key, (table, row) in index.rows.items():
        category, standard, form = (
            header_key(index.text(table, row, name)) for name in ("Category", "National standard", "Type")
        )
        by_standard = category.startswith("according")
        state = standard if by_standard else category
        if "quasi" in state:
            kind = "quasi-permanent"
        elif "sls" in state or "serviceability" in state or "asd" in state:
            kind = "service"  # allowable-stress combinations are not factored
        elif any(word in state for word in ("uls", "als", "ultimate", "accidental", "seismic")):
            kind = "ultimate"
        else:
            kind = "combination"
        envelope = form == "envelope" or (by_standard and not form)
        combinations[key] = _Combination(index.text(table, row, "Name"), kind, envelope)
    return combinations


def _rows(
    book: Workbook, table: Table, frame: Frame, posts: dict[str, Post]
) -> Iterator[tuple[Post, bool, str, float, str, Station]]:
    members = table.texts(table.require("Member"))
    by_member: dict[str, list[int]] = defaultdict(list)
    for row, (member, target) in enumerate(zip(members, texts(table, "Result on"), strict=True)):
        if "rib" not in fold(target):
            by_member[member].append(row)
    sources, cases = table.texts(table.require("Result for")), texts(table, "Load case")
    combinations, keys = texts(table, "Load combination", "Combination"), texts(table, "Combination key")
    at = book.numbers(table, "Section at", "length", "m")
    n = book.numbers(table, "N", "force", "kN")
    moments = np.column_stack([book.numbers(table, name, "moment", "kNm") for name in ("Mz", "My")])
    shears = np.column_stack([book.numbers(table, name, "force", "kN") for name in ("Vy", "Vz")])
    column = table.find("Index")
    order = (
        [0.0] * len(table)
        if column is None
        else np.nan_to_num(table.numbers(column, required=False)).tolist()
    )
    for member, rows in by_member.items():
        frame.members.follow(member, table, rows[0], "Member")
        if (post := posts.get(fold(member))) is None:
            continue
        levels = _levels(post, at[rows], table, rows)
        # A positive My compresses +z and a positive Mz compresses +y, whichever way the member was drawn.
        stations = np.column_stack(
            [levels, -n[rows], moments[rows] @ post.moments.T, shears[rows] @ post.moments.T]
        )
        for row, station in zip(rows, stations.tolist(), strict=True):
            is_case = "case" in fold(sources[row])
            name = cases[row] if is_case else combinations[row]
            if not name or not (is_case or "comb" in fold(sources[row])):
                raise table.error(
                    "the row names no load case or combination",
                    "Set 'Result for' to Load case or Load combination, and name it in that column",
                    row,
                )
            yield post, is_case, name, order[row] or row, keys[row], station


def _levels(post: Post, at: Floats, table: Table, rows: Sequence[int]) -> Floats:
    length = post.high - post.low
    outside = (at < -NEAR) | (at > length * 1.001 + NEAR)
    if outside.any():
        raise table.error(
            f"the section at {at[outside][0]:g} m is not on {post.name}, which is {length:g} m long",
            "Check the unit, and export the model and its results together",
            rows[int(outside.argmax())],
            table.require("Section at"),
        )
    at = at.clip(0, length)
    return np.asarray(post.low + at if post.upwards else post.high - at)


def _split(
    post: Post, rows: Sequence[tuple[float, str, Station]], envelope: bool
) -> Iterator[tuple[str, Diagram]]:
    """The simultaneous diagrams among the rows of one load; or, where they cannot be told, its bounds."""
    by_key: dict[str, list[Station]] = defaultdict(list)
    for _, key, station in rows:
        by_key[key].append(station)
    levels = {station[0] for _, _, station in rows}
    whole = all({station[0] for station in stations} == levels for stations in by_key.values())
    if whole and not (envelope and "" in by_key) and not any(_repeats(post, s) for s in by_key.values()):
        for key, stations in by_key.items():
            yield key if len(by_key) > 1 else "", Diagram(stations)
        return
    groups = [list(group) for _, group in groupby((row[2] for row in rows), itemgetter(0))]
    most, least = ([list(map(pick, zip(*g, strict=True))) for g in groups] for pick in (max, min))
    yield "", Diagram(list(most), list(least), one_sided=all(len(group) == 1 for group in groups))


def _repeats(post: Post, stations: Sequence[Station]) -> bool:
    """Whether a section has more values than its two sides explain; an end has only one side."""
    for level, group in groupby(stations, itemgetter(0)):
        values = {tuple(station) for station in group}
        if len(values) > (1 if min(level - post.low, post.high - level) < _PRECISION else 2):
            return True
    return False
