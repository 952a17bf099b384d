"""Lances from ETABS's columns and SAP2000's upright frames."""

import math
from collections.abc import Sequence
from dataclasses import replace

from colbridge.plugin import Lance, Text, fold
from colbridge_csi.building import Building, Member, Point
from colbridge_csi.drafts import Draft, not_concrete
from colbridge_csi.sections import is_steel_form

_PLUMB = 1e-3  # the sine under which the programs call a member vertical
_MOST_LEAN = 2.0  # degrees
_SAME_PLACE = 0.05  # m

NO_SECTION = Text(
    "section; add 'Frame Assignments - Section Properties' or the .e2k model "
    "(SAP2000: 'Frame Section Assignments')",
    "seção; inclua 'Frame Assignments - Section Properties' ou o modelo .e2k "
    "(SAP2000: 'Frame Section Assignments')",
)
_NO_SIZES = Text(
    "sizes of the section; add its 'Frame Section Property Definitions' "
    "(SAP2000: 'Frame Section Properties 01 - General')",
    "dimensões da seção; inclua suas 'Frame Section Property Definitions' "
    "(SAP2000: 'Frame Section Properties 01 - General')",
)
_NO_OUTLINE = Text(
    "outline (only rectangles and circles are read); give it in a table of lances, "
    "with x along local axis 2 and y along 3",
    "contorno (só retângulos e círculos são lidos); informe-o numa tabela de lances, "
    "com x no eixo local 2 e y no 3",
)
_CURVED = Text("it is curved", "é curvo")


def column_of(member: Member, building: Building) -> Draft | Text:
    """The draft of a lance, or why the member is none."""
    section = building.sections.get(fold(member.section))
    material = member.material or (section.material if section else "")
    form = section.form if section else member.form
    concrete = building.is_concrete.get(fold(material))
    if concrete is False or (concrete is None and is_steel_form(form)):
        return not_concrete(material or form)
    if member.form == "curved":
        return _CURVED
    if member.ends and (lean := _lean(member.ends)) > _MOST_LEAN:
        return Text(
            f"it leans {lean:.0f}° from the vertical", f"está inclinado {lean:.0f}° em relação à vertical"
        )
    shape = section.shape if section else None
    draft = Draft(member, Lance(member.label, member.storey, shape, member=member.unique or None))
    if shape is None:
        plain = not form or any(word in fold(form) for word in ("rectang", "circ"))
        draft.lacks.append(NO_SECTION if not member.section else _NO_SIZES if plain else _NO_OUTLINE)
    draft.set_concrete([material], building)
    angle = 0.0 if member.angle is None and building.axes_listed else member.angle
    if member.ends:
        _place(draft, member.ends, angle, building)
    else:
        draft.set_levels(None, member.length, building)
        draft.lance = replace(draft.lance, rotation=None if angle is None else angle % 360)
    if member.own_axes:
        draft.lance = replace(draft.lance, rotation=None)
    return draft


def _lean(ends: tuple[Point, Point]) -> float:
    return math.degrees(math.atan2(math.dist(ends[0][:2], ends[1][:2]), abs(ends[1][2] - ends[0][2])))


def _place(draft: Draft, ends: tuple[Point, Point], angle: float | None, building: Building) -> None:
    """Axis 2 is along +X in a plumb member, and points upwards in one that leans. The angle turns about 1."""
    draft.downwards = ends[1][2] < ends[0][2]
    foot, head = ends[::-1] if draft.downwards else ends
    draft.set_levels(foot[2], head[2] - foot[2], building)
    start = 0.0
    if math.sin(math.radians(lean := _lean(ends))) >= _PLUMB:
        start = math.degrees(math.atan2(foot[1] - head[1], foot[0] - head[0]))
        draft.assume(
            Text(
                f"it leans {lean:.1f}° and was taken as vertical",
                f"está inclinado {lean:.1f}° e foi tomado como vertical",
            )
        )
        angle = angle or 0.0
    rotation = None if angle is None else round(start + (-angle if draft.downwards else angle), 6) % 360
    x, y = (round((foot[axis] + head[axis]) / 2, 6) for axis in (0, 1))
    draft.lance = replace(draft.lance, x=x, y=y, rotation=rotation)


def name_frames(drafts: Sequence[Draft], taken: set[str], storey_at: str) -> None:
    """SAP2000 has no columns or storeys: frames are stacked, and named in plan order and by level."""
    stacks: dict[tuple[int, int], list[Draft]] = {}
    for draft in drafts:
        lance = draft.lance
        if lance.x is None or lance.y is None or lance.base is None:
            draft.lance = replace(lance, storey="?")
            continue
        # Rows from the top of the plan, as drawings are read.
        row, place = round(-lance.y / _SAME_PLACE), round(lance.x / _SAME_PLACE)
        cells = [(row + i, place + j) for i in (0, -1, 1) for j in (0, -1, 1)]
        stacks.setdefault(next((cell for cell in cells if cell in stacks), cells[0]), []).append(draft)
    names = (
        name for number in range(1, len(stacks) + len(taken) + 1) if fold(name := f"P{number}") not in taken
    )
    for cell, column in zip(sorted(stacks), names, strict=False):
        used = set()
        for draft in stacks[cell]:
            level = (draft.lance.base or 0.0) + (draft.lance.height or 0.0) * (storey_at == "top")
            storey = f"Z={round(level, 2) + 0.0:.2f}"
            storey += f" ({draft.member.label})" * (storey in used)
            used.add(storey)
            draft.lance = replace(draft.lance, column=column, storey=storey)
