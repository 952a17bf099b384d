"""The syntax of ETABS's text model (.e2k): a keyword, its names, and pairs of a key and a value."""

import math
import re
from dataclasses import dataclass

from colbridge.plugin import InputError, InputFile
from colbridge_csi.text import lines_up_to

_OPENING = re.compile(r'^[ \t]*(?:PROGRAM[ \t]+"ETABS|\$ STORIES - IN SEQ)', re.IGNORECASE | re.MULTILINE)
_TOKEN = re.compile(r'"((?:[^"]|"")*)"|([^\s"]+)|(")')
_LARGEST = 1e12

# The statements that are read, and how many names follow each keyword.
_NAMES = dict.fromkeys(("STORY", "MATERIAL", "REBARDEFINITION", "FRAMESECTION", "CONCRETESECTION"), 1)
_NAMES |= dict.fromkeys(("SHELLPROP", "COMBO", "LOADCASE", "POINT", "LINE", "AREA"), 1)
_NAMES |= dict.fromkeys(("UNITS", "POINTASSIGN", "LINEASSIGN", "AREAASSIGN", "PIERDATA"), 2)
_POSITIONAL = ("UNITS", "POINT", "LINE", "AREA", "COMBO")


@dataclass
class Statement:
    """All the lines that share a keyword and its names. `tokens` are what follows the names."""

    file: str
    line: int
    names: tuple[str, ...]
    tokens: list[str]
    values: dict[str, tuple[str, int]]

    def text(self, *keys: str) -> str:
        return next((self.values[key][0] for key in keys if key in self.values), "")

    def number(self, key: str, scale: float = 1.0) -> float | None:
        return self._parsed(*self.values[key]) * scale if key in self.values else None

    def token(self, index: int) -> str:
        if index >= len(self.tokens):
            raise self.error("the line stops short")
        return self.tokens[index]

    def number_at(self, index: int) -> float:
        return self._parsed(self.token(index), self.line)

    def error(self, cause: str, line: int | None = None) -> InputError:
        remedy = "Export the model again, or correct the line"
        return InputError(cause, remedy, file=self.file, place=f"line {line or self.line}")

    def _parsed(self, text: str, line: int) -> float:
        # The decimal mark follows the computer's region, and thousands are never grouped.
        try:
            value = float(text.replace(",", ".").replace("−", "-").replace("_", "?"))
        except ValueError:
            value = math.nan
        if not abs(value) < _LARGEST:
            raise self.error(f"'{text[:40]}' is not a usable number", line)
        return value


def is_e2k(file: InputFile) -> bool:
    return _OPENING.search(file.opening().replace("\r", "\n")) is not None


def statements(file: InputFile) -> dict[str, list[Statement]]:
    found: dict[str, dict[object, Statement]] = {keyword: {} for keyword in _NAMES}
    commenting = False
    for number, line in enumerate(lines_up_to(file, ("END", "$ END OF MODEL FILE")), 1):
        keyword, *rest = line.split(None, 1) or [""]
        keyword = keyword.upper()
        if keyword in ("STARTCOMMENTS", "ENDCOMMENTS"):
            commenting = keyword == "STARTCOMMENTS"
        elif keyword in _NAMES and not commenting:
            fresh = _statement(file.name, number, "".join(rest), _NAMES[keyword])
            key = number if keyword in _POSITIONAL or keyword == "STORY" else fresh.names
            found[keyword].setdefault(key, fresh).values.update(fresh.values)
    return {keyword: list(each.values()) for keyword, each in found.items()}


def _statement(file: str, line: int, text: str, count: int) -> Statement:
    parts = _TOKEN.findall(text)
    tokens = [bare or quoted.replace('""', '"').strip() for quoted, bare, _ in parts]
    statement = Statement(file, line, tuple(tokens[:count]), tokens[count:], {})
    if any(stray for _, _, stray in parts):
        raise statement.error("a quotation mark is never closed")
    if len(tokens) < count or not all(statement.names):
        raise statement.error("a name is missing")
    # Every bare word is tried as a key, so that one with no value, or with several, shifts nothing.
    for index in range(count, len(tokens) - 1):
        if parts[index][1][:1].isalpha():
            statement.values.setdefault(tokens[index].upper(), (tokens[index + 1], line))
    return statement
