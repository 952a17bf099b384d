"""The bar mesh against an OpenSees grillage of fibre beams, on loaded laminae.

The grillage shares the mesh's physical assumptions and none of its numerics: it has finite elements,
corotational geometry, fibres, and four lines to a strip. Exits with 1 if a strip's moment or deflection is
over 3 % apart, or if the mesh's transverse moment is over 3 % lower.
"""

import sys
import time
from dataclasses import dataclass

import numpy as np
import openseespy.opensees as ops

from colbridge.mechanics.body import Law, pack
from colbridge.mechanics.mesh import Mesh
from colbridge.model.shape import Shape

LAW = Law(1.1 * 30e3 / 1.4, 0.002, 0.0035, 2.0, 500e3 / 1.15, 210e6, 0.01)
MODULUS = 5600e3 * 30**0.5
EDGE = 0.045
LINES, ROWS, FIBRES, STEPS = 4, 24, 40, 10
TOLERANCE = 0.03
FIGURES = ("strip moments", "deflections", "transverse moment")


@dataclass(frozen=True)
class Lamina:
    """kN and m. Each strip has a force, steel on each face, and the same eccentricity at both ends."""

    name: str
    width: float
    height: float
    thickness: float
    held: tuple[bool, bool]
    forces: tuple[float, ...]
    steel_cm2: tuple[float, ...]
    eccentricity: float

    @property
    def bending(self) -> float:
        return 0.3 * MODULUS * self.thickness**3 / 12

    @property
    def twisting(self) -> float:
        return self.bending / 1.2


FALLING = (2190.0, 1880.0, 1580.0, 1270.0, 970.0)
GRADED = (18.8, 12.6, 6.3, 12.6, 18.8)
LAMINAE = (
    Lamina("free edges", 3.0, 4.5, 0.20, (False, False), FALLING, GRADED, 0.021),
    Lamina("one edge held", 3.0, 5.5, 0.20, (False, True), FALLING, GRADED, 0.021),
    Lamina("one edge held, cracked", 3.0, 4.5, 0.20, (False, True), (900, 750, 600, 450, 300), GRADED, 0.07),
)


def by_mesh(lamina: Lamina, refinement: int = 1) -> tuple[np.ndarray, np.ndarray, float]:
    """Each strip's moment and deflection at mid-height, and the largest transverse bending moment."""
    strips, forces = len(lamina.forces), np.array(lamina.forces, dtype=float)
    stiffness = lamina.bending, lamina.twisting
    mesh = Mesh(lamina.width, lamina.height, strips, lamina.held, *stiffness, refinement=refinement)
    body = pack(Shape.rectangle(lamina.thickness, lamina.width / strips), LAW)
    depth, sizes = lamina.thickness / 2 - EDGE, np.sqrt(4e-4 * np.array(lamina.steel_cm2) / np.pi)
    bars = np.array([[[-depth, 0, size], [depth, 0, size]] for size in sizes])
    first = np.outer(np.ones(len(mesh.stations)), forces * lamina.eccentricity)
    found = mesh.deflect(body, bars, forces, first)
    middle = len(first) // 2
    return found.moments[middle], found.deflections[middle], found.bending


def define_materials() -> None:
    strains = np.linspace(LAW.plateau, 0, 61)
    stresses = LAW.peak * (1 - (1 - strains / LAW.plateau) ** 2)
    # A trace of tension gives the unloaded concrete its stiffness.
    concrete = ("-strain", -1.0, *-strains, 1e-8, 1.0, "-stress", -LAW.peak, *-stresses, 0.2, 0.3)
    ops.uniaxialMaterial("ElasticMultiLinear", 1, *concrete)
    ops.uniaxialMaterial("ElasticPP", 2, LAW.steel_modulus, LAW.steel_yield / LAW.steel_modulus)


def define_line(tag: int, lamina: Lamina, width: float, steel: float, torsion: float) -> None:
    ops.section("Fiber", tag, "-GJ", torsion, "-noCentroid")
    half = lamina.thickness / 2
    ops.patch("rect", 1, FIBRES, 2, -half, -width / 2, half, width / 2)
    for side in (-1, 1):
        ops.fiber(side * (half - EDGE), 0.0, steel, 2)
    ops.beamIntegration("Lobatto", tag, tag, 3)


def by_opensees(lamina: Lamina) -> tuple[np.ndarray, np.ndarray, float]:
    """X runs along the lamina, Y across it and Z up. The first and last lines are the unloaded edges."""
    lines = LINES * len(lamina.forces)
    width, rise = lamina.width / lines, lamina.height / ROWS
    xs = np.r_[0.0, (np.arange(lines) + 0.5) * width, lamina.width]
    tributary = np.gradient(xs)
    tributary[[0, -1]] /= 2
    # Nothing twists the last horizontal element at a free edge, so the edge's own line takes its share.
    tributary[[0, -1]] += width / 2 * np.logical_not(lamina.held)
    node = 1 + np.arange((ROWS + 1) * len(xs)).reshape(ROWS + 1, -1)
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    define_materials()
    ops.geomTransf("Corotational", 1, -1.0, 0.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    ops.geomTransf("Linear", 3, -1.0, 0.0, 0.0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for (row, line), tag in np.ndenumerate(node):
        held = (line == 0 and lamina.held[0]) or (line == lines + 1 and lamina.held[1])
        ops.node(int(tag), xs[line], 0.0, row * rise)
        ops.fix(int(tag), 1, int(held or row in (0, ROWS)), int(row == 0), int(held), 1, 0)
    vertical, horizontal = node[:-1], node[:, :-1] + node.size
    for line in range(lines + 2):
        torsion, strip = lamina.twisting * tributary[line], (line - 1) // LINES
        loaded = 0 < line <= lines
        if loaded:
            define_line(line, lamina, width, lamina.steel_cm2[strip] * 1e-4 / LINES, torsion)
            force = lamina.forces[strip] / LINES
            ops.load(int(node[-1, line]), 0, 0, -force, force * lamina.eccentricity, 0, 0)
            ops.load(int(node[0, line]), 0, 0, 0, -force * lamina.eccentricity, 0, 0)
        for row in range(ROWS):
            ends = int(vertical[row, line]), int(node[row, line]), int(node[row + 1, line])
            if loaded:
                ops.element("forceBeamColumn", *ends, 1, line)
            else:
                ops.element("elasticBeamColumn", *ends, 1.0, 1.0, 1.0, torsion, 1e-6, 1e-6, 3)
    for (row, line), tag in np.ndenumerate(horizontal):
        share = rise / 2 if row in (0, ROWS) else rise
        stiffness = (1.0, 1.0, 1.0, lamina.twisting * share, 1e-6, lamina.bending * share)
        ops.element(
            "elasticBeamColumn", int(tag), int(node[row, line]), int(node[row, line + 1]), *stiffness, 2
        )
    analyse()
    middle = ROWS // 2
    # An element's end moment has half of the node's twisting moment in it; the mean of both sides has none.
    below, above = (
        np.array([ops.eleForce(int(tag))[place] for tag in vertical[row, 1:-1]])
        for row, place in ((middle - 1, 9), (middle, 3))
    )
    moments = np.abs(below - above).reshape(-1, LINES).sum(axis=1) / 2
    deflections = np.abs([ops.nodeDisp(int(tag), 2) for tag in node[middle, 1:-1]]).reshape(-1, LINES)
    ends = np.array([[ops.eleForce(int(tag))[5::6] for tag in row] for row in horizontal[1:-1]])
    return moments, deflections.mean(axis=1), float(np.abs(ends.mean(axis=2) - ends[..., 0]).max() / rise)


def analyse() -> None:
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / STEPS)
    ops.analysis("Static")
    if ops.analyze(STEPS):
        raise RuntimeError("OpenSees found no equilibrium")


def apart(ours: np.ndarray | float, theirs: np.ndarray | float) -> float:
    """The largest difference in any strip, with its sign, over that strip's own figure."""
    differences = np.ravel(np.divide(ours, theirs) - 1)
    return float(differences[np.abs(differences).argmax()])


def main() -> int:
    by_mesh(LAMINAE[0])  # compiles
    agrees = True
    for lamina in LAMINAE:
        start = time.perf_counter()
        ours = by_mesh(lamina)
        between = time.perf_counter()
        theirs = by_opensees(lamina)
        print(f"{lamina.name}: {(time.perf_counter() - between) / (between - start):.0f} times as fast")
        coarse, fine = (list(map(apart, found, theirs)) for found in (ours, by_mesh(lamina, LINES)))
        for name, peer, one, four in zip(FIGURES, theirs, coarse, fine, strict=True):
            print(f"  {name:17} OpenSees {np.max(peer):8.4f}  mesh {one:+.1%}  refined {four:+.1%}")
        agrees &= max(map(abs, coarse[:2])) <= TOLERANCE and coarse[2] >= -TOLERANCE
    return int(not agrees)


if __name__ == "__main__":
    sys.exit(main())
