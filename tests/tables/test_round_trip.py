import csv
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import colbridge
from colbridge import Forces, Lance, Model, Reinforcement, Shape
from colbridge.plugin import Reported
from colbridge_tables import write_tables
from table_files import facts


def again(lances, folder):
    write_tables(SimpleNamespace(model=Model(tuple(lances))), folder)
    return colbridge.read(*folder.glob("*.csv")).lances


def test_every_value_of_a_lance_comes_back(tmp_path):
    forces = Forces.of(
        ["E", "E", "Modal", "Modal", "G"],
        [1234.0, 1.234, 0.0, 1e-4, -5.0],
        *np.arange(20.0).reshape(4, 5) - 7.125,
        mb_mid=[1, 0, np.nan, np.nan, 2],
        vh=3.0,
        kind=["combination", "combination", "modal", "modal", "case"],
        bound=["max", "min", "", "", ""],
    )
    hollow = Shape.polygon([(0, 0), (1, 0), (1.2, 1), (0, 1)], [[(0.3, 0.3), (0.6, 0.3), (0.3, 0.7)]])
    placed = {"base": -1.5, "height": 2.875, "x": 109_000.123, "y": -2.0, "rotation": 30.0}
    lances = [
        Lance(
            "P1",
            "Térreo, 1",
            Shape.letter("U", 1.0, 0.8, 0.2),
            **placed,
            fck=20.684,
            cover=0.025,
            exposure="III",
            steel="CA-25",
            support="cantilever",
            clear_height=2.2,
            span_b=6.0,
            span_h=7.0,
            le_b=4.0,
            le_h=5.0,
            member="1-1",
            ifc_ids=("0aB", "1$c"),
            reinforcement=Reinforcement(steel_area=0.00125),
            reported=Reported("ETABS", 0.9, 1.1, -3.0, 4.0),
            forces=forces,
            assumptions=("one", "two, and more"),
            doubts=("unsettled",),
        ),
        Lance(
            "P2", "+3.00", hollow, **placed, reinforcement=Reinforcement(((-0.4, 0.1, 0.0125),), tie=0.005)
        ),
        Lance("P3", "-1", Shape.circle(0.4), **placed, reinforcement=Reinforcement(count=6, diameter=0.01)),
        Lance("P4", "T", base=0.0),
    ]
    assert facts(again(lances, tmp_path)) == facts(lances)


@given(st.text("=+-@'1aé ,;\"", min_size=1, max_size=6).filter(lambda name: name == name.strip()))
def test_names_stay_text(tmp_path_factory, name):
    folder = tmp_path_factory.mktemp("names")
    assert again([Lance(name, "T", Shape.circle(0.3), 3.0)], folder)[0].column == name
    with (folder / "lances.csv").open(encoding="utf-8-sig", newline="") as stream:
        cell = list(csv.reader(stream))[1][0]
    assert cell[0] not in "=+-@" or cell[1:].isdigit()


@pytest.mark.parametrize("names", [("lances.csv", "forces.csv"), ("forces.csv",)])
def test_the_samples_come_back(tmp_path, samples, names):
    lances = colbridge.read(*(samples / name for name in names)).lances
    assert facts(again(lances, tmp_path)) == facts(lances)


@pytest.mark.parametrize(
    "name", ["ifc/eberick24_house.ifc", "ifc/etabs17_analysis_small.ifc", "tables/saf220_house.xlsx"]
)
def test_real_exports_come_back(tmp_path, reference, name):
    lances = colbridge.read(reference / "exports" / name).lances
    assert lances
    assert facts(again(lances, tmp_path)) == facts(lances)
