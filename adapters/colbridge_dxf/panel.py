"""The notes and the title block, which stand at the bottom right of every sheet."""

from collections.abc import Iterable, Sequence

from colbridge import Settings
from colbridge_dxf.figure import Figure, Layer
from colbridge_dxf.grouping import Detail
from colbridge_dxf.lettering import HEADING, TEXT, TITLE
from colbridge_dxf.tables import PANEL
from colbridge_dxf.wording import Wording

_PADDING = 2.0
_SIGNATURE = 8.0


def notes(details: Sequence[Detail], settings: Settings) -> Figure:
    say = Wording(settings.lang)
    lances = [detail.lance for detail in details]

    def listed(en: str, pt: str, values: Iterable[float | str | None], unit: str = "") -> str:
        found = sorted({value for value in values if value is not None})
        said = [value if isinstance(value, str) else say.number(value) for value in found]
        return f" {say(en, pt)} {' / '.join(said)}{unit}." if said else ""

    steels = [piece.steel for lance in lances for piece in lance.pieces] + [lance.steel for lance in lances]
    sentences = [
        f"ABNT NBR 6118:{settings.edition}."
        + listed("fck", "fck", (lance.fck_MPa for lance in lances), " MPa")
        + listed("Exposure class", "Classe de agressividade", (lance.exposure for lance in lances))
        + listed("Cover to the tie", "Cobrimento do estribo", (lance.cover_cm for lance in lances), " cm")
        + listed("Steel", "Aço", steels),
        say(
            "Sizes in cm, bar diameters (ø) in mm, levels in m; c/ is spacing. Sections seen from above.",
            "Medidas em cm, bitolas (ø) em mm, níveis em m. Seções vistas de cima.",
        ),
        say(
            "C is the cut length along the bar's axis, with bends and hooks. A tie's sides are outer sizes; "
            "a hook's size is its straight tail, after a 135° bend.",
            "C é o comprimento de corte pelo eixo da barra, com dobras e ganchos. Lados de estribos são "
            "medidas externas; a medida do gancho é a ponta reta, após dobra de 135°.",
        ),
        say(
            "Marks (N) belong to one column. Labels count one lance; tables count all repeats on the sheet.",
            "As posições (N) valem só no próprio pilar. As chamadas contam um lance; as tabelas, todas as "
            "repetições da folha.",
        ),
    ]
    if not all(detail.buildable for detail in details):
        sentences.append(
            say(
                "Lances that are not approved or not detailed are in no quantity.",
                "Lances não aprovados ou sem detalhamento não entram nas quantidades.",
            )
        )
    figure = Figure()
    figure.write(say("Notes", "Notas"), PANEL, HEADING)
    for number, sentence in enumerate(sentences, 1):
        figure.write(f"{number}. {sentence}", PANEL - _PADDING)
    return figure


def title_block(settings: Settings, number: int, count: int) -> Figure:
    say = Wording(settings.lang)
    scales = f"1:{settings.section_scale}, 1:{settings.elevation_scale}" + say(
        " or as shown", " ou indicadas"
    )
    rows = (
        (
            (say("Project", "Obra"), settings.project, 110, HEADING),
            (say("Client", "Cliente"), settings.client, 70, HEADING),
        ),
        (
            (
                say("Title", "Título"),
                settings.title or say("Column reinforcement", "Armação de pilares"),
                180,
                TITLE,
            ),
        ),
        (
            (say("Responsible engineer", "Responsável técnico"), "", 75, _SIGNATURE),
            (say("Scales", "Escalas"), scales, 35, TEXT),
            (say("Date", "Data"), settings.date, 30, TEXT),
            (say("Sheet", "Folha"), f"{number} {say('of', 'de')} {count}", 40, HEADING),
        ),
    )
    figure = Figure()
    for row in rows:
        top, left, fields = figure.bottom, 0.0, []
        for name, value, width, height in row:
            field = Figure()
            field.write(name, width - 2 * _PADDING)
            field.write(value, width - 2 * _PADDING, height)
            field.cover((0, -1.6 * (TEXT + height), 0, 0))
            figure.put(field, left + _PADDING, top)
            fields.append((left, left + width))
            left += width
        bottom = figure.bottom - 1
        for start, end in fields:
            figure.frame(Layer.TABLES, (start, bottom, end, top))
    return figure
