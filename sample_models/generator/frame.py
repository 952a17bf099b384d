"""A linear analysis of the building as a space frame, fixed at the foundation."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from generator.building import BEAMS, FCK, GRID_X, GRID_Y, LANCES, LEVELS, SLAB_THICKNESS, Member

Floats = NDArray[np.float64]

# Factors on the dead load, the live load, the wind along X and the wind along Y.
COMBINATIONS = {
    "ELU1": (1.4, 1.4, 0.0, 0.0),
    "ELU2": (1.4, 0.98, 1.4, 0.0),
    "ELU3": (1.4, 0.98, -1.4, 0.0),
    "ELU4": (1.4, 0.98, 0.0, 1.4),
    "ELU5": (1.4, 0.98, 0.0, -1.4),
    "QP": (1.0, 0.4, 0.0, 0.0),
}
QUASI_PERMANENT = "QP"

_MODULUS = 5600e3 * FCK**0.5
_UNIT_WEIGHT = 25.0
_FINISHES = 2.0  # kN/m², partitions included
_WIND = 0.9  # kN/m²
# Rows of a member's own vector: stretch at each end, then deflection and slope at each end along b and h.
_SLOPES_B, _SLOPES_H = [3, 5], [7, 9]


@dataclass(frozen=True)
class EndForces:
    """One combination on one lance in colbridge's signs; the moments are at the base and at the top."""

    combination: str
    n: float
    mb: tuple[float, float]
    mh: tuple[float, float]


def analyse() -> dict[Member, list[EndForces]]:
    members = LANCES + BEAMS
    nodes = sorted({point for member in members for point in (member.start, member.end)})
    rows = {m: [6 * nodes.index(p) + k for p in (m.start, m.end) for k in range(6)] for m in members}
    stiffness, loads = np.zeros((6 * len(nodes),) * 2), np.zeros((6 * len(nodes), 4))
    for member in members:
        axes = _axes(member)
        stiffness[np.ix_(rows[member], rows[member])] += axes.T @ _stiffness(member) @ axes
        loads[rows[member]] += _lance_loads(member) if member in LANCES else axes.T @ _beam_loads(member)
    free = np.repeat([z > min(LEVELS.values()) for _, _, z in nodes], 6)
    moves = np.zeros_like(loads)
    moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    moves = moves @ np.array(list(COMBINATIONS.values())).T
    return {lance: _end_forces(_stiffness(lance) @ _axes(lance) @ moves[rows[lance]]) for lance in LANCES}


def _end_forces(actions: Floats) -> list[EndForces]:
    def section_moments(base: float, top: float) -> tuple[float, float]:
        return 0.0 - base, top + 0.0

    return [
        EndForces(
            name, f[0], section_moments(*f[_SLOPES_B].tolist()), section_moments(*f[_SLOPES_H].tolist())
        )
        for name, f in zip(COMBINATIONS, actions.round(1).T, strict=True)
    ]


def _axes(member: Member) -> Floats:
    """From the global movements of the two nodes to the member's own. Torsion is left out."""
    along, across, upright = np.array([member.along, member.across, member.upright])
    axes = np.zeros((10, 2, 2, 3))
    for end in (0, 1):
        axes[end, end, 0] = along
        axes[2 + 2 * end, end, 0], axes[3 + 2 * end, end, 1] = across, upright
        axes[6 + 2 * end, end, 0], axes[7 + 2 * end, end, 1] = upright, -across
    return axes.reshape(10, 12)


def _stiffness(member: Member) -> Floats:
    length, (xx, yy, xy) = member.length, member.shape.inertia
    cracked = 0.8 if member in LANCES else 0.4
    scale = np.array([1, length, 1, length])
    hermite = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    matrix = np.zeros((10, 10))
    matrix[:2, :2] = member.shape.area / length * np.array([[1, -1], [-1, 1]])
    matrix[2:, 2:] = cracked * np.kron([[xx, xy], [xy, yy]], hermite * np.outer(scale, scale)) / length**3
    return _MODULUS * matrix


def _beam_loads(beam: Member) -> Floats:
    """Equivalent end loads. Each slab beside the beam hands it a strip a quarter of the span wide."""
    (x, y, _), length = beam.start, beam.length
    inner = y == GRID_Y[1] if beam.along[0] else x == GRID_X[1]
    strip, roof = length / 4 * (2 if inner else 1), beam.start[2] == max(LEVELS.values())
    walls = 2.0 if roof else 6.0
    dead = _UNIT_WEIGHT * (beam.shape.area + SLAB_THICKNESS * strip) + _FINISHES * strip + walls
    live = (1.5 if roof else 3.0) * strip
    loads = np.zeros((10, 4))
    loads[6:] = -np.outer([length / 2, length**2 / 12, length / 2, -(length**2) / 12], [dead, live, 0, 0])
    return loads


def _lance_loads(lance: Member) -> Floats:
    """Its own weight, and its share of the wind on the storey where that is above ground, at its top."""
    loads = np.zeros((12, 4))
    loads[8, 0] = -_UNIT_WEIGHT * lance.shape.area * lance.length
    if lance.end[2] > 0:
        share = _WIND * lance.length / (len(GRID_X) * len(GRID_Y))
        loads[6, 2], loads[7, 3] = share * GRID_Y[-1], share * GRID_X[-1]
    return loads
