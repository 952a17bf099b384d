"""Piers: true outlines, their axes and the point that their moments refer to."""

import itertools
import math

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely import affinity

import colbridge
from colbridge_csi.outlines import outline_of
from csi_files import CONCRETE, e2k, e2k_walls, pier_forces, pier_size, roof, save_csv, save_text

# Centre lines of 2 m and 1 m, 20 cm thick: ETABS finds 0.6 m² with its centre at (2/3, 1/6).
L_LEGS = (((0, 0), (2, 0)), ((0, 1), (0, 0)))
L_BODY = shapely.box(-0.1, -0.1, 2, 0.1).union(shapely.box(-0.1, 0, 0.1, 1))
L_CENTROID = ((0.42 * 0.95 + 0.18 * 0) / 0.6, 0.18 * 0.55 / 0.6)
FORCES = pier_forces("U||Top|-600|-20|90", "U||Bottom|-600|50|300")


@pytest.fixture
def read(tmp_path):
    def lance(legs, *tables):
        paths = [save_text(tmp_path / "a.e2k", e2k(*legs))] if legs else []
        paths += [save_csv(tmp_path / "a.csv", CONCRETE, *tables)] if tables else []
        return roof(colbridge.read(*paths))

    return lance


def in_plan(lance):
    return affinity.translate(affinity.rotate(lance.shape.geometry, lance.rotation, (0, 0)), lance.x, lance.y)


def test_a_straight_pier_bends_in_its_plane_under_m3(read):
    lance = read([], pier_size(90, 1.5, 0.2, 4, 6), FORCES)
    assert (lance.shape.b, lance.shape.h, lance.rotation, lance.height, lance.base) == (1.5, 0.2, 90, 3, 3.5)
    assert lance.forces.mb[0, [0, 2]].tolist() == [300, 90]
    assert lance.forces.mh[0, [0, 2]].tolist() == [50, -20]
    assert (lance.clear_height, lance.doubts) == (None, ())


@pytest.mark.parametrize("angle", [0, 90])
def test_an_l_keeps_its_shape_and_the_place_of_its_load(read, angle):
    lance = read(e2k_walls(*L_LEGS), pier_size(angle, 2, 0.3, 2 / 3, 1 / 6), FORCES)
    assert in_plan(lance).symmetric_difference(L_BODY).area < 1e-4
    assert ((lance.x, lance.y), lance.doubts) == (pytest.approx(L_CENTROID, abs=1e-4), ())
    # At the base, N acts M3/N along axis 2 and M2/N along axis 3 from ETABS's centre.
    along, across = 300 / 600, 50 / 600
    expected = (2 / 3 + along, 1 / 6 + across) if angle == 0 else (2 / 3 - across, 1 / 6 + along)
    load = affinity.rotate(
        shapely.Point(lance.forces.mb[0, 0] / 600, lance.forces.mh[0, 0] / 600), angle, (0, 0)
    )
    assert (lance.x + load.x, lance.y + load.y) == pytest.approx(expected, abs=1e-4)


def test_bounds_stay_bounds_about_the_true_centroid(read):
    rows = [
        f"E|{step}|{end}|{p}|0|0" for step, p in (("Max", 600), ("Min", -1200)) for end in ("Top", "Bottom")
    ]
    forces = read(e2k_walls(*L_LEGS), pier_size(0, 2, 0.3, 2 / 3, 1 / 6), pier_forces(*rows)).forces
    lever = 2 / 3 - L_CENTROID[0]
    assert forces.mb[:, 0] == pytest.approx([1200 * lever, -600 * lever], abs=0.01)


def test_a_closed_core_has_its_hole(read):
    corners = [(0, 0), (3, 0), (3, 2), (0, 2), (0, 0)]
    shape = read(e2k_walls(*itertools.pairwise(corners))).shape
    assert (shape.b, shape.h, len(shape.holes), shape.area) == pytest.approx(
        (3.2, 2.2, 1, 3.2 * 2.2 - 2.8 * 1.8)
    )


@given(st.floats(-180, 180), st.floats(-500, 500), st.integers(1, 4))
def test_a_u_is_the_same_wherever_it_stands_and_however_it_is_divided(angle, x, pieces):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    line = shapely.LineString([(0, 1), (0, 0), (2, 0), (2, 1)]).segmentize(1 / pieces)
    plan = [(round(x + cos * u - sin * v, 4), round(sin * u + cos * v, 4)) for u, v in line.coords]
    panels = [([(*a, 0), (*b, 0), (*b, 3), (*a, 3)], 0.2) for a, b in itertools.pairwise(plan)]
    body = outline_of(panels, round(angle, 3)).body
    assert (len(body.exterior.coords) - 1, body.area) == (8, pytest.approx(0.8, abs=2e-4))


def test_panels_from_tables_take_the_thickness_that_fits_the_area(read):
    corners = [(0, 0), (2, 0), (0, 1)]
    points = [f"{i}{z}|{x}|{y}|{z}.5" for i, (x, y) in enumerate(corners, 1) for z in (3, 6)]
    tables = (
        "\n".join(["Point Object Connectivity\nUniqueName|X|Y|Z\n|m|m|m", *points]),
        "Wall Object Connectivity\nUniqueName|Story|WallBay|UniquePt1|UniquePt2|UniquePt3|UniquePt4\n||||||\n"
        "1|Roof|A|13|23|26|16\n2|Roof|B|13|33|36|16",
        "Area Assignments - Pier Labels\nStory|Label|Pier Name\n||\nRoof|A|W1\nRoof|B|W1",
    )
    lance = read([], pier_size(0, 2, 0.3, 2 / 3, 1 / 6), *tables)
    assert in_plan(lance).symmetric_difference(L_BODY).area < 1e-4


@pytest.mark.parametrize(
    ("legs", "tables", "words"),
    [
        ([], [pier_size(0, 2, 0.4617, 0, 0)], "equivalent rectangle"),
        (e2k_walls(*L_LEGS), [pier_size(0, 3, 0.2, 1.5, 0)], "equivalent rectangle"),
        (e2k_walls(*L_LEGS), [FORCES], "axes is not given"),
        ([], [pier_size(0, 2, 0.2, 0, 0).replace("|2|0.2|Mix", "|1|0.2|Mix")], "changes over its height"),
    ],
)
def test_a_section_that_is_not_sure_is_a_doubt(read, legs, tables, words):
    assert any(words in doubt for doubt in read(legs, *tables).doubts)


def test_a_door_leaves_the_concrete_beside_it(read):
    lintel = [
        'POINT "p" 2 0 0.8',
        'POINT "q" 3 0 0.8',
        'POINT "r" 3 0',
        'AREA "L" PANEL 4 "p" "q" "r" "b0" 0 0 0 0',
    ]
    lance = read([*e2k_walls(((0, 0), (2, 0))), *lintel, 'AREAASSIGN "L" "Roof" SECTION "W20" PIER "W1"'])
    assert (lance.shape.b, lance.shape.h) == (2, 0.2)
    assert "changes over its height" in lance.doubts[0]


def test_separate_walls_under_one_label_have_no_section(read):
    assert read(e2k_walls(((0, 0), (2, 0)), ((3, 0), (4, 0)))).shape is None


def test_forces_alone_bend_the_long_side_of_another_input(tmp_path):
    table = save_text(tmp_path / "lances.csv", "column,storey,height,b,h,fck\nW1,Roof,3,20,150,30\n")
    forces = roof(colbridge.read(table, save_csv(tmp_path / "a.csv", FORCES))).forces
    assert (abs(forces.mh[0, 0]), abs(forces.mb[0, 0])) == (300, 50)
