"""The points of a lance's plots. Forces are whole hundredths of kN and kN·m, which keeps the file small."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from colbridge import LanceResult, Section
from colbridge_report.language import Language, Pair
from colbridge_report.subject import Subject

_CONTOUR_POINTS = 49
_DIAGRAM_POINTS = 31
_NO_BARS = (
    "No resistance curve is drawn, since no bars are placed.",
    "Sem barras posicionadas, a curva resistente não é desenhada.",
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


def drawing_of(lance: LanceResult) -> dict[str, Any] | None:
    """The section in cm, with bars as x, y and diameter."""
    if not lance.outline_cm:
        return None
    ties, laminae = lance.ties, lance.wall.laminae if lance.wall else ()
    return {
        "rings": [
            [(round(x, 2), round(y, 2)) for x, y in ring] for ring in (lance.outline_cm, *lance.holes_cm)
        ],
        "bars": [(round(bar.x_cm, 2), round(bar.y_cm, 2), bar.diameter_mm / 10) for bar in lance.bars],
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


def diagrams_of(section: Section) -> Any:
    """N, then the moments resisted toward +Mb, -Mb, +Mh and -Mh."""
    least, largest = section.axial_capacity
    # Just inside both ends, where unsymmetric steel still resists a moment in one sense.
    n = least + (largest - least) * np.linspace(1e-4, 1 - 1e-4, _DIAGRAM_POINTS)
    moments = section.moment_capacity(n, [[1], [-1], [0], [0]], [[0], [0], [1], [-1]])
    return _packed([n, *moments])


def forces_of(subject: Subject, language: Language) -> dict[str, Any] | None:
    """What goes on the contour and the N-M diagrams, for the whole section."""
    result, section, final = subject.result, subject.section, subject.final_forces
    if final is None or result.calculation is None or result.calculation.governing is None:
        return None
    notes: list[Pair] = [] if section else [_NO_BARS]
    plot: dict[str, Any] = {
        "n": language.measure(final[0], "kN"),
        "points": [],
        "overloaded": [],
        "others": [],
    }
    if section and not (contour := _contour(section, final[0])):
        notes.append(_BEYOND)
    elif section:
        plot["contour"] = contour
    if subject.whole_utilisation is None:
        notes.append(_UNSTABLE)
    else:
        plot |= {"governing": _packed(final), "combination": result.calculation.governing.combination}
        if result.minimum_envelope:
            plot["envelope"] = [*_packed(result.minimum_envelope[1:]), result.calculation.principal_angle_deg]
        if result.load_points is not None:
            plot |= _load_points(result.load_points, section, final[0])
        if result.moments_along is not None and np.isfinite(result.moments_along).all():
            plot["along"] = _packed(result.moments_along)
    return plot | {"notes": [language.pick(note) for note in notes]}


def _contour(section: Section, n: float) -> Any:
    least, largest = section.axial_capacity
    return _packed(section.moment_contour(n, _CONTOUR_POINTS)) if least < n < largest else None


def _load_points(points: Any, section: Section | None, governing_n: float) -> dict[str, Any]:
    """A point has its own N, so the contours at the two extremes of N come with them."""
    found = {"points": _packed(points)}
    if section:
        found["overloaded"] = np.flatnonzero(section.utilisation(*points.T) > 1).tolist()
        extremes = dict.fromkeys((float(points[:, 0].min()), float(points[:, 0].max())))
        others = (_contour(section, n) for n in extremes if not math.isclose(n, governing_n, rel_tol=1e-3))
        found["others"] = [contour for contour in others if contour]
    return found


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
