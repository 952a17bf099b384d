"""Designed walls: every outline gets bars that pass, and that look the same from every symmetric side."""

from dataclasses import replace

import numpy as np
import pytest

import colbridge
from colbridge.designer.walls import doubts_of, localised, wall_cages
from colbridge.detailing.wall_stations import symmetries
from colbridge.model.forces import Forces
from colbridge.model.shape import Shape
from wall_cases import OUTLINES, brief_of, designed, lance_of, wind

FEW_SIZES = {"bar_sizes": (16, 20), "tie_sizes": (6.3, 10)}


@pytest.mark.parametrize(
    ("name", "count"),
    [("plane", 4), ("turned", 4), ("L", 2), ("U", 2), ("Z", 2), ("box", 8), ("cross", 8), ("unequal L", 1)],
)
def test_symmetries_of_an_outline(name, count):
    assert len(symmetries(OUTLINES[name])) == count


@pytest.mark.parametrize("name", OUTLINES)
def test_every_outline_gets_symmetric_bars_that_pass(name):
    shape = OUTLINES[name]
    result = designed(lance_of(shape, wind(shape, 0.35 if name == "thin" else 0.65)), **FEW_SIZES)
    assert result.status == "ok", result.reason
    bars = np.array([(bar.x_cm, bar.y_cm) for bar in result.bars])
    for matrix in symmetries(shape):
        assert np.abs((bars @ matrix.T)[:, None] - bars).sum(axis=2).min(axis=1).max() < 0.1
    zoned = {bar for lamina in result.wall.laminae for zone in lamina.zones for bar in zone.bars}
    assert zoned == set(range(len(bars))) or name in ("acute", "obtuse", "shallow")


@pytest.mark.parametrize("name", ["acute", "obtuse", "shallow", "skew"])
def test_a_zone_has_a_pair_of_bars_at_each_spacing(name):
    skew = Shape.polygon([(0, 0), (1.5, 0), (2.5, 1), (2.35, 1.14), (1.42, 0.2), (0, 0.2)])
    shape = OUTLINES.get(name, skew)
    for lamina in designed(lance_of(shape, wind(shape, 0.3)), **FEW_SIZES).wall.laminae:
        for zone in lamina.zones:
            gaps = round((zone.end_cm - zone.start_cm) / zone.spacing_cm) if zone.spacing_cm else 0
            assert len(zone.bars) >= 2 * (gaps + 1)
            assert not 0 < zone.spacing_cm < 3


@pytest.mark.parametrize("method", ["strips", "mesh"])
@pytest.mark.parametrize("name", ["plane", "T"])
def test_every_offered_layout_passes_the_localised_checks(name, method):
    brief = brief_of(lance_of(OUTLINES[name], wind(OUTLINES[name], 0.75)), wall_method=method, **FEW_SIZES)
    cages = wall_cages(brief)
    verdicts = [localised(brief, cages.cage(row), cages.tie_spacing[row]) for row in range(len(cages))]
    assert all(verdict.passes for verdict in verdicts)
    assert max(verdict.utilisation for verdict in verdicts) > 0.95


def test_wind_from_one_side_still_gives_both_ends_the_same_bars():
    result = designed(lance_of(Shape.rectangle(0.2, 3.0), Forces.of(["a"], 8000, 0, 0, 2500, 2500)))
    steel = [strip.steel_cm2 for strip in result.wall.laminae[0].strips]
    assert steel == steel[::-1]
    assert steel[0] > steel[1] > steel[2]


def test_in_plane_bending_that_the_strips_do_not_see_is_resisted_by_the_whole_section():
    result = designed(lance_of(Shape.rectangle(0.2, 3.0), Forces.of(["a"], 200, 0, 0, 3000, 3000)))
    assert (result.status, result.governing.strip) == ("ok", None)
    assert result.utilisation > 0.85
    assert result.steel_cm2 / 2 > (3000 / 2.9 - 100) / 43.48  # the longest lever arm that there could be


def test_ties_too_thin_for_the_densest_strip_still_serve_where_the_whole_face_allows():
    lance = lance_of(Shape.rectangle(0.2, 3.0), Forces.of(["a"], 8680, 84, 84, 2100, 2100))
    result = designed(lance, bar_sizes=(20,), tie_sizes=(6.3,), strip_alpha_b=1)
    assert (result.status, result.ties.spacing_cm) == ("ok", 5)
    assert 0.25 * result.wall.laminae[0].strips[0].steel_cm2 / 2 / 0.6 > 0.3117 / 0.05


def test_in_plane_shear_closes_the_ties():
    result = designed(lance_of(Shape.rectangle(0.2, 3.0), Forces.of(["a"], 0, 0, 0, 500, 500, vh=2000)))
    legs = 2 * np.pi * result.ties.diameter_mm**2 / 4 / result.ties.spacing_cm  # cm²/m
    concrete = 0.6 * 1448 * 0.2 * 2.4
    assert result.status == "ok"
    assert legs * 0.9 * 2.4 * 43.5 >= 2000 - concrete


def test_a_lamina_above_90_is_undetermined_by_strips_and_designed_by_the_mesh():
    lance = lance_of(Shape.rectangle(0.2, 2.0), Forces.of(["a"], 2000, 0, 0, 300, 300), 5.6)
    by_strips, by_mesh = (designed(lance, wall_method=method, **FEW_SIZES) for method in ("strips", "mesh"))
    assert (by_strips.status, "mesh" in by_strips.reason) == ("undetermined", True)
    assert by_mesh.status == "ok"


@pytest.mark.parametrize(
    ("shape", "height", "status", "word"),
    [
        (Shape.rectangle(0.08, 2.0), 3.0, "fails", "13.2.3"),
        (Shape.rectangle(0.15, 2.0), 9.5, "fails", "15.8.1"),
        (Shape.polygon([(0, 0), (2, 0), (2, 0.2), (0, 0.45)]), 3.0, "undetermined", "straight legs"),
    ],
)
def test_a_wall_beyond_a_limit_gets_a_status_and_a_reason(shape, height, status, word):
    result = designed(lance_of(shape, Forces.of(["a"], 1500), height), bar_sizes=(16,), tie_sizes=(6.3,))
    assert (result.status, word in result.reason) == (status, True)


def test_a_wall_of_absurd_length_gets_no_bars_and_a_doubt():
    lance = lance_of(Shape.rectangle(0.2, 300.0), Forces.of(["a"], 1500))
    assert (designed(lance).status != "ok", designed(lance).bars) == (True, ())
    assert "100 m" in doubts_of(brief_of(lance))[0]


def test_the_piers_of_an_etabs_model(reference):
    folder = reference / "exports/tables"
    model = colbridge.read(folder / "etabs22_walls_forces.xlsx", folder / "etabs22_walls_model.e2k")
    piers = tuple(lance for lance in model.lances if lance.column.startswith("P") and len(lance.forces))
    results = colbridge.design(replace(model, lances=piers))
    assert [lance.status for lance in results.lances] == ["ok"] * 36


@pytest.mark.parametrize("method", ["strips", "mesh"])
def test_the_towers_most_loaded_walls(reference, method):
    model = colbridge.read(*(reference / "buildings/tower" / name for name in ("lances.csv", "forces.csv")))
    walls = tuple(lance for lance in model.lances if lance.shape.h > 5 * lance.shape.b)
    assert len(walls) == 120
    results = colbridge.design(replace(model, lances=walls[:8]), colbridge.Settings(wall_method=method))
    assert results.ok
    assert results.lances[0].wall.laminae[0].strips
