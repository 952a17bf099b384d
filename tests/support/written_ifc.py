"""Measures written bars with ifcopenshell's own utilities, apart from colbridge's reader."""

import ifcopenshell.util.placement as placement
import ifcopenshell.util.unit
import ifcopenshell.validate
import numpy as np


def schema_errors(file, rules=False):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=rules)
    return [statement["message"] for statement in log.statements]


def role(bar):
    return bar.get_info().get("PredefinedType") or bar.BarRole


def axes_of(bar):
    """The points of each solid's axis, in world coordinates and m, with its diameter in mm."""
    scale = ifcopenshell.util.unit.calculate_unit_scale(bar.file)
    world = placement.get_local_placement(bar.ObjectPlacement)
    for item in bar.Representation.Representations[0].Items:
        matrix, solids = world, [item]
        if item.is_a("IfcMappedItem"):
            matrix = world @ placement.get_mappeditem_transformation(item)
            solids = item.MappingSource.MappedRepresentation.Items
        for solid in solids:
            curve = solid.Directrix
            points = [p.Coordinates for p in curve.Points] if curve.is_a("IfcPolyline") else curve.Points[0]
            yield (np.array(points) @ matrix[:3, :3].T + matrix[:3, 3]) * scale, 2000 * solid.Radius * scale


def crossings(file, z):
    """Rows of x, y and diameter of our main bars at a level."""
    return np.array(
        [
            (*(np.interp(z, points[:, 2], points[:, axis]) for axis in (0, 1)), diameter)
            for bar in file.by_type("IfcReinforcingBar")
            if bar.ObjectType == "Colbridge" and role(bar) == "MAIN"
            for points, diameter in axes_of(bar)
            if points[0, 2] < z < points[-1, 2]
        ]
    )
