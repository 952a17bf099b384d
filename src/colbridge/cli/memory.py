"""Garbage collection for a process that does one run and ends."""

import atexit
import gc


def collect_rarely() -> None:
    """A run keeps most of what it makes, so frequent sweeps, and the last one, find nothing."""
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)
