"""Pieces as IfcReinforcingBar: one for each main bar or starter, and one for all a lance's ties of a mark."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, groupby

from colbridge.plugin import Piece, Text, localised
from colbridge_ifc.entities import Entity
from colbridge_ifc.writing.author import OURS, Author
from colbridge_ifc.writing.bends import Point, segments
from colbridge_ifc.writing.places import Placed

_Path = tuple[Point, ...]
_ROLES = {"main": "MAIN", "starter": "ANCHORING", "tie": "LIGATURE", "cross-tie": "LIGATURE"}
_NOT_OK = Text("NOT FOR CONSTRUCTION", "NÃO EXECUTAR")


class Steel:
    """Equal bars share their solids, which keeps a tall building's file small."""

    def __init__(self, author: Author, lang: str) -> None:
        self._author, self._lang = author, lang
        self._solids: dict[tuple[_Path, float], Entity] = {}
        self._maps: dict[tuple[Entity, ...], Entity] = {}
        self._by_grade: dict[str, list[Entity]] = defaultdict(list)
        self._by_quantity: dict[tuple[int, int, float], list[Entity]] = defaultdict(list)

    def bars(self, lance: Placed) -> list[Entity]:
        axes = self._author.axes(lance.origin, lance.rotation)
        status = lance.result.status
        note = "" if status == "ok" else f" - {localised(_NOT_OK, self._lang)} ({status})"
        bars: list[Entity] = []
        for piece in lance.result.pieces:
            for count, body in self._bodies(piece):
                bar = self._author.rooted(
                    "IfcReinforcingBar",
                    f"{lance.key} {len(bars)}",
                    f"{lance.result.column} N{piece.mark}",
                    Description=f"{lance.name}: {_callout(piece, count)}{note}",
                    ObjectType=OURS,
                    ObjectPlacement=self._author.placement(axes),
                    Representation=body,
                    **self._attributes(piece),
                )
                bars.append(bar)
                self._by_grade[piece.steel].append(bar)
                mass = round(piece.mass_kg * count / piece.quantity, 3)
                self._by_quantity[count, count * piece.length_cm, mass].append(bar)
        return bars

    def finish(self) -> None:
        """Give the bars their material and quantities."""
        author = self._author
        for grade, bars in self._by_grade.items():
            material = author.add("IfcMaterial", grade, *(() if author.old_schema else (None, "steel")))
            author.rooted(
                "IfcRelAssociatesMaterial", grade, OURS, RelatedObjects=bars, RelatingMaterial=material
            )
        whole = int if author.document.schema == "IFC4X3" else float
        for (count, length_cm, mass), bars in self._by_quantity.items():
            kilogram = author.shared("IfcSIUnit", None, "MASSUNIT", "KILO", "GRAM")
            quantities = [
                author.add("IfcQuantityCount", "Count", None, None, whole(count)),
                author.add("IfcQuantityLength", "Length", None, None, author.length(length_cm / 100)),
                author.add("IfcQuantityWeight", "Weight", None, kilogram, mass),
            ]
            key, name = f"{count} {length_cm} {mass}", "Qto_ReinforcingElementBaseQuantities"
            author.define(key, author.rooted("IfcElementQuantity", key, name, Quantities=quantities), bars)

    def _attributes(self, piece: Piece) -> dict[str, object]:
        author, diameter = self._author, piece.diameter_mm / 1000
        role = "USERDEFINED" if author.old_schema and piece.role == "starter" else _ROLES[piece.role]
        return {
            "Tag": f"N{piece.mark}",
            "SteelGrade": piece.steel,
            "NominalDiameter": author.length(diameter),
            "CrossSectionArea": author.area(math.pi * diameter**2 / 4),
            "BarLength": author.length(piece.length_cm / 100),
            "BarRole" if author.old_schema else "PredefinedType": role,
        }

    def _bodies(self, piece: Piece) -> Iterator[tuple[int, Entity]]:
        """The shape of each entity, with the number of bars that it holds."""
        author = self._author
        solids = tuple(self._solid(path, piece.diameter_mm) for path in piece.paths_cm)
        if _ROLES[piece.role] != "LIGATURE" and piece.repeats == 1:
            yield from ((1, author.body("AdvancedSweptSolid", [solid])) for solid in solids)
            return
        if solids not in self._maps:
            one_set = author.representation("AdvancedSweptSolid", solids)
            self._maps[solids] = author.add("IfcRepresentationMap", author.axes(), one_set)
        rises = (step * piece.pitch_cm / 100 for step in range(piece.repeats))
        items = [author.shared("IfcMappedItem", self._maps[solids], self._lift(rise)) for rise in rises]
        yield piece.quantity, author.body("MappedRepresentation", items)

    def _lift(self, rise: float) -> Entity:
        origin = self._author.point((0, 0, rise))
        return self._author.shared("IfcCartesianTransformationOperator3D", None, None, origin)

    def _solid(self, path: _Path, diameter_mm: float) -> Entity:
        if (path, diameter_mm) not in self._solids:
            author = self._author
            points = [(x / 100, y / 100, z / 100) for (x, y, z), _ in groupby(path)]
            # Only IFC2X3 requires the parameters, which count a polyline's segments.
            ends = (0.0, len(points) - 1.0) if author.old_schema else ()
            self._solids[path, diameter_mm] = author.add(
                "IfcSweptDiskSolid", self._axis(points), author.length(diameter_mm / 2000), None, *ends
            )
        return self._solids[path, diameter_mm]

    def _axis(self, points: Sequence[Point]) -> Entity:
        author, runs = self._author, segments(points)
        if author.old_schema or all(len(run) == 2 for run in runs):
            return author.add("IfcPolyline", [author.point(point) for point in points])
        numbers = {index: number for number, index in enumerate(sorted(set(chain(*runs))), 1)}
        listed = author.add("IfcCartesianPointList3D", [list(map(author.length, points[i])) for i in numbers])
        indices = [
            author.add("IfcLineIndex" if len(run) == 2 else "IfcArcIndex", [numbers[index] for index in run])
            for run in runs
        ]
        return author.add("IfcIndexedPolyCurve", listed, indices)


def _callout(piece: Piece, count: int) -> str:
    spacing = f" c/{piece.pitch_cm:g}" if piece.repeats > 1 else ""
    return f"{count} N{piece.mark} ø{piece.diameter_mm:g}{spacing} C={piece.length_cm}"
