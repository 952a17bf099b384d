"""A quick slice of the audit; benchmarks/reliability.py runs thousands."""

import numpy as np
import pytest

from lances import as_given, designed, grid, lance, printed, rectangle
from random_lances import audit
from second_opinion import SecondOpinion


@pytest.mark.parametrize("seed", range(40))
def test_every_status_is_true(seed):
    assert audit(seed) in ("ok", "fails", "no_solution", "undetermined")


def test_the_second_opinion_reproduces_a_published_capacity():
    bars = (np.array(grid(30, 60, 2, 7, 20, 4.5)) - (15, 30, 0)) / (100, 100, 1000)
    opinion = SecondOpinion(lance(rectangle(30, 60), 25, 100, 3000), bars, "stiffness", "2026", "CA-50")
    assert opinion.section.capacity(3000, np.array([1.0, 0.0])) == printed(169.17)


@pytest.mark.parametrize("method", ["stiffness", "coupled", "general"])
def test_the_second_opinion_refuses_an_overloaded_lance(method):
    one = lance(rectangle(20, 50), 30, 400, 1300, (30, 20), (10, -40))
    result = designed(one, method=method)
    opinion = SecondOpinion(one, np.array(as_given(result).bars), method, "2026", "CA-50")
    assert opinion.resists(0.995)
    assert not opinion.resists(1.01 / result.utilisation)
