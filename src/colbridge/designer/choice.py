"""Why a lance got its layout and not a lighter one."""

from dataclasses import replace

import numpy as np

from colbridge.designer.options import Options
from colbridge.designer.verdict import breaches, least_area, rounded_up
from colbridge.detailing.cage import Cages
from colbridge.model.arrays import Ints
from colbridge.model.calculation import Choice
from colbridge.model.text import Text

_SAME_AREA = 1e-9

_UNSTABLE = Text("it finds no equilibrium (15.8.3)", "não encontra equilíbrio (15.8.3)")
_NO_TIES = Text(
    "no permitted ties or laps suit it (17.4.2.2, 18.4)",
    "não há estribos ou emendas permitidos que lhe sirvam (17.4.2.2, 18.4)",
)
_DEARER = Text("it weighs more once its ties and laps are counted", "pesa mais com seus estribos e emendas")
_NEIGHBOURS = Text(
    "it would add more steel, or break a rule, at the laps with the lances next to it",
    "acrescentaria mais aço, ou violaria uma regra, nas emendas com os lances vizinhos",
)


def choice_of(options: Options, row: int) -> Choice:
    """Walk down the smaller areas to the first at which no layout passes."""
    area = options.cages.area
    lighter = np.flatnonzero(options.fitting & (area < area[row] - _SAME_AREA))
    lightest = row
    while len(lighter):
        next_down = area[lighter] >= area[lighter].max() - _SAME_AREA
        rivals, lighter = lighter[next_down], lighter[~next_down]
        if not len(standing := options.screened(rivals[options.permitted[rivals]])):
            return _with_passed_over(options, row, lightest, _ruled_out(options, rivals))
        lightest = int(standing[options.cost[standing].argmin()])
    if not options.confirm(lightest):
        return _ruled_out(options, np.array([lightest]))
    return _with_passed_over(options, row, lightest, Choice(_floor(options, lightest)))


def _name(cages: Cages, row: int) -> Text:
    name = f"{cages.count[row]}φ{cages.diameter[row] * 1000:g}"
    return Text(name, name.replace(".", ","))


def _with_passed_over(options: Options, row: int, lightest: int, choice: Choice) -> Choice:
    if lightest == row:
        return choice
    why = _DEARER if options.cost[lightest] >= options.cost[row] else _NEIGHBOURS
    return replace(choice, passed_over=_name(options.cages, lightest), passed_over_because=why)


def _floor(options: Options, row: int) -> str:
    """What bounds the lightest of all the layouts. Those of a wall already pass its strips."""
    cages = options.cages
    if options.is_wall and cages.area[row] > 1.25 * least_area(options.brief):
        wall = options.wall(row)
        return "resistance" if wall and wall.utilisation > 0.9 else "spacing"
    fewest = cages.count[row] == cages.count[options.fitting].min() and not options.is_wall
    return "spacing" if fewest else "minimum steel"


def _ruled_out(options: Options, rivals: Ints) -> Choice:
    permitted = rivals[options.permitted[rivals]]
    rival = options.strongest(permitted if len(permitted) else rivals)
    name, least = _name(options.cages, rival), least_area(options.brief)
    if options.cages.area[rival] < least - 1e-12:
        figure = f"{least * 1e4:.2f}"
        why = Text(
            f"it is under the minimum steel of {figure} cm² (17.3.5.3.1)",
            f"fica abaixo da armadura mínima de {figure.replace('.', ',')} cm² (17.3.5.3.1)",
        )
        return Choice("minimum steel", name, why)
    used = rounded_up(options.assessment(rival).utilisation)
    if used is None:
        return Choice("resistance", name, _UNSTABLE)
    if used > 1:
        figure = f"{used:g}"
        why = Text(f"its utilisation is {figure}", f"sua utilização é {figure.replace('.', ',')}")
        return Choice("resistance", name, why, used)
    if (wall := options.wall(rival)) and not wall.passes:
        return Choice("resistance", name, breaches(wall.checks), rounded_up(max(used, wall.utilisation)))
    return Choice("spacing", name, _NO_TIES, used)
