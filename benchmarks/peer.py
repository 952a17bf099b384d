"""The unit of speed: one capacity of Musso Junior's 30×60 section by structuralcodes' fibre integrator."""

import time
from collections.abc import Callable

from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
from structuralcodes.materials.constitutive_laws import ParabolaRectangle
from structuralcodes.sections import BeamSection

OUTLINE_CM = [(-15, -30), (15, -30), (15, 30), (-15, 30)]
BARS_CM = [(x, -25.5 + 8.5 * row, 20) for x in (-10.5, 10.5) for row in range(7)]
FCK, N_KN = 25, 3000.0


def peer_capacity() -> Callable[[float], tuple[float, float]]:
    """A function from the neutral axis's angle to the sizes of Mb and Mh in kN·m."""
    concrete = GenericMaterial(density=2500, constitutive_law=ParabolaRectangle(fc=0.85 * FCK / 1.4))
    steel = ElasticPlasticMaterial(E=210_000, fy=500 / 1.15, density=7850, eps_su=0.01)
    geometry = RectangularGeometry(300, 600, concrete)
    for x, y, diameter in BARS_CM:
        geometry = add_reinforcement(geometry, (10 * x, 10 * y), diameter, steel)
    calculator = BeamSection(geometry, integrator="fiber").section_calculator

    def capacity(angle: float) -> tuple[float, float]:
        result = calculator.calculate_bending_strength(theta=angle, n=-1000 * N_KN)
        return abs(result.m_z) / 1e6, abs(result.m_y) / 1e6

    capacity(0.0)  # builds the mesh, which is not timed
    return capacity


def processor_seconds(work: Callable[[], object], calls: int) -> float:
    """Of one call, on average."""
    start = time.process_time()
    for _ in range(calls):
        work()
    return (time.process_time() - start) / calls
