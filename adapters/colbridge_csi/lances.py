"""What a building hands to the join: lances, forces, what was skipped and what the files lack."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from colbridge.plugin import InputError, Lance, Settings, Skipped, Source, Text, fold, listing
from colbridge_csi.bracing import Bracing, braced
from colbridge_csi.building import Building, Member, title
from colbridge_csi.columns import column_of, name_frames
from colbridge_csi.drafts import Draft
from colbridge_csi.geometry import is_steep
from colbridge_csi.loads import Kinds, force_set, with_clear_height
from colbridge_csi.piers import UNSEEN, pier_of
from colbridge_csi.steel import with_steel

MOST_LANCES = 100_000
_PLANE = Text(
    "the model is a plane frame, so each beam was taken to hold the column across that plane too",
    "o modelo é um pórtico plano; admitiu-se que cada viga trava o pilar também fora desse plano",
)
_BEAMS_TOO = Text(
    "Without 'Connectivity - Frame' and 'Joint Coordinates', beams cannot be told from columns. "
    "Add them, or a table of lances whose 'member' names each column's frame.",
    "Sem 'Connectivity - Frame' e 'Joint Coordinates', não se distinguem vigas de pilares no SAP2000. "
    "Inclua-as, ou uma tabela de lances cujo 'member' indique a barra de cada pilar.",
)


def source_of(name: str, building: Building, settings: Settings) -> Source:
    drafts, skipped = _drafts(name, building)
    _name(drafts, settings)
    _brace(drafts, building)
    for draft in drafts:
        draft.lance = with_steel(draft.lance, draft.member, building)
    kinds = Kinds(building)
    forces = [force_set(draft, kinds, settings) for draft in drafts if draft.member.cases]
    # Forces that come alone wait for another file's lances.
    described = any(draft.lance.shape and draft.lance.height for draft in drafts)
    listed = [d for d in drafts if described or _says_something(d.lance) or not d.member.cases]
    by_name = {(fold(e.column), fold(e.storey)): e.clear_height for e in forces if e.column and e.storey}
    by_member = {fold(e.member): e.clear_height for e in forces if e.member and not e.storey}
    by_member |= {
        fold(d.member.label): by_name.get(_key(d.lance)) for d in drafts if _is_named_frame(d.member)
    }
    lacks: dict[Text, list[str]] = {}
    warnings = [*building.warnings, *kinds.warnings(), *_conflicts(building)]

    def complete(lance: Lance) -> Lance:
        stations = by_name.get(_key(lance)) or by_member.get(fold(lance.member or ""))
        return with_clear_height(lance, stations) if stations else lance

    for draft in drafts:
        for lack in draft.lacks:
            lacks.setdefault(lack, []).append(title(draft.member))
    warnings += [_lacking(name, lack, listing(ids)) for lack, ids in lacks.items()]
    if unseen := listing(title(draft.member) for draft in drafts if UNSEEN in draft.lance.assumptions):
        warnings.append(
            Text(
                f"No wall panels confirm that these piers are straight walls: {unseen}.",
                f"Nenhum painel confirma que estes piers são paredes retas: {unseen}.",
            )
        )
    warnings += [_BEAMS_TOO] * any(not d.member.storey and not d.member.ends for d in drafts)
    return Source(name, _upwards(listed), forces, skipped, warnings, complete=complete)


def _lacking(name: str, lack: Text, ids: str) -> Text:
    (what, remedy), (what_pt, remedy_pt) = (words.split("; ", 1) for words in (lack, lack.pt))
    return Text(
        f"{name} gives no {what} for {ids}. Unless another input has it, {remedy}.",
        f"{name} não dá {what_pt} para {ids}. Se nenhum outro arquivo o fizer, {remedy_pt}.",
    )


def _key(lance: Lance) -> tuple[str, str]:
    return fold(lance.column), fold(lance.storey)


def _is_named_frame(member: Member) -> bool:
    return not member.storey and member.ends is not None


def _says_something(lance: Lance) -> bool:
    return any(each is not None for each in (lance.shape, lance.height, lance.reinforcement, lance.reported))


def _drafts(name: str, building: Building) -> tuple[list[Draft], list[Skipped]]:
    members = [(key, m) for key, m in building.members.items() if m.storey or not m.ends or is_steep(m.ends)]
    if len(members) > MOST_LANCES:
        cause = f"there are more than {MOST_LANCES:,} columns and piers, which is the limit"
        raise InputError(cause, "Split the building into several runs", file=name)
    drafts, skipped = [], []
    for key, member in members:
        if member.holds_frames and not (member.panels or member.size or member.cases):
            continue
        try:
            draft = (pier_of if key.pier else column_of)(member, building)
        except InputError as error:
            raise error.at(name, title(member)) from None
        if isinstance(draft, Draft):
            drafts.append(draft)
        else:
            skipped.append(Skipped(title(member), draft))
    return drafts, skipped


def _name(drafts: Sequence[Draft], settings: Settings) -> None:
    """A pier may share its label with a column, and a SAP2000 frame has none."""
    columns = {fold(draft.member.label) for draft in drafts if not draft.pier and draft.member.storey}
    for draft in drafts:
        if draft.pier and fold(draft.member.label) in columns:
            draft.lance = replace(draft.lance, column=f"{draft.member.label} (pier)")
    taken = {fold(draft.lance.column) for draft in drafts if draft.member.storey}
    name_frames([draft for draft in drafts if not draft.member.storey], taken, settings.storey_at)


def _brace(drafts: Sequence[Draft], building: Building) -> None:
    bracing = Bracing(building.around)
    lances = [draft.lance for draft in drafts]
    if bracing.known:
        lances = braced(lances, [draft.pier for draft in drafts], bracing)
    for draft, lance in zip(drafts, lances, strict=True):
        draft.lance = lance
        if not bracing.known or lance.x is None:
            draft.span_storey(building)
        elif bracing.plane:
            draft.assume(_PLANE)


def _upwards(drafts: Sequence[Draft]) -> list[Lance]:
    """ETABS lists storeys from the top. Where a column has no levels, that order is all there is to go by."""
    order = {storey: -i for i, storey in enumerate(dict.fromkeys(fold(d.lance.storey) for d in drafts))}
    return sorted((draft.lance for draft in drafts), key=lambda lance: order[fold(lance.storey)])


def _conflicts(building: Building) -> Iterable[Text]:
    if names := listing(building.conflicts):
        yield Text(
            f"The files seem to be of different revisions, since they disagree on {names}. Tables beside "
            "the forces were preferred, then other tables, then the .e2k; of two fck, the lower.",
            f"Os arquivos parecem ser de revisões diferentes, pois divergem em {names}. Valem as tabelas "
            "junto aos esforços, depois as demais, depois o .e2k; de dois fck, o menor.",
        )
