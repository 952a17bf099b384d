"""One reinforced section: the public face of the kernels."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from colbridge.designer.axes import doubly_symmetric, principal_axes, turned
from colbridge.designer.laws import deformation_body, resistance_body
from colbridge.mechanics import queries
from colbridge.mechanics.queries import AXIAL_CAPACITY, CAPACITY, UTILISATION, ask, ask_each
from colbridge.model.arrays import Floats
from colbridge.model.errors import InputError
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.nbr6118.materials import GAMMA_F3, HIGHEST_FCK, LOWEST_FCK

_Points = Iterable[Sequence[float]]
_NUMBER = (float, int)


class Section:
    """A concrete outline in cm, with bars as (x cm, y cm, diameter mm) in the same coordinates.

    Forces are design values in kN and kN·m about the centroid of the gross concrete. N is positive in
    compression; Mb is positive when it compresses +x, and Mh when it compresses +y.
    """

    def __init__(
        self,
        outline: _Points,
        bars: _Points,
        fck: float,
        holes: Iterable[_Points] = (),
        settings: Settings | None = None,
    ) -> None:
        rings = [_table(ring, 2, "a vertex is not two numbers") / 100 for ring in (outline, *holes)]
        self._build(Shape.polygon(rings[0].tolist(), [r.tolist() for r in rings[1:]]), bars, fck, settings)

    @classmethod
    def circle(cls, diameter: float, bars: _Points, fck: float, settings: Settings | None = None) -> Self:
        """An exact circle, centred on the origin."""
        section = cls.__new__(cls)
        section._build(Shape.circle(diameter / 100), bars, fck, settings)
        return section

    def _build(self, shape: Shape, bars: _Points, fck: float, settings: Settings | None) -> None:
        if not LOWEST_FCK <= fck <= HIGHEST_FCK:
            raise InputError(f"fck is {fck:g} MPa", "Give a value from 20 to 90")
        settings, axes = settings or Settings(), principal_axes(shape)
        self._angle, self._size = axes.angle, math.hypot(shape.b, shape.h)
        self._bars = turned(_placed(shape, bars), axes.angle)
        symmetric = axes.symmetric and bool(doubly_symmetric(self._bars[None])[0])
        self._body = resistance_body(axes.shape, fck, settings.steel, settings, symmetric=symmetric)
        exact = settings.model_copy(update={"stress_law": "parabola", "biaxial": "exact"})
        self._laws = {
            "resistance": resistance_body(axes.shape, fck, settings.steel, exact, symmetric=symmetric),
            "deformation": deformation_body(axes.shape, fck, settings.steel, settings.deduct_bars),
        }
        self._tension, self._squash = self._axial_range(self._body)

    def _axial_range(self, body: Floats) -> tuple[float, float]:
        tension, squash = (ask(body, self._bars, AXIAL_CAPACITY, sign, 0.0, 0.0) for sign in (-1.0, 1.0))
        return -tension, squash

    @property
    def axial_capacity(self) -> tuple[float, float]:
        """The least and the largest N that are resisted with no moment."""
        return self._tension, self._squash

    def utilisation(self, n: ArrayLike, mb: ArrayLike, mh: ArrayLike) -> Any:
        """Sd/Rd: the forces divided by it lie on the resistance surface. Takes scalars or arrays."""
        forces, shape = self._forces(n, mb, mh)
        return _shaped(self._answers(self._body, UTILISATION, forces), shape)

    def moment_capacity(self, n: ArrayLike, mb: ArrayLike, mh: ArrayLike) -> Any:
        """The largest moment resisted with `n` along the direction (mb, mh), or 0. Takes scalars or arrays.

        Outside `axial_capacity`, unsymmetric steel may resist this moment and yet fail under a smaller one:
        use `utilisation` for a verdict.
        """
        if (
            isinstance(n, _NUMBER)
            and isinstance(mb, _NUMBER)
            and isinstance(mh, _NUMBER)
            and self._tension < n < self._squash
            and 0 < abs(mb) + abs(mh) < math.inf
            and not self._angle
        ):
            return ask(self._body, self._bars, CAPACITY, float(n), float(mb), float(mh))
        forces, shape = self._directed(n, mb, mh)
        centred = (self._tension < forces[:, 0]) & (forces[:, 0] < self._squash)
        capacities = np.empty(len(forces))
        capacities[centred] = self._answers(self._body, CAPACITY, forces[centred])
        capacities[~centred] = [self._far_crossing(row) for row in forces[~centred]]
        return _shaped(capacities, shape)

    def interaction_diagram(self, mb: float, mh: float, points: int = 61) -> tuple[Floats, Floats]:
        """N from tension to compression, and the moment resisted with each along the direction (mb, mh)."""
        n = np.linspace(self._tension, self._squash, points)
        return n, self.moment_capacity(n, mb, mh)

    def moment_contour(self, n: float, points: int = 73) -> tuple[Floats, Floats]:
        """Mb and Mh round the closed contour at `n`, anticlockwise from +Mb."""
        angles = np.linspace(0, 2 * math.pi, points)
        b, h = np.maximum(self.moment_capacity(n, [1, 0], [0, 1]), 1e-9)
        mb, mh = b * np.cos(angles), h * np.sin(angles)  # spreads the points round an elongated contour
        scale = self.moment_capacity(n, mb, mh) / np.hypot(mb, mh)
        return scale * mb, scale * mh

    def moment_curvature(
        self,
        n: float,
        mb: float,
        mh: float,
        points: int = 51,
        law: Literal["deformation", "resistance"] = "deformation",
    ) -> tuple[Floats, Floats]:
        """Curvatures (1/m) and moments along (mb, mh) with `n`, from no moment to the limit strains.

        The concrete peaks at 1.10 fcd under the `deformation` law (15.3.1), and at 0.85 ηc fcd otherwise.
        """
        if law not in self._laws:
            raise InputError(f"there is no law named '{law}'", "Choose deformation or resistance")
        force = self._directed(n, mb, mh)[0][0]
        moments = self._resisted(self._laws[law], force) * np.sin(np.linspace(0, math.pi / 2, points))
        return self._curvatures(self._laws[law], force, moments), moments

    def secant_stiffness(self, n: float, mb: float, mh: float) -> float:
        """EIsec in kN·m² (15.3.1): MRd/γf3 over its curvature on the curve for `n`/γf3."""
        force = self._directed(n, mb, mh)[0][0]
        moment = np.array([self._resisted(self._laws["resistance"], force) / GAMMA_F3])
        force[0] /= GAMMA_F3
        return float((moment / self._curvatures(self._laws["deformation"], force, moment))[0])

    def _resisted(self, body: Floats, force: Floats) -> float:
        tension, squash = self._axial_range(body)
        if not tension < force[0] < squash:
            raise InputError(f"N is {force[0]:g} kN", f"Give a value from {tension:.1f} to {squash:.1f}")
        return float(self._answers(body, CAPACITY, force[None])[0])

    def _curvatures(self, body: Floats, force: Floats, moments: Floats) -> Floats:
        forces = np.column_stack([np.full(len(moments), force[0]), np.outer(moments, force[1:])])
        states = np.empty((len(moments), queries.STATE_COLUMNS))
        queries.strain_states(body, self._bars, forces, states)
        return states[:, queries.CURVATURE_B : queries.CURVATURE_H + 1] @ force[1:]

    def _far_crossing(self, force: Floats) -> float:
        """Where the ray leaves a contour that does not hold the origin. Utilisation is convex along it."""

        def used(moments: Floats) -> Floats:
            forces = np.column_stack([np.full(len(moments), force[0]), np.outer(moments, force[1:])])
            return self._answers(self._body, UTILISATION, forces)

        low, high, found = 0.0, (self._squash - self._tension) * self._size, 0.0
        for _ in range(14):
            moments = np.linspace(low, high, 9)
            utilisations = used(moments)
            inside = np.flatnonzero(utilisations <= 1.0)
            found = float(moments[inside[-1]]) if len(inside) else found
            at = inside[-1] if len(inside) else utilisations.argmin()
            low, high = moments[at if len(inside) else max(at - 1, 0)], moments[min(at + 1, 8)]
        return found

    def _answers(self, body: Floats, question: int, forces: Floats) -> Floats:
        answers = np.empty(len(forces))
        ask_each(body, self._bars, question, forces, answers)
        return answers

    def _forces(self, n: ArrayLike, mb: ArrayLike, mh: ArrayLike) -> tuple[Floats, tuple[int, ...]]:
        stacked = np.stack(np.broadcast_arrays(n, mb, mh), axis=-1).astype(np.float64)
        if not np.isfinite(stacked).all():
            raise InputError("a force is not a finite number", "Give N, Mb and Mh in kN and kN·m")
        forces = np.ascontiguousarray(stacked.reshape(-1, 3))
        forces[:, 1:] = turned(forces[:, 1:], self._angle)
        return forces, stacked.shape[:-1]

    def _directed(self, n: ArrayLike, mb: ArrayLike, mh: ArrayLike) -> tuple[Floats, tuple[int, ...]]:
        forces, shape = self._forces(n, mb, mh)
        sizes = np.hypot(forces[:, 1], forces[:, 2])
        if not sizes.all():
            raise InputError("mb and mh are both zero", "Give the direction of the moment, such as (1, 0)")
        forces[:, 1:] /= sizes[:, None]
        return forces, shape


def _shaped(answers: Floats, shape: tuple[int, ...]) -> Floats | float:
    return answers.reshape(shape) if shape else float(answers[0])


def _table(rows: _Points, width: int, fault: str) -> Floats:
    try:
        table = np.array([tuple(row) for row in rows], dtype=np.float64)
        if table.shape[1:] == (width,) and np.isfinite(table).all():
            return table
    except (TypeError, ValueError):
        pass
    raise InputError(fault, "Give vertices as (x, y) in cm, and bars as (x, y, diameter in mm)")


def _placed(shape: Shape, bars: _Points) -> Floats:
    given = _table(bars, 3, "there are no bars, or one is not three numbers")
    placed = given / (100, 100, 1000) - (*shape.origin, 0.0)
    for (x, y, size), bar in zip(given.tolist(), placed.tolist(), strict=True):
        if size <= 0 or not shape.holds(*bar):
            raise InputError(
                f"the bar of {size:g} mm at ({x:g}, {y:g}) is not inside the concrete",
                "Give its centre in the outline's coordinates, in cm, and a diameter above zero",
            )
    return np.asarray(placed)
