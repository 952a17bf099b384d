"""The figures are those of Kirsten's column (AltoQi, 2017)."""

import pytest

from colbridge import Reinforcement
from table_files import read_tables, refusal, row_of

FORCES = """\
Nome|Lance|Nd máx. (tf)|Nd mín. (tf)|Mbd topo (kgf.m)|Mbd base (kgf.m)|Mhd topo (kgf.m)|Mhd base (kgf.m)
P2|L2|10.24|3.88|1304.17|869.43|3838.69|1476.10
P2|L1|23.47|10.98|971.21|830.58|2630.30|1573.99
""".replace("|", "\t")
STEEL = """\
Nome|Lance|Pavimento|Armadura B|Armadura H|Estribo centro|Mrd/Msd
P2|L2|Cobertura|2 ø 12.5|4 ø 12.5|ø 5.0 c/14|1.04
P2|L1|Tipo|2 ø 10.0|3 ø 10.0|ø 5.0 c/12|-
""".replace("|", "\t")
LANCES = "column,storey,height,b,h,fck\nP2,{},3,14,50,25\nP2,{},3,14,50,25\n"
NAMED = LANCES.format("Tipo", "Cobertura")
PASTED = f"{FORCES}\nFigura 2 - Esforços\n\n{STEEL}"


@pytest.mark.parametrize("storeys", [("Tipo", "Cobertura"), ("L1", "L2"), ("First", "Roof")])
@pytest.mark.parametrize(
    "tables",
    [
        {"forces": FORCES, "steel": STEEL},
        {"both": PASTED},
        {"both": PASTED.replace("\t", "  ")},
        {"both": PASTED.replace("\t", ";").replace(".", ",").replace("kgf,m", "kgf.m").encode("cp1252")},
        {"forces": FORCES.replace("P2\tL1", "\tL1"), "steel": STEEL.replace(" ø ", "φ")},
    ],
    ids=["two files", "pasted", "aligned", "saved", "blank name"],
)
def test_forces_and_reinforcement(tmp_path, storeys, tables):
    model = read_tables(tmp_path, lances=LANCES.format(*storeys), **tables)
    low, top = model.lances
    assert top.forces.bound.tolist() == ["max", "min"]
    assert row_of(top, 0) == [102.4, 8.6943, 13.0417, 14.761, 38.3869]
    assert row_of(top, 1) == [38.8, -8.6943, -13.0417, -14.761, -38.3869]
    assert top.reinforcement == Reinforcement(
        bars_b=2, bars_h=4, diameter=0.0125, tie=0.005, tie_spacing=0.14
    )
    assert (top.reported.capacity_ratio, low.reported, low.reinforcement.bars_h) == (1.04, None, 3)
    assert (model.skipped, top.doubts) == ((), ())


def test_numbers_alone_are_counted_from_the_lowest_storey(tmp_path):
    model = read_tables(tmp_path, lances=NAMED, forces=FORCES)
    assert [lance.forces.n[0] for lance in model.lances] == pytest.approx([234.7, 102.4])
    assert any("L1 = Tipo, L2 = Cobertura" in warning for warning in model.warnings)


def test_numbers_that_do_not_cover_the_storeys_are_not_guessed(tmp_path):
    model = read_tables(tmp_path, lances=NAMED + "P2,Caixa,3,14,50,25\n", forces=FORCES)
    assert [len(lance.forces) for lance in model.lances] == [0, 0, 0]
    assert [each.id for each in model.skipped] == ["P2 / L1", "P2 / L2"]


def test_without_a_model_the_lances_run_upwards(tmp_path):
    assert [lance.storey for lance in read_tables(tmp_path, both=PASTED).lances] == ["Tipo", "Cobertura"]


def test_a_lance_typed_with_b_as_its_long_side_is_a_doubt(tmp_path):
    lance = read_tables(tmp_path, lances=NAMED.replace("14,50", "50,14"), both=PASTED).lances[0]
    assert "swap b and h" in lance.doubts[0]


def test_a_circle_has_one_count(tmp_path):
    lances = "column,storey,height,shape,b,fck\nP2,Cobertura,3,circle,30,25\n"
    (lance,) = read_tables(
        tmp_path, lances=lances, steel=STEEL.replace("2 ø 12.5\t4 ø 12.5", "6 ø 10\t")
    ).lances
    assert (lance.reinforcement.count, lance.reinforcement.bars_b) == (6, None)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (FORCES.replace(" (tf)", ""), "no unit"),
        (FORCES.replace("3.88", "13.88"), "row 2, column 'Nd mín. (tf)'"),
        (FORCES.replace("869.43", ""), "the cell is empty"),
        (FORCES.replace("L1", "L2"), "row 3: P2 / L2 is a duplicate of row 2"),
        (FORCES.replace("Mhd base", "Outro"), "'Mhd base' is missing"),
        (STEEL.replace("4 ø 12.5", "4 ø 16"), "one diameter"),
        (STEEL.replace("4 ø 12.5", "quatro"), "'quatro' is not understood"),
    ],
)
def test_refusals(tmp_path, table, message):
    assert message in refusal(tmp_path, t=table)
