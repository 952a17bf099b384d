"""Members stacked by position, then cut and merged into lances."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely

from colbridge.plugin import Lance, Text, with_spans
from colbridge_saf.bracing import NEAR, Brace, Bracing, holds, spaced
from colbridge_saf.frame import Frame, Post
from colbridge_saf.workbook import Workbook

_SAME_PLACE = 0.1
_SAME_ROW = 0.5
_SAME_STOREY = 0.5
_COLUMN_NAME = re.compile(r"P[0-9]+[A-Z]?(?![A-Za-z0-9])")


@dataclass(frozen=True)
class Part:
    """The stretch of a member in one lance. Its forces run without a jump between the two `smooth` levels."""

    post: Post
    low: float
    high: float
    smooth: tuple[float, float]


def read_lances(book: Workbook, frame: Frame) -> list[tuple[Lance, list[Part]]]:
    storeys = [
        storey
        for table in book.tables("StructuralStorey")
        for storey in zip(
            book.numbers(table, "Height level", "length", "m").tolist(),
            table.texts(table.require("Name"), required=True),
            strict=True,
        )
    ]
    stacks, bracing = _stacks(frame.posts), Bracing(frame)
    lances = []
    for name, stack in zip(_names(stacks), stacks, strict=True):
        found = [each for run in _runs(stack) for each in _cut(name, run, bracing, storeys)]
        taken = Counter[str]()
        for lance, parts in sorted(found, key=lambda each: each[1][0].low):
            taken[lance.storey] += 1
            suffix = f" ({taken[lance.storey]})" if taken[lance.storey] > 1 else ""
            doubts = lance.doubts + _overlaps(parts, stack)
            lances.append((replace(lance, storey=lance.storey + suffix, doubts=doubts), parts))
    return lances


def _stacks(posts: Sequence[Post]) -> list[list[Post]]:
    """In plan order: rows from the top of the sheet down, each from left to right."""
    places = sorted({post.axis for post in posts})
    tree = shapely.STRtree([shapely.Point(place) for place in places])
    first: dict[tuple[float, float], tuple[float, float]] = {}
    for place in places:
        if place not in first:
            for index in tree.query(shapely.Point(place), "dwithin", _SAME_PLACE):
                first.setdefault(places[index], place)
    stacks: dict[tuple[float, float], list[Post]] = {}
    for post in sorted(posts, key=lambda post: post.low):
        stacks.setdefault(first[post.axis], []).append(post)
    rows: dict[float, float] = {}
    row = float("inf")
    for y in sorted({y for _, y in stacks}, reverse=True):
        rows[y] = row = y if row - y > _SAME_ROW else row
    return [stacks[place] for place in sorted(stacks, key=lambda place: (-rows[place[1]], place[0]))]


def _names(stacks: Sequence[Sequence[Post]]) -> list[str]:
    """The file's own, where all the members of each stack begin with one such as P7."""
    found = [{m[0] if (m := _COLUMN_NAME.match(post.name)) else "" for post in stack} for stack in stacks]
    names = [min(each) for each in found if len(each) == 1]
    if len(set(names) - {""}) == len(stacks):
        return names
    return [f"P{number}" for number in range(1, len(stacks) + 1)]


def _runs(stack: Sequence[Post]) -> list[list[Post]]:
    """Members that follow each other without a gap."""
    runs: list[list[Post]] = []
    for post in stack:
        run = next(
            (run for run in runs if abs(run[-1].high - post.low) <= NEAR and post.high > run[-1].high), None
        )
        if run is None:
            runs.append([post])
        else:
            run.append(post)
    return runs


def _overlaps(parts: Sequence[Part], stack: Sequence[Post]) -> tuple[str, ...]:
    return tuple(
        Text(
            f"members {part.post.name} and {other.name} occupy the same place",
            f"as barras {part.post.name} e {other.name} ocupam o mesmo lugar",
        )
        for part in parts
        for other in stack
        if other is not part.post and min(part.high, other.high) - max(part.low, other.low) > NEAR
    )[:1]


def _alike(one: Post, other: Post) -> bool:
    same = (one.shape or one.section.name, one.section.fck) == (
        other.shape or other.section.name,
        other.section.fck,
    )
    shift = max(abs(a - b) for a, b in zip(one.centre, other.centre, strict=True))
    return same and shift <= NEAR and abs(one.rotation - other.rotation) < 1e-3


def _cut(
    column: str, run: Sequence[Post], bracing: Bracing, storeys: Sequence[tuple[float, str]]
) -> Iterator[tuple[Lance, list[Part]]]:
    braces = [brace for post in run for brace in bracing.on(post)]
    if not bracing.known:
        floors = [level for level, _ in storeys] or [post.high for post in run]
        braces += [Brace(level, None) for level in (*floors, run[-1].high)]
    joints = sorted({brace.level for brace in braces}, reverse=True)
    changes = [lower.high for lower, upper in pairwise(run) if not _alike(lower, upper)]
    ends = [post.high for post in run if any(abs(post.high - joint) <= NEAR for joint in joints)]
    cuts = spaced([run[0].low, *changes, run[-1].high], ends, joints, [level for level, _ in storeys])
    pieces = Counter[str]()
    for low, high in pairwise(cuts):
        overlaps = [(min(post.high, high) - max(post.low, low), post) for post in run]
        posts = [post for overlap, post in overlaps if overlap > NEAR] or [
            max(overlaps, key=lambda o: o[0])[1]
        ]
        parts = [_part(post, low, high, joints) for post in posts]
        pieces.update(post.name for post in posts)
        post = posts[0]
        lance = Lance(
            column,
            _storey(high, storeys),
            shape=post.shape,
            height=round(high - low, 6),
            base=round(low, 6),
            x=post.centre[0] + 0.0,
            y=post.centre[1] + 0.0,
            rotation=post.rotation,
            fck=post.section.fck,
            member="+".join(_label(part, pieces[part.post.name]) for part in parts),
            assumptions=post.section.assumptions,
            doubts=tuple(dict.fromkeys(doubt for each in posts for doubt in each.doubts)),
        )
        yield _braced(lance, low, high, cuts, braces), parts


def _part(post: Post, low: float, high: float, joints: Sequence[float]) -> Part:
    low, high = max(low, post.low), min(high, post.high)
    under = max((z for z in joints if post.low + NEAR < z <= low + NEAR), default=post.low)
    over = min((z for z in joints if high - NEAR <= z < post.high - NEAR), default=post.high)
    return Part(post, low, high, (under, over))


def _label(part: Part, number: int) -> str:
    whole = part.post.high - part.post.low <= part.high - part.low + 2 * NEAR
    return part.post.name if whole else f"{part.post.name}/{number}"


def _storey(top: float, storeys: Sequence[tuple[float, str]]) -> str:
    gap, name = min(((abs(level - top), name) for level, name in storeys), default=(_SAME_STOREY, ""))
    return name if gap < _SAME_STOREY else f"Z={round(top, 2) + 0.0:.2f}"


def _braced(lance: Lance, low: float, high: float, cuts: Sequence[float], braces: Sequence[Brace]) -> Lance:
    """Lengthens the lance's buckling lengths to the levels that really hold it."""
    spans, free = [], []
    for axis in (0, 1):
        held = [z for z in cuts if holds(braces, z, lance.rotation or 0)[axis]]
        under = max((z for z in held if z <= low), default=cuts[0])
        over = min((z for z in held if z >= high), default=None)
        spans.append(round((cuts[-1] if over is None else over) - under, 6))
        free.append(over is None)
    return with_spans(lance, (spans[0], spans[1]), (free[0], free[1]))
