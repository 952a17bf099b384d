"""Sources that name the storeys differently: by number, or one level off."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from colbridge.exchange.names import fold, lance_key, listing
from colbridge.exchange.protocols import Source
from colbridge.exchange.stacking import stacks, storey_order
from colbridge.model.lance import Lance
from colbridge.model.text import Text

_NUMBERED = re.compile(r"(?:l|lance)([0-9]{1,4})")


def with_known_storeys(source: Source, model: Sequence[Lance]) -> Source:
    """A source under the second names of its storeys, if more of those are the model's."""
    others = source.other_storeys
    known = {lance_key(lance.column, lance.storey) for lance in model} if others else set()
    first = sum(lance_key(*key) in known for key in others)
    if first and first >= sum(lance_key(column, name) in known for (column, _), name in others.items()):
        return source
    renamed = replace(
        source,
        lances=[replace(e, storey=others.get((e.column, e.storey), e.storey)) for e in source.lances],
        forces=[
            replace(e, storey=others.get((e.column or "", e.storey or ""), e.storey)) for e in source.forces
        ],
    )
    renamed = with_named_storeys(renamed, model) if others else renamed
    joined = any(lance_key(*key) in known for key in _keys(renamed))
    return renamed if joined else source


def with_named_storeys(source: Source, model: Sequence[Lance]) -> Source:
    """A source whose storeys L1, L2, ... take the model's names, if it counts exactly the model's storeys."""
    keys = _keys(source)
    labels = {storey for _, storey in keys if storey}
    numbers = {label: int(match[1]) for label in labels if (match := _NUMBERED.fullmatch(fold(label)))}
    if not labels or len(numbers) < len(labels):
        return source
    order = storey_order(stacks(model))
    if any(fold(label) in order for label in labels) or set(numbers.values()) != set(
        range(1, len(order) + 1)
    ):
        return source
    spelt = {fold(lance.storey): lance.storey for lance in model}
    names = {label: spelt[order[number - 1]] for label, number in sorted(numbers.items(), key=lambda n: n[1])}
    known = {lance_key(lance.column, lance.storey) for lance in model}
    if any(lance_key(column, names[storey]) not in known for column, storey in keys if column and storey):
        return source
    pairs = listing(f"{label} = {name}" for label, name in names.items())
    warning = Text(
        f"{source.name} numbers its lances; they were counted from the model's lowest storey: {pairs}.",
        f"{source.name} numera os lances; foram contados desde o pavimento mais baixo do modelo: {pairs}.",
    )
    return replace(
        source,
        lances=[replace(lance, storey=names[lance.storey]) for lance in source.lances],
        forces=[replace(each, storey=names.get(each.storey or "")) for each in source.forces],
        warnings=(*source.warnings, warning),
    )


def _keys(source: Source) -> list[tuple[str, str]]:
    of_forces = [(each.column or "", each.storey or "") for each in source.forces]
    return [(lance.column, lance.storey) for lance in source.lances] + of_forces


@dataclass(frozen=True)
class Shift:
    message: Text
    columns: frozenset[str]


def find_shift(
    name: str, loads: Mapping[str, Mapping[str, float]], columns: Sequence[Sequence[Lance]]
) -> Shift | None:
    """Whether a source names lances one storey off. `loads` is its largest N by folded column and storey."""
    rank = {storey: index for index, storey in enumerate(storey_order(columns))}
    loaded = [stack for stack in columns if fold(stack[0].column) in loads]
    steps = {stack[0].column: _step(stack, loads[fold(stack[0].column)], rank) for stack in loaded}
    votes = Counter(step for step in steps.values() if step)
    if not votes:
        return None
    step, count = votes.most_common(1)[0]
    shown = [column for column, each in steps.items() if each]
    everywhere = count >= sum(len(stack) > 1 for stack in loaded) / 2
    below = step < 0
    message = Text(
        f"The storeys of {name} seem shifted by one storey, {'below' if below else 'above'} the model's "
        f"(seen in {listing(shown, 5)}), so forces would reach the wrong lances. One names a lance for the "
        "storey at its top and the other for that at its base: change --storey-at, or rename the storeys.",
        f"Os pavimentos de {name} parecem deslocados de um pavimento, {'abaixo' if below else 'acima'} dos "
        f"do modelo (visto em {listing(shown, 5)}), e os esforços iriam para os lances errados. Um nomeia "
        "o lance pelo pavimento do topo e o outro pelo da base: mude --storey-at ou renomeie os pavimentos.",
    )
    return Shift(message, frozenset(map(fold, steps if everywhere else shown)))


def _step(stack: Sequence[Lance], loads: Mapping[str, float], rank: Mapping[str, int]) -> int:
    """-1 or 1 where one end of the stack has no forces and the source has a storey beyond the other end."""
    storeys = [fold(lance.storey) for lance in stack]
    extra = set(loads).difference(storeys)
    joined = [loads[storey] for storey in storeys if storey in loads]
    if len(extra) != 1:
        return 0
    spare = extra.pop()
    if spare in rank:
        under, over = rank[spare] == rank[storeys[0]] - 1, rank[spare] == rank[storeys[-1]] + 1
    elif joined:
        # A storey that is only spelt differently carries the load of the end that lacks one.
        under, over = loads[spare] >= joined[0], loads[spare] <= joined[-1]
    else:
        return 0
    if under and storeys[-1] not in loads:
        return -1
    return int(over and storeys[0] not in loads)
