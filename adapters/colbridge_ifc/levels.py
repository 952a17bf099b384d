"""Storey levels, and the storey that names a lance."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from colbridge.plugin import fold
from colbridge_ifc.entities import Entity, of_type, optional, whole_of, words
from colbridge_ifc.placements import Placements

SAME_LEVEL = 0.02  # m
FLOOR_DEPTH = 1.0  # m; how far from its level a member may stop, at a soffit or on a footing


@dataclass(frozen=True)
class Level:
    name: str
    z: float


class Levels:
    """Levels from the lowest up."""

    def __init__(self, levels: Sequence[Level]) -> None:
        self.all = tuple(levels)
        self.heights = [level.z for level in levels]

    def between(self, low: float, high: float) -> Sequence[Level]:
        return self.all[bisect_left(self.heights, low) : bisect_right(self.heights, high)]

    def naming(self, far: float, end: float) -> Level | None:
        """The level that names a lance from `far` to `end`: the nearest to `end`, or the next beyond."""
        sense = 1 if end > far else -1
        short = min(FLOOR_DEPTH, abs(end - far) / 2)
        at = bisect_left(self.heights, end)
        beyond = [((level.z - end) * sense, level) for level in self.all[max(at - 1, 0) : at + 1]]
        reached = [(abs(distance), level.z, level) for distance, level in beyond if distance > -short]
        return min(reached, key=lambda each: each[:2])[2] if reached else None


class Storeys:
    """A file's levels. Where it holds several buildings, each has its own."""

    def __init__(self, document: Any, placements: Placements) -> None:
        storeys = of_type(document, "IfcBuildingStorey")
        heights = _heights(storeys, placements)
        self.everywhere = _levels(list(zip(storeys, heights, strict=True)))
        buildings: dict[int | None, list[tuple[Entity, float | None]]] = {}
        for storey, z in zip(storeys, heights, strict=True):
            buildings.setdefault(_building(storey), []).append((storey, z))
        self._own = {key: _levels(each) for key, each in buildings.items()} if len(buildings) > 1 else {}

    def of(self, element: Entity) -> Levels:
        return self._own.get(_building(element), self.everywhere) if self._own else self.everywhere


def _building(entity: Entity | None) -> int | None:
    seen = set()
    while entity is not None and entity.id() not in seen:
        if entity.is_a("IfcBuilding"):
            return int(entity.id())
        seen.add(entity.id())
        containers = optional(entity, "ContainedInStructure")
        entity = containers[0].RelatingStructure if containers else whole_of(entity)
    return None


def _heights(storeys: Sequence[Entity], placements: Placements) -> list[float | None]:
    """Placements are trusted over `Elevation`, unless they put every storey at one height."""
    placed = [float(placements.of(each)[2, 3]) if each.ObjectPlacement else None for each in storeys]
    stated = [None if each.Elevation is None else each.Elevation * placements.scale for each in storeys]
    if len(set(placed) - {None}) == 1 and placed.count(None) == 0 and len(set(stated) - {None}) > 1:
        return [None if z is None else z + (placed[0] or 0.0) for z in stated]
    pairs = list(zip(placed, stated, strict=True))
    shift = next((z - given for z, given in pairs if z is not None and given is not None), 0.0)
    return [z if z is not None or given is None else given + shift for z, given in pairs]


def _levels(storeys: Sequence[tuple[Entity, float | None]]) -> Levels:
    """Of two storeys at one height, the one that holds more gives the name."""
    known = [(storey, round(z, 6) + 0.0) for storey, z in storeys if z is not None]
    known.sort(key=lambda each: -sum(len(held.RelatedElements) for held in each[0].ContainsElements))
    kept: list[Level] = []
    for storey, z in known:
        if all(abs(z - level.z) > SAME_LEVEL for level in kept):
            kept.append(Level(words(storey.Name) or words(storey.LongName) or f"{z:+.2f}", z))
    names = [fold(level.name) for level in kept]
    return Levels(
        [
            Level(f"{level.name} ({level.z:+.2f})", level.z) if names.count(fold(level.name)) > 1 else level
            for level in sorted(kept, key=lambda level: level.z)
        ]
    )
