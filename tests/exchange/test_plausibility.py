import pytest

from table_files import read_tables

HEADERS = "column,storey,height,b,h,fck,combination,N,Mb_base,Mb_top,Mh_base,Mh_top,cover,bar\n"


def building(n=600, moment=20, b=20, growth=-0.3, cover=3, bar=10):
    rows = (
        f"P1,S{level},3,{b},{2 * b},30,A,{n * (1 + growth * level):.2f},{moment},0,0,0,{cover},{bar}\n"
        for level in range(3)
    )
    return HEADERS + "".join(rows)


@pytest.mark.parametrize("header", ["clear_height", "le_b", "le"])
@pytest.mark.parametrize("length", [0.5, 1.5])
def test_a_length_far_under_the_height_is_pointed_out(tmp_path, header, length):
    model = read_tables(tmp_path, t=f"column,storey,height,b,h,fck,{header}\nP1,T,3,20,50,30,{length}\n")
    assert any("under half the height" in warning for warning in model.warnings) == (length < 1.5)


def test_an_ordinary_building_gets_no_warning(tmp_path):
    assert read_tables(tmp_path, t=building()).warnings == ()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"n": -600}, "tension-positive"),
        ({"n": 60_000}, "kgf read as kN"),
        ({"n": 60}, "tf or MN read as kN"),
        ({"moment": 2000}, "kN.cm or kgf.m"),
        ({"b": 0.2}, "is unusual"),
        ({"b": 200}, "is unusual"),
        ({"cover": 30}, "is unusual"),
        ({"cover": 0.03}, "is unusual"),
        ({"bar": 1.25}, "is unusual"),
        ({"growth": 0.3}, "N grows upwards"),
    ],
)
def test_a_slip_of_sign_unit_or_order_is_pointed_out(tmp_path, change, message):
    assert any(message in warning for warning in read_tables(tmp_path, t=building(**change)).warnings)
