"""Printing: results go to the standard output, and progress and errors to the standard error."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.table import Table

_SPELLED = {"φ": "d", "λ": "lambda", "ν": "nu", "μ": "mu", "ω": "omega", "α": "alpha ", "γ": "gamma "}
_SPELLED |= {"≤": "<=", "≥": ">=", "−": "-", "×": "x", "·": ".", "σ": "sigma ", "η": "eta "}
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_PIPED_WIDTH = 160


def tolerate_narrow_encodings() -> None:
    """A cp1252 console has no Greek letters: spell them, rather than stop."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        letter = error.object[error.start]
        plain = _SPELLED.get(letter) or unicodedata.normalize("NFKD", letter)[0]
        return plain if plain.isascii() else "?", error.start + 1

    codecs.register_error("colbridge-spell", spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="colbridge-spell")


def _console(*, stderr: bool = False) -> Console:
    width = None if (sys.stderr if stderr else sys.stdout).isatty() else _PIPED_WIDTH
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def _inert(text: str) -> str:
    """A name from a file must not steer the terminal."""
    return _CONTROL.sub(" ", text)


def say(text: str = "") -> None:
    print(_inert(text))


def note(text: str) -> None:
    print(_inert(text), file=sys.stderr, flush=True)


def table(headers: Sequence[str], rows: Iterable[Sequence[str]], *, left: int = 2) -> None:
    """The first `left` columns hold words, and the rest numbers."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, header in enumerate(headers):
        grid.add_column(header, justify="left" if index < left else "right", overflow="fold")
    for row in rows:
        grid.add_row(*map(_inert, row))
    _console().print(grid)
    say()


def number(value: float | None, decimals: int) -> str:
    return "-" if value is None else f"{value:.{decimals}f}"


@contextmanager
def working(label: str, total: int) -> Iterator[Callable[[int], None]]:
    """A progress bar, and word of the first run's compile. Yields the function that advances the bar."""
    from rich.progress import MofNCompleteColumn, Progress

    from colbridge.mechanics.compiler import announcing

    console = _console(stderr=True)
    message = "Compiling the numerical kernels. This takes some seconds, on the first run only."
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
    with bar, announcing(lambda: console.print(message)):
        task = bar.add_task(label, total=total)
        yield lambda done: bar.advance(task, done)
