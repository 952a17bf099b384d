"""Messages in both of the product's languages."""

from collections.abc import Iterable
from typing import Self


class Text(str):
    """An English message that carries its Portuguese version for drawings and reports."""

    pt: str

    def __new__(cls, en: str, pt: str = "") -> Self:
        text = super().__new__(cls, en)
        text.pt = pt or en
        return text


def localised(text: str, lang: str) -> str:
    """The message in `lang` (`pt` or `en`); a plain string is the same in both."""
    return text.pt if lang == "pt" and isinstance(text, Text) else str(text)


def joined(texts: Iterable[str], separator: str = "; ") -> Text:
    """Several messages as one, in both languages."""
    parts = list(texts)
    return Text(separator.join(parts), separator.join(localised(part, "pt") for part in parts))
