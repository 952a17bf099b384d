"""How lances meet: laps, starters, stubs, and neighbours that have no bars."""

import math
from dataclasses import replace

import pytest

import colbridge
from colbridge import Forces, Model, Reinforcement, Settings
from lances import broken, faces, lance, record, rectangle


def column(*lances, run=colbridge.design, **settings):
    named = tuple(replace(one, storey=str(level)) for level, one in enumerate(lances))
    return run(Model(named), Settings(**settings)).lances


def plain(b=20, h=40, n=500, height=300, **more):
    return lance(rectangle(b, h), 30, height, n, **more)


def anchorage_cm(size_mm, fck=30):
    return size_mm / 10 * (500 / 1.15) / (4 * 2.25 * 0.7 * 0.3 * fck ** (2 / 3) / 1.4)


def test_equal_lances_lap_bar_for_bar_by_the_anchorage_length():
    foot, above = column(plain(), plain())
    assert foot.lap.sources == (-1,) * len(foot.bars)
    assert above.lap.sources == tuple(range(len(foot.bars)))
    assert above.lap.length_cm == 5 * math.ceil(anchorage_cm(above.bars[0].diameter_mm) / 5)


def test_tension_lengthens_the_lap():
    result = column(plain(), plain(n=-130), bar_sizes=[10], objective="area")[1]
    stress = 130 / (len(result.bars) * math.pi * 0.005**2) / 1000
    assert result.lap.tension_MPa == pytest.approx(stress, abs=0.1)
    assert result.lap.length_cm == 5 * math.ceil(2 * anchorage_cm(10) * stress / (500 / 1.15) / 5)


def test_bars_are_cranked_within_one_in_four_and_otherwise_get_starters():
    near = column(plain(30, 30, x=0.0, y=0.0), plain(20, 20, 200, x=0.0, y=0.0))[1]
    far = column(plain(25, 25, x=0.0, y=0.0), plain(25, 25, x=0.6, y=0.0))[1]
    assert -1 not in near.lap.sources
    assert set(far.lap.sources) == {-1}
    assert any("no column under it" in warning for warning in far.warnings)


def test_a_lance_turned_in_plan_with_its_sides_swapped_is_the_same_concrete():
    lower, upper = column(plain(20, 60), plain(60, 20, rotation=90.0))
    for bar, source in zip(upper.bars, upper.lap.sources, strict=True):
        assert (-bar.y_cm, bar.x_cm) == pytest.approx((lower.bars[source].x_cm, lower.bars[source].y_cm))


def test_a_stub_and_a_crowded_foot_rise_unspliced():
    assert column(plain(height=50), plain())[0].lap.kind == "unspliced"
    heavy, light = column(plain(30, 30, 3350, 200), plain(30, 30, 900))
    assert heavy.steel_cm2 > 0.04 * 900
    assert (heavy.lap.kind, heavy.status, light.status) == ("unspliced", "ok", "ok")
    assert heavy.steel_cm2 + light.steel_cm2 <= 0.08 * 900


def test_a_lap_that_no_choice_can_mend_fails():
    lower, upper = column(plain(30, 30, 3350, 200), plain(30, 30, 3350, 200))
    assert "17.3.5.3.2" in broken(upper)
    assert any("lap with the lance above" in warning for warning in lower.warnings)


@pytest.mark.parametrize(("above", "legal"), [(faces(3, 3, 20, 4.5), True), (faces(3, 3, 25, 4.5), False)])
def test_eight_per_cent_holds_for_the_two_lances_together(above, legal):
    """4.4 % under 2.8 % is legal, and under 4.4 % it is not."""
    results = column(plain(30, 30, bars=faces(3, 3, 25, 4.5)), plain(30, 30, bars=above), run=colbridge.check)
    assert record(results[1], "steel at the lap").passes is legal


def test_the_gap_at_a_lap_is_that_of_the_thick_bars_where_sizes_are_mixed():
    """Two lapped 25 mm bars 7 cm apart leave 7 - 2.5 - 2.5, whatever thin bars stand elsewhere."""
    ends = [(x, y, 0.025) for x in (-0.035, 0.035) for y in (-0.15, 0.15)]
    bars = Reinforcement(bars=(*ends, *((x, y, 0.01) for x in (-0.035, 0.035) for y in (-0.05, 0.05))))
    upper = column(plain(bars=bars), plain(bars=bars), run=colbridge.check)[1]
    assert record(upper, "clear gap at the lap").demand == pytest.approx(2.0)


@pytest.mark.parametrize("spoilt", [plain(n=1e5), plain(forces=Forces.of([], 0.0))])
def test_a_lance_without_bars_does_not_spoil_its_neighbours(spoilt):
    below, between, above = column(plain(), spoilt, plain())
    assert (below.status, above.status, between.bars) == ("ok", "ok", ())
    assert "lap with it was not checked" in above.warnings[0]
