"""The smallest changes that give a lance without a solution one."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from colbridge.designer.brief import Brief, briefed
from colbridge.designer.options import Options
from colbridge.designer.verdict import judged
from colbridge.model.errors import InputError
from colbridge.model.shape import Shape
from colbridge.model.text import Text
from colbridge.nbr6118.materials import HIGHEST_FCK

_STEP = 5  # cm or MPa
_MOST_GROWTH = 60  # cm

_Resize = Callable[[float], Shape]


def fixes_of(brief: Brief) -> tuple[Text, ...]:
    """Each change works on its own, under the same forces."""
    found = []
    for name, size, resized in _sizes(brief.shape):
        sizes = _steps(size * 100, size * 100 + _MOST_GROWTH)
        if least := _least(sizes, partial(_solvable_resized, brief, resized)):
            found.append(Text(f"{name} = {least} cm", f"{name.pt} = {least} cm"))
    if least := _least(_steps(brief.fck, HIGHEST_FCK), partial(_solvable, brief, brief.shape)):
        found.append(Text(f"concrete C{least}", f"concreto C{least}"))
    return tuple(found)


def _sizes(shape: Shape) -> Iterator[tuple[Text, float, _Resize]]:
    kind = shape.kind
    if kind == "rectangle":
        yield Text("b"), shape.b, lambda b: Shape.rectangle(b, shape.h)
        yield Text("h"), shape.h, lambda h: Shape.rectangle(shape.b, h)
    elif kind == "circle":
        yield Text("diameter", "diâmetro"), shape.b, Shape.circle
    elif kind != "polygon" and shape.thickness:
        yield (
            Text("thickness", "espessura"),
            shape.thickness,
            lambda t: Shape.letter(kind, shape.b, shape.h, t),
        )


def _steps(above: float, up_to: float) -> range:
    return range((int(above + 1e-6) // _STEP + 1) * _STEP, int(up_to) + 1, _STEP)


def _least(values: Sequence[int], works: Callable[[int], bool]) -> int | None:
    """The first steps one by one, since a size can cross into another rule's range; then by bisection."""
    for value in values[:2]:
        if works(value):
            return value
    if len(values) <= 2 or not works(values[-1]):
        return None
    return values[bisect_left(values, True, 2, len(values) - 1, key=works)]


def _solvable_resized(brief: Brief, resized: _Resize, size_cm: int) -> bool:
    try:
        return _solvable(brief, resized(size_cm / 100), brief.fck)
    except InputError:  # legs so thick that the letter closes up
        return False


def _solvable(brief: Brief, shape: Shape, fck: float) -> bool:
    changed = briefed(replace(brief.lance, shape=shape, fck=fck), brief.settings)
    if not isinstance(changed, Brief):
        return False
    options = Options(changed)
    row = options.first()
    return row is not None and judged(options.trial(row)).status != "fails"
