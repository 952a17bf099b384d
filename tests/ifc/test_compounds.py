"""Sections that are modelled as several solids."""

from dataclasses import replace

import pytest

import colbridge
from colbridge_ifc import reinforce
from ifc_models import Building, says


def channel(*names, kind="IfcWall"):
    """A U of 20 cm walls: a web of 2 m, and flanges that stand 1 m from it."""
    m = Building()
    legs = [(0, 0, (2, 0.2)), (-0.9, 0.6, (0.2, 1)), (0.9, 0.6, (0.2, 1))]
    for name, (x, y, size), grade in zip(names, legs, ("C30", "C25", "C30"), strict=True):
        m.column(x, y, high=6, size=size, kind=kind, name=name, material=f"Concrete {grade}")
    return m


@pytest.mark.parametrize("kind", ["IfcWall", "IfcColumn"])
def test_touching_solids_with_one_mark_are_one_section(kind):
    lances = channel("P7", "P7", "p 7", kind=kind).lances()
    assert [(lance.column, lance.storey, len(lance.ifc_ids)) for lance in lances] == [
        ("P7", "First", 3),
        ("P7", "Roof", 3),
    ]
    for lance in lances:
        assert (lance.shape.area, lance.x, lance.y, lance.fck) == pytest.approx((0.8, 0, 0.3, 25))


@pytest.mark.parametrize("names", [("W1", "W2", "W3"), ("Wall",) * 3, (None,) * 3])
def test_other_touching_walls_stay_apart_and_say_so(names):
    lances = channel(*names).lances()
    assert [says(lance.assumptions, "designed alone") for lance in lances] == [True] * 6


def test_a_mark_that_stands_elsewhere_too_names_a_type():
    m = channel("W1", "W1", "W1")
    m.column(9, high=6, size=(2, 0.2), kind="IfcWall", name="W1")
    assert [lance.shape.kind for lance in m.lances()] == ["rectangle"] * 8


def test_a_compound_section_is_read_back_with_its_bars():
    model = channel("P7", "P7", "P7").read()
    forces = colbridge.Forces.of(["U"], 3000, 50, -80, 100, 30)

    def loaded(model):
        return replace(model, lances=tuple(replace(lance, forces=forces) for lance in model.lances))

    designed = colbridge.design(loaded(model))
    checked = colbridge.check(loaded(colbridge.read(reinforce(designed))))
    assert [lance.status for lance in checked.lances] == ["ok", "ok"]
    assert [lance.steel_cm2 for lance in checked.lances] == [lance.steel_cm2 for lance in designed.lances]
