"""Shear by model I (17.4.2.2)."""

import math

from colbridge_report.steps.basis import FYK
from colbridge_report.steps.worksheet import Worksheet
from colbridge_report.subject import Subject

_CLAUSE = "17.4.2.2"


def tensile_strength(sheet: Worksheet, subject: Subject) -> None:
    fck = sheet["f_ck"]
    if fck <= 50:
        expression, mean = "0.3 × [f_ck]^(2/3)", 0.3 * math.pow(fck, 2 / 3)
    elif subject.settings.edition == "2014":
        expression, mean = "2.12 × ln(1 + 0.11 × [f_ck])", 2.12 * math.log(1 + 0.11 * fck)
    else:
        expression, mean = "2.12 × ln(1 + 0.1 × ([f_ck] + 8))", 2.12 * math.log(1 + 0.1 * (fck + 8))
    label = ("mean tensile strength", "resistência média à tração")
    sheet.step("8.2.5", label, f"[f_ct,m] = {expression}", mean, "MPa")
    label = ("design tensile strength", "resistência de cálculo à tração")
    sheet.step("8.2.5", label, "[f_ctd] = 0.7 × [f_ct,m] / 1.4", mean / 2, "MPa")


def shear(sheet: Worksheet, subject: Subject) -> None:
    for index, web in enumerate(subject.result.shear):
        sheet.heading(("Shear", "Força cortante"), f"V{web.side}")
        if not index:
            tensile_strength(sheet, subject)
        sheet.step(_CLAUSE, ("web width", "largura da alma"), "[b_w]", web.width_cm, "cm")
        sheet.step(_CLAUSE, ("effective depth", "altura útil"), "[d]", web.depth_cm, "cm")
        sheet.step(
            _CLAUSE,
            ("resistance of the struts", "resistência das bielas"),
            "[V_Rd2] = 0.27 × (1 − [f_ck] / 250) × [f_cd] × [b_w] × [d] / 10",
            subject.checks[f"shear struts, V{web.side}"].limit,
            "kN",
        )
        label = ("shear that asks most beside Vc", "cortante mais desfavorável ante Vc")
        sheet.step(_CLAUSE, label, "[V_Sd]", web.V_kN, "kN")
        label = ("effect of its N: 1 + M0/MSd,max, up to 2", "efeito do seu N: 1 + M0/MSd,máx, até 2")
        sheet.step(_CLAUSE, label, "[k]", web.gain)
        alone = subject.checks.get(f"shear on concrete, V{web.side}")
        sheet.step(
            _CLAUSE,
            ("share of the concrete", "parcela do concreto"),
            "[V_c] = [k] × 0.6 × [f_ctd] × [b_w] × [d] / 10",
            alone.limit if alone else web.gain * 0.06 * sheet["f_ctd"] * web.width_cm * web.depth_cm,
            "kN",
        )
        if alone:
            sheet.remark(
                _CLAUSE, ("VSd ≤ Vc: shear asks for no ties.", "VSd ≤ Vc: a cortante não exige estribos.")
            )
        else:
            _ties(sheet, subject, web.side, web.legs)


def _ties(sheet: Worksheet, subject: Subject, side: str, legs: float) -> None:
    ties, check = subject.result.ties, subject.checks.get(f"tie spacing for shear, V{side}")
    if not ties or not check:
        return
    fywk = FYK[ties.steel]
    sheet.let("f_ywk", fywk)
    sheet.let("n", legs)
    sheet.let("φ_t", ties.diameter_mm)
    resisting = 1000 * (sheet["V_Sd"] - sheet["V_c"]) / (0.9 * sheet["d"] * min(fywk / 1.15, 435))
    sheet.step(
        _CLAUSE,
        ("ties needed", "estribos necessários"),
        "[A_sw/s] = max(1000 × ([V_Sd] − [V_c]) / (0.9 × [d] × min([f_ywk] / 1.15; 435)); "
        "20 × [f_ct,m] × [b_w] / [f_ywk])",
        max(resisting, 20 * sheet["f_ct,m"] * sheet["b_w"] / fywk),
        "cm²/m",
    )
    # The largest shear may be another combination's, and it alone can bring in the closer limit.
    struts = subject.checks[f"shear struts, V{side}"]
    widest = "0.3 × [d]; 20" if (struts.demand or 0.0) > 0.67 * struts.limit else "0.6 × [d]; 30"
    label = ("widest spacing for shear", "maior espaçamento pela cortante")
    equation = f"[s_max] = min([n] × π × [φ_t]² / (4 × [A_sw/s]); {widest})"
    sheet.step("18.3.3.2", label, equation, check.limit, "cm")
