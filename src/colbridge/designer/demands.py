"""Every set of forces that a lance must resist, as a table for the kernels."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from colbridge.designer.bending import Bending
from colbridge.designer.brief import Brief
from colbridge.designer.loads import BASE, MIDDLE, TOP
from colbridge.mechanics import demands as table
from colbridge.model.arrays import Bools, Floats, Ints
from colbridge.nbr6118.materials import fcd
from colbridge.nbr6118.second_order import total_by_curvature, total_by_stiffness
from colbridge.nbr6118.slenderness import LEAST_LIMIT

_START, _GROWS, _COLUMNS = (table.DEMAND_COLUMNS + offset for offset in (0, 2, 4))
_SENSES = [np.array(pair) for pair in product((1.0, -1.0), repeat=2)]


@dataclass(frozen=True, eq=False)
class Demands:
    """The first `real` rows come from the real moments, and the rest from the minimum one.

    `load` is the row of the loads behind each, and `section` its place; a MEMBER finds its own.
    At the critical section, `starts` is the size of each first-order moment without creep, and `grows` says
    whether it has second order; elsewhere `starts` is negative.
    """

    table: Floats
    load: Ints
    section: Ints
    starts: Floats
    grows: Bools
    real: int


class _Builder:
    def __init__(self, brief: Brief, bending: Bending, method: str, creep: Floats, symmetric: bool) -> None:
        self.brief, self.bending, self.method = brief, bending, method
        self.senses = _SENSES[:1] if symmetric else _SENSES
        self.creep = bending.compression * creep
        self.creeps = creep > 0
        self.everywhere = np.arange(len(brief.loads))
        self.compressed = np.flatnonzero(brief.loads.n > 0)
        # A cantilever's total moment acts at its foot.
        self.critical = BASE if brief.cantilever else MIDDLE
        self.blocks: list[tuple[Floats, Ints, int]] = []

    def add(self, rows: Ints, section: int, moment: Floats, kind: int = table.POINT) -> Floats:
        block = np.zeros((len(rows), _COLUMNS))
        block[:, _START:_GROWS] = -1.0
        block[:, table.KIND], block[:, table.AXIAL] = kind, self.brief.loads.n[rows]
        block[:, table.MOMENT : table.MOMENT + 2] = moment[rows]
        self.blocks.append((block, rows, section))
        return block

    def add_grown(
        self, rows: Ints, start: Floats, grows: Bools, floor: Floats | None = None, kind: int = table.POINT
    ) -> None:
        """The critical section, where the signed moments `start` grow to no less than the sizes `floor`."""
        if self.method in ("coupled", "general"):
            block = self.add(rows, self.critical, start, kind)
            growth = table.BY_SECANT if self.method == "coupled" else table.BY_MEMBER
            block[:, table.GROWTH : table.GROWTH + 2] = growth * grows[rows]
        else:
            total = np.copysign(self.standard_column(np.abs(start)), start)
            block = self.add(rows, self.critical, np.where(grows, total, start), kind)
        block[:, _START:_GROWS] = np.maximum(np.abs(start) - self.creep * grows, 0.0)[rows]
        block[:, _GROWS:] = grows[rows]
        if floor is not None:
            block[:, table.FLOOR : table.FLOOR + 2] = floor[rows]

    def standard_column(self, start: Floats) -> Floats:
        brief, n = self.brief, self.bending.compression
        if self.method == "stiffness":
            return total_by_stiffness(start, n, brief.axes.depth, brief.le)
        nu = n / (brief.shape.area * 1000 * fcd(brief.fck))
        total = total_by_curvature(start, n, nu, brief.axes.depth, brief.le)
        if self.method == "worst":
            return np.maximum(total, total_by_stiffness(start, n, brief.axes.depth, brief.le))
        return total

    def first_order_sections(self) -> None:
        moments, side_load = self.bending.moments, self.bending.side_load
        rows = {BASE: self.everywhere, TOP: self.everywhere}
        if len(self.senses) == 1:  # a symmetric section that resists the larger moments resists the smaller
            excess = np.abs(moments[:, TOP]) - np.abs(moments[:, BASE])
            at_top = (excess > 0).any(axis=1)
            rows = {BASE: np.flatnonzero((excess < 0).any(axis=1) | ~at_top), TOP: np.flatnonzero(at_top)}
        for end, needed in rows.items():
            self.add(needed, end, moments[:, end])
        if side_load.any():
            self.add(np.flatnonzero(side_load.any(axis=1)), MIDDLE, moments[:, MIDDLE])

    def middle_moment(self) -> Floats:
        bending = self.bending
        # A cantilever's critical section is its base, which has the whole moment of both directions.
        if self.brief.settings.waived_moment == "reduced" and not self.brief.cantilever:
            return bending.equivalent
        return np.where(bending.slender, bending.equivalent, np.abs(bending.largest))

    def standard_middle(self) -> None:
        """Both directions' totals together (15.8.3.3.5)."""
        bending, own = self.bending, np.where(self.bending.largest < 0, -1.0, 1.0)
        start = own * (self.middle_moment() + self.creep)
        floor = (np.abs(bending.largest) + self.creep) * bending.slender
        self.add_grown(self.compressed, start, bending.slender, floor)
        for sense in self.senses[1:]:
            # An unsymmetric section may be weaker the other way, where double curvature or creep bends it.
            other = np.maximum(-(own[:, None] * bending.moments).min(axis=1), 0.0) * bending.alpha_b
            reversed_start = np.where(sense > 0, start, -own * (other + self.creep))
            self.add_grown(self.compressed, reversed_start, bending.slender, floor * (sense > 0))

    def members(self) -> None:
        bending = self.bending
        rows = np.flatnonzero(bending.slender.any(axis=1))
        moments = np.where(self.brief.unbraced, bending.largest[:, None], bending.moments)
        for sense in _SENSES:
            if (self.creeps | (sense > 0)).all():  # creep acts in whichever sense is worse
                shifted = moments + (sense * self.creep)[:, None]
                block = self.add(rows, MIDDLE, shifted[:, MIDDLE], table.MEMBER)
                block[:, table.BASE : table.BASE + 2] = shifted[rows, BASE]
                block[:, table.TOP : table.TOP + 2] = shifted[rows, TOP]

    def envelope(self) -> None:
        """The ellipse of 15.3.2, once for each N, the largest first."""
        n = self.brief.loads.n
        rows = self.compressed[np.unique(-n[self.compressed], return_index=True)[1]]
        grows = (self.brief.slenderness >= LEAST_LIMIT) & (self.bending.compression > 0)
        self.add_grown(rows, self.bending.minimum + self.creep, grows, kind=table.ELLIPSE)

    def hypotheses(self) -> None:
        """Musso Junior's six points; an unsymmetric section takes the minimum in both senses."""
        bending = self.bending
        middle = np.copysign(self.middle_moment(), bending.largest)
        for turn, sense in product(np.eye(2, dtype=bool), (1.0, -1.0)[: len(self.senses)]):
            for section, real in (
                (BASE, bending.moments[:, BASE]),
                (TOP, bending.moments[:, TOP]),
                (MIDDLE, middle),
            ):
                size = np.maximum(np.abs(real) * (sense > 0), bending.minimum)
                if section == MIDDLE:
                    start = np.where(turn, sense * np.copysign(size + self.creep, real), real)
                    self.add_grown(self.compressed, start, bending.slender & turn)
                else:
                    self.add(self.compressed, section, np.where(turn, sense * np.copysign(size, real), real))


def demands_of(brief: Brief, bending: Bending, method: str, creep: Floats, *, symmetric: bool) -> Demands:
    """`creep` is the added eccentricity of each principal direction."""
    builder = _Builder(brief, bending, method, creep, symmetric)
    builder.first_order_sections()
    if method == "general":
        builder.members()
    else:
        builder.standard_middle()
    real = sum(len(rows) for _, rows, _ in builder.blocks)
    if brief.settings.minimum_moment == "envelope":
        builder.envelope()
    else:
        builder.hypotheses()
    blocks, rows, sections = zip(*builder.blocks, strict=True)
    places = np.repeat(sections, [len(block) for block in blocks])
    whole = np.concatenate(blocks)
    return Demands(whole, np.concatenate(rows), places, whole[:, _START:_GROWS], whole[:, _GROWS:] > 0, real)
