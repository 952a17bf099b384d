"""What the checks of a wall-column say."""

import math

from colbridge.designer.brief import Brief
from colbridge.model.text import Text
from colbridge.model.wall import Lamina

STRIPS = Text("resistance of the strips", "resistência das faixas")
UNSTABLE = Text("stability of the strips (no equilibrium)", "estabilidade das faixas (não há equilíbrio)")
SLENDERNESS = Text("slenderness", "índice de esbeltez")
BY_SHARE = Text("horizontal steel, 25 % of the vertical", "armadura horizontal, 25 % da vertical")
BY_BENDING = Text("horizontal steel for transverse bending", "armadura horizontal para a flexão transversal")
STRENGTHEN = Text(
    "Add bars to the strip, thicken the wall or raise fck.",
    "Acrescente barras à faixa, aumente a espessura ou o fck.",
)
THICKEN = Text(
    "Thicken the wall, or hold its edge with a return.", "Aumente a espessura ou trave a borda com uma aba."
)
MORE_TIES = Text("Use closer or thicker ties.", "Use estribos mais próximos ou mais grossos.")
NO_LAMINAE = Text(
    "this wall-column is not made of straight legs, so its localised effects (15.9) were not checked",
    "o pilar-parede não é formado por lâminas retas; os efeitos localizados (15.9) não foram verificados",
)
FREE_TOP = Text(
    "No slab holds the top, so each lamina's equivalent length counts one held edge fewer.",
    "Sem laje no topo, o comprimento equivalente de cada lâmina conta uma borda vinculada a menos.",
)
_MESH = Text(
    "Mesh: strips are pinned at the slabs, and held edges are hinges. Horizontal bars have 0.3 Eci Ic, and "
    "are taken as fully cracked as well where they pass the cracking moment. The minimum moment is the "
    "imperfection.",
    "Malha: faixas articuladas nas lajes e bordas vinculadas articuladas. As barras horizontais têm "
    "0,3 Eci Ic e são também consideradas no estádio II onde superam o momento de fissuração. O momento "
    "mínimo é a imperfeição.",
)


def _number(value: float) -> tuple[str, str]:
    return f"{value:.1f}", f"{value:.1f}".replace(".", ",")


def named(what: Text, lamina: str) -> Text:
    return Text(f"{what}, lamina {lamina}", f"{what.pt}, lâmina {lamina}")


def method_assumptions(brief: Brief, alpha_b: float) -> list[str]:
    en, pt = f"{alpha_b:g}", f"{alpha_b:g}".replace(".", ",")
    minimum = Text(
        f"A strip under its minimum moment has αb = {en}.", f"A faixa sob o momento mínimo tem αb = {pt}."
    )
    return [minimum, _MESH] if brief.settings.wall_method == "mesh" else [minimum]


def unchecked(lamina: str, slenderness: float) -> Text:
    en, pt = _number(slenderness)
    return Text(
        f"lamina {lamina} has λ = {en}, and its localised effects (15.9) were not checked; "
        "use --wall-method strips or mesh",
        f"a lâmina {lamina} tem λ = {pt} e seus efeitos localizados (15.9) não foram verificados; "
        "use --wall-method strips ou mesh",
    )


def too_slender(lamina: str, slenderness: float) -> Text:
    en, pt = _number(slenderness)
    return Text(
        f"lamina {lamina} has λ = {en}, and strips apply only under 90 (15.9.3); use --wall-method mesh",
        f"a lâmina {lamina} tem λ = {pt} e as faixas só valem abaixo de 90 (15.9.3); use --wall-method mesh",
    )


def too_many_strips(lamina: str, strips: int, most: int) -> Text:
    return Text(
        f"lamina {lamina} has {strips} strips, and the mesh takes {most}; use --wall-method strips",
        f"a lâmina {lamina} tem {strips} faixas e a malha aceita {most}; use --wall-method strips",
    )


def too_long(longest: float) -> Text:
    return Text(
        f"the wall is over {longest:g} m long, so its laminae were not checked; check the units",
        f"a parede tem mais de {longest:g} m e suas lâminas não foram verificadas; confira as unidades",
    )


def buckles(lamina: Lamina) -> Text:
    force, load = f"{lamina.N_kN:.0f}", f"{lamina.buckling_load_kN:.0f}"
    return Text(
        f"By Araújo's check, which is not in the standard, lamina {lamina.name} buckles at {load} kN "
        f"and carries {force} kN.",
        f"Pela verificação de Araújo, que não é da norma, a lâmina {lamina.name} flamba com {load} kN "
        f"e recebe {force} kN.",
    )


def no_ties(needed: float) -> Text:
    en, pt = _number(math.ceil(10 * needed) / 10)
    return Text(
        f"The horizontal steel was not checked: each face needs {en} cm²/m (18.5).",
        f"A armadura horizontal não foi verificada: cada face precisa de {pt} cm²/m (18.5).",
    )
