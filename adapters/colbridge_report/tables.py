"""A lance's facts and tables, in words and figures ready to show."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from colbridge import LanceResult
from colbridge.plugin import Lamina
from colbridge_report.language import MISSING, Language, Pair
from colbridge_report.words import MARKS, METHODS, QUANTITIES, SECTIONS, SHAPES

_UNITS = {"cm2": "cm²", "cm2/m": "cm²/m"}


class Table(NamedTuple):
    """`alignment` has `l` or `r` for each column, and `flagged` lists the rows that break a rule."""

    title: str
    head: list[str]
    rows: list[list[str]]
    alignment: str
    flagged: list[int]


def facts_of(lance: LanceResult, language: Language) -> list[tuple[str, str]]:
    number, measure, pick = language.number, language.measure, language.pick
    size = (
        f"Ø {number(lance.b_cm)}"
        if lance.shape == "circle"
        else f"{number(lance.b_cm)} × {number(lance.h_cm)}"
    )
    shape = pick(SHAPES[lance.shape]) if lance.shape in SHAPES else lance.shape
    bars = " + ".join(f"{n}φ{number(d)}" for d, n in Counter(bar.diameter_mm for bar in lance.bars).items())
    ties, method = lance.ties, lance.calculation and METHODS.get(lance.calculation.method)
    facts: list[tuple[Pair, str | None]] = [
        (("Section", "Seção"), shape and f"{shape} {size} cm"),
        (("Height", "Altura"), measure(lance.height_m, "m")),
        (("Concrete", "Concreto"), measure(lance.fck_MPa, "MPa")),
        (("Cover", "Cobrimento"), measure(lance.cover_cm, "cm")),
        (("Exposure class", "Agressividade"), lance.exposure),
        (("Bars", "Barras"), f"{bars} {lance.steel}" if bars else None),
        (("Steel area", "Área de aço"), measure(lance.steel_cm2, "cm²")),
        (
            ("Ties", "Estribos"),
            f"φ{number(ties.diameter_mm)} c/{number(ties.spacing_cm)} {ties.steel}" if ties else None,
        ),
        (
            ("Steel mass", "Massa de aço"),
            f"{language.fixed(lance.steel_kg, 1)} kg" if lance.steel_kg else None,
        ),
        (("Combinations", "Combinações"), str(lance.combinations)),
        (("Second order", "2ª ordem"), pick(method) if method else None),
        (("Wall method", "Pilar-parede"), pick(METHODS[lance.wall.method]) if lance.wall else None),
        (("Least MRd/MSd", "Menor MRd/MSd"), number(lance.capacity_ratio)),
    ]
    return [(pick(label), value) for label, value in facts if value and value != MISSING]


def tables_of(lance: LanceResult, language: Language) -> Iterator[Table]:
    if lance.cross_check:
        yield _cross_check(lance, language)
    if lance.checks:
        yield _checks(lance, language)
    if lance.wall and lance.wall.laminae:
        yield _laminae(lance.wall.laminae, language)
        if any(lamina.strips for lamina in lance.wall.laminae):
            yield _strips(lance.wall.laminae, language)
    if lance.bar_buckling:
        yield _bar_buckling(lance, language)


def _head(language: Language, english: str, portuguese: str) -> list[str]:
    return language.pick((english, portuguese)).split("|")


def _checks(lance: LanceResult, language: Language) -> Table:
    rows = []
    for check in lance.checks:
        unit = _UNITS.get(check.unit, check.unit)
        verdict = MARKS["ok"] if check.passes else f"{MARKS['fails']} {language.text(check.remedy)}"
        figures = [language.measure(figure, unit) for figure in (check.demand, check.limit)]
        rows.append([check.clause, language.text(check.name), *figures, verdict])
    title: Pair = ("Checks", "Verificações")
    if lance.steel_cm2 is None and lance.calculation:
        title = ("Checks of the strongest layout tried", "Verificações do arranjo mais forte testado")
    head = _head(language, "Clause|Rule|Value|Limit|Verdict", "Item|Regra|Valor|Limite|Resultado")
    broken = [index for index, check in enumerate(lance.checks) if not check.passes]
    return Table(language.pick(title), head, rows, "llrrl", broken)


def _cross_check(lance: LanceResult, language: Language) -> Table:
    cross, number = lance.cross_check, language.number
    assert cross
    gap = 100 * (cross.needed_cm2 / cross.given_cm2 - 1) if cross.needed_cm2 and cross.given_cm2 else None
    rows = [["As (cm²)", number(cross.given_cm2), number(cross.needed_cm2), language.fixed(gap, 1)]]
    for figure in cross.comparisons:
        name = language.pick(QUANTITIES.get(figure.quantity, (figure.quantity, figure.quantity)))
        name += f", {figure.program}" if figure.program else ""
        rows.append(
            [name, number(figure.theirs), number(figure.ours), language.fixed(figure.difference_percent, 1)]
        )
    head = _head(language, "Quantity|Given|colbridge|Difference (%)", "Grandeza|Dado|colbridge|Diferença (%)")
    return Table(
        language.pick(("Beside the given design", "Comparação com o projeto dado")), head, rows, "lrrr", []
    )


def _laminae(laminae: tuple[Lamina, ...], language: Language) -> Table:
    number = language.number
    rows = [
        [
            lamina.name,
            f"{number(lamina.length_cm)} × {number(lamina.thickness_cm)}",
            str(lamina.held_edges),
            number(lamina.slenderness),
            number(lamina.transverse_moment_kNm_per_m),
            number(lamina.horizontal_cm2_per_m),
            number(lamina.N_kN),
            number(lamina.buckling_load_kN),
            _failure(lamina, language),
        ]
        for lamina in laminae
    ]
    head = _head(
        language,
        "Lamina|Size (cm)|Edges held|λi|Transverse M (kN·m/m)|Horizontal steel needed (cm²/m)|Largest N (kN)|"
        "Plate's limit (kN)|Plate, by Araújo (outside the standard)",
        "Lâmina|Dimensões (cm)|Bordas vinculadas|λi|M transversal (kN·m/m)|Aço horizontal necessário (cm²/m)|"
        "Maior N (kN)|Limite da placa (kN)|Placa, por Araújo (fora da norma)",
    )
    buckled = [index for index, lamina in enumerate(laminae) if lamina.buckles]
    return Table(language.pick(("Laminae", "Lâminas")), head, rows, "lrrrrrrrl", buckled)


def _failure(lamina: Lamina, language: Language) -> str:
    if lamina.buckling_load_kN is None:
        return MISSING
    if lamina.buckling_strain_permil is None:
        return language.pick(("crushes before it buckles", "esmaga antes de flambar"))
    strain = language.measure(lamina.buckling_strain_permil, "‰")
    if lamina.buckles:
        return language.pick((f"buckles, at {strain}", f"flamba, a {strain}"))
    return language.pick((f"would buckle at {strain}", f"flambaria a {strain}"))


def _strips(laminae: tuple[Lamina, ...], language: Language) -> Table:
    number, rows, broken = language.number, [], []
    for index, strip in enumerate(strip for lamina in laminae for strip in lamina.strips):
        used, case = language.utilisation(strip.utilisation), strip.combination or MISSING
        if strip.section in SECTIONS:
            case += f", {language.pick(SECTIONS[strip.section])}"
        if strip.origin == "minimum":
            case += ", M1d,min"
        if strip.N_kN is None:
            case = language.pick(("never compressed", "nunca comprimida"))
        elif strip.utilisation is None or strip.utilisation > 1:
            broken.append(index)
            used = f"{MARKS['fails']} {used}"
        figures = [number(each) for each in (strip.steel_cm2, strip.N_kN, strip.M1_kNm, strip.M_total_kNm)]
        rows.append([strip.name, f"{number(strip.start_cm)} – {number(strip.end_cm)}", case, *figures, used])
    units = "As (cm²)|N (kN)|M1 (kN·m)|Mtot (kN·m)|Sd/Rd"
    head = _head(language, f"Strip|Place (cm)|Combination|{units}", f"Faixa|Posição (cm)|Combinação|{units}")
    return Table(language.pick(("Strips", "Faixas")), head, rows, "lrlrrrrr", broken)


def _bar_buckling(lance: LanceResult, language: Language) -> Table:
    found = lance.bar_buckling
    assert found
    none = language.pick(("no tie is enough", "nenhum estribo basta"))
    ties = [
        language.measure(size, "mm") if size is not None else none
        for size in (found.continuous_tie_mm, found.spliced_tie_mm)
    ]
    row = [
        language.measure(found.working_stress_MPa, "MPa"),
        language.measure(found.morsch_spacing_cm, "cm"),
        *ties,
    ]
    head = _head(
        language,
        "Working stress|Mörsch's spacing|Buffoni and Silva's tie, continuous bar|The same, spliced bar",
        "Tensão de serviço|Espaçamento de Mörsch|Estribo de Buffoni e Silva, barra contínua|Idem, emendada",
    )
    title = ("Buckling of the bars (outside the standard)", "Flambagem das barras (fora da norma)")
    return Table(language.pick(title), head, [row], "rrrr", [])
