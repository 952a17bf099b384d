"""Bars drawn apart, with the sizes to bend them by and their labels."""

import math
from itertools import pairwise

import numpy as np

from colbridge.plugin import Piece
from colbridge_dxf.annotating import Tagger, direction
from colbridge_dxf.figure import TEXT_GAP, Figure, Label, Layer, Line, Point, bounds
from colbridge_dxf.lettering import ASCENT, TEXT, text_width
from colbridge_dxf.wording import Wording

_LEAST_CRANK = 1.5  # mm on paper; a true one would be lost in the line's own width
_LABEL_GAP = 1.2
_STRAIGHT = 0.05  # cm of offset


def bent_tie(piece: Piece, scale: int, say: Wording) -> Figure:
    """A tie turned as it lies in the section."""
    shape, circular = Figure(), piece.role == "tie" and len(piece.legs_cm) < 3
    if piece.paths_cm:
        left, bottom, right, top = bounds(point[:2] for point in piece.paths_cm[0])
        x, y, factor = (left + right) / 2, (bottom + top) / 2, 10 / scale
        path = tuple(((point[0] - x) * factor, (point[1] - y) * factor) for point in piece.paths_cm[0])
        shape.add(Line(Layer.TIES, path))
        if circular:
            shape.add(Label(f"D={say.number(piece.legs_cm[0])}", (0, shape.top + 1.5), align=0.5))
        else:
            _write_sides(shape, path, piece, say)
    lines = [say.piece(piece), say("hooks of ", "ganchos de ") + say.number(piece.hook_cm)]
    if circular and piece.paths_cm:
        lines.append(say("ends overlap ", "pontas traspassadas ") + say.number(_overlap(piece), 0))
    figure = Figure()
    figure.put_below(shape)
    if shape.height > max(shape.width, 0.8 * text_width(lines[0])) and not circular:
        for line in lines:
            at = (figure.right + _LABEL_GAP + ASCENT * TEXT - 0.5, -shape.height / 2)
            figure.add(Label(line, at, align=0.5, angle=90))
    else:
        figure.cover((0, figure.bottom - 0.5, 0, 0))
        for line in lines:
            figure.write(line, math.inf)
    return figure


def _overlap(piece: Piece) -> float:
    """How far a circular tie runs on beyond a full turn."""
    path = np.array(piece.paths_cm[0])
    radii = np.hypot(path[:, 0], path[:, 1])
    x, y, _ = path[radii > radii.max() - 0.01].T
    return float((np.ptp(np.unwrap(np.arctan2(y, x))) - math.tau) * radii.max())


def _write_sides(figure: Figure, path: tuple[Point, ...], piece: Piece, say: Wording) -> None:
    # Between the hooks' tails, the sides are the long segments and the rest are chords of the bends.
    segments = list(pairwise(path))[1:-1] if piece.hook_cm else list(pairwise(path))
    longest = sorted(range(len(segments)), key=lambda i: -math.dist(*segments[i]))[: len(piece.legs_cm)]
    tagger = Tagger(figure)
    written = set()
    for index, leg in zip(sorted(longest), piece.legs_cm, strict=False):
        start, end = segments[index]
        x, y = direction(start, end)
        side = (say.number(leg), round(math.degrees(math.atan2(y, x))) % 180)
        if side in written and len(piece.legs_cm) == 4:
            continue
        written.add(side)
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        out = (y, -x) if y * middle[0] - x * middle[1] > 0 else (-y, x)
        tagger.tag(side[0], middle, out, 0.5, leader=False, angle=90 * (abs(y) > 0.9))


def bent_bar(piece: Piece, scale: int, say: Wording) -> Figure:
    """A main bar or a starter in its own plane, with the origin at the lance's base."""
    figure, factor = Figure(), 10 / scale
    path = piece.paths_cm[0] if piece.paths_cm else ((0, 0, 0), (0, 0, piece.length_cm))
    offsets = [math.dist(point[:2], path[0][:2]) for point in path]
    points = tuple(
        (max(offset * factor, _LEAST_CRANK) if offset > _STRAIGHT else 0.0, point[2] * factor)
        for offset, point in zip(offsets, path, strict=True)
    )
    figure.add(Line(Layer.BARS, points))
    middle = (points[0][1] + points[-1][1]) / 2
    label = say.piece(piece) + (say(" (starters)", " (esperas)") if piece.role == "starter" else "")
    figure.add(Label(label, (-_LABEL_GAP, max(points[0][1], middle - text_width(label) / 2)), angle=90))
    if len(piece.legs_cm) < 2:
        return figure
    x, reached, starts = figure.right + TEXT_GAP + ASCENT * TEXT, -math.inf, []
    for leg, (low, high) in zip(piece.legs_cm, pairwise(points), strict=False):
        text = say.number(leg)
        start = max((low[1] + high[1] - text_width(text)) / 2, reached + 3.5)
        figure.add(Label(text, (x, start), angle=90))
        starts.append(start)
        reached = start + text_width(text)
    # Bars of one mark are bent alike, to the whole centimetre that serves them all.
    crank = say("offset ", "desvio ") + str(math.ceil(offsets[-1] - _STRAIGHT))
    figure.add(Label(crank, (x, min(points[0][1], starts[0] - 4 - text_width(crank))), angle=90))
    return figure
