"""Lances from ETABS's piers: the true outline where panels give it, and the reported rectangle otherwise."""

import math
from collections.abc import Sequence
from dataclasses import replace

from colbridge.plugin import InputError, Lance, Shape, Text, fold
from colbridge_csi.building import Building, Member, Panel, PierSize
from colbridge_csi.drafts import Draft, not_concrete
from colbridge_csi.outlines import MOST_PANELS, Outline, centre_length, outline_of, turned

_SAME_AREA = 0.01
_SAME_PLACE = 0.02  # m
_LONGEST = 500.0  # m
_QUARTER_INCH = 0.00635

NO_SIZE = Text(
    "size of the pier; add 'Pier Section Properties' or the .e2k model",
    "dimensões do pier; inclua 'Pier Section Properties' ou o modelo .e2k",
)
_APART = Text(
    "single section (the panels stand apart or break off); give each wall a pier label of its own",
    "seção única (os painéis são separados ou interrompidos); dê a cada parede seu próprio rótulo de pier",
)
_VARIES = Text(
    "its section changes over its height, and the least was taken; label each part as a pier of its own",
    "sua seção muda ao longo da altura, e tomou-se a menor; rotule cada parte como um pier",
)
_WITH_FRAMES = Text(
    "the pier includes columns, which its outline does not show; label the walls alone",
    "o pier inclui pilares, que seu contorno não mostra; rotule só as paredes",
)
_NO_AXES = Text(
    "the direction of this compound pier's axes is not given; add 'Pier Section Properties'",
    "a direção dos eixos deste pier composto não foi informada; inclua 'Pier Section Properties'",
)
_EQUIVALENT = Text(
    "its size is that of an equivalent rectangle, not of a real wall; add the .e2k of the same revision",
    "suas dimensões são as de um retângulo equivalente, não da parede; inclua o .e2k da mesma revisão",
)
UNSEEN = Text(
    "taken as the straight wall of 'Pier Section Properties', which shows an L or a U as a rectangle too",
    "tomado como a parede reta de 'Pier Section Properties', que também mostra um L ou um U como retângulo",
)
_REVISED = Text(
    "its wall panels do not match 'Pier Section Properties', whose rectangle was used",
    "seus painéis não condizem com 'Pier Section Properties', cujo retângulo foi usado",
)
_NO_THICKNESS = Text(
    "no single thickness fits its panels; add 'Area Assignments - Section Properties' or the .e2k model",
    "nenhuma espessura única serve aos painéis; inclua 'Area Assignments - Section Properties' ou o .e2k",
)
_EVEN_THICKNESS = Text(
    "its panels have no section, so all were given the thickness that matches the pier's area",
    "seus painéis não têm seção; todos receberam a espessura que corresponde à área do pier",
)


def pier_of(member: Member, building: Building) -> Draft | Text:
    """The draft of a lance, or why the pier is none."""
    size, draft = member.size, Draft(member, Lance(member.label, member.storey), pier=True)
    # Panels with sections of their own say more than any whose thickness must be inferred.
    drawn = [each for each in member.panels.values() if _is_sized(each, building)] or member.panels.values()
    traced = [(panels, _traced(panels, member, building)) for panels in drawn]
    found = [(panels, outline) for panels, outline in traced if outline]
    panels, outline = next((each for each in found if not size or _agrees(each[1], size)), ([], None))
    materials = [building.walls[key][0] for panel in panels if (key := fold(panel.section)) in building.walls]
    materials += [size.material] if size and size.material else []
    if other := next((name for name in materials if building.is_concrete.get(fold(name)) is False), None):
        return not_concrete(other)
    if outline and not (size and outline.straight and outline.body and _is_plain(outline)):
        _from_outline(draft, outline, panels, building)
    elif size and min(min(end) for end in size.ends) > 0:
        _from_size(draft, size, building)
        if not outline:
            _question(draft, size, [each for _, each in found], building)
        elif not _is_sized(panels, building) and not _is_real(size.ends[0][1], building):
            draft.doubt(_NO_THICKNESS)
    else:
        sized = any(_is_sized(each, building) for each in drawn)
        draft.lacks.append(_APART if size or sized else NO_SIZE)
        draft.set_levels(None, None, building)
    if member.holds_frames or (size and size.lines):
        draft.doubt(_WITH_FRAMES)
    draft.set_concrete(materials, building)
    return draft


def _is_sized(panels: Sequence[Panel], building: Building) -> bool:
    return all(fold(panel.section) in building.walls for panel in panels)


def _traced(panels: Sequence[Panel], member: Member, building: Building) -> Outline | None:
    if len(panels) > MOST_PANELS:
        raise InputError(
            f"the pier has more than {MOST_PANELS:,} panels, which is the limit",
            "Export the walls as they were drawn, without dividing them",
            file=next(file for file, each in member.panels.items() if each is panels),
        )
    corners, size = [panel.corners for panel in panels], member.size
    if not all(corners) or any(math.dist(p, corners[0][0]) > _LONGEST for each in corners for p in each):
        return None
    thicknesses = [building.walls.get(fold(panel.section), ("", 0.0))[1] for panel in panels]
    if min(thicknesses) <= 0 and size and (length := centre_length(corners)):
        thicknesses = [round(math.prod(size.ends[0]) / length, 4)] * len(panels)
    if not 0.005 < min(thicknesses) <= max(thicknesses) < _LONGEST:
        return None
    return outline_of(list(zip(corners, thicknesses, strict=True)), size.angle if size else None)


def _agrees(outline: Outline, size: PierSize) -> bool:
    """Whether the panels are the ones that the table was computed from."""
    areas = all(
        math.isclose(area, math.prod(sides), rel_tol=_SAME_AREA)
        for (area, _), sides in zip(outline.ends, size.ends, strict=True)
    )
    if not size.centres:
        return areas
    return areas and math.dist(turned(outline.ends[0][1], outline.angle), size.centres[0][:2]) < _SAME_PLACE


def _is_plain(outline: Outline) -> bool:
    assert outline.body is not None
    return not outline.varies and outline.body.area > 0.999 * outline.body.envelope.area


def _from_outline(draft: Draft, outline: Outline, panels: Sequence[Panel], building: Building) -> None:
    member, body = draft.member, outline.body
    draft.set_levels(outline.base, outline.top - outline.base, building)
    if body is None:
        draft.lacks.append(_APART)
        return
    left, low, right, high = body.bounds
    if _is_plain(outline):
        shape = Shape.rectangle(round(right - left, 4), round(high - low, 4))
        centre = ((left + right) / 2, (low + high) / 2)
    else:
        shape = Shape.polygon(body.exterior.coords[:-1], [hole.coords[:-1] for hole in body.interiors])
        shape, centre = replace(shape, origin=(0.0, 0.0)), shape.origin
    x, y = turned(centre, outline.angle)
    draft.lance = replace(
        draft.lance, shape=shape, x=round(x, 5), y=round(y, 5), rotation=outline.angle % 360
    )
    axis = outline.ends[0][1]
    if math.dist(axis, centre) > 1e-4:
        draft.shift = (axis[0] - centre[0], axis[1] - centre[1])
    if outline.varies:
        draft.doubt(_VARIES)
    if member.cases and not outline.straight and (member.size is None or member.size.angle is None):
        draft.doubt(_NO_AXES)
    if member.size and not _is_sized(panels, building):
        thickness = math.prod(member.size.ends[0]) / centre_length([panel.corners for panel in panels])
        (draft.assume if _is_real(thickness, building) else draft.doubt)(_EVEN_THICKNESS)


def _from_size(draft: Draft, size: PierSize, building: Building) -> None:
    (length, thickness), (top_length, top_thickness) = size.ends
    shape = Shape.rectangle(min(length, top_length), min(thickness, top_thickness))
    draft.lance = replace(draft.lance, shape=shape, rotation=None if size.angle is None else size.angle % 360)
    moves = False
    if size.centres:
        foot, head = size.centres
        draft.lance = replace(draft.lance, x=foot[0], y=foot[1])
        draft.set_levels(foot[2], head[2] - foot[2], building)
        moves = math.dist(foot[:2], head[:2]) > _SAME_PLACE
    else:
        draft.set_levels(None, None, building)
    if moves or shape.area < (1 - 2 * _SAME_AREA) * max(map(math.prod, size.ends)):
        draft.doubt(_VARIES)


def _question(draft: Draft, size: PierSize, others: Sequence[Outline], building: Building) -> None:
    """Says how far a rectangle that no panels confirm can be trusted."""
    unsized = not any(_is_sized(panels, building) for panels in draft.member.panels.values())
    if others and unsized:
        draft.doubt(_NO_THICKNESS)
        return
    if others:
        draft.assume(_REVISED)
        building.conflicts.append(f"{draft.member.label} / {draft.member.storey}")
    else:
        draft.assume(UNSEEN)
    if not all(each.straight for each in others) or not all(_is_real(end[1], building) for end in size.ends):
        draft.doubt(_EQUIVALENT)


def _is_real(thickness: float, building: Building) -> bool:
    """Whether a wall of the model has this thickness or, without their table, whether it is a round one."""
    if building.walls:
        return any(abs(thickness - wall) < 3e-4 for _, wall in building.walls.values())
    return min(abs(math.remainder(thickness, step)) for step in (0.01, 0.025, _QUARTER_INCH)) < 1e-4
