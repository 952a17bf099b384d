"""The `colbridge` command."""

import sys
import traceback

from colbridge.cli import terminal
from colbridge.cli.commands import app
from colbridge.cli.memory import collect_rarely
from colbridge.model.errors import InputError

_BAD_INPUT, _OWN_FAULT = 2, 3


def main() -> None:
    collect_rarely()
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
