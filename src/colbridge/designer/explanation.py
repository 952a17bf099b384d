"""Why a lance has its bars, in plain sentences made from its stored result alone."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from colbridge.model.calculation import Calculation, Direction
from colbridge.model.records import Governing
from colbridge.model.results import LanceResult
from colbridge.model.text import Text, joined, localised

_BALANCED = 0.4  # the ν up to which compression adds to a section's resisting moment
_SECTIONS = {
    "base": Text("at the base", "na base"),
    "middle": Text("at mid-height", "à meia altura"),
    "top": Text("at the top", "no topo"),
}
_METHODS = {
    "curvature": Text("approximate curvature", "curvatura aproximada"),
    "stiffness": Text("approximate stiffness", "rigidez aproximada"),
    "worst": Text("the worse of curvature and stiffness", "a pior entre curvatura e rigidez aproximadas"),
    "coupled": Text("the coupled standard column", "pilar-padrão acoplado"),
    "general": Text("the general method", "método geral"),
}
_DECIDED = {
    "resistance": Text("Resistance decided the bars.", "A resistência decidiu a armadura."),
    "minimum steel": Text("Minimum steel decided the bars.", "A armadura mínima decidiu."),
    "spacing": Text(
        "The spacing and size rules decided the bars: none lighter obeys them.",
        "As regras de espaçamento e bitola decidiram: nenhum arranjo mais leve as atende.",
    ),
}


def explain(lance: LanceResult, others: Sequence[LanceResult] = ()) -> list[str]:
    """Sentences in English; `colbridge.plugin.localised` gives each in Portuguese.

    With `others`, the lances of its run or of its column, it also says why it has more steel than one below.
    """
    sentences = list(_outcome(lance))
    if lance.governing and lance.calculation:
        sentences += _governing(lance, lance.governing, lance.calculation)
    sentences += _decision(lance)
    sentences += _against_lower(lance, others)
    sentences += _cross_check(lance)
    return list(sentences)


def _text(en: str, pt: str, **values: object) -> Text:
    """Fill both templates; numbers take a decimal comma in Portuguese, and names stay as they are."""

    def fill(template: str, lang: str) -> str:
        def field(match: re.Match[str]) -> str:
            value = values[match[1]]
            if isinstance(value, str):
                return localised(value, lang)
            figure = format(value, match[2] or "g")
            return figure.replace(".", ",") if lang == "pt" else figure

        return re.sub(r"\{(\w+):?([^}]*)\}", field, template)

    return Text(fill(en, "en"), fill(pt, "pt"))


def _outcome(lance: LanceResult) -> Iterator[Text]:
    if lance.steel_cm2 is not None:
        counts = Counter(bar.diameter_mm for bar in lance.bars)
        bars = joined((_text("{n}φ{d}", "{n}φ{d}", n=n, d=d) for d, n in counts.items()), " + ")
        area = _text("{a:.2f} cm²", "{a:.2f} cm²", a=lance.steel_cm2)
        steel = _text("{bars} ({area})", "{bars} ({area})", bars=bars, area=area) if counts else area
        yield _text("It has {steel} of steel.", "A armadura é de {steel}.", steel=steel)
    if lance.utilisation is not None:
        yield _text("The utilisation Sd/Rd is {u:.3f}.", "A utilização Sd/Rd é {u:.3f}.", u=lance.utilisation)
    if lance.reason:
        yield _text("It is not ok: {why}.", "Não está aprovado: {why}.", why=lance.reason)
    for check in lance.checks:
        if not check.passes and check.remedy and lance.status != "no_solution":
            template = "{clause}, {name}: {remedy}"
            yield _text(template, template, clause=check.clause, name=check.name, remedy=check.remedy)
    if lance.fixes:
        yield _text(
            "The smallest changes that give a solution, each on its own and under the same forces: {fixes}.",
            "Menores alterações que dão solução, cada uma por si e com os mesmos esforços: {fixes}.",
            fixes=joined(lance.fixes),
        )
    elif lance.status == "no_solution":
        yield Text(
            "No change of one side or of the concrete class alone was found to work.",
            "Nenhuma alteração isolada de um lado ou da classe do concreto resolveu.",
        )


def _governing(lance: LanceResult, at: Governing, calculation: Calculation) -> Iterator[Text]:
    real = Text("its real moments", "seus momentos reais")
    origin = real if at.origin == "real" else Text("the minimum moment", "o momento mínimo")
    if not at.strip and calculation.b.M_total_kNm is None:
        yield _instability(at, origin, calculation)
    else:
        yield from _forces(lance, at, origin, calculation)
    yield from _factors(calculation)


def _instability(at: Governing, origin: Text, calculation: Calculation) -> Text:
    """There are then no total moments, and the member fails as a whole, not in one direction."""
    b, h = calculation.b, calculation.h
    return _text(
        "Under combination {name}, with {origin} and N = {n:.1f} kN (ν = {nu:.3f}), there is no equilibrium "
        "by {method}. Across b, λ = {b:.1f} and creep adds {eb:.1f} cm of eccentricity; across h, "
        "λ = {h:.1f} and it adds {eh:.1f} cm.",
        "Na combinação {name}, com {origin} e N = {n:.1f} kN (ν = {nu:.3f}), não há equilíbrio por {method}. "
        "Na direção de b, λ = {b:.1f} e a fluência soma {eb:.1f} cm de excentricidade; na de h, "
        "λ = {h:.1f} e ela soma {eh:.1f} cm.",
        name=at.combination,
        origin=origin,
        n=at.N_kN,
        nu=calculation.nu,
        method=_METHODS.get(calculation.method, calculation.method),
        b=b.slenderness,
        eb=b.creep_eccentricity_cm,
        h=h.slenderness,
        eh=h.creep_eccentricity_cm,
    )


def _forces(lance: LanceResult, at: Governing, origin: Text, calculation: Calculation) -> Iterator[Text]:
    yield _text(
        "Combination {name} governs {place}{strip}, with {origin}: N = {n:.1f} kN, Mb = {mb:.2f} and "
        "Mh = {mh:.2f} kN·m.",
        "A combinação {name} governa {place}{strip}, com {origin}: N = {n:.1f} kN, Mb = {mb:.2f} e "
        "Mh = {mh:.2f} kN·m.",
        name=at.combination,
        place=_SECTIONS.get(at.section, at.section),
        strip=Text(f" in strip {at.strip}", f" na faixa {at.strip}") if at.strip else "",
        origin=origin,
        n=at.N_kN,
        mb=at.Mb_kNm,
        mh=at.Mh_kNm,
    )
    if at.strip:
        yield Text(
            "The figures below are for the whole section.", "Os valores a seguir são da seção inteira."
        )
    yield from _chart_figures(lance, calculation)
    for side, direction in (("b", calculation.b), ("h", calculation.h)):
        yield _shares(side, direction, calculation)


def _factors(calculation: Calculation) -> Iterator[Text]:
    if calculation.gamma_n > 1:
        yield _text(
            "A side under 19 cm multiplies every force by γn = {g:.2f}, which is {share:.0f} % of them.",
            "Um lado menor que 19 cm multiplica os esforços por γn = {g:.2f}, ou {share:.0f} % deles.",
            g=calculation.gamma_n,
            share=100 * (1 - 1 / calculation.gamma_n),
        )
    if calculation.gamma_n1 > 1:
        yield _text(
            "λ above 140 adds γn1 = {g:.3f}.", "λ acima de 140 impõe γn1 = {g:.3f}.", g=calculation.gamma_n1
        )


def _relative_moments(lance: LanceResult, calculation: Calculation) -> tuple[float, float]:
    """μ in each direction, from the governing forces, or else from each direction's total."""
    at, squash = lance.governing, calculation.area_cm2 * calculation.fcd_MPa / 10
    mb, mh = (abs(side.M_total_kNm or 0.0) for side in (calculation.b, calculation.h))
    if at and not at.strip and not calculation.principal_angle_deg:
        mb, mh = abs(at.Mb_kNm), abs(at.Mh_kNm)
    return 100 * mb / (squash * calculation.b.depth_cm), 100 * mh / (squash * calculation.h.depth_cm)


def _chart_figures(lance: LanceResult, calculation: Calculation) -> Iterator[Text]:
    (mu_b, mu_h), nu = _relative_moments(lance, calculation), calculation.nu
    yield _text(
        "For design charts: ν = {nu:.3f}, μb = {b:.3f}, μh = {h:.3f} and ω = {omega:.3f}.",
        "Para os ábacos: ν = {nu:.3f}, μb = {b:.3f}, μh = {h:.3f} e ω = {omega:.3f}.",
        nu=nu,
        b=mu_b,
        h=mu_h,
        omega=calculation.omega,
    )
    if nu and (mu_b or mu_h):
        yield _text(
            "e/b = {b:.3f} and e/h = {h:.3f}, so bending across {side} weighs more.",
            "e/b = {b:.3f} e e/h = {h:.3f}; pesa mais a flexão na direção de {side}.",
            b=mu_b / abs(nu),
            h=mu_h / abs(nu),
            side="b" if mu_b >= mu_h else "h",
        )


def _shares(side: str, direction: Direction, calculation: Calculation) -> Text:
    start = _text(
        "Across {side}, λ = {s:.1f} against λ1 = {limit:.1f}",
        "Na direção de {side}, λ = {s:.1f} contra λ1 = {limit:.1f}",
        side=side,
        s=direction.slenderness,
        limit=direction.slenderness_limit,
    )
    total, method = direction.M_total_kNm, _METHODS.get(calculation.method, calculation.method)
    if total is None:
        return _text("{a}: no equilibrium by {m}.", "{a}: sem equilíbrio por {m}.", a=start, m=method)
    if not total:
        return _text("{a}: no moment at this section.", "{a}: sem momento nesta seção.", a=start)
    first = min(direction.M1_kNm, total)
    real = min(first, max(abs(direction.M_base_kNm), abs(direction.M_top_kNm)))
    if first > direction.M_min_kNm + 1e-3:
        real = first
    creep = calculation.N_kN * direction.creep_eccentricity_cm / 100 if direction.second_order else 0.0
    creep = min(creep, total - first)
    parts = (
        (real, Text("the first-order moment", "o momento de 1ª ordem")),
        (first - real, Text("the rise to the minimum moment", "o acréscimo até o momento mínimo")),
        (creep, Text("creep", "a fluência")),
        (total - first - creep, _text("second order, by {m}", "a 2ª ordem, por {m}", m=method)),
    )
    shares = [
        _text("{p:.0f} % is {what}", "{p:.0f} % é {what}", p=100 * part / total, what=what)
        for part, what in parts
        if part >= 0.005 * total
    ]
    return _text(
        "{a}. Of a total of {total:.2f} kN·m, {shares}.",
        "{a}. Do total de {total:.2f} kN·m, {shares}.",
        a=start,
        total=total,
        shares=joined(shares),
    )


def _decision(lance: LanceResult) -> Iterator[Text]:
    if choice := lance.choice:
        yield _DECIDED[choice.decided_by]
        if choice.passed_over and choice.passed_over_because:
            yield _text(
                "{name} has less area, but was passed over: {why}.",
                "{name} tem menos área, mas foi preterido: {why}.",
                name=choice.passed_over,
                why=choice.passed_over_because,
            )
        if choice.lighter and choice.lighter_fails:
            yield _text(
                "The next lighter layout, {name}, fails: {why}.",
                "O arranjo imediatamente mais leve, {name}, não atende: {why}.",
                name=choice.lighter,
                why=choice.lighter_fails,
            )


def _needed(lance: LanceResult) -> float:
    """Given steel says nothing of what a lance needs."""
    return (lance.cross_check.needed_cm2 if lance.cross_check else lance.steel_cm2) or 0.0


def _against_lower(lance: LanceResult, others: Sequence[LanceResult]) -> Iterator[Text]:
    """The puzzle of a lightly loaded lance with more steel than a more loaded one of its column."""
    own = lance.calculation
    if not own or own.nu > _BALANCED or not (needed := _needed(lance)):
        return
    if lance.choice and lance.choice.decided_by != "resistance":
        return
    lighter = [
        (area, other.storey, other, other.calculation)
        for other in others
        if other.column == lance.column and other.calculation and 0 < (area := _needed(other)) < needed
        if other.calculation.nu > max(own.nu, 0.0) and other.calculation.N_kN > own.N_kN
    ]
    if not lighter or not own.nu:
        return
    area, storey, other, theirs = min(lighter, key=lambda entry: entry[0])
    here, there = (
        max(_relative_moments(lance, own)) / abs(own.nu),
        max(_relative_moments(other, theirs)) / theirs.nu,
    )
    if here > there:
        yield _text(
            "It needs more steel than {storey} ({area:.2f} cm²) although it carries less: ν = {nu:.3f} "
            "against {nu2:.3f}, with a relative eccentricity of {e:.3f} against {e2:.3f}. With little "
            "compression to offset it, the moment cracks the section and the bars take the tension.",
            "Precisa de mais aço que {storey} ({area:.2f} cm²) embora carregue menos: ν = {nu:.3f} contra "
            "{nu2:.3f}, com excentricidade relativa de {e:.3f} contra {e2:.3f}. Com pouca compressão para "
            "compensá-lo, o momento fissura a seção e as barras recebem a tração.",
            storey=storey,
            area=area,
            nu=own.nu,
            nu2=theirs.nu,
            e=here,
            e2=there,
        )


def _cross_check(lance: LanceResult) -> Iterator[Text]:
    if not (cross := lance.cross_check):
        return
    if lance.capacity_ratio is not None:
        yield _text(
            "At constant N, MRd/MSd is {r:.2f}{of}.",
            "Com N constante, MRd/MSd é {r:.2f}{of}.",
            of=Text(" for the whole section, strips aside", " na seção inteira, sem as faixas")
            if lance.wall
            else "",
            r=lance.capacity_ratio,
        )
    if cross.needed_cm2:
        yield _text(
            "colbridge would use {need:.2f} cm²; the given steel is {share:.0f} % of that.",
            "O colbridge usaria {need:.2f} cm²; a armadura dada é {share:.0f} % disso.",
            need=cross.needed_cm2,
            share=100 * cross.given_cm2 / cross.needed_cm2,
        )
    if cross.best_utilisation is not None:
        yield _text(
            "The kindest reading of the input has a utilisation of at least {u:.3f}.",
            "A leitura mais favorável dos dados tem utilização de pelo menos {u:.3f}.",
            u=cross.best_utilisation,
        )
    if cross.passes_with:
        yield _text(
            "Another permitted reading of the standard passes it: {flags}.",
            "Outra leitura permitida da norma o aprova: {flags}.",
            flags=joined(cross.passes_with),
        )
    elif lance.status == "fails" and lance.calculation:
        yield Text(
            "No single change of method, stress law, minimum-moment treatment or edition passes it.",
            "Nenhuma troca isolada de método, diagrama, tratamento do momento mínimo ou edição o aprova.",
        )
    for figure in cross.comparisons:
        if figure.ours is not None:
            yield _text(
                "{quantity}: {program} has {theirs:.3f}, and colbridge {ours:.3f}.",
                "{quantity}: {program} tem {theirs:.3f}, e o colbridge {ours:.3f}.",
                quantity=figure.quantity,
                program=figure.program or Text("the input", "o arquivo"),
                theirs=figure.theirs,
                ours=figure.ours,
            )
