"""The working behind a verdict, for explanations and the report."""

from dataclasses import dataclass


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


@dataclass(frozen=True, slots=True)
class Calculation:
    """The governing combination, step by step. `b` and `h` are turned by `principal_angle_deg`."""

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


@dataclass(frozen=True, slots=True)
class Choice:
    """Why these bars. `decided_by` is `resistance`, `minimum steel`, `spacing`, `stack` or `cost`.

    `lighter` describes the next lighter layout, and `lighter_fails` says what rules it out.
    """

    decided_by: str
    lighter: str | None = None
    lighter_fails: str | None = None
    lighter_utilisation: float | None = None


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
