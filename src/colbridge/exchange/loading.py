"""Giving each lance its forces, in its own axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from colbridge.exchange.axes import is_symmetric, plan_offset, turned_forces
from colbridge.exchange.merging import Turn, noted, turn_by_sizes, turn_into, turn_lengthwise
from colbridge.exchange.names import fold, lance_key, listing
from colbridge.exchange.protocols import ForceSet, Source
from colbridge.exchange.storeys import find_shift
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance, Skipped
from colbridge.model.shape import Shape
from colbridge.model.text import Text

Key = tuple[str, str]
_NO_STOREY = "?"
_DEEPEST_BEAM = 1.5  # m


@dataclass(frozen=True, eq=False)
class Part:
    """A source, with its lances by folded column and storey."""

    source: Source
    lances: Mapping[Key, Lance]


def defines(source: Source) -> bool:
    """Whether a source says which lances exist, rather than adding values to them."""
    return any(lance.shape and lance.height for lance in source.lances)


def lances_of_forces(parts: Sequence[Part], known: Mapping[Key, Lance]) -> dict[Key, Lance]:
    """Lances without a section for forces that come with no model, the most loaded end first."""
    members = _members(known)
    columns: dict[str, dict[Key, tuple[Lance, float]]] = {}
    for part in parts:
        for each in part.source.forces:
            if _key_of(each, known, members) is None:
                column, storey = each.column or each.member or "", each.storey or _NO_STOREY
                lance = Lance(column, storey, rotation=each.rotation, member=each.member)
                key = lance_key(column, storey)
                columns.setdefault(key[0], {}).setdefault(key, (lance, _usual_load(each.forces)))
    found: dict[Key, Lance] = {}
    for stack in columns.values():
        rows = list(stack.items())
        from_the_top = rows[0][1][1] < rows[-1][1][1]
        found |= {key: lance for key, (lance, _) in (reversed(rows) if from_the_top else rows)}
    return found


def loaded(
    columns: Sequence[Sequence[Lance]], parts: Sequence[Part]
) -> tuple[list[Lance], list[Skipped], list[str]]:
    """The lances with their forces, the forces that found none, and warnings that list both sides."""
    lances = {lance_key(lance.column, lance.storey): lance for stack in columns for lance in stack}
    typed = _members({key: e for part in parts if part.source.overrides for key, e in part.lances.items()})
    anyone = _members(lances)
    skipped: list[Skipped] = []
    warnings: list[str] = []
    overridden: dict[Key, set[str]] = {}
    for part in (part for part in parts if part.source.forces):
        name = part.source.name
        members = _members(part.lances) | typed
        pairs = [(lance, lances[key]) for key, lance in part.lances.items() if key in lances]
        offset = plan_offset(pairs)
        if offset:
            warnings.append(_turned(name, offset))
        for each in part.source.forces:
            # Ids are unique only within a program, so another model's serve only forces with no other key.
            key = _key_of(each, lances, members) or (None if each.storey else _key_of(each, lances, anyone))
            if key is None:
                skipped.append(_unjoined(each, name))
                continue
            turn = _turn(lances[key], part.lances.get(key), each, name, offset, part.source.overrides)
            lances[key] = _with_forces(lances[key], each, turn, name, overridden.get(key, set()))
            if part.source.overrides and len(parts) > 1:
                overridden.setdefault(key, set()).update(map(fold, each.forces.names.tolist()))
        if shift := _shift(part, parts, lances, columns):
            warnings.append(shift[0])
            lances |= {key: noted(lances[key], doubts=shift[:1]) for key in shift[1]}
    if any(part.source.forces for part in parts):
        warnings += _both_sides(skipped, [lance for lance in lances.values() if not len(lance.forces)])
    return list(lances.values()), skipped, warnings


def _members(lances: Mapping[Key, Lance]) -> dict[str, Key | None]:
    """The lance of each member id; None where several share it."""
    members: dict[str, Key | None] = {}
    for key, lance in lances.items():
        if lance.member:
            members[fold(lance.member)] = None if fold(lance.member) in members else key
    return members


def _key_of(each: ForceSet, lances: Mapping[Key, Lance], members: Mapping[str, Key | None]) -> Key | None:
    key: Key | None = lance_key(each.column or each.member or "", each.storey or _NO_STOREY)
    if key not in lances and each.member:
        key = members.get(fold(each.member))
    return key if key in lances else None


def _turn(lance: Lance, own: Lance | None, each: ForceSet, name: str, offset: float, overrides: bool) -> Turn:
    if each.lengthwise and lance.shape:
        return turn_lengthwise(lance.shape, name)
    if each.sides and each.rotation is None:
        return turn_by_sizes(lance, Shape.rectangle(*each.sides), name)
    if each.rotation is None and (own is None or overrides):
        return Turn(0.0)
    if own is None or own.rotation is None:
        return turn_into(lance, replace(own or Lance("", ""), rotation=each.rotation), name, offset)
    turn = turn_into(lance, own, name, offset)
    return (
        turn if each.rotation is None else replace(turn, degrees=turn.degrees + each.rotation - own.rotation)
    )


def _with_forces(lance: Lance, each: ForceSet, turn: Turn, name: str, overridden: set[str]) -> Lance:
    forces = turned_forces(each.forces, turn.degrees)
    if len(lance.forces):
        forces = forces.take(np.array([fold(n) not in overridden for n in forces.names.tolist()], dtype=bool))
        forces = Forces.concatenate([lance.forces, _told_apart(forces, lance.forces, name)])
    lance = _with_clear_height(replace(lance, forces=forces), each.clear_height, name)
    unsure = () if each.signs_known or is_symmetric(lance) else (_unknown_signs(name),)
    return noted(lance, each.assumptions + turn.assumptions, each.doubts + turn.doubts + unsure)


def _with_clear_height(lance: Lance, clear: float | None, name: str) -> Lance:
    if clear is None or lance.clear_height is not None:
        return lance
    if lance.height is None or lance.height - clear <= _DEEPEST_BEAM:
        return replace(lance, clear_height=clear)
    assumption = Text(
        f"the forces of {name} span only {clear:.2f} m of its height, so that is not its clear height",
        f"os esforços de {name} cobrem só {clear:.2f} m da altura, valor não tomado como altura livre",
    )
    return noted(lance, (assumption,))


def _unknown_signs(name: str) -> Text:
    return Text(
        f"it is unsymmetric, and the signs of the moments in {name} are not confirmed; "
        "check them, and state them under [mapping.signs]",
        f"ele é assimétrico, e os sinais dos momentos de {name} não estão confirmados; "
        "confira-os e declare-os em [mapping.signs]",
    )


def _told_apart(forces: Forces, earlier: Forces, name: str) -> Forces:
    """Two sources may use one name for different forces; neither is dropped."""
    taken = set(map(fold, earlier.names.tolist()))
    names = [f"{each} ({name})" if fold(each) in taken else each for each in forces.names.tolist()]
    return replace(forces, names=np.array(names, dtype=np.str_))


def _usual_load(forces: Forces) -> float:
    """The mean, in which opposite winds and earthquakes cancel; a mode's size is arbitrary."""
    n = forces.n[forces.kind != "modal"]
    return abs(float(n.mean())) if len(n) else 0.0


def _shift(
    part: Part, parts: Sequence[Part], lances: Mapping[Key, Lance], columns: Sequence[Sequence[Lance]]
) -> tuple[Text, list[Key]] | None:
    named = {lance_key(e.column, e.storey): e.forces for e in part.source.forces if e.column and e.storey}
    # A source with lances of its own adds its spare storey to the stack, so it is held against the others'.
    others = {key for each in parts if each is not part and defines(each.source) for key in each.lances}
    if named.keys() <= others or not others:
        return None
    kept = ([e for e in stack if lance_key(e.column, e.storey) in others] for stack in columns)
    columns = [stack for stack in kept if stack]
    loads: dict[str, dict[str, float]] = {}
    for (column, storey), forces in named.items():
        loads.setdefault(column, {})[storey] = _usual_load(forces)
    shift = find_shift(part.source.name, loads, columns)
    if shift is None:
        return None
    return shift.message, [key for key in named if key in lances and key[0] in shift.columns]


def _unjoined(each: ForceSet, name: str) -> Skipped:
    if each.column and each.storey:
        reason = Text(
            f"{name} has forces for it, but no lance has this column and storey",
            f"{name} tem esforços para ele, mas nenhum lance tem este pilar e pavimento",
        )
        return Skipped(f"{each.column} / {each.storey}", reason)
    reason = Text(
        f"{name} has forces for it, but no single lance has this id as its 'member'",
        f"{name} tem esforços para ele, mas nenhum lance único tem este identificador em 'member'",
    )
    return Skipped(each.member or each.column or "", reason)


def _turned(name: str, offset: float) -> Text:
    return Text(
        f"The sections of {name} lie {offset:.4g}° from the model's, so its plan axes were taken as turned.",
        f"As seções de {name} estão a {offset:.4g}° das do modelo; seus eixos foram tomados como girados.",
    )


def _both_sides(forces: Sequence[Skipped], lances: Sequence[Lance]) -> list[str]:
    warnings: list[str] = []
    if names := listing(each.id for each in forces):
        warnings.append(Text(f"Forces that found no lance: {names}.", f"Esforços sem lance: {names}."))
    if names := listing(f"{lance.column} / {lance.storey}" for lance in lances):
        warnings.append(Text(f"Lances that found no forces: {names}.", f"Lances sem esforços: {names}."))
    return warnings
