import pytest

import colbridge
from saf_files import MEMBERS, RESULTS, beams, column, ends, lance, model, read, result, save


@pytest.mark.parametrize(
    ("definition", "kind"),
    [
        ("ULS (Ultimate Limit State)||Linear", "ultimate"),
        ("ALS (Accidental Limit State)||Linear", "ultimate"),
        ("SLS (Serviceability Limit State)||Linear", "service"),
        ("According national standard|EN-ULS (STR/GEO) Set B|Linear", "ultimate"),
        ("According national standard|EN-SLS Quasi-permanent|Linear", "quasi-permanent"),
        ("According national standard|IBC (ASD) ultimate|Linear", "service"),
        ("Not defined||Linear", "combination"),
    ],
)
def test_the_limit_state_comes_from_the_definition(tmp_path, definition, kind):
    assert lance(tmp_path, StructuralLoadCombination=[f"ULS1|{definition}"]).forces.kind.tolist() == [kind]


def test_cases_size_nothing_until_factors_combine_them(tmp_path):
    found = read(tmp_path, **{RESULTS: [f"C1|Load case|G|||{at}|-500|0|0|10|0" for at in (0, 3)]})
    assert colbridge.design(found).lances[0].status == "not_designed"
    combined = colbridge.design(found, colbridge.Settings(factors={"ELU": {"G": 1.4}}))
    assert combined.lances[0].governing.N_kN == pytest.approx(700)


def test_keys_that_cover_every_section_are_simultaneous(tmp_path):
    rows = [
        result(at, n, my, 0, key=key) for key, n, my in (("a", -900, 5), ("b", -300, 60)) for at in (0, 3)
    ]
    forces = lance(tmp_path, **{RESULTS: rows}).forces
    assert (forces.names.tolist(), forces.bound.tolist()) == (["ULS1: a", "ULS1: b"], ["", ""])
    assert (forces.n.tolist(), forces.mh[:, 0].tolist()) == ([900, 300], [5, 60])


def test_extremes_at_each_section_are_an_envelope(tmp_path):
    rows = [result(0, -900, 70, 0), result(0, -300, -10, 0), result(3, -880, 5, 0), result(3, -280, -30, 0)]
    forces = lance(tmp_path, **{RESULTS: rows}).forces
    assert (forces.bound.tolist(), forces.n.tolist()) == (["max", "min"], [900, 280])
    assert (ends(forces.mh, 0), ends(forces.mh, 1)) == ([70, 5], [-10, -30])


def test_an_envelope_with_one_bound_is_never_ok(tmp_path):
    found = read(tmp_path, StructuralLoadCombination=["ULS1|ULS (Ultimate Limit State)||Envelope"])
    assert "other bound" in found.lances[0].doubts[0]
    assert colbridge.design(found).lances[0].status == "undetermined"


def test_a_peak_between_the_ends_is_kept(tmp_path):
    rows = [result(at, -900, my, 0) for at, my in ((0, 10), (1, 80), (1.5, 60), (3, -5))]
    assert lance(tmp_path, **{RESULTS: rows}).forces.mh[0].tolist() == [10, 80, -5]


def test_sections_short_of_the_ends_are_extrapolated(tmp_path):
    found = lance(tmp_path, **{RESULTS: [result(0.5, -900, 50, 0), result(2.5, -900, -30, 0)]})
    assert ends(found.forces.mh) == pytest.approx([70, -50])
    assert "extrapolated" in found.assumptions[0]


def test_a_combination_missing_on_one_column_is_a_doubt(tmp_path):
    members = [column(), column("C2", "B;C"), *beams("BX", "BY", "CX", "CY")]
    pairs = (("C1", "ULS1"), ("C1", "ULS2"), ("C2", "ULS1"))
    rows = [result(at, -900, 0, 0, *pair) for pair in pairs for at in (0, 3)]
    both = [f"{name}|ULS||Linear" for name in ("ULS1", "ULS2")]
    lower, upper = read(tmp_path, StructuralLoadCombination=both, **{MEMBERS: members, RESULTS: rows}).lances
    assert (lower.doubts, "ULS2" in upper.doubts[0]) == ((), True)


def test_results_may_come_in_a_workbook_of_their_own(tmp_path):
    sheets = model()
    forces = save(tmp_path / "forces.xlsx", {RESULTS: sheets.pop(RESULTS)})
    (found,) = colbridge.read(forces, save(tmp_path / "model.xlsx", sheets)).lances
    assert ends(found.forces.mh) == [70, -30]


def test_results_may_continue_side_by_side(tmp_path):
    sheets = model()
    header, first, second = sheets[RESULTS]
    sheets[RESULTS] = [header + header, first + second]
    assert ends(lance(tmp_path, sheets).forces.mh) == [70, -30]


def test_own_weight_alone_gives_both_extremes_of_n(tmp_path):
    forces = lance(tmp_path, **{RESULTS: [result(0, -40, 70, 12), result(3, -30, -30, 2)]}).forces
    assert (forces.n.tolist(), forces.bound.tolist()) == ([40, 30], ["", ""])
