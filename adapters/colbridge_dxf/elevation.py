"""A lance from the side: levels, bars, laps and the run of ties, with each bar drawn apart beside it."""

from collections.abc import Hashable, Sequence

from colbridge.plugin import LanceResult
from colbridge_dxf.annotating import TIER, dimension
from colbridge_dxf.bent import bent_bar
from colbridge_dxf.figure import Figure, Label, Layer, bounds
from colbridge_dxf.grouping import Detail
from colbridge_dxf.lettering import LEADING, TEXT, text_width
from colbridge_dxf.wording import Wording

_WIDEST_FACE = 130  # cm; a longer section is seen end on
_TIES_AT_AN_END = 2
_LANE = 3.0
_BAR_PITCH = 1.0  # mm on paper; bars that are closer would plot as a blot


def elevation(detail: Detail, scale: int, say: Wording) -> Figure:
    lance, figure, factor = detail.lance, Figure(), 10 / scale
    box = bounds(lance.outline_cm)
    sides = (box[2] - box[0], box[3] - box[1])
    axis = sides.index(max(sides) if max(sides) <= _WIDEST_FACE else min(sides))
    left, right = box[axis] * factor, box[2 + axis] * factor
    height = 100 * (lance.height_m or 0) * factor
    figure.frame(Layer.CONCRETE, (left, 0, right, height))
    upright = [piece for piece in lance.pieces if piece.role in ("main", "starter")]
    seen: dict[Hashable, Sequence[Sequence[float]]] = {}
    for path in (path for piece in upright for path in piece.paths_cm):
        ends = tuple((round(end[axis] * factor / _BAR_PITCH), end[2]) for end in (path[0], path[-1]))
        seen.setdefault(ends, path)
    for bar_path in seen.values():
        figure.line(Layer.BARS, *((point[axis] * factor, point[2] * factor) for point in bar_path))
    low, high = figure.bottom, figure.top
    _tie_runs(figure, lance, axis, scale, say)

    laps = [(0.0, lance.lap.length_cm)] if lance.lap and lance.lap.kind == "lapped" else []
    spans = [(low, 0.0), *((a * factor, b * factor) for a, b in laps + inner_laps(lance)), (height, high)]
    _dimension_spans(figure, [span for span in spans if span[1] - span[0] > 0.01], right + 1, scale, say)
    for piece in upright:
        bar = bent_bar(piece, scale, say)
        figure.shift_in(bar, figure.right + _LANE - bar.left, 0)

    figure.add(dimension((left - 1, 0), (left - 1, height), figure.left - 2, True, scale, say))
    _levels(figure, detail, height, say)
    return figure


def inner_laps(lance: LanceResult) -> list[tuple[float, float]]:
    """From and to what height, in cm, bars lap where one length of stock does not span the lance."""
    paths = [path for piece in lance.pieces if piece.role == "main" for path in piece.paths_cm]
    laps = set()
    for x, y, start in (path[0] for path in paths if path[0][2] > 0):
        ends = [path[-1][2] for path in paths if path[0][:2] == (x, y) and path[0][2] < start]
        laps.add((start, max(ends, default=start)))
    return sorted(laps)


def _tie_runs(figure: Figure, lance: LanceResult, axis: int, scale: int, say: Wording) -> None:
    """Only a run's first and last ties are drawn, so that the bars stay readable."""
    factor = 10 / scale
    runs = dict.fromkeys(
        (round(piece.paths_cm[0][0][2], 2), piece.repeats, piece.pitch_cm)
        for piece in lance.pieces
        if piece.role.endswith("tie") and piece.paths_cm
    )
    across = [point[axis] for point in lance.outline_cm]
    left, right = (
        (min(across) + (lance.cover_cm or 0)) * factor,
        (max(across) - (lance.cover_cm or 0)) * factor,
    )
    origin = figure.left - 1
    for lowest, repeats, pitch in runs:
        for step in range(repeats):
            if min(step, repeats - 1 - step) < _TIES_AT_AN_END:
                z = (lowest + step * pitch) * factor
                figure.line(Layer.TIES, (left, z), (right, z))
        first, last = lowest * factor, (lowest + (repeats - 1) * pitch) * factor
        x = figure.left - 3
        figure.line(Layer.LEADERS, (origin, first), (x, first), (x, last), (origin, last))
        text = say("ties: ", "estribos: ") + (f"{repeats} c/{say.number(pitch)}" if repeats > 1 else "1")
        # On a stub the text would be struck through by the lines of the levels.
        above = last - first < text_width(text) + 1
        start = (
            max(last, 100 * (lance.height_m or 0) * factor) + 1.5
            if above
            else (first + last - text_width(text)) / 2
        )
        figure.add(Label(text, (x - 1, start), angle=90))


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
