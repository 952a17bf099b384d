"""What creep adds to a lance (15.8.4)."""

from dataclasses import dataclass

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.model.arrays import Floats
from colbridge.model.calculation import Sustained
from colbridge.model.records import Check
from colbridge.model.text import Text
from colbridge.nbr6118 import creep
from colbridge.nbr6118.materials import GAMMA_F, initial_modulus
from colbridge.nbr6118.slenderness import APPROXIMATE_LIMIT, exceeds

_SUSTAINED_LOAD = Text("sustained load under Euler's", "carga quase permanente abaixo da de Euler")
_REMEDY = Text(
    "Enlarge the section or shorten the lance.", "Aumente a seção ou reduza o comprimento do lance."
)
_NO_SUSTAINED = Text(
    "No quasi-permanent combination was given: creep uses the one with the largest Nd, divided by 1.4.",
    "Sem combinação quase permanente: a fluência usa a de maior Nd, dividida por 1,4.",
)


@dataclass(frozen=True, eq=False)
class Creep:
    """An eccentricity for each principal direction, or else a `stretch` of the concrete's strains."""

    coefficient: float | None
    eccentricity: Floats
    stretch: float = 0.0
    checks: tuple[Check, ...] = ()
    assumptions: tuple[str, ...] = ()
    sustained: tuple[Sustained | None, ...] = (None, None)


_NONE = Creep(None, np.zeros(2))


def creep_of(brief: Brief, method: str) -> Creep:
    if brief.settings.creep_model == "strain" and method == "general":
        phi = _coefficient(brief)
        return Creep(phi, np.zeros(2), stretch=phi)
    slender = [axis for axis in (0, 1) if exceeds(brief.slenderness[axis], APPROXIMATE_LIMIT)]
    if not slender or not (brief.loads.n > 0).any():
        return _NONE
    sustained = brief.sustained
    if not len(sustained):
        sustained = brief.loads.take(brief.loads.n == brief.loads.n.max()).times(1 / GAMMA_F)
    sustained = sustained.take(sustained.n > 0).turned(brief.axes.angle)
    phi, eccentricity, checks = _coefficient(brief), np.zeros(2), []
    modulus = initial_modulus(brief.fck, brief.settings.aggregate)
    terms: list[Sustained | None] = [None, None]
    for axis in slender if len(sustained) else ():
        le, largest = float(brief.le[axis]), float(sustained.n.max())
        euler = creep.euler_load(modulus, brief.axes.shape.inertia[axis], le)
        stable = largest < euler
        checks.append(
            Check("15.8.4", _SUSTAINED_LOAD, round(largest, 1), round(euler, 1), "kN", stable, _REMEDY)
        )
        if stable:
            accidental = creep.accidental_eccentricity(max(brief.height, le))
            moment = np.abs(sustained.moments[:, :, axis]).max(axis=1)
            added = creep.creep_eccentricity(sustained.n, moment, accidental, euler, phi)
            eccentricity[axis], worst = added.max(), added.argmax()
            figures = (sustained.n[worst], moment[worst], 100 * accidental)
            terms[axis] = Sustained(*(round(float(figure), 4) for figure in figures))
    assumptions = () if len(brief.sustained) else (_NO_SUSTAINED,)
    return Creep(phi, eccentricity, 0.0, tuple(checks), assumptions, tuple(terms))


def _coefficient(brief: Brief) -> float:
    settings = brief.settings
    if settings.creep is not None:
        return settings.creep
    if settings.humidity is None:
        return creep.DEFAULT_COEFFICIENT
    thickness = 2 * brief.shape.area / brief.shape.geometry.length
    return creep.creep_coefficient(brief.fck, settings.humidity, settings.loading_age, thickness)
