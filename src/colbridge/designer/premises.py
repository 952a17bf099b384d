"""What holds for a lance whatever its bars: limits on size and slenderness, and what was assumed."""

from colbridge.designer.brief import Brief, cover_of
from colbridge.designer.resistance import Resistance
from colbridge.model.records import Check
from colbridge.model.text import Text
from colbridge.nbr6118 import sizes, slenderness
from colbridge.nbr6118.cover import LOWEST_CLASS, nominal_cover
from colbridge.nbr6118.materials import fcd

_SIDE = Text("least side", "menor dimensão")
_AREA = Text("least concrete area", "área mínima de concreto")
_SLENDERNESS = Text("slenderness", "índice de esbeltez")
_LIGHT_LOAD = Text("ν of a member more slender than 200", "ν de elemento com esbeltez acima de 200")
_ENLARGE = Text("Enlarge the section.", "Aumente a seção.")
BRACE = Text("Enlarge the section or brace the lance.", "Aumente a seção ou trave o lance.")

_HIGH_STRENGTH = Text(
    "CA-50-AR is a maker's grade that NBR 6118 does not list.",
    "O CA-50-AR é uma categoria de fabricante que a NBR 6118 não prevê.",
)
_PARABOLA = Text(
    "The stress block serves doubly symmetric sections only; the parabola was used.",
    "O diagrama retangular só serve a seções duplamente simétricas; foi usada a parábola.",
)
_CORNERS = Text(
    "The forces are an envelope, not simultaneous: its worst corners were used, which is conservative.",
    "Os esforços são uma envoltória, não simultâneos: usam-se os piores vértices, a favor da segurança.",
)
_BRACED = Text(
    "Taken as braced at both ends, with le equal to the height.",
    "Considerado travado nas duas extremidades, com le igual à altura.",
)
_RUNS_ON = Text(
    "The member runs on past an unbraced level, so αb = 1 in that direction.",
    "O pilar segue além de um nível sem travamento; αb = 1 nessa direção.",
)


def member_checks(brief: Brief) -> list[Check]:
    """13.2.3 and 15.8.1."""
    side, area, ratio = brief.least_side, brief.shape.area, float(brief.slenderness.max())
    wide, large = side >= sizes.LEAST_SIDE - 1e-6, area >= sizes.LEAST_AREA - 1e-7
    checks = [
        Check("13.2.3", _SIDE, round(side * 100, 2), round(sizes.LEAST_SIDE * 100), "cm", wide, _ENLARGE),
        Check("13.2.3", _AREA, round(area * 1e4, 1), round(sizes.LEAST_AREA * 1e4), "cm2", large, _ENLARGE),
    ]
    nu = float(brief.loads.n.max(initial=0.0)) / (area * 1000 * fcd(brief.fck))
    within = not slenderness.exceeds(ratio, slenderness.HIGHEST)
    if within or nu >= slenderness.LIGHT_LOAD:
        checks.append(Check("15.8.1", _SLENDERNESS, round(ratio, 1), slenderness.HIGHEST, "", within, BRACE))
    elif len(brief.loads):
        checks.append(Check("15.8.1", _LIGHT_LOAD, round(nu, 4), slenderness.LIGHT_LOAD, "", True, BRACE))
    return checks


def warnings_of(brief: Brief, resistance: Resistance | None) -> list[str]:
    settings, exposure = brief.settings, brief.exposure
    found: list[str] = []
    tabled, lowest = nominal_cover(exposure, brief.fck, reduce=settings.reduce_cover), LOWEST_CLASS[exposure]
    if brief.cover < tabled - 1e-6:
        given, asked = f"{brief.cover * 100:g}", f"{tabled * 100:g}"
        found.append(
            Text(
                f"A cover of {given} cm is under the {asked} cm of exposure class {exposure} (7.4.7).",
                f"O cobrimento de {given} cm é menor que os {asked} cm da classe {exposure} (7.4.7).",
            )
        )
    if brief.fck < lowest:
        found.append(
            Text(
                f"C{brief.fck:g} is under the C{lowest:g} of exposure class {exposure} (7.4.2).",
                f"O C{brief.fck:g} é inferior ao C{lowest:g} da classe {exposure} (7.4.2).",
            )
        )
    if brief.steel == "CA-50-AR":
        found.append(_HIGH_STRENGTH)
    if resistance and settings.method not in ("auto", resistance.method):
        found.append(
            Text(
                f"The method '{settings.method}' is outside its range here (15.8.3); "
                "the general method was used.",
                f"O método '{settings.method}' está fora do seu campo de aplicação (15.8.3); "
                "foi usado o método geral.",
            )
        )
    if resistance and settings.stress_law == "block" and not resistance.symmetric:
        found.append(_PARABOLA)
    if brief.loads.corner.any():
        found.append(_CORNERS)
    return found


def assumptions_of(brief: Brief, resistance: Resistance | None) -> list[str]:
    lance = brief.lance
    found = [*lance.assumptions, *(resistance.creep.assumptions if resistance else ())]
    if lance.fck is None:
        found.append(Text("fck is that of the settings.", "O fck é o das configurações."))
    if cover_of(lance, brief.settings) is None:
        found.append(
            Text(
                f"The cover is that of exposure class {brief.exposure}.",
                f"O cobrimento é o da classe de agressividade {brief.exposure}.",
            )
        )
    lengths = (lance.support, lance.le_b, lance.le_h, lance.span_b, lance.span_h, lance.clear_height)
    if not any(lengths):
        found.append(_BRACED)
    if brief.unbraced.any():
        found.append(_RUNS_ON)
    return found
