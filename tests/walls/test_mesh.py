"""The bar mesh against the general method and against the theory of elastic plates."""

import math

import numpy as np
import pytest

from colbridge.mechanics.body import Law, pack
from colbridge.mechanics.member import FIRST_B, SECOND_B, solve_member, station_table
from colbridge.mechanics.mesh import Mesh
from colbridge.model.shape import Shape

C30 = Law(1.1 * 30e3 / 1.4, 0.002, 0.0035, 2.0, 500e3 / 1.15, 210e6, 0.01)
THICKNESS, MODULUS = 0.2, 25e6
RIGIDITY = MODULUS * THICKNESS**3 / 12
ELASTIC = Law(MODULUS * 500, 1000.0, 2000.0, 2.0, 1.0, 1.0, 1.0)
STRIP = pack(Shape.rectangle(THICKNESS, 0.6), C30)
BARS = np.array([[-0.055, 0, 0.04], [0.055, 0, 0.04]])


def elastic(width, height, strips, held, force, eccentricity=0.0, **options):
    mesh = Mesh(width, height, strips, held, RIGIDITY, RIGIDITY, **options)
    body = pack(Shape.rectangle(THICKNESS, width / strips), ELASTIC)
    axial = np.full(strips, force * width / strips)
    first = np.outer(np.sin(math.pi * mesh.stations), axial * eccentricity)
    return mesh.deflect(body, np.zeros((strips, 1, 3)), axial, first)


def bisect(holds, low, high):
    for _ in range(22):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def buckling_coefficient(width, height, strips, held, **options):
    unit = math.pi**2 * RIGIDITY / width**2
    return bisect(lambda k: elastic(width, height, strips, held, k * unit, **options) is not None, 0, 30)


def outstand_coefficient(aspect):
    """Timoshenko and Gere's exact equation for a plate with one free edge, with a Poisson's ratio of zero."""
    wave = math.pi / aspect

    def below(k):
        alpha, beta = (math.sqrt(math.pi * wave * math.sqrt(k) + sign * wave**2) for sign in (1, -1))
        return beta**3 * math.tan(beta) < alpha**3 * math.tanh(alpha) and beta < math.pi / 2

    return bisect(below, 1 / aspect**2 + 1e-9, 1 / aspect**2 + 1)


@pytest.mark.parametrize(
    ("height", "n", "base", "top", "cantilever"),
    [
        (3.0, 2200, 46, 46, False),
        (5.0, 1300, 27, 27, False),
        (7.0, 650, 14, 14, False),
        (6.0, 900, 40, 10, False),
        (5.0, 200, 50, 50, False),
        (2.5, 1100, 35, 20, True),
    ],
)
def test_a_free_lamina_under_uniform_load_is_one_strip_by_the_general_method(
    height, n, base, top, cantilever
):
    mesh = Mesh(3.0, height, 5, (False, False), 0.3 * RIGIDITY, 0.3 * RIGIDITY, cantilever)
    first = base + (top - base) * mesh.stations
    found = mesh.deflect(STRIP, np.stack([BARS] * 5), np.full(5, float(n)), np.outer(first, np.ones(5)))
    table = station_table(len(first) - 1)
    table[:, FIRST_B] = first
    assert solve_member(STRIP, BARS, 1, float(n), (height, height, cantilever), table)
    assert table[:, SECOND_B].max() > 0.1 * first.max()
    for strip in found.moments.T:
        assert strip == pytest.approx(first + table[:, SECOND_B], rel=0.01)
    assert found.transverse < 1e-6


def test_a_free_lamina_loses_stability_where_one_strip_does():
    mesh = Mesh(3.0, 7.0, 5, (False, False), 0.3 * RIGIDITY, 0.3 * RIGIDITY)
    table = station_table(16)

    def strip_stands(n):
        table[:, FIRST_B] = 0.021 * n
        return solve_member(STRIP, BARS, 1, n, (7.0, 7.0, False), table)

    def mesh_stands(n):
        return mesh.deflect(STRIP, np.stack([BARS] * 5), np.full(5, n), np.full((17, 5), 0.021 * n))

    assert bisect(mesh_stands, 0.0, 3000.0) == pytest.approx(bisect(strip_stands, 0.0, 3000.0), rel=0.01)


@pytest.mark.parametrize(("aspect", "strips"), [(0.5, 10), (1, 5), (1.5, 4), (2, 3), (3, 2), (4.5, 1)])
def test_buckling_of_an_elastic_plate_held_on_four_edges(aspect, strips):
    bryan = min((waves / aspect + aspect / waves) ** 2 for waves in range(1, 8))
    assert buckling_coefficient(3 / aspect, 3.0, strips, (True, True)) == pytest.approx(bryan, rel=0.02)


@pytest.mark.parametrize("held", [(True, False), (False, True)])
@pytest.mark.parametrize(("aspect", "strips"), [(0.5, 10), (1, 5), (1.5, 4), (2, 3), (5, 1)])
def test_buckling_of_an_elastic_plate_held_on_three_edges(aspect, strips, held):
    found = buckling_coefficient(3 / aspect, 3.0, strips, held)
    assert found == pytest.approx(outstand_coefficient(aspect), rel=0.02)


def test_an_elastic_cantilever_buckles_at_eulers_load():
    assert buckling_coefficient(3.0, 3.0, 5, (False, False), cantilever=True) == pytest.approx(
        0.25, rel=0.005
    )


def test_transverse_moment_of_a_square_plate_matches_naviers_series():
    side, force, bow = 3.0, 2 * math.pi**2 * RIGIDITY / 9, 0.001
    wave = math.pi / side
    expected = 0.0
    for order in range(1, 99, 2):
        across = order * wave
        load = force * bow * wave**2 * 4 / (order * math.pi)
        deflection = load / (RIGIDITY * (wave**2 + across**2) ** 2 - force * wave**2)
        expected += RIGIDITY * across**2 * deflection * math.sin(order * math.pi / 2)
    coarse, fine = (elastic(side, side, 5, (True, True), force, bow, refinement=r).bending for r in (1, 2))
    assert fine == pytest.approx(expected, rel=0.001)
    assert fine < coarse < 1.05 * fine  # five strips err on the safe side


def test_a_strip_that_cannot_carry_its_force_has_no_equilibrium():
    mesh = Mesh(3.0, 3.0, 5, (True, True), RIGIDITY, RIGIDITY)
    axial = np.array([500.0, 500, 500, 500, 5000])
    assert mesh.deflect(STRIP, np.stack([BARS] * 5), axial, np.zeros((17, 5))) is None


def test_strips_in_tension_lend_no_stiffness():
    mesh = Mesh(3.0, 6.0, 5, (False, False), 0.3 * RIGIDITY, 0.3 * RIGIDITY)
    moments = []
    for pull in (0.0, -900.0):
        axial = np.array([pull, pull, 100, 600, 1100])
        first = np.outer(np.ones(17), 0.021 * axial.clip(0))
        moments.append(mesh.deflect(STRIP, np.stack([BARS] * 5), axial, first).moments)
    assert moments[0] == pytest.approx(moments[1])
    assert not moments[0][:, :2].any()
