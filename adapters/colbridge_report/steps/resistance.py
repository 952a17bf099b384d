"""The final forces against the section's resistance (17.2)."""

import math

from colbridge import Section
from colbridge.plugin import Calculation
from colbridge_report.steps.bending import on_envelope
from colbridge_report.steps.worksheet import Worksheet
from colbridge_report.subject import Subject

_UTILISATION = ("utilisation of the section, rounded up", "utilização da seção, arredondada para cima")
_ON_ENVELOPE = (
    "The moments are those of the envelope's worst point.",
    "Os momentos são os do pior ponto da envoltória.",
)
_ALONG_MEMBER = (
    "The moments are those of the member's worst section, which may lie between two stations.",
    "Os momentos são os da pior seção da barra, que pode ficar entre duas estações.",
)
_RAY = (
    "The three forces, grown in proportion, reach the resistance surface (by integration of the section) at:",
    "Os três esforços, ampliados em proporção, atingem a superfície resistente (por integração da seção) em:",
)


def section(sheet: Worksheet, subject: Subject, calculation: Calculation) -> None:
    used, forces = subject.whole_utilisation, subject.final_forces
    if used is None or forces is None:
        return
    n, mb, mh = forces
    sheet.heading(("Resistance of the section", "Resistência da seção"))
    factor = "[γ_n1] × " * (calculation.gamma_n1 > 1 and subject.settings.edition == "2014")
    sheet.step("", ("final axial force", "força normal final"), f"[N_Sd] = {factor}[N_d]", n, "kN")
    if on_envelope(subject, calculation):
        sheet.remark("15.3.2", _ON_ENVELOPE)
    elif calculation.method == "general" and calculation.b.second_order and calculation.h.second_order:
        sheet.remark("15.8.3.2", _ALONG_MEMBER)
    sheet.step("", ("final moment, across x", "momento final, na direção x"), "[M_Sd,b]", mb, "kN·m")
    sheet.step("", ("final moment, across y", "momento final, na direção y"), "[M_Sd,h]", mh, "kN·m")
    label = ("resultant moment", "momento resultante")
    sheet.step("", label, "[M_Sd] = √([M_Sd,b]² + [M_Sd,h]²)", math.hypot(mb, mh), "kN·m")
    if subject.section and used > 0:
        _at_constant_n(sheet, subject, subject.section)
        _along_the_ray(sheet, subject.section, used)
    else:
        sheet.step("17.2.2", _UTILISATION, "[Sd/Rd]", used)


def _at_constant_n(sheet: Worksheet, subject: Subject, section: Section) -> None:
    n, mb, mh, moment = (sheet[symbol] for symbol in ("N_Sd", "M_Sd,b", "M_Sd,h", "M_Sd"))
    least, largest = section.axial_capacity
    label = ("compression resisted with no moment", "compressão resistida sem momento")
    sheet.step("17.2.2", label, "[N_Rd,max]", largest, "kN")
    if not moment or not least < n < largest:
        return
    label = ("moment resisted with NSd, in that direction", "momento resistido com NSd, nessa direção")
    resisted = sheet.step("17.2.2", label, "[M_Rd]", section.moment_capacity(n, mb, mh), "kN·m")
    label = ("margin at constant N, for these forces", "folga com N constante, para estes esforços")
    sheet.step("", label, "[MRd/MSd] = [M_Rd] / [M_Sd]", resisted / moment)
    settings = subject.settings
    approximate = settings.biaxial == "approximate" or settings.stress_law == "block"
    if approximate and mb and mh and subject.mirrored:
        power, terms = 1.2 if subject.shape.kind == "rectangle" else 1.0, 0.0
        sheet.let("α", power)
        for name, share, along in (("b", mb, (mb, 0.0)), ("h", mh, (0.0, mh))):
            label = (f"moment resisted across {name} alone", f"momento resistido só na direção de {name}")
            alone = sheet.step("17.2.5", label, f"[M_Rd,{name}]", section.moment_capacity(n, *along), "kN·m")
            terms += (abs(share) / alone) ** power
        label = ("approximate interaction, at most 1", "interação aproximada, no máximo 1")
        equation = "[Σ] = (|[M_Sd,b]| / [M_Rd,b])^[α] + (|[M_Sd,h]| / [M_Rd,h])^[α]"
        sheet.step("17.2.5", label, equation, terms)


def _along_the_ray(sheet: Worksheet, section: Section, used: float) -> None:
    n, moment = sheet["N_Sd"], sheet["M_Sd"]
    exact = section.utilisation(n, sheet["M_Sd,b"], sheet["M_Sd,h"])
    if not exact:
        return
    sheet.remark("17.2.2", _RAY)
    sheet.step("17.2.2", ("axial force at failure", "força normal na ruptura"), "[N_u]", n / exact, "kN")
    sheet.step("17.2.2", ("moment at failure", "momento na ruptura"), "[M_u]", moment / exact, "kN·m")
    sheet.step("17.2.2", _UTILISATION, "[Sd/Rd] = " + ("[N_Sd] / [N_u]" if n else "[M_Sd] / [M_u]"), used)
