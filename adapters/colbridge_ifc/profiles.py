"""Profiles as plane figures in m."""

import math

import numpy as np
import shapely

from colbridge_ifc import kernel
from colbridge_ifc.curves import ARC_STEP, UnknownForm, curve_points
from colbridge_ifc.entities import Entity, Figure, Floats, optional
from colbridge_ifc.placements import Placements

_ANGLES = np.arange(round(math.tau / ARC_STEP)) * ARC_STEP
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])


def carried(matrix: Floats, figure: Figure) -> Figure:
    """A figure of the matrix's xy plane, seen from above."""
    return shapely.transform(figure, lambda points: points @ matrix[:2, :2].T + matrix[:2, 3])


def profile_figure(profile: Entity, placements: Placements) -> Figure:
    try:
        figure = _direct(profile, placements)
    except UnknownForm:
        figure = kernel.profile_area(profile)
    return figure if shapely.is_valid(figure) else _mended(figure)


def _mended(figure: Figure) -> Figure:
    """Rounding leaves spikes where curves meet; an outline that really crosses itself is refused."""
    mended = shapely.make_valid(figure, method="structure", keep_collapsed=False)
    if not math.isclose(mended.area, figure.area, rel_tol=1e-3):
        raise ValueError("the outline crosses itself")
    return mended


def _direct(profile: Entity, placements: Placements) -> Figure:
    kind, scale = profile.is_a(), placements.scale
    if kind in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        curves = (profile.OuterCurve, *(optional(profile, "InnerCurves") or ()))
        outline, *holes = (curve_points(curve, placements)[:, :2].round(9) for curve in curves)
        return shapely.Polygon(outline, holes)
    if kind == "IfcDerivedProfileDef":
        return carried(
            placements.operator(profile.Operator), profile_figure(profile.ParentProfile, placements)
        )
    if kind == "IfcCompositeProfileDef":
        return shapely.union_all([profile_figure(part, placements) for part in profile.Profiles])
    if kind in ("IfcRectangleProfileDef", "IfcRectangleHollowProfileDef", "IfcRoundedRectangleProfileDef"):
        unit, size = _SQUARE, np.array([profile.XDim, profile.YDim], dtype=float)
        inner = size - 2 * (optional(profile, "WallThickness") or math.inf)
    elif kind in ("IfcCircleProfileDef", "IfcCircleHollowProfileDef"):
        unit, size = _CIRCLE, np.array([profile.Radius], dtype=float)
        inner = size - (optional(profile, "WallThickness") or math.inf)
    else:
        raise UnknownForm(kind)
    if not size.min() > 0:
        raise ValueError("a size is not above zero")
    figure: Figure = shapely.Polygon(unit * size * scale, [unit * inner * scale] if inner.min() > 0 else None)
    if radius := optional(profile, "RoundingRadius"):  # the kernel fails where the two arcs of an end meet
        if not 0 < radius <= size.min() / 2 * (1 + 1e-6):
            raise ValueError("the rounding does not fit")
        centres = shapely.multipoints(unit * (size - 2 * radius) * scale)
        figure = shapely.buffer(centres, radius * scale, quad_segs=len(_CIRCLE) // 4).convex_hull
    return figure if profile.Position is None else carried(placements.axes(profile.Position), figure)
