"""The general method against OpenSeesPy, on seeded biaxial columns, a third of them near instability.

The peer is a fibre beam model with P-delta. On Debian it needs libblas3 and liblapack3.
Usage: python benchmarks/general_opensees.py [COUNT]
"""

import math
import sys
from dataclasses import dataclass, replace

import numpy as np
import openseespy.opensees as ops

from colbridge.designer.laws import deformation_body
from colbridge.designer.resistance import INTERVALS
from colbridge.detailing.given import grid_bars
from colbridge.mechanics.member import FIRST_B, SECOND_B, solve_member, station_table
from colbridge.model.shape import Shape

ELEMENTS = 72
TOLERANCE = 0.01


@dataclass(frozen=True)
class Column:
    """Forces are those that deform it, in kN and m; `ends` has Mb and Mh at the base, then at the top."""

    shape: Shape
    bars: np.ndarray
    fck: float
    length: float
    cantilever: bool
    n: float
    ends: np.ndarray

    def times(self, factor: float) -> "Column":
        return replace(self, n=self.n * factor, ends=self.ends * factor)


def ours(column: Column) -> np.ndarray | None:
    """Total Mb and Mh at each station; None without equilibrium."""
    table = station_table(INTERVALS)
    table[:, FIRST_B : FIRST_B + 2] = np.linspace(*column.ends, len(table))
    body = deformation_body(column.shape, column.fck, "CA-50", False)
    if not solve_member(
        body, column.bars, 1, column.n, (column.length, column.length, column.cantilever), table
    ):
        return None
    return table[:, FIRST_B : FIRST_B + 2] + table[:, SECOND_B : SECOND_B + 2]


def _materials(fck: float) -> None:
    """Both are nonlinear elastic, as the standard's laws are."""
    # A trace of tension gives the unloaded concrete its true first tangent.
    squeeze = np.linspace(1, 0, 161)
    strains = [-1.0, *(-0.002 * squeeze), 1e-8, 1.0]
    peak = 1100 * fck / 1.4
    stresses = [-peak * 1.0001, *(-peak * (1 - (1 - squeeze) ** 2)), peak * 1e-5, peak * 2e-5]
    ops.uniaxialMaterial("ElasticMultiLinear", 1, "-strain", *strains, "-stress", *stresses)
    fyd = 500e3 / 1.15
    strains, stresses = (-1.0, -fyd / 210e6, fyd / 210e6, 1.0), (-fyd * 1.0001, -fyd, fyd, fyd * 1.0001)
    ops.uniaxialMaterial("ElasticMultiLinear", 2, "-strain", *strains, "-stress", *stresses)


def theirs(column: Column) -> np.ndarray | None:
    """The column stands along Z, with local y along X and local z along Y."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    _materials(column.fck)
    b, h = column.shape.b / 2, column.shape.h / 2
    ops.section("Fiber", 1, "-GJ", 1e9)
    ops.patch("rect", 1, 40, 24, -b, -h, b, h)
    for x, y, size in column.bars.tolist():
        ops.fiber(x, y, math.pi * size**2 / 4, 2)
    ops.geomTransf("PDelta", 1, 0.0, 1.0, 0.0)
    ops.beamIntegration("Legendre", 1, 1, 2)
    for node in range(ELEMENTS + 1):
        ops.node(node, 0.0, 0.0, column.length * node / ELEMENTS)
    for element in range(ELEMENTS):
        ops.element("forceBeamColumn", element + 1, element, element + 1, 1, 1)
    (base_b, base_h), (top_b, top_h) = column.ends.tolist()
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    if column.cantilever:
        ops.fix(0, 1, 1, 1, 1, 1, 1)
        push = (base_b - top_b) / column.length, (base_h - top_h) / column.length
    else:
        ops.fix(0, 1, 1, 1, 0, 0, 1)
        ops.fix(ELEMENTS, 1, 1, 0, 0, 0, 0)
        ops.load(0, 0.0, 0.0, 0.0, base_h, -base_b, 0.0)
        push = (0.0, 0.0)
    ops.load(ELEMENTS, *push, -column.n, -top_h, top_b, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / 8)
    ops.analysis("Static")
    if ops.analyze(8):
        return None
    sway = np.array([ops.nodeDisp(node)[:2] for node in range(0, ELEMENTS + 1, ELEMENTS // INTERVALS)])
    return np.linspace(*column.ends, len(sway)) + column.n * (sway[-1] - sway)


def random_column(seed: int) -> tuple[Column, float]:
    """A column, and its load as a share of the one at which our model loses equilibrium."""
    rng = np.random.default_rng(seed)
    shape = Shape.rectangle(b := rng.uniform(0.2, 0.4), b * rng.uniform(1, 2.5))
    bars = grid_bars(shape, rng.integers(2, 4), rng.integers(3, 7), rng.choice([0.0125, 0.016, 0.02]), 0.045)
    cantilever = seed % 4 == 3
    length = rng.uniform(70, 180) * shape.b / math.sqrt(12) / (1 + cantilever)
    ends = rng.uniform(0.03, 0.3, 2) * (shape.b, shape.h) * np.array([[1.0, 1.0], rng.uniform(-0.5, 1, 2)])
    column = Column(shape, bars, float(rng.choice([25, 30, 40, 50])), length, cantilever, 1.0, ends)
    stable, unstable = 1.0, 1e5
    while unstable > 1.001 * stable:
        trial = math.sqrt(stable * unstable)
        stable, unstable = (stable, trial) if ours(column.times(trial)) is None else (trial, unstable)
    share = 0.97 if seed % 3 == 0 else rng.uniform(0.4, 0.9)
    return column.times(share * stable), share


def main(count: int = 36) -> int:
    worst = 0.0
    print("seed  support     load/limit  total/first-order  difference")
    for seed in range(count):
        column, share = random_column(seed)
        mine, peer = ours(column), theirs(column)
        difference = math.inf if peer is None else (np.abs(mine - peer) / np.abs(peer).max(axis=0)).max()
        growth = (np.abs(mine).max(axis=0) / np.abs(column.ends).max(axis=0)).max()
        support = "cantilever" if column.cantilever else "pinned"
        print(f"{seed:4}  {support:10}  {share:10.2f}  {growth:17.2f}  {difference:10.3%}", flush=True)
        worst = max(worst, difference)
    print(f"Largest difference in a total moment at any station: {worst:.3%}")
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
