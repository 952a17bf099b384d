import pytest

import colbridge
from saf_files import MEMBERS, NODES, RESULTS, beams, column, ends, lance, model, read, result

L_CONTOUR = "0;0¦ 400;0¦ 400;200¦ 200;200¦ 200;600¦ 0;600"
L_SECTION = {
    "StructuralCrossSection": ["R|C20/25|General|||L"],
    "CompositeShapeDef": [f"L|C20/25|{L_CONTOUR}"],
}


def test_a_plain_column(tmp_path):
    found = lance(tmp_path)
    assert (found.column, found.storey, found.member, found.doubts) == ("P1", "Térreo", "C1", ())
    assert (found.shape.b, found.shape.h, found.height, found.x, found.y) == (0.2, 0.5, 3, 4, 6)
    assert found.fck == 30  # from Quality: the material is named C20/25
    assert (found.forces.n[0], ends(found.forces.mb), ends(found.forces.mh)) == (900.5, [12, 2], [70, -30])


@pytest.mark.parametrize(
    ("nodes", "lcs", "rotation", "mb", "mh"),
    [
        ("A;B", "Z by vector|0|0|1|0", 0, [12, 2], [70, -30]),
        ("A;B", "Y by point|0|9|6|1", 0, [12, 2], [70, -30]),
        ("A;B", "Y by vector|30|1|0|0", 30, [12, 2], [70, -30]),
        ("A;B", "Y by vector|0|0|1|0", 90, [12, 2], [70, -30]),
        # y along -X and z along -Y
        ("A;B", "Y by vector|0|-1|0|0", 0, [-12, -2], [-70, 30]),
        # Drawn downwards: y along X, z along -Y, and the first section at the top
        ("B;A", "Y by vector|0|1|0|0", 0, [2, 12], [30, -70]),
        ("B;A", "Y by vector|30|1|0|0", -30, [2, 12], [30, -70]),
    ],
)
def test_local_axes(tmp_path, nodes, lcs, rotation, mb, mh):
    found = lance(tmp_path, **{MEMBERS: [column(nodes=nodes, lcs=lcs), *beams("BX", "BY")]})
    assert (found.rotation, ends(found.forces.mb), ends(found.forces.mh)) == (rotation, mb, mh)


def test_b_is_the_shorter_side_and_takes_its_moment_along(tmp_path):
    found = lance(tmp_path, StructuralCrossSection=["R|C20/25|Parametric|Rectangle|200;500"])
    assert (found.shape.b, found.rotation) == (0.2, 90)
    assert (ends(found.forces.mb), ends(found.forces.mh)) == ([70, -30], [-12, -2])


@pytest.mark.parametrize(("nodes", "up"), [("A;B", 1), ("B;A", -1)])
def test_an_l_is_mirrored_with_its_moments_when_drawn_downwards(tmp_path, nodes, up):
    found = lance(tmp_path, **L_SECTION, **{MEMBERS: [column(nodes=nodes), *beams("BX", "BY")]})
    # The centroid is 15 cm and 25 cm from the heel.
    assert {(-0.15, -0.25 * up), (0.25, -0.25 * up), (-0.15, 0.35 * up)} <= set(found.shape.outline)
    assert (found.rotation, found.doubts) == (0, ())
    assert ends(found.forces.mh) == ([70, -30] if up == 1 else [30, -70])


def test_a_model_with_y_vertical(tmp_path):
    cells = (node.split("|") for node in NODES)
    sheets = model(StructuralPointConnection=[f"{name}|{x}|{z}|-{y}" for name, x, y, z in cells])
    sheets["Model"][0][1] = "Y vertical"
    found = lance(tmp_path, sheets)
    assert (found.x, found.y, found.height, ends(found.forces.mh)) == (4, 6, 3, [70, -30])


@pytest.mark.parametrize(
    ("form", "area", "doubted"),
    [
        ("Circle|400", 0.125664, False),
        ("I section|600;400;400;150;150;200", 0.18, False),
        ("L section|600;400;200;200", 0.16, True),
        ("Rectangle|500;200||0.1", 0.1, False),
        ("Rectangle|500;200||0.2", 0.1, True),
    ],
)
def test_parametric_sections(tmp_path, form, area, doubted):
    found = lance(tmp_path, StructuralCrossSection=[f"R|C20/25|Parametric|{form}"])
    assert (found.shape.area, bool(found.doubts)) == (pytest.approx(area, abs=1e-6), doubted)


def test_a_clockwise_contour_is_a_hole(tmp_path):
    contours = "L|C20/25|0;0¦ 800;0¦ 800;600¦ 0;600||200;200¦ 200;400¦ 600;400¦ 600;200"
    found = lance(tmp_path, **L_SECTION | {"CompositeShapeDef": [contours]})
    assert found.shape.area == pytest.approx(0.48 - 0.08)


def test_an_unknown_shape_is_named_and_not_designed(tmp_path):
    found = read(tmp_path, StructuralCrossSection=["R|C20/25|Parametric|Oval|500;200"])
    assert found.lances[0].shape is None
    assert any("Oval" in warning for warning in found.warnings)


@pytest.mark.parametrize(
    ("material", "nodes", "reason"),
    [("Aço", "A;B", "Steel"), ("Pinho", "A;B", "Timber"), ("C20/25", "A;CX", "inclined")],
)
def test_other_members_are_skipped_with_the_reason(tmp_path, material, nodes, reason):
    sections = ["R|C20/25|Parametric|Rectangle|500;200", f"S|{material}|Parametric|Rectangle|100;100"]
    members = [column(), column("C2", nodes, section="S")]
    found = read(tmp_path, StructuralCrossSection=sections, **{MEMBERS: members})
    assert [(each.id, reason in each.reason) for each in found.skipped] == [("C2", True)]
    assert len(found.lances) == 1


def test_a_member_through_two_floors_is_cut_and_its_jump_is_kept(tmp_path):
    rows = [result(0, -900, 10, 0), result(3, -900, -20, 0), result(3, -400, 35, 0), result(6, -400, -45, 0)]
    members = [column(nodes="A;C"), *beams("BX", "BY", "CX", "CY")]
    lower, upper = read(tmp_path, **{MEMBERS: members, RESULTS: rows}).lances
    assert (lower.storey, lower.forces.n[0], ends(lower.forces.mh)) == ("Térreo", 900, [10, -20])
    assert (upper.storey, upper.forces.n[0], ends(upper.forces.mh)) == ("Cobertura", 400, [35, -45])


def test_a_floor_without_sections_at_it_is_a_doubt(tmp_path):
    members = [column(nodes="A;C"), *beams("BX", "BY", "CX", "CY")]
    found = read(tmp_path, **{MEMBERS: members, RESULTS: [result(0, -900, 10, 0), result(6, -400, -45, 0)]})
    assert all("too few sections" in each.doubts[0] for each in found.lances)


def test_two_members_in_one_storey_are_one_lance(tmp_path):
    members = [column("C1", "A;M"), column("C2", "B;M"), *beams("BX", "BY")]
    rows = [result(0, -9, 70, 0), result(1.5, -9, 20, 0)]
    rows += [result(0, -9, 30, 0, "C2"), result(1.5, -9, -20, 0, "C2")]
    found = lance(
        tmp_path, StructuralPointConnection=[*NODES, "M|4|6|1.5"], **{MEMBERS: members, RESULTS: rows}
    )
    assert (found.height, found.forces.mh[0].tolist()) == (3, [70, 20, -30])


def test_a_level_braced_one_way_lengthens_the_other(tmp_path):
    members = [column(), column("C2", "B;C"), *beams("BY", "CX", "CY")]
    assert [(e.span_b, e.span_h) for e in read(tmp_path, **{MEMBERS: members}).lances] == [(6, None)] * 2


def test_a_top_that_nothing_holds_is_a_cantilever(tmp_path):
    members = [column(), column("C2", "B;C"), *beams("BX", "BY")]
    assert [each.support for each in read(tmp_path, **{MEMBERS: members}).lances] == [None, "cantilever"]


def test_a_member_drawn_twice_is_a_doubt(tmp_path):
    found = read(tmp_path, **{MEMBERS: [column(), column("C2"), *beams("BX", "BY")]})
    assert [any("same place" in doubt for doubt in each.doubts) for each in found.lances] == [True, True]


def test_the_published_house_accounts_for_its_33_columns(reference):
    house = colbridge.read(reference / "exports/tables/saf220_house.xlsx")
    typed = {f"B{n}" for n in (*range(1, 8), *range(10, 32), *range(35, 39))}
    (only,) = house.lances
    assert len(typed) == 33
    assert typed <= {only.member, *(each.id for each in house.skipped)}
    assert (only.member, only.shape.b, only.shape.h, only.height, only.fck) == ("B1", 0.2, 0.25, 3.6, 20)
    assert any("no forces" in warning for warning in house.warnings)


@pytest.mark.parametrize(
    ("opening", "span"),
    [
        ("O1;O2;O3|Line;Line;Line", 6),
        ("O1;O2;O3|Circle by 3 points", 6),
        ("B;O1|Circle and Point", 6),
        ("S1;O1;O2|Line;Line;Line", None),
    ],
)
def test_a_slab_does_not_brace_a_column_in_its_opening(tmp_path, opening, span):
    corners = ["S1|-20|-9|3", "S2|20|-9|3", "S3|4|30|3", "O1|2|5|3", "O2|6|5|3", "O3|4|8|3"]
    sheets = {
        "StructuralPointConnection": NODES + corners,
        MEMBERS: [column(nodes="A;C"), *beams("CX", "CY")],
        "StructuralSurfaceMember": ["S|S1;S2;S3|Line;Line;Line|Constant"],
        "StructuralSurfaceMemberOpening": [f"O|S|{opening}"],
        RESULTS: [],
    }
    assert [each.span_b for each in read(tmp_path, **sheets).lances] == [span, span]


def test_a_lone_diagonal_beam_holds_neither_side(tmp_path):
    sheets = {"StructuralPointConnection": [*NODES, "BD|9|11|3"], MEMBERS: [column(), *beams("BD")]}
    assert lance(tmp_path, **sheets).support == "cantilever"
