"""Steps of a hand calculation. One expression gives both the formula and the numbers put into it.

In an expression, a symbol stands in brackets with its subscript after `_`, and `;` parts arguments.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from colbridge_report.language import Language, Pair

_SYMBOL = re.compile(r"\[([^\]]+)\]")


class Step(NamedTuple):
    clause: str
    label: str
    formula: str
    numbers: str
    result: str


class Worksheet:
    """`groups` are titled runs of steps. A step with only a label is a remark."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.groups: list[tuple[str, list[Step]]] = []
        self._values: dict[str, float] = {}

    def __getitem__(self, symbol: str) -> float:
        return self._values[symbol]

    def heading(self, title: Pair, name: str = "") -> None:
        self.groups.append((f"{self.language.pick(title)} {name}".rstrip(), []))

    def remark(self, clause: str, words: Pair) -> None:
        self.groups[-1][1].append(Step(clause, self.language.pick(words), "", "", ""))

    def let(self, symbol: str, value: float) -> None:
        """Name a value that needs no line of its own."""
        self._values[symbol] = value

    def step(self, clause: str, label: Pair, equation: str, value: float, unit: str = "") -> float:
        """`equation` is `[symbol] = expression`, or the symbol alone where no formula gives the value."""
        language, values = self.language, self._values
        symbol, formula, numbers, terms = _parsed(equation, language.code)
        for name, enclosed, after in terms:
            figure = language.number(values[name])
            numbers += f"({figure}){after}" if figure[0] == "−" and not enclosed else figure + after
        values[symbol] = value
        line = Step(clause, language.pick(label), formula, numbers, language.measure(value, unit))
        self.groups[-1][1].append(line)
        return value


@lru_cache(maxsize=2048)
def _parsed(equation: str, lang: str) -> tuple[str, str, str, list[tuple[str, bool, str]]]:
    """The symbol, the formula and the text before its first term. Each term is its name, whether a negative
    value can stand there without brackets of its own, and the text after it."""
    formula = re.sub(r"(?<=\d)\.(?=\d)", ",", equation) if lang == "pt" else equation.replace(";", ",")
    symbol, _, expression = formula.partition(" = ")
    parts = _SYMBOL.split(expression)
    terms = [
        (name, (before[-1:] in "(|") and not after.startswith("²"), after)
        for before, name, after in zip(parts[::2], parts[1::2], parts[2::2], strict=False)
    ]
    return symbol[1:-1], formula, parts[0], terms
