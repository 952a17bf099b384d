"""The members of a structural analysis model."""

import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import shapely

from colbridge.plugin import Text
from colbridge_ifc.context import Context
from colbridge_ifc.entities import MALFORMED, Entity, Figure, Floats, Unusable, guid, label, name_of, optional
from colbridge_ifc.facets import normal_of
from colbridge_ifc.floors import Bracer
from colbridge_ifc.frame_floors import beam, slab
from colbridge_ifc.measuring import leaning
from colbridge_ifc.members import Upright
from colbridge_ifc.panels import Panel, merged_walls
from colbridge_ifc.placements import Vector, spatial
from colbridge_ifc.records import written_lances
from colbridge_ifc.solids import Prism, Solid
from colbridge_ifc.topology import Topology

_BEAM_SLOPE = 60.0  # degrees from the vertical, past which a member is a beam and a surface a slab

_UNORIENTED = Text(
    "the member has no Axis, so its profile's y was taken along global X",
    "a barra não tem Axis; o y do perfil foi tomado ao longo do X global",
)
_TAPERED = Text("it has several profiles; the smallest was used", "tem mais de um perfil; usou-se o menor")


@dataclass(frozen=True, eq=False)
class Line:
    """A vertical curve member. `axes` has its local x, y and z as columns; its edge begins at `start`."""

    entity: Entity
    start: Vector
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
    plans: dict[object, Figure] = field(default_factory=dict)  # shared by the members of a stack


def read_frame(context: Context, *, only_lines: bool = False) -> Frame:
    """`only_lines` serves a file whose solids give the lances, and whose members give just the forces."""
    found, topology = Frame(), Topology(context.placements)
    for member in context.all("IfcStructuralCurveMember"):
        try:
            _add_member(member, found, topology, context, only_lines)
        except (Unusable, *MALFORMED) as error:
            context.skip(label(member), error)
    panels = []
    for member in () if only_lines else context.all("IfcStructuralSurfaceMember"):
        try:
            rings = topology.rings(member)
            normal = normal_of(rings[0])
            lean = math.degrees(math.atan2(abs(normal[2]), math.hypot(*normal[:2])))
            if lean > 90 - _BEAM_SLOPE:
                found.bracers.append(slab(rings))
            else:
                leaning(lean)
                panels.append(_panel(member, rings, context))
        except (Unusable, *MALFORMED) as error:
            context.skip(label(member), error)
    found.uprights += merged_walls(panels, context)
    return found


def _add_member(member: Entity, found: Frame, topology: Topology, context: Context, only_line: bool) -> None:
    start, end, curved = topology.edge(member)
    lean = math.degrees(math.atan2(math.dist(start[:2], end[:2]), abs(end[2] - start[2])))
    if lean > _BEAM_SLOPE:
        found.bracers.append(beam(start, end, partial(topology.nodes, member)))
        return
    assumptions = leaning(lean)
    if curved:
        raise Unusable("it is curved", "é curvo")
    found.lines.append(_line(member, start, end, topology))
    if not only_line:
        found.uprights.append(_column(found.lines[-1], assumptions, found.plans, context))


def _line(member: Entity, start: Vector, end: Vector, topology: Topology) -> Line:
    if not 1e-3 < abs(end[2] - start[2]) < 1e4:
        raise Unusable("it has no length", "não tem comprimento")
    axis = optional(member, "Axis")
    if axis is None:
        given = (each.ProfileOrientation for each in _profile_relations(member))
        axis = next((each for each in given if each and each.is_a("IfcDirection")), None)
    origin, tip = topology.placed(
        member, [(0.0, 0.0, 0.0), spatial((0, 0) if axis is None else axis.get_argument(0))]
    )
    size = math.dist(origin[:2], tip[:2])
    u, v = ((tip[0] - origin[0]) / size, (tip[1] - origin[1]) / size) if size > 1e-6 else (1.0, 0.0)
    up = math.copysign(1, end[2] - start[2])
    axes = np.array([(0.0, v * up, u), (0.0, -u * up, v), (up, 0.0, 0.0)])
    heights = [point[2] for point in (start, end, *topology.nodes(member))]
    return Line(member, start, math.dist(start, end), axes, min(heights), max(heights), size > 1e-6)


def _profile_relations(member: Entity) -> list[Entity]:
    """IFC2X3 gives a member its profile through these."""
    return [each for each in member.HasAssociations if each.is_a() == "IfcRelAssociatesProfileProperties"]


def _column(
    line: Line, assumptions: tuple[str, ...], plans: dict[object, Figure], context: Context
) -> Upright:
    member = line.entity
    made, values = context.properties.makeup(member), context.properties.of(member)
    concrete = context.concretes.of(member, made, values, wall=False)
    profiles = made.profiles or [
        each.RelatingProfileProperties.ProfileDefinition for each in _profile_relations(member)
    ]
    figures = [context.bodies.figure(profile) for profile in profiles if profile is not None]
    if not figures:
        raise Unusable("it has no profile", "não tem perfil")
    figure = figures[0] if len(figures) == 1 else min(figures, key=shapely.area)
    key = (id(figure), line.start[:2], line.axes.tobytes())
    if key not in plans:
        centre = shapely.get_coordinates(figure.centroid)
        plans[key] = shapely.transform(
            figure, lambda at: (at - centre) @ line.axes[:2, 1:].T + line.start[:2]
        )
    solid = Solid([Prism(plans[key], line.low, line.high)])
    assumptions += (() if line.oriented else (_UNORIENTED,)) + ((_TAPERED,) if len(figures) > 1 else ())
    name = name_of(member)
    return Upright(
        label(member),
        (guid(member),),
        solid,
        concrete,
        context.storeys.of(member),
        name=name,
        member=name if name.isdecimal() else None,
        records=written_lances(values, solid) or (),
        assumptions=assumptions,
    )


def _panel(member: Entity, rings: list[list[Vector]], context: Context) -> Panel:
    made = context.properties.makeup(member)
    concrete = context.concretes.of(member, made, context.properties.of(member), wall=False)
    thickness = (member.Thickness or sum(each for _, each in made.layers)) * context.units.length
    if not 0 < thickness < 100:
        raise Unusable("it has no thickness", "não tem espessura")
    return Panel(label(member), guid(member), rings, thickness, concrete)
