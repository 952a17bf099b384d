"""Sheets as the pages of a PDF file, in black and at true size."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure as Page
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from colbridge_dxf.figure import DASHES, Circle, Dimension, Dot, Figure, Label, Layer, Line, Sheet

_POINTS = 72 / 25.4  # in a mm
_CAPITAL = 0.72  # of the font size


def save_pdf(sheets: Sequence[Sheet], path: Path) -> None:
    metadata = {"Creator": "colbridge", "CreationDate": None}
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams["pdf.fonttype"] = 42
        with PdfPages(path, metadata=metadata) as pages:
            for sheet in sheets:
                page = Page(figsize=(sheet.width / 25.4, sheet.height / 25.4), dpi=72)
                page.add_artist(_Ink(sheet.figure))
                pages.savefig(page)


class _Ink(Artist):
    """One artist for a whole sheet: one for each item would take ten times as long."""

    def __init__(self, drawing: Figure) -> None:
        super().__init__()
        self._drawing = drawing

    def draw(self, renderer: RendererBase) -> None:
        pens = {layer: renderer.new_gc() for layer in Layer}
        for layer, pen in pens.items():
            pen.set_linewidth(layer.weight * _POINTS)
            pen.set_capstyle("round")
            if layer.dashed:
                pen.set_dashes(0, [length * _POINTS for length in DASHES])
        on_paper = Affine2D().scale(_POINTS)
        for item, dx, dy in self._drawing.walk():
            parts = (
                (Line(Layer.DIMENSIONS, item.stroke), item.label) if isinstance(item, Dimension) else (item,)
            )
            for part in parts:
                if isinstance(part, Label):
                    _letter(renderer, part, dx, dy)
                elif isinstance(part, Line):
                    points = [(x + dx, y + dy) for x, y in part.points + part.points[: part.closed]]
                    renderer.draw_path(pens[part.layer], Outline(points), on_paper)
                else:
                    circle = Outline.circle((part.centre[0] + dx, part.centre[1] + dy), part.radius)
                    pen = pens[part.layer if isinstance(part, Circle) else Layer.BARS]
                    renderer.draw_path(pen, circle, on_paper, (0, 0, 0) if isinstance(part, Dot) else None)


@cache
def _font(family: str, size: float) -> FontProperties:
    return FontProperties(family=family, size=size, weight="medium" if family == "Helvetica" else "normal")


def _letter(renderer: RendererBase, label: Label, dx: float, dy: float) -> None:
    """Helvetica has Arial's widths. Text beyond its alphabet is set in DejaVu, shrunk to the room it has."""
    western = label.text.encode("cp1252", "replace").decode("cp1252") == label.text
    mpl.rcParams["pdf.use14corefonts"] = western
    size = label.height / _CAPITAL * _POINTS
    font = _font("Helvetica" if western else "DejaVu Sans", size)
    width = (
        renderer.get_text_width_height_descent(label.text, font, False)[0]
        if label.align or not western
        else 0
    )
    left, bottom, right, top = label.box
    room = (top - bottom if label.angle else right - left) * _POINTS
    if width > room:
        font, width = _font(font.get_family()[0], size * room / width), room
    x, y = (label.at[0] + dx) * _POINTS, (label.at[1] + dy) * _POINTS
    start = (x, y - label.align * width) if label.angle else (x - label.align * width, y)
    renderer.draw_text(renderer.new_gc(), *start, label.text, font, label.angle)
