"""The points of a lance's plots. Forces are whole hundredths of kN and kN·m, which keeps the file small."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from colbridge import LanceResult, Section
from colbridge_report.language import Language, Pair
from colbridge_report.subject import Subject

_SENSES = np.array([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)])
_QUARTER = 12  # segments in a quarter of a contour
_DIAGRAM_POINTS = 31
_NO_CURVE = (
    "No resistance curve is drawn, since no bars are placed within the concrete.",
    "Sem barras posicionadas no concreto, a curva resistente não é desenhada.",
)
_STRONGEST = (
    "Not a design: the strongest layout tried, to which the plots and figures refer.",
    "Não é um detalhamento: é o arranjo mais forte testado, ao qual se referem os gráficos e os valores.",
)
_GUESSED = (
    "The bars' places are not given: this is the worst layout tried, to which the plots and figures refer.",
    "A posição das barras não foi dada: este é o pior arranjo testado, a que se referem gráficos e valores.",
)
_BEYOND = (
    "No contour is drawn at this N: it is beyond what the section resists with no moment.",
    "Não há curva para este N: ele excede o que a seção resiste sem momento.",
)
_UNSTABLE = (
    "There is no equilibrium, so the final forces are unknown and none is plotted.",
    "Não há equilíbrio; os esforços finais são desconhecidos e não são desenhados.",
)


def _packed(values: ArrayLike) -> Any:
    return np.rint(np.multiply(values, 100)).astype(np.int64).tolist()


def drawing_of(subject: Subject, language: Language) -> dict[str, Any] | None:
    """The section in cm, with bars as x, y and diameter; a `note` says that they are not its own."""
    lance = subject.result
    if not lance.outline_cm:
        return None
    ties, laminae = lance.ties, lance.wall.laminae if lance.wall else ()
    return {
        "rings": [
            [(round(x, 2), round(y, 2)) for x, y in ring] for ring in (lance.outline_cm, *lance.holes_cm)
        ],
        "bars": [(round(x, 2), round(y, 2), round(size / 10, 3)) for x, y, size in subject.bars],
        "note": None if lance.bars else language.pick(_without_bars(subject)),
        "ties": ties
        and {
            "size": ties.diameter_mm / 10,
            "closed": ties.closed,
            "cross": ties.cross,
            "circular": ties.circular,
        },
        "laminae": [
            (each.name, each.start_cm, each.end_cm, each.thickness_cm, len(each.strips)) for each in laminae
        ],
    }


def _without_bars(subject: Subject) -> Pair:
    if not subject.bars:
        return "No bars are placed.", "Sem barras posicionadas."
    return _STRONGEST if subject.result.steel_cm2 is None else _GUESSED


class Curves:
    """A section's resistance. Of one that mirrors about x and y, only the positive moments are found."""

    def __init__(self, section: Section, *, mirrored: bool) -> None:
        self.section, self._mirrored = section, mirrored
        least, largest = section.axial_capacity
        # Just inside both ends, where unsymmetric steel still resists a moment in one sense.
        self._n = least + (largest - least) * np.linspace(1e-4, 1 - 1e-4, _DIAGRAM_POINTS)
        senses = _SENSES[: 2 if self._mirrored else 4]
        self._moments = section.moment_capacity(self._n, senses[:, :1], senses[:, 1:])

    @property
    def diagrams(self) -> Any:
        """N, then the moments resisted toward +Mb and +Mh, and unless they are the same, -Mb and -Mh."""
        return _packed([self._n, *self._moments])

    def contours(self, forces: Sequence[float]) -> list[Any]:
        """Mb and Mh at each N, anticlockwise from +Mb; None where N alone is not resisted."""
        least, largest = self.section.axial_capacity
        resisted = [n for n in forces if least < n < largest]
        if not resisted:
            return [None] * len(forces)
        angles = np.arange(_QUARTER + 1 if self._mirrored else 4 * _QUARTER) * (math.pi / 2 / _QUARTER)
        # Directions in the contour's own proportions spread the points round an elongated one.
        b, h = (np.interp(resisted, self._n, moments)[:, None] + 1e-6 for moments in self._moments[:2])
        mb, mh = b * np.cos(angles), h * np.sin(angles)
        scale = self.section.moment_capacity(np.array(resisted)[:, None], mb, mh) / np.hypot(mb, mh)
        found = dict(zip(resisted, _packed(np.stack([scale * mb, scale * mh], axis=1)), strict=True))
        return [found.get(n) for n in forces]


def forces_of(subject: Subject, curves: Curves | None, language: Language) -> dict[str, Any] | None:
    """What goes on the contour and the N-M diagrams, for the whole section."""
    result, calculation, final = subject.result, subject.result.calculation, subject.final_forces
    if final is None or calculation is None or calculation.governing is None:
        return None
    notes: list[Pair] = [] if curves else [_NO_CURVE]
    plot: dict[str, Any] = {"n": language.measure(final[0], "kN"), "overloaded": [], "others": []}
    points = np.empty((0, 3))
    if subject.whole_utilisation is None:
        notes.append(_UNSTABLE)
    else:
        plot |= {"governing": _packed(final), "combination": calculation.governing.combination}
        plot["governs"] = language.pick(_governs(subject, calculation.governing.origin))
        plot["creep"] = (
            any(side.creep_eccentricity_cm for side in (calculation.b, calculation.h))
            and calculation.method == "general"
        )
        if result.minimum_envelope:
            plot["envelope"] = [*_packed(result.minimum_envelope[1:]), calculation.principal_angle_deg]
        if result.load_points is not None:
            points = result.load_points
        if result.moments_along is not None and np.isfinite(result.moments_along).all():
            plot["along"] = _packed(result.moments_along)
    if curves:
        # A point has its own N, so the contours at the two extremes of N come with them.
        extremes = {float(points[:, 0].min()), float(points[:, 0].max())} if len(points) else set()
        others = [n for n in sorted(extremes) if not math.isclose(n, final[0], rel_tol=1e-3)]
        plot["contour"], *contours = curves.contours([final[0], *others])
        plot["others"] = [contour for contour in contours if contour]
        notes += [_BEYOND] * (plot["contour"] is None)
        if (subject.whole_utilisation or 0) > 1:
            plot["overloaded"] = np.flatnonzero(curves.section.utilisation(*points.T) > 1).tolist()
    return plot | {"points": _packed(points), "notes": [language.pick(note) for note in notes]}


def _governs(subject: Subject, origin: str) -> Pair:
    en, pt = (
        ("governs the whole section", "governa a seção inteira")
        if subject.result.wall
        else ("governs", "governa")
    )
    return (f"{en}, by the minimum moment", f"{pt}, pelo momento mínimo") if origin == "minimum" else (en, pt)


def strips_of(lance: LanceResult, language: Language) -> list[Any]:
    """For each analysed lamina, its name and each strip's start, end, utilisation and caption."""
    found = []
    for lamina in lance.wall.laminae if lance.wall else ():
        strips = [
            (
                each.start_cm,
                each.end_cm,
                each.utilisation,
                "∞"
                if each.N_kN is not None and each.utilisation is None
                else language.utilisation(each.utilisation, 2),
            )
            for each in lamina.strips
        ]
        if strips:
            found.append((lamina.name, strips))
    return found
