"""What results hold for a wall-column."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Strip:
    """A vertical strip, from `start_cm` to `end_cm` along its lamina, under its governing combination.

    `section` and `origin` are as in `Governing`. `method` is the one that gave its second order, if it has
    any, and `alpha_b` the factor on `M1_kNm` away from the ends; the mesh has neither.
    """

    name: str
    start_cm: float
    end_cm: float
    steel_cm2: float
    combination: str | None = None
    N_kN: float | None = None
    M1_kNm: float | None = None
    M_total_kNm: float | None = None
    utilisation: float | None = None
    section: str | None = None
    origin: str | None = None
    method: str | None = None
    alpha_b: float | None = None


@dataclass(frozen=True, slots=True)
class Zone:
    """A run of equally spaced bars along a lamina; `bars` indexes the lance's bars on both faces."""

    start_cm: float
    end_cm: float
    bars: tuple[int, ...]
    diameter_mm: float
    spacing_cm: float


@dataclass(frozen=True, slots=True)
class Lamina:
    """A straight leg, measured out to out along its middle line from `start_cm` to `end_cm`.

    It has strips only where it was analysed. The buckling strain and load are Araújo's; a lamina that crushes
    first has no strain, and the load that crushes it. `N_kN` is the largest compression on it, and
    `horizontal_cm2_per_m` the horizontal steel that each face needs.
    """

    name: str
    start_cm: tuple[float, float]
    end_cm: tuple[float, float]
    length_cm: float
    thickness_cm: float
    held_edges: int
    equivalent_length_m: float
    slenderness: float
    waived: bool
    strips: tuple[Strip, ...] = ()
    zones: tuple[Zone, ...] = ()
    buckling_strain_permil: float | None = None
    buckling_load_kN: float | None = None
    N_kN: float | None = None
    transverse_moment_kNm_per_m: float | None = None
    horizontal_cm2_per_m: float | None = None

    @property
    def buckles(self) -> bool:
        """Whether Araújo's check finds that it buckles under its compression, before it crushes."""
        return self.buckling_strain_permil is not None and (self.N_kN or 0) > (self.buckling_load_kN or 0)


@dataclass(frozen=True, slots=True)
class Wall:
    method: str
    laminae: tuple[Lamina, ...]
