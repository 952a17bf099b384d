"""The small records that results are made of. A field's name ends in its unit, as in results.json."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Check:
    """One verification. The limit is an upper or a lower one, as the name says; `passes` is the verdict."""

    clause: str
    name: str
    demand: float | None
    limit: float
    unit: str
    passes: bool
    remedy: str = ""

    def __post_init__(self) -> None:
        if type(self.passes) is not bool:  # comparing NumPy numbers gives a type that JSON refuses
            object.__setattr__(self, "passes", bool(self.passes))


@dataclass(frozen=True, slots=True)
class Bar:
    x_cm: float
    y_cm: float
    diameter_mm: float


@dataclass(frozen=True, slots=True)
class Ties:
    """One set of ties, repeated over the full height.

    Each of `closed` lists, anticlockwise, the indices of the bars at the corners of a closed tie. Each of
    `cross` is the two bars that a cross-tie hooks round. A `circular` tie runs round all the bars.
    """

    diameter_mm: float
    spacing_cm: float
    steel: str = "CA-50"
    closed: tuple[tuple[int, ...], ...] = ()
    cross: tuple[tuple[int, int], ...] = ()
    circular: bool = False


@dataclass(frozen=True, slots=True)
class Lap:
    """How a lance's bars meet what is under them.

    `lapped`: they start at the floor and lap for `length_cm`. `sources` gives, for each bar, the index of the
    bar of the lance below that rises to lap with it, or -1 for a starter of its own size, which goes
    `anchorage_cm` down. Bars below that are no source stop under the floor's cover.
    `unspliced`: the bars themselves go `anchorage_cm` down, into the foundation or the lance below.
    """

    kind: Literal["lapped", "unspliced"]
    length_cm: float
    anchorage_cm: float
    sources: tuple[int, ...]
    tension_MPa: float = 0.0


@dataclass(frozen=True, slots=True)
class Governing:
    """The final forces that give the utilisation; `section` is `base`, `middle` or `top`.

    `origin` is `real`, or `minimum` where the minimum moment gave them. `strip` names a wall's strip.
    """

    combination: str
    section: str
    N_kN: float
    Mb_kNm: float
    Mh_kNm: float
    origin: str = "real"
    strip: str | None = None


@dataclass(frozen=True, slots=True)
class BarBuckling:
    """Ties by methods outside the standard: Mörsch's spacing, and Buffoni and Silva's tie diameter.

    The diameters are those needed at the lance's own spacing; None means that no tie is enough.
    """

    working_stress_MPa: float
    morsch_spacing_cm: float | None
    continuous_tie_mm: float | None
    spliced_tie_mm: float | None
