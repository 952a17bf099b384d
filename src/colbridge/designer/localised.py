"""What the checks of a wall-column's laminae add to those of its whole section."""

from dataclasses import dataclass

from colbridge.model.records import Check, Governing
from colbridge.model.wall import Wall


@dataclass(frozen=True)
class Localised:
    """`utilisation` is the worst strip's, infinite without equilibrium. A doubt keeps the lance from `ok`."""

    wall: Wall
    checks: tuple[Check, ...] = ()
    utilisation: float = 0.0
    governing: Governing | None = None
    doubts: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)
