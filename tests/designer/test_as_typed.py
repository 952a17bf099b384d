"""Small tables as an engineer would type them, through the command."""

import json
import math

import pytest

from command import colbridge
from lances import printed

DEFAULTS = {"storey": 1, "height": 2.8, "b": 20, "h": 50, "fck": 30, "combination": "U", "N": 500}
DEFAULTS |= dict.fromkeys(("Mb_base", "Mb_top", "Mh_base", "Mh_top"), 0)


@pytest.fixture
def run(tmp_path):
    def run(command, *rows, flags=""):
        rows = [{"column": "P1", **DEFAULTS, **row} for row in rows]
        names = list({name: None for row in rows for name in row})
        lines = [names, *([f'"{row.get(name, "")}"' for name in names] for row in rows)]
        (tmp_path / "in.csv").write_text("\n".join(map(",".join, lines)), encoding="utf-8")
        done = colbridge(
            command, tmp_path / "in.csv", "-o", tmp_path / "out", "--outputs", "json", *flags.split()
        )
        assert done.status < 2, done.err
        lances = json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))["lances"]
        return lances if len(lances) > 1 else lances[0]

    return run


def broken(result):
    return {check["name"]: check["limit"] for check in result["checks"] if not check["passes"]}


def figures(result, name):
    return next((check["demand"], check["limit"]) for check in result["checks"] if check["name"] == name)


def faces(bars_b, bars_h, bar, edge):
    return {"bars_b": bars_b, "bars_h": bars_h, "bar": bar, "edge": edge}


def bent(mb_base, mb_top, mh_base=0, mh_top=0):
    return {"Mb_base": mb_base, "Mb_top": mb_top, "Mh_base": mh_base, "Mh_top": mh_top}


BASTOS = {"N": 1400, **faces(2, 4, 12.5, 4)}
MUSSO = {"b": 30, "h": 60, "fck": 25, "height": 5, "N": 3000, **bent(-120, 40), **faces(2, 7, 20, 4.5)}
THIN = {"b": 18, "fck": 25, "height": 3.5, "N": 850, "kind": "characteristic", **faces(2, 8, 16, 5)}
THIN |= bent(20.41, -20.41, 13.605, -13.605)
PETERLE = {"h": 70, "fck": 25, "N": 1554, **bent(21.7, -21.7), **faces(2, 5, 16, 4)}
KIMURA = {"b": 30, "h": 210, "fck": 35, "height": 6, "N": 8400, **bent(168, -28), **faces(2, 8, 16, 3.93)}
SLENDER = {"h": 60, "height": 6.35, "N": 900, **bent(25, 25, 40, 20), **faces(2, 5, 20, 4)}


@pytest.mark.parametrize(
    ("row", "flags", "total"),
    [
        (BASTOS, "--method curvature", 53.2),
        (BASTOS, "--method stiffness", 44.61),
        (BASTOS | {"le_b": 4.8}, "--method curvature", 99.32),
        (BASTOS | bent(29.4, 29.4), "--method general", 36.44),
        (MUSSO, "--method curvature", 159.2),
        (THIN, "--method curvature", 58.8),
        (PETERLE, "--method curvature", 59.79),
        (PETERLE, "--method stiffness", 49.52),
        (KIMURA, "--method curvature --wall-method local", 689),
        (KIMURA, "--method stiffness --wall-method local", 523),
        (KIMURA, "--method general --wall-method local", 290.7),
        (SLENDER, "--method general --creep 0", 40.88),
    ],
)
def test_published_total_moments(run, row, flags, total):
    assert run("check", row, flags=flags)["calculation"]["b"]["M_total_kNm"] == printed(total)


@pytest.mark.parametrize(
    ("given", "rules"),
    [
        ({"bars_b": 2, "bars_h": 4, "bar": 12.5, "tie_spacing": 40}, {"tie spacing": 15}),
        ({"steel_area": 24, "tie": 5, "tie_spacing": 25}, {"tie spacing": 20}),
        ({"bars": 10, "bar": 8}, {"least bar diameter": 10}),
        ({"bars": 6, "bar": 32}, {"largest bar diameter": 25}),
        ({"bars": 6, "bar": 25, "tie": 5, "tie_spacing": 20}, {"least tie diameter": 6.25}),
        ({"bars": 6, "bar": 20, "h": 100}, {"least number of bars": 8}),
        ({"steel_area": 1.8, "h": 20, "N": 100}, {"area of the fewest bars of 10 mm": 3.0}),
        ({"steel_area": 3.14, "h": 20, "N": 100}, {}),
        ({"bars": 8, "bar": 12.5, "tie": 5, "tie_spacing": 15}, {}),
    ],
)
def test_whatever_is_given_without_the_places_of_the_bars_is_checked(run, given, rules):
    result = run("check", given)
    assert result["status"] == ("fails" if rules else "ok")
    assert broken(result).keys() == rules.keys()
    assert all(f"(limit {limit:g})" in result["reason"] for limit in rules.values())


def test_ties_that_suit_only_some_bars_of_an_area_settle_nothing(run):
    """15 cm is 12φ for 12.5 mm, and too wide for 10 mm."""
    assert run("check", {"steel_area": 10, "tie": 5, "tie_spacing": 15})["status"] == "undetermined"


def test_a_count_that_needs_two_layers_settles_nothing(run):
    assert run("check", {"b": 30, "h": 30, "bars": 40, "bar": 12.5})["status"] == "undetermined"


def test_an_area_keeps_its_given_edge(run):
    load = {"N": 300, **bent(40, 40)}
    placed = run("check", load | faces(2, 5, 16, 8))
    area = run("check", load | {"steel_area": placed["steel_cm2"], "edge": 8})
    assert area["utilisation"] == pytest.approx(placed["utilisation"], abs=0.03)


def test_an_edge_that_eats_the_cover_is_reported(run):
    result = run("check", faces(2, 4, 12.5, 2.5) | {"tie": 5, "tie_spacing": 15})
    assert result["cover_cm"] == pytest.approx(2.5 - 0.625 - 0.5)
    assert any("under the 3 cm of exposure class II" in warning for warning in result["warnings"])


def test_a_tie_rule_that_governs_a_design_governs_a_check(run):
    row = {"N": 1900, "steel": "CA-25", "height": 1.5, **faces(2, 6, 10, 4), "tie": 5, "tie_spacing": 20}
    result = run("check", row, flags="--tie-rule morsch")
    widest = math.sqrt(10 * 210_000 / (80 * result["bar_buckling"]["working_stress_MPa"]))
    assert broken(result)["tie spacing by Mörsch"] == pytest.approx(widest, abs=0.1)


def test_a_circle_takes_the_resultant_shear(run):
    row = {"shape": "circle", "b": 40, "h": "", "bars": 8, "bar": 16, "edge": 5, "Vb": 320, "Vh": 240}
    side = 0.4 / math.sqrt(2)
    struts = 0.27 * 0.88 * 30_000 / 1.4 * side * (side - 0.05)
    assert figures(run("check", row), "shear struts, Vb") == (400, printed(struts))


def test_a_wall_drawn_askew_takes_its_shear_along_its_length(run):
    wall = {"b": "", "h": "", "outline": "POLYGON((0 0,160 120,148 136,-12 16,0 0))", "N": 2000}
    result = run("design", wall | bent(800, 400, 600, 300) | {"Vb": 1440, "Vh": 1080})
    assert figures(result, "shear struts, Vb") == (1800, printed(0.27 * 0.88 * 30_000 / 1.4 * 0.2 * 1.6))
    assert (result["status"], figures(result, "shear struts, Vh")[0]) == ("fails", 0)


CROWDED = {"b": 30, "h": 30, "height": 2.5, "N": 3100, "bars_b": 4, "bars_h": 4, "bar": 25}


@pytest.mark.parametrize("command", ["design", "check"])
@pytest.mark.parametrize("base", [2.2, 2.5, 3.0, 5.0])
def test_no_gap_in_the_levels_waives_the_lap(run, command, base):
    _, upper = run(command, CROWDED | {"base": 0}, CROWDED | {"storey": 2, "base": base})
    assert broken(upper)["steel at the lap"] == 8


def test_five_per_cent_under_three_is_legal_whatever_the_counts(run):
    lower = {"b": 30, "h": 30, "bars_b": 3, "bars_h": 3, "bar": 25}
    _, upper = run("check", lower, lower | {"storey": 2, "bars_b": 4, "bars_h": 4, "bar": 16})
    assert figures(upper, "steel at the lap") == (printed(math.pi / 4 * (8 * 2.5**2 + 12 * 1.6**2) / 9), 8)


def test_a_shear_that_the_moments_contradict_is_questioned(run):
    """200 kN·m of each sense over 2.8 m is a shear of 143 kN, and along h."""
    swapped, right = ({"h": 60, **bent(0, 0, 200, -200), "Vb": vb, "Vh": 143 - vb} for vb in (143, 0))
    assert any("143 kN" in warning for warning in run("design", swapped)["warnings"])
    assert not any("143 kN" in warning for warning in run("design", right)["warnings"])


def test_bars_and_ties_run_through_the_floor_between_two_lances(run):
    lower, upper = run("design", {"base": 0, "height": 2.4}, {"storey": 2, "base": 3})
    assert (lower["height_m"], lower["calculation"]["b"]["le_m"]) == (3, 2.4 + 0.2)
    (main,) = [piece for piece in lower["pieces"] if piece["role"] == "main"]
    assert main["length_cm"] == 300 + upper["lap"]["length_cm"]


def test_bars_over_32_mm_cannot_be_taken_as_lapped(run):
    row = {"b": 60, "h": 60, **faces(3, 3, 40, 7)}
    assert [each["status"] for each in run("check", row, row | {"storey": 2})] == ["ok", "undetermined"]


def test_a_cantilever_has_the_whole_moment_of_both_directions_at_its_base(run):
    row = {"h": 80, "height": 2, "support": "cantilever", **bent(30, 0, 150, 0), **faces(2, 5, 16, 4)}
    governing = run("check", row, flags="--edition 2014")["governing"]
    assert governing["Mb_kNm"] > 30
    assert (governing["section"], governing["Mh_kNm"]) == ("base", 150)


@pytest.mark.parametrize(
    "change",
    [
        {"height": 3, "le_b": 6.35},
        {"height": 3.175, "support": "cantilever"},
        {"height": 3, "le_h": 6.35, "b": 60, "h": 20, "bars_b": 5, "bars_h": 2, **bent(0, 0, 25, 25)},
    ],
)
def test_each_direction_of_the_general_method_has_its_own_length(run, change):
    def total(row):
        found = run("check", row, flags="--creep 0")["calculation"]
        return max(found["b"]["M_total_kNm"], found["h"]["M_total_kNm"])

    pinned = SLENDER | bent(25, 25)
    assert total(pinned | change) == printed(total(pinned))


def test_no_total_moment_is_quoted_without_equilibrium(run, tmp_path):
    run("check", SLENDER | {"height": 8.7, "N": 1400, **bent(29.4, 29.4)})
    said = " ".join(colbridge("explain", tmp_path / "out", "P1").out.split())
    assert "there is no equilibrium by the general method" in said
    assert "Mb =" not in said


def test_a_larger_section_at_its_minimum_steel_is_not_said_to_crack(run, tmp_path):
    run("design", {"h": 20, "N": 300}, {"storey": 2, "b": 40, "h": 60, "N": 200, **bent(30, 30)})
    said = colbridge("explain", tmp_path / "out", "P1", "2")
    assert said.status == 0
    assert "cracks" not in said.out
