"""The lines of a text export."""

import re
from collections.abc import Sequence

from colbridge.plugin import InputError, InputFile

MOST_BYTES = 200 * 2**20
MOST_LINES = 2_000_000


def lines_up_to(file: InputFile, closings: Sequence[str]) -> list[str]:
    """The trimmed lines as far as the last closing one, which a whole file has."""
    if file.path and file.path.stat().st_size > MOST_BYTES:
        raise _too_large(file, f"{MOST_BYTES:,} bytes")
    if max(file.data().count(b"\n"), file.data().count(b"\r")) > MOST_LINES:
        raise _too_large(file, f"{MOST_LINES:,} lines")
    lines = [line.strip() for line in re.split(r"\r\n|\r|\n", file.text().rstrip("\x1a\0"))]
    while lines and lines[-1].upper() not in closings:
        lines.pop()
    if not lines:
        cause = f"the closing line '{closings[0]}' is missing, so the file seems to be cut off"
        raise InputError(cause, "Export it again", file=file.name)
    return lines


def _too_large(file: InputFile, limit: str) -> InputError:
    return InputError(
        f"there are more than {limit}, which is the limit",
        "Export only the tables of the columns and walls",
        file=file.name,
    )
