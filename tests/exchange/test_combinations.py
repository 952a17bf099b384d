import pytest

from colbridge import Forces, InputError, Lance, Model, Settings
from colbridge.exchange.combinations import select
from table_files import facts, row_of

KINDS = {
    "Dead": "case",
    "Modal": "modal",
    "ELU 1": "combination",
    "Comb2": "combination",
    "ELS-freq": "combination",
    "ELS-QP": "combination",
}
MIXED = Forces.of(list(KINDS), 100, kind=list(KINDS.values()))
CASES = Forces.of(["G", "Q"], [100, 50], [1, 2], [3, 4], [5, 6], [7, -8], kind="case")


def selected(*forces, **settings):
    lances = tuple(Lance(f"P{index}", "T", forces=each) for index, each in enumerate(forces))
    return select(Model(lances), Settings(**settings))


def ultimate(model):
    forces = model.lances[0].forces
    return forces.names[forces.kind == "ultimate"].tolist()


def test_only_ultimate_combinations_are_used_and_they_are_named():
    model = selected(MIXED)
    assert ultimate(model) == ["ELU 1", "Comb2"]
    assert model.lances[0].forces.kind.tolist() == ["ultimate", "ultimate", "quasi-permanent"]
    assert "Ultimate combinations used: ELU 1, Comb2." in model.warnings
    assert "Modal cases not used: Modal." in model.warnings


@pytest.mark.parametrize(
    ("pattern", "names"),
    [("elu*", ["ELU 1"]), ("*", ["ELU 1", "Comb2"]), ("EL*", ["ELU 1"]), ("Comb?,Dead", ["Dead", "Comb2"])],
)
def test_patterns(pattern, names):
    assert ultimate(selected(MIXED, combinations=pattern)) == names


@pytest.mark.parametrize("pattern", ["Wind*", "Modal"])
def test_a_pattern_must_find_a_combination(pattern):
    with pytest.raises(InputError, match="matches no ultimate"):
        selected(MIXED, combinations=pattern)


def test_characteristic_forces_are_factored_once():
    model = selected(Forces.of(["K"], 100, 10, 20, 30, 40, kind="characteristic"))
    assert row_of(model.lances[0]) == [140, 14, 28, 42, 56]
    assert facts(select(model, Settings()).lances) == facts(model.lances)


def test_cases_alone_design_nothing():
    model = selected(CASES)
    assert len(model.lances[0].forces) == 0
    assert "[factors]" in model.warnings[0]


def test_cases_are_combined_by_their_factors():
    model = selected(CASES, CASES.take(slice(1)), factors={"ELU": {"g": 1.4, "Q": 1.5}})
    assert row_of(model.lances[0]) == [215, 4.4, 10.2, 16, -2.2]
    assert "lack the cases Q" in model.lances[1].doubts[0]


def test_a_spectrum_acts_either_way():
    forces = Forces.of(["G", "E"], [100, 10], [1, 5], kind="case", bound=["", "max"])
    lance = selected(forces, factors={"ELU": {"G": 1, "E": 2}}).lances[0]
    assert [row_of(lance, 0), row_of(lance, 1)] == [[120, 11, 0, 0, 0], [80, -9, 0, 0, 0]]


def test_a_factor_must_name_a_case():
    with pytest.raises(InputError, match="'W' is not an unfactored case"):
        selected(CASES, factors={"ELU": {"W": 1.4}})


def test_an_envelope_is_said_to_be_conservative():
    assert "conservative: E." in selected(Forces.of(["E", "E"], [9, 5], bound=["max", "min"])).warnings[-1]


def test_a_lance_that_lacks_a_combination_is_named():
    both = Forces.of(["ELU1", "ELU2"], 100)
    assert "P2 / T (ELU2)" in selected(both, both, both.take(slice(1))).warnings[-1]
