import json

import pytest

from ifc_models import Building, corners, heights, says, section

PLACES = [(-0.06, -0.21), (-0.06, 0.21), (0.06, -0.21), (0.06, 0.21)]


def caged(high=3, unit=1):
    m = Building(unit=unit)
    m.column(high=high)
    for at in PLACES:
        m.bar([(*at, 0), (*at, 3.6)])
    return m


def tie(z):
    return [(*at, z) for at in (*corners(0.14, 0.44), corners(0.14, 0.44)[0])]


@pytest.mark.parametrize("unit", [1, 0.001])
def test_bars_and_ties_are_found_by_position(unit):
    m = caged(unit=unit)
    ties = [m.mapped(m.swept(tie(0), 0.0063), (0, 0, 0.075 + 0.15 * step)) for step in range(20)]
    m.element("IfcReinforcingBar", *ties, material=None)
    m.bar([(-1, 0, 2.9), (4, 0, 2.9)], 0.005)
    m.bar([(0.3, 0, 0), (0.3, 0, 3)])
    steel = m.lances()[0].reinforcement
    assert steel.bars == tuple((*at, 0.016) for at in PLACES)
    assert (steel.tie, steel.tie_spacing) == (0.0063, 0.15)


def test_a_joint_without_ties_is_the_widest_gap():
    m = caged()
    for step in range(1, 26):
        m.bar(tie(0.1 * step), 0.005)
    assert m.lances()[0].reinforcement.tie_spacing == 0.5


def test_bars_are_given_in_the_sections_axes():
    m = Building()
    m.column(3, 1, size=(0.5, 0.2))
    m.bar([(3.2, 1.05, 0), (3.2, 1.05, 3)])
    (lance,) = m.lances()
    assert (lance.rotation, lance.reinforcement.bars) == (90, ((0.05, -0.2, 0.016),))


def test_laps_and_curtailed_bars_add_no_steel():
    m = caged(6)
    for x, y in PLACES:
        m.bar([(x, y - 0.015, 3), (x, y - 0.015, 6)], 0.0125)
    m.bar([(0, 0, 0), (0, 0, 1.8)])
    lower, upper = m.lances()
    assert [bar[2] for bar in lower.reinforcement.bars] == [0.016] * 4
    assert [bar[2] for bar in upper.reinforcement.bars] == [0.0125] * 4


def test_our_bars_replace_the_models_own_and_our_starters_are_not_counted():
    m = caged()
    m.bar([(0, 0.1, 0), (0, 0.1, 3)], 0.02).ObjectType = "Colbridge"
    starter = m.bar([(0, -0.1, -1), (0, -0.1, 3)])
    starter.ObjectType, starter.PredefinedType = "Colbridge", "USERDEFINED"
    (lance,) = m.lances()
    assert lance.reinforcement.bars == ((0, 0.1, 0.02),)
    assert says(lance.assumptions, "ignored")


def test_bars_that_stop_half_way_are_a_doubt():
    m = Building()
    m.column()
    m.bar([(0, 0, 0), (0, 0, 1.8)])
    assert says(m.lances()[0].doubts, "missing")


def test_bars_without_an_axis_are_counted_in_a_warning():
    m = Building()
    m.column()
    m.column(size=(0.01, 0.01), kind="IfcReinforcingBar")
    assert says(m.read().warnings, "1 bars")


def recorded(**changes):
    m = Building()
    record = {
        "column": "<b>",
        "storey": "Mine",
        "base": 0,
        "height": 6,
        "rotation": 90,
        "le_b": 4.2,
        "fck": 40,
    }
    m.describe(m.column(high=6), "Colbridge_Results", Lances=json.dumps([record | changes]))
    return m.lances()


def test_our_own_record_restores_names_axes_and_lengths_but_no_stronger_concrete():
    (lance,) = recorded()
    assert (lance.column, lance.storey, lance.height, lance.le_b, lance.fck) == ("<b>", "Mine", 6, 4.2, 30)
    assert section(lance) == ("rectangle", 0.5, 0.2)


@pytest.mark.parametrize("change", [{"height": 3}, {"base": 9}, {"le_b": -1}, {"column": None}])
def test_a_record_that_does_not_fit_is_set_aside(change):
    lances = recorded(**change)
    assert heights(lances) == [("First", 0, 3), ("Roof", 3, 3)]
    assert says(lances[0].assumptions, "no longer fit")
