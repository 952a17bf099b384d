"""Details laid out in rows, on as many sheets as they need. Each sheet has the tables of its own details."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from colbridge import Results, Settings
from colbridge_dxf.detail import draw_detail
from colbridge_dxf.figure import Figure, Layer, Sheet
from colbridge_dxf.grouping import Detail, group
from colbridge_dxf.overview import overview
from colbridge_dxf.panel import notes, title_block
from colbridge_dxf.tables import PANEL, steel_table, summary
from colbridge_dxf.wording import Wording

SIZES = {"A3": (420.0, 297.0), "A2": (594.0, 420.0), "A1": (841.0, 594.0), "A0": (1189.0, 841.0)}
_BINDING = 20.0
_MARGIN = 10.0
_GAP = 4.0
_PADDING = 3.0
_MOST_SHEETS = 9999


class _Cell(NamedTuple):
    figure: Figure
    detail: Detail | None = None


@dataclass
class _Page:
    width: float
    height: float
    rows: list[list[tuple[float, _Cell]]]

    @property
    def room(self) -> tuple[float, float]:
        """What is left for cells, beside the panel."""
        return self.width - _BINDING - _MARGIN - PANEL - 2 * _GAP, self.height - 2 * _MARGIN - 2 * _GAP

    @property
    def details(self) -> list[Detail]:
        return [cell.detail for row in self.rows for _, cell in row if cell.detail]

    def take(self, cell: _Cell) -> bool:
        """Put a cell after the last one if there is room; those of one column touch, to make its strip."""
        width, height = self.room
        rows, left = [*self.rows, [(0.0, cell)]], 0.0
        if self.rows:
            start, last = self.rows[-1][-1]
            same = cell.detail and last.detail and cell.detail.columns == last.detail.columns
            left = start + last.figure.width + 2 * _PADDING + (0 if same else _GAP)
            if left + cell.figure.width + 2 * _PADDING <= width:
                rows = [*self.rows[:-1], [*self.rows[-1], (left, cell)]]
        if (
            cell.figure.width + 2 * _PADDING > width
            or sum(_height(row) + _GAP for row in rows) - _GAP > height
        ):
            return False
        self.rows = rows
        return True


def lay_out(results: Results) -> list[Sheet]:
    settings = results.settings
    details = group(results.lances)
    width, height = (size - 2 * _PADDING for size in _Page(*SIZES[settings.sheet], []).room)
    cells = [_Cell(figure) for figure in overview(results, details, width, height)]
    cells += [_Cell(draw_detail(detail, settings, width, height), detail) for detail in details]
    pages: list[_Page] = []
    while cells or not pages:
        pages.append(_fill(cells, details, settings))
        cells = cells[sum(map(len, pages[-1].rows)) :]
    return [_sheet(page, details, number, len(pages), settings) for number, page in enumerate(pages, 1)]


def _height(row: Sequence[tuple[float, _Cell]]) -> float:
    return max(cell.figure.height for _, cell in row) + 2 * _PADDING


def _fill(cells: Sequence[_Cell], everything: Sequence[Detail], settings: Settings) -> _Page:
    """A page with as many of the first cells as fit. One that cannot hold even one takes a larger size."""
    size = SIZES[settings.sheet]
    while True:
        page = _Page(*size, [])
        for cell in cells:
            if not page.take(cell):
                break
        while _panel_height(page, everything, settings) > page.height - 2 * _MARGIN and page.rows:
            page.rows[-1].pop()
            page.rows = [row for row in page.rows if row]
        if page.rows or not cells:
            return page
        size = next((larger for larger in SIZES.values() if larger > size), (size[0] + 210, size[1] + 150))


def _panel_height(page: _Page, everything: Sequence[Detail], settings: Settings) -> float:
    foot = _foot(page.details or everything, _MOST_SHEETS, _MOST_SHEETS, settings)
    return _tables(page.details, settings).height + _GAP + foot.height


def _tables(details: Sequence[Detail], settings: Settings) -> Figure:
    say, figure = Wording(settings.lang), Figure()
    if any(detail.buildable for detail in details):
        figure.put_below(steel_table(details, say))
        figure.put_below(
            summary(say("Steel summary, this sheet", "Resumo do aço desta folha"), details, settings), 2
        )
    return figure


def _foot(details: Sequence[Detail], number: int, count: int, settings: Settings) -> Figure:
    figure = notes(details, settings)
    figure.put_below(title_block(settings, number, count), 2)
    return figure


def _sheet(page: _Page, everything: Sequence[Detail], number: int, count: int, settings: Settings) -> Sheet:
    figure = Figure()
    right, top = page.width - _MARGIN, page.height - _MARGIN
    figure.frame(Layer.LEADERS, (0, 0, page.width, page.height))
    figure.frame(Layer.FRAME, (_BINDING, _MARGIN, right, top))
    figure.put(_tables(page.details, settings), right - PANEL, top)
    foot = _foot(page.details or everything, number, count, settings)
    figure.put(foot, right - PANEL, _MARGIN + foot.height)
    top -= _GAP
    for row in page.rows:
        bottom = top - _height(row)
        for start, cell in row:
            left = _BINDING + _GAP + start
            figure.frame(Layer.DETAILS, (left, bottom, left + cell.figure.width + 2 * _PADDING, top))
            figure.put(cell.figure, left + _PADDING, top - _PADDING)
        top = bottom - _GAP
    return Sheet(figure, page.width, page.height)
