import math

import numpy as np
import pytest
import shapely
from hypothesis import example, given
from hypothesis import strategies as st
from shapely import affinity

from colbridge.detailing.wall_laminae import has_straight_legs, is_wall, laminae
from colbridge.model.shape import Shape
from colbridge.nbr6118.walls import equivalent_length, strip_count
from wall_cases import bent, shape_of


def summary(shape, height=3.0):
    return sorted(
        (round(p.leg.length * 100), round(p.leg.thickness * 100), sum(p.held)) for p in laminae(shape, height)
    )


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (Shape.rectangle(0.2, 1.0), False),
        (Shape.rectangle(0.19, 0.95), False),
        (Shape.rectangle(0.2, 1.01), True),
        (Shape.rectangle(3.0, 0.2), True),
        (Shape.circle(0.6), False),
        (Shape.letter("L", 1.0, 1.0, 0.2), False),
        (Shape.letter("L", 0.5, 1.05, 0.2), True),
        (Shape.letter("U", 0.9, 0.9, 0.2), False),
        (Shape.letter("T", 1.2, 0.6, 0.2), True),
        (Shape.letter("box", 0.85, 0.85, 0.3), False),
        (shape_of(shapely.box(0, 0, 1, 1), shapely.box(0, 1, 0.15, 1.1)), False),
        (shape_of(shapely.Point(0, 0).buffer(0.4)), False),
        (Shape.polygon([(0, 0), (0.6, 0), (0.3, 0.5)]), False),
        (bent([(0, 0), (0.8, 0), (1.6, 0.1)], 0.2), True),
    ],
)
def test_a_wall_has_a_lamina_over_five_times_its_thickness(shape, expected):
    assert is_wall(shape) is expected


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (Shape.rectangle(3.0, 0.2), [(300, 20, 0)]),
        (Shape.letter("L", 1.2, 2.0, 0.2), [(120, 20, 1), (200, 20, 1)]),
        (Shape.letter("T", 2.2, 1.5, 0.2), [(120, 20, 1), (120, 20, 1), (150, 20, 1)]),
        (Shape.letter("I", 1.2, 2.5, 0.2), [(70, 20, 1)] * 4 + [(250, 20, 2)]),
        (Shape.letter("box", 2.0, 3.0, 0.2), [(200, 20, 2)] * 2 + [(300, 20, 2)] * 2),
        # A return under a fifth of the height holds nothing, nor does one under half the thickness.
        (Shape.letter("L", 0.59, 2.0, 0.2), [(59, 20, 1), (200, 20, 0)]),
        (Shape.letter("L", 0.60, 2.0, 0.2), [(60, 20, 1), (200, 20, 1)]),
        (shape_of(shapely.box(0, 0, 3, 0.4), shapely.box(0, 0, 0.19, 1.5)), [(150, 19, 1), (300, 40, 0)]),
        # Columns at the ends of a web.
        (
            shape_of(shapely.box(0, 0.1, 3, 0.3), shapely.box(0, 0, 0.4, 0.4), shapely.box(2.6, 0, 3, 0.4)),
            [(40, 40, 0), (40, 40, 0), (300, 20, 0)],
        ),
        # Two cells.
        (
            shape_of(
                shapely.box(0, 0, 4.2, 2) - shapely.box(0.2, 0.2, 2, 1.8) - shapely.box(2.2, 0.2, 4, 1.8)
            ),
            [(200, 20, 2)] * 3 + [(220, 20, 2)] * 4,
        ),
        # A core with a door.
        (
            shape_of(shapely.box(0, 0, 3, 2) - shapely.box(0.2, 0.2, 2.8, 1.8) - shapely.box(1, -1, 2, 1)),
            [(100, 20, 1)] * 2 + [(200, 20, 2)] * 2 + [(300, 20, 2)],
        ),
    ],
)
def test_laminae_are_measured_out_to_out_with_their_held_edges(shape, expected):
    assert has_straight_legs(shape)
    assert summary(shape) == expected


@pytest.mark.parametrize(("turn", "held"), [(10, 0), (45, 1), (79, 1), (120, 1)])
def test_a_skew_return_holds_unless_it_is_nearly_in_line(turn, held):
    angle = math.radians(turn)
    shape = bent([(-2, 0), (0, 0), (2 * math.cos(angle), 2 * math.sin(angle))], 0.2)
    found = laminae(shape, 3.0)
    assert [sum(panel.held) for panel in found] == [held, held]
    assert all(2.0 <= panel.leg.length <= 2.2 for panel in found)


def test_a_tapering_wall_counts_at_its_thinnest():
    assert summary(Shape.polygon([(0, -0.1), (3, -0.12), (3, 0.12), (0, 0.1)])) == [(300, 20, 0)]


@pytest.mark.parametrize("points", [12, 60, 400])
def test_a_curved_wall_is_never_taken_for_an_ordinary_column(points):
    angles = np.linspace(0, 1, points)
    assert is_wall(bent(np.column_stack([3 * np.cos(angles), 3 * np.sin(angles)]), 0.2))


@given(st.sampled_from(["L", "T", "U", "I", "box"]), st.floats(0, 360), st.booleans())
def test_turning_or_mirroring_changes_no_lamina(kind, angle, mirrored):
    shape = Shape.letter(kind, 1.8, 2.4, 0.2)
    moved = affinity.rotate(affinity.scale(shape.geometry, -1 if mirrored else 1), angle)
    assert summary(shape_of(moved)) == summary(shape)


@pytest.mark.parametrize(
    ("length", "held", "expected"),
    [(2, 0, 3), (1, 1, 1.5), (0.3, 1, 0.9), (6, 2, 2.4), (3, 2, 1.5), (1.5, 2, 0.75)],
)
def test_equivalent_length(length, held, expected):
    assert equivalent_length(3.0, length, held) == pytest.approx(expected)


@pytest.mark.parametrize(("length", "thickness", "count"), [(3, 0.2, 5), (3.01, 0.2, 6), (3.2, 0.4, 4)])
def test_strips_are_no_wider_than_three_thicknesses_or_a_metre(length, thickness, count):
    assert strip_count(length, thickness) == count


@given(
    arms=st.tuples(*[st.sampled_from([0.0, 0.1, 0.3, 0.9, 1.4])] * 4),
    thickness=st.tuples(*[st.sampled_from([0.15, 0.2, 0.3])] * 2),
)
@example(arms=(1.4, 1.4, 1.4, 1.4), thickness=(0.2, 0.2))
@example(arms=(0.9, 0.9, 0.0, 1.8), thickness=(0.2, 0.2))
def test_the_span_between_the_tips_of_a_cross_or_a_tee_is_no_leg(arms, thickness):
    (left, right, down, up), (t, u) = arms, thickness
    flat = shapely.box(-u / 2 - left, -t / 2, u / 2 + right, t / 2)
    shape = shape_of(flat, shapely.box(-u / 2, -t / 2 - down, u / 2, t / 2 + up))
    assert is_wall(shape) == (left + right + u > 5 * t + 1e-6 or down + up + t > 5 * u + 1e-6)
    for panel in laminae(shape, 3.0):
        assert panel.leg.rectangle.intersection(shape.geometry).area > 0.8 * panel.leg.rectangle.area


@pytest.mark.parametrize(("diameter", "wall"), [(0.8, False), (3.0, True)])
def test_a_ring_is_a_wall_only_if_it_is_over_five_thicknesses_across(diameter, wall):
    outer, inner = (Shape.circle(size).outline for size in (diameter, diameter - 0.4))
    assert is_wall(Shape.polygon(outer, [inner])) == wall
