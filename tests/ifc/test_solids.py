import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifc_models import Building, corners, lofted, says, section

L = [(0, 0), (0.45, 0), (0.45, 0.2), (0.2, 0.2), (0.2, 0.6), (0, 0.6)]


def face_set(m, kind):
    faces = lofted(corners())
    points = sorted({at for face in faces for at in face})
    rings = [[points.index(at) + 1 for at in face] for face in faces]
    listed = m.add("IfcCartesianPointList3D", [m.sized(at) for at in points])
    if kind == "polygons":
        return m.add(
            "IfcPolygonalFaceSet", listed, Faces=[m.add("IfcIndexedPolygonalFace", r) for r in rings]
        )
    triangles = [triangle for a, b, c, d in rings for triangle in ([a, b, c], [a, c, d])]
    return m.add("IfcTriangulatedFaceSet", listed, CoordIndex=triangles)


def clipped(m):
    above = m.add("IfcHalfSpaceSolid", m.add("IfcPlane", m.axes((0, 0, 3))), False)
    return m.add("IfcBooleanClippingResult", "DIFFERENCE", m.extrusion(m.rectangle(), 5), above)


def composite(m):
    points = [*corners(), corners()[0]]
    runs = [(m.polyline(points[:3]), True), (m.polyline(points[:1:-1]), False)]
    parts = [m.add("IfcCompositeCurveSegment", "CONTINUOUS", sense, line) for line, sense in runs]
    return m.extrusion(
        m.add("IfcArbitraryClosedProfileDef", "AREA", None, m.add("IfcCompositeCurve", parts, False))
    )


FORMS = {
    "profile": lambda m: [m.extrusion(m.rectangle())],
    "turned profile": lambda m: [m.extrusion(m.rectangle(0.5, 0.2), z=(0, 0, 1), x=(0, 1, 0))],
    "downwards": lambda m: [m.extrusion(m.rectangle(), at=(0, 0, 3), along=(0, 0, -1))],
    "sideways": lambda m: [m.extrusion(m.rectangle(0.5, 3), 0.2, (-0.1, 0, 1.5), (1, 0, 0), (0, 1, 0))],
    "polyline": lambda m: [m.extrusion(m.polygon([(0, -0.25), *corners()[1:], corners()[0]]))],
    "composite curve": lambda m: [composite(m)],
    "scaled mapping": lambda m: [m.mapped(m.extrusion(m.rectangle(0.1, 0.25), 1.5), scale=2.0)],
    "nested mapping": lambda m: [m.mapped(m.mapped(m.extrusion(m.rectangle()), (1, 0, 0)), (-1, 0, 0))],
    "clipping": lambda m: [clipped(m)],
    "block": lambda m: [
        m.add("IfcCsgSolid", m.add("IfcBlock", m.axes((-0.1, -0.25, 0)), *m.sized((0.2, 0.5, 3))))
    ],
    "brep": lambda m: [m.brep(lofted(corners()))],
    "open shell": lambda m: [
        m.add("IfcShellBasedSurfaceModel", [m.add("IfcOpenShell", m.faces(lofted(corners())[:4]))])
    ],
    "polygons": lambda m: [face_set(m, "polygons")],
    "triangles": lambda m: [face_set(m, "triangles")],
    "halves": lambda m: [m.extrusion(m.rectangle(0.2, 0.25), at=(0, y, 0)) for y in (-0.125, 0.125)],
    "corbel": lambda m: [m.extrusion(m.rectangle()), m.extrusion(m.rectangle(0.3, 0.5), 0.4, (0.25, 0, 1.8))],
    "beam notch": lambda m: [
        m.extrusion(m.rectangle(), 2.4),
        m.extrusion(m.rectangle(0.2, 0.2), 0.6, (0, 0.15, 2.4)),
    ],
}


@pytest.mark.parametrize("unit", [0.001, 0.3048])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_one_rectangle_gives_the_same_lance(form, unit):
    m = Building(unit=unit)
    m.element("IfcColumn", *FORMS[form](m), at=(7, -2, 0), turn=30)
    (lance,) = m.lances()
    assert section(lance) == ("rectangle", 0.2, 0.5)
    assert (lance.x, lance.y, lance.base, lance.height, lance.rotation) == pytest.approx(
        (7, -2, 0, 3, 30), abs=1e-4
    )
    assert not lance.doubts


@given(st.integers(-1800, 1800), st.floats(-1e6, 1e7), st.booleans())
def test_b_is_the_shorter_side_wherever_the_column_stands(tenths, far, as_brep):
    m = Building()
    solid = m.brep(lofted(corners(0.5, 0.2))) if as_brep else m.extrusion(m.rectangle(0.5, 0.2))
    m.element("IfcColumn", solid, at=(far, -far, 0), turn=tenths / 10)
    (lance,) = m.lances()
    assert section(lance) == ("rectangle", 0.2, 0.5)
    assert math.remainder(lance.rotation - tenths / 10 - 90, 180) == pytest.approx(0, abs=0.002)


@pytest.mark.parametrize(("turn", "rotation"), [(0, 0), (90, 0), (60, -30), (200, 20)])
def test_a_square_has_b_nearest_to_global_x(turn, rotation):
    m = Building()
    m.column(size=(0.3, 0.3), turn=turn)
    assert m.lances()[0].rotation == rotation


def two_arcs(m):
    points = m.add("IfcCartesianPointList2D", [(0.2, 0.0), (0.0, 0.2), (-0.2, 0.0), (0.0, -0.2)])
    curve = m.add(
        "IfcIndexedPolyCurve", points, [m.add("IfcArcIndex", arc) for arc in ((1, 2, 3), (3, 4, 1))]
    )
    return m.extrusion(m.add("IfcArbitraryClosedProfileDef", "AREA", None, curve))


def trimmed_arcs(m):
    circle = m.add("IfcCircle", m.add("IfcAxis2Placement2D", m.point(0, 0)), 0.2)
    trims = [[m.add("IfcParameterValue", angle)] for angle in (0.0, 2.0)]
    arcs = [m.add("IfcTrimmedCurve", circle, *pair, True, "PARAMETER") for pair in (trims, trims[::-1])]
    curve = m.add(
        "IfcCompositeCurve", [m.add("IfcCompositeCurveSegment", "CONTINUOUS", True, arc) for arc in arcs]
    )
    return m.extrusion(m.add("IfcArbitraryClosedProfileDef", "AREA", None, curve))


def facets(count):
    ring = [
        (0.2 * math.cos(math.tau * i / count), 0.2 * math.sin(math.tau * i / count)) for i in range(count)
    ]
    return lambda m: m.brep(lofted(ring))


def cylinder(m):
    return m.add("IfcCsgSolid", m.add("IfcRightCircularCylinder", m.axes(), 3.0, 0.2))


@pytest.mark.parametrize(
    "form",
    [
        lambda m: m.extrusion(m.profile("IfcCircleProfileDef", 0.2)),
        two_arcs,
        trimmed_arcs,
        facets(16),
        cylinder,
    ],
)
def test_circles_are_recognised(form):
    m = Building()
    m.element("IfcColumn", form(m))
    assert section(m.lances()[0]) == ("circle", 0.4, 0.4)


def test_an_octagon_is_no_circle():
    m = Building()
    m.element("IfcColumn", facets(8)(m))
    shape = m.lances()[0].shape
    assert (shape.kind, shape.area) == ("polygon", pytest.approx(2 * math.sqrt(2) * 0.2**2, rel=1e-3))


@pytest.mark.parametrize(
    ("form", "hand"),
    [
        (lambda m: m.extrusion(m.polygon(L)), -1),
        (lambda m: m.brep(lofted(L)), -1),
        (lambda m: m.extrusion(m.profile("IfcLShapeProfileDef", 0.6, 0.45, 0.2)), -1),
        (lambda m: m.mapped(m.extrusion(m.polygon(L)), x=(-1, 0, 0), y=(0, 1, 0)), 1),
    ],
)
def test_an_l_keeps_its_outline_and_its_hand(form, hand):
    m = Building(unit=0.001)
    m.element("IfcColumn", form(m))
    shape = m.lances()[0].shape
    assert (shape.kind, shape.b, shape.h, shape.area) == ("polygon", 0.45, 0.6, pytest.approx(0.17))
    assert math.copysign(1, shape.inertia[2]) == hand


def test_a_hollow_section_keeps_its_hole():
    m = Building()
    m.element("IfcColumn", m.extrusion(m.profile("IfcRectangleHollowProfileDef", 0.8, 1.0, 0.15)))
    shape = m.lances()[0].shape
    assert (len(shape.holes), shape.area) == (1, pytest.approx(0.8 - 0.5 * 0.7))


def test_a_taper_is_read_at_its_thin_end():
    m = Building()
    m.element("IfcColumn", m.brep(lofted(corners(0.2, 0.8), corners(0.2, 0.4))))
    (lance,) = m.lances()
    assert section(lance) == ("rectangle", 0.2, pytest.approx(0.4, abs=2e-4))
    assert says(lance.assumptions, "smallest")


@pytest.mark.parametrize("step", [1.0, 1.5, 1.9])
def test_a_stepped_column_is_read_at_its_thin_part(step):
    m = Building()
    m.element(
        "IfcColumn",
        m.extrusion(m.rectangle(0.4, 0.5), step),
        m.extrusion(m.rectangle(), 3 - step, (0, 0, step)),
    )
    (lance,) = m.lances()
    assert section(lance) == ("rectangle", 0.2, 0.5)


def test_a_neck_between_the_floors_is_a_doubt():
    m = Building()
    neck = m.extrusion(m.rectangle(0.2, 0.2), 0.15, (0, 0, 1.2))
    m.element(
        "IfcColumn", m.extrusion(m.rectangle(), 1.2), neck, m.extrusion(m.rectangle(), 1.65, (0, 0, 1.35))
    )
    assert says(m.lances()[0].doubts, "notch")


def test_a_window_is_a_doubt_and_a_full_height_duct_is_a_hole():
    m = Building()
    m.opening(m.column(size=(0.2, 3), kind="IfcWall"), m.extrusion(m.rectangle(1, 1), 1, (0, 0, 1)))
    m.opening(m.column(5, size=(0.5, 0.5)), m.extrusion(m.rectangle(0.1, 0.1), at=(5, 0, 0)))
    column, wall = m.lances()
    assert says(wall.doubts, "opening")
    assert (column.shape.area, column.doubts) == (pytest.approx(0.24), ())


@pytest.mark.parametrize(
    "form",
    [
        lambda m: m.extrusion(m.rectangle(), along=(0.2, 0, 1)),
        lambda m: m.extrusion(m.rectangle(), z=(0.2, 0, 1)),
        lambda m: m.extrusion(m.rectangle(), z=(1, 0, 1)),
        lambda m: m.extrusion(m.rectangle(), z=(1, 0, 0)),
        lambda m: m.brep(lofted(corners(), [(x + 0.5, y) for x, y in corners()])),
    ],
)
def test_inclined_members_are_skipped_with_the_reason(form):
    m = Building()
    m.element("IfcColumn", form(m))
    model = m.read()
    assert not model.lances
    assert "inclined" in model.skipped[0].reason


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_grid_placement_with_offsets_on_a_turned_grid(schema):
    m = Building(schema=schema, unit=0.001)
    across = m.add("IfcGridAxis", "A", m.polyline([(0, 4), (3, 4)]), True)
    up = m.add("IfcGridAxis", "1", m.polyline([(6, 0), (6, 9)]), True)
    m.rooted("IfcGrid", ObjectPlacement=m.placed((100, 0, 0), 90), UAxes=[across], VAxes=[up])
    crossing = m.add("IfcVirtualGridIntersection", [across, up], m.sized((0.5, 1, 3)))
    m.column().ObjectPlacement = m.add("IfcGridPlacement", PlacementLocation=crossing)
    (lance,) = m.lances()
    assert (lance.x, lance.y, lance.base, lance.rotation, lance.storey) == (95.5, 5, 3, 90, "Roof")


def test_a_solid_that_contains_itself_is_skipped():
    m = Building()
    solid = clipped(m)
    solid.FirstOperand = solid
    m.element("IfcColumn", solid)
    loop = m.column(5).ObjectPlacement
    loop.PlacementRelTo = loop
    m.column(9)
    model = m.read()
    assert ([lance.x for lance in model.lances], len(model.skipped)) == ([9], 2)


@pytest.mark.parametrize("turn", [0, 20])
def test_an_ellipse_has_its_own_axes_and_not_those_of_a_chord(turn):
    m = Building()
    m.element("IfcColumn", m.extrusion(m.profile("IfcEllipseProfileDef", 0.2, 0.3)), turn=turn)
    (lance,) = m.lances()
    assert lance.rotation == pytest.approx(turn, abs=0.2)
    assert (lance.shape.b, lance.shape.h) == pytest.approx((0.4, 0.6), abs=0.004)


def test_a_hollow_circle_keeps_the_global_axes():
    m = Building()
    m.element("IfcColumn", m.extrusion(m.profile("IfcCircleHollowProfileDef", 0.3, 0.1)))
    assert m.lances()[0].rotation == 0


@pytest.mark.parametrize("radius", [0.1, 0.15])
def test_a_rectangle_with_round_ends(radius):
    m = Building(unit=0.001)
    m.element("IfcColumn", m.extrusion(m.profile("IfcRoundedRectangleProfileDef", 0.3, 0.6, radius)))
    (lance,) = m.lances()
    assert lance.shape.area == pytest.approx(0.18 - (4 - math.pi) * radius**2, rel=0.002)
    assert lance.rotation == 0
