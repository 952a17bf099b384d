"""An input, as readers see it."""

import hashlib
import io
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from colbridge.exchange import limits
from colbridge.exchange.archives import Archive
from colbridge.exchange.decoding import decode
from colbridge.exchange.sheets import Sheet, text_sheet
from colbridge.model.errors import InputError

_HEAD_BYTES = 4096
_OPENING_BYTES = 2**17
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_NOT_TABLES = ("ISO-10303-21", "%PDF", "<?xml")


class InputFile:
    """A file or an open document. Whatever is read from it is cached, since every reader looks at it.

    `head` is the first 4 KiB. `path` is None for an open document, and `document` is None for a file.
    """

    def __init__(self, source: object) -> None:
        self.path = Path(source) if isinstance(source, str | os.PathLike) else None
        self.document = None if self.path else source
        self.name = self.path.name if self.path else "open document"
        self._size = 0
        self._opening = b""
        if self.path:
            with self._opened() as stream:
                self._size = os.fstat(stream.fileno()).st_size
                self._opening = stream.read(_OPENING_BYTES)
            limits.require_within(self._size, limits.FILE_BYTES, "bytes", self.name)
        self.head = self._opening[:_HEAD_BYTES]

    def data(self) -> bytes:
        return self._data

    def text(self) -> str:
        """The content as text, whether UTF-8, UTF-16 or cp1252, without a byte-order mark."""
        return self._text

    def opening(self) -> str:
        """The first 128 KiB as text, for recognising a format."""
        return self._opening_text

    def members(self) -> Sequence[str]:
        """The names of the files in a zip archive; none for any other file."""
        return self._archive.names if self._archive else ()

    def unzip(self, member: str) -> bytes:
        """The content of one of `members()`."""
        if self._archive is None or member not in self._archive.names:
            raise InputError(f"there is no '{member}' inside", "Export the file again", file=self.name)
        return self._archive.read(member)

    def sheets(self) -> Sequence[Sheet]:
        """A workbook's sheets, or the one sheet of a text file; none for any other file."""
        return self._sheets

    @cached_property
    def sha256(self) -> str:
        if self.path is None:
            serialise = getattr(self.document, "to_string", None)
            return hashlib.sha256(serialise().encode("utf-8", "replace")).hexdigest() if serialise else ""
        with self._opened() as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()

    @contextmanager
    def _opened(self) -> Iterator[io.BufferedReader]:
        assert self.path is not None
        try:
            if not self.path.is_file():
                cause = "this is not a file" if self.path.exists() else "there is no such file"
                raise InputError(cause, "Give the path of a model or a table", file=str(self.path))
            with self.path.open("rb") as stream:
                yield stream
        except OSError as error:
            raise InputError(
                f"the file cannot be read ({error.strerror})",
                "Close it in other programs, and check that you may read it",
                file=str(self.path),
            ) from None

    @cached_property
    def _data(self) -> bytes:
        if self._size <= len(self._opening):
            return self._opening
        with self._opened() as stream:
            return stream.read(self._size)

    @cached_property
    def _text(self) -> str:
        try:
            return decode(self._data)
        except InputError as error:
            raise error.at(self.name) from None

    @cached_property
    def _opening_text(self) -> str:
        return decode(self._opening, whole=False)

    @cached_property
    def _archive(self) -> Archive | None:
        return Archive(self._data, self.name) if self.head.startswith(b"PK\x03\x04") else None

    @cached_property
    def _sheets(self) -> Sequence[Sheet]:
        if self._archive or self.head.startswith(_OLD_WORKBOOK):
            from colbridge.exchange.workbooks import is_workbook, workbook_sheets

            if self._archive and not is_workbook(self._archive):
                return ()
            return workbook_sheets(self.name, self._data, self._archive)
        opening = self.opening().rstrip("\0")
        if not opening.strip() or "\0" in opening or opening.lstrip().startswith(_NOT_TABLES):
            return ()
        return (text_sheet(self.name, opening, self._table_text),)

    def _table_text(self) -> str:
        limits.require_within(self._size, limits.TABLE_BYTES, "bytes in a text table", self.name)
        feeds = returns = 0
        with self._opened() as stream:
            while chunk := stream.read(limits.MEGABYTE):
                feeds, returns = feeds + chunk.count(b"\n"), returns + chunk.count(b"\r")
                limits.require_within(max(feeds, returns), limits.ROWS, "rows", self.name)
        return self._text
