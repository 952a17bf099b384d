"""The lines of a text export, and lists for messages."""

from collections.abc import Iterable

from colbridge.plugin import InputError, InputFile

MOST_BYTES = 200 * 2**20
MOST_LINES = 2_000_000
_LISTED = 8


def lines_of(file: InputFile) -> list[str]:
    if file.path and file.path.stat().st_size > MOST_BYTES:
        raise _too_large(file, f"{MOST_BYTES:,} bytes")
    if max(file.data().count(b"\n"), file.data().count(b"\r")) > MOST_LINES:
        raise _too_large(file, f"{MOST_LINES:,} lines")
    return file.text().rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n").split("\n")


def listing(names: Iterable[str]) -> str:
    unique = list(dict.fromkeys(names))
    return ", ".join(unique[:_LISTED]) + (f", … (+{len(unique) - _LISTED})" if len(unique) > _LISTED else "")


def _too_large(file: InputFile, limit: str) -> InputError:
    return InputError(
        f"there are more than {limit}, which is the limit",
        "Export only the tables of the columns and walls",
        file=file.name,
    )
