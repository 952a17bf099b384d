"""Small IFC models for tests, given in m and kN whatever their own units."""

import math

import ifcopenshell
import ifcopenshell.guid

import colbridge

LEVELS = {"Ground": 0, "First": 3, "Roof": 6}


class Building:
    def __init__(self, levels=LEVELS, schema="IFC4", unit=1.0):
        self.file, self.unit = ifcopenshell.file(schema=schema), unit
        self.add = self.file.create_entity
        self._count = 0
        prefix = {0.01: "CENTI", 0.001: "MILLI"}.get(unit)
        length = self.add("IfcSIUnit", None, "LENGTHUNIT", prefix, "METRE")
        if unit != 1 and prefix is None:
            size = self.add("IfcMeasureWithUnit", self.add("IfcLengthMeasure", unit), length)
            powers = self.add("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.add("IfcConversionBasedUnit", powers, "LENGTHUNIT", "other", size)
        units = self.add(
            "IfcUnitAssignment", [length, self.add("IfcSIUnit", None, "FORCEUNIT", "KILO", "NEWTON")]
        )
        self.context = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self.rooted("IfcProject", UnitsInContext=units, RepresentationContexts=[self.context])
        self.storeys = {
            name: self.rooted("IfcBuildingStorey", Name=name, ObjectPlacement=self.placed((0, 0, z)))
            for name, z in levels.items()
        }

    def read(self, **settings):
        return colbridge.read(self.file, settings=colbridge.Settings(**settings))

    def lances(self, **settings):
        return self.read(**settings).lances

    def rooted(self, kind, **values):
        self._count += 1
        return self.add(kind, ifcopenshell.guid.compress(f"{self._count:032x}"), **values)

    def sized(self, values):
        return [value / self.unit for value in values]

    def point(self, *at):
        return self.add("IfcCartesianPoint", self.sized(at))

    def direction(self, ratios):
        return ratios and self.add("IfcDirection", [float(ratio) for ratio in ratios])

    def axes(self, at=(0, 0, 0), z=None, x=None):
        return self.add("IfcAxis2Placement3D", self.point(*at), self.direction(z), self.direction(x))

    def placed(self, at, turn=0):
        x = (math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0)
        return self.add("IfcLocalPlacement", None, self.axes(at, (0, 0, 1), x))

    def profile(self, kind, *sizes):
        return self.add(
            kind, "AREA", None, self.add("IfcAxis2Placement2D", self.point(0, 0)), *self.sized(sizes)
        )

    def rectangle(self, x=0.2, y=0.5):
        return self.profile("IfcRectangleProfileDef", x, y)

    def polyline(self, points):
        return self.add("IfcPolyline", [self.point(*at) for at in points])

    def polygon(self, points):
        return self.add("IfcArbitraryClosedProfileDef", "AREA", None, self.polyline([*points, points[0]]))

    def extrusion(self, profile, depth=3, at=(0, 0, 0), z=None, x=None, along=(0, 0, 1)):
        return self.add(
            "IfcExtrudedAreaSolid", profile, self.axes(at, z, x), self.direction(along), depth / self.unit
        )

    def faces(self, faces):
        loops = [self.add("IfcPolyLoop", [self.point(*at) for at in face]) for face in faces]
        return [self.add("IfcFace", [self.add("IfcFaceOuterBound", loop, True)]) for loop in loops]

    def brep(self, faces):
        return self.add("IfcFacetedBrep", self.add("IfcClosedShell", self.faces(faces)))

    def body(self, *items):
        return self.add("IfcShapeRepresentation", self.context, "Body", "SolidModel", items)

    def mapped(self, item, at=(0, 0, 0), x=None, y=None, scale=None):
        source = self.add("IfcRepresentationMap", self.axes(), self.body(item))
        target = self.add(
            "IfcCartesianTransformationOperator3D",
            self.direction(x),
            self.direction(y),
            self.point(*at),
            scale,
        )
        return self.add("IfcMappedItem", source, target)

    def element(self, kind, *items, at=(0, 0, 0), turn=0, name=None, material="Concrete C30"):
        shape = self.add("IfcProductDefinitionShape", None, None, [self.body(*items)])
        element = self.rooted(kind, Name=name, ObjectPlacement=self.placed(at, turn), Representation=shape)
        if material:
            self.made_of(element, self.add("IfcMaterial", material))
        return element

    def made_of(self, element, material):
        self.rooted("IfcRelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=material)

    def column(self, x=0, y=0, low=0, high=3, size=(0.2, 0.5), kind="IfcColumn", **more):
        return self.element(kind, self.extrusion(self.rectangle(*size), high - low), at=(x, y, low), **more)

    def slab(self, top, thickness=0.15):
        return self.element(
            "IfcSlab", self.extrusion(self.rectangle(40, 40), thickness), at=(0, 0, top - thickness)
        )

    def beam(self, top, turn=0, start=(0, 0), depth=0.5, rise=0):
        solid = self.extrusion(self.rectangle(0.2, depth), 5, z=(1, 0, rise), x=(0, 1, 0))
        return self.element("IfcBeam", solid, at=(*start, top - depth / 2), turn=turn)

    def opening(self, element, solid):
        void = self.element("IfcOpeningElement", solid, material=None)
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=element, RelatedOpeningElement=void)

    def values(self, values):
        kinds = {str: "IfcLabel", bool: "IfcBoolean", float: "IfcReal"}
        return [
            self.add("IfcPropertySingleValue", k, None, self.add(kinds[type(v)], v))
            for k, v in values.items()
        ]

    def describe(self, element, name="Pset", **values):
        held = self.rooted("IfcPropertySet", Name=name, HasProperties=self.values(values))
        self.rooted("IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=held)

    def swept(self, points, diameter):
        return self.add("IfcSweptDiskSolid", self.polyline(points), diameter / 2 / self.unit)

    def bar(self, points, diameter=0.016):
        return self.element("IfcReinforcingBar", self.swept(points, diameter), material=None)

    def structural(self, kind, item, **values):
        form = self.add("IfcTopologyRepresentation", self.context, "Reference", None, [item])
        return self.rooted(
            kind, Representation=self.add("IfcProductDefinitionShape", None, None, [form]), **values
        )

    def member(self, start=(0, 0, 0), end=(0, 0, 3), axis=(0, 1, 0), profile=None, name=None):
        edge = self.add("IfcEdge", *(self.add("IfcVertexPoint", self.point(*at)) for at in (start, end)))
        member = self.structural("IfcStructuralCurveMember", edge, Name=name)
        concrete, profile = self.add("IfcMaterial", "C30"), profile or self.rectangle()
        if self.file.schema == "IFC2X3":
            self.made_of(member, concrete)
            held = self.add("IfcGeneralProfileProperties", None, profile)
            self.rooted(
                "IfcRelAssociatesProfileProperties", RelatedObjects=[member], RelatingProfileProperties=held
            )
        else:
            member.Axis = self.direction(axis)
            used = self.add("IfcMaterialProfile", None, None, concrete, profile)
            self.made_of(member, self.add("IfcMaterialProfileSet", None, None, [used]))
        return member

    def panel(self, start, end, low=0, high=3, thickness=0.2):
        (face,) = self.faces([[(*start, low), (*end, low), (*end, high), (*start, high)]])
        panel = self.structural("IfcStructuralSurfaceMember", face, Thickness=thickness / self.unit)
        self.made_of(panel, self.add("IfcMaterial", "C30"))

    def results(self, stations_of, name="ULS1", kind="LOAD_COMBINATION", purpose="ULS", axes="LOCAL_COORDS"):
        """`stations_of` has, for each member, its three forces and three moments by distance along it."""
        reactions = []
        for member, stations in stations_of.items():
            loads = [
                self.add("IfcStructuralLoadSingleForce", None, *map(float, row[:3]), *self.sized(row[3:]))
                for row in stations.values()
            ]
            load = self.add(
                "IfcStructuralLoadConfiguration", None, loads, [self.sized([at]) for at in stations]
            )
            reactions.append(self.rooted("IfcStructuralCurveReaction", AppliedLoad=load, GlobalOrLocal=axes))
            self.rooted(
                "IfcRelConnectsStructuralActivity",
                RelatingElement=member,
                RelatedStructuralActivity=reactions[-1],
            )
        case = self.rooted("IfcStructuralLoadGroup", Name=name, PredefinedType=kind, Purpose=purpose)
        group = self.rooted("IfcStructuralResultGroup", ResultForLoadGroup=case)
        self.rooted("IfcRelAssignsToGroup", RelatedObjects=reactions, RelatingGroup=group)


def corners(x=0.2, y=0.5):
    return [(-x / 2, -y / 2), (x / 2, -y / 2), (x / 2, y / 2), (-x / 2, y / 2)]


def lofted(bottom, top=None, low=0, high=3):
    """The faces between two outlines: the sides, then the two ends."""
    under, over = [(*at, low) for at in bottom], [(*at, high) for at in top or bottom]
    return [[under[i - 1], under[i], over[i], over[i - 1]] for i in range(len(under))] + [under[::-1], over]


def section(lance):
    return lance.shape.kind, lance.shape.b, lance.shape.h


def heights(lances):
    return [(lance.storey, lance.base, lance.height) for lance in lances]


def says(notes, words):
    return any(words in note for note in notes)
