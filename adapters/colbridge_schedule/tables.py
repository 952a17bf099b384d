"""The schedule's three tables. Only lances that are `ok` have bars to order."""

from collections import Counter
from collections.abc import Iterator

from colbridge.plugin import LanceResult, Piece, Results, Text
from colbridge_schedule.workbook import Heading, Row, Table

_ROLES = {
    "main": Text("main bar", "longitudinal"),
    "starter": Text("starter", "espera"),
    "tie": Text("tie", "estribo"),
    "cross-tie": Text("cross-tie", "grampo"),
}
_STATUSES = {
    "ok": Text("ok"),
    "fails": Text("fails", "não atende"),
    "no_solution": Text("no solution", "sem solução"),
    "undetermined": Text("undetermined", "indeterminado"),
    "not_designed": Text("not designed", "não dimensionado"),
}
_COLUMN = Heading(Text("Column", "Pilar"))
_STOREY = Heading(Text("Storey", "Pavimento"), 18)
_STEEL = Heading(Text("Steel", "Aço"))
_DIAMETER = Heading(Text("Diameter (mm)", "Bitola (mm)"), 12, "0.0")
_MASS = Heading(Text("Mass (kg)", "Massa (kg)"), 12, "0.00")


def bar_list(results: Results) -> Table:
    headings = (
        _COLUMN,
        _STOREY,
        Heading(Text("N"), 6),
        Heading(Text("Kind", "Tipo")),
        _STEEL,
        _DIAMETER,
        Heading(Text("Quantity", "Quantidade"), 13),
        Heading(Text("Unit length (cm)", "C. unitário (cm)"), 13),
        Heading(Text("Total length (cm)", "C. total (cm)"), 13),
        _MASS,
        Heading(Text("Spacing (cm)", "Espaçamento (cm)"), 15),
        Heading(Text("Legs (cm)", "Trechos (cm)"), 26),
        Heading(Text("Hooks (cm)", "Ganchos (cm)")),
    )
    rows = [
        (
            lance.column,
            lance.storey,
            piece.mark,
            _ROLES[piece.role],
            piece.steel,
            piece.diameter_mm,
            piece.quantity,
            piece.length_cm,
            piece.quantity * piece.length_cm,
            piece.mass_kg,
            piece.pitch_cm or None,
            _legs(piece),
            piece.hook_cm or None,
        )
        for lance, piece in _to_order(results)
    ]
    return Table(Text("Bars", "Barras"), headings, rows, _left_out(results))


def summary(results: Results) -> Table:
    sums: dict[tuple[str, float], tuple[int, float]] = {}
    for _, piece in _to_order(results):
        length, mass = sums.get((piece.steel, piece.diameter_mm), (0, 0.0))
        sums[piece.steel, piece.diameter_mm] = (
            length + piece.quantity * piece.length_cm,
            mass + piece.mass_kg,
        )
    waste = results.settings.waste
    headings = (
        _STEEL,
        _DIAMETER,
        Heading(Text("Length (m)", "Comprimento (m)"), 16, "0.00"),
        _MASS,
        Heading(Text("Waste (%)", "Perdas (%)")),
        Heading(Text("Mass with waste (kg)", "Massa com perdas (kg)"), 16, "0.00"),
    )
    rows = [
        (steel, diameter, length / 100, mass, waste, mass * (1 + waste / 100))
        for (steel, diameter), (length, mass) in sorted(sums.items())
    ]
    total = sum(mass for _, mass in sums.values())
    footer = [(Text("Total"), None, None, total, waste, total * (1 + waste / 100)), *_left_out(results)]
    return Table(Text("Summary", "Resumo"), headings, rows, footer)


def lance_list(results: Results) -> Table:
    headings = (
        _COLUMN,
        _STOREY,
        Heading(Text("Status", "Situação"), 18),
        Heading(Text("Utilisation", "Utilização"), 12, "0.000"),
        Heading(Text("b (cm)"), 8),
        Heading(Text("h (cm)"), 8),
        Heading(Text("Height (m)", "Altura (m)"), 10, "0.00"),
        Heading(Text("fck (MPa)"), 8),
        Heading(Text("Cover (cm)", "Cobrimento (cm)"), 13),
        Heading(Text("Bars", "Barras"), 18),
        Heading(Text("Steel area (cm²)", "Área de aço (cm²)"), 12, "0.00"),
        Heading(Text("Tie (mm)", "Estribo (mm)"), 10, "0.0"),
        Heading(Text("Spacing (cm)", "Espaçamento (cm)"), 15),
        Heading(Text("Cross-ties a set", "Grampos por nível")),
        Heading(Text("Lap (cm)", "Traspasse (cm)")),
        _MASS,
        Heading(Text("Reason", "Motivo"), 70),
    )
    flagged = {index for index, lance in enumerate(results.lances) if lance.status != "ok"}
    return Table(Text("Lances"), headings, [_lance_row(lance) for lance in results.lances], flagged=flagged)


def _lance_row(lance: LanceResult) -> Row:
    sizes = sorted(Counter(bar.diameter_mm for bar in lance.bars).items(), reverse=True)
    ties, lap = lance.ties, lance.lap
    return (
        lance.column,
        lance.storey,
        _STATUSES[lance.status],
        lance.utilisation,
        lance.b_cm,
        lance.h_cm,
        lance.height_m,
        lance.fck_MPa,
        lance.cover_cm,
        " + ".join(f"{count} ø{size:.1f}" for size, count in sizes) or None,
        lance.steel_cm2,
        *((ties.diameter_mm, ties.spacing_cm, len(ties.cross)) if ties else (None, None, None)),
        lap.length_cm if lap and lap.kind == "lapped" else None,
        lance.steel_kg if lance.status == "ok" and lance.pieces else None,
        lance.reason,
    )


def _to_order(results: Results) -> Iterator[tuple[LanceResult, Piece]]:
    return ((lance, piece) for lance in results.lances if lance.status == "ok" for piece in lance.pieces)


def _legs(piece: Piece) -> Text | None:
    if piece.role != "tie" and len(piece.legs_cm) < 2 and not piece.hook_cm:
        return None
    legs = " + ".join(f"{round(leg, 1):g}" for leg in piece.legs_cm)
    if piece.role == "tie" and len(piece.legs_cm) < 3:
        legs = "D=" + legs
    return Text(legs, legs.replace(".", ","))


def _left_out(results: Results) -> list[Row]:
    count = sum(lance.status != "ok" or not lance.pieces for lance in results.lances)
    text = Text(
        f"Lances left out because they are not approved or not detailed: {count}. See the sheet Lances.",
        f"Lances excluídos por não estarem aprovados ou detalhados: {count}. Ver a aba Lances.",
    )
    return [(text,)] if count else []
