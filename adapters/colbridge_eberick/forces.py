"""Eberick's forces: unsigned envelopes of design values, before γn."""

import numpy as np

from colbridge.plugin import Forces, Table

_MOMENTS = ("Mbd base", "Mbd topo", "Mhd base", "Mhd topo")


def envelopes(table: Table) -> list[Forces | None]:
    """Each row's max and min; None for a lance that Eberick did not calculate."""
    places = [table.require(name) for name in ("Nd máx.", "Nd mín.", *_MOMENTS)]
    values = np.column_stack(
        [table.numbers(at, "force" if i < 2 else "moment", required=False) for i, at in enumerate(places)]
    )
    found: list[Forces | None] = []
    for row, cells in enumerate(values):
        blank = np.isnan(cells)
        if blank.all():
            found.append(None)
            continue
        if blank.any():
            raise table.error("the cell is empty", "Give a number", row, places[int(blank.argmax())])
        if cells[1] > cells[0]:
            raise table.error("Nd mín. is above Nd máx.", "Check the order of the columns", row, places[1])
        moments = [(size, -size) for size in abs(cells[2:])]
        found.append(Forces.of(["Eberick"] * 2, cells[:2], *moments, bound=["max", "min"]))
    return found
