"""What a method finds for the strips of one lamina."""

from dataclasses import dataclass

from colbridge.model.records import Check


@dataclass(frozen=True, slots=True)
class Worst:
    """A strip under its governing case; `load` is a row of the lance's loads.

    Without equilibrium, `utilisation` and `total` are infinite.
    """

    utilisation: float
    load: int
    minimum: bool
    section: str
    n: float
    first: float
    total: float
    method: str | None = None
    alpha_b: float | None = None


@dataclass(frozen=True, slots=True)
class Outcome:
    """None stands for a strip that is never compressed. Only the mesh finds a `transverse` moment."""

    strips: tuple[Worst | None, ...]
    transverse: float | None = None
    checks: tuple[Check, ...] = ()

    @property
    def utilisation(self) -> float:
        return max((strip.utilisation for strip in self.strips if strip), default=0.0)
