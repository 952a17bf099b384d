"""The beams and slabs of an analysis model, as things that brace."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely

from colbridge_ifc.entities import Figure
from colbridge_ifc.floors import Bracer
from colbridge_ifc.placements import Vector
from colbridge_ifc.solids import Mesh

_END_OFFSET = 1.5  # m; the most by which a beam's edge may stop short of its node


def beam(start: Vector, end: Vector, nodes: Callable[[], list[Vector]]) -> Bracer:
    """A beam reaches from node to node. They are looked up only if a column comes near."""
    x, y = end[0] - start[0], end[1] - start[1]

    def heights_near(figure: Figure, reach: float) -> list[tuple[float, float]]:
        path = shapely.linestrings(sorted((start, end, *nodes()), key=lambda at: at[0] * x + at[1] * y))
        if not shapely.dwithin(path, figure, reach):
            return []
        z = start[2]
        if abs(end[2] - z) > 0.01:
            along = shapely.line_locate_point(path, figure.centroid)
            z = float(shapely.get_z(shapely.line_interpolate_point(path, along)))
        return [(z, z)]

    return Bracer(_bounds((start, end), _END_OFFSET), heights_near, lambda: math.atan2(y, x))


def slab(rings: Sequence[Sequence[Vector]]) -> Bracer:
    bounds = _bounds([point for ring in rings for point in ring], 0.0)
    return Bracer(bounds, _Face(rings, bounds[2], bounds[5]).heights_near)


@dataclass(frozen=True, eq=False)
class _Face:
    rings: Sequence[Sequence[Vector]]
    low: float
    high: float

    @cached_property
    def figure(self) -> Figure:
        if len(self.rings) == 1:
            return shapely.Polygon(shapely.linearrings(self.rings[0]))
        outer, *holes = sorted(self.rings, key=lambda ring: -shapely.Polygon(ring).area)
        return shapely.Polygon(outer, holes)

    def heights_near(self, figure: Figure, reach: float) -> list[tuple[float, float]]:
        if self.high - self.low < 0.01:
            return [(self.low, self.high)] if shapely.dwithin(self.figure, figure, reach) else []
        corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(self.figure), include_z=True)
        found = Mesh(corners.reshape(-1, 4, 3)[:, :3]).heights_near(figure, reach)
        return [found] if found else []


def _bounds(points: Sequence[Vector], margin: float) -> list[float]:
    x, y, z = zip(*points, strict=True)
    return [min(x) - margin, min(y) - margin, min(z), max(x) + margin, max(y) + margin, max(z)]
