"""The two closed-form methods of 15.8.3.3, for a lance's direction or a wall's strip.

The worksheet must hold Nd, ν, le and the symbols that are named in the call.
"""

import math

from colbridge_report.steps.worksheet import Worksheet

CLOSED_FORM = ("curvature", "stiffness", "worst")
TOTAL = ("total moment", "momento total")


def total_moment(
    sheet: Worksheet, method: str, depth: str, start: str, floor: str | None, total: float
) -> None:
    """`depth` is in cm; `start` is the first-order moment, and `floor` what the total cannot be under."""
    grown = []
    if method != "stiffness":
        grown.append(_by_curvature(sheet, depth, start))
    if method != "curvature":
        grown.append(_by_stiffness(sheet, depth, start))
    terms = [f"[{symbol}]" for symbol in (*grown, floor) if symbol]
    expression = f"max({'; '.join(terms)})" if len(terms) > 1 else terms[0]
    sheet.step("15.8.3.3", TOTAL, f"[M_d,tot] = {expression}", total, "kN·m")


def _by_curvature(sheet: Worksheet, depth: str, start: str) -> str:
    curvature = sheet.step(
        "15.8.3.3.2",
        ("curvature", "curvatura"),
        f"[1/r] = 0.005 / ([{depth}] / 100 × max([ν] + 0.5; 1))",
        0.5 / (sheet[depth] * max(sheet["ν"] + 0.5, 1.0)),
        "1/m",
    )
    sheet.step(
        "15.8.3.3.2",
        ("moment by approximate curvature", "momento pela curvatura aproximada"),
        f"[M_r] = [{start}] + [N_d] × [l_e]² / 10 × [1/r]",
        sheet[start] + sheet["N_d"] * sheet["l_e"] ** 2 / 10 * curvature,
        "kN·m",
    )
    return "M_r"


def _by_stiffness(sheet: Worksheet, depth: str, start: str) -> str:
    clause, label = "15.8.3.3.3", ("term of A·M² + B·M + C = 0", "termo de A·M² + B·M + C = 0")
    n, side, first = sheet["N_d"], sheet[depth] / 100, sheet[start]
    a = sheet.step(clause, label, f"[A] = 5 × [{depth}] / 100", 5 * side)
    b = sheet.step(
        clause,
        label,
        f"[B] = [N_d] × (([{depth}] / 100)² − [l_e]² / 320) − [A] × [{start}]",
        n * (side**2 - sheet["l_e"] ** 2 / 320) - a * first,
    )
    c = sheet.step(clause, label, f"[C] = −[N_d] × ([{depth}] / 100)² × [{start}]", -n * side**2 * first)
    sheet.step(
        clause,
        ("moment by approximate stiffness", "momento pela rigidez aproximada"),
        "[M_κ] = (√([B]² − 4 × [A] × [C]) − [B]) / (2 × [A])",
        (math.sqrt(b * b - 4 * a * c) - b) / (2 * a),
        "kN·m",
    )
    return "M_κ"
