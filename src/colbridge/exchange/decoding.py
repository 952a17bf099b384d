"""Text from bytes, in the encodings that Windows programs write."""

import codecs

from colbridge.model.errors import InputError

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
        text = data.decode(declared or "cp1252", errors="replace")
    return text.lstrip("\ufeff")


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
