"""The steel table and its summary. They count only what may be built."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate

import shapely

from colbridge import Settings
from colbridge.plugin import LanceResult, Piece
from colbridge_dxf.figure import Figure, Label, Layer
from colbridge_dxf.grouping import Detail
from colbridge_dxf.lettering import HEADING, wrap
from colbridge_dxf.wording import Wording

PANEL = 180.0
ROW = 4.2
_PADDING = 2.0

Row = Sequence[str]


def table(title: str, rows: Iterable[Row], widths: Sequence[float], *, words: int = 1) -> Figure:
    """The first `words` columns are set left and wrapped, and the others, numbers, are set right.

    A row of one cell spans the table.
    """
    edges = [0.0, *accumulate(widths)]
    figure = Figure()
    figure.write(title, edges[-1], HEADING)
    top = y = figure.bottom - 1
    for row in rows:
        cells = [
            wrap(cell, (width if len(row) > 1 else edges[-1]) - 2 * _PADDING) if index < words else (cell,)
            for index, (cell, width) in enumerate(zip(row, widths, strict=False))
        ]
        if y != top:
            figure.line(Layer.TABLES, (0, y), (edges[-1], y))
        for index, lines in enumerate(cells):
            x, align = (edges[index] + _PADDING, 0.0) if index < words else (edges[index + 1] - _PADDING, 1.0)
            for number, line in enumerate(lines, 1):
                if line:
                    figure.add(Label(line, (x, y - number * ROW + 0.9), align=align))
        y -= ROW * max(1, *map(len, cells))
    figure.frame(Layer.TABLES, (0, y, edges[-1], top))
    return figure


def bar_counts(details: Iterable[Detail]) -> dict[str, dict[int, tuple[Piece, int]]]:
    """For each group of columns and each mark, a bar and how many there are."""
    counts: dict[str, dict[int, tuple[Piece, int]]] = {}
    for detail in details:
        for piece in detail.lance.pieces if detail.buildable else ():
            marks = counts.setdefault(detail.name, {})
            marks[piece.mark] = (
                piece,
                marks.get(piece.mark, (piece, 0))[1] + piece.quantity * detail.repeats,
            )
    return counts


def steel_table(details: Sequence[Detail], say: Wording) -> Figure:
    rows: list[Row] = [
        (
            say("COLUMN", "PILAR"),
            say("STEEL", "AÇO"),
            "N",
            "DIAM (mm)",
            say("QTY", "QUANT"),
            say("UNIT (cm)", "C.UNIT (cm)"),
            say("TOTAL (cm)", "C.TOTAL (cm)"),
        )
    ]
    widths = (38, 24, 12, 25, 20, 29, 32)
    for name, marks in bar_counts(details).items():
        if len(wrap(name, widths[0] - 2 * _PADDING)) > 1:
            rows.append((name,))
            name = ""
        for mark, (piece, count) in sorted(marks.items()):
            numbers = (mark, f"{piece.diameter_mm:.1f}", count, piece.length_cm, count * piece.length_cm)
            rows.append((name, piece.steel, *map(str, numbers)))
    return table(say("Steel table", "Relação do aço"), rows, widths, words=2)


def summary(title: str, details: Sequence[Detail], settings: Settings) -> Figure:
    say = Wording(settings.lang)
    built = [detail for detail in details if detail.buildable]
    sums: dict[tuple[str, float], tuple[int, float]] = {}
    for detail in built:
        for piece in detail.lance.pieces:
            length, mass = sums.get((piece.steel, piece.diameter_mm), (0, 0.0))
            length += piece.quantity * piece.length_cm * detail.repeats
            sums[piece.steel, piece.diameter_mm] = (length, mass + piece.mass_kg * detail.repeats)
    weight = say("MASS", "MASSA")
    rows: list[Row] = [
        (
            say("STEEL", "AÇO"),
            "DIAM (mm)",
            say("LENGTH (m)", "C.TOTAL (m)"),
            f"{weight} (kg)",
            say(f"+{say.number(settings.waste)}% WASTE (kg)", f"+{say.number(settings.waste)}% PERDAS (kg)"),
        )
    ]
    masses = [
        (round(mass, 1), round(mass * (1 + settings.waste / 100), 1)) for _, (_, mass) in sorted(sums.items())
    ]
    for ((steel, size), (length, _)), pair in zip(sorted(sums.items()), masses, strict=True):
        rows.append(
            (steel, f"{size:.1f}", say.fixed(length / 100, 2), *(say.fixed(mass, 1) for mass in pair))
        )
    rows.append(("TOTAL", "", "", *(say.fixed(sum(pair[i] for pair in masses), 1) for i in (0, 1))))
    concrete = [(_concrete(detail.lance), detail.repeats) for detail in built]
    volume, formwork = (say.fixed(sum(sizes[i] * times for sizes, times in concrete), 2) for i in (0, 1))
    rows.append(
        (say(f"Concrete {volume} m³; formwork {formwork} m²", f"Concreto {volume} m³; formas {formwork} m²"),)
    )
    return table(title, rows, (32, 30, 36, 34, 48))


def _concrete(lance: LanceResult) -> tuple[float, float]:
    """Volume and formwork area, floor to floor."""
    body, height = shapely.Polygon(lance.outline_cm, lance.holes_cm), lance.height_m or 0
    area, girth = body.area, body.length
    if lance.shape == "circle":
        across = body.bounds[2] - body.bounds[0]
        area, girth = math.pi * across**2 / 4, math.pi * across
    return area / 1e4 * height, girth / 100 * height
