"""What must hold for any section, whatever its figures."""

import math

import numpy as np
import pytest
import shapely

from colbridge import InputError, Section, Settings
from fibres import Fibres
from lances import corners, grid, printed

L_OUTLINE = np.array([(0, 0), (60, 0), (60, 20), (20, 20), (20, 45), (0, 45)], dtype=float)
L_BARS = np.array([(4, 4, 25), (56, 4, 20), (56, 16, 12.5), (16, 16, 16), (16, 41, 10), (4, 41, 20)])


def random_forces(rng, count=60):
    return rng.uniform(-900, 4000, count), *rng.uniform(-250, 250, (2, count))


@pytest.mark.parametrize("seed", range(8))
def test_moving_turning_and_mirroring_change_nothing(seed):
    rng = np.random.default_rng(seed)
    angle, shift, fck = rng.uniform(0, math.tau), rng.uniform(-5000, 5000, 2), rng.choice([20, 45, 60, 90])
    matrix = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    matrix[0] *= (-1) ** seed
    moved = Section(L_OUTLINE @ matrix + shift, np.c_[L_BARS[:, :2] @ matrix + shift, L_BARS[:, 2]], fck)
    n, mb, mh = random_forces(rng)
    expected = Section(L_OUTLINE, L_BARS, fck).utilisation(n, mb, mh)
    assert moved.utilisation(n, *(np.c_[mb, mh] @ matrix).T) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("settings", [{}, {"stress_law": "block"}, {"biaxial": "approximate"}])
def test_swapping_the_sides_swaps_the_moments(settings):
    narrow = Section(corners(20, 50), grid(20, 50, 2, 4, 16, 4), 30, settings=Settings(**settings))
    wide = Section(corners(50, 20), grid(50, 20, 4, 2, 16, 4), 30, settings=Settings(**settings))
    n, mb, mh = random_forces(np.random.default_rng(1))
    assert narrow.utilisation(n, mb, mh) == pytest.approx(wide.utilisation(n, mh, mb), rel=1e-6)


def test_the_order_of_calls_bars_and_vertices_does_not_matter():
    section, forces = Section(L_OUTLINE, L_BARS, 30), np.array(random_forces(np.random.default_rng(2)))
    forward = section.utilisation(*forces)
    assert [section.utilisation(*row) for row in forces.T[::-1]] == forward[::-1].tolist()
    assert Section(L_OUTLINE[::-1], L_BARS[::-1], 30).utilisation(*forces) == pytest.approx(forward, rel=1e-6)


@pytest.mark.parametrize("fck", [20, 50, 70, 90])
def test_every_solve_is_an_equilibrium_on_the_limit_strains(fck):
    polygon = shapely.Polygon(L_OUTLINE / 100)
    centre = shapely.get_coordinates(polygon.centroid)
    bars = np.c_[L_BARS[:, :2] / 100 - centre, math.pi * L_BARS[:, 2] ** 2 / 4e6]
    peak = 0.85 * min(40 / fck, 1) ** (1 / 3) * 1000 * fck / 1.4
    fibres = Fibres(shapely.transform(polygon, lambda points: points - centre), bars, fck, "CA-50", peak)
    forces = np.array(random_forces(np.random.default_rng(fck)))
    on_surface = (forces / Section(L_OUTLINE, L_BARS, fck).utilisation(*forces)).T
    assert fibres.resists(0.995 * on_surface).all()
    assert not fibres.resists(1.005 * on_surface).any()


def test_near_the_squash_load_a_small_moment_can_fail_where_a_larger_one_passes():
    section = Section(corners(30, 30), [(26, 4, 32), (26, 26, 32), (4, 4, 10), (4, 26, 10)], 25)
    n = section.axial_capacity[1] + 150
    capacity = section.moment_capacity(n, 1, 0)
    assert section.utilisation(n, 0, 0) > 1 > section.utilisation(n, 0.95 * capacity, 0)
    assert section.utilisation(n, capacity, 0) == pytest.approx(1, abs=1e-6)
    assert section.moment_capacity(n, -1, 0) == section.moment_capacity(9000, 1, 0) == 0


def test_diagrams_lie_on_the_surface():
    section = Section(corners(30, 60), grid(30, 60, 2, 7, 20, 4.5), 25)
    mb, mh = section.moment_contour(3000)
    assert (mb.max(), mh.max()) == printed((169.17, 297.63))
    assert section.utilisation(3000, mb, mh) == pytest.approx(1, abs=1e-6)
    n, moment = section.interaction_diagram(0, 1)
    assert (n[0], n[-1]) == printed((-1912.3, 4579.4))
    assert section.utilisation(n, 0, moment) == pytest.approx(1, abs=1e-5)


def test_moment_curvature_starts_on_the_tangent_stiffness_and_ends_at_the_resistance():
    section = Section(corners(30, 60), grid(30, 60, 2, 7, 20, 4.5), 25)
    curvature, moment = section.moment_curvature(3000, 1, 0, points=400, law="resistance")
    peak, steel = 0.85 * 25_000 / 1.4, 14 * math.pi * 0.01**2
    squeezed = np.roots([-peak * 0.18, 2 * peak * 0.18 + 210e6 * 0.002 * steel, -3000]).min()
    stiffness = peak / 0.001 * (1 - squeezed) * 0.6 * 0.3**3 / 12 + 210e6 * steel * 0.105**2
    assert moment[1] / curvature[1] == printed(stiffness)
    assert moment[-1] == printed(169.17)
    assert (np.diff(curvature) > 0).all()
    assert section.moment_curvature(3000, 1, 0)[1][-1] > moment[-1]


def test_secant_stiffness_gives_kimura_coupled_moment():
    stiffness = Section(corners(30, 210), grid(30, 210, 2, 8, 16, 3.93), 35).secant_stiffness(8400, 1, 0)
    assert 201.6 / (1 - 8400 * 6**2 / (10 * stiffness)) == pytest.approx(307, rel=0.02)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Section(corners(20, 20), [(25, 4, 10)], 25), r"at \(25, 4\) is not inside"),
        (lambda: Section(corners(20, 20), [(0.2, 4, 10)], 25), "not inside"),
        (lambda: Section(corners(20, 20), [], 25), "no bars"),
        (lambda: Section(corners(20, 20), [(4, 4, 10)], 15), "20 to 90"),
        (lambda: Section([(0, 0), (20, 20), (20, 0), (0, 20)], [(4, 10, 10)], 25), "not a simple polygon"),
        (lambda: Section(L_OUTLINE, L_BARS, 25).moment_capacity(100, 0, 0), "both zero"),
        (lambda: Section(L_OUTLINE, L_BARS, 25).utilisation(math.nan, 0, 0), "not a finite number"),
        (lambda: Section(L_OUTLINE, L_BARS, 25).moment_curvature(1e5, 1, 0), "Give a value from"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()
