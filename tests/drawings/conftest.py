from dataclasses import replace

import pytest

import colbridge
from colbridge_dxf import write_dxf
from drawn_buildings import SHAPES, model_of
from sheet_reading import read_sheets


@pytest.fixture(scope="session")
def shapes(tmp_path_factory):
    return colbridge.design(model_of(SHAPES, tmp_path_factory.mktemp("shapes")))


@pytest.fixture(scope="session")
def draw(tmp_path_factory):
    """Writes results with some settings changed, and reads the sheets back."""

    def sheets(results, **settings):
        folder = tmp_path_factory.mktemp("sheets")
        write_dxf(replace(results, settings=results.settings.model_copy(update=settings)), folder)
        return read_sheets(folder)

    return sheets


@pytest.fixture(scope="session")
def shape_sheets(shapes, draw):
    return draw(shapes)


@pytest.fixture(scope="session", params=["shapes", "small paper", "house", "tower"])
def drawn(request, draw):
    """Results, and their sheets as read back."""
    if request.param == "shapes":
        return request.getfixturevalue("shapes"), request.getfixturevalue("shape_sheets")
    if request.param == "small paper":
        settings = colbridge.Settings(sheet="A3", lang="en", waste=10, section_scale=25, project="W" * 70)
        results = replace(request.getfixturevalue("shapes"), settings=settings)
        return results, draw(results)
    reference = request.getfixturevalue("reference")
    if request.param == "house":
        model = colbridge.read(
            reference / "exports/ifc/eberick24_house.ifc", reference / "buildings/house/forces.csv"
        )
    else:
        model = colbridge.read(*sorted(reference.glob("buildings/tower/*.csv")))
        storeys = [lance.storey for lance in model.lances[:8]]
        part = [at for at in model.lances if at.column in ("P4", "P10", "P20") and at.storey in storeys]
        model = replace(model, lances=tuple(part))
    results = colbridge.design(model)
    return results, draw(results)
