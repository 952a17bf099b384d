"""The section kernels that Python calls. Tables have a row of N, Mb and Mh for each question."""

import math

from colbridge.mechanics.body import MODULUS, YIELD
from colbridge.mechanics.compiler import kernel, quick_kernel
from colbridge.mechanics.equilibrium import equilibrium
from colbridge.mechanics.resistance import axial_capacity, moment_reach, utilisation
from colbridge.model.arrays import Floats

UTILISATION, CAPACITY, AXIAL_CAPACITY = range(3)
CURVATURE_B, CURVATURE_H, LEAST_STRESS, LARGEST_STRESS, STATE_COLUMNS = range(5)


@quick_kernel
def ask(body: Floats, bars: Floats, question: int, n: float, mb: float, mh: float) -> float:
    """One answer. A capacity needs n within the axial capacities; these are asked for with n of 1 or -1."""
    if question == UTILISATION:
        return utilisation(body, bars, n, mb, mh)
    if question == AXIAL_CAPACITY:
        return axial_capacity(body, bars, n)
    size = math.hypot(mb, mh)
    return moment_reach(body, bars, n, mb / size, mh / size)


@kernel
def ask_each(body: Floats, bars: Floats, question: int, forces: Floats, answers: Floats) -> None:
    for i in range(len(forces)):
        answers[i] = ask(body, bars, question, forces[i, 0], forces[i, 1], forces[i, 2])


@kernel
def strain_states(body: Floats, bars: Floats, forces: Floats, states: Floats) -> None:
    """Fill rows of kx, ky, and the least and largest bar stress, or else NaN."""
    for i in range(len(forces)):
        found, e, kx, ky = equilibrium(body, bars, forces[i, 0], forces[i, 1], forces[i, 2])
        low, high = body[YIELD], -body[YIELD]
        for j in range(len(bars)):
            stress = max(
                -body[YIELD], min(body[YIELD], body[MODULUS] * (e + kx * bars[j, 0] + ky * bars[j, 1]))
            )
            low, high = min(low, stress), max(high, stress)
        state = (kx, ky, low, high)
        for j in range(STATE_COLUMNS):
            states[i, j] = state[j] if found else math.nan
