import pytest

import colbridge
from colbridge.exchange.joining import join
from colbridge.plugin import Forces, Lance, Shape, Source, held_directions, with_spans

COLUMN = Lance("P1", "T", Shape.rectangle(0.14, 0.6), 4.0, fck=30.0)


@pytest.mark.parametrize(
    ("angles", "held"),
    [
        ([], (False, False)),
        ([None], (True, True)),
        ([0, 180, 10], (True, False)),
        ([-75], (False, True)),
        ([45], (False, False)),
        ([45, 135], (True, True)),
    ],
)
def test_a_lone_beam_holds_only_its_own_direction(angles, held):
    assert held_directions(angles) == held


def test_a_cantilever_of_two_lances_keeps_its_spans():
    lance = with_spans(COLUMN, (7, 7), (True, True))
    assert (lance.support, lance.span_b, lance.span_h, lance.le_b) == ("cantilever", 7, 7, None)


def test_a_top_free_along_h_does_not_ease_the_bending_across_b():
    """As a cantilever, a moment at the top alone would grow less than it does in the pinned member."""
    forces = Forces.of(["U"], 250, mb_base=0, mb_top=16)
    steel = colbridge.Reinforcement(bars_b=2, bars_h=5, diameter=0.0125, tie=0.005, tie_spacing=0.14)
    held = Lance("P1", "T", COLUMN.shape, 4.0, fck=30.0, forces=forces, reinforcement=steel)
    settings = colbridge.Settings(method="general")
    braced, swaying = (
        colbridge.check(colbridge.Model((lance,)), settings).lances[0].utilisation
        for lance in (held, with_spans(held, (4, 4), (False, True)))
    )
    assert swaying >= braced


def test_a_table_that_makes_a_lance_taller_lengthens_the_models_lengths():
    model = Source("model", [with_spans(COLUMN, (8, 4), (False, True))])
    (lance,) = join([model, Source("table", [Lance("P1", "T", height=5.0)], overrides=True)]).lances
    assert (lance.span_b, lance.le_h) == (10, 10)
