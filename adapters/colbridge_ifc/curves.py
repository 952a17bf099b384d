"""Curves as points in m: the outlines of profiles, the axes of bars and the lines of grids."""

import math

import numpy as np

from colbridge_ifc.entities import Entity, Floats
from colbridge_ifc.placements import Placements, moved, spatial

ARC_STEP = math.radians(5)
_LINE_REACH = 1000.0  # m


class UnknownForm(ValueError):
    """A kind of curve, profile or solid that is left to ifcopenshell's geometry kernel."""


def curve_points(curve: Entity, placements: Placements, step: float | None = ARC_STEP) -> Floats:
    """Points along a curve. Arcs are divided at `step`; without one, a three-point arc stays as it is."""
    kind = curve.is_a()
    if kind == "IfcPolyline":
        return np.array([spatial(point[0], placements.scale) for point in curve.Points])
    if kind == "IfcIndexedPolyCurve":
        return _indexed(curve, placements.scale, step)
    if kind == "IfcCompositeCurve":
        runs = []
        for segment in curve.Segments:
            if not segment.is_a("IfcCompositeCurveSegment"):
                raise UnknownForm(segment.is_a())
            points = curve_points(segment.ParentCurve, placements, step)
            runs.append(points if segment.SameSense else points[::-1])
        return np.concatenate(runs)
    if kind == "IfcCircle":
        return _on_circle(curve, 0.0, math.tau, placements, step)
    if kind == "IfcLine":
        reach = _LINE_REACH / placements.scale / curve.Dir.Magnitude
        return np.array([_on_line(curve, side * reach, placements.scale) for side in (-1, 1)])
    if kind == "IfcTrimmedCurve":
        return _trimmed(curve, placements, step)
    raise UnknownForm(kind)


def listed_points(curve: Entity, scale: float) -> Floats:
    """The points that an IfcIndexedPolyCurve draws on."""
    points: Floats = np.array(curve.get_argument(0).get_argument(0), dtype=float) * scale
    return points if points.shape[1] == 3 else np.column_stack([points, np.zeros(len(points))])


def _indexed(curve: Entity, scale: float, step: float | None) -> Floats:
    points = listed_points(curve, scale)
    segments = curve.Segments
    if not segments:
        return points
    if step is None:
        return points[[index - 1 for segment in segments for index in segment.get_argument(0)]]
    runs = [points[[index - 1 for index in segment[0]]] for segment in segments]
    arcs = [segment.is_a() == "IfcArcIndex" for segment in segments]
    return np.concatenate([_through(run, step) if arc else run for run, arc in zip(runs, arcs, strict=True)])


def _through(points: Floats, step: float) -> Floats:
    """The arc through three points."""
    start, middle, end = points
    first, second = middle - start, end - start
    normal = np.cross(first, second)
    size = float(normal @ normal)
    if size < 1e-20:
        return points
    centre = start + np.cross(second * (first @ first) - first * (second @ second), normal) / (2 * size)
    x = start - centre
    y = np.cross(normal, x) / math.sqrt(size)
    sweep = math.atan2((end - centre) @ y, (end - centre) @ x) % math.tau
    angles = _divided(0.0, sweep, step)[1:-1]
    return np.vstack([start, centre + np.outer(np.cos(angles), x) + np.outer(np.sin(angles), y), end])


def _divided(start: float, sweep: float, step: float | None) -> Floats:
    return np.linspace(start, start + sweep, max(2, math.ceil(abs(sweep) / (step or 0.5) - 1e-6)) + 1)


def _on_circle(
    circle: Entity, start: float, sweep: float, placements: Placements, step: float | None
) -> Floats:
    angles = _divided(start, sweep, step)
    local = np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
    return moved(placements.axes(circle.Position), local * circle.Radius * placements.scale)


def _on_line(line: Entity, parameter: float, scale: float) -> Floats:
    along: Floats = np.array(spatial(line.Dir.Orientation[0]))
    along *= line.Dir.Magnitude * parameter * scale / np.linalg.norm(along)
    return along + np.array(spatial(line.Pnt[0], scale), dtype=np.float64)


def _trimmed(curve: Entity, placements: Placements, step: float | None) -> Floats:
    basis, scale = curve.BasisCurve, placements.scale
    # A point is preferred to a parameter, whose unit exporters get wrong.
    trims = [
        max(trim, key=lambda each: each.is_a("IfcCartesianPoint")) for trim in (curve.Trim1, curve.Trim2)
    ]
    points = [np.array(spatial(trim[0], scale)) if trim.is_a("IfcCartesianPoint") else None for trim in trims]
    pairs = list(zip(trims, points, strict=True))
    if basis.is_a("IfcLine"):
        return np.array([_on_line(basis, trim[0], scale) if at is None else at for trim, at in pairs])
    if not basis.is_a("IfcCircle"):
        raise UnknownForm(basis.is_a())
    axes = placements.axes(basis.Position)

    def angle(trim: Entity, point: Floats | None) -> float:
        if point is None:
            return float(trim[0]) * placements.angle
        x, y, _ = (point - axes[:3, 3]) @ axes[:3, :3]
        return math.atan2(y, x)

    start, end = (angle(*pair) for pair in pairs)
    sense = 1 if curve.SenseAgreement else -1
    return _on_circle(basis, start, sense * (sense * (end - start) % math.tau or math.tau), placements, step)
