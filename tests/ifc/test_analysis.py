"""The forces come from statics: a column with N at an eccentricity, and a push at its top."""

import math

import numpy as np
import pytest

import colbridge
from ifc_models import Building, heights, says, section

N, EX, EY, HX, HY = 1000, 0.02, -0.05, 10, 4
MB, MH = [N * EX + HX * 3, N * EX], [N * EY + HY * 3, N * EY]


def from_above(z, top=3):
    force = np.array([HX, HY, -N])
    return np.array([force, np.cross([EX, EY, top - z], force)])


def loaded(m, *, low=0, high=3, top=3, down=False, axis=(0, 1, 0), ends=True, local=True, count=2):
    """A member of 20×50 with b along X, and its results in the convention asked for."""
    first, last = (high, low) if down else (low, high)
    member = m.member(
        (0, 0, first), (0, 0, last), axis, m.rectangle(*((0.2, 0.5) if axis[1] else (0.5, 0.2)))
    )
    x = np.array([0, 0, -1 if down else 1])
    turn = np.array([x, np.cross(axis, x), axis]) if local else np.eye(3)
    stations = {}
    for z in np.linspace(first, last, count).tolist():
        sign = x[2] * (-1 if ends and z == first else 1)
        stations[abs(z - first)] = (sign * from_above(z, top) @ turn.T).ravel().tolist()
    return {member: stations}


def assert_statics(lance):
    assert (section(lance), lance.rotation, lance.doubts) == (("rectangle", 0.2, 0.5), 0, ())
    forces = lance.forces
    assert [*forces.n, *forces.vb, *forces.vh] == pytest.approx([N, HX, HY])
    assert [*forces.mb[0, ::2], *forces.mh[0, ::2]] == pytest.approx(MB + MH)


@pytest.mark.parametrize("down", [False, True])
@pytest.mark.parametrize("axis", [(0, 1, 0), (-1, 0, 0)])
@pytest.mark.parametrize("ends", [False, True])
@pytest.mark.parametrize(
    ("local", "flag"), [(True, "LOCAL_COORDS"), (False, "GLOBAL_COORDS"), (True, "GLOBAL_COORDS")]
)
def test_every_convention_gives_the_same_forces(down, axis, ends, local, flag):
    m = Building(unit=0.001)
    m.results(loaded(m, down=down, axis=axis, ends=ends, local=local), axes=flag)
    assert_statics(*m.lances())


def test_the_setting_overrides_equilibrium():
    m = Building()
    m.results(loaded(m))
    assert m.lances(ifc_forces="section")[0].forces.mb[0, 0] == pytest.approx(-MB[0])


def test_results_that_fit_neither_reading_are_refused():
    m = Building()
    m.results({m.member(): {0: (100, 0, 0, 0, 0, 0), 3: (0, 0, 0, 0, 0, 0)}})
    with pytest.raises(colbridge.InputError, match="ifc_forces"):
        m.read()


def test_a_meshed_column_is_one_lance_with_a_mid_height_moment():
    m = Building()
    m.results(loaded(m, high=1.5) | loaded(m, low=1.5, down=True))
    (lance,) = m.lances()
    assert_statics(lance)
    assert lance.forces.mb[0, 1] == pytest.approx(N * EX + HX * 1.5)


def test_a_member_through_two_storeys_gives_each_its_moments():
    m = Building()
    m.results(loaded(m, high=6, top=6))
    lower, upper = m.lances()
    assert_statics(upper)
    assert lower.forces.mb[0, ::2] == pytest.approx([N * EX + HX * 6, MB[0]])


def test_a_moment_peak_away_from_mid_height_is_kept():
    m = Building()
    m.results({m.member(): {at: (-N, 0, 0, 0, 0, mz) for at, mz in ((0, 0), (1, 30), (1.5, 22), (3, 0))}})
    assert abs(m.lances()[0].forces.mb[0, 1]) == 30


def test_end_forces_with_section_moments_are_a_doubt():
    m = Building()
    results = loaded(m)
    (stations,) = results.values()
    stations[0][3:] = [-value for value in stations[0][3:]]
    m.results(results)
    assert says(m.lances()[0].doubts, "curvature")


def test_solids_take_their_forces_from_the_members_in_them():
    m = Building()
    guid = m.column().GlobalId
    m.results(loaded(m, ends=False, count=5))
    (lance,) = m.lances()
    assert_statics(lance)
    assert lance.ifc_ids == (guid,)


@pytest.mark.parametrize(
    ("kind", "purpose", "read"),
    [
        ("LOAD_CASE", None, "case"),
        ("LOAD_COMBINATION", None, "combination"),
        ("LOAD_COMBINATION", "SLS", "service"),
        ("LOAD_COMBINATION", "ULS", "ultimate"),
    ],
)
def test_limit_states(kind, purpose, read):
    from colbridge.plugin import InputFile
    from colbridge_ifc import reader

    m = Building()
    m.results(loaded(m), kind=kind, purpose=purpose)
    (source,) = reader.read([InputFile(m.file)], colbridge.Settings())
    assert source.lances[0].forces.kind.tolist() == [read]


def test_ifc2x3_has_no_axis_and_says_so():
    m = Building(schema="IFC2X3")
    m.member()
    (lance,) = m.lances()
    assert (section(lance), lance.rotation, lance.fck) == (("rectangle", 0.2, 0.5), 90, 30)
    assert says(lance.assumptions, "no Axis")


def test_beams_brace_their_own_direction_and_braces_are_skipped():
    m = Building()
    m.member(), m.member((0, 0, 3), (0, 0, 6)), m.member((5, 0, 0), (7, 0, 3))
    for end in ((5, 0, 3), (5, 0, 6), (0, 5, 6)):
        m.member((0, 0, end[2]), end, (0, 0, 1))
    model = m.read()
    assert [(lance.span_b, lance.span_h) for lance in model.lances] == [(None, 6)] * 2
    assert "inclined" in model.skipped[0].reason


def test_meshed_panels_merge_into_one_u_a_storey():
    m = Building()
    for low, high in ((0, 1.5), (1.5, 3), (3, 6)):
        for start, end in (((0, 2), (0, 0)), ((0, 0), (1, 0)), ((1, 0), (3, 0)), ((3, 0), (3, 2))):
            m.panel(start, end, low, high)
    lances = m.lances()
    assert heights(lances) == [("First", 0, 3), ("Roof", 3, 3)]
    for lance in lances:
        assert (*section(lance), len(lance.shape.outline)) == ("polygon", 3.2, 2.1, 8)
        assert math.isclose(lance.shape.area, 7 * 0.2)


def test_a_lintel_does_not_join_two_piers():
    m = Building()
    m.panel((0, 0), (2, 0)), m.panel((2, 0), (3, 0), low=2.2), m.panel((3, 0), (4.5, 0))
    model = m.read()
    assert [section(lance) for lance in model.lances] == [("rectangle", 0.2, 2), ("rectangle", 0.2, 1.5)]
    assert "lintel" in model.skipped[0].reason


@pytest.mark.parametrize(("kind", "axial"), [("LOAD_COMBINATION", [40, 28]), ("LOAD_CASE", [40])])
def test_n_that_changes_along_the_lance_is_tried_at_both_extremes(kind, axial):
    m = Building()
    m.results({m.member(): {0: [-40, 0, 0, 0, 50, 0], 3: [-28, 0, 0, 0, 50, 0]}}, kind=kind)
    (lance,) = m.lances()
    assert lance.forces.n.tolist() == pytest.approx(axial)
    assert set(lance.forces.bound) == {""}
