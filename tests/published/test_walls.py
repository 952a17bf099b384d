"""Wall-columns worked by Kimura, by Catelan and Bulhosa, and by Almeida."""

import numpy as np
import pytest

import colbridge
from colbridge.designer.walls.strip_loads import panels_of, strip_forces
from colbridge.model.forces import Forces
from colbridge.model.lance import Reinforcement
from colbridge.model.shape import Shape
from wall_cases import brief_of, checked, designed, lance_of, pairs

KIMURA = Shape.rectangle(0.2, 3.0), Forces.of(["ELU"], 8680, 84, 84, 2100, 2100)
CATELAN = (
    Shape.rectangle(0.2, 2.0),
    Forces.of(["ELU"], 1.4 * 4000, 1.4 * 28, 1.4 * 28, 1.4 * 1500, 1.4 * 1500),
)
AS_KIMURA = {"method": "stiffness", "strip_alpha_b": 1}


def even(count, diameter, tie=0.008, spacing=0.08):
    return Reinforcement(bars_b=2, bars_h=count, diameter=diameter, tie=tie, tie_spacing=spacing)


def graded(counts, edge):
    """Bars of 20 mm, so many to a face in each strip of Kimura's wall."""
    along = [-1.5 + 0.6 * (strip + (i + 0.5) / n) for strip, n in enumerate(counts) for i in range(n)]
    along[0], along[-1] = edge - 1.5, 1.5 - edge
    return pairs(along, 0.1 - edge, 0.020)


def from_most_compressed(result):
    return sorted(result.wall.laminae[0].strips, key=lambda strip: -strip.N_kN)


def test_kimura_whole_section_resists_but_leaves_localised_effects_unchecked():
    result = checked(lance_of(*KIMURA, reinforcement=even(16, 0.020)), wall_method="local", **AS_KIMURA)
    assert result.utilisation < 1
    assert (result.status, "15.9" in result.reason) == ("undetermined", True)
    assert result.wall.laminae[0].slenderness == pytest.approx(52, abs=0.5)
    assert result.calculation.b.M_min_kNm == pytest.approx(182, abs=0.5)
    assert result.minimum_envelope[1] == pytest.approx(294, abs=1)


def test_kimura_first_two_strips_fail_with_even_bars():
    result = checked(lance_of(*KIMURA, reinforcement=even(16, 0.020)), **AS_KIMURA)
    strips = from_most_compressed(result)
    assert [strip.N_kN for strip in strips] == pytest.approx([2408, 2072, 1736, 1400, 1064])
    assert [strip.utilisation > 1 for strip in strips] == [True, True, False, False, False]
    assert (result.status, result.governing.strip) == ("fails", "L1.5")


@pytest.mark.parametrize(("alpha_b", "total"), [(1.0, 81.6), (0.6, 54.9)])
def test_kimura_end_strip_total_moment(alpha_b, total):
    result = checked(lance_of(*KIMURA, reinforcement=even(16, 0.020)), strip_alpha_b=alpha_b)
    assert from_most_compressed(result)[0].M_total_kNm == pytest.approx(total, abs=0.05)


@pytest.mark.parametrize(("count", "capacity"), [(3, 38.5), (6, 83.2)])
def test_kimura_end_strip_resistance(count, capacity):
    bars = [(x, y, 20) for x in (4.63, 15.37) for y in np.linspace(5, 55, count)]
    strip = colbridge.Section(outline=[(0, 0), (20, 0), (20, 60), (0, 60)], bars=bars, fck=30)
    assert strip.moment_capacity(2408, 1, 0) == pytest.approx(capacity, rel=0.002, abs=0.05)


def test_kimura_graded_bars_pass():
    result = checked(lance_of(*KIMURA, reinforcement=graded((6, 4, 2, 4, 6), 0.048)), **AS_KIMURA)
    assert (result.status, result.steel_cm2) == ("ok", pytest.approx(138.2, abs=0.05))


def test_kimura_design_needs_at_most_five_percent_more():
    result = designed(lance_of(*KIMURA), objective="area", tie_sizes=(5, 6.3, 8), **AS_KIMURA)
    assert result.status == "ok"
    assert result.steel_cm2 <= 1.05 * 138.2
    spacings = [zone.spacing_cm for zone in result.wall.laminae[0].zones]
    assert spacings == spacings[::-1]
    assert spacings[0] < spacings[1] < spacings[2]


def test_catelan_and_bulhosas_36_high_strength_bars_fall_short_in_the_second_strip():
    def second(counts):
        lance = lance_of(*KIMURA, steel="CA-50-AR", reinforcement=graded(counts, 0.0463))
        return from_most_compressed(checked(lance, **AS_KIMURA))[1]

    assert second((5, 3, 2, 3, 5)).M_total_kNm == pytest.approx(70.2, abs=0.1)
    assert second((5, 3, 2, 3, 5)).utilisation > 1 > second((5, 4, 2, 4, 5)).utilisation


def test_catelan_and_bulhosa_end_strip_fails_where_the_whole_section_resists():
    lance = lance_of(*CATELAN, reinforcement=even(20, 0.020, 0.008, 0.06))
    assert checked(lance, wall_method="local").utilisation < 1
    result = checked(lance)
    end = from_most_compressed(result)[0]
    assert end.N_kN == pytest.approx(2581, abs=0.5)
    assert (result.status, end.utilisation > 1) == ("fails", True)


def test_catelan_and_bulhosa_pass_with_bars_of_25():
    assert checked(lance_of(*CATELAN, reinforcement=even(20, 0.025, 0.010, 0.06))).status == "ok"


def test_almeida_plane_wall():
    forces = Forces.of(["ELU"], 4795.5, 21.7, 49.9, 527.8, 1038.4)
    brief = brief_of(lance_of(Shape.rectangle(0.2, 2.0), forces, cover=0.025))
    (lamina,) = panels_of(brief)
    assert lamina.slenderness == pytest.approx(51.9, abs=0.05)
    # Almeida's forces are those of the more bent end alone.
    top = brief_of(lance_of(brief.shape, Forces.of(["ELU"], 4795.5, 49.9, 49.9, 1038.4, 1038.4)))
    assert strip_forces(top.shape, lamina, top.loads)[0][0] == pytest.approx(
        [614.8, 1004, 1394, 1783], abs=0.5
    )
    larger_end = strip_forces(brief.shape, lamina, brief.loads)[0][0]
    assert larger_end == pytest.approx([902.0, 1099.9, 1394, 1783], abs=0.5)


def test_almeida_core_has_strips_in_its_legs_and_a_waived_back():
    result = designed(
        lance_of(Shape.letter("U", 1.6, 1.6, 0.18), Forces.of(["ELU"], 6000, 300, 100, 400, 200))
    )
    leg, back, other = result.wall.laminae
    assert [each.slenderness for each in (leg, back, other)] == pytest.approx([41.5, 15.4, 41.5], abs=0.05)
    assert [(each.waived, len(each.strips)) for each in (leg, back, other)] == [
        (False, 3),
        (True, 0),
        (False, 3),
    ]
    assert result.status == "ok"
