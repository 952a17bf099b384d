"""What the other steps start from: strengths, areas and the governing combination."""

import math
from collections import Counter

from colbridge.plugin import Calculation
from colbridge_report.steps.worksheet import Worksheet
from colbridge_report.subject import Subject
from colbridge_report.words import SECTIONS

FYK = {"CA-25": 250.0, "CA-50": 500.0, "CA-60": 600.0, "CA-50-AR": 700.0}


def materials(sheet: Worksheet, subject: Subject) -> None:
    result, calculation = subject.result, subject.result.calculation
    sheet.heading(("Materials and section", "Materiais e seção"))
    fck, fyk = result.fck_MPa or 0.0, FYK[result.steel]
    sheet.let("f_ck", fck)
    sheet.let("f_yk", fyk)
    fcd, fyd = (calculation.fcd_MPa, calculation.fyd_MPa) if calculation else (fck / 1.4, fyk / 1.15)
    sheet.step(
        "12.3.3", ("concrete strength", "resistência do concreto"), "[f_cd] = [f_ck] / 1.4", fcd, "MPa"
    )
    peak, factor = "[σ_cd] = 0.85 × [f_cd]", 1.0
    if fck > 40 and subject.settings.edition != "2014":
        peak, label = "[σ_cd] = 0.85 × [η_c] × [f_cd]", ("brittleness", "fragilidade")
        factor = sheet.step("8.2.10.1", label, "[η_c] = (40 / [f_ck])^(1/3)", math.cbrt(40 / fck))
    sheet.step("8.2.10.1", ("peak of the parabola", "pico da parábola"), peak, 0.85 * factor * fcd, "MPa")
    sheet.step("12.3.1", ("steel strength", "resistência do aço"), "[f_yd] = [f_yk] / 1.15", fyd, "MPa")
    _areas(sheet, subject)
    sheet.let("γ_n", calculation.gamma_n if calculation else 1.0)
    if calculation:
        label = ("mechanical steel ratio", "taxa mecânica de armadura")
        sheet.step("", label, "[ω] = [A_s] × [f_yd] / ([A_c] × [f_cd])", calculation.omega)


def _areas(sheet: Worksheet, subject: Subject) -> None:
    result = subject.result
    sheet.let("b", result.b_cm or 0.0)
    sheet.let("h", result.h_cm or 0.0)
    sheet.let("b_min", subject.checks["least side"].demand or 0.0)
    area = {"rectangle": "[A_c] = [b] × [h]", "circle": "[A_c] = π × [b]² / 4"}.get(
        result.shape or "", "[A_c]"
    )
    sheet.step("", ("concrete area", "área de concreto"), area, 1e4 * subject.shape.area, "cm²")
    terms = []
    for index, (size, count) in enumerate(Counter(bar.diameter_mm for bar in result.bars).items(), 1):
        sheet.let(f"n_{index}", count)
        sheet.let(f"φ_{index}", size)
        terms.append(f"[n_{index}] × π × [φ_{index}]² / 400")
    if result.steel_cm2 is None:
        label = ("steel of the strongest layout tried", "armadura do arranjo mais forte testado")
        sheet.step("", label, "[A_s]", subject.checks["minimum steel"].demand or 0.0, "cm²")
    else:
        equation = "[A_s] = " + " + ".join(terms) if terms else "[A_s]"
        sheet.step("", ("steel area", "área de aço"), equation, result.steel_cm2, "cm²")


def forces(sheet: Worksheet, subject: Subject, calculation: Calculation) -> None:
    at = calculation.governing
    assert at
    place = SECTIONS[at.section]
    sheet.heading(
        (f"Combination {at.combination}, {place[0]}", f"Combinação {at.combination}, {place[1]}"),
    )
    label = ("factor for a thin section", "coeficiente adicional de seção delgada")
    sheet.step("13.2.3", label, "[γ_n] = max(1.95 − 0.05 × [b_min]; 1)", calculation.gamma_n)
    label = ("axial force", "força normal")
    if given := subject.combination(at.combination):
        sheet.let("N", given.n)
        sheet.step("", label, "[N_d] = [γ_n] × [N]", calculation.N_kN, "kN")
    else:
        sheet.remark(
            "", ("The worst corner of the envelope, with γn.", "O pior vértice da envoltória, com γn.")
        )
        sheet.step("", label, "[N_d]", calculation.N_kN, "kN")
    label = ("relative axial force", "força normal adimensional")
    sheet.step("15.8.3.3.2", label, "[ν] = 10 × [N_d] / ([A_c] × [f_cd])", calculation.nu)
    if calculation.principal_angle_deg:
        label = (
            "b and h below are principal directions, turned by",
            "b e h abaixo são direções principais, giradas de",
        )
        sheet.step("", label, "[θ]", calculation.principal_angle_deg, "°")
    if calculation.gamma_n1 > 1:
        sheet.let("λ", max(calculation.b.slenderness, calculation.h.slenderness))
        label = ("factor for a very slender column", "coeficiente adicional de pilar muito esbelto")
        sheet.step("15.8.1", label, "[γ_n1] = 1 + ([λ] − 140) / 140", calculation.gamma_n1)
