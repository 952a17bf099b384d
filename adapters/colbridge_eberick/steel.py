"""Eberick's reinforcement, as in `4 ø 12.5` and `ø 5.0 c/14`, and its own MRd/MSd."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from colbridge.plugin import Reinforcement, Reported, Table

# A code page that lacks the diameter sign saves it as a question mark.
_SIGN = r"\s*(?:[øØφΦϕ⌀∅?]|fi|o)\s*"
_SIZE = r"([1-9][0-9]?(?:[.,][0-9]{1,2})?)"
_BARS = re.compile(rf"([1-9][0-9]{{0,2}}){_SIGN}{_SIZE}(?:\s*mm)?")
_TIES = re.compile(rf"(?:{_SIGN})?{_SIZE}\s*[cC]\s*/\s*{_SIZE}(?:\s*cm)?")
_BLANK = re.compile(r"[-–—]*|erro.*|n[aã]o calculado", re.IGNORECASE)

Pair = tuple[float, float]


def reinforcement(table: Table) -> list[Reinforcement | None]:
    """Each row's bars and ties; None for a lance that has no bars."""
    face_b, face_h = table.require("Armadura B"), table.require("Armadura H")
    along_b, along_h = (_pairs(table, at, _BARS, "4 ø 12.5") for at in (face_b, face_h))
    ties = _pairs(table, table.find("Estribo centro", "Estribo", "Estribos"), _TIES, "ø 5.0 c/14")
    found: list[Reinforcement | None] = []
    for row, (b, h, tie) in enumerate(zip(along_b, along_h, ties, strict=True)):
        sizes = (tie[0] / 1000, tie[1] / 100) if tie else (None, None)
        either = b or h
        if either is None:
            found.append(None)
            continue
        steel = Reinforcement(
            count=int(either[0]), diameter=either[1] / 1000, tie=sizes[0], tie_spacing=sizes[1]
        )
        if b and h:
            if b[1] != h[1] or min(b[0], h[0]) < 2:
                cause = "the faces share their corner bars, so each needs two or more, of one diameter"
                raise table.error(
                    cause, "Correct the row, or give this layout as a table of bars", row, face_h
                )
            steel = replace(steel, bars_b=int(b[0]), bars_h=int(h[0]), count=None)
        found.append(steel)
    return found


def reported(table: Table) -> Sequence[Reported | None]:
    column = table.find("Mrd/Msd")
    if column is None:
        return [None] * len(table)
    ratios = table.numbers(column, "ratio", required=False).tolist()
    return [None if math.isnan(ratio) else Reported("Eberick", capacity_ratio=ratio) for ratio in ratios]


def _pairs(table: Table, column: int | None, pattern: re.Pattern[str], example: str) -> list[Pair | None]:
    found: list[Pair | None] = []
    for row, text in enumerate([""] * len(table) if column is None else table.texts(column)):
        if match := pattern.fullmatch(text):
            found.append((float(match[1].replace(",", ".")), float(match[2].replace(",", "."))))
        elif _BLANK.fullmatch(text):
            found.append(None)
        else:
            raise table.error(f"'{text[:40]}' is not understood", f"Write it as in {example}", row, column)
    return found
