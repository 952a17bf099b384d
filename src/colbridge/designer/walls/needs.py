"""The least bars with which a pattern's strips pass, by the chosen method."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import count
from typing import TYPE_CHECKING

import numpy as np

from colbridge.designer.brief import Brief
from colbridge.designer.walls.scope import analysed
from colbridge.designer.walls.strips import Strips
from colbridge.designer.walls.whole import CLOSE_CALL
from colbridge.detailing import wall_steel
from colbridge.detailing.sizes import Pairing
from colbridge.detailing.wall_laminae import Panel
from colbridge.detailing.wall_layout import Counts, Pattern
from colbridge.model.arrays import Floats, Ints

if TYPE_CHECKING:
    from colbridge.designer.walls.meshed import Meshed

_NO_SECOND_ORDER = 0.01  # m of equivalent length
_PATIENCE = 4  # steps before the most bars that fit are tried
_MESH_STEP = 1.04  # of a failing strip's steel


class Needs:
    """Steel is counted as the area on a strip's poorer face."""

    def __init__(self, brief: Brief, panels: tuple[Panel, ...], pairings: list[Pairing]) -> None:
        self.brief, self._by_mesh = brief, brief.settings.wall_method == "mesh"
        self._panels = {index: panel for index, panel in enumerate(panels) if analysed(brief, panel)}
        self._ladders: dict[int, dict[Pairing, Ints]] = {}
        self._strips = {index: self._strips_of(index, pairings) for index in self._panels}
        self._least: dict[Pairing, dict[int, Floats]] = {}
        self._meshes: dict[tuple[int, bool], tuple[Meshed, list[int]]] = {}

    def _strips_of(self, index: int, pairings: list[Pairing]) -> Strips:
        """No mesh needs less steel than first order does, so that is where its search starts."""
        panel = self._panels[index]
        layouts, ladders = _ladders(panel.leg.length / panel.strips, panel.leg.thickness, tuple(pairings))
        self._ladders[index] = dict(zip(pairings, ladders, strict=True))
        if self._by_mesh:
            panel = replace(panel, equivalent_length=_NO_SECOND_ORDER)
        return Strips(self.brief, panel, layouts, symmetric=True)

    def least(self, pattern: Pattern) -> tuple[Counts, dict[int, float]] | None:
        """The counts, and the transverse moment of each meshed lamina; None if no counts are enough."""
        pairing = pattern.pairing
        if pairing not in self._least:
            half = pattern.bar_area / 2
            self._least[pairing] = {
                index: half
                * (1.0 + np.array(self._strips[index].first_enough(self._ladders[index][pairing])))
                for index in self._panels
            }
        counts = _filled(pattern, pattern.fewest, self._least[pairing])
        if counts is None or not self._by_mesh:
            return None if counts is None else (counts, {})
        for attempt in count():
            if counts is None or (attempt == _PATIENCE and self._is_hopeless(pattern)):
                break
            found = {index: self._shortfall(index, pattern, counts) for index in self._panels}
            needed = {index: areas for index, (areas, _) in found.items() if areas is not None}
            if not needed:
                return counts, {index: moment for index, (_, moment) in found.items()}
            counts = _filled(pattern, counts, needed)
        return None

    def _is_hopeless(self, pattern: Pattern) -> bool:
        return any(self._shortfall(index, pattern, pattern.most)[0] is not None for index in self._panels)

    def _shortfall(self, index: int, pattern: Pattern, counts: Counts) -> tuple[Floats | None, float]:
        """The steel to try next in each strip, or None if the mesh passes; and its transverse moment.

        Only the cases that have governed before are tried, unless these make it a close call.
        """
        from colbridge.designer.walls.meshed import Meshed

        steel = pattern.steel(counts)[index]
        key = index, all(wall_steel.mirrored(steel))
        if key not in self._meshes:
            self._meshes[key] = Meshed(self.brief, self._panels[index], symmetric=key[1]), []
        mesh, critical = self._meshes[key]
        if not len(mesh.n):
            return None, 0.0
        for cases in (np.array(critical), np.arange(len(mesh.n)))[not critical :]:
            used, _, _, transverse = mesh.utilisations(steel, cases)
            # Where there is no equilibrium, the most compressed strips are the ones to stiffen.
            n = mesh.n[cases]
            used = np.where(np.isinf(used), 4 * n / np.maximum(n.max(axis=1, keepdims=True), 1e-9) - 2, used)
            governing = cases[[*(used * (1 + 1e-9 * n)).argmax(axis=0), transverse.argmax()]]
            critical[:] = dict.fromkeys([*critical, *governing.tolist()])
            if (failing := used.max(axis=0) > 1.0).any():
                return (pattern.poorer_faces(counts)[index] * _MESH_STEP + 1e-7) * failing, 0.0
            if used.max() <= CLOSE_CALL:
                break
        return None, float(transverse.max())


@lru_cache(maxsize=256)
def _ladders(width: float, thickness: float, pairings: tuple[Pairing, ...]) -> tuple[Floats, list[Ints]]:
    """A strip's bars for every number of half pairs that fits, and which of these rows each pairing has."""
    blocks, ladders, start = [], [], 0
    for pairing in pairings:
        halves = np.arange(1, 2 * width / pairing.least_pitch + 3)
        block = np.zeros((len(halves), 2, 3))
        block[:, :, 0] = np.multiply((-1, 1), thickness / 2 - pairing.edge)
        block[:, :, 2] = pairing.bar * np.sqrt(halves / 2)[:, None]
        blocks.append(block)
        ladders.append(start + np.arange(len(block)))
        start += len(block)
    return np.concatenate(blocks), ladders


def _filled(pattern: Pattern, counts: Counts, needed: dict[int, Floats]) -> Counts | None:
    """These counts, raised until each strip of the laminae in `needed` has that much steel."""
    bar = pattern.bar_area
    for index, areas in needed.items():
        while (short := (areas - pattern.poorer_faces(counts)[index]) / bar).max() > 1e-6:
            groups = pattern.groups_in(index, int(short.argmax()))
            for _ in range(max(math.floor(short.max() + 1e-6) - 1, 1)):
                if (denser := pattern.denser(counts, 0.0, groups)) is None:
                    return None
                counts = denser
    return counts
