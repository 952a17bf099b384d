"""A principal direction, from its first-order moments to its total (11.3.3.4.3, 15.8)."""

import math

from colbridge import InputError
from colbridge.plugin import Calculation, Direction
from colbridge_report.steps import first_order
from colbridge_report.steps.standard_column import CLOSED_FORM, TOTAL, total_moment
from colbridge_report.steps.worksheet import Worksheet
from colbridge_report.subject import Subject

MINIMUM = ("minimum first-order moment", "momento mínimo de 1ª ordem")
_AGGREGATE_FACTOR = {"basalt": 1.2, "granite": 1.0, "limestone": 0.9, "sandstone": 0.7}
_ENVELOPE = (
    "The minimum envelope governs: each half-axis grows from M1d,min alone, with αb = 1.",
    "Governa a envoltória mínima: cada semieixo parte de M1d,min isolado, com αb = 1.",
)
_TENSION = (
    "Without compression there is no minimum moment and no second order.",
    "Sem compressão não há momento mínimo nem 2ª ordem.",
)
_WAIVED = ("λ < λ1: local second order is ignored.", "λ < λ1: dispensa-se a 2ª ordem local.")
_COUNTS = ("λ ≥ λ1: local second order counts.", "λ ≥ λ1: considera-se a 2ª ordem local.")
_ELSEWHERE = (
    "λ ≥ λ1, but the forces that govern have no second order in this direction. Those that have it were "
    "checked too, and use less of the section.",
    "λ ≥ λ1, mas os esforços que governam não têm 2ª ordem nesta direção. Os que a têm também foram "
    "verificados, e solicitam menos a seção.",
)
_TOGETHER = (
    "λ < λ1, but the general method deflects both directions together.",
    "λ < λ1, mas o método geral deforma as duas direções em conjunto.",
)
_UNSTABLE = ("No equilibrium was found.", "Não foi encontrado equilíbrio.")
_GENERAL = (
    "largest total at a station of the deflected member (numerical)",
    "maior total em uma estação da barra deformada (numérico)",
)


def direction(sheet: Worksheet, subject: Subject, calculation: Calculation, axis: int) -> None:
    side, name = (calculation.b, calculation.h)[axis], "bh"[axis]
    sheet.heading(("Bending across", "Flexão na direção de"), name)
    first_order.slenderness(sheet, subject, side, axis)
    sheet.let("M_1d,min", 0.0)
    if calculation.N_kN > 0:
        equation = f"[M_1d,min] = [N_d] × (0.015 + 0.03 × [{name}] / 100)"
        sheet.step("11.3.3.4.3", MINIMUM, equation, side.M_min_kNm, "kN·m")
    if on_envelope(subject, calculation):
        sheet.remark("15.3.2", _ENVELOPE)
        first_order.least_limit(sheet, side)
    else:
        first_order.moments(sheet, subject, calculation, axis)
    slender = side.slenderness >= side.slenderness_limit
    if calculation.N_kN <= 0:
        sheet.remark("15.8.2", _TENSION)
    elif side.second_order:
        sheet.remark("15.8.2", _COUNTS if slender else _TOGETHER)
    else:
        sheet.remark("15.8.2", _ELSEWHERE if slender else _WAIVED)
    label = ("first-order moment taken", "momento de 1ª ordem adotado")
    sheet.step("15.8.3", label, _start(sheet, subject, calculation, side), side.M1_kNm, "kN·m")
    _total(sheet, subject, calculation, axis)


def on_envelope(subject: Subject, calculation: Calculation) -> bool:
    at = calculation.governing
    return at is not None and at.origin == "minimum" and subject.settings.minimum_moment == "envelope"


def _start(sheet: Worksheet, subject: Subject, calculation: Calculation, side: Direction) -> str:
    """Names the moment that the results started from."""
    if on_envelope(subject, calculation):
        return "[M_1] = [M_1d,min]"
    assert calculation.governing
    ends = {"base": [("|[M_base]|", side.M_base_kNm)], "top": [("|[M_top]|", side.M_top_kNm)]}
    at_end = [] if side.second_order else ends.get(calculation.governing.section, [])
    reduced = [("[α_b] × [M_1d,A]", sheet["α_b"] * sheet["M_1d,A"])] if calculation.N_kN > 0 else []
    whole = [("[M_1d,A]", sheet["M_1d,A"])]
    candidates = whole + reduced if calculation.method == "general" and side.second_order else reduced + whole
    for expression, value in (*at_end, *candidates, ("[M_1d,min]", side.M_min_kNm)):
        if math.isclose(abs(value), side.M1_kNm, rel_tol=2e-4, abs_tol=1e-3):
            return f"[M_1] = {expression}"
    return "[M_1]"


def _total(sheet: Worksheet, subject: Subject, calculation: Calculation, axis: int) -> None:
    assert calculation.governing
    side, method = (calculation.b, calculation.h)[axis], calculation.method
    start, total = "M_1", side.M_total_kNm
    if side.second_order and side.sustained:
        _creep(sheet, subject, calculation, side)
        start = "M_1c"
    if total is None:
        sheet.remark("15.8.3", _UNSTABLE)
        return
    floor = "M_1d,A" if calculation.governing.origin == "real" else None
    if not side.second_order:
        factor = "[γ_n1] × " * (calculation.gamma_n1 > 1 and subject.settings.edition == "2014")
        sheet.step("15.8.3", TOTAL, f"[M_d,tot] = {factor}[M_1]", total, "kN·m")
    elif method in CLOSED_FORM:
        total_moment(sheet, method, "bh"[axis], start, floor, total)
    elif method == "coupled":
        _coupled(sheet, subject, side, axis, start, floor)
    else:
        sheet.step("15.8.3.2", _GENERAL, "[M_d,tot]", total, "kN·m")


def _creep(sheet: Worksheet, subject: Subject, calculation: Calculation, side: Direction) -> None:
    assert side.sustained
    fck, factor = sheet["f_ck"], _AGGREGATE_FACTOR[subject.settings.aggregate]
    sheet.let("α_E", factor)
    if fck <= 50:
        expression, modulus = "5600 × √([f_ck])", 5600 * math.sqrt(fck)
    else:
        expression, modulus = "21500 × ([f_ck] / 10 + 1.25)^(1/3)", 21500 * math.cbrt(fck / 10 + 1.25)
    label = ("initial modulus", "módulo de elasticidade inicial")
    sheet.step("8.2.8", label, f"[E_ci] = [α_E] × {expression}", factor * modulus, "MPa")
    euler = sheet["E_ci"] * sheet["I_c"] / (1e4 * side.le_m**2)
    equation = "[N_e] = 10 × [E_ci] × [I_c] / (100000 × [l_e]²)"
    sheet.step("15.8.4", ("Euler's load", "carga de Euler"), equation, euler, "kN")
    sheet.step("15.8.4", ("sustained force", "força quase permanente"), "[N_sg]", side.sustained.N_kN, "kN")
    label = ("sustained moment", "momento quase permanente")
    sheet.step("15.8.4", label, "[M_sg]", side.sustained.M_kNm, "kN·m")
    sheet.let("l", max(subject.result.height_m or 0.0, side.le_m))
    sheet.step(
        "11.3.3.4.2",
        ("accidental eccentricity", "excentricidade acidental"),
        "[e_a] = min(max(1 / (100 × √([l])); 1 / 300); 1 / 200) × 100 × [l] / 2",
        side.sustained.accidental_cm,
        "cm",
    )
    label = ("creep coefficient", "coeficiente de fluência")
    sheet.step("8.2.11", label, "[φ]", calculation.creep_coefficient or 0.0)
    added = sheet.step(
        "15.8.4",
        ("creep eccentricity", "excentricidade de fluência"),
        "[e_cc] = (100 × [M_sg] / [N_sg] + [e_a]) × (exp([φ] × [N_sg] / ([N_e] − [N_sg])) − 1)",
        side.creep_eccentricity_cm,
        "cm",
    )
    sheet.step(
        "15.8.4",
        ("first-order moment with creep", "momento de 1ª ordem com fluência"),
        "[M_1c] = [M_1] + [N_d] × [e_cc] / 100",
        side.M1_kNm + calculation.N_kN * added / 100,
        "kN·m",
    )


def _coupled(
    sheet: Worksheet, subject: Subject, side: Direction, axis: int, start: str, floor: str | None
) -> None:
    total, stiffness = side.M_total_kNm or 0.0, _secant_stiffness(subject, sheet["N_d"], axis)
    if stiffness is None:
        label = ("total moment, by the coupled standard column", "momento total, pelo pilar-padrão acoplado")
        sheet.step("15.8.3.3.4", label, "[M_d,tot]", total, "kN·m")
        return
    label = ("secant stiffness, from the M-N-1/r curve", "rigidez secante, do diagrama M-N-1/r")
    sheet.step("15.3.1", label, "[EI_sec]", stiffness, "kN·m²")
    expression = f"[{start}] / (1 − [N_d] × [l_e]² / (10 × [EI_sec]))"
    # An unsymmetric section bent against M1d,A has no floor, and so a total that is under it.
    if floor and total >= sheet[floor] + sheet[start] - sheet["M_1"] - 2e-3:
        expression = f"max({expression}; [{floor}]{' + [N_d] × [e_cc] / 100' * (start != 'M_1')})"
    sheet.step("15.8.3.3.4", TOTAL, f"[M_d,tot] = {expression}", total, "kN·m")


def _secant_stiffness(subject: Subject, n: float, axis: int) -> float | None:
    """In the softer sense. Under the stress block the results start from another MRd than `Section` does."""
    if not subject.section or subject.settings.stress_law == "block":
        return None
    x, y = subject.principal(1.0, 0.0)[axis], subject.principal(0.0, 1.0)[axis]
    try:
        return min(subject.section.secant_stiffness(n, sense * x, sense * y) for sense in (1, -1))
    except InputError:
        return None
