"""Solids in world coordinates, and their horizontal slices."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from colbridge_ifc.entities import Figure, Floats

_WELD = 1e-6  # m
_GAP = 1e-4  # m; parts of one solid that lie closer than this touch


@dataclass(frozen=True, eq=False)
class Prism:
    """A figure carried straight up."""

    figure: Figure
    low: float
    high: float

    @cached_property
    def bounds(self) -> Floats:
        left, front, right, back = self.figure.bounds
        return np.array([(left, front, self.low), (right, back, self.high)])

    @property
    def heights(self) -> Sequence[float]:
        return self.low, self.high

    @property
    def plan_points(self) -> Floats:
        return shapely.get_coordinates(self.figure)

    def slice(self, z: float) -> Figure:
        return self.figure if self.low <= z <= self.high else shapely.Polygon()

    def heights_near(self, figure: Figure, reach: float) -> tuple[float, float] | None:
        return (self.low, self.high) if shapely.dwithin(self.figure, figure, reach) else None


@dataclass(frozen=True, eq=False)
class Mesh:
    """A surface of triangles, indexed by triangle, corner and axis. It need not be closed at the ends."""

    triangles: Floats

    @cached_property
    def bounds(self) -> Floats:
        return np.array([self.triangles.min(axis=(0, 1)), self.triangles.max(axis=(0, 1))])

    @property
    def low(self) -> float:
        return float(self.bounds[0, 2])

    @property
    def high(self) -> float:
        return float(self.bounds[1, 2])

    @property
    def heights(self) -> Sequence[float]:
        return list(np.unique(self.triangles[:, :, 2].round(4)).tolist())

    @property
    def plan_points(self) -> Floats:
        return self.triangles.reshape(-1, 3)[:, :2]

    def slice(self, z: float) -> Figure:
        start, end = self.triangles, np.roll(self.triangles, -1, axis=1)
        crosses = (start[:, :, 2] > z) != (end[:, :, 2] > z)
        start, end = start[crosses], end[crosses]
        if not len(start):
            return shapely.Polygon()
        # Each edge is followed upwards, so that its two triangles get the very same point.
        falls = start[:, 2:] > end[:, 2:]
        start, end = np.where(falls, end, start), np.where(falls, start, end)
        points = start[:, :2] + (end[:, :2] - start[:, :2]) * (z - start[:, 2:]) / (end[:, 2:] - start[:, 2:])
        lines = shapely.multilinestrings(points.reshape(-1, 2, 2))
        return shapely.build_area(shapely.union_all(lines, grid_size=_WELD))

    def heights_near(self, figure: Figure, reach: float) -> tuple[float, float] | None:
        """How low and high the surface gets beside a figure; on a slope, not its bounds."""
        plans, corners, normals = self._faces
        near = shapely.dwithin(plans, figure, reach)
        if not near.any():
            return None
        nearest = shapely.get_coordinates(shapely.shortest_line(plans[near], figure))[::2]
        corners, normals = corners[near], normals[near]
        z = corners[:, 2] - ((nearest - corners[:, :2]) * normals[:, :2]).sum(axis=1) / normals[:, 2]
        return float(z.min()), float(z.max())

    @cached_property
    def _faces(self) -> tuple[np.ndarray, Floats, Floats]:
        first, second, third = self.triangles.transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        lying = abs(normals[:, 2]) > 0.01 * np.linalg.norm(normals, axis=1)
        return np.asarray(shapely.polygons(self.triangles[lying, :, :2])), first[lying], normals[lying]


Part = Prism | Mesh


def united(figures: Sequence[Figure]) -> Figure:
    """The union of figures, across the hairline gaps that rounding leaves between them."""
    figures = [figure for figure in figures if not figure.is_empty]
    if len(figures) == 1:
        return figures[0]
    if not figures:
        return shapely.Polygon()
    plain = shapely.union_all(figures, grid_size=_WELD)
    closed = plain.buffer(_GAP, join_style="mitre").buffer(-_GAP, join_style="mitre")
    # Closing blunts some corners, so it is kept only where it removed a gap.
    return closed if closed.length < plain.length - 0.01 else plain


@dataclass(eq=False)
class Solid:
    """An element's parts, less its openings. `slice` leaves the openings in."""

    parts: Sequence[Part]
    openings: Sequence[Part] = ()

    @cached_property
    def bounds(self) -> Floats:
        corners = np.concatenate([part.bounds for part in self.parts])
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    def __post_init__(self) -> None:
        self.low = min(part.low for part in self.parts)
        self.high = max(part.high for part in self.parts)

    def slice(self, z: float) -> Figure:
        return united([part.slice(z) for part in self.parts])

    def heights_near(self, figure: Figure, reach: float) -> list[tuple[float, float]]:
        """The heights of each part beside a figure; none where the figure stands free in an opening."""
        for opening in self.openings:
            low, high = opening.bounds[:, 2].tolist()
            through = low <= self.low + _GAP and high >= self.high - _GAP
            if through and shapely.covers(opening.slice((low + high) / 2), shapely.buffer(figure, reach)):
                return []
        return [found for part in self.parts if (found := part.heights_near(figure, reach))]
