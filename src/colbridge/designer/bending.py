"""The first-order moments of a lance as 15.8.2 reads them. Arrays are (row of loads, principal direction)."""

from dataclasses import dataclass

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.loads import BASE, MIDDLE, TOP
from colbridge.model.arrays import Bools, Floats
from colbridge.nbr6118 import slenderness
from colbridge.nbr6118.second_order import minimum_moment


@dataclass(frozen=True, eq=False)
class Bending:
    """`moments` has the three sections, `largest` is M1d,A with its sign, and `equivalent` the size αb·M1d,A.

    `compression` is N as a column, and zero in tension. `slender` marks where second order counts.
    """

    compression: Floats
    moments: Floats
    minimum: Floats
    side_load: Bools
    largest: Floats
    alpha_b: Floats
    equivalent: Floats
    limit: Floats
    slender: Bools


def bending_of(brief: Brief) -> Bending:
    loads, depth = brief.loads, brief.axes.depth
    moments = loads.turned(brief.axes.angle).moments
    base, middle, top = moments[:, BASE], moments[:, MIDDLE], moments[:, TOP]
    compression = np.maximum(loads.n, 0.0)[:, None]
    minimum = minimum_moment(compression, depth)
    side_load = np.abs(middle - (base + top) / 2) > minimum / 10 + 1e-9
    at_base = np.abs(base) >= np.abs(top)
    largest = np.where(at_base, base, top)
    if brief.cantilever:
        alpha_b = np.where(at_base, slenderness.cantilever_alpha_b(base, middle, brief.settings.edition), 1.0)
    else:
        alpha_b = slenderness.braced_alpha_b(largest, np.where(at_base, top, base))
    largest = np.where(side_load & (np.abs(middle) > np.abs(largest)), middle, largest)
    size = np.abs(largest)
    # Where the member runs on beyond the lance, its far end's moment is unknown.
    alpha_b[side_load | (size < minimum) | brief.unbraced] = 1.0
    limit = slenderness.slenderness_limit(size / np.maximum(compression, 1e-9), depth, alpha_b)
    equivalent = alpha_b * size
    if loads.corner.any():  # smaller moments inside an envelope have a lower λ1, and may have αb = 1
        limit[loads.corner] = slenderness.LEAST_LIMIT
        equivalent[loads.corner] = np.maximum(equivalent, np.minimum(size, minimum))[loads.corner]
    slender = (brief.slenderness >= limit) & (compression > 0)
    return Bending(compression, moments, minimum, side_load, largest, alpha_b, equivalent, limit, slender)
