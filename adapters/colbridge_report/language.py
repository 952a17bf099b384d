"""Words and numbers in the report's language."""

import math
from dataclasses import dataclass
from functools import lru_cache

from colbridge.plugin import localised

Pair = tuple[str, str]  # English, then Portuguese

MISSING = "—"


@dataclass(frozen=True)
class Language:
    code: str

    def pick(self, pair: Pair) -> str:
        return pair[self.code == "pt"]

    def text(self, message: str) -> str:
        return localised(message, self.code)

    def number(self, value: float | None) -> str:
        """Five significant figures, or every figure before the point, with no trailing zero."""
        return MISSING if value is None else _number(value, self.code == "pt")

    def fixed(self, value: float | None, decimals: int) -> str:
        if value is None:
            return MISSING
        return _typeset(f"{round(value, decimals) + 0.0:.{decimals}f}", self.code == "pt")

    def utilisation(self, value: float | None, decimals: int = 4) -> str:
        """Rounded up, so that nothing over 1 reads as 1."""
        if value is None:
            return MISSING
        return self.fixed(math.ceil(round(value * 10**decimals, 6)) / 10**decimals, decimals)

    def measure(self, value: float | None, unit: str) -> str:
        return MISSING if value is None else f"{self.number(value)} {unit}".rstrip()


@lru_cache(maxsize=2**14)
def _number(value: float, comma: bool) -> str:
    if not math.isfinite(value):
        return "∞"
    figures = f"{value + 0.0:.5g}"
    if "e" in figures:
        figures = f"{round(value, 9) + 0.0:.9f}".rstrip("0").rstrip(".") if abs(value) < 1 else f"{value:.0f}"
    return _typeset(figures, comma)


def _typeset(figures: str, comma: bool) -> str:
    return (figures.replace(".", ",") if comma else figures).replace("-", "−")
