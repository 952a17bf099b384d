"""One lance from what two sources say of it."""

from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

from colbridge.exchange.axes import same_angle, same_sides, turn_by_sides, turned_values
from colbridge.model.lance import Lance, Reinforcement, Reported
from colbridge.model.shape import Shape
from colbridge.model.text import Text

_Record = TypeVar("_Record", Lance, Reinforcement, Reported)


@dataclass(frozen=True)
class Turn:
    """The angle of a source's x axis from the lance's, and what had to be assumed to find it."""

    degrees: float
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


def turn_into(kept: Lance, given: Lance, name: str, offset: float) -> Turn:
    """How the axes of `given`, from the source `name`, lie in those of `kept`."""
    sides = turn_by_sides(given.shape, kept.shape)
    if given.rotation is None or (kept.rotation is None and sides is not None):
        return Turn(sides, (_swapped(name),)) if sides else Turn(0.0)
    degrees = given.rotation + offset - (kept.rotation or 0.0)
    if sides is not None and kept.shape and given.shape and not same_angle(degrees, sides, 180):
        doubt = Text(
            f"the section is turned differently in plan in {name}, whose values were matched side to side; "
            "make the two models agree",
            f"a seção tem outra rotação em planta em {name}, cujos valores foram casados lado a lado; "
            "compatibilize os dois modelos",
        )
        return Turn(sides, doubts=(doubt,))
    if offset and kept.shape and kept.shape.kind not in ("rectangle", "circle", "I", "box"):
        doubt = Text(
            f"the plan axes of {name} are turned, and a half turn more would change this section's signs",
            f"os eixos em planta de {name} estão girados, e mais meia volta trocaria os sinais desta seção",
        )
        return Turn(degrees, doubts=(doubt,))
    if kept.rotation is None and not same_angle(degrees, 0):
        assumption = Text(
            f"no rotation is given, so b was taken along global X to turn the values of {name}",
            f"sem rotação informada, b foi tomado ao longo do X global para girar os valores de {name}",
        )
        return Turn(degrees, (assumption,))
    return Turn(degrees)


def turn_by_sizes(kept: Lance, given: Shape, name: str) -> Turn:
    """How forces lie in the axes of `kept`, going by the rectangle that their source has for it."""
    degrees = turn_by_sides(given, kept.shape) or 0.0
    notes = _with_disagreements(Lance("", "", kept.shape), Lance("", "", given), name).assumptions
    return Turn(degrees, (_swapped(name), *notes) if degrees else notes)


def turn_lengthwise(shape: Shape, name: str) -> Turn:
    """How forces lie whose x runs along a wall."""
    doubt = Text(
        f"{name} does not say along which of its sides the wall's forces act; export the wall's geometry too",
        f"{name} não diz ao longo de qual lado agem os esforços da parede; exporte também sua geometria",
    )
    plain = turn_by_sides(shape, shape) is not None
    return Turn(90.0 if shape.b < shape.h else 0.0, doubts=() if plain else (doubt,))


def merged(kept: Lance, other: Lance, name: str, offset: float, *, overriding: bool) -> Lance:
    """`kept` with its gaps filled from `other`, which comes from the source `name`.

    Unless `kept` is `overriding`, a disagreement is stated, and the weaker concrete is taken.
    """
    sides = turn_by_sides(other.shape, kept.shape)
    if kept.shape is None or overriding:
        # Sizes typed the other way round describe the same column; any other new size changes it in place.
        swapped = bool(sides and kept.shape and other.shape and same_sides(kept.shape, other.shape))
        turn = Turn(90.0, (_swapped(name),)) if swapped else Turn(0.0)
    else:
        turn = turn_into(
            kept, replace(other, rotation=None) if kept.rotation is None else other, name, offset
        )
    other = turned_values(other, turn.degrees)
    if kept.height and other.height and kept.height > other.height:
        other = _stretched(other, kept.height - other.height, kept.height / other.height)
    if other.rotation is not None and turn.degrees:
        other = replace(other, rotation=(other.rotation - turn.degrees) % 180)
    lance = replace(
        _filled(kept, other),
        ifc_ids=kept.ifc_ids or other.ifc_ids,
        reinforcement=_steel(kept.reinforcement, other.reinforcement, overriding),
        reported=_filled(kept.reported, other.reported)
        if kept.reported and other.reported and kept.reported.program == other.reported.program
        else kept.reported or other.reported,
    )
    lance = noted(lance, other.assumptions + turn.assumptions, other.doubts + turn.doubts)
    return lance if overriding else _with_disagreements(lance, other, name)


def _stretched(lance: Lance, growth: float, ratio: float) -> Lance:
    """The lengths of a lance made taller under the same beam; the shorter one's would shorten its le."""
    lengths = ("span_b", "span_h", "le_b", "le_h")
    scaled: dict[str, Any] = {name: value * ratio for name in lengths if (value := getattr(lance, name))}
    return replace(lance, clear_height=lance.clear_height and lance.clear_height + growth, **scaled)


def noted(lance: Lance, assumptions: tuple[str, ...] = (), doubts: tuple[str, ...] = ()) -> Lance:
    if not assumptions and not doubts:
        return lance
    return replace(
        lance,
        assumptions=tuple(dict.fromkeys(lance.assumptions + assumptions)),
        doubts=tuple(dict.fromkeys(lance.doubts + doubts)),
    )


def _with_disagreements(lance: Lance, other: Lance, name: str) -> Lance:
    notes = []
    if lance.shape and other.shape and not same_sides(lance.shape, other.shape):
        used, unused = _size(lance.shape), _size(other.shape)
        notes.append(
            Text(
                f"the section is {unused} cm in {name}; {used} cm was used",
                f"a seção é {unused} cm em {name}; usou-se {used} cm",
            )
        )
    if lance.fck and other.fck and abs(lance.fck - other.fck) > 0.5:
        low, high = sorted((lance.fck, other.fck))
        lance = replace(lance, fck=low)
        notes.append(
            Text(
                f"the inputs give fck as {low:.4g} and as {high:.4g} MPa; the lower was used",
                f"os arquivos dão fck de {low:.4g} e de {high:.4g} MPa; usou-se o menor",
            )
        )
    if lance.height and other.height and abs(lance.height - other.height) > 0.05:
        notes.append(
            Text(
                f"the height is {other.height:.2f} m in {name}; {lance.height:.2f} m was used",
                f"a altura é {other.height:.2f} m em {name}; usou-se {lance.height:.2f} m",
            )
        )
    return noted(lance, tuple(map(Disagreement.of, notes)))


class Disagreement(Text):
    """An assumption that the run's warnings point to as well."""

    @classmethod
    def of(cls, text: Text) -> "Disagreement":
        return cls(text, text.pt)


def _size(shape: Shape) -> str:
    return f"{shape.b * 100:.4g}×{shape.h * 100:.4g}"


def _swapped(name: str) -> Text:
    return Text(
        f"{name} has b and h the other way round, so its values were swapped to match",
        f"{name} tem b e h trocados, e seus valores foram trocados de acordo",
    )


def _filled(kept: _Record, other: _Record) -> _Record:
    gaps: dict[str, Any] = {
        f.name: getattr(other, f.name) for f in fields(kept) if getattr(kept, f.name) is None
    }
    return replace(kept, **gaps)


def _detail(steel: Reinforcement) -> int:
    return (
        3 if steel.bars else 2 if steel.bars_b or steel.bars_h or steel.count else int(bool(steel.steel_area))
    )


def _steel(kept: Reinforcement | None, other: Reinforcement | None, overriding: bool) -> Reinforcement | None:
    """One source's layout, never a blend of two; ties may come from either."""
    if kept is None or other is None:
        return kept or other
    if not overriding and _detail(other) > _detail(kept):
        kept, other = other, kept
    if _detail(kept) == 0 and other.bars and kept.diameter:
        other = replace(other, bars=tuple((x, y, kept.diameter) for x, y, _ in other.bars))
    if _detail(kept) == 0 or (_detail(kept) == _detail(other) == 2 and bool(kept.count) == bool(other.count)):
        return replace(_filled(kept, other), bars=other.bars)
    return _filled(kept, Reinforcement(tie=other.tie, tie_spacing=other.tie_spacing))
