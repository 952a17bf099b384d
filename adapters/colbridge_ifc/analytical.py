"""The members of a structural analysis model."""

import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import shapely

from colbridge.plugin import Text
from colbridge_ifc.context import Context
from colbridge_ifc.entities import Entity, Figure, Floats, Unusable, label, optional, words
from colbridge_ifc.facets import normal_of
from colbridge_ifc.floors import Bracer
from colbridge_ifc.measuring import leaning
from colbridge_ifc.members import Upright
from colbridge_ifc.panels import Panel, merged_walls
from colbridge_ifc.placements import frame, spatial
from colbridge_ifc.profiles import carried
from colbridge_ifc.properties import makeup
from colbridge_ifc.records import written_lances
from colbridge_ifc.solids import Mesh, Prism, Solid
from colbridge_ifc.topology import Topology

_BEAM_SLOPE = 60.0  # degrees from the vertical, past which a member is a beam and a surface a slab

UNORIENTED = Text(
    "the member has no Axis, so its profile's y was taken along global X",
    "a barra não tem Axis; o y do perfil foi tomado ao longo do X global",
)
_TAPERED = Text("it has several profiles; the smallest was used", "tem mais de um perfil; usou-se o menor")


@dataclass(frozen=True, eq=False)
class Line:
    """A vertical curve member. `axes` has its local x, y and z as columns; its edge begins at `start`."""

    entity: Entity
    start: Floats
    length: float
    axes: Floats
    low: float
    high: float
    oriented: bool


@dataclass
class Frame:
    uprights: list[Upright] = field(default_factory=list)
    bracers: list[Bracer] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


def read_frame(context: Context, *, only_lines: bool = False) -> Frame:
    """`only_lines` serves a file whose solids give the lances, and whose members give just the forces."""
    found, topology = Frame(), Topology(context)
    for member in context.all("IfcStructuralCurveMember"):
        with context.skipping(label(member)):
            ends = topology.edge(member)
            run = (ends[1] - ends[0]).tolist()
            lean = math.degrees(math.atan2(math.hypot(*run[:2]), abs(run[2])))
            if lean > _BEAM_SLOPE:
                found.bracers.append(_beam(ends, topology.nodes(member)))
                continue
            assumptions = leaning(lean)
            if topology.is_curved(member):
                raise Unusable("it is curved", "é curvo")
            found.lines.append(_line(member, ends, topology.nodes(member), context))
            if not only_lines:
                found.uprights.append(_column(found.lines[-1], assumptions, context))
    panels = []
    for member in () if only_lines else context.all("IfcStructuralSurfaceMember"):
        with context.skipping(label(member)):
            rings = topology.rings(member)
            lean = _lean(rings[0])
            if lean > 90 - _BEAM_SLOPE:
                found.bracers.append(_slab(rings))
            else:
                leaning(lean)
                panels.append(_panel(member, rings, context))
    found.uprights += merged_walls(panels, context)
    return found


def _line(member: Entity, ends: Floats, nodes: list[Floats], context: Context) -> Line:
    run = ends[1] - ends[0]
    if not 1e-3 < abs(run[2]) < 1e4:
        raise Unusable("it has no length", "não tem comprimento")
    axis = optional(member, "Axis")
    given = [each.ProfileOrientation for each in _profile_relations(member)]
    axis = axis or next((each for each in given if each and each.is_a("IfcDirection")), None)
    towards = context.placements.of(member)[:3, :3] @ spatial(axis[0]) if axis else np.array([1.0, 0, 0])
    oriented = axis is not None and math.hypot(*towards[:2]) > 1e-6
    z, minus_y, x = frame(
        (0, 0, 0), (0, 0, math.copysign(1, run[2])), spatial(towards.tolist()) if oriented else (1, 0, 0)
    )[:3, :3].T
    heights = [float(point[2]) for point in (*ends, *nodes)]
    axes = np.column_stack([x, -minus_y, z])
    return Line(member, ends[0], float(np.linalg.norm(run)), axes, min(heights), max(heights), oriented)


def _profile_relations(member: Entity) -> list[Entity]:
    """IFC2X3 gives a member its profile through these."""
    return [each for each in member.HasAssociations if each.is_a() == "IfcRelAssociatesProfileProperties"]


def _column(line: Line, assumptions: tuple[str, ...], context: Context) -> Upright:
    member = line.entity
    made, values = makeup(member), context.properties.of(member)
    concrete = context.concretes.of(member, made, values, wall=False)
    older = (each.RelatingProfileProperties.ProfileDefinition for each in _profile_relations(member))
    figures = [context.bodies.figure(profile) for profile in made.profiles or filter(None, older)]
    if not figures:
        raise Unusable("it has no profile", "não tem perfil")
    figure = min(figures, key=shapely.area)
    plane = np.eye(4)
    plane[:2, :2] = line.axes[:2, 1:]
    plane[:2, 3] = line.start[:2] - plane[:2, :2] @ shapely.get_coordinates(shapely.centroid(figure))[0]
    solid = Solid([Prism(carried(plane, figure), line.low, line.high)])
    assumptions += (() if line.oriented else (UNORIENTED,)) + ((_TAPERED,) if len(figures) > 1 else ())
    name = words(member.Name)
    return Upright(
        label(member),
        (str(member.GlobalId),),
        solid,
        concrete,
        context.storeys.of(member),
        name=name,
        member=name if name.isdecimal() else None,
        records=written_lances(values, solid) or (),
        assumptions=assumptions,
    )


def _beam(ends: Floats, nodes: list[Floats]) -> Bracer:
    """A beam reaches from node to node, past its end offsets."""
    run = ends[1] - ends[0]
    points = np.array(sorted((*ends, *nodes), key=run.dot))

    def heights_near(figure: Figure, reach: float) -> list[tuple[float, float]]:
        path = shapely.linestrings(points)
        if not shapely.dwithin(path, figure, reach):
            return []
        along = shapely.line_locate_point(path, shapely.centroid(figure))
        z = float(shapely.get_z(shapely.line_interpolate_point(path, along)))
        return [(z, z)]

    return Bracer(_bounds(points), heights_near, partial(math.atan2, run[1], run[0]))


def _slab(rings: list[Floats]) -> Bracer:
    def heights_near(figure: Figure, reach: float) -> list[tuple[float, float]]:
        outer, *holes = sorted(rings, key=lambda ring: -float(np.ptp(ring[:, :2], axis=0).prod()))
        face = shapely.Polygon(outer, holes)
        if bounds[5] - bounds[2] < 0.01:
            return [(bounds[2], bounds[5])] if shapely.dwithin(face, figure, reach) else []
        corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(face), include_z=True)
        return Solid([Mesh(corners.reshape(-1, 4, 3)[:, :3])]).heights_near(figure, reach)

    bounds = _bounds(np.concatenate(rings))
    return Bracer(bounds, heights_near)


def _bounds(points: Floats) -> list[float]:
    axes = points.T.tolist()
    return [*map(min, axes), *map(max, axes)]


def _lean(ring: Floats) -> float:
    """A face's angle from the vertical."""
    normal = normal_of(ring.tolist())
    return math.degrees(math.asin(min(1.0, abs(normal[2]) / math.hypot(*normal))))


def _panel(member: Entity, rings: list[Floats], context: Context) -> Panel:
    made = makeup(member)
    concrete = context.concretes.of(member, made, context.properties.of(member), wall=False)
    thickness = (member.Thickness or sum(each for _, each in made.layers)) * context.units.length
    if not 0 < thickness < 100:
        raise Unusable("it has no thickness", "não tem espessura")
    return Panel(
        label(member), str(member.GlobalId), [ring.round(5).tolist() for ring in rings], thickness, concrete
    )
