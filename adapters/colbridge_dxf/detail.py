"""One detail: its names, its views and what must be said about it."""

import math
from collections import Counter

from colbridge import Settings
from colbridge.plugin import LanceResult
from colbridge_dxf.bent import bent_tie
from colbridge_dxf.elevation import elevation, inner_laps
from colbridge_dxf.figure import Figure, Layer, bounds, shelved
from colbridge_dxf.grouping import Detail, Stacked
from colbridge_dxf.lettering import HEADING, LEADING, TITLE, text_width
from colbridge_dxf.section import Section
from colbridge_dxf.wording import Wording, diameter

_LEAST_WIDTH = 80
_WIDE_SECTION = 70  # its ties go under it
_LONG_LEGEND = 5
_LEGEND_WIDTH = 100
_GAP = 4.0
_SMALLER_SCALES = (25, 30, 40, 50, 75, 100, 200)
_SMALLEST_SECTION_SCALE = 50  # beyond it the bars of a section run together


def draw_detail(detail: Detail, settings: Settings, width: float, height: float) -> Figure:
    """At the chosen scales, or the largest at which it fits. If none does, it is returned too large."""
    section, side = settings.section_scale, settings.elevation_scale
    say = Wording(settings.lang)
    while True:
        figure = _draw(detail, section, side, width, say)
        if figure.width <= width and figure.height <= height:
            return figure
        tall = 1000 * (detail.lance.height_m or 0) / side > height / 2
        if detail.buildable and tall and side < _SMALLER_SCALES[-1]:
            side = next(scale for scale in _SMALLER_SCALES if scale > side)
        elif section < _SMALLEST_SECTION_SCALE:
            section = next(scale for scale in _SMALLER_SCALES if scale > section)
        else:
            return figure


def _draw(detail: Detail, section_scale: int, elevation_scale: int, room: float, say: Wording) -> Figure:
    lance = detail.lance
    views, legend = [], []
    if detail.buildable:
        caption = say("Elevation", "Elevação") + f" 1:{elevation_scale}"
        views.append(_captioned(elevation(detail, elevation_scale, say), caption))
    if lance.outline_cm:
        section = Section(detail.run[0], section_scale, say)
        views.append(_captioned(section.figure, say("Section", "Seção") + f" 1:{section_scale}"))
        legend = section.legend
    if detail.buildable:
        ties = [bent_tie(piece, section_scale, say) for piece in lance.pieces if piece.role.endswith("tie")]
        if views[-1].width > max(_WIDE_SECTION, 2 * views[-1].height):
            views[-1].put_below(shelved(ties, views[-1].width, _GAP), _GAP)
        else:
            views += _in_columns(ties, max(view.height for view in views))
    body = shelved(views, room, _GAP)
    # Hundreds of columns may share a title; it is then set about square.
    title_width = math.sqrt(text_width(detail.name, TITLE) * TITLE * LEADING)
    width = max(body.width, _LEAST_WIDTH, min(1.3 * title_width, room))

    figure = Figure()
    figure.write(detail.name, width, TITLE)
    numbers = say.span([str(stacked.number) for stacked in detail.run])
    storeys = say.span([stacked.lance.storey for stacked in detail.run])
    figure.write(f"{'Lances' if len(detail.run) > 1 else 'Lance'} {numbers}: {storeys}", width, HEADING)
    figure.write(_materials(lance, say), width)
    if not detail.buildable:
        figure.put_below(_warning(lance, width, say), 2)
    elif detail.repeats > 1:
        times = detail.repeats
        figure.write(
            say(
                f"Make {times}; labels count the bars of one", f"Executar {times} vezes; quantidades para uma"
            ),
            width,
        )
    figure.put_below(body, 2)
    figure.cover((0, figure.bottom - 1, 0, 0))
    figure.put_below(_legend(legend, width))
    for sentence in _joints(detail.run[0], say) if detail.buildable else _given(lance, say):
        figure.write(sentence, width)
    return figure


def _captioned(view: Figure, caption: str) -> Figure:
    figure = Figure()
    figure.write(caption, _LEAST_WIDTH)
    figure.put_below(view, 2)
    return figure


def _in_columns(parts: list[Figure], height: float) -> list[Figure]:
    columns: list[Figure] = []
    for part in parts:
        if columns and columns[-1].height + _GAP + part.height <= height:
            columns[-1].put_below(part, _GAP)
        else:
            columns.append(Figure())
            columns[-1].put_below(part)
    return columns


def _legend(sentences: list[str], width: float) -> Figure:
    count = min(int(width // (_LEGEND_WIDTH + _GAP)), len(sentences) // _LONG_LEGEND) or 1
    lines = math.ceil(len(sentences) / count)
    figure = Figure()
    for number in range(count):
        column = Figure()
        for sentence in sentences[number * lines : (number + 1) * lines]:
            column.write(sentence, width if count == 1 else _LEGEND_WIDTH)
        figure.put(column, number * (_LEGEND_WIDTH + _GAP), 0)
    return figure


def _materials(lance: LanceResult, say: Wording) -> str:
    facts = []
    if lance.outline_cm:
        left, bottom, right, top = bounds(lance.outline_cm)
        b, h = say.number(right - left), say.number(top - bottom)
        facts.append(f"D={b}" if lance.shape == "circle" else f"{b}×{h}")
    if lance.fck_MPa is not None:
        facts.append(f"fck {say.number(lance.fck_MPa)} MPa")
    if lance.cover_cm is not None:
        facts.append(say("cover ", "cobrimento ") + say.cm(lance.cover_cm))
    return "; ".join(facts)


def _warning(lance: LanceResult, width: float, say: Wording) -> Figure:
    words = Figure()
    if lance.status == "ok":
        words.write(say("NOT DETAILED", "SEM DETALHAMENTO"), width - 4, HEADING)
        text = say(
            "The section passes. It has no cut lengths or laps: do not cut bars from this drawing.",
            "A seção atende. Não há comprimentos de corte nem emendas: não cortar barras por este desenho.",
        )
        words.write(text, width - 4)
    else:
        words.write(say("DO NOT BUILD", "NÃO EXECUTAR"), width - 4, TITLE, Layer.REJECTED)
        words.write(say.verdict(lance.status, lance.reason), width - 4)
    figure = Figure()
    figure.put(words, 2, -1)
    figure.frame(Layer.DETAILS if lance.status == "ok" else Layer.REJECTED, (0, figure.bottom - 2, width, 0))
    return figure


def _given(lance: LanceResult, say: Wording) -> list[str]:
    """The steel of a lance that has no bar labels."""
    sizes = sorted(Counter(bar.diameter_mm for bar in lance.bars).items(), reverse=True)
    if not sizes:
        return []
    steel = " + ".join(f"{count} {diameter(size)}" for size, count in sizes)
    if lance.ties:
        steel += say("; ties ", "; estribos ") + diameter(lance.ties.diameter_mm)
        steel += f" c/{say.number(lance.ties.spacing_cm)}"
    if lance.status == "ok":
        return [say("Bars checked: ", "Barras verificadas: ") + steel]
    return [say("Bars NOT approved: ", "Barras NÃO aprovadas: ") + steel]


def _joints(stacked: Stacked, say: Wording) -> list[str]:
    """What the fixer must know of the lances below and above before this one is cast."""
    said, lap = [], stacked.lance.lap
    if lap and lap.kind == "lapped":
        said.append(say("Lap at the base: ", "Traspasse na base: ") + say.cm(lap.length_cm))
    elif lap:
        said.append(
            say(
                "NO LAP at the base: place these bars before casting what they stand in",
                "SEM EMENDA na base: posicionar estas barras antes de concretar o apoio",
            )
        )
    for low, high in inner_laps(stacked.lance):
        length, start = say.cm(high - low), say.cm(low)
        said.append(
            say(f"Lap of {length}, from {start} above the base", f"Traspasse de {length}, a {start} da base")
        )
    ties = [piece.paths_cm[0][0][2] for piece in stacked.lance.pieces if piece.hook_cm and piece.paths_cm]
    if ties:
        lowest = say.cm(min(ties))
        said.append(say(f"First tie at {lowest} from the base", f"Primeiro estribo a {lowest} da base"))
    if stacked.embedded:
        bars = ", ".join(f"{count} N{mark}" for count, mark, _ in stacked.embedded)
        depth = say.cm(max(depth for _, _, depth in stacked.embedded))
        said.append(
            say(
                f"BEFORE CASTING, set {bars} of the lance above, {depth} deep",
                f"ANTES DE CONCRETAR, colocar {bars} do lance superior, embutindo {depth}",
            )
        )
    for other, en, pt in ((stacked.below, "below", "inferior"), (stacked.above, "above", "superior")):
        if other and other.status != "ok":
            said.append(
                say(
                    f"CAUTION: the lance {en} is not approved; settle the joint before casting",
                    f"ATENÇÃO: o lance {pt} não está aprovado; definir a emenda antes de concretar",
                )
            )
    return said
