"""Each lamina of a wall-column, and its most used strip (15.9, 18.5)."""

import math

from colbridge.plugin import Lamina
from colbridge_report.steps.bending import MINIMUM
from colbridge_report.steps.standard_column import CLOSED_FORM, TOTAL, total_moment
from colbridge_report.steps.worksheet import Worksheet
from colbridge_report.subject import Combination, Subject
from colbridge_report.words import SECTIONS

_FORCE = ("force on the strip", "força na faixa")
_WAIVED = ("λi < 35: localised second order is ignored.", "λi < 35: dispensa-se a 2ª ordem localizada.")
_FIRST = ("largest first-order moment", "maior momento de 1ª ordem")


def laminae(sheet: Worksheet, subject: Subject) -> None:
    for lamina in subject.result.wall.laminae if subject.result.wall else ():
        sheet.heading(("Lamina", "Lâmina"), lamina.name)
        sheet.step("", ("length", "comprimento"), "[b_i]", lamina.length_cm, "cm")
        sheet.step("", ("thickness", "espessura"), "[t]", lamina.thickness_cm, "cm")
        _equivalent_length(sheet, subject, lamina)
        label = ("slenderness of the lamina", "esbeltez da lâmina")
        sheet.step("15.9.2", label, "[λ_i] = 3.46 × 100 × [l_e] / [t]", lamina.slenderness)
        if lamina.waived:
            sheet.remark("15.9.2", _WAIVED)
        if used := [index for index, strip in enumerate(lamina.strips) if strip.N_kN is not None]:
            worst = max(used, key=lambda index: lamina.strips[index].utilisation or math.inf)
            _strip(sheet, subject, lamina, worst)
        _horizontal_steel(sheet, subject, lamina)


def _horizontal_steel(sheet: Worksheet, subject: Subject, lamina: Lamina) -> None:
    ties = subject.result.ties
    for check in subject.result.checks:
        if check.clause == "18.5" and check.name.endswith(f" {lamina.name}") and check.demand and ties:
            sheet.step("18.5", (sheet.language.text(check.name),) * 2, "[a_sh,min]", check.limit, "cm²/m")
            sheet.let("φ_t", ties.diameter_mm)
            sheet.let("s", ties.spacing_cm)
            label = ("horizontal steel on each face", "armadura horizontal em cada face")
            sheet.step("18.5", label, "[a_sh] = π × [φ_t]² / (4 × [s])", check.demand, "cm²/m")


def _equivalent_length(sheet: Worksheet, subject: Subject, lamina: Lamina) -> None:
    calculation, label = subject.result.calculation, ("equivalent length", "comprimento equivalente")
    if not calculation:
        sheet.step("15.9.2", label, "[l_e]", lamina.equivalent_length_m, "m")
        return
    sides = (calculation.b, calculation.h)
    if subject.shape.kind == "rectangle" or (subject.angle and len(subject.shape.outline) == 4):
        height = min(sides, key=lambda side: side.depth_cm).le_m
    else:
        height = max(*(side.le_m for side in sides), subject.result.height_m or 0.0)
    sheet.step("15.9.2", ("distance between slabs", "distância entre lajes"), "[l]", height, "m")
    held, expression = max(lamina.held_edges - (subject.given.support == "cantilever"), 0), "[l]"
    if held:
        beta = 100 * height / lamina.length_cm
        sheet.step("15.9.2", ("aspect ratio", "relação de forma"), "[β] = 100 × [l] / [b_i]", beta)
        both = "[l] / (1 + [β]²)" if beta <= 1 else "[l] / (2 × [β])"
        expression = "max([l] / (1 + ([β] / 3)²); 0.3 × [l])" if held == 1 else both
    label = (f"{label[0]}; edges held: {held}", f"{label[1]}; bordas vinculadas: {held}")
    sheet.step("15.9.2", label, f"[l_e] = {expression}", lamina.equivalent_length_m, "m")


def _strip(sheet: Worksheet, subject: Subject, lamina: Lamina, index: int) -> None:
    strip, wall = lamina.strips[index], subject.result.wall
    place = SECTIONS.get(strip.section or "")
    where = (f", {place[0]}", f", {place[1]}") if place else ("", "")
    sheet.remark(
        "15.9.3",
        (
            f"The most used strip is {strip.name}, under {strip.combination}{where[0]}.",
            f"A faixa mais solicitada é {strip.name}, sob {strip.combination}{where[1]}.",
        ),
    )
    sheet.let("n", len(lamina.strips))
    width = lamina.length_cm / len(lamina.strips)
    sheet.step("15.9.3", ("width of a strip", "largura da faixa"), "[a] = [b_i] / [n]", width, "cm")
    by_strips = wall is not None and wall.method == "strips"
    given = subject.combination(strip.combination) if by_strips else None
    n, first, total = strip.N_kN or 0.0, strip.M1_kNm or 0.0, strip.M_total_kNm
    force = _linear_stress(sheet, subject, lamina, index, given) if given else ""
    sheet.step("15.9.3", _FORCE, f"[N_d]{force}", n, "kN")
    if by_strips and strip.origin == "minimum":
        sheet.step("11.3.3.4.3", MINIMUM, "[M_1d,A] = [N_d] × (0.015 + 0.03 × [t] / 100)", first, "kN·m")
    else:
        moment = _share_of_moment(sheet, subject, lamina, given) if given else ""
        sheet.step("15.9.3", _FIRST, f"[M_1d,A]{moment}", first, "kN·m")
    if total is None:
        sheet.remark("15.9.3", ("No equilibrium was found.", "Não foi encontrado equilíbrio."))
        return
    if given and strip.method in CLOSED_FORM and strip.alpha_b is not None:
        _second_order(sheet, strip.method, strip.alpha_b, total)
    else:
        at_end = by_strips and not strip.method and total == first
        sheet.step("15.9.3", TOTAL, "[M_d,tot] = [M_1d,A]" if at_end else "[M_d,tot]", total, "kN·m")
    sheet.step("15.9.3", ("steel of the strip", "armadura da faixa"), "[A_s,i]", strip.steel_cm2, "cm²")
    label = ("utilisation, by integration of the strip", "utilização, por integração da faixa")
    sheet.step("17.2.2", label, "[Sd/Rd]", strip.utilisation or 0.0)


def _second_order(sheet: Worksheet, method: str, alpha_b: float, total: float) -> None:
    sheet.step("15.9.3", ("shape of the moment diagram", "forma do diagrama de momentos"), "[α_b]", alpha_b)
    label = ("first-order moment taken", "momento de 1ª ordem adotado")
    sheet.step("15.9.3", label, "[M_1] = [α_b] × [M_1d,A]", alpha_b * sheet["M_1d,A"], "kN·m")
    if method != "stiffness":
        nu = 10 * sheet["N_d"] / (sheet["a"] * sheet["t"] * sheet["f_cd"])
        label = ("relative axial force", "força normal adimensional")
        sheet.step("15.8.3.3.2", label, "[ν] = 10 × [N_d] / ([a] × [t] × [f_cd])", nu)
    total_moment(sheet, method, "t", "M_1", "M_1d,A", total)


def _gradient(
    sheet: Worksheet, subject: Subject, given: Combination, along: tuple[float, float]
) -> list[float]:
    """M/I·`along` at the base, mid-height and top, with the principal I and `along` put on the worksheet."""
    u, v = subject.principal(*along)
    for symbol, value in (("x", u), ("y", v), ("I_b", subject.inertia(0)), ("I_h", subject.inertia(1))):
        sheet.let(symbol, round(value, 6))
    moments = [subject.principal(mb, mh) for mb, mh in zip(given.mb, given.mh, strict=True)]
    return [mb * u / sheet["I_b"] + mh * v / sheet["I_h"] for mb, mh in moments]


def _let_moments(sheet: Worksheet, subject: Subject, given: Combination, place: int) -> None:
    mb, mh = subject.principal(given.mb[place], given.mh[place])
    sheet.let("M_b", mb)
    sheet.let("M_h", mh)


def _linear_stress(sheet: Worksheet, subject: Subject, lamina: Lamina, index: int, given: Combination) -> str:
    share = (index + 0.5) / len(lamina.strips)
    x, y = (a + share * (b - a) for a, b in zip(lamina.start_cm, lamina.end_cm, strict=True))
    bending = _gradient(sheet, subject, given, (x, y))
    _let_moments(sheet, subject, given, bending.index(max(bending)))
    sheet.let("N", given.n)
    sheet.step(
        "15.9.3",
        (
            "stress at the strip's middle (x, y), where it is largest",
            "tensão no meio (x, y) da faixa, onde é maior",
        ),
        "[σ] = [γ_n] × (10 × [N] / [A_c] + 1000 × ([M_b] × [x] / [I_b] + [M_h] × [y] / [I_h]))",
        sheet["γ_n"] * (10 * given.n / sheet["A_c"] + 1000 * max(bending)),
        "MPa",
    )
    return " = [σ] × [a] × [t] / 10"


def _share_of_moment(sheet: Worksheet, subject: Subject, lamina: Lamina, given: Combination) -> str:
    (x0, y0), (x1, y1) = lamina.start_cm, lamina.end_cm
    normal = ((y1 - y0) / lamina.length_cm, (x0 - x1) / lamina.length_cm)
    scale = sheet["γ_n"] * sheet["a"] * sheet["t"] ** 3 / 12
    signed = _gradient(sheet, subject, given, normal)
    least = sheet["N_d"] * (0.015 + 0.03 * sheet["t"] / 100)
    side_load = scale * abs(signed[1] - (signed[0] + signed[2]) / 2) > least / 10
    _let_moments(
        sheet, subject, given, max((0, 1, 2) if side_load else (0, 2), key=lambda place: abs(signed[place]))
    )
    sheet.let("n_x", sheet["x"])
    sheet.let("n_y", sheet["y"])
    return " = [γ_n] × |[M_b] × [n_x] / [I_b] + [M_h] × [n_y] / [I_h]| × [a] × [t]³ / 12"
