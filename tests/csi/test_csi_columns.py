"""Columns from ETABS's and SAP2000's models: places, axes, bracing and joins with other inputs."""

import pytest

import colbridge
from csi_files import E2K_COLUMN, FORCES, MODEL, S2K, STOREYS, e2k, roof, save_csv, save_text

TABLE = "column,storey,height,b,h,fck,rotation\nC1,Roof,3,20,50,30,{}\n"
AXES = "Frame Assignments - Local Axes\nStory|Label|Angle\n||deg\nRoof|C1|90"


@pytest.fixture
def read(tmp_path):
    return lambda text: colbridge.read(save_text(tmp_path / "model", text))


def placement(lance):
    return lance.shape.b, lance.shape.h, lance.fck, lance.x, lance.y, lance.base, lance.height, lance.rotation


def test_the_three_formats_place_a_column_alike(tmp_path, read):
    tables = (
        "Point Object Connectivity\nUniqueName|X|Y|Z\n|mm|mm|mm\n1|4000|6000|3500\n2|4000|6000|6500",
        "Column Object Connectivity\nUnique Name|Story|ColumnBay|UniquePtI|UniquePtJ\n||||\n7|Roof|C1|1|2",
        AXES.replace("90", "30"),
    )
    expected = (0.5, 0.2, 30, 4, 6, 3.5, 3, 30)
    assert placement(roof(colbridge.read(save_csv(tmp_path / "a.csv", *MODEL, *tables)))) == expected
    assert placement(roof(read(e2k(*E2K_COLUMN)))) == expected
    (frame,) = read(S2K).lances
    assert (placement(frame), frame.column, frame.storey, frame.member) == (expected, "P1", "Z=6.50", "7")


def test_a_frame_drawn_downwards_has_its_ends_and_axis_3_reversed(read):
    # Axis 1 along -Z and 2 along +X put 3 along -Y, and turn the angle the other way in plan.
    (frame,) = read(S2K.replace("JointI=1   JointJ=2", "JointI=2   JointJ=1")).lances
    assert (frame.base, frame.rotation) == (3.5, 330)
    assert frame.forces.mb[0, [0, 2]].tolist() == [-30, 70]
    assert frame.forces.mh[0, [0, 2]].tolist() == [2, 12]


def test_axis_2_of_a_leaning_frame_points_upwards(read):
    (frame,) = read(S2K.replace("Y=6   Z=6.5", "Y=6.05   Z=6.5").replace("Angle=30", "Angle=0")).lances
    assert frame.rotation == 270


def test_inclined_and_steel_members_are_skipped_with_the_reason(read):
    assert "leans 18°" in read(S2K.replace("Y=6   Z=6.5", "Y=7   Z=6.5")).skipped[0].reason
    model = read(e2k(*E2K_COLUMN).replace('TYPE "Concrete"', 'TYPE "Steel"'))
    assert (model.lances, [each.id for each in model.skipped]) == ((), ["C1 / Roof", "C1 / First"])
    assert "not of concrete" in model.skipped[0].reason


def test_another_shape_is_left_without_an_outline(read):
    model = read(e2k(*E2K_COLUMN).replace("Concrete Rectangular", "Concrete L"))
    assert roof(model).shape is None
    assert any("gives no outline" in warning for warning in model.warnings)


def test_units_and_decimal_commas_of_the_text_formats(read):
    inches = e2k(*E2K_COLUMN).replace('"KN"  "M"', '"KIP"  "IN"').replace("FC 30000", "FC 4,0")
    lance = roof(read(inches.replace("D 0.5 B 0.2", "D 20 B 10,5")))
    assert (lance.shape.b, lance.shape.h, lance.fck) == pytest.approx((0.508, 0.2667, 27.58))
    metric = (
        S2K.replace("KN, m", "Kgf, cm")
        .replace("t3=0.5   t2=0.2", "t3=50,125   t2=20")
        .replace("30000", "300")
    )
    (frame,) = read(metric.replace("Z=3.5", "Z=350").replace("Z=6.5", "Z=650")).lances
    assert (frame.shape.b, frame.height, frame.fck) == pytest.approx((0.50125, 3, 29.42))


def test_a_column_may_span_storeys_or_stop_under_its_level(read):
    lines = [
        'POINT "1" 0 0',
        'POINT "2" 0 0 1',
        'LINE "C1" COLUMN "1" "2" 2',
        'LINEASSIGN "C1" "Roof" SECTION "R"',
    ]
    lance = roof(read(e2k(*lines)))
    assert (lance.base, lance.height) == (0, 5.5)


def framed(**beams):
    """C1 with beams along X or Y in the named storeys, and both kinds somewhere else."""
    lines = ['POINT "1" 0 0', 'POINT "X" 5 0', 'POINT "Y" 0 5', 'POINT "Z" 5 5', 'LINE "C1" COLUMN "1" "1" 1']
    lines += [f'LINE "B{a}" BEAM "1" "{a}" 0' for a in "XY"] + [f'LINE "F{a}" BEAM "Z" "{a}" 0' for a in "XY"]
    lines += [
        f'LINEASSIGN "{name}" "{s}" SECTION "R"' for name in ("C1", "FX", "FY") for s in ("Roof", "First")
    ]
    return lines + [f'LINEASSIGN "B{a}" "{s}" SECTION "R"' for s, axes in beams.items() for a in axes]


def test_a_level_without_a_beam_does_not_brace(read):
    lances = read(e2k(*framed(Roof="XY", First="X"))).lances
    assert [(lance.span_b, lance.span_h, lance.support) for lance in lances] == [(None, 6.5, None)] * 2


def test_a_free_top_makes_a_cantilever(read):
    lances = read(e2k(*framed(First="XY"))).lances
    assert [lance.support for lance in lances] == [None, "cantilever"]


@pytest.mark.parametrize(("void", "span"), [(False, None), (True, 6.5)])
def test_a_slab_braces_unless_the_column_stands_in_an_opening(read, void, span):
    slab = ['POINT "a" -9 -9', 'POINT "b" 9 -9', 'POINT "c" 0 9', 'AREA "F1" FLOOR 3 "a" "b" "c" 0 0 0']
    slab += ['AREAASSIGN "F1" "First" SECTION "Slab"', 'AREA "A1" AREA 3 "a" "b" "c" 0 0 0']
    slab += ['AREAASSIGN "A1" "First" OPENING "Yes"'] * void
    assert roof(read(e2k(*framed(Roof="XY"), *slab))).span_b == span


def test_moments_turn_into_the_axes_of_a_table(tmp_path):
    # Axis 2 is along +Y and 3 along -X; the table has b along +X.
    lances = save_text(tmp_path / "lances.csv", TABLE.format(0))
    lance = roof(colbridge.read(lances, save_csv(tmp_path / "a.csv", *MODEL, AXES, FORCES)))
    assert (lance.shape.b, lance.shape.h) == (0.2, 0.5)
    assert (lance.forces.mb.tolist(), lance.forces.mh.tolist()) == ([[12, 7, 2]], [[70, 20, -30]])


def test_forces_alone_have_axis_2_along_x_and_say_so(tmp_path):
    lances = save_text(tmp_path / "lances.csv", TABLE.format(90))
    lance = roof(colbridge.read(lances, save_csv(tmp_path / "a.csv", FORCES)))
    assert (lance.forces.mb.tolist(), lance.forces.mh.tolist()) == ([[-12, -7, -2]], [[-70, -20, 30]])
    assert lance.clear_height == 2.5
    assert any("axis 2 was taken along global X" in note for note in lance.assumptions)


def test_sap_forces_join_a_table_by_member(tmp_path):
    lances = save_text(tmp_path / "lances.csv", "column,storey,height,b,h,fck,member\nP9,Roof,3,50,20,30,7\n")
    head = "Element Forces - Frames\nFrame|Station|OutputCase|CaseType|P|M2|M3\nText|m|Text|Text|KN|KN-m|KN-m"
    rows = [f"{frame}|{s}|U|Combination|-900|0|{m}" for frame in (7, 8) for s, m in ((0, 70), (2.6, -30))]
    model = colbridge.read(lances, save_csv(tmp_path / "a.csv", "\n".join([head, *rows])))
    assert (roof(model).forces.mb[0, [0, 2]].tolist(), roof(model).clear_height) == ([70, -30], 2.6)
    assert [each.id for each in model.skipped] == ["8"]


def test_the_sizes_beside_the_forces_win_over_another_revision(tmp_path):
    other = e2k(*E2K_COLUMN).replace("D 0.5", "D 0.9").replace("FC 30000", "FC 25000")
    model = colbridge.read(save_text(tmp_path / "a.e2k", other), save_csv(tmp_path / "z.csv", *MODEL, FORCES))
    assert (roof(model).shape.b, roof(model).fck) == (0.5, 25)
    assert any("different revisions" in warning for warning in model.warnings)


def test_a_table_of_storeys_in_the_wrong_unit_is_set_aside(tmp_path):
    model = colbridge.read(save_csv(tmp_path / "a.csv", STOREYS.replace("||m", "||mm"), *MODEL[1:]))
    assert [(lance.storey, lance.height) for lance in model.lances] == [("First", None), ("Roof", None)]
    assert any("storeys was not used" in warning for warning in model.warnings)


def test_the_same_steel_as_from_our_own_tables(tmp_path):
    own = save_text(
        tmp_path / "own.csv",
        "column,storey,height,clear_height,b,h,fck,combination,N,Mb_base,Mb_top,Mh_base,Mh_top,Vb,Vh\n"
        "C1,Roof,3,2.5,20,50,30,ULS1,900,48,8,140,-60,4,40\n",
    )
    heavier = FORCES.replace("|-12|70", "|-48|140").replace("|-7|20", "|-28|40").replace("|-2|-30", "|-8|-60")
    export = save_csv(tmp_path / "a.csv", *MODEL, heavier)
    ours, theirs = (roof(colbridge.design(colbridge.read(path))) for path in (own, export))
    assert (theirs.status, theirs.steel_cm2) == ("ok", ours.steel_cm2)
    assert theirs.utilisation == pytest.approx(ours.utilisation, abs=1e-3)
    assert ours.steel_cm2 > 0.004 * 20 * 50 * 2
