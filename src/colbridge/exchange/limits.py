"""Sizes far above any real building, past which input is refused before it is loaded."""

from colbridge.model.errors import InputError

MEGABYTE = 2**20
FILE_BYTES = 1024 * MEGABYTE
TABLE_BYTES = 200 * MEGABYTE
UNPACKED_BYTES = 1024 * MEGABYTE
ARCHIVE_MEMBERS = 10_000
ROWS = 2_000_000
CELLS = 40_000_000
LANCES = 100_000


def require_within(amount: int, limit: int, what: str, file: str = "", place: str = "") -> None:
    if amount > limit:
        raise InputError(
            f"there are more than {limit:,} {what}, which is the limit",
            "Export only the columns and walls, or split the building into several runs",
            file=file,
            place=place,
        )
