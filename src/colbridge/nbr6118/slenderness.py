"""When local second order counts (15.6, 15.8.1, 15.8.2); kN and m."""

import numpy as np

from colbridge.model.arrays import Floats

LEAST_LIMIT = 35.0
APPROXIMATE_LIMIT = 90.0
COUPLED_LIMIT = 140.0
HIGHEST = 200.0
LIGHT_LOAD = 0.10  # the ν under which a member may pass the highest slenderness


def effective_length(span: float, clear: float | None, depth: float, *, cantilever: bool) -> float:
    """le (15.6), from the distance between the axes of the bracings and the clear one."""
    if cantilever:
        return 2 * span
    return span if clear is None else min(clear + depth, span)


def braced_alpha_b(larger: Floats, smaller: Floats) -> Floats:
    """αb of a pinned column without side load (15.8.2 a), where equal signs mean single curvature."""
    ratio = np.divide(smaller, larger, out=np.ones_like(larger), where=larger != 0)
    return np.maximum(0.6 + 0.4 * ratio, 0.4)


def cantilever_alpha_b(base: Floats, middle: Floats, edition: str) -> Floats:
    """αb of a cantilever (15.8.2 c); 1 since the 2023 edition."""
    if edition != "2014":
        return np.ones_like(base)
    return np.clip(0.8 + 0.2 * np.divide(middle, base, out=np.ones_like(base), where=base != 0), 0.85, 1.0)


def slenderness_limit(eccentricity: Floats, depth: Floats, alpha_b: Floats) -> Floats:
    """λ1 (15.8.2), under which local second order is ignored."""
    return np.minimum(
        np.maximum((25 + 12.5 * eccentricity / depth) / alpha_b, LEAST_LIMIT), APPROXIMATE_LIMIT
    )


def gamma_n1(slenderness: float) -> float:
    """Extra factor of a very slender column (15.8.1)."""
    return 1 + (slenderness - COUPLED_LIMIT) / COUPLED_LIMIT if exceeds(slenderness, COUPLED_LIMIT) else 1.0


def exceeds(slenderness: float, limit: float) -> bool:
    """Whether λ, to one decimal, is over a limit."""
    return round(slenderness, 1) > limit
