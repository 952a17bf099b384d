"""Which laminae the chosen method analyses, and what it leaves in doubt."""

from colbridge.designer.brief import Brief
from colbridge.designer.walls import words
from colbridge.designer.walls.strip_loads import panels_of
from colbridge.detailing.wall_laminae import Panel, has_straight_legs
from colbridge.nbr6118 import walls

MOST_STRIPS = 60  # in one lamina
LONGEST = 100.0  # m, of any side


def is_too_long(brief: Brief) -> bool:
    return max(brief.shape.b, brief.shape.h) > LONGEST


def panels_within_limits(brief: Brief) -> tuple[Panel, ...]:
    return panels_of(brief) if has_straight_legs(brief.shape) and not is_too_long(brief) else ()


def analysed(brief: Brief, panel: Panel) -> bool:
    return bool(len(brief.loads)) and not panel.waived and _obstacle(brief, panel) is None


def doubts_of(brief: Brief) -> list[str]:
    if is_too_long(brief):
        return [words.too_long(LONGEST)]
    if not has_straight_legs(brief.shape):
        return [words.NO_LAMINAE]
    found = (_obstacle(brief, panel) for panel in panels_of(brief) if not panel.waived)
    return [doubt for doubt in found if doubt]


def _obstacle(brief: Brief, panel: Panel) -> str | None:
    method = brief.settings.wall_method
    if method == "local":
        return words.unchecked(panel.name, panel.slenderness)
    if method == "strips" and not walls.strips_apply(panel.slenderness):
        return words.too_slender(panel.name, panel.slenderness)
    if method == "mesh" and panel.strips > MOST_STRIPS:
        return words.too_many_strips(panel.name, panel.strips, MOST_STRIPS)
    return None
