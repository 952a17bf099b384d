"""A plain fibre model of NBR 6118, in kN and m. It imports nothing from colbridge."""

import math

import numpy as np
import shapely

_FYK = {"CA-25": 250e3, "CA-50": 500e3, "CA-50-AR": 700e3}
_ES = 210e6


class Fibres:
    """`bars` has rows of x, y and area, about the polygon's centroid."""

    def __init__(self, polygon, bars, fck, steel, peak, mesh=34):
        left, low, right, high = polygon.bounds
        xs, ys = np.linspace(left, right, mesh + 1), np.linspace(low, high, mesh + 1)
        cells = shapely.intersection(
            shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel(), polygon
        )
        cells = cells[shapely.area(cells) > 0]
        centres = shapely.get_coordinates(shapely.centroid(cells))
        self.concrete, self.areas = np.column_stack([np.ones(len(cells)), centres]), shapely.area(cells)
        self.steel, self.steel_areas = np.column_stack([np.ones(len(bars)), bars[:, :2]]), bars[:, 2]
        corners = shapely.get_coordinates(polygon)
        self.corners = np.column_stack([np.ones(len(corners)), corners])
        self.peak, self.fyd = peak, _FYK[steel] / 1.15
        self.power, self.ec2, self.ecu = 2.0, 0.002, 0.0035
        if fck > 50:
            self.power = 1.4 + 23.4 * ((90 - fck) / 100) ** 4
            self.ecu = 0.0026 + 0.035 * ((90 - fck) / 100) ** 4
            self.ec2 = min(0.002 + 0.000085 * (fck - 50) ** 0.53, self.ecu)
        self.elastic = (self.concrete.T * self.areas) @ self.concrete * peak / self.ec2
        self.products = [(p[:, :, None] * p[:, None]).reshape(-1, 9) for p in (self.concrete, self.steel)]

    def _energy(self, planes, forces):
        strain, bar = np.maximum(planes @ self.concrete.T, 0), np.abs(planes @ self.steel.T)
        rest, yielding = np.maximum(1 - strain / self.ec2, 0), np.minimum(bar, self.fyd / _ES)
        concrete = self.peak * (strain + self.ec2 * (rest ** (self.power + 1) - 1) / (self.power + 1))
        steel = _ES * yielding * (bar - yielding / 2)
        return concrete @ self.areas + steel @ self.steel_areas - (planes * forces).sum(axis=1)

    def planes(self, forces, start=None):
        """The strain plane under each row of N, Mb and Mh, by damped Newton steps; NaN if there is none."""
        forces = np.atleast_2d(np.asarray(forces, dtype=float))
        planes = np.zeros_like(forces) if start is None else start.copy()
        scale = np.sqrt(np.diag(self.elastic))
        for _ in range(150):
            strain, bar = planes @ self.concrete.T, planes @ self.steel.T * _ES
            rest = np.clip(1 - strain / self.ec2, 0, 1)
            carried = (self.peak * (1 - rest**self.power) * self.areas) @ self.concrete
            residual = forces - carried - (np.clip(bar, -self.fyd, self.fyd) * self.steel_areas) @ self.steel
            found = np.abs(residual / scale).sum(axis=1) <= 1e-6 * np.abs(forces / scale).sum(axis=1)
            going = ~found & (np.abs(planes @ self.corners.T).max(axis=1) < 0.5)
            if not going.any():
                break
            modulus = self.peak * self.power / self.ec2 * rest ** (self.power - 1) * (strain >= 0)
            tangent = (modulus * self.areas) @ self.products[0]
            tangent += (_ES * (np.abs(bar) < self.fyd) * self.steel_areas) @ self.products[1]
            step = np.linalg.solve(tangent.reshape(-1, 3, 3) + 1e-6 * self.elastic, residual[..., None])[
                ..., 0
            ]
            now, change = (np.abs(each @ self.corners.T).max(axis=1) for each in (planes, step))
            step *= (going * np.minimum(1, (now + 0.001) / (change + 1e-30)))[:, None]
            energy = self._energy(planes, forces)
            for _ in range(30):
                worse = self._energy(planes + step, forces) > energy + 1e-12 * (
                    np.abs(energy) + self.peak * self.ec2
                )
                if not worse.any():
                    break
                step[worse] /= 3
            planes += step
        return np.where(found[:, None], planes, np.nan)

    def resists(self, forces):
        """For each row: whether its plane is within the three pivots of 17.2.2."""
        planes = self.planes(forces)
        top, bottom = (planes @ self.corners.T).max(axis=1), (planes @ self.corners.T).min(axis=1)
        inner = top - (top - bottom) * (self.ecu - self.ec2) / self.ecu
        return (top <= self.ecu) & (inner <= self.ec2) & ((planes @ self.steel.T).min(axis=1) >= -0.01)

    def deflected(self, n, first, lengths, cantilever):
        """Second-order moments at equally spaced stations, by repeated integration; None if they diverge."""
        s = np.linspace(0, 1, len(first))
        weights = np.r_[0.5, np.ones(len(s) - 2), 0.5] / (len(s) - 1)
        green = (
            1 - np.maximum.outer(s, s)
            if cantilever
            else np.minimum.outer(s, s) * (1 - np.maximum.outer(s, s))
        )
        second, planes = np.zeros_like(first), None
        for _ in range(400):
            planes = self.planes(np.column_stack([np.full(len(s), n), first + second]), planes)
            if np.isnan(planes).any():
                return None
            before, second = second, n * (green * weights) @ planes[:, 1:] * lengths**2
            if np.abs(second - before).max() <= 1e-5 * np.abs(first + second).max() + 1e-9:
                return second
        return None

    def capacity(self, n, direction):
        low, high = (
            0.0,
            self.peak * self.areas.sum() * 4 * math.sqrt(self.elastic[1:, 1:].trace() / self.elastic[0, 0]),
        )
        for _ in range(5):
            moments = np.linspace(low, high, 9)
            last = int(self.resists([(n, *(moment * direction)) for moment in moments]).sum()) - 1
            low, high = moments[max(last, 0)], moments[min(last + 1, 8)]
        return low
