import pytest

from ifc_models import Building, says, section


@pytest.mark.parametrize(
    ("material", "reason"),
    [
        ("Metal - Steel - 345 MPa", "steel"),
        ("Aço ASTM A572", "steel"),
        ("S355JR", "steel"),
        ("Concrete Masonry Units", "masonry"),
        ("Bloco de concreto", "masonry"),
        ("Madeira C30", "timber"),
    ],
)
def test_other_materials_are_skipped_with_the_reason(material, reason):
    m = Building()
    m.column(material=material)
    model = m.read()
    assert not model.lances
    assert reason in model.skipped[0].reason


@pytest.mark.parametrize(
    ("material", "fck"),
    [
        ("Concreto C-35", 35),
        ("Stahlbeton C30/37", 30),
        ("Hormigón", None),
        ("コンクリート", None),
        ("4000Psi", 27.58),
    ],
)
def test_concrete_and_its_class_by_name(material, fck):
    m = Building()
    m.column(material=material)
    (lance,) = m.lances()
    assert lance.fck == pytest.approx(fck, abs=0.01)
    assert not says(lance.assumptions, "taken as concrete")


def test_an_unnamed_material_is_concrete_unless_the_section_is_a_steel_profile():
    m = Building()
    m.column(material="<Unnamed>")
    profile = m.profile("IfcIShapeProfileDef", 0.2, 0.3, 0.008, 0.012)
    m.element("IfcColumn", m.extrusion(profile), at=(5, 0, 0), material=None)
    model = m.read()
    assert [says(lance.assumptions, "taken as concrete") for lance in model.lances] == [True]
    assert "too thin" in model.skipped[0].reason


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_strength_in_the_files_unit_of_pressure(schema):
    m = Building(schema=schema)
    material = m.add("IfcMaterial", "Mix 1")
    m.made_of(m.column(material=None), material)
    if schema == "IFC4":
        m.add("IfcMaterialProperties", "Any", None, m.values({"CompressiveStrength": 35e6}), material)
    else:
        m.add("IfcMechanicalConcreteMaterialProperties", material, CompressiveStrength=35e6)
    assert m.lances()[0].fck == 35


def test_the_lower_of_two_classes_is_used_and_said():
    m = Building()
    m.describe(m.column(), StrengthClass="C-40", ExposureClass="CAA III")
    (lance,) = m.lances()
    assert (lance.fck, lance.exposure) == (30, "III")
    assert says(lance.assumptions, "the lower")


@pytest.mark.parametrize(
    ("unit", "value", "cover", "guessed"),
    [(0.001, 25.0, 0.025, False), (1, "2,5 cm", 0.025, False), (1, 2.5, 0.025, True), (1, 0.0, None, False)],
)
def test_cover(unit, value, cover, guessed):
    m = Building(unit=unit)
    m.describe(m.column(), Cobrimento=value)
    (lance,) = m.lances()
    assert (lance.cover, says(lance.assumptions, "implausible")) == (cover, guessed)


def test_a_types_values_serve_its_elements():
    m = Building()
    kind = m.rooted(
        "IfcColumnType",
        HasPropertySets=[m.rooted("IfcPropertySet", HasProperties=m.values({"ConcreteCover": 0.04}))],
    )
    m.made_of(kind, m.add("IfcMaterial", "C45"))
    m.rooted("IfcRelDefinesByType", RelatedObjects=[m.column(material=None)], RelatingType=kind)
    assert [(lance.fck, lance.cover) for lance in m.lances()] == [(45, 0.04)]


def test_only_structural_concrete_walls_are_read():
    m = Building()
    m.column(size=(2, 0.2), kind="IfcWall")
    m.column(5, size=(2, 0.2), kind="IfcWall", material=None)
    m.describe(m.column(10, size=(2, 0.2), kind="IfcWall"), LoadBearing=False)
    model = m.read()
    assert [(section(lance), lance.rotation) for lance in model.lances] == [(("rectangle", 0.2, 2), 90)]
    assert len(model.skipped) == 2


def test_finishes_in_a_walls_thickness_are_a_doubt():
    m = Building()
    layers = [
        m.add("IfcMaterialLayer", m.add("IfcMaterial", n), t) for n, t in (("C30", 0.15), ("Render", 0.05))
    ]
    m.made_of(m.column(size=(2, 0.2), kind="IfcWall", material=None), m.add("IfcMaterialLayerSet", layers))
    assert says(m.lances()[0].doubts, "layers")


@pytest.mark.parametrize(
    ("text", "area"), [("1.12 %", 11.2e-4), ("1,12%", 11.2e-4), ("Não calculado", None), ("95", None)]
)
def test_a_steel_ratio_gives_a_steel_area(text, area):
    m = Building()
    m.describe(m.column(), "AltoQi_Eberick_Elemento", **{"Taxa de armadura": text})
    steel = m.lances()[0].reinforcement
    assert (steel and steel.steel_area) == pytest.approx(area)


def test_a_lower_class_in_a_material_property_wins():
    m = Building()
    m.describe(m.column(material="Concrete C30"), "TQS_Padrao", Material="Concreto C20")
    assert m.lances()[0].fck == 20
