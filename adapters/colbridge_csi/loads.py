"""Each member's forces for the join, with what had to be assumed to get them."""

from collections.abc import Iterable
from dataclasses import replace

from colbridge.plugin import ForceSet, Lance, Settings, Text, fold, listing
from colbridge_csi.building import Building, title
from colbridge_csi.drafts import Draft
from colbridge_csi.kinds import kind_of_name, settled_kind
from colbridge_csi.stations import Reduced, reduced

_DEEPEST_OFFSETS = 1.5  # m; no beams take more of a column's height
_USUAL_OFFSETS = 1.0  # m; past this the gap may be a piece of column under another label
_SAME_LENGTH = 0.05  # m

_VARYING = Text(
    "N changes along the lance, so the moments act with both its largest and its least value",
    "N varia ao longo do lance; os momentos atuam com seu maior e com seu menor valor",
)
_PEAKED = Text(
    "a moment peaks between the ends, and that peak was taken as the mid-height moment",
    "há um pico de momento entre as extremidades, tomado como momento a meia altura",
)
_ALONG_X = Text(
    "the files give no local axes, so axis 2 was taken along global X",
    "os arquivos não dão os eixos locais; o eixo 2 foi tomado ao longo do X global",
)
_FROM_BASE = Text("station 0 was taken as the base", "a seção 0 foi tomada como a base")
_UNTYPED = Text(
    "nothing tells whether its forces are factored; name the ultimate combinations with --combinations",
    "nada indica se seus esforços estão ponderados; indique as combinações últimas com --combinations",
)
_UNFACTORED = ("case", "modal", "service")


class Kinds:
    """The kind of every output case: by its type, by the model's definitions, or at last by its name."""

    def __init__(self, building: Building) -> None:
        cases = dict.fromkeys((c.name, c.type) for m in building.members.values() for c in m.cases.values())
        stated = {
            (name, kind): settled_kind(kind, building.kinds.get(fold(name), "")) for name, kind in cases
        }
        named = {case: kind or kind_of_name(case[0]) for case, kind in stated.items()}
        self.of = {case: kind or "combination" for case, kind in named.items()}
        self.guessed = [name for (name, _), kind in stated.items() if not kind]
        self.unsure = "" in named.values() and not {"combination", "ultimate"} & set(named.values())
        self.incomplete = self._incomplete(building)

    def _incomplete(self, building: Building) -> list[str]:
        """An export has the same combinations for every member, unless it was filtered or cut off."""
        lists = {
            key: {
                c.name
                for c in m.cases.values()
                if c.type != "design" and self.of[c.name, c.type] not in _UNFACTORED
            }
            for key, m in building.members.items()
        }
        fullest = {
            pier: max((v for k, v in lists.items() if k.pier == pier), key=len, default=set())
            for pier in (False, True)
        }
        return [title(building.members[key]) for key, own in lists.items() if own and own < fullest[key.pier]]

    def warnings(self) -> Iterable[Text]:
        if names := listing(self.incomplete):
            yield Text(
                f"These have fewer combinations than others, as if the table were cut off: {names}.",
                f"Estes têm menos combinações que outros, como se a tabela estivesse truncada: {names}.",
            )
        if names := listing(self.guessed):
            yield Text(
                f"The forces have no 'Case Type', so their kind was told by name: {names}.",
                f"Os esforços não têm 'Case Type'; seu tipo foi deduzido pelo nome: {names}.",
            )


def force_set(draft: Draft, kinds: Kinds, settings: Settings) -> ForceSet:
    member, lance = draft.member, draft.lance
    cases = [(case, kinds.of[case.name, case.type]) for case in member.cases.values()]
    found = reduced(cases, downwards=draft.downwards, shift=draft.shift)
    combined = {fold(name) for terms in settings.factors.values() for name in terms}
    idle = {c.name for c, kind in cases if kind in _UNFACTORED and fold(c.name) not in combined}
    assumptions = [_VARYING] * bool(set(found.varying) - idle) + [_PEAKED] * bool(set(found.peaked) - idle)
    doubts = list(_doubts(found, set() if settings.combinations else idle))
    doubts += [_UNTYPED] * (kinds.unsure and not settings.combinations)
    if names := listing(found.repeated):
        assumptions.append(
            Text(
                f"an end has several rows with no Max or Min, so they were taken as an envelope: {names}",
                f"uma extremidade tem várias linhas sem Max nem Min, tomadas como envoltória: {names}",
            )
        )
    assumptions += [_FROM_BASE] * (not member.storey and not member.ends)
    # A rectangle with unequal sides is matched to another model's by them.
    shape = lance.shape
    unturned = not draft.pier and lance.rotation is None and not (shape and abs(shape.b - shape.h) > 0.006)
    return ForceSet(
        found.forces,
        column=lance.column if member.storey or member.ends else None,
        storey=lance.storey if member.storey or member.ends else None,
        member=member.unique or (None if member.storey else member.label),
        rotation=0.0 if unturned and not draft.downwards else lance.rotation,
        clear_height=None if draft.pier or found.length <= 0 else round(found.length, 6),
        assumptions=(*assumptions, *[_ALONG_X] * unturned),
        doubts=tuple(doubts),
        lengthwise=draft.pier and shape is None,
    )


def _doubts(found: Reduced, idle: set[str]) -> Iterable[Text]:
    if names := listing(name for name in found.short if name not in idle):
        yield Text(
            f"the forces at one end are missing for {names}; export the whole table",
            f"faltam os esforços de uma extremidade em {names}; exporte a tabela inteira",
        )
    if names := listing(name for name in found.one_sided if name not in idle):
        yield Text(
            f"a Max or a Min row is missing for {names}; export the whole table",
            f"falta uma linha Max ou Min em {names}; exporte a tabela inteira",
        )


def with_clear_height(lance: Lance, stations: float) -> Lance:
    """The stations stop at the beams, so they span the clear height, unless they are another member's."""
    height = lance.height
    if height is None:
        return lance
    if height - _DEEPEST_OFFSETS <= stations <= height + _SAME_LENGTH:
        clear = stations if height - _USUAL_OFFSETS <= stations < height else height
        return lance if lance.clear_height else replace(lance, clear_height=clear)
    if stations < height and lance.clear_height and abs(lance.clear_height - stations) < _SAME_LENGTH:
        return lance
    doubt = Text(
        f"its forces span {stations:g} m of a lance {height:g} m high; check that they belong to this model",
        f"seus esforços cobrem {stations:g} m de um lance de {height:g} m; confira se são deste modelo",
    )
    return replace(lance, clear_height=lance.clear_height or height, doubts=(*lance.doubts, doubt))
