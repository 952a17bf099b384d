import pytest
from hypothesis import given
from hypothesis import strategies as st

from colbridge.plugin import InputError, concrete_strength, fold, natural_order, parse_number, unit_factor


@given(
    st.integers(-(10**11), 10**11),
    st.sampled_from([",.", ".,", " ,", "'.", "\u00a0,"]),
    st.sampled_from("-−–"),
)
def test_any_spelling_of_a_number(hundredths, marks, minus):
    text = f"{hundredths / 100:,.2f}".translate({ord(","): marks[0], ord("."): marks[1], ord("-"): minus})
    assert parse_number(text) == hundredths / 100


@pytest.mark.parametrize("text", ["1.234", "1,234", "1,23,4", "nan", "inf", "1e999", "1_0", "12 kN", "", "٣"])
def test_what_is_no_certain_number(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_a_known_mark_settles_three_decimals():
    assert (parse_number("1.234", "."), parse_number("1.234", ","), parse_number("0,125")) == (
        1.234,
        1234,
        0.125,
    )


@pytest.mark.parametrize(
    ("unit", "quantity", "factor"),
    [
        ("tf", "force", 10),
        ("kgf", "force", 0.01),
        ("tonf", "force", 9.80665),
        ("kip", "force", 4.448222),
        ("KN·M", "moment", 1),
        ("kgfm", "moment", 0.01),
        ("kip-in", "moment", 0.1129848),
        ("N.mm", "moment", 1e-6),
        ("psi", "stress", 0.006894757),
        ("tonf/m²", "stress", 0.00980665),
        ("cm²", "area", 1e-4),
        ("rad", "angle", 57.29578),
    ],
)
def test_units(unit, quantity, factor):
    assert unit_factor(unit, quantity) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "fck"),
    [
        ("C30", 30),
        ("Concreto C-25", 25),
        ("C30/37", 30),
        ("fck=35", 35),
        ("40 MPa", 40),
        ("C30x50", None),
        ("CA-50", None),
    ],
)
def test_concrete_classes(name, fck):
    assert concrete_strength(name) == fck


def test_names():
    assert fold(" 1° ANDAR") == fold("1º andar") != fold("11º andar")
    assert fold("Te\u0301rreo") == fold("TERREO")
    assert sorted(["P10", "P2", "p1A"], key=natural_order) == ["p1A", "P2", "P10"]
