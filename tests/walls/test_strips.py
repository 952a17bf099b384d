"""Strips and the verdict on given bars, against hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import colbridge
from colbridge.designer.walls import localised
from colbridge.designer.walls.strip_loads import panels_of, strip_forces
from colbridge.detailing.cage import Cage
from colbridge.detailing.wall_legs import Leg
from colbridge.detailing.wall_steel import areas, strip_steel, zones
from colbridge.model.forces import NO_FORCES, Forces
from colbridge.model.shape import Shape
from wall_cases import OUTLINES, brief_of, lance_of, pairs

WALL = Shape.rectangle(0.2, 2.4)
BARS = np.array(pairs(np.arange(-1.125, 1.2, 0.15), 0.055, 0.016).bars)
LEG = Leg((0.0, -1.2), (0.0, 1.0), 2.4, 0.2)


def verdict(forces, height=3.0, bars=BARS, spacing=0.10, lance=None, **chosen):
    brief = brief_of(lance_of(WALL, forces, height, **(lance or {})), **chosen)
    return localised(brief, Cage(bars, 0.008), spacing)


def load(n, mb=0.0, mb_top=None, mh=0.0, **more):
    return Forces.of(["a"], n, mb, mb if mb_top is None else mb_top, mh, mh, **more)


def strip_section(bars):
    return colbridge.Section(outline=[(-10, -30), (10, -30), (10, 30), (-10, 30)], bars=bars, fck=30)


@given(n=st.floats(500, 8000), eh=st.floats(-0.6, 0.6), eb=st.floats(0, 0.08), ratio=st.floats(-1, 1))
def test_no_strip_is_let_off_what_the_standard_asks(n, eh, eb, ratio):
    section = strip_section([(x, y, 16) for x in (-5.5, 5.5) for y in (-22.5, -7.5, 7.5, 22.5)])
    found = verdict(load(n, n * eb, ratio * n * eb, n * eh), method="curvature").wall.laminae[0].strips
    for strip, middle in zip(found, (-0.9, -0.3, 0.3, 0.9), strict=True):
        force = n / 4 * (1 + 12 * eh * middle / 2.4**2)
        if force < 1:
            continue
        real, least = n * eb / 4, 0.021 * force
        first, alpha_b = (real, max(0.6 + 0.4 * ratio, 0.4)) if real > least else (least, 0.6)
        slender = min(max((25 + 12.5 * first / force / 0.2) / alpha_b, 35), 90) <= 51.9
        curvature = 0.025 / max(force / (0.12 * 30e3 / 1.4) + 0.5, 1)
        asked = section.utilisation(
            force, max(first, slender * (alpha_b * first + force * 0.9 * curvature)), 0
        )
        assert strip.utilisation >= asked - 1e-6
        if real < 0.6 * least or (real > least and alpha_b >= 0.6 and slender):
            assert strip.utilisation == pytest.approx(asked, abs=2e-4)


def test_strip_forces_follow_the_linear_stress_of_an_unsymmetric_section():
    shape = OUTLINES["unequal L"]
    # The stress 4000 + 900 x - 1500 y, and the forces that it adds up to.
    xx, yy, xy = shape.inertia
    mb, mh = 900 * xx - 1500 * xy, 900 * xy - 1500 * yy
    brief = brief_of(lance_of(shape, load(4000 * shape.area, mb, mh=mh)))
    for panel in panels_of(brief):
        leg, (n, moment) = panel.leg, strip_forces(shape, panel, brief.loads)
        x, y = leg.at(leg.length / 2)
        assert n.sum() == pytest.approx((4000 + 900 * x - 1500 * y) * leg.length * leg.thickness)
        slope = 900 * leg.normal[0] - 1500 * leg.normal[1]
        assert moment * panel.strips == pytest.approx(slope * leg.length * leg.thickness**3 / 12)


def test_a_bar_on_a_boundary_counts_half_in_each_strip():
    bars = np.array(pairs([-1.15, -0.6, 0.0, 0.001], 0.055, 0.020).bars)
    assert areas(strip_steel(LEG, 4, bars)) / (math.pi * 1e-4) == pytest.approx([3, 2, 3, 0])


def test_zones_are_runs_of_equal_spacing():
    along = [-1.15, -1.05, -0.95, -0.85, -0.6, -0.2, 0.2, 0.6, 0.85, 0.95, 1.05, 1.15]
    found = zones(LEG, np.array(pairs(along, 0.055, 0.016).bars))
    assert [(z.start_cm, z.end_cm, len(z.bars), z.spacing_cm) for z in found] == [
        (5, 35, 8, 10),
        (60, 180, 8, 40),
        (205, 235, 8, 10),
    ]


@pytest.mark.parametrize("method", ["strips", "mesh"])
def test_strips_in_tension_are_left_to_the_whole_section(method):
    strips = verdict(load(400, mh=1000), wall_method=method).wall.laminae[0].strips
    assert [strip.utilisation is None for strip in strips] == [True, True, False, False]
    pulled = verdict(load(-400), wall_method=method)
    assert (pulled.passes, pulled.utilisation) == (True, 0)


@pytest.mark.parametrize("method", ["strips", "mesh"])
def test_unequal_faces_are_tried_in_both_senses(method):
    lopsided = BARS.copy()
    lopsided[lopsided[:, 0] > 0, 2] = 0.010
    one, other = (
        verdict(load(6000), bars=bars, wall_method=method) for bars in (lopsided, lopsided * (-1, 1, 1))
    )
    weak_face = strip_section([(x, y, size) for x, size in ((-5.5, 16), (5.5, 10)) for y in (-21, -7, 7, 21)])
    assert one.utilisation == pytest.approx(other.utilisation)
    assert one.utilisation >= weak_face.utilisation(1500, 0.021 * 1500, 0) - 1e-6


@pytest.mark.parametrize("method", ["strips", "mesh"])
def test_a_side_load_is_checked_at_mid_height(method):
    found = verdict(load(2000, mb_mid=160), wall_method=method)
    assert (found.governing.section, found.governing.origin) == ("middle", "real")
    assert found.governing.Mb_kNm > 160 / 4


@settings(max_examples=15)
@given(n=st.floats(1000, 6500), eb=st.floats(0, 0.06), height=st.floats(3.3, 4.5))
def test_the_mesh_of_a_uniformly_loaded_free_wall_is_the_general_method(n, eb, height):
    ways = ({"wall_method": "mesh"}, {"method": "general"})
    mesh, strips = (verdict(load(n, n * eb), height, strip_alpha_b=1, **way) for way in ways)
    assert mesh.utilisation == pytest.approx(strips.utilisation, rel=0.01)


def test_above_90_only_the_mesh_gives_a_verdict():
    by_strips, by_mesh = (verdict(load(2000), 5.5, wall_method=method) for method in ("strips", "mesh"))
    assert "--wall-method mesh" in by_strips.doubts[0]
    assert (by_mesh.doubts, by_mesh.passes) == ((), True)
    creep = 500 / 1.4 * 2 / (10 * 5600e3 * 30**0.5 * 0.6 * 0.2**3 / 12 / 5.5**2 - 500 / 1.4)
    eccentricity = 0.021 + 5.5 / 2 / (100 * 5.5**0.5) * (math.exp(creep) - 1)
    assert by_mesh.wall.laminae[0].strips[0].M1_kNm == pytest.approx(500 * eccentricity, abs=0.01)


def test_a_wall_that_buckles_has_no_equilibrium():
    found = verdict(load(7000), 7.0, wall_method="mesh")
    assert (found.passes, found.utilisation) == (False, math.inf)


def test_the_waiver_ends_at_35():
    waived, unwaived = (verdict(load(3000), height, wall_method="local") for height in (2.02, 2.03))
    assert (waived.doubts, len(unwaived.doubts)) == ((), 1)


def test_a_cantilever_counts_twice_its_height_and_one_held_edge_fewer():
    brief = brief_of(lance_of(Shape.letter("U", 2.0, 2.0, 0.2), NO_FORCES, 1.5, support="cantilever"))
    assert [panel.equivalent_length for panel in panels_of(brief)] == pytest.approx([3.0, 3.0 / 1.25, 3.0])


def test_horizontal_steel_is_a_quarter_of_the_vertical():
    needed = 0.25 * 16 * 2.0106 / 2.4
    widest = 0.50265 / needed
    assert verdict(NO_FORCES).wall.laminae[0].horizontal_cm2_per_m == pytest.approx(needed, abs=0.01)
    assert [verdict(NO_FORCES, spacing=widest * each).passes for each in (0.999, 1.001)] == [True, False]


def test_the_mesh_sizes_horizontal_steel_for_its_transverse_moment():
    shape = Shape.letter("L", 2.4, 2.4, 0.2)
    corner = np.array(shape.outline).min(axis=0)
    places = [(a, b) for a in (0.045, 0.155) for b in np.linspace(0.3, 2.35, 20)]
    bars = np.array([(*(corner + place[::sense]), 0.020) for place in places for sense in (1, -1)])
    brief = brief_of(lance_of(shape, load(14000), 5.0), wall_method="mesh", strip_alpha_b=1)
    found = localised(brief, Cage(bars, 0.008), 0.20)
    lamina = found.wall.laminae[0]
    force = lamina.horizontal_cm2_per_m * 43.478
    resisted = force * (0.166 - force / (2 * 0.85 * 30e3 / 1.4))
    assert lamina.horizontal_cm2_per_m > 3.0  # a plate's minimum
    assert resisted == pytest.approx(lamina.transverse_moment_kNm_per_m, rel=0.003)
    assert [check.clause for check in found.checks if not check.passes] == ["18.5", "18.5"]


def test_araujos_strain_is_the_root_of_his_equation():
    lamina = verdict(load(9000), 4.5).wall.laminae[0]
    steel, peak = 32 * math.pi * 0.008**2, 0.85 * 30e3 / 1.4
    # With r = strain/2 ‰, the force is a parabola in r and the critical load a straight line.
    plate = math.pi**2 / 4.5**2 * peak * 1000 * 2.4 * 0.2**3 / 12 / 0.96
    bars = math.pi**2 / 4.5**2 * 210e6 * steel * 0.055**2
    r = min(np.roots([-0.48 * peak, 0.96 * peak + 420e3 * steel + plate, -plate - bars]))
    assert lamina.buckling_strain_permil == pytest.approx(2 * r, abs=0.001)
    assert lamina.buckling_load_kN == pytest.approx(plate * (1 - r) + bars, abs=0.1)
    assert (lamina.buckles, replace(lamina, N_kN=5000).buckles) == (True, False)
    assert "Araújo" in verdict(load(9000), 4.5).warnings[0]


def test_a_stocky_lamina_crushes_before_it_buckles():
    lamina = verdict(load(3000), 1.0).wall.laminae[0]
    squash = 0.48 * 0.85 * 30e3 / 1.4 + 32 * math.pi * 0.008**2 * 420e3
    assert (lamina.buckling_strain_permil, lamina.buckling_load_kN) == (None, pytest.approx(squash, abs=0.1))


def test_without_ties_the_verdict_says_what_horizontal_steel_is_needed():
    assert "3.4 cm²/m" in verdict(NO_FORCES, spacing=None).warnings[0]
