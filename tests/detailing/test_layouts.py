"""Generated layouts, against the rules and against a check that shares no code with them."""

import itertools
import math

import numpy as np
import pytest
import shapely

from colbridge import Settings
from colbridge.detailing.buckling import bar_buckling, buckling_spacing
from colbridge.detailing.geometry import least_side
from colbridge.detailing.given import tabulated
from colbridge.detailing.layouts import layouts
from colbridge.detailing.rules import detailing_checks
from colbridge.detailing.tie_shapes import bent_ties
from colbridge.detailing.tying import tied
from colbridge.model.shape import Shape

FEW = Settings(bar_sizes=(12.5,), tie_sizes=(5,))


def polygon(body):
    return Shape.polygon(body.exterior.coords, [hole.coords for hole in body.interiors])


def strip(*points):
    return polygon(shapely.LineString(points).buffer(0.1, cap_style="flat", join_style="mitre"))


def regular(count, radius):
    return [(radius * math.cos(a), radius * math.sin(a)) for a in np.arange(count) * math.tau / count]


def random_blocks(seed):
    """Three rectangles about one point, turned by any angle."""
    rng = np.random.default_rng(seed)
    blocks = [shapely.box(*-rng.integers(2, 9, 2) * 0.05, *rng.integers(2, 9, 2) * 0.05) for _ in range(3)]
    return polygon(shapely.affinity.rotate(shapely.union_all(blocks), rng.uniform(0, 360)))


OUTLINES = {
    **{kind: (Shape.letter(kind, 0.6, 0.7, 0.2), 0.2) for kind in ("L", "T", "U", "I", "box")},
    "triangle": (Shape.polygon([(0, 0), (0.6, 0), (0, 0.8)]), 0.48),
    "hexagon": (Shape.polygon(regular(6, 0.3)), 0.3 * math.sqrt(3)),
    "bent": (strip((0, 0), (0.6, 0), (1, 0.4)), 0.2),
    "Z": (strip((0, 0), (0.4, 0), (0.4, 0.5), (0.8, 0.5)), 0.2),
    "step": (polygon(shapely.box(0, 0, 0.9, 0.2) | shapely.box(0, 0, 0.4, 0.25)), 0.2),
    "neck": (polygon(shapely.box(0, 0, 0.4, 0.4) | shapely.box(0.2, 0.2, 0.6, 0.6)), 0.2 * math.sqrt(2)),
    "chamfers": (polygon(shapely.box(0.02, 0.02, 0.28, 0.58).buffer(0.02, join_style="bevel")), 0.3),
    "duct": (polygon(shapely.box(-0.25, -0.25, 0.25, 0.25) - shapely.box(-0.05, -0.05, 0.05, 0.05)), 0.2),
    "drawn circle": (Shape.polygon(regular(24, 0.25)), 0.5 * math.cos(math.pi / 24)),
}


def assert_buildable(shape, cage, cover):
    concrete = shapely.Point(0, 0).buffer(shape.b / 2, 128) if shape.kind == "circle" else shape.geometry
    size, points = cage.bars[0, 2], shapely.points(cage.bars[:, :2])
    assert shapely.contains(concrete, points).all()
    assert shapely.distance(concrete.boundary, points).min() - size / 2 >= max(cover + cage.tie, size) - 1e-4
    apart = np.sort(shapely.distance(points[:, None], points), axis=1)[:, 1]
    assert apart.min() - size >= max(size, 0.0228) - 1e-6
    for bent in bent_ties(cage):
        axis = shapely.LineString(bent.path)
        assert bent.length <= 12
        assert axis.length == pytest.approx(bent.length, rel=0.003)
        assert concrete.contains(axis)
        if bent.role == "tie":
            body = shapely.LineString(bent.path[7:-7])
            assert concrete.boundary.distance(body) - cage.tie / 2 >= cover - 0.001
    held = set(range(len(points))) if cage.circular else set(itertools.chain(*cage.closed, *cage.cross))
    for corners in cage.closed:
        ring = shapely.Polygon(cage.bars[list(corners), :2])
        assert ring.exterior.is_ccw
        assert ring.area == pytest.approx(ring.convex_hull.area)
        near = shapely.distance(shapely.multipoints(points[list(corners)]), points) <= 20 * cage.tie
        held |= set(np.flatnonzero(near & (shapely.distance(ring.exterior, points) < 0.002)).tolist())
    assert held == set(range(len(points)))


def assert_sound(shape, cover, settings, samples, fck=30, steel="CA-50"):
    cages = layouts(shape, cover, fck, steel, settings)
    assert 0 < len(cages) <= 1500
    assert (cages.area >= 0.004 * shape.area - 1e-12).all()
    assert (cages.area <= 0.08 * shape.area + 1e-12).all()
    for row in np.unique(np.linspace(0, len(cages) - 1, samples).astype(int)).tolist():
        cage = cages.cage(row)
        checks = detailing_checks(shape, cage, cages.tie_spacing[row], fck, steel, settings)
        assert [check for check in checks if not check.passes] == []
        assert np.array_equal(cages.bars[row, : cages.count[row]], cage.bars)
        assert not cages.bars[row, cages.count[row] :].any()
        assert_buildable(shape, cage, cover)
    return cages


@pytest.mark.parametrize("seed", range(12))
def test_rectangles_and_circles_are_sound(seed):
    rng = np.random.default_rng(seed)
    b, h = rng.integers(14, 50) / 100, rng.integers(26, 150) / 100
    cover, fck = rng.choice([0.02, 0.025, 0.03, 0.04]), rng.choice([25, 60])
    steel = ["CA-50", "CA-25", "CA-50-AR"][seed % 3]
    assert_sound(Shape.rectangle(b, h) if seed % 4 else Shape.circle(h), cover, Settings(), 15, fck, steel)


@pytest.mark.parametrize("name", OUTLINES)
def test_polygons_are_sound(name):
    shape, thinnest = OUTLINES[name]
    assert least_side(shape) == pytest.approx(thinnest, abs=1e-5)
    assert_sound(shape, 0.03, Settings(bar_sizes=(10, 20), tie_sizes=(5, 10)), 8)


@pytest.mark.parametrize("seed", range(12))
def test_random_outlines_are_sound(seed):
    assert_sound(random_blocks(seed), 0.025, FEW, 4)


def test_a_long_wall_gets_ties_that_can_be_cut():
    assert len(assert_sound(Shape.rectangle(0.25, 7.0), 0.03, FEW, 5).cage(0).closed) == 2


def test_a_rectangle_has_every_permitted_grid():
    found = layouts(Shape.rectangle(0.2, 0.5), 0.03, 30, "CA-50", Settings())
    expected = set()
    for size, tie in ((10, 5), (12.5, 5), (16, 5), (20, 5), (25, 6.3)):
        for along_b, along_h in itertools.product(range(1, 20), repeat=2):
            pitches = [(side - 60 - 2 * tie - size) / n for side, n in ((200, along_b), (500, along_h))]
            area = 2 * (along_b + along_h) * math.pi * size**2 / 4
            if min(pitches) - size >= max(22.8, size) and max(pitches) <= 400 and 400 <= area <= 8000:
                expected.add((size, tie, along_b + 1, along_h + 1))
    offered = {
        (round(bars[0, 2] * 1e3, 1), round(tie * 1e3, 1), *(len(set(bars[:n, i].round(6))) for i in (0, 1)))
        for bars, n, tie in zip(found.bars, found.count, found.tie, strict=True)
    }
    assert {row for row in offered if row[1] == (6.3 if row[0] == 25 else 5)} == expected


@pytest.mark.parametrize("rule", ["code", "buffoni-silva"])
def test_the_table_of_a_rectangle_describes_its_cages(rule):
    shape, settings = Shape.rectangle(0.3, 0.6), Settings(tie_rule=rule)
    cages = layouts(shape, 0.03, 30, "CA-50", settings)
    rows = np.arange(0, len(cages), 17)
    measured = tabulated(shape, [cages.cage(row) for row in rows], 30, "CA-50", settings)
    for name in ("count", "diameter", "tie", "pitch", "edge", "tie_length", "tie_spacing", "legs"):
        assert getattr(cages, name)[rows] == pytest.approx(getattr(measured, name)), name
    for cage in map(cages.cage, rows if rule == "code" else ()):
        general = tied(shape, cage.bars, cage.tie)
        assert (general.closed, general.cross) == (cage.closed, cage.cross)


@pytest.mark.parametrize(
    ("shape", "mirrors"),
    [
        (Shape.circle(0.5), [[[-1, 0], [0, 1]], [[1, 0], [0, -1]]]),
        (Shape.letter("L", 0.65, 0.65, 0.19), [[[0, 1], [1, 0]]]),
        (Shape.letter("T", 0.7, 0.5, 0.2), [[[-1, 0], [0, 1]]]),
        (Shape.letter("I", 0.33, 0.7, 0.2), [[[-1, 0], [0, 1]], [[1, 0], [0, -1]]]),
        (Shape.letter("box", 0.5, 0.8, 0.2), [[[-1, 0], [0, 1]], [[1, 0], [0, -1]]]),
        (polygon(shapely.LineString([(0, 0), (0.5, 0)]).buffer(0.12, 6)), [[[-1, 0], [0, 1]]]),
    ],
)
def test_bars_keep_the_symmetry_of_the_section(shape, mirrors):
    cages = layouts(shape, 0.03, 30, "CA-50", FEW)
    assert len(cages) > 3
    for row, mirror in itertools.product(range(len(cages)), mirrors):
        points = cages.cage(row).bars[:, :2]
        assert np.abs((points @ mirror)[:, None] - points).max(axis=2).min(axis=1).max() < 1e-6


@pytest.mark.parametrize(
    "shape", [Shape.rectangle(0.09, 0.5), Shape.circle(0.1), Shape.letter("L", 0.5, 0.5, 0.085)]
)
def test_a_section_with_no_room_has_no_layout(shape):
    assert len(layouts(shape, 0.03, 30, "CA-50", Settings())) == 0


def test_a_thicker_tie_is_offered_where_it_saves_cross_ties():
    cages = layouts(Shape.rectangle(0.2, 0.4), 0.03, 30, "CA-50", Settings(bar_sizes=(12.5,)))
    eight = [cages.cage(row) for row in np.flatnonzero((cages.count == 8) & (cages.pitch > 0.1))]
    assert {cage.tie: len(cage.cross) for cage in eight}[0.005] == 2
    assert {cage.tie: len(cage.cross) for cage in eight}[0.008] == 0


@pytest.mark.parametrize("shape", [Shape.rectangle(0.2, 0.5), Shape.letter("L", 0.5, 0.5, 0.2)])
def test_at_the_buckling_spacing_a_tie_is_just_enough(shape):
    settings = Settings(tie_rule="buffoni-silva", bar_sizes=(16,), tie_sizes=(5, 8))
    cages = assert_sound(shape, 0.03, settings, 5)
    spacing = buckling_spacing(cages, 3.0, 200, "CA-50", "buffoni-silva")
    assert (spacing >= cages.tie_spacing)[cages.area > 0.03 * shape.area].any()
    for row in range(len(cages)):
        needed = bar_buckling(cages.cage(row), 3.0, spacing[row], 200, "CA-50").spliced_tie_mm
        assert needed == pytest.approx(1000 * cages.tie[row], abs=0.011)
    assert buckling_spacing(cages, 3.0, 200, "CA-50", "morsch") == pytest.approx(11.5 * 0.016, rel=0.005)


def test_a_lip_is_no_leg():
    outline = [
        (0, 0),
        (1.5, 0),
        (1.5, -0.025),
        (1.58, -0.025),
        (1.58, 0.235),
        (1.5, 0.235),
        (1.5, 0.21),
        (0, 0.21),
    ]
    assert least_side(Shape.polygon(outline)) == 0.21
