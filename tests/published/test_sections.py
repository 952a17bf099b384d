"""Section resistances from Musso Junior, Campos Filho, Almeida, and an independent fine fibre model."""

import math

import pytest

from colbridge import Section, Settings, Shape
from lances import corners, grid, printed


def musso(**settings):
    return Section(corners(30, 60), grid(30, 60, 2, 7, 20, 4.5), 25, settings=Settings(**settings))


def size_of(area_cm2):
    return 20 * math.sqrt(area_cm2 / math.pi)


@pytest.mark.parametrize(
    ("forces", "capacity"),
    [
        ((3000, 1, 0), 169.17),
        ((3000, 0, 1), 297.63),
        ((3000, 1, 1), 192.13),
        ((0, 1, 0), 209.41),
        ((4300, 1, 0), 36.31),
        ((-1000, 0, 1), 219.73),
    ],
)
def test_musso_rectangle(forces, capacity):
    assert musso().moment_capacity(*forces) == printed(capacity)


def test_musso_rectangle_from_tension_to_squash():
    assert musso().axial_capacity == (printed(-1912.3), printed(4579.4))


def test_musso_rectangle_with_the_block():
    assert musso(stress_law="block").moment_capacity(3000, [1, 0], [0, 1]) == printed([174.67, 308.31])


def test_musso_rectangle_with_bars_deducted():
    assert musso(deduct_bars=True).moment_capacity(3000, 1, 0) == printed(162.86)


def test_the_approximate_check_is_the_power_law_of_the_two_axes():
    expected = math.sqrt(2) * (169.17**-1.2 + 297.63**-1.2) ** (-1 / 1.2)
    assert musso(biaxial="approximate").moment_capacity(3000, 1, 1) == printed(expected)


def test_campos_filho_hollow_square():
    hole = [(30, 30), (55, 30), (55, 55), (30, 55)]
    section = Section(corners(85, 85), grid(85, 85, 6, 6, size_of(37.29 / 20), 5), 20, holes=[hole])
    assert section.utilisation(200, 500, 500) == printed(1.0)


def test_campos_filho_i_section():
    right = [(47.5, 0), (47.5, 10), (42.5, 15), (42.5, 95), (70, 110), (70, 120)]
    outline = right + [(70 - x, y) for x, y in reversed(right)]
    places = [(x, y) for x in (27.5, 32.5, 37.5, 42.5) for y in (5, 8)] + [(32.5, 11), (37.5, 11)]
    places += [(x, 115) for x in (5, 20, 35, 50, 65)]
    section = Section(outline, [(x, y, size_of(2.0)) for x, y in places], 20)
    assert section.moment_capacity(0, 0, 1) == printed(934.60)


def test_l_section_in_each_sense():
    outline = [(0, 0), (50, 0), (50, 20), (20, 20), (20, 50), (0, 50)]
    bars = [(x, y, 25) for x in (4, 16, 31, 46) for y in (4, 16, 31, 46) if min(x, y) < 20]
    capacities = Section(outline, bars, 40).moment_capacity(4000, [1, -1, 0, 0], [1, -1, 1, -1])
    assert capacities == printed([285.34, 227.66, 274.24, 306.59])


def test_circle():
    bars = [(15.7 * math.cos(i * math.pi / 4), 15.7 * math.sin(i * math.pi / 4), 16) for i in range(8)]
    assert Section.circle(40, bars, 30).moment_capacity([1200, -300], 1, 0) == printed([149.30, 59.28])


@pytest.mark.parametrize(
    ("fck", "in_2014", "since_2023"), [(45, 477.99, 450.09), (60, 615.56, 525.32), (90, 797.50, 618.93)]
)
def test_high_strength_by_edition(fck, in_2014, since_2023):
    for edition, capacity in (("2014", in_2014), ("2023", since_2023), ("2026", since_2023)):
        section = Section(
            corners(30, 60), grid(30, 60, 3, 5, 20, 4.5), fck, settings=Settings(edition=edition)
        )
        assert section.moment_capacity(4000, 0, 1) == printed(capacity)


def test_almeida_u_section():
    shape = Shape.letter("U", 1.6, 1.6, 0.18)
    assert (shape.area, *shape.inertia[:2]) == printed((0.799, 0.321, 0.205), 0.001)
