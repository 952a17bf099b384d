"""Text from bytes, in the encodings that Windows programs write."""

import codecs
import re

from colbridge.model.errors import InputError

_STRAY = re.compile("[\udc80-\udcff]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def decode(data: bytes, *, whole: bool = True) -> str:
    """UTF-8, UTF-16 or UTF-32, marked or not, and otherwise cp1252. Unless `whole`, the end may be cut."""
    declared = _declared_encoding(data)
    try:
        text = codecs.getincrementaldecoder(declared or "utf-8")().decode(data, final=whole)
    except UnicodeError:
        if declared and whole:
            raise InputError(
                f"the text starts as {declared.upper()} but is damaged or cut off", "Save or export it again"
            ) from None
        text = data.decode(declared, errors="replace") if declared else _legacy(data)
    return text.lstrip("\ufeff")


def _legacy(data: bytes) -> str:
    """cp1252, unless it is UTF-8 into which a few cp1252 letters were pasted."""
    mixed = data.decode("utf-8", errors="surrogateescape")
    plain = len(mixed.encode("ascii", errors="ignore"))
    stray = len(data) - len(mixed.encode("utf-8", errors="ignore"))
    if len(mixed) - plain - stray < stray:
        return data.decode("cp1252", errors="replace")
    return _STRAY.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", errors="replace"), mixed)


def _declared_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:512:2], data[1:512:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 10:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 10:
        return "utf-16-be"
    return None
