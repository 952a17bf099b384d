"""Joining the lances and forces of every source by column and storey."""

from collections.abc import Sequence
from dataclasses import replace

from colbridge.exchange import limits
from colbridge.exchange.axes import plan_offset
from colbridge.exchange.loading import Key, Part, defines, lances_of_forces, loaded
from colbridge.exchange.merging import Disagreement, merged
from colbridge.exchange.names import fold, lance_key, listing
from colbridge.exchange.protocols import ForceSet, Source
from colbridge.exchange.stacking import stacks
from colbridge.exchange.storeys import with_known_storeys, with_named_storeys
from colbridge.model.errors import InputError
from colbridge.model.forces import NO_FORCES
from colbridge.model.lance import Lance, Model, Skipped
from colbridge.model.text import Text


def join(sources: Sequence[Source]) -> Model:
    """One model. Overriding sources rank first, then physical models, then the rest as they come."""
    modelled = any(e.shape or e.height for source in sources if not source.overrides for e in source.lances)
    for source in sources:
        limits.require_within(len(source.lances), limits.LANCES, "lances", source.name)
        if source.needs_model and not modelled:
            raise source.needs_model
    ranked = sorted(sources, key=lambda s: (not s.overrides, not any(lance.ifc_ids for lance in s.lances)))
    parts = _parts(ranked)
    lances, strays = _merged(parts)
    if not any(defines(part.source) for part in parts):
        lances |= lances_of_forces(parts, lances)
    limits.require_within(len(lances), limits.LANCES, "lances", listing(source.name for source in sources))
    for source in ranked:
        if source.complete:
            lances = {key: source.complete(lance) for key, lance in lances.items()}
    joined, unjoined, warnings = loaded(stacks(lances.values()), parts)
    return Model(
        tuple(joined),
        (*(each for part in parts for each in part.source.skipped), *strays, *unjoined),
        (
            *(each for part in parts for each in part.source.warnings),
            *_remarks(parts, joined, strays),
            *warnings,
        ),
        documents={name: each for source in ranked for name, each in source.documents.items()},
    )


def _parts(ranked: Sequence[Source]) -> list[Part]:
    model = [lance for source in ranked if defines(source) for lance in source.lances]
    named = {fold(e.member): e for source in ranked if source.overrides for e in source.lances if e.member}
    parts = []
    for source in ranked:
        inline = [
            ForceSet(each.forces, each.column, each.storey) for each in source.lances if len(each.forces)
        ]
        if inline:
            bare = [replace(lance, forces=NO_FORCES) for lance in source.lances]
            source = replace(source, lances=bare, forces=[*source.forces, *inline])
        if model and not defines(source) and not (source.overrides and source.lances):
            source = with_named_storeys(with_known_storeys(source, model), model)
        if named and not source.overrides:
            source = _renamed_by_member(source, named)
        parts.append(Part(source, _keyed(source)))
    return parts


def _renamed_by_member(source: Source, named: dict[str, Lance]) -> Source:
    """A table's `member` gives its own column and storey to a lance that a model names otherwise."""
    taken = {lance_key(lance.column, lance.storey) for lance in named.values()}
    names = {
        key: named[fold(lance.member)]
        for lance in source.lances
        if lance.member
        and fold(lance.member) in named
        and (key := lance_key(lance.column, lance.storey)) not in taken
    }

    def name(each: Lance | ForceSet) -> Lance | None:
        return names.get(lance_key(each.column or "", each.storey or ""))

    return replace(
        source,
        lances=[replace(e, column=n.column, storey=n.storey) if (n := name(e)) else e for e in source.lances],
        forces=[replace(e, column=n.column, storey=n.storey) if (n := name(e)) else e for e in source.forces],
    )


def _keyed(source: Source) -> dict[Key, Lance]:
    lances: dict[Key, Lance] = {}
    for lance in source.lances:
        if lances.setdefault(lance_key(lance.column, lance.storey), lance) is not lance:
            raise InputError(
                f"two lances are named {lance.column} in {lance.storey}, apart from case, accents and spaces",
                "Give each column and each storey a name of its own",
                file=source.name,
            )
    return lances


def _merged(parts: Sequence[Part]) -> tuple[dict[Key, Lance], list[Skipped]]:
    defining = [part for part in parts if defines(part.source)]
    # The models come first, so that their spelling and their order hold.
    first: dict[Key, Lance] = {}
    for part in sorted(defining or parts, key=lambda part: part.source.overrides):
        for key, lance in part.lances.items():
            first.setdefault(key, lance)
    found: dict[Key, Lance] = {}
    strays = []
    for part in sorted(parts, key=lambda part: (part.source.overrides, not defines(part.source))):
        name = part.source.name
        offset = plan_offset((lance, found[key]) for key, lance in part.lances.items() if key in found)
        for key, lance in part.lances.items():
            if key not in first:
                reason = Text(
                    f"{name} names a lance that the model lacks", f"{name} cita um lance que falta no modelo"
                )
                strays.append(Skipped(f"{lance.column} / {lance.storey}", reason))
            elif key not in found:
                found[key] = lance
            elif part.source.overrides:
                lance = replace(lance, column=first[key].column, storey=first[key].storey)
                model = next(each.source.name for each in parts if each is not part and key in each.lances)
                found[key] = merged(lance, found[key], model, 0.0, overriding=True)
            else:
                found[key] = merged(found[key], lance, name, offset, overriding=False)
    return {key: found[key] for key in first}, strays


def _remarks(parts: Sequence[Part], lances: Sequence[Lance], strays: Sequence[Skipped]) -> list[str]:
    remarks: list[str] = []
    if strays:
        names = listing(each.id for each in strays)
        remarks.append(
            Text(
                f"Values were given for lances that the model lacks, and were not used: {names}.",
                f"Há valores para lances que faltam no modelo, e não foram usados: {names}.",
            )
        )
    if names := listing(
        f"{lance.column} / {lance.storey} ({note})"
        for lance in lances
        for note in lance.assumptions
        if isinstance(note, Disagreement)
    ):
        remarks.append(Text(f"The inputs disagree: {names}.", f"Os arquivos divergem: {names}."))
    if any("ifc" in part.source.documents for part in parts) and (
        names := listing(f"{lance.column} / {lance.storey}" for lance in lances if not lance.ifc_ids)
    ):
        remarks.append(
            Text(
                f"These lances are not in the IFC model, so model.ifc leaves them out: {names}.",
                f"Estes lances não estão no modelo IFC, e ficam fora do model.ifc: {names}.",
            )
        )
    models = [part for part in parts if defines(part.source) and not part.source.overrides]
    for part in models[1:]:
        if part.lances.keys().isdisjoint(models[0].lances):
            one, other = models[0].source.name, part.source.name
            remarks.append(
                Text(
                    f"{one} and {other} have no column and storey in common, "
                    "so the lances of both were kept.",
                    f"{one} e {other} não têm pilar e pavimento em comum; os lances de ambos foram mantidos.",
                )
            )
    return remarks
