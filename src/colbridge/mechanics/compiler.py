"""How kernels are compiled and where the machine code is kept."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numba.core.event
import numba.core.runtime
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so reference counting is left out: it would cost a third of a solve.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True, "fastmath": {"contract", "arcp"}}


@cache
def _cache_folder() -> str:
    """A writable folder for these very sources: numba alone misses a change in a kernel's callee."""
    digest = hashlib.sha256()
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes().replace(b"\r", b""))
    home = os.environ.get("COLBRIDGE_CACHE_DIR") or platformdirs.user_cache_dir("colbridge", appauthor=False)
    folder = Path(home, digest.hexdigest()[:12])
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return ""  # numba then looks for a place of its own
    return str(folder)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It is cached on disk and releases the GIL."""
    return _cached(function, nogil=True)


def quick_kernel(function: Function) -> Function:
    """The same for a call of microseconds, which keeps the GIL: handing it over would take longer."""
    return _cached(function, nogil=False)


def _cached(function: Function, *, nogil: bool) -> Function:
    users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _cache_folder()
    try:
        compiled = numba.njit(nogil=nogil, **_OPTIONS)(function)
        if hasattr(compiled, "enable_caching"):  # not so with NUMBA_DISABLE_JIT
            compiled.enable_caching()
            _load_lightly(compiled)
        return cast(Function, compiled)
    except RuntimeError:  # nowhere to write: compile on every run
        return cast(Function, numba.njit(nogil=nogil, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = users_folder


def _load_lightly(compiled: Any) -> None:
    """Before it loads machine code, numba imports its whole compiler, which takes most of a second.

    Cached code needs only the runtime. This leans on private names, so without them numba's own way stays.
    """
    stored = getattr(compiled, "_cache", None)
    runtime = getattr(numba.core.runtime, "rtsys", None)
    if stored is None or runtime is None or not hasattr(stored, "_load_overload"):
        return
    thorough = stored.load_overload

    def load(signature: object, context: object) -> Any:
        try:
            runtime.initialize(context)
            return stored._load_overload(signature, context)
        except Exception:
            return thorough(signature, context)

    stored.load_overload = load


def is_first_run() -> bool:
    return not (_cache_folder() and any(Path(_cache_folder()).rglob("demands.*.nbc")))


def inner_kernel(function: Function) -> Function:
    """Compile a function that only other kernels call; without a Python wrapper it compiles sooner."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def summing_kernel(function: Function) -> Function:
    """An inner kernel whose sums may be regrouped, which lets the compiler vectorise them."""
    options = _OPTIONS | {"fastmath": {"contract", "reassoc", "nsz"}}
    return cast(Function, numba.njit(no_cpython_wrapper=True, **options)(function))


@contextmanager
def announcing(announce: Callable[[], None]) -> Iterator[None]:
    """Call `announce` once if a kernel has to be compiled, and not merely loaded, inside the block."""

    class Listener(numba.core.event.Listener):  # type: ignore[misc]
        announced = False

        def on_start(self, event: object) -> None:
            if not self.announced:
                self.announced = True
                announce()

        def on_end(self, event: object) -> None:
            pass

    with numba.core.event.install_listener("numba:compile", Listener()):
        yield
