"""From what holds a column to its buckling lengths, the same for every format."""

import math
from collections.abc import Iterable
from dataclasses import replace

from colbridge.model.lance import Lance
from colbridge.model.text import Text

_ALONG = math.cos(math.radians(30.5))
_SAME_LENGTH = 0.05  # m

_FREE_TOP = Text(
    "no slab or crossing beams hold its top, so it is a cantilever; give 'support' in a table if it is held",
    "sem laje nem vigas cruzadas no topo, está em balanço; informe 'support' em uma tabela se for travado",
)


def held_directions(angles: Iterable[float | None]) -> tuple[bool, bool]:
    """Whether a joint is held along b and along h, by beams at these degrees from b; None is a slab.

    Beams over 30° apart hold both directions, and a lone one only that within 30° of its own.
    """
    seen: list[float] = []
    for angle in angles:
        if angle is None or any(abs(math.cos(math.radians(angle) - other)) < _ALONG for other in seen):
            return True, True
        seen.append(math.radians(angle))
    along_b, along_h = (any(abs(part(a)) >= _ALONG for a in seen) for part in (math.cos, math.sin))
    return along_b, along_h


def with_spans(lance: Lance, spans: tuple[float, float], free: tuple[bool, bool]) -> Lance:
    """The lance with the lengths between the levels that hold it, along b and along h.

    `free` marks a direction in which nothing holds the top, whose span then ends there.
    """
    if any(free) and lance.shape and lance.shape.kind not in ("rectangle", "circle"):
        free = (True, True)  # a leg of such a section can buckle by itself under a loose top
    notes = [_FREE_TOP] if all(free) else []
    lengths: dict[str, float | None] = {}
    for side, span, is_free in zip("bh", spans, free, strict=True):
        if is_free and not all(free):
            # The cantilever and its mirror image make a pinned member, so the other direction stays braced.
            lengths[f"span_{side}"] = lengths[f"le_{side}"] = round(2 * span, 6)
            notes.append(_sways(side, 2 * span))
        elif span > (lance.height or 0.0) + _SAME_LENGTH:
            lengths[f"span_{side}"] = round(span, 6)
            notes.append(_runs_on(side, span))
    if not notes:
        return lance
    return replace(
        lance,
        support="cantilever" if all(free) else lance.support,
        span_b=lengths.get("span_b"),
        span_h=lengths.get("span_h"),
        le_b=lengths.get("le_b"),
        le_h=lengths.get("le_h"),
        assumptions=(*lance.assumptions, *notes),
    )


def _runs_on(side: str, span: float) -> Text:
    return Text(
        f"along {side}, it runs {span:.2f} m with no beam or slab to brace it",
        f"na direção {side}, segue por {span:.2f} m sem viga nem laje que o trave",
    )


def _sways(side: str, length: float) -> Text:
    return Text(
        f"no beam or slab holds its top along {side}, so it is a cantilever that way, with le of "
        f"{length:.2f} m; give le_{side} in a table if it is held",
        f"nenhuma viga ou laje trava o topo na direção {side}, na qual está em balanço, com le de "
        f"{length:.2f} m; informe le_{side} em uma tabela se for travado",
    )
