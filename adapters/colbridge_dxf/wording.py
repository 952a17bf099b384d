"""Words and numbers as they are written on a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from colbridge.plugin import Piece, Text, localised

STATUSES = {
    "fails": Text("fails a check", "não atende a uma verificação"),
    "no_solution": Text("no solution", "sem solução"),
    "undetermined": Text("undetermined", "indeterminado"),
    "not_designed": Text("not designed", "não dimensionado"),
}


@dataclass(frozen=True)
class Wording:
    lang: str

    def __call__(self, en: str, pt: str) -> str:
        return pt if self.lang == "pt" else en

    def fixed(self, value: float, decimals: int) -> str:
        return f"{round(value, decimals) + 0.0:.{decimals}f}".replace(".", self(".", ","))

    def number(self, value: float, decimals: int = 1) -> str:
        """Without trailing zeros."""
        return f"{round(value, decimals) + 0.0:.10g}".replace(".", self(".", ","))

    def cm(self, value: float) -> str:
        return f"{self.number(value)} cm"

    def level(self, metres: float) -> str:
        return ("-" if round(metres, 2) < 0 else "+") + self.fixed(abs(metres), 2)

    def span(self, names: Sequence[str]) -> str:
        if len(names) == 1:
            return names[0]
        return names[0] + (self(" and ", " e ") if len(names) == 2 else self(" to ", " a ")) + names[-1]

    def verdict(self, status: str, reason: str | None) -> str:
        said = localised(STATUSES[status], self.lang)
        return f"{said}: {localised(reason, self.lang)}" if reason else said

    def piece(self, piece: Piece) -> str:
        """The one label of a detail that counts these bars."""
        name = f"N{piece.mark} {diameter(piece.diameter_mm)}"
        if piece.repeats == 1:
            return f"{piece.quantity} {name} C={piece.length_cm}"
        in_a_set = piece.quantity // piece.repeats
        count = f"{in_a_set}x{piece.repeats}" if in_a_set > 1 else piece.repeats
        return f"{count} {name} c/{self.number(piece.pitch_cm)} C={piece.length_cm}"


def diameter(mm: float) -> str:
    return f"ø{mm:.1f}"
