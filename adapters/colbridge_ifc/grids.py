"""Where two grid axes cross."""

import numpy as np
import shapely

from colbridge_ifc.curves import curve_points
from colbridge_ifc.entities import Entity, Figure, Unusable
from colbridge_ifc.placements import Placements, Vector

_REACH = 1000.0  # m; axes are often drawn short of one another
_FINE_ARC = 0.002  # rad


def grid_of(intersection: Entity) -> Entity | None:
    axis = intersection.IntersectingAxes[0]
    return next(iter((*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)), None)


def crossing(intersection: Entity, placements: Placements) -> Vector:
    """An IfcVirtualGridIntersection in the grid's coordinates. An offset is positive to its axis's left."""
    offsets = [each * placements.scale for each in intersection.OffsetDistances or ()] + [0.0] * 3
    for reach in (0.0, _REACH):
        first, second = (
            _axis(axis, offset, reach, placements)
            for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False)
        )
        points = shapely.get_coordinates(first.intersection(second))
        if len(points) == 1:
            return float(points[0, 0]), float(points[0, 1]), offsets[2]
    raise Unusable(
        "the grid axes that place it do not cross at one point",
        "os eixos da malha que o posicionam não se cruzam em um só ponto",
    )


def _axis(axis: Entity, offset: float, reach: float, placements: Placements) -> Figure:
    points = curve_points(axis.AxisCurve, placements, _FINE_ARC)[:, :2].copy()
    for end, inner in ((0, 1), (-1, -2)):
        outwards = points[end] - points[inner]
        points[end] += outwards / np.linalg.norm(outwards) * reach
    line = shapely.LineString(points if axis.SameSense else points[::-1])
    return line.offset_curve(offset, join_style="mitre") if offset else line
