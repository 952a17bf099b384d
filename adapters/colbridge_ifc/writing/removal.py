"""Takes out of a file what an earlier run put in, and nothing that anything else still uses."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from colbridge_ifc.entities import Entity, of_type
from colbridge_ifc.writing.author import OURS
from colbridge_ifc.writing.verdicts import RESULTS

_NEVER_OURS = ("IfcObjectDefinition", "IfcRepresentationContext", "IfcOwnerHistory")


def remove_earlier(document: Any, *, bars: bool) -> None:
    """Our property sets, and with `bars` our bars too."""
    roots = [each for each in of_type(document, "IfcPropertySet") if each.Name == RESULTS]
    if bars:
        roots += [each for each in of_type(document, "IfcReinforcingBar") if each.ObjectType == OURS]
    if not roots:
        return
    doomed = {each.id() for each in roots}
    roots += [each for each in of_type(document, "IfcRelationship") if _is_emptied(each, doomed)]
    unused = _with_unused(document, roots)
    document.batch()
    try:
        for entity in unused:
            document.remove(entity)
    finally:
        document.unbatch()


def _is_emptied(relation: Entity, doomed: set[int]) -> bool:
    """Whether one side of a relationship, ours or not, would be left with nothing."""
    for index in range(4, len(relation)):
        if relation.attribute_name(index).startswith(("Related", "Relating")):
            side = relation[index] if isinstance(relation[index], tuple) else (relation[index],)
            if side and all(hasattr(each, "id") and each.id() in doomed for each in side):
                return True
    return False


def _with_unused(document: Any, roots: Sequence[Entity]) -> list[Entity]:
    """The roots, then each entity under them as its last user goes."""
    found, seen = list(roots), {each.id() for each in roots}
    released = Counter[int]()
    users: dict[int, int] = {}
    for entity in found:
        for part in document.traverse(entity, max_levels=1)[1:]:
            number = part.id()
            if not number or number in seen:
                continue
            if number not in users:
                kept = any(map(part.is_a, _NEVER_OURS))
                users[number] = -1 if kept else len(document.get_inverse(part))
            released[number] += 1
            if released[number] == users[number]:
                seen.add(number)
                found.append(part)
    return found
