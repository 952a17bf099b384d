"""Why a lance got its layout and not a lighter one."""

import numpy as np

from colbridge.designer.options import Options
from colbridge.designer.verdict import breaches, least_area, rounded_up
from colbridge.model.calculation import Choice
from colbridge.model.text import Text

_UNSTABLE = Text("it finds no equilibrium (15.8.3)", "não encontra equilíbrio (15.8.3)")
_NO_TIES = Text(
    "no permitted ties or laps suit it (17.4.2.2, 18.4)",
    "não há estribos ou emendas permitidos que lhe sirvam (17.4.2.2, 18.4)",
)
_DEARER = Text(
    "it resists, but weighs more once its ties and laps are counted",
    "resiste, mas pesa mais quando se contam estribos e emendas",
)
_NEIGHBOURS = Text(
    "it resists, but would break a lap rule or add more steel at the laps with the lances next to it",
    "resiste, mas violaria uma regra de emenda ou acrescentaria mais aço nas emendas com os lances vizinhos",
)


def choice_of(options: Options, row: int) -> Choice:
    cages = options.cages
    lighter = options.fitting & (cages.area < cages.area[row] - 1e-9)
    if not lighter.any():
        fewest = cages.count[row] == cages.count[options.fitting].min() and not options.is_wall
        return Choice("spacing" if fewest else "resistance" if _localised(options, row) else "minimum steel")
    rivals = lighter & (cages.area >= cages.area[lighter].max() - 1e-9)
    if (rivals & options.permitted).any():
        rivals &= options.permitted
    rival = options.strongest(np.flatnonzero(rivals))
    name = f"{cages.count[rival]}φ{cages.diameter[rival] * 1000:g}"
    name = Text(name, name.replace(".", ","))
    if cages.area[rival] < least_area(options.brief) - 1e-12:
        least = f"{least_area(options.brief) * 1e4:.2f}"
        why = Text(
            f"it is under the minimum steel of {least} cm² (17.3.5.3.1)",
            f"fica abaixo da armadura mínima de {least.replace('.', ',')} cm² (17.3.5.3.1)",
        )
        return Choice("minimum steel", name, why)
    used = rounded_up(options.assessment(rival).utilisation)
    if used is None:
        return Choice("resistance", name, _UNSTABLE)
    if used > 1:
        why = Text(
            f"its utilisation is {used:.3f} (17.2.2)",
            f"sua utilização é {used:.3f}".replace(".", ",") + " (17.2.2)",
        )
        return Choice("resistance", name, why, used)
    if (wall := options.wall(rival)) and not wall.passes:
        return Choice("resistance", name, breaches(wall.checks), rounded_up(max(used, wall.utilisation)))
    if not options.permitted[rival]:
        return Choice("spacing", name, _NO_TIES, used)
    if options.cost[rival] >= options.cost[row]:
        return Choice("cost", name, _DEARER, used)
    return Choice("stack", name, _NEIGHBOURS, used)


def _localised(options: Options, row: int) -> bool:
    """A wall's layouts already pass its strips, so steel well over the minimum is there for them."""
    return options.is_wall and bool(options.cages.area[row] > 1.25 * least_area(options.brief))
