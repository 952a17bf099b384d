"""A lance's section, seen from above with b across the sheet."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from colbridge.plugin import LanceResult, Piece
from colbridge_dxf.annotating import Tagger, chain, direction
from colbridge_dxf.figure import Circle, Dot, Figure, Layer, Line, Point, bounds
from colbridge_dxf.grouping import Stacked
from colbridge_dxf.wording import Wording, diameter
from colbridge_dxf.zones import draw_zones

_MOST_STOPS = 12  # a curved or many-sided outline gets only its overall sizes
_RING = 0.75  # round a bar, to single it out
_ALIKE = 0.1
_TAG_REACH = 1.5
_EXTENSION = 30


class Section:
    """The view, and in `legend` the sentences that explain its signs."""

    def __init__(self, stacked: Stacked, scale: int, say: Wording) -> None:
        self.figure = Figure()
        self.legend: list[str] = []
        self._lance = lance = stacked.lance
        self._scale, self._say = scale, say
        self._rings = [self._on_paper(ring) for ring in (lance.outline_cm, *lance.holes_cm)]
        self._concrete = shapely.Polygon(self._rings[0], self._rings[1:])
        self._bars = self._on_paper((bar.x_cm, bar.y_cm) for bar in lance.bars)
        above = (stacked.above.outline_cm, *stacked.above.holes_cm) if stacked.above else ()
        self._rings_above = [self._on_paper(map(stacked.seat_above.place, ring)) for ring in above if ring]
        solid: BaseGeometry = self._concrete
        if self._rings_above and self._rings_above != self._rings:
            solid = solid.union(shapely.LinearRing(self._rings_above[0]))
        self._tagger = Tagger(self.figure, solid)
        self._box = bounds(self._rings[0])
        self._outline(lance, self._rings, Layer.CONCRETE)
        for point, bar in zip(self._bars, lance.bars, strict=True):
            self.figure.add(Dot(point, bar.diameter_mm, scale))
        self._ties()
        self._keep_extension_lines_clear()
        if lance.status == "ok":
            self.legend += draw_zones(self.figure, self._tagger, lance, self._concrete, scale, say)
            self._marks()
            self._similar_cross_ties()
            self._starters()
            self._lance_above(stacked)
        else:
            self._cross_out()
        self._dimensions()

    def _on_paper(self, points: Iterable[Sequence[float]]) -> tuple[Point, ...]:
        factor = 10 / self._scale
        return tuple([(point[0] * factor, point[1] * factor) for point in points])

    def _outline(self, lance: LanceResult, rings: Sequence[tuple[Point, ...]], layer: Layer) -> None:
        if lance.shape == "circle":
            left, bottom, right, top = bounds(rings[0])
            centre = ((left + right) / 2, (bottom + top) / 2)
            self.figure.add(Circle(layer, centre, math.dist(centre, rings[0][0])))
        else:
            for ring in rings:
                self.figure.add(Line(layer, ring, closed=True))

    def _ties(self) -> None:
        lance = self._lance
        bent = [path for piece in lance.pieces if piece.role.endswith("tie") for path in piece.paths_cm]
        for path in dict.fromkeys(map(self._on_paper, bent)):
            self.figure.add(Line(Layer.TIES, path))
        if bent or lance.ties is None or not lance.bars:
            return
        reach = (max(bar.diameter_mm for bar in lance.bars) + lance.ties.diameter_mm) / 2 / self._scale
        if lance.ties.circular:
            self.figure.add(Circle(Layer.TIES, (0, 0), max(math.hypot(*bar) for bar in self._bars) + reach))
        for held in lance.ties.closed:
            hull = shapely.MultiPoint([self._bars[i] for i in held]).convex_hull.buffer(reach, quad_segs=3)
            self.figure.add(Line(Layer.TIES, tuple((p[0], p[1]) for p in hull.exterior.coords)))
        for first, last in lance.ties.cross:
            self.figure.line(Layer.TIES, self._bars[first], self._bars[last])

    def _stops(self, upright: bool) -> list[float]:
        low, high = self._box[upright], self._box[2 + upright]
        stops = [low]
        for stop in sorted(point[upright] for ring in self._rings for point in ring):
            if min(stop - stops[-1], high - stop) * self._scale >= 1:
                stops.append(stop)
        return [*stops, high] if len(stops) < _MOST_STOPS else [low, high]

    def _keep_extension_lines_clear(self) -> None:
        left, bottom, _, _ = self._box
        for x in self._stops(False):
            self._tagger.reserve((x, bottom), (x, bottom - _EXTENSION))
        for y in self._stops(True):
            self._tagger.reserve((left, y), (left - _EXTENSION, y))

    def _dimensions(self) -> None:
        for upright in (False,) if self._lance.shape == "circle" else (False, True):
            stops, origin = self._stops(upright), self._box[not upright] - 1
            if len(stops) > 2:
                chain(self.figure, stops, origin, upright, self._scale, self._say)
            chain(self.figure, [stops[0], stops[-1]], origin, upright, self._scale, self._say)

    def _cross_out(self) -> None:
        left, bottom, right, top = self._box
        self.figure.line(Layer.REJECTED, (left - 1, bottom - 1), (right + 1, top + 1))
        self.figure.line(Layer.REJECTED, (left - 1, top + 1), (right + 1, bottom - 1))

    def _bars_of(self, piece: Piece) -> list[int]:
        """The bars that a piece's paths start at."""
        starts = np.array(self._on_paper(path[0] for path in piece.paths_cm)).reshape(-1, 1, 2)
        nearest: list[int] = np.abs(starts - np.array(self._bars)).sum(axis=2).argmin(axis=1).tolist()
        return nearest

    def _marks(self) -> None:
        """Tag every bar but those of the commonest kind."""
        names = [[] if self._lance.pieces else [diameter(bar.diameter_mm)] for bar in self._lance.bars]
        for piece in self._lance.pieces:
            for bar in self._bars_of(piece) if piece.role == "main" else ():
                names[bar].append(f"N{piece.mark}")
        tags = ["+".join(name) for name in names]
        if len(set(tags)) < 2:
            return
        commonest = max(tags, key=tags.count)
        self.legend.append(self._say("Bars without a tag: ", "Barras sem indicação: ") + commonest)
        self._tag([(point, tag) for point, tag in zip(self._bars, tags, strict=True) if tag != commonest])

    def _similar_cross_ties(self) -> None:
        """Tag those that the eye could not match to their shapes drawn apart."""
        pieces = [piece for piece in self._lance.pieces if piece.role == "cross-tie"]
        tagged = []
        for piece in pieces:
            if sum(math.isclose(piece.length_cm, other.length_cm, rel_tol=_ALIKE) for other in pieces) > 1:
                for path in map(self._on_paper, piece.paths_cm):
                    start, end = max(pairwise(path), key=lambda segment: math.dist(*segment))
                    third = ((2 * start[0] + end[0]) / 3, (2 * start[1] + end[1]) / 3)
                    tagged.append((third, f"N{piece.mark}"))
        self._tag(tagged)

    def _tag(self, tagged: Sequence[tuple[Point, str]]) -> None:
        """Each with a leader out through the nearest face."""
        if not tagged:
            return
        leaders = shapely.shortest_line(
            shapely.points([point for point, _ in tagged]), self._concrete.boundary
        )
        for (point, tag), (x, y) in zip(tagged, shapely.get_coordinates(leaders)[1::2].tolist(), strict=True):
            way, reach = direction(point, (x, y)), math.dist(point, (x, y)) + _TAG_REACH
            self._tagger.tag(tag, point, way, reach, leader=True, angle=90 * (abs(way[1]) > 0.9))

    def _starters(self) -> None:
        starters = [piece for piece in self._lance.pieces if piece.role == "starter"]
        bars = {bar for piece in starters for bar in self._bars_of(piece)}
        if not 0 < len(bars) < len(self._bars):
            return
        for bar in sorted(bars):
            radius = self._lance.bars[bar].diameter_mm / 2 / self._scale + _RING
            self.figure.add(Circle(Layer.LEADERS, self._bars[bar], radius))
        marks = ", ".join(f"N{piece.mark}" for piece in starters)
        self.legend.append(
            self._say("Ringed bars lap with starters ", "Barras circuladas: emenda com esperas ") + marks
        )

    def _lance_above(self, stacked: Stacked) -> None:
        paths = (path for piece in self._lance.pieces if piece.role == "main" for path in piece.paths_cm)
        moves = [
            self._on_paper((path[0], path[-1]))
            for path in paths
            if math.dist(path[0][:2], path[-1][:2]) > 0.05
        ]
        for move in moves:
            self.figure.add(Line(Layer.LEADERS, move))
        if moves:
            self.legend.append(
                self._say("Stroke from a bar: its crank, in plan", "Traço na barra: seu desvio, em planta")
            )
        above, seat = stacked.above, stacked.seat_above
        if above and self._rings_above and self._rings_above != self._rings:
            self._outline(above, self._rings_above, Layer.ADJOINING)
            self.legend.append(self._say("Dashed: the lance above", "Tracejado: lance superior"))
        if seat.turn:
            turn = self._say.number(seat.turn)
            self.legend.append(
                self._say(
                    f"The section above is turned {turn}° anticlockwise",
                    f"A seção superior gira {turn}° no sentido anti-horário",
                )
            )
