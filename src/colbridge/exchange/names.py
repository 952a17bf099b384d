"""Names as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# The degree sign is often typed for the ordinal of "1º andar", and word processors lengthen hyphens.
_LOOKALIKES = str.maketrans({"°": "o", "−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-"})
_ACCENTS_AND_SPACES = re.compile(r"[\u0300-\u036f\u200b-\u200f\u2060\ufeff\u00ad\s]")


@lru_cache(maxsize=2**16)
def fold(name: str) -> str:
    """A name without letter case, accents or spaces: equal results name the same thing."""
    return _ACCENTS_AND_SPACES.sub("", unicodedata.normalize("NFKD", name.translate(_LOOKALIKES))).casefold()


@lru_cache(maxsize=2**14)
def header_key(name: str) -> str:
    """A header reduced to its letters and digits."""
    return "".join(filter(str.isalnum, fold(name)))


def natural_order(name: str) -> tuple[str | tuple[int, str], ...]:
    """A sort key that puts P2 before P10."""
    parts = re.split(r"([0-9]+)", fold(name))
    return tuple(
        (len(part.lstrip("0")), part.lstrip("0")) if index % 2 else part for index, part in enumerate(parts)
    )


def lance_key(column: str, storey: str) -> tuple[str, str]:
    return fold(column), fold(storey)


def listing(names: Iterable[str], most: int = 12) -> str:
    """Names for a message, without repeats; a long list is cut, with the count of the rest."""
    unique = list(dict.fromkeys(names))
    return ", ".join(unique[:most]) + (f", … (+{len(unique) - most})" if len(unique) > most else "")
