"""Result groups as section forces along each vertical member."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from colbridge.plugin import InputError, Text, fold
from colbridge_ifc.analytical import Line
from colbridge_ifc.context import Context
from colbridge_ifc.entities import Entity, Floats, optional, words

Case = tuple[str, str]  # a name and its kind
_PURPOSES = {
    "quasi-permanent": r"quas[ei].?perm|\bc?qp\b",
    "service": r"\b(?:sls|els)|servi",
    "ultimate": r"\b(?:uls|elu)|ultim|strength",
}


@dataclass(frozen=True, eq=False)
class Diagram:
    """What the part above a cut does to the part below, at the heights `z`: global forces, then moments."""

    z: Floats
    values: Floats


@dataclass(frozen=True, eq=False)
class _Reaction:
    line: Line
    case: Case
    stations: Floats
    values: Floats
    flagged_global: bool


@dataclass(frozen=True)
class Results:
    diagrams: dict[Line, dict[Case, Diagram]]
    assumptions: tuple[str, ...] = ()
    mislabelled: bool = False


def read_results(lines: Sequence[Line], convention: str, context: Context) -> Results:
    reactions = list(_reactions(lines, context))
    if not reactions:
        return Results({})
    if not context.units.declares("FORCEUNIT"):
        context.notes.warnings.append(
            Text(
                f"{context.name} declares no unit of force; its results were read in newtons.",
                f"{context.name} não declara unidade de força; os esforços foram lidos em newtons.",
            )
        )
    at_ends = _are_end_forces(reactions, convention)
    flagged = [each for each in reactions if each.flagged_global]
    mislabelled = sum(_imbalance(e, at_ends, True) for e in flagged) < 0.5 * sum(
        _imbalance(each, at_ends, False) for each in flagged
    )
    diagrams: dict[Line, dict[Case, Diagram]] = {}
    for each in reactions:
        diagram = _diagram(each, at_ends, local=mislabelled or not each.flagged_global)
        earlier = diagrams.setdefault(each.line, {}).get(each.case)
        if earlier is not None:
            diagram = joined([earlier, diagram])
        diagrams[each.line][each.case] = diagram
    return Results(diagrams, _assumptions(at_ends, mislabelled), mislabelled)


def joined(diagrams: Sequence[Diagram]) -> Diagram:
    if len(diagrams) == 1:
        return diagrams[0]
    z = np.concatenate([each.z for each in diagrams])
    order = np.argsort(z.round(6), kind="stable")
    return Diagram(z[order], np.concatenate([each.values for each in diagrams])[order])


def _reactions(lines: Sequence[Line], context: Context) -> Iterator[_Reaction]:
    groups = context.all("IfcStructuralResultGroup")
    cases = {
        reaction.id(): case
        for group, case in zip(groups, _cases(groups), strict=True)
        for relation in group.IsGroupedBy
        for reaction in relation.RelatedObjects
    }
    units = context.units
    for line in lines if cases else ():
        for relation in line.entity.AssignedStructuralActivity:
            reaction = relation.RelatedStructuralActivity
            load = reaction.AppliedLoad
            if reaction.id() not in cases or not load.is_a("IfcStructuralLoadConfiguration"):
                continue
            loads = load.Values
            places = [at[0] * units.length for at in load.Locations or ()]
            places = places or np.linspace(0, line.length, len(loads)).tolist()
            rows = [
                [at, *(each[index] or 0.0 for index in range(1, 7))]
                for at, each in zip(places, loads, strict=True)
                if each.is_a("IfcStructuralLoadSingleForce")
            ]
            if rows:
                table = np.array(sorted(rows, key=lambda row: row[0]), dtype=float)
                values = table[:, 1:] * np.repeat([units.force, units.moment], 3)
                yield _Reaction(
                    line, cases[reaction.id()], table[:, 0], values, reaction.GlobalOrLocal == "GLOBAL_COORDS"
                )


def _cases(groups: Sequence[Entity]) -> list[Case]:
    cases: list[Case] = []
    taken: set[str] = set()
    for group in groups:
        loads = group.ResultForLoadGroup
        name = words(loads and loads.Name) or words(group.Name) or f"#{group.id()}"
        name = f"{name} (#{group.id()})" if fold(name) in taken else name
        taken.add(fold(name))
        kind = "combination"
        if loads is not None and loads.PredefinedType in ("LOAD_CASE", "LOAD_GROUP"):
            kind = "case"
        elif loads is not None:
            purpose = words(optional(loads, "Purpose")).lower()
            kind = next((each for each, pattern in _PURPOSES.items() if re.search(pattern, purpose)), kind)
        cases.append((name, kind))
    return cases


def _are_end_forces(reactions: Sequence[_Reaction], convention: str) -> bool:
    """End forces balance one another, whereas section forces repeat."""
    pairs = [each.values[:, :3] for each in reactions if len(each.stations) == 2]
    if convention != "auto" or not pairs:
        return convention == "end"
    sums, differences = (sum(float(abs(a + sign * b).sum()) for a, b in pairs) for sign in (1, -1))
    if min(sums, differences) > 0.8 * max(sums, differences):
        raise InputError(
            "equilibrium does not tell whether the results are end forces or section forces",
            "Set ifc_forces to 'end' or 'section'",
            place="IfcStructuralResultGroup",
        )
    return sums < differences


def _diagram(reaction: _Reaction, at_ends: bool, *, local: bool) -> Diagram:
    line, values = reaction.line, reaction.values.copy()
    if at_ends and len(values) <= 2:
        values[reaction.stations < line.length / 2] *= -1
    if local:
        values = (values.reshape(-1, 3) @ line.axes.T).reshape(-1, 6)
    sense = int(line.axes[2, 0])
    return Diagram((line.start[2] + sense * reaction.stations)[::sense], sense * values[::sense])


def _imbalance(reaction: _Reaction, at_ends: bool, local: bool) -> float:
    """How far the change of the moments is from what the shears make it."""
    diagram = _diagram(reaction, at_ends, local=local)
    shear = diagram.values[:, :2].mean(axis=0) * (diagram.z[-1] - diagram.z[0])
    change = diagram.values[-1, 3:5] - diagram.values[0, 3:5]
    return float(abs(change[0] - shear[1]) + abs(change[1] + shear[0]))


def _assumptions(at_ends: bool, mislabelled: bool) -> tuple[str, ...]:
    kind = Text(
        "the IFC results were read as the forces of the nodes on the member's ends",
        "os resultados do IFC foram lidos como forças dos nós sobre as extremidades da barra",
    )
    if not at_ends:
        kind = Text(
            "the IFC results were read as section forces, with tension positive",
            "os resultados do IFC foram lidos como esforços na seção, com tração positiva",
        )
    axes = Text(
        "the results are flagged global, but balance only in the member's axes and were read in those",
        "os resultados constam como globais, mas só se equilibram nos eixos da barra, e assim foram lidos",
    )
    return (kind, axes) if mislabelled else (kind,)
