"""Placements as 4×4 matrices in m, grid placements included."""

import math
from collections.abc import Sequence

import numpy as np

from colbridge_ifc.entities import Entity, Floats, Unusable, optional

Vector = tuple[float, float, float]
_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


def spatial(values: Sequence[float], scale: float = 1.0) -> Vector:
    return values[0] * scale, values[1] * scale, values[2] * scale if len(values) > 2 else 0.0


def moved(matrix: Floats, points: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def _unit(vector: Vector) -> Vector:
    return spatial(vector, 1 / math.hypot(*vector))


def _direction(direction: Entity | None, default: Vector) -> Vector:
    return default if direction is None else _unit(spatial(direction[0]))


def frame(origin: Vector, z: Vector, towards_x: Vector) -> Floats:
    """Right-handed axes about the unit vector z, with x as near as it can be to `towards_x`."""
    along = z[0] * towards_x[0] + z[1] * towards_x[1] + z[2] * towards_x[2]
    x = _unit((towards_x[0] - along * z[0], towards_x[1] - along * z[1], towards_x[2] - along * z[2]))
    y = (z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0])
    return np.array([*zip(x, y, z, origin, strict=True), (0.0, 0.0, 0.0, 1.0)])


def _default_x(z: Vector) -> Vector:
    return _Y if abs(z[0]) > 1 - 1e-9 else _X


class Placements:
    """`scale` and `angle` are the file's units in m and radians. Do not change the shared matrices."""

    def __init__(self, scale: float, angle: float = 1.0) -> None:
        self.scale, self.angle = scale, angle
        self._known: dict[int, Floats] = {}

    def of(self, product: Entity) -> Floats:
        return self._placement(product.ObjectPlacement)

    def axes(self, position: Entity | None) -> Floats:
        """An IfcAxis2Placement, in two or three dimensions."""
        if position is None:
            return np.eye(4)
        if position.id() not in self._known:
            z = _direction(optional(position, "Axis"), _Z)
            x = _direction(position.RefDirection, _default_x(z))
            self._known[position.id()] = frame(spatial(position.Location.Coordinates, self.scale), z, x)
        return self._known[position.id()]

    def mapping(self, item: Entity) -> Floats:
        """From the coordinates of an IfcMappedItem's source to those of its user."""
        return self.operator(item.MappingTarget) @ self.axes(item.MappingSource.MappingOrigin)

    def operator(self, target: Entity) -> Floats:
        """An IfcCartesianTransformationOperator, which may scale and mirror."""
        z = _direction(optional(target, "Axis3"), _Z)
        origin = spatial(target.LocalOrigin.Coordinates, self.scale)
        matrix = frame(origin, z, _direction(target.Axis1, _default_x(z)))
        if target.Axis2 is not None and matrix[:3, 1] @ _direction(target.Axis2, _Y) < 0:
            matrix[:3, 1] *= -1
        scale = target.Scale or 1.0
        matrix[:3, :3] *= (scale, optional(target, "Scale2") or scale, optional(target, "Scale3") or scale)
        return matrix

    def _placement(self, placement: Entity | None) -> Floats:
        if placement is None:
            return np.eye(4)
        if placement.id() not in self._known:
            if placement.is_a() == "IfcLocalPlacement":
                parent, position = map(placement.get_argument, (0, 1))
                matrix = self._placement(parent) @ self.axes(position)
            elif placement.is_a("IfcGridPlacement"):
                matrix = self._on_grid(placement)
            elif position := optional(placement, "CartesianPosition"):
                matrix = self._placement(placement.PlacementRelTo) @ self.axes(position)
            else:
                raise Unusable(
                    "it is placed along an alignment, with no Cartesian position",
                    "está posicionado ao longo de um alinhamento, sem posição cartesiana",
                )
            self._known[placement.id()] = matrix
        return self._known[placement.id()]

    def _on_grid(self, placement: Entity) -> Floats:
        from colbridge_ifc.grids import crossing, grid_of

        origin = crossing(placement.PlacementLocation, self)
        towards, x = placement.PlacementRefDirection, _X
        if towards is not None and towards.is_a("IfcDirection"):
            x = _direction(towards, _X)
        elif towards is not None:
            x = spatial(np.subtract(crossing(towards, self), origin).tolist())
        grid = grid_of(placement.PlacementLocation)
        parent = grid.ObjectPlacement if grid else optional(placement, "PlacementRelTo")
        return self._placement(parent) @ frame(origin, _Z, x)
