"""The fast searches against exhaustive ones."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pydantic import TypeAdapter

import colbridge
from colbridge import Forces, LanceResult, Model, Settings, Shape
from colbridge.designer.brief import briefed
from colbridge.designer.options import Options
from colbridge.designer.stack import choose, joints_of
from colbridge.designer.verdict import judged
from lances import broken, lance, rectangle


def random_lance(rng, shape, storey="1", weight=1.0):
    squash = shape.area * 30_000 / 1.4 * weight
    moments = (
        rng.uniform(-0.13, 0.13, (4, 4)) * squash * np.array([shape.b, shape.b, shape.h, shape.h])[:, None]
    )
    forces = Forces.of(list("ABCD"), rng.uniform(-0.05, 0.95, 4) * squash, *moments)
    return lance(shape, 30, rng.uniform(250, 360), 0, storey=storey, forces=forces)


def passing_rows(options):
    """Each layout by the full verdict, with no probe and no order."""
    return [row for row in np.flatnonzero(options.permitted) if judged(options.trial(row)).status == "ok"]


@pytest.mark.parametrize("seed", range(8))
def test_one_lance_gets_the_cheapest_of_all_layouts(seed):
    rng = np.random.default_rng(seed)
    shape = [rectangle(20, 40), rectangle(30, 30), Shape.circle(0.35), Shape.letter("L", 0.4, 0.45, 0.2)][
        seed % 4
    ]
    brief = briefed(random_lance(rng, shape), Settings(method=("auto", "general")[seed // 4]))
    fast, slow = Options(brief), Options(brief)
    assert fast.cost[fast.first()] == slow.cost[passing_rows(slow)].min()


@pytest.mark.parametrize("seed", range(4))
def test_the_area_objective_gives_the_least_area(seed):
    one, settings = random_lance(np.random.default_rng(seed), rectangle(20, 45)), Settings(objective="area")
    options = Options(briefed(one, settings))
    result = colbridge.design(Model((one,)), settings).lances[0]
    assert result.steel_cm2 == pytest.approx(1e4 * options.cages.area[passing_rows(options)].min(), abs=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_a_stack_is_the_cheapest_of_all_stacks(seed):
    rng, settings = np.random.default_rng(seed), Settings(tie_sizes=(5, 6.3))
    shapes = [rectangle(20, 35), rectangle(20, 35), rectangle(20, 30)]
    lances = [random_lance(rng, shape, str(i), rng.uniform(0.7, 1.2)) for i, shape in enumerate(shapes)]
    lances[2] = replace(lances[2], rotation=90.0 * (seed % 2), x=0.04, y=0.0)
    lances[1] = replace(lances[1], x=0.0, y=0.0)
    fast, slow = ([Options(briefed(one, settings)) for one in lances] for _ in range(2))
    rows = [[row for row in np.flatnonzero(options.permitted) if options.confirm(row)] for options in slow]
    floors, prices = joints_of(slow), [{}, {}, {}]
    for level, (options, joint) in enumerate(zip(slow, floors, strict=True)):
        for below, row in product(rows[level - 1] if level else [0], rows[level]):
            tension = slow[level - 1].tension(below)[1] if level else 0.0
            splice = joint.splice(below, row, tension, options.tension(row)[0])
            breaches = sum(not check.passes for check in splice.checks)
            price = options.cost[row] - options.least_lap[row] + math.floor(splice.grams + 0.5)
            prices[level][below, row] = int(price) + 10**14 * breaches

    def total(a, b, c):
        return prices[0][0, a] + prices[1][a, b] + prices[2][b, c]

    assert total(*choose(fast, joints_of(fast))) == min(total(*path) for path in product(*rows))


def as_json(results):
    return TypeAdapter(tuple[LanceResult, ...]).dump_json(results.lances)


def test_threads_change_nothing(samples):
    model = colbridge.read(samples / "lances.csv", samples / "forces.csv")
    one, several = (colbridge.design(model, Settings(method="general", jobs=jobs)) for jobs in (1, 4))
    assert as_json(one) == as_json(several)


@pytest.mark.parametrize("seed", range(5))
def test_the_order_of_rows_and_the_naming_of_sides_change_nothing(seed):
    rng = np.random.default_rng(seed)
    one = random_lance(rng, rectangle(20, 50))
    forces = one.forces.take(rng.permutation(4))
    swapped = replace(one, shape=rectangle(50, 20), forces=replace(forces, mb=-forces.mh, mh=forces.mb))
    first, second = (colbridge.design(Model((each,))).lances[0] for each in (one, swapped))
    assert (first.status, first.steel_cm2, first.ties.spacing_cm) == (
        "ok",
        second.steel_cm2,
        second.ties.spacing_cm,
    )
    assert first.utilisation == pytest.approx(second.utilisation, abs=1e-4)
    assert not broken(second)
