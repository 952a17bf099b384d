"""Shares a large building's columns between this process and others.

Most of a design's time is spent in Python, which threads cannot share. Only the command does this: a new
process imports the main script again, which a user's script may not expect.
"""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Self

from colbridge.api import ColumnJob, Done, in_threads
from colbridge.cli.memory import collect_rarely
from colbridge.model.lance import Lance
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings

_LANCES_EACH = 250  # fewer are designed sooner than a process starts
_LONG_TABLES = 1_000_000  # bytes
_MOST_BY_DEFAULT, _MOST_ON_WINDOWS = 8, 61


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the main process's to handle
    collect_rarely()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """If the command is killed, its workers would otherwise wait for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Workers that start meanwhile inherit this, and so print no traceback while they are still loading."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _load_designer() -> None:
    import_module("colbridge.designer.column")


class Workers:
    """Processes that start when first needed, and end with the `with` block."""

    def __init__(self, settings: Settings) -> None:
        self._most = min(settings.jobs or min(os.cpu_count() or 1, _MOST_BY_DEFAULT), _MOST_ON_WINDOWS) - 1
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _started(self, count: int) -> ProcessPoolExecutor | None:
        if count > 0 and self._pool is None:
            with suppress(OSError, NotImplementedError):  # a system without semaphores
                self._pool = ProcessPoolExecutor(
                    self._most, multiprocessing.get_context("spawn"), _start_worker
                )
        if count > 0 and self._pool:
            with _deaf_to_ctrl_c():
                for _ in range(count):
                    self._pool.submit(_load_designer)
        return self._pool if count > 0 else None

    def expect(self, inputs: Sequence[Path]) -> None:
        """Long tables promise many lances, so a worker may load while they are read."""
        tables = [path for path in inputs if path.suffix.lower() == ".csv" and path.is_file()]
        self._started(min(self._most, sum(path.stat().st_size for path in tables) > _LONG_TABLES))

    def spread(
        self, job: ColumnJob, columns: Sequence[Sequence[Lance]], settings: Settings
    ) -> Iterator[Done]:
        from colbridge.mechanics.compiler import is_first_run

        count = min(self._most, sum(map(len, columns)) // _LANCES_EACH - 1, len(columns) - 1)
        if (pool := self._started(count)) is None:
            yield from in_threads(job, columns, settings)
            return
        waiting, running = deque(enumerate(columns)), dict[Future[list[LanceResult]], int]()
        if is_first_run():  # compile here, rather than in every process at once
            yield 0, job(waiting.popleft()[1], settings)
        while waiting:
            # Each worker has a column in hand and, until near the end, the next ones too.
            while len(running) < min(3 * count, len(waiting) - 1):
                index, column = waiting.popleft()
                with _deaf_to_ctrl_c():
                    running[pool.submit(job, column, settings)] = index
            index, column = waiting.popleft()
            yield index, job(column, settings)
            for finished in [future for future in running if future.done()]:
                yield running.pop(finished), finished.result()
        for finished in as_completed(running):
            yield running[finished], finished.result()
