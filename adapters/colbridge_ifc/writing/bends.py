"""Finds the arcs in a bar's axis. A viewer sweeps an arc many times faster than its chords."""

import math
from collections.abc import Sequence

Point = tuple[float, float, float]
_SHARPEST = math.radians(30)  # between two chords of an arc
_WIDEST = math.radians(170)  # an arc through three points is ill-defined near a whole turn
_SAME = 2e-3


def segments(path: Sequence[Point]) -> list[tuple[int, ...]]:
    """Indices into the path: two for each straight run, and the start, middle and end of each level arc."""
    found: list[tuple[int, ...]] = []
    start = 0
    while start < len(path) - 1:
        end = _arc_end(path, start)
        found.append((start, end) if end == start + 1 else (start, (start + end) // 2, end))
        start = end
    return found


def _arc_end(path: Sequence[Point], start: int) -> int:
    """The last point of the run of equal chords, turning equally, that begins at `start`."""
    end, chord = start + 1, math.dist(path[start], path[start + 1])
    while end + 1 < len(path) and path[start][2] == path[end][2] == path[end + 1][2]:
        turn, first = _turn(*path[end - 1 : end + 2]), _turn(*path[start : start + 3])
        alike = abs(math.dist(path[end], path[end + 1]) - chord) < _SAME * chord and abs(turn - first) < _SAME
        if not (alike and _SAME < abs(turn) < _SHARPEST) or abs(turn) * (end + 1 - start) > _WIDEST:
            break
        end += 1
    return end


def _turn(a: Point, b: Point, c: Point) -> float:
    return math.remainder(
        math.atan2(c[1] - b[1], c[0] - b[0]) - math.atan2(b[1] - a[1], b[0] - a[0]), math.tau
    )
