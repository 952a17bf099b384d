"""The `colbridge` command."""

import sys
import traceback

from colbridge.cli.memory import collect_rarely
from colbridge.model.errors import InputError

_BAD_INPUT, _OWN_FAULT, _INTERRUPTED = 2, 3, 130


def main() -> None:
    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(interrupted())


def interrupted() -> int:
    print("Interrupted. The earlier outputs are unchanged.", file=sys.stderr)
    return _INTERRUPTED


def _run() -> None:
    collect_rarely()
    # Imported here, so that Ctrl-C is handled from the first moment.
    from colbridge.cli import terminal
    from colbridge.cli.commands import app

    terminal.tolerate_narrow_encodings()
    try:
        app(prog_name="colbridge")
    except InputError as error:
        terminal.note(f"Error: {error}")
        sys.exit(_BAD_INPUT)
    except Exception:
        # Python's own status for this, 1, would read as a finished run.
        traceback.print_exc()
        terminal.note("This is a fault in colbridge. Please report it with the lines above.")
        sys.exit(_OWN_FAULT)
