"""Columns, walls, beams and slabs that are given as solids."""

from functools import cache, partial

from colbridge.plugin import Text
from colbridge_ifc.context import Context
from colbridge_ifc.entities import MALFORMED, Entity, Figure, Unusable, label, optional, parts_of, words
from colbridge_ifc.floors import Bracer, Floors, beam_direction
from colbridge_ifc.measuring import inclined
from colbridge_ifc.members import Upright
from colbridge_ifc.properties import Values, value_of
from colbridge_ifc.records import written_lances
from colbridge_ifc.solids import Mesh, Solid
from colbridge_ifc.substances import is_covering

_THINNEST_SLAB = 0.039  # m; a plate under 4 cm is not structural concrete
_MARKS = ("titulo", "mark", "marca")
_STALE = Text(
    "the results that colbridge wrote on it no longer fit its solid, and were not used",
    "os resultados que o colbridge gravou nele não correspondem mais ao sólido, e não foram usados",
)


def physical_uprights(context: Context) -> list[Upright]:
    uprights = []
    for kind in ("IfcColumn", "IfcWall"):
        for element in context.all(kind):
            try:
                if element.Representation or not any(part.is_a(kind) for part in parts_of(element)):
                    uprights.append(_upright(element, kind == "IfcWall", context))
            except (Unusable, *MALFORMED) as error:
                context.skip(label(element), error)
    return uprights


def _upright(element: Entity, wall: bool, context: Context) -> Upright:
    values = context.properties.of(element)
    concrete = context.concretes.of(element, context.properties.makeup(element), values, wall=wall)
    solid = context.bodies.solid(element)
    if not wall and _lies_down(solid):
        raise inclined(90)
    records = written_lances(values, solid)
    return Upright(
        label(element),
        (str(element.GlobalId),),
        solid,
        concrete,
        context.storeys.of(element),
        wall,
        _mark(values) or words(element.Name),
        records=records or (),
        assumptions=(_STALE,) if records is None else (),
    )


def _mark(values: Values) -> str:
    return next(
        filter(None, (words(value_of(entry)) for key in _MARKS for _, entry in values.get(key, ()))), ""
    )


def _lies_down(solid: Solid) -> bool:
    """A level member classed as a column, which slicing would take for a stub of a long section."""
    x, y, z = (solid.bounds[1] - solid.bounds[0]).tolist()
    return all(isinstance(part, Mesh) for part in solid.parts) and z < 1 and max(x, y) > max(4 * z, 1.5)


def physical_floors(context: Context) -> Floors:
    """Footings hold a column only in a model that has its beams or slabs."""
    bracers: list[Bracer] = []
    unread = 0
    for kind in ("IfcBeam", "IfcSlab", "IfcFooting"):
        for element in context.all(kind) if bracers or kind != "IfcFooting" else ():
            if element.Representation or not any(part.is_a(kind) for part in parts_of(element)):
                try:
                    bracers.append(_bracer(element, context))
                except (Unusable, *MALFORMED):
                    unread += 1
    if unread:
        context.notes.warnings.append(
            Text(
                f"Beams or slabs of {context.name} with no readable solid brace nothing: {unread}.",
                f"Vigas ou lajes de {context.name} sem sólido legível nada travam: {unread}.",
            )
        )
    return Floors(bracers)


def _bracer(element: Entity, context: Context) -> Bracer:
    """The solid is made only if a column comes into its box."""
    solid = cache(partial(context.bodies.solid, element))

    @cache
    def is_finish() -> bool:
        """Floor coverings, roof sheets and ceilings are exported as slabs too."""
        if not element.is_a("IfcSlab"):
            return False
        made = context.properties.makeup(element)
        layers = sum(thickness for _, thickness in made.layers) * context.units.length
        names = [words(material.Name) for material in made.materials]
        covering = bool(names) and all(map(is_covering, names))
        return covering or 0 < (layers or solid().high - solid().low) < _THINNEST_SLAB

    def heights_near(figure: Figure, reach: float) -> list[tuple[float, float]]:
        try:
            return [] if is_finish() else solid().heights_near(figure, reach)
        except (Unusable, *MALFORMED):
            return []

    beam = element.is_a("IfcBeam") or optional(element, "PredefinedType") == "FOOTING_BEAM"
    direction = cache(lambda: beam_direction(solid())) if beam else None
    return Bracer(context.bodies.box(element).ravel().tolist(), heights_near, direction)
