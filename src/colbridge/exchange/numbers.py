"""Numbers written with either decimal mark, thousands separators and typographic signs."""

import math
import re

from colbridge.model.errors import InputError

_TIDY = str.maketrans(dict.fromkeys("−–—‐‑‒－", "-") | dict.fromkeys("\u00a0\u202f\u2009'’", " "))
_EXPONENT = r"(?:[eE][+-]?[0-9]{1,3})?"
# One separator before exactly three digits can be either a decimal mark or a thousands separator.
_EITHER = r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}"


def _written_with(mark: str, group: str) -> str:
    whole = rf"(?:[1-9][0-9]{{0,2}}(?:[{group} ][0-9]{{3}})+|[0-9]+)"
    return rf"[+-]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+){_EXPONENT}"


_GROUP = {".": ",", ",": "."}
_NUMBER = {mark: re.compile(_written_with(mark, group)) for mark, group in _GROUP.items()}
_AMBIGUOUS = re.compile(rf"^ *{_EITHER} *$", re.MULTILINE)
_PROOF = {
    mark: re.compile(rf"^ *(?!{_EITHER} *$)(?=[^\n]*[.,]){_written_with(mark, group)} *$", re.MULTILINE)
    for mark, group in _GROUP.items()
}


def tidy(text: str) -> str:
    """The text with plain minus signs and spaces."""
    return text if text.isascii() and "'" not in text else text.translate(_TIDY)


def proven_marks(lines: str) -> set[str]:
    """The decimal marks that some line of tidied text can only be read with."""
    if "." not in lines and "," not in lines:
        return set()
    return {mark for mark in _GROUP if mark in lines and _PROOF[mark].search(lines)}


def has_ambiguous(lines: str) -> bool:
    return _AMBIGUOUS.search(lines) is not None


def parse_number(text: str, decimal: str | None = None) -> float:
    """A finite number. `decimal` settles a text such as 1.234, which is otherwise refused."""
    plain = tidy(text).strip()
    if plain[:2] in ("- ", "+ "):
        plain = plain[0] + plain[1:].lstrip()
    if _AMBIGUOUS.match(plain):
        if decimal is None:
            raise InputError(
                f"'{plain}' may have a decimal mark or a thousands separator, and nothing else tells which",
                f"Write it as {plain}0 or as {re.sub('[.,]', '', plain)}",
            )
        marks = decimal
    else:
        marks = ".,"
    for mark in marks:
        if len(plain) < 100 and _NUMBER[mark].fullmatch(plain):
            value = float(plain.replace(_GROUP[mark], "").replace(" ", "").replace(mark, "."))
            if math.isfinite(value):
                return value
    if plain.startswith("#"):
        raise InputError(
            f"the cell holds the spreadsheet error {plain[:20]}", "Mend its formula and save again"
        )
    raise InputError(
        f"'{text.strip()[:40]}' is not a number", "Write only the number; its unit goes in the header"
    )
