"""One lance's result with what the report needs round it: its input, its neighbours and its section."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from colbridge import InputError, Lance, LanceResult, Results, Section, Settings, Shape
from colbridge.plugin import Check

Forces3 = tuple[float, float, float]
Bars = tuple[tuple[float, float, float], ...]  # x and y in cm, and the diameter in mm


@dataclass(frozen=True)
class Combination:
    """Forces as they were read, before γn; moments are at the base, mid-height and the top."""

    n: float
    mb: tuple[float, ...]
    mh: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Subject:
    """`stack` holds the lances of its column. Lances with the same bars share one `section`.

    Where the result places no bars, `bars` are those that were tried: the strongest, or the worst reading.
    """

    result: LanceResult
    given: Lance
    stack: list[LanceResult]
    settings: Settings
    bars: Bars
    section: Section | None

    @property
    def mirrored(self) -> bool:
        """Whether it is a rectangle or a circle whose bars mirror about x and y."""
        bars = {(round(x, 2), round(y, 2), size) for x, y, size in self.bars}
        return self.result.shape in ("rectangle", "circle") and all(
            (-x, y, size) in bars and (x, -y, size) in bars for x, y, size in bars
        )

    @cached_property
    def checks(self) -> dict[str, Check]:
        """By English name."""
        return {check.name: check for check in self.result.checks}

    @cached_property
    def final_forces(self) -> Forces3 | None:
        """N, Mb and Mh that govern the whole section, which in a wall need not govern the lance."""
        at = self.result.calculation.governing if self.result.calculation else None
        return (at.N_kN, at.Mb_kNm, at.Mh_kNm) if at else None

    @cached_property
    def whole_utilisation(self) -> float | None:
        """Of the whole section; None without equilibrium."""
        used = [check.demand for check in self.result.checks if check.clause in ("17.2.2", "11.3.3.4.3")]
        return max((each for each in used if each is not None), default=None)

    @property
    def shape(self) -> Shape:
        assert self.given.shape
        return self.given.shape

    @property
    def angle(self) -> float:
        """Of the principal axes, in radians."""
        return math.radians(self.result.calculation.principal_angle_deg) if self.result.calculation else 0.0

    def principal(self, x: float, y: float) -> tuple[float, float]:
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        return cosine * x + sine * y, cosine * y - sine * x

    def inertia(self, axis: int) -> float:
        """In cm⁴, against bending across a principal direction."""
        xx, yy, xy = self.shape.inertia
        (x, y) = self.principal(1.0, 0.0)[axis], self.principal(0.0, 1.0)[axis]
        return 1e8 * (x * x * xx + y * y * yy + 2 * x * y * xy)

    def combination(self, name: str | None) -> Combination | None:
        """None for an envelope, whose forces are not simultaneous."""
        forces = self.given.forces
        rows = np.flatnonzero((forces.names == name) & (forces.kind == "ultimate"))
        if len(rows) != 1 or forces.bound[rows[0]]:
            return None
        mb, mh = (
            (base, (base + top) / 2 if math.isnan(middle) else middle, top)
            for base, middle, top in (forces.mb[rows[0]].tolist(), forces.mh[rows[0]].tolist())
        )
        return Combination(float(forces.n[rows[0]]), mb, mh)


def subjects_of(results: Results) -> Iterator[Subject]:
    given = {(lance.column, lance.storey): lance for lance in results.model.lances}
    stacks: dict[str, list[LanceResult]] = {}
    for result in results.lances:
        stacks.setdefault(result.column, []).append(result)
    sections: dict[object, Section | None] = {}
    for result in results.lances:
        bars = _bars(result)
        key = (result.outline_cm, result.holes_cm, bars, result.fck_MPa, result.steel)
        section = sections.get(key) or sections.setdefault(key, _section(result, bars, results.settings))
        lance = given.get((result.column, result.storey)) or Lance(result.column, result.storey)
        yield Subject(result, lance, stacks[result.column], results.settings, bars, section)


def _bars(result: LanceResult) -> Bars:
    if result.bars or result.tried_bars is None:
        return tuple((bar.x_cm, bar.y_cm, bar.diameter_mm) for bar in result.bars)
    return tuple((x, y, size) for x, y, size in result.tried_bars.round(4).tolist())


def _section(result: LanceResult, bars: Bars, settings: Settings) -> Section | None:
    if not bars or result.fck_MPa is None or result.b_cm is None:
        return None
    own = settings.model_copy(update={"steel": result.steel})
    try:
        if result.shape == "circle":
            return Section.circle(result.b_cm, bars, result.fck_MPa, own)
        return Section(result.outline_cm, bars, result.fck_MPa, result.holes_cm, own)
    except InputError:  # given bars that break out of the concrete: the checks say so, and no curve is drawn
        return None
