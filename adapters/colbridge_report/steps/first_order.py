"""A direction's slenderness and first-order moments, up to λ1 (15.6, 15.8.2)."""

import math

from colbridge.plugin import Calculation, Direction
from colbridge_report.language import Pair
from colbridge_report.steps.worksheet import Worksheet
from colbridge_report.subject import Combination, Subject

_ALPHA = ("shape of the moment diagram", "forma do diagrama de momentos")
_LIMIT = ("limit slenderness", "esbeltez limite")
_MOMENTS = (
    ("M_base", ("moment at the base", "momento na base")),
    ("M_C", ("moment at mid-height", "momento à meia altura")),
    ("M_top", ("moment at the top", "momento no topo")),
)


def slenderness(sheet: Worksheet, subject: Subject, side: Direction, axis: int) -> None:
    name, shape = "bh"[axis], subject.shape
    sheet.let(name, side.depth_cm)
    label = ("effective length", "comprimento equivalente")
    sheet.step("15.6", label, _effective_length(sheet, subject, axis), side.le_m, "m")
    sheet.let("I_c", subject.inertia(axis))
    if shape.kind == "rectangle" and not subject.angle:
        gyration = f"[{name}] / √(12)"
    elif shape.kind == "circle":
        gyration = f"[{name}] / 4"
    else:
        gyration = "√([I_c] / [A_c])"
        sheet.step("", ("extent of the section", "dimensão da seção"), f"[{name}]", side.depth_cm, "cm")
        sheet.step("", ("moment of inertia", "momento de inércia"), "[I_c]", sheet["I_c"], "cm⁴")
    label = ("radius of gyration", "raio de giração")
    sheet.step("15.8.2", label, f"[i] = {gyration}", math.sqrt(sheet["I_c"] / sheet["A_c"]), "cm")
    sheet.step("15.8.2", ("slenderness", "índice de esbeltez"), "[λ] = 100 × [l_e] / [i]", side.slenderness)


def _effective_length(sheet: Worksheet, subject: Subject, axis: int) -> str:
    given = subject.given
    height = given.height or 0.0
    sheet.let("l", max((given.span_b, given.span_h)[axis] or height, height))
    plain = not any((given.le_b, given.le_h, given.span_b, given.span_h, given.clear_height))
    if (given.le_b, given.le_h)[axis] or (subject.angle and not plain):
        return "[l_e]"
    if given.support == "cantilever":
        return "[l_e] = 2 × [l]"
    if given.clear_height is None:
        return "[l_e] = [l]"
    sheet.let("l_0", given.clear_height + sheet["l"] - height)
    return f"[l_e] = min([l_0] + [{'bh'[axis]}] / 100; [l])"


def moments(sheet: Worksheet, subject: Subject, calculation: Calculation, axis: int) -> None:
    """The real moments, M1d,A, αb and λ1."""
    assert calculation.governing
    side = (calculation.b, calculation.h)[axis]
    given = subject.combination(calculation.governing.combination)
    base, top = side.M_base_kNm, side.M_top_kNm
    middle = (base + top) / 2 if side.M_middle_kNm is None else side.M_middle_kNm
    side_load = abs(middle - (base + top) / 2) > side.M_min_kNm / 10 + 2e-3
    cantilever = subject.given.support == "cantilever"
    for place, ((symbol, label), value) in enumerate(zip(_MOMENTS, (base, middle, top), strict=True)):
        if symbol != "M_C" or side_load or cantilever:
            equation = f"[{symbol}]" + (_from_input(sheet, subject, given, place, axis) if given else "")
            sheet.step("", label, equation, value, "kN·m")
    largest = max(abs(base), abs(top), abs(middle) * side_load)
    equation = f"[M_1d,A] = max(|[M_base]|; {'|[M_C]|; ' * side_load}|[M_top]|)"
    sheet.step(
        "15.8.2", ("largest first-order moment", "maior momento de 1ª ordem"), equation, largest, "kN·m"
    )
    if sheet["N_d"] <= 0:
        return
    _alpha_b(sheet, subject, side, _why_alpha_is_one(sheet, subject, axis, side_load))
    if given:
        ratio = f"(25 + 12.5 × [e_1] / [{'bh'[axis]}]) / [α_b]"
        label = ("first-order eccentricity", "excentricidade de 1ª ordem")
        sheet.step("15.8.2", label, "[e_1] = 100 × [M_1d,A] / [N_d]", 100 * largest / sheet["N_d"], "cm")
        sheet.step("15.8.2", _LIMIT, f"[λ_1] = min(max({ratio}; 35); 90)", side.slenderness_limit)
    else:
        least_limit(sheet, side)


def least_limit(sheet: Worksheet, side: Direction) -> None:
    label = ("limit slenderness, at its least", "esbeltez limite, no seu menor valor")
    sheet.step("15.8.2", label, "[λ_1]", side.slenderness_limit)


def _from_input(sheet: Worksheet, subject: Subject, given: Combination, place: int, axis: int) -> str:
    sheet.let("M_b", given.mb[place])
    sheet.let("M_h", given.mh[place])
    if not subject.angle:
        return f" = [γ_n] × [M_{'bh'[axis]}]"
    if axis:
        return " = [γ_n] × ([M_h] × cos([θ]°) − [M_b] × sin([θ]°))"
    return " = [γ_n] × ([M_b] × cos([θ]°) + [M_h] × sin([θ]°))"


def _why_alpha_is_one(sheet: Worksheet, subject: Subject, axis: int, side_load: bool) -> Pair | None:
    given = subject.given
    spans = [(span or 0.0) > 1.01 * (given.height or 0.0) for span in (given.span_b, given.span_h)]
    if sheet["M_1d,A"] < sheet["M_1d,min"]:
        return "moments under the minimum", "momentos menores que o mínimo"
    if side_load:
        return "side load along the height", "carga transversal ao longo da altura"
    if any(spans) if subject.angle else spans[axis]:
        return "the member runs on past this lance", "o pilar segue além deste lance"
    if given.support == "cantilever" and (
        subject.settings.edition != "2014" or abs(sheet["M_base"]) < abs(sheet["M_top"])
    ):
        return "cantilever", "pilar em balanço"
    return None


def _alpha_b(sheet: Worksheet, subject: Subject, side: Direction, why_one: Pair | None) -> None:
    base, top = side.M_base_kNm, side.M_top_kNm
    if why_one or not (base or top):
        sheet.step("15.8.2", why_one or _ALPHA, "[α_b]", 1.0)
        return
    if subject.given.support == "cantilever":
        expression = "min(max(0.8 + 0.2 × [M_C] / [M_base]; 0.85); 1)"
        value = min(max(0.8 + 0.2 * sheet["M_C"] / base, 0.85), 1.0)
    else:
        larger, smaller = ("M_base", "M_top") if abs(base) >= abs(top) else ("M_top", "M_base")
        expression = f"max(0.6 + 0.4 × [{smaller}] / [{larger}]; 0.4)"
        value = max(0.6 + 0.4 * sheet[smaller] / sheet[larger], 0.4)
    # The results hold 1 where the total starts from another moment than αb·M1d,A; λ1 still takes this αb.
    sheet.step("15.8.2", _ALPHA, f"[α_b] = {expression}", side.alpha_b if side.alpha_b < 1 else value)
