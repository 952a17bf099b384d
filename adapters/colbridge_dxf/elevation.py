"""A lance from the side: levels, bars, laps and the run of ties, with each bar drawn apart beside it."""

from colbridge.plugin import LanceResult
from colbridge_dxf.annotating import TIER, dimension
from colbridge_dxf.bent import bent_bar
from colbridge_dxf.figure import Figure, Label, Layer, Line, bounds
from colbridge_dxf.grouping import Detail
from colbridge_dxf.lettering import LEADING, TEXT
from colbridge_dxf.wording import Wording

_WIDEST_FACE = 130  # cm; a longer section is seen end on
_TIES_AT_AN_END = 2
_LANE = 2.0


def elevation(detail: Detail, scale: int, say: Wording) -> Figure:
    lance, figure, factor = detail.lance, Figure(), 10 / scale
    box = bounds(lance.outline_cm)
    sides = (box[2] - box[0], box[3] - box[1])
    axis = sides.index(max(sides) if max(sides) <= _WIDEST_FACE else min(sides))
    left, right = box[axis] * factor, box[2 + axis] * factor
    height = 100 * (lance.height_m or 0) * factor
    figure.frame(Layer.CONCRETE, (left, 0, right, height))
    upright = [piece for piece in lance.pieces if piece.role in ("main", "starter")]
    seen = dict.fromkeys(
        tuple((round(point[axis] * factor, 2), point[2] * factor) for point in path)
        for piece in upright
        for path in piece.paths_cm
    )
    for points in seen:
        figure.add(Line(Layer.BARS, points))
    low, high = figure.bottom, figure.top
    _tie_runs(figure, lance, axis, scale, say)

    spans = [(low, 0.0), (height, high)]
    if lance.lap and lance.lap.kind == "lapped":
        spans.insert(1, (0.0, lance.lap.length_cm * factor))
    _dimension_spans(figure, [span for span in spans if span[1] - span[0] > 0.01], right + 1, scale, say)
    for piece in upright:
        bar = bent_bar(piece, scale, say)
        figure.shift_in(bar, figure.right + _LANE - bar.left, 0)

    figure.add(dimension((left - 1, 0), (left - 1, height), figure.left - 2, True, scale, say))
    _levels(figure, detail, height, say)
    return figure


def _tie_runs(figure: Figure, lance: LanceResult, axis: int, scale: int, say: Wording) -> None:
    """Only a run's first and last ties are drawn, so that the bars stay readable."""
    factor = 10 / scale
    runs: dict[tuple[float, int, float], list[float]] = {}
    for piece in lance.pieces:
        for path in piece.paths_cm if piece.role.endswith("tie") else ():
            key = (round(path[0][2], 2), piece.repeats, piece.pitch_cm)
            runs.setdefault(key, []).extend(point[axis] * factor for point in path)
    origin = figure.left - 1
    for (lowest, repeats, pitch), across in runs.items():
        for step in range(repeats):
            if min(step, repeats - 1 - step) < _TIES_AT_AN_END:
                z = (lowest + step * pitch) * factor
                figure.line(Layer.TIES, (min(across), z), (max(across), z))
        first, last = lowest * factor, (lowest + (repeats - 1) * pitch) * factor
        x = figure.left - 3
        figure.line(Layer.LEADERS, (origin, first), (x, first), (x, last), (origin, last))
        text = f"{repeats} c/{say.number(pitch)}" if repeats > 1 else "1"
        text = say(f"ties: {text}, first at ", f"estribos: {text}, o 1º a ") + say.number(lowest)
        figure.add(Label(text, (x - 1, (first + last) / 2), align=0.5, angle=90))


def _dimension_spans(
    figure: Figure, spans: list[tuple[float, float]], origin: float, scale: int, say: Wording
) -> None:
    """On one line to the right, but a span whose text would touch the one before moves out."""
    line, reached = figure.right + TIER + 0.5, None
    for low, high in spans:
        size = dimension((origin, low), (origin, high), line, True, scale, say)
        if reached is not None and min(size.label.box[1], low + 1) < reached + 0.5:
            line += TIER
            size = dimension((origin, low), (origin, high), line, True, scale, say)
        figure.add(size)
        reached = max(size.label.box[3], high)


def _levels(figure: Figure, detail: Detail, height: float, say: Wording) -> None:
    """A shared detail has the levels of its lowest and highest lances."""
    lances = [stacked.lance for stacked in detail.run[:1] + detail.run[1:][-1:]]
    x, free = figure.left - 1, 0.0
    for z, share in ((0.0, 0), (height, 1)):
        levels = [say.level(at.base_m + share * (at.height_m or 0)) for at in lances if at.base_m is not None]
        if not levels:
            return
        figure.line(Layer.LEADERS, (x + 4, z), (x, z), (x - 1, z + 1.5), (x + 1, z + 1.5), (x, z))
        free = max(free, z)
        for text in (levels[0],) if len(levels) == 1 else (say("to ", "a ") + levels[1], levels[0]):
            figure.add(Label(text, (x - 1.5, free), align=1.0))
            free += LEADING * TEXT
