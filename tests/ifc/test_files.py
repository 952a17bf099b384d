import random
import re
import subprocess
import sys
import zipfile

import ifcopenshell
import pytest

import colbridge
from colbridge_ifc import bodies, building, opening
from ifc_models import Building, corners, lofted, says


def summary(model):
    return [(e.column, e.storey, e.shape, e.height, e.base, e.fck, e.cover) for e in model.lances]


@pytest.fixture(scope="module")
def text():
    m = Building({"Base": 0, "NAME": 3})
    m.column()
    return m.file.to_string()


def read(tmp_path, data):
    path = tmp_path / "model.dat"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return colbridge.read(path)


@pytest.mark.parametrize("name", ["building.ifc", "analysis.ifc"])
def test_the_sample_models_match_the_sample_tables(samples, name):
    tables = colbridge.read(samples / "lances.csv", samples / "forces.csv").lances
    lances = colbridge.read(samples / name).lances
    assert len(lances) == len(tables) == 27
    for lance, row in zip(lances, tables, strict=True):
        for field in (
            "column",
            "storey",
            "height",
            "base",
            "x",
            "y",
            "rotation",
            "fck",
            "cover",
            "span_b",
            "span_h",
        ):
            assert getattr(lance, field) == pytest.approx(getattr(row, field), abs=1e-5)
        assert lance.shape.geometry.symmetric_difference(row.shape.geometry).area < 1e-7
        if name == "analysis.ifc":
            assert lance.forces.kind.tolist() == row.forces.kind.tolist()
            assert lance.forces.n == pytest.approx(row.forces.n)
            assert lance.forces.mb[:, ::2] == pytest.approx(row.forces.mb[:, ::2])
            assert lance.forces.mh[:, ::2] == pytest.approx(row.forces.mh[:, ::2])


def test_an_open_document_is_read_unchanged_and_handed_on(samples):
    document = ifcopenshell.open(samples / "building.ifc")
    before = document.to_string()
    model = colbridge.read(document)
    assert summary(model) == summary(colbridge.read(samples / "building.ifc"))
    assert model.documents["ifc"] is document
    assert document.to_string() == before


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("Térreo", "Térreo"),
        (r"T\X\E9rreo", "Térreo"),
        (r"T\X2\00e9\X0\rreo 1º", "Térreo 1º"),
        (r"T\S\irreo", "Térreo"),
        (r"1\2 d''água /* x */", r"1\2 d'água /* x */"),
        ("A\\", "A\\"),
    ],
)
def test_names_survive_any_encoding(tmp_path, text, encoding, written, name):
    text = text.replace("NAME'", written + "'").replace("DATA;", "DATA; /* it's é */")
    assert read(tmp_path, text.replace("\n", "\r\n").encode(encoding)).lances[0].storey == name


def test_a_zipped_model(tmp_path, text):
    with zipfile.ZipFile(tmp_path / "a.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("folder/A.IFC", text)
        archive.writestr("__MACOSX/folder/._A.IFC", "")
    assert summary(colbridge.read(tmp_path / "a.ifczip")) == summary(read(tmp_path, text))


@pytest.mark.parametrize("schema", ["IFC4X3", "IFC4X3_ADD1", "ifc4"])
def test_spellings_of_a_schema(tmp_path, schema):
    m = Building(schema="IFC4X3_ADD2" if "X3" in schema else "IFC4")
    m.column()
    assert len(read(tmp_path, re.sub(r"'IFC4\w*'", f"'{schema}'", m.file.to_string())).lances) == 1


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda t: t[: len(t) // 2], "cut off"),
        (lambda t: t.replace("'IFC4'", "'IFC2X2_FINAL'"), "IFC2X2_FINAL is not supported"),
        (lambda t: t.replace("0.2,0.5", "NaN,0.5"), r"line \d+: 'NaN'"),
        (lambda t: t.replace("0.2,0.5", "1.#IND,0.5"), r"line \d+: '1.#IND'"),
        (lambda t: re.sub(r"#\d+=IFCRECTANGLE.*", "", t), "missing"),
        (lambda t: t.replace("#9=", "#8="), "two entities"),
        (lambda t: t.replace(".LENGTHUNIT.", ".TIMEUNIT."), "no unit of length"),
        (lambda t: '<?xml version="1.0"?>\n<ifcXML/>', "ifcXML"),
    ],
)
def test_damage_is_refused_with_its_cause(tmp_path, text, damage, message):
    with pytest.raises(colbridge.InputError, match=f"model.dat.*{message}"):
        read(tmp_path, damage(text))


def test_a_model_without_columns_says_what_it_lacks():
    assert says(Building().read().warnings, "no IfcColumn")


@pytest.mark.parametrize(("module", "limit"), [(opening, "MOST_ENTITIES"), (building, "MOST_LANCES")])
def test_limits_refuse_the_file(tmp_path, text, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 0)
    with pytest.raises(colbridge.InputError, match="limit"):
        read(tmp_path, text)


def test_mappings_that_multiply_stop_at_the_limit(monkeypatch):
    monkeypatch.setattr(bodies, "MOST_ITEMS", 200)
    m = Building()
    item = m.extrusion(m.rectangle())
    for _ in range(40):
        mapped = m.mapped(item)
        mapped.MappingSource.MappedRepresentation.Items = [item, item]
        item = mapped
    m.element("IfcColumn", item)
    assert "limit" in m.read().skipped[0].reason


def test_recognising_a_file_does_not_load_ifcopenshell():
    code = "import sys, colbridge_ifc; sys.exit('ifcopenshell' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def fuzz_seeds():
    solids, frame = Building(), Building()
    solids.describe(solids.column(high=6), ConcreteCover=0.03)
    solids.element("IfcColumn", solids.mapped(solids.brep(lofted(corners()))), at=(4, 0, 0))
    above = solids.add("IfcHalfSpaceSolid", solids.add("IfcPlane", solids.axes((0, 0, 3))), False)
    cut = solids.add("IfcBooleanClippingResult", "DIFFERENCE", solids.extrusion(solids.rectangle(), 5), above)
    solids.element("IfcWall", cut, at=(8, 0, 0))
    solids.beam(3), solids.slab(6), solids.bar([(0, 0, 0), (0, 0, 6)])
    frame.results({frame.member(): {0: (9, 1, 0, 0, 0, 3), 3: (-9, -1, 0, 0, 0, 0)}})
    frame.member((0, 0, 3), (4, 0, 3)), frame.panel((2, 0), (4, 0)), frame.panel((4, 0), (4, 2))
    return [m.file.to_string() for m in (solids, frame)]


def mutated(text, chance):
    tokens = re.findall(r"#\d+|-?\d+\.[\dE-]*|'[^']*'|\.?\w+\.?|\s+|.", text)
    odd = ["$", "*", "()", "0.", "-1.", "1.E308", "1.E-300", "7", "''", "'x'", ".T.", "(", ")", ";", "", "\\"]
    values = [
        at for at, token in enumerate(tokens) if token[0] in "#$-0123456789'.I" and tokens[at + 1] != "="
    ]
    for at in chance.sample(values, chance.randint(1, 2)):
        kin = [token for token in tokens if token[:1] == tokens[at][:1]]
        tokens[at] = chance.choice(odd if chance.random() < 0.5 else kin)
    return "".join(tokens)


def test_fuzzing_raises_only_input_errors(tmp_path):
    chance, outcomes = random.Random(6118), set()
    for text in fuzz_seeds() * 60:
        try:
            lances = read(tmp_path, mutated(text, chance)).lances
        except colbridge.InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert all(lance.height > 0 and lance.shape.area > 0 for lance in lances)
    assert outcomes == {"read", "refused"}


def test_a_model_outlives_its_file(tmp_path):
    m = Building()
    m.column(name="P7")
    m.file.write(path := tmp_path / "plain.txt", format=".ifc")
    document = colbridge.read(path).documents["ifc"]
    path.write_text("")
    assert "'P7'" in document.to_string()
