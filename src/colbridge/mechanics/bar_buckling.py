"""A bar as a column on an elastic foundation, by Rayleigh-Ritz.

The load is Γ = P L²/(E I) and the foundation η = k L⁴/(E I). Every mode is a sum of cosines along ξ = x/L.
"""

import math
from functools import lru_cache

import numpy as np

from colbridge.model.arrays import Floats

_TOLERANCE = 1e-4
_MOST_DOUBLINGS = 5
_LONG_FREE, _LONG_CLAMPED = 400.0, 40_000.0  # above these loads the ends no longer feel each other


@lru_cache(maxsize=4096)
def least_foundation(load: float, *, free_end: bool) -> float:
    """The η at which a bar clamped at both ends, or at one with the other free, buckles under Γ = `load`."""
    if load <= (math.pi / 2 if free_end else 2 * math.pi) ** 2:
        return 0.0
    if free_end and load > _LONG_FREE:
        return load**2
    if load > _LONG_CLAMPED:
        return load**2 / 4
    modes = 8 + math.ceil(math.sqrt(load) / 2)
    found = _ritz(load, modes, free_end)
    for _ in range(_MOST_DOUBLINGS):
        modes *= 2
        before, found = found, _ritz(load, modes, free_end)
        if found - before <= _TOLERANCE * found:
            break
    return found


def _ritz(load: float, modes: int, free_end: bool) -> float:
    """The least η that keeps Kf + η Km - Γ Kg from losing its stiffness. More modes can only raise it."""
    flexure, geometric, mass = _cantilever(modes) if free_end else _clamped(modes)
    root = np.linalg.inv(np.linalg.cholesky(mass))
    return max(float(np.linalg.eigvalsh(root @ (load * geometric - flexure) @ root.T)[-1]), 0.0)


def _cantilever(modes: int) -> tuple[Floats, Floats, Floats]:
    """Modes 1 - cos((2m - 1)πξ/2)."""
    waves = (np.arange(modes) + 0.5) * math.pi
    means = np.sin(waves) / waves
    return np.diag(waves**4 / 2), np.diag(waves**2 / 2), 1 - means - means[:, None] + np.eye(modes) / 2


def _clamped(modes: int) -> tuple[Floats, Floats, Floats]:
    """Modes cos((m - 1)πξ) - cos((m + 1)πξ), symmetric and antisymmetric by turns."""
    waves = np.arange(modes + 2) * math.pi
    shares = np.eye(modes, modes + 2) - np.eye(modes, modes + 2, 2)
    squares = np.where(waves > 0, 0.5, 1.0)
    flexure, geometric, mass = ((shares * squares * waves**power) @ shares.T for power in (4, 2, 0))
    return flexure, geometric, mass
