import random

import pytest

import colbridge
from colbridge_report.language import Language
from colbridge_report.steps import steps_of
from colbridge_report.subject import subjects_of
from report_cases import CHECK, DESIGN, calculated, closes, run

SETTINGS = [
    {},
    {"method": "curvature", "lang": "pt", "lap_rule": "tension"},
    {"method": "worst", "minimum_moment": "hypotheses", "waived_moment": "largest"},
    {"method": "coupled", "aggregate": "basalt", "lang": "pt"},
    {"method": "general", "edition": "2014"},
    {"stress_law": "block", "edition": "2014", "strip_alpha_b": 1},
]


def designed(settings):
    """The lances that take long to design are left to the default settings."""
    rows = [row for row in DESIGN.splitlines() if not row.startswith(("P4,", "P10,", "W2,"))]
    return run("design", "\n".join(rows) if settings else DESIGN, **settings)


def worksheets(results):
    language = Language(results.settings.lang)
    return {
        (subject.result.column, subject.result.storey): steps_of(subject, language)
        for subject in subjects_of(results)
    }


def worked(results):
    sheets = worksheets(results).items()
    return [(name, step) for name, groups in sheets for _, steps in groups for step in steps if step.numbers]


def open_steps(results):
    lang = results.settings.lang
    return [
        (name, step, calculated(step.numbers, lang))
        for name, step in worked(results)
        if not closes(step.clause, step.numbers, step.result, lang)
    ]


def random_building(seed, count):
    draw, rows = random.Random(seed), []
    for index in range(count):
        b, ratio = draw.choice([14, 17, 20, 25, 35]), draw.choice([2, 2, 3, 6])
        shape = draw.choice(["", "", "", "circle", "T"]) if b > 20 and ratio < 6 else ""
        b, h = (b, b) if shape == "circle" else (b + 20 * bool(shape), b * ratio)
        fck, height = draw.choice([25, 30, 50, 70]), draw.uniform(2.4, 5)
        support = "cantilever" if height < 2.7 else ""
        for combination in ("A", "B"):
            n = draw.uniform(-0.03, 0.5) * b * h * fck / 14 / (1 + bool(shape))
            reach = draw.choice([0.02, 0.1, 0.2]) * abs(n) / 100
            moments = ",".join(f"{draw.uniform(-1, 1) * reach * side:.2f}" for side in (b, b, h, h))
            size = f"{shape},{b},{h},{20 if shape == 'T' else ''}"
            rows.append(f"P{index},T,{height:.2f},{size},{fck},{support},{combination},{n:.1f},{moments}")
    head = "column,storey,height,shape,b,h,thickness,fck,support,combination,N,Mb_base,Mb_top,Mh_base,Mh_top"
    return "\n".join([head, *rows])


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
def test_every_printed_formula_gives_its_printed_result(settings):
    results = designed(settings)
    assert len(worked(results)) > 30 * len(results.lances)
    assert open_steps(results) == []


@pytest.mark.parametrize("seed", range(2))
def test_the_formulas_close_for_random_lances(seed):
    results = run("design", random_building(seed, 6), **SETTINGS[seed])
    assert len(worked(results)) > 150
    assert open_steps(results) == []


def test_the_formulas_close_for_given_steel():
    results = run("check", CHECK)
    assert {name for (name, _), _ in worked(results)} == {"Area", "Doubt", "Weak", "Ties", "Slim", "Crushed"}
    assert open_steps(results) == []


def test_the_formulas_close_for_an_envelope_of_forces():
    forces = colbridge.Forces.of(
        ["ENV", "ENV"], [900, 400], [30, -10], [20, -25], [40, -40], [5, -60], bound=["max", "min"]
    )
    lance = colbridge.Lance("P", "T", colbridge.Shape.rectangle(0.2, 0.5), 3.4, fck=30, forces=forces)
    results = colbridge.design(colbridge.Model((lance,)), colbridge.Settings(lang="en"))
    labels = [step.label for _, steps in worksheets(results)["P", "T"] for step in steps]
    assert "The worst corner of the envelope, with γn." in labels
    assert open_steps(results) == []


@pytest.mark.parametrize(
    "lengths", [{"span_b": 4.5}, {"span_h": 6, "clear_height": 2.5}, {"le_b": 4.2}], ids=str
)
def test_the_formulas_close_for_lengths_other_than_the_height(lengths):
    forces = colbridge.Forces.of(["C"], 700, 30, -10, 60, 20)
    lance = colbridge.Lance(
        "P", "T", colbridge.Shape.rectangle(0.2, 0.5), 3, fck=30, forces=forces, **lengths
    )
    results = colbridge.design(colbridge.Model((lance,)))
    assert len(worked(results)) > 30
    assert open_steps(results) == []


def test_the_calculator_notices_a_wrong_result():
    assert closes("", "max(|−3|; 2) × √(4) + (−2)²", "10 kN", "pt")
    assert not closes("", "30 / 1,4", "21,5 MPa", "pt")


@pytest.mark.parametrize(
    ("settings", "symbols"),
    [
        (0, "γ_n γ_n1 η_c ν λ λ_1 α_b M_1d,min M_κ e_a e_cc M_1c λ_i β σ V_c A_sw/s A_s,min l_b l_0 Sd/Rd"),
        (1, "1/r M_r"),
        (5, "Σ"),
    ],
)
def test_the_cases_reach_each_formula(settings, symbols):
    found = {step.formula.partition(" = ")[0] for _, step in worked(designed(SETTINGS[settings]))}
    assert {f"[{symbol}]" for symbol in symbols.split()} <= found


@pytest.mark.parametrize("settings", SETTINGS[:3], ids=str)
def test_a_closed_form_method_leaves_no_moment_unexplained(settings):
    results = designed(settings)
    sheets = worksheets(results)
    for lance in (each for each in results.lances if each.calculation.method != "general"):
        steps = [step for _, group in sheets[lance.column, lance.storey] for step in group]
        assert not [step for step in steps if step.formula in ("[M_1]", "[M_d,tot]", "[N_d]")], lance.column


def test_a_column_worked_by_hand():
    """20×50, C25, le = 3.6 m, Nd = 1000 kN, equal end moments of 30 kN·m."""
    table = "column,storey,height,b,h,fck,combination,N,Mb_base,Mb_top,Mh_base,Mh_top\n"
    results = run("design", table + "P,T,3.6,20,50,25,C,1000,30,30,0,0", method="curvature")
    steps = dict(worksheets(results)["P", "T"])["Bending across b"]
    printed = {step.formula.partition(" = ")[0]: step.result.split()[0] for step in steps if step.formula}
    curvature = 0.005 / (0.2 * (1000 / (0.1 * 25000 / 1.4) + 0.5))
    by_hand = {
        "[λ]": 360 * 12**0.5 / 20,
        "[M_1d,min]": 21,
        "[α_b]": 1,
        "[λ_1]": 35,
        "[1/r]": curvature,
        "[M_d,tot]": 30 + 1000 * 3.6**2 / 10 * curvature,
    }
    assert {symbol: float(printed[symbol]) for symbol in by_hand} == pytest.approx(by_hand, rel=1e-4)
