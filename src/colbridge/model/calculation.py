"""The working behind a verdict, for explanations and the report."""

from dataclasses import dataclass

from colbridge.model.records import Governing


@dataclass(frozen=True, slots=True)
class Sustained:
    """The quasi-permanent forces, with γn, that give a direction its creep eccentricity; and its ea."""

    N_kN: float
    M_kNm: float
    accidental_cm: float


@dataclass(frozen=True, slots=True)
class Direction:
    """One principal direction under the governing combination, with γn applied.

    `M1_kNm` is the first-order moment that second order starts from: αb·M1d,A, or the minimum moment where
    that governs. `M_total_kNm` is what it grows to in this direction, creep included.
    """

    depth_cm: float
    le_m: float
    slenderness: float
    slenderness_limit: float
    alpha_b: float
    second_order: bool
    M_base_kNm: float
    M_top_kNm: float
    M_min_kNm: float
    M1_kNm: float
    creep_eccentricity_cm: float
    M_total_kNm: float | None
    M_middle_kNm: float | None = None
    sustained: Sustained | None = None


@dataclass(frozen=True, slots=True)
class Shear:
    """Vb or Vh, in the combination that asks most of the ties or of the concrete. `gain` is Vc over Vc0."""

    side: str
    width_cm: float
    depth_cm: float
    V_kN: float
    gain: float
    legs: float


@dataclass(frozen=True, slots=True)
class Calculation:
    """The governing combination, step by step. `b` and `h` are turned by `principal_angle_deg`.

    `governing` is that of the whole section, even where a wall's strip governs the lance.
    """

    method: str
    gamma_n: float
    gamma_n1: float
    fcd_MPa: float
    fyd_MPa: float
    area_cm2: float
    N_kN: float
    nu: float
    omega: float
    principal_angle_deg: float
    creep_coefficient: float | None
    b: Direction
    h: Direction
    governing: Governing | None = None


@dataclass(frozen=True, slots=True)
class Choice:
    """Why these bars. `decided_by` is `resistance`, `minimum steel` or `spacing`.

    `lighter` is the next lighter layout that a rule forbids, and `lighter_fails` says which rule.
    `passed_over` is a layout between the two in area, which would have made the whole column heavier.
    """

    decided_by: str
    lighter: str | None = None
    lighter_fails: str | None = None
    lighter_utilisation: float | None = None
    passed_over: str | None = None
    passed_over_because: str | None = None


@dataclass(frozen=True, slots=True)
class Comparison:
    """Another program's figure beside ours."""

    program: str
    quantity: str
    theirs: float
    ours: float | None
    difference_percent: float | None


@dataclass(frozen=True, slots=True)
class CrossCheck:
    """Given steel against what colbridge would use.

    `passes_with` lists other permitted readings, such as `--method general`, that pass a failing lance.
    `best_utilisation` is that of the kindest reading, where the input allows several.
    """

    given_cm2: float
    needed_cm2: float | None
    passes_with: tuple[str, ...] = ()
    best_utilisation: float | None = None
    comparisons: tuple[Comparison, ...] = ()
