"""The room that text takes. A text's height is that of its capitals, as in CAD programs."""

import unicodedata
from functools import lru_cache

TEXT = 2.5
HEADING = 3.5
TITLE = 5.0
LEADING = 1.6
ASCENT = 1.05
DESCENT = 0.3

# Widths over the height, rounded up from Arial's, so that no installed font affects the layout.
# The space is as wide as in the stroke fonts that some programs put in its place.
_WIDTHS = {
    letter: width
    for letters, width in (
        (".,:;!|'ijlIft/\\[]", 0.42),
        ('r()-{}°²³"ºª*', 0.56),
        (" 0123456789abcdeghknopqsuvxyzJL_?#$^", 0.79),
        ("ø=+<>×~FTZ", 0.87),
        ("ABCDEGHKNOPQRSUVXYw&", 1.09),
    )
    for letter in letters
}
_WIDEST = 1.42


@lru_cache(maxsize=2**14)
def _unit_width(text: str) -> float:
    letters = unicodedata.normalize("NFD", text)
    return sum(_WIDTHS.get(letter, _WIDEST) for letter in letters if not unicodedata.combining(letter))


def text_width(text: str, height: float = TEXT) -> float:
    return _unit_width(text) * height


@lru_cache(maxsize=2**12)
def wrap(text: str, width: float, height: float = TEXT) -> tuple[str, ...]:
    """Lines no wider than `width`, broken at a space, else after `=`, else anywhere."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    rest = unicodedata.normalize("NFC", printable).strip()
    lines = []
    while text_width(rest, height) > width and len(rest) > 1:
        end, used = 1, text_width(rest[0], height)
        while end < len(rest) - 1 and (used := used + text_width(rest[end], height)) <= width:
            end += 1
        cut = rest.rfind(" ", 0, end + 1) + 1 or rest.rfind("=", 0, end) + 1 or end
        lines.append(rest[:cut].rstrip())
        rest = rest[cut:].lstrip()
    return (*lines, rest) if rest else tuple(lines)
