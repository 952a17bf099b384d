"""Zip archives, opened within limits."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from colbridge.exchange import limits
from colbridge.model.errors import InputError

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, ValueError)


class Archive:
    """A zip whose members are read into memory, never onto the disk."""

    def __init__(self, data: bytes, file: str) -> None:
        self._file = file
        limits.require_within(data.count(b"PK\x01\x02"), limits.ARCHIVE_MEMBERS, "files in the archive", file)
        with self._refusing_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.names = tuple(
            member.filename for member in self._zip.infolist() if not member.filename.endswith("/")
        )
        unpacked = sum(member.file_size for member in self._zip.infolist())
        limits.require_within(unpacked, limits.UNPACKED_BYTES, "bytes once unpacked", file)

    def read(self, name: str) -> bytes:
        # Reading by size stops at the declared length, so a member that lies about it cannot fill the memory.
        with self._refusing_damage(), self._zip.open(name) as member:
            return member.read(self._zip.getinfo(name).file_size + 1)

    @contextmanager
    def _refusing_damage(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE:
            raise InputError(
                "the zip archive or workbook is damaged, cut off or protected by a password",
                "Save or export it again, without a password",
                file=self._file,
            ) from None
