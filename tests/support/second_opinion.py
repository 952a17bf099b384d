"""Whether a lance resists, worked out afresh from the rules on the plain fibre model."""

import math
from itertools import product

import numpy as np
import shapely
import shapely.affinity

from fibres import Fibres

_STATIONS = np.linspace(0, 1, 25)[:, None]
_AROUND = np.linspace(0, 2 * math.pi, 32, endpoint=False)


class SecondOpinion:
    """For a lance with simultaneous forces, under the default settings but for method, edition and steel."""

    def __init__(self, lance, bars_m, method, edition, steel, mesh=34):
        shape, fck = lance.shape, lance.fck
        polygon = shapely.Polygon(shape.outline, shape.holes)
        if shape.kind == "circle":
            polygon = shapely.Point(0, 0).buffer(shape.b / 2, quad_segs=64)
        xx, yy, xy = shape.inertia
        angle = 0.0 if abs(xy) < 1e-9 * xx else math.atan2(2 * xy, xx - yy) / 2
        self.turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
        polygon = shapely.affinity.rotate(polygon, -angle, origin=(0, 0), use_radians=True)
        bars = np.column_stack([bars_m[:, :2] @ self.turn, math.pi * bars_m[:, 2] ** 2 / 4])
        brittle = (40 / fck) ** (1 / 3) if fck > 40 and edition != "2014" else 1.0
        self.fcd = 1000 * fck / 1.4
        self.section = Fibres(polygon, bars, fck, steel, 0.85 * brittle * self.fcd, mesh)
        self.soft = Fibres(polygon, bars, fck, steel, 1.1 * self.fcd, mesh)
        self.lance, self.method, self.edition, self.area = lance, method, edition, polygon.area
        self.cantilever = lance.support == "cantilever"
        self.le = lance.height * (2 if self.cantilever else 1)
        self.depth = np.subtract(polygon.bounds[2:], polygon.bounds[:2])
        self.inertia = np.diag(self.turn.T @ np.array([[xx, xy], [xy, yy]]) @ self.turn)
        self.slenderness = self.le / np.sqrt(self.inertia / shape.area)
        self.gamma_n = max(1.0, 1.95 - 5 * (shape.thickness or min(shape.b, shape.h)))
        self.gamma_n1 = max(1.0, self.slenderness.max() / 140) if lance.forces.n.max() > 0 else 1.0

    def resists(self, scale):
        """With every force times `scale`."""
        forces, factor = self.lance.forces, self.gamma_n * scale
        ends = factor * np.stack([forces.mb[:, ::2], forces.mh[:, ::2]], axis=2) @ self.turn
        points, creep = [], self._creep(factor * forces.n, ends)
        for n, (base, top) in zip(factor * forces.n, ends, strict=True):
            moments = [base, top]
            if n > 0:
                moments += [*self._real(n, base, top, creep), *self._minimum(n, creep)]
            points += [(n, *moment) for moment in moments]
        points = np.array(points) * (self.gamma_n1 if self.edition == "2014" else 1.0)
        return bool(np.isfinite(points).all() and self.section.resists(points).all())

    def _creep(self, n, ends):
        fck, slender, row = self.lance.fck, self.slenderness.round(1) > 90, n.argmax()
        if n[row] <= 0:
            return np.zeros(2)
        modulus = 5600e3 * math.sqrt(fck) if fck <= 50 else 21500e3 * (fck / 10 + 1.25) ** (1 / 3)
        lasting, euler = n[row] / 1.4, 10 * modulus * self.inertia / self.le**2
        accidental = np.clip(1 / (100 * math.sqrt(self.le)), 1 / 300, 1 / 200) * self.le / 2
        growth = np.expm1(np.minimum(2 * lasting / np.maximum(euler - lasting, 1e-9), 40))
        return slender * (np.abs(ends[row]).max(axis=0) / n[row] + accidental) * growth

    def _member(self, n, first):
        lengths = np.full(2, self.lance.height)
        second = self.soft.deflected(n / 1.1, first / 1.1, lengths, self.cantilever)
        growth = 1.0 if self.edition == "2014" else self.gamma_n1
        return np.full((1, 2), math.inf) if second is None else first + 1.1 * growth * second

    def _grown(self, n, axis, start):
        """One direction's total from a signed uniform moment."""
        unit, h, size = np.eye(2)[axis] * math.copysign(1, start), self.depth[axis], abs(start)
        if self.method == "general":
            return np.abs(self._member(n, np.tile(size * unit, (len(_STATIONS), 1)))[:, axis]).max()
        if self.method == "coupled":
            resisted = self.section.capacity(n, unit) / 1.1
            curvature = self.soft.planes([(n / 1.1, *(resisted * unit))])[0, 1:] @ unit
            rest = 1 - n * self.le**2 / 10 * curvature / resisted if resisted else 0.0
            return size / rest if rest > 0 else math.inf
        by_curvature = size + n * self.le**2 / 10 * 0.005 / h / max(n / (self.area * self.fcd) + 0.5, 1)
        by_stiffness = np.roots(
            [5 * h, h * h * n - n * self.le**2 / 320 - 5 * h * size, -n * h * h * size]
        ).max()
        return {"curvature": by_curvature, "stiffness": by_stiffness}.get(
            self.method, max(by_curvature, by_stiffness)
        )

    def _minimum(self, n, creep):
        start = n * (0.015 + 0.03 * self.depth + creep)
        reach = [
            [
                self._grown(n, axis, sign * start[axis]) if self.slenderness[axis] >= 35 else start[axis]
                for sign in (1, -1)
            ]
            for axis in (0, 1)
        ]
        units = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)]) + 1e-12
        return units * np.where(units > 0, *np.transpose(reach))

    def _real(self, n, base, top, creep):
        at_base = np.abs(base) >= np.abs(top)
        larger, smaller = np.where(at_base, base, top), np.where(at_base, top, base)
        ratio = smaller / np.where(larger == 0, 1, larger)
        alpha = np.maximum(0.6 + 0.4 * ratio, 0.4)
        if self.cantilever:
            alpha = np.where(at_base & (self.edition == "2014"), np.clip(0.9 + 0.1 * ratio, 0.85, 1), 1.0)
        alpha[np.abs(larger) < n * (0.015 + 0.03 * self.depth)] = 1.0
        slender = self.slenderness >= np.clip((25 + 12.5 * np.abs(larger) / n / self.depth) / alpha, 35, 90)
        if self.method == "general":
            shifts = {tuple(n * creep * signs + 0.0) for signs in product((1, -1), repeat=2) if slender.any()}
            return [
                row for shift in shifts for row in self._member(n, base + _STATIONS * (top - base) + shift)
            ]
        alpha[~slender & self.cantilever] = 1.0
        start = np.copysign(alpha * np.abs(larger) + n * creep, larger)
        sizes = [max(self._grown(n, i, start[i]), abs(larger[i])) if slender[i] else start[i] for i in (0, 1)]
        return [np.copysign(sizes, larger)]
