"""The sample building, read from every format that it is written in, gets the same steel in the same places.

Its sides and end moments are unequal, three columns are turned in plan, and P7 is an unsymmetric L.
"""

import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
import shapely
from python_calamine import CalamineWorkbook

import colbridge

OTHER_FORMATS = ["building.ifc forces.csv", "analysis.ifc", "saf.xlsx", "etabs.xlsx"]


def in_plan(points, degrees):
    """From a lance's axes to the building's."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.asarray(points) @ [[cos, sin], [-sin, cos]]


def by_name(lances):
    return {(lance.column, lance.storey): lance for lance in lances}


def bar_places(lance):
    places = in_plan([(bar.x_cm, bar.y_cm) for bar in lance.bars], lance.rotation_deg)
    return shapely.MultiPoint(places + np.multiply((lance.x_m, lance.y_m), 100))


def moments(lance):
    ultimate = lance.forces.take(np.char.startswith(lance.forces.names, "ELU"))
    ultimate = ultimate.take(ultimate.names.argsort())
    return ultimate.n, in_plan(np.stack([ultimate.mb, ultimate.mh], axis=-1)[:, [0, 2]], lance.rotation)


@pytest.fixture(scope="module")
def from_tables(samples):
    return colbridge.design(colbridge.read(samples / "lances.csv", samples / "forces.csv"))


@pytest.fixture(scope="module", params=OTHER_FORMATS)
def other(request, samples):
    return colbridge.design(colbridge.read(*(samples / name for name in request.param.split())))


def test_every_lance_of_the_sample_is_ok(from_tables):
    assert [lance.status for lance in from_tables.lances] == ["ok"] * 27


def test_same_concrete_and_forces_in_the_building_axes(from_tables, other):
    expected, found = by_name(from_tables.model.lances), by_name(other.model.lances)
    assert found.keys() == expected.keys()
    for name, lance in found.items():
        pair = lance, expected[name]
        outlines = [
            shapely.Polygon(in_plan(e.shape.outline, e.rotation) + np.array([e.x, e.y])) for e in pair
        ]
        assert shapely.hausdorff_distance(*outlines) < 1e-4, name
        assert (lance.base, lance.height) == pytest.approx((pair[1].base, pair[1].height)), name
        for values, wanted in zip(*map(moments, pair), strict=True):
            assert values == pytest.approx(wanted, abs=0.01), name


def test_same_steel(from_tables, other):
    expected = by_name(from_tables.lances)
    for name, lance in by_name(other.lances).items():
        wanted = expected[name]
        assert (lance.status, lance.steel_cm2) == ("ok", wanted.steel_cm2), name
        assert shapely.hausdorff_distance(bar_places(lance), bar_places(wanted)) < 0.01, name
        assert lance.ties.diameter_mm == wanted.ties.diameter_mm, name
        assert lance.ties.spacing_cm == wanted.ties.spacing_cm, name
        assert lance.utilisation == pytest.approx(wanted.utilisation, abs=2e-4), name


@pytest.mark.parametrize("mistake", ["swapped", "Mb reversed", "Mh reversed", "both reversed"])
def test_a_wrong_axis_or_sign_would_show_on_the_l(from_tables, mistake):
    def misread(forces):
        mb, mh = forces.mb, forces.mh
        wrong = {"swapped": (mh, mb), "Mb reversed": (-mb, mh), "Mh reversed": (mb, -mh)}
        mb, mh = wrong.get(mistake, (-mb, -mh))
        return replace(forces, mb=mb, mh=mh)

    lances = [replace(e, forces=misread(e.forces)) for e in from_tables.model.lances if e.column == "P7"]
    found = colbridge.design(colbridge.Model(tuple(lances))).lances
    right = [lance.utilisation for lance in from_tables.lances if lance.column == "P7"]
    assert [lance.utilisation for lance in found] != pytest.approx(right, abs=0.01)


def test_the_generator_reproduces_the_files(samples, tmp_path):
    def content(path):
        if path.suffix != ".xlsx":
            return path.read_bytes()
        book = CalamineWorkbook.from_path(path)  # the packed bytes depend on the zlib at hand
        return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}

    subprocess.run([sys.executable, "-B", samples / "generate.py", tmp_path], check=True)
    kept = [path for path in samples.iterdir() if path.suffix in (".csv", ".ifc", ".xlsx")]
    assert {path.name for path in tmp_path.iterdir()} == {path.name for path in kept}
    for path in kept:
        assert content(tmp_path / path.name) == content(path), path.name
