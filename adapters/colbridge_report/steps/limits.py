"""Where the limits on steel, bars and ties come from (17.3.5.3, 18.4), and the lap (9.5.2)."""

from colbridge_report.language import Pair
from colbridge_report.steps.shear import tensile_strength
from colbridge_report.steps.worksheet import Worksheet
from colbridge_report.subject import Subject

_SPACING_IN_BARS = {"CA-25": 24, "CA-50": 12, "CA-50-AR": 10}


def bars_and_ties(sheet: Worksheet, subject: Subject) -> None:
    result, forces = subject.result, subject.given.forces
    sheet.heading(("Limits on bars and ties", "Limites das barras e dos estribos"))

    def limit(name: str, equation: str, label: Pair | None = None) -> None:
        if check := subject.checks.get(name):
            words = sheet.language.text(check.name)
            sheet.step(
                check.clause, label or (words, words), equation, check.limit, check.unit.replace("2", "²")
            )

    largest = float(forces.n[forces.kind == "ultimate"].max(initial=0.0))
    label = ("largest compression, with γn", "maior compressão, com γn")
    sheet.step("", label, "[N_d,max]", largest * sheet["γ_n"], "kN")
    limit("minimum steel", "[A_s,min] = max(0.15 × 10 × [N_d,max] / [f_yd]; 0.004 × [A_c])")
    limit("maximum steel", "[A_s,max] = 0.08 × [A_c]")
    if not result.bars:
        return
    sizes = [bar.diameter_mm for bar in result.bars]
    sheet.let("φ", min(sizes))
    sheet.let("d_ag", subject.settings.aggregate_size)
    limit("largest bar diameter", "[φ_max] = 10 × [b_min] / 8")
    if min(sizes) == max(sizes):
        limit("least clear gap between bars", "[a_min] = max(20; [φ]; 1.2 × [d_ag]) / 10")
    limit("largest spacing between bar axes", "[a_max] = min(2 × [b_min]; 40)")
    if ties := result.ties:
        terms = f"20; [b_min]; {_SPACING_IN_BARS[result.steel]} × [φ] / 10"
        if ties.steel == result.steel and ties.diameter_mm < max(sizes) / 4:
            sheet.let("φ_t", ties.diameter_mm)
            sheet.let("φ_l", max(sizes))
            terms += "; 9000 × [φ_t]² / ([φ_l] × [f_yk])"
        halved = subject.settings.ductile_ties and sheet["f_ck"] >= 55
        label = ("widest tie spacing", "espaçamento máximo dos estribos")
        limit("tie spacing", f"[s_max] = min({terms}){' / 2' * halved}", label)


def lap(sheet: Worksheet, subject: Subject) -> None:
    result = subject.result
    if not result.lap or result.lap.kind != "lapped":
        return
    sheet.heading(("Lap at the base", "Emenda na base"))
    if not result.shear:
        tensile_strength(sheet, subject)
    below = next((lance.bars for lance in subject.stack if lance.storey == result.below), ())
    lapped = [*result.bars, *(below[source] for source in result.lap.sources if source >= 0)]
    label = ("thickest bar in the lap", "barra mais grossa da emenda")
    size = sheet.step("", label, "[φ]", max(bar.diameter_mm for bar in lapped), "mm")
    sheet.let("η_1", 1.0 if result.steel == "CA-25" else 2.25)
    sheet.let("η_3", min((132 - size) / 100, 1.0))
    bond = sheet["η_1"] * sheet["η_3"] * sheet["f_ctd"]
    label = ("bond strength", "resistência de aderência")
    sheet.step("9.3.2.1", label, "[f_bd] = [η_1] × [η_3] × [f_ctd]", bond, "MPa")
    sheet.step(
        "9.4.2.4",
        ("basic anchorage length", "comprimento de ancoragem básico"),
        "[l_b] = [φ] / 10 × max([f_yd] / (4 × [f_bd]); 25)",
        size / 10 * max(sheet["f_yd"] / (4 * bond), 25.0),
        "cm",
    )
    factor = "2"
    if subject.settings.lap_rule == "stress":
        label = ("largest tension in a bar there", "maior tração em uma barra ali")
        sheet.step("9.5.2", label, "[σ_s]", result.lap.tension_MPa, "MPa")
        factor = "max(2 × [σ_s] / [f_yd]; 1)"
    label = ("lap length, rounded up to 5 cm", "traspasse, arredondado para cima a 5 cm")
    sheet.step("9.5.2", label, f"[l_0] = 5 × ⌈[l_b] × {factor} / 5⌉", result.lap.length_cm, "cm")
