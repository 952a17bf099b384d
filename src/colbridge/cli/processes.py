"""Shares a large building's columns between this process and others.

Most of a design's time is spent in Python, which threads cannot share. Only the command does this: a new
process imports the main script again, which a user's script may not expect.
"""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from contextlib import contextmanager

from colbridge.api import ColumnJob, Done, in_threads
from colbridge.cli.memory import collect_rarely
from colbridge.mechanics.compiler import is_first_run
from colbridge.model.lance import Lance
from colbridge.model.settings import Settings

_LANCES_EACH = 250  # fewer are designed sooner than a process starts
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


def in_processes(job: ColumnJob, columns: Sequence[Sequence[Lance]], settings: Settings) -> Iterator[Done]:
    wanted = settings.jobs or min(os.cpu_count() or 1, _MOST_BY_DEFAULT)
    others = min(wanted, sum(map(len, columns)) // _LANCES_EACH, len(columns), _MOST_ON_WINDOWS) - 1
    try:
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(others, context, _start_worker) if others > 0 else None
    except (OSError, NotImplementedError):  # a system without semaphores
        pool = None
    if pool is None:
        yield from in_threads(job, columns, settings)
        return
    try:
        waiting = dict(enumerate(columns))
        if is_first_run():  # compile here, rather than in every process at once
            yield 0, job(waiting.pop(0), settings)
        with _deaf_to_ctrl_c():
            pending = {pool.submit(job, column, settings): index for index, column in waiting.items()}
        # The others start from the first column and this one from the last, until they meet.
        for future in reversed(list(pending)):
            if not future.cancel():
                break
            index = pending.pop(future)
            yield index, job(columns[index], settings)
            for finished in [each for each in pending if each.done()]:
                yield pending.pop(finished), finished.result()
        for finished in as_completed(pending):
            yield pending[finished], finished.result()
    finally:
        pool.shutdown(cancel_futures=True)
