"""An invented office block of three storeys and two bays each way, in kN and m."""

import math
from dataclasses import dataclass
from itertools import pairwise

from colbridge.plugin import Shape

FCK = 30
COVER = 0.03
LEVELS = {"Fundação": -2.8, "Térreo": 0.0, "Superior": 3.4, "Cobertura": 6.4}
STOREYS = list(LEVELS)[1:]
GRID_X = (0.0, 6.5, 12.5)
GRID_Y = (0.0, 6.0, 11.5)
BEAM = Shape.rectangle(0.2, 0.55)
SLAB_THICKNESS = 0.14

# Name: place on the grid, angle of b from X, and the section in each storey from the bottom up.
_COLUMNS = {
    "P1": ((0, 2), 0, [Shape.rectangle(0.2, 0.4)] * 3),
    "P2": ((1, 2), 0, [Shape.rectangle(0.25, 0.5), Shape.rectangle(0.2, 0.5), Shape.rectangle(0.2, 0.4)]),
    "P3": ((2, 2), 30, [Shape.rectangle(0.25, 0.4)] * 3),
    "P4": ((0, 1), 90, [Shape.rectangle(0.2, 0.5)] * 3),
    "P5": ((1, 1), 0, [Shape.circle(0.35)] * 3),
    "P6": ((2, 1), 0, [Shape.rectangle(0.2, 1.2)] * 3),
    "P7": ((0, 0), 0, [Shape.letter("L", 0.45, 0.6, 0.2)] * 3),
    "P8": ((1, 0), 0, [Shape.rectangle(0.2, 0.45)] * 3),
    "P9": ((2, 0), 90, [Shape.rectangle(0.2, 0.35)] * 3),
}

Point = tuple[float, float, float]


@dataclass(frozen=True)
class Member:
    """A lance or a beam. `across` is the direction of the section's b; `below` is the level under it."""

    name: str
    storey: str
    below: str
    start: Point
    end: Point
    across: Point
    shape: Shape

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def along(self) -> Point:
        x, y, z = ((end - start) / self.length for start, end in zip(self.start, self.end, strict=True))
        return x, y, z

    @property
    def upright(self) -> Point:
        """The direction of the section's h."""
        (ax, ay, az), (bx, by, bz) = self.along, self.across
        return ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx

    @property
    def rotation(self) -> int:
        return round(math.degrees(math.atan2(self.across[1], self.across[0])))


def _lances() -> list[Member]:
    lances = []
    for name, ((i, j), rotation, shapes) in _COLUMNS.items():
        x, y, angle = GRID_X[i], GRID_Y[j], math.radians(rotation)
        across = (math.cos(angle), math.sin(angle), 0.0)
        for (below, storey), shape in zip(pairwise(LEVELS), shapes, strict=True):
            start, end = (x, y, LEVELS[below]), (x, y, LEVELS[storey])
            lances.append(Member(name, storey, below, start, end, across, shape))
    return lances


def _beams() -> list[Member]:
    spans = [((x0, y), (x1, y), (0.0, 1.0, 0.0)) for y in GRID_Y[::-1] for x0, x1 in pairwise(GRID_X)]
    spans += [((x, y0), (x, y1), (-1.0, 0.0, 0.0)) for x in GRID_X for y0, y1 in pairwise(GRID_Y)]
    return [
        Member(f"V{number}", storey, below, (*start, LEVELS[storey]), (*end, LEVELS[storey]), across, BEAM)
        for below, storey in pairwise(LEVELS)
        for number, (start, end, across) in enumerate(spans, 1)
    ]


LANCES = _lances()
BEAMS = _beams()
NODES = {
    point: number for number, point in enumerate(sorted({p for m in LANCES for p in (m.start, m.end)}), 1)
}
