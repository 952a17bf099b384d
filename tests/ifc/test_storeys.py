import pytest

from ifc_models import Building, heights, says

TWO_STOREYS = [("First", 0, 3), ("Roof", 3, 3)]


def test_a_tall_solid_is_cut_at_the_placements_and_not_the_elevations():
    m = Building()
    for storey in m.storeys.values():
        storey.Elevation = 2540.0
    guid = m.column(high=6).GlobalId
    assert heights(m.lances()) == TWO_STOREYS
    assert [lance.ifc_ids for lance in m.lances()] == [(guid,), (guid,)]
    assert [lance.storey for lance in m.lances(storey_at="base")] == ["Ground", "First"]


def test_elevations_serve_where_every_storey_is_placed_at_zero():
    m = Building(dict.fromkeys(("Ground", "First", "Roof"), 0))
    for storey, z in zip(m.storeys.values(), (0.0, 3.0, 6.0), strict=True):
        storey.Elevation = z
    m.column(high=6)
    assert heights(m.lances()) == TWO_STOREYS


def test_slivers_at_the_ends_and_between_near_levels_join_a_neighbour():
    m = Building({"Ground": 0, "Soffit": 2.7, "First": 3, "Roof": 6})
    m.column(low=-0.3, high=6.2)
    m.slab(3)
    assert heights(m.lances()) == [("First", -0.3, 3.3), ("Roof", 3, 3.2)]


def test_a_joint_modelled_apart_joins_the_lance_below_but_a_stub_stays():
    m = Building()
    for low, high in ((-0.3, 0), (0, 2.6), (2.6, 3), (3, 4.5), (4.5, 6)):
        m.column(low=low, high=high)
    assert heights(m.lances()) == [("Ground", -0.3, 0.3), *TWO_STOREYS]


def test_a_solid_that_stops_at_the_soffit_has_the_storeys_height():
    m = Building()
    for top in (3, 6):
        m.column(low=top - 3, high=top - 0.5)
        m.beam(top), m.beam(top, 90)
    assert heights(m.lances()) == TWO_STOREYS
    assert {(lance.span_b, lance.span_h, lance.support) for lance in m.lances()} == {(None, None, None)}


@pytest.mark.parametrize(
    ("floor", "spans"),
    [
        (lambda m: m.slab(3), (None, None)),
        (lambda m: None, (6, 6)),
        (lambda m: m.beam(3), (None, 6)),
        (lambda m: m.beam(3, 90), (6, None)),
        (lambda m: m.beam(3, 45), (6, 6)),
        (lambda m: (m.beam(3, 45), m.beam(3, 135)), (None, None)),
        (lambda m: m.beam(3, start=(0.4, 0)), (6, 6)),
        (lambda m: m.beam(1.5, rise=0.4), (6, 6)),
        (lambda m: m.opening(m.slab(3), m.extrusion(m.rectangle(4, 4), 1, (0, 0, 2.5))), (6, 6)),
    ],
)
def test_a_level_braces_only_where_a_beam_or_slab_meets_the_column(floor, spans):
    m = Building()
    m.column(high=6)
    m.slab(6)
    floor(m)
    assert [(lance.span_b, lance.span_h) for lance in m.lances()] == [spans, spans]


def test_bracing_follows_the_sections_own_axes():
    m = Building()
    m.column(size=(0.3, 0.5)), m.column(low=3, high=6, size=(0.5, 0.3))
    m.slab(6), m.beam(3)
    assert [(lance.span_b, lance.span_h) for lance in m.lances()] == [(None, 6), (6, None)]


def test_a_free_top_is_a_cantilever():
    m = Building()
    m.column(high=6)
    m.slab(3)
    assert [lance.support for lance in m.lances()] == [None, "cantilever"]


def test_a_model_of_columns_alone_says_that_bracing_was_assumed():
    m = Building()
    m.column(high=6)
    assert all(lance.span_b is None and says(lance.assumptions, "no beams") for lance in m.lances())


@pytest.mark.parametrize("name", [None, "Column", "Concrete:20x50:4711", "C1"])
@pytest.mark.parametrize("order", [1, -1])
def test_unnamed_columns_are_stacked_and_numbered_as_a_plan_is_read(name, order):
    m = Building()
    for x, y in [(0, 0), (5, 0.1), (5, 6), (0, 5.9)][::order]:
        m.column(x, y, name=name), m.column(x, y + 0.1, 3, 6, (0.2, 0.3), name=name)
    found = [(lance.column, lance.x, lance.y) for lance in m.lances() if lance.storey == "First"]
    assert found == [("P1", 0, 5.9), ("P2", 5, 6), ("P3", 0, 0), ("P4", 5, 0.1)]
    assert len({lance.column for lance in m.lances()}) == 4


def test_marks_are_kept_and_never_given_again():
    m = Building()
    m.column(5, name="P1"), m.column(5, low=3, high=6, name="P1"), m.column(0)
    assert [(lance.column, lance.x) for lance in m.lances()] == [("P1", 5), ("P1", 5), ("P2", 0)]


def test_names_that_number_the_elements_become_member_ids():
    m = Building()
    m.column(name="C1"), m.column(low=3, high=6, name="C9")
    assert [(lance.column, lance.member) for lance in m.lances()] == [("C1", None), ("C1", "C9")]


def test_a_duplicate_solid_is_skipped():
    m = Building()
    m.column(high=6, name="P7"), m.column(high=6, name="P7")
    model = m.read()
    assert [lance.column for lance in model.lances] == ["P7", "P7"]
    assert "same place" in model.skipped[0].reason


def test_every_lance_gets_a_storey_of_its_own():
    m = Building({"Level": 0, "LEVEL": 3})
    m.column(low=-2, high=6), m.column(low=6, high=9)
    m.column(5, high=1.5, size=(0.4, 0.5)), m.column(5, low=1.5)
    assert [lance.storey for lance in m.lances()] == [
        *("Level (+0.00)", "LEVEL (+3.00)", "LEVEL (+3.00) +1", "LEVEL (+3.00) +2"),
        *("LEVEL (+3.00) (2)", "LEVEL (+3.00)"),
    ]


def test_each_building_is_cut_at_its_own_levels():
    m = Building({"A0": 0, "A1": 3, "A2": 6, "B0": 0, "B1": 4, "B2": 6})
    for letter, x in (("A", 0), ("B", 50)):
        storeys = [storey for name, storey in m.storeys.items() if name[0] == letter]
        m.rooted("IfcRelAggregates", RelatingObject=m.rooted("IfcBuilding"), RelatedObjects=storeys)
        column = m.column(x, high=6)
        m.rooted("IfcRelContainedInSpatialStructure", RelatedElements=[column], RelatingStructure=storeys[0])
    assert heights(m.lances()) == [("A1", 0, 3), ("A2", 3, 3), ("B1", 0, 4), ("B2", 4, 2)]


@pytest.mark.parametrize(("turn", "lengths"), [(0, (None, 6)), (90, (6, None))])
def test_a_top_with_beams_one_way_sways_the_other_way(turn, lengths):
    m = Building()
    m.column()
    m.beam(3, turn)
    (lance,) = m.lances()
    assert (lance.le_b, lance.le_h) == (lance.span_b, lance.span_h) == lengths
    assert lance.support is None


@pytest.mark.parametrize(
    ("thickness", "material", "span"),
    [
        (0.15, "Concrete with tiles", None),
        (0.15, None, None),
        (0.15, "Steel deck", None),
        (0.02, None, 6),
        (0.06, "Telha cerâmica", 6),
        (0.1, "Gypsum board", 6),
    ],
)
def test_a_covering_exported_as_a_slab_braces_nothing(thickness, material, span):
    m = Building()
    m.column(high=6)
    m.slab(6)
    m.element("IfcSlab", m.extrusion(m.rectangle(9, 9), thickness), at=(0, 0, 3), material=material)
    assert [lance.span_b for lance in m.lances()] == [span, span]


@pytest.mark.parametrize("braced", [True, False])
def test_a_column_that_shifts_at_an_unbraced_level_is_in_doubt(braced):
    m = Building()
    m.column(), m.column(0.15, low=3, high=6)
    m.slab(6)
    if braced:
        m.slab(3)
    assert [says(lance.doubts, "shifts sideways") for lance in m.lances()] == [not braced] * 2
