"""A lance with every default settled: all that its design starts from."""

import math
from dataclasses import dataclass

import numpy as np

from colbridge.designer.axes import Axes, principal_axes
from colbridge.designer.loads import Loads, simultaneous
from colbridge.detailing.geometry import least_side
from colbridge.model.arrays import Bools, Floats
from colbridge.model.lance import Lance
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.model.text import Text
from colbridge.nbr6118.cover import nominal_cover
from colbridge.nbr6118.materials import HIGHEST_FCK, LOWEST_FCK
from colbridge.nbr6118.sizes import gamma_n
from colbridge.nbr6118.slenderness import effective_length

NO_FORCES = Text(
    "no ultimate combination of forces was found for it",
    "nenhuma combinação última de esforços foi encontrada",
)
_NO_SHAPE = Text("its section is not given; add a model or a table of lances", "a seção não foi informada")
_NO_HEIGHT = Text("its height is not given", "a altura não foi informada")
_NO_FCK = Text("its fck is not given; add it to the input or use --fck", "o fck não foi informado")
_BLANK_FORCE = Text("one of its forces is not a number", "um dos esforços não é um número")


@dataclass(frozen=True, eq=False)
class Brief:
    """Pairs (`le`, `slenderness`, `unbraced`) are for the principal directions, b first.

    `loads` are the ultimate ones and `sustained` the quasi-permanent, both with γn and in the lance's axes.
    `unbraced` marks a direction whose member runs on beyond this lance.
    """

    lance: Lance
    settings: Settings
    shape: Shape
    axes: Axes
    height: float
    fck: float
    cover: float
    steel: str
    exposure: str
    cantilever: bool
    least_side: float
    gamma_n: float
    le: Floats
    slenderness: Floats
    unbraced: Bools
    loads: Loads
    sustained: Loads


def fck_of(lance: Lance, settings: Settings) -> float | None:
    return settings.fck if lance.fck is None else lance.fck


def cover_of(lance: Lance, settings: Settings) -> float | None:
    """The cover in m that the lance or the settings give, before any table."""
    return lance.cover if lance.cover is not None or settings.cover is None else settings.cover / 100


def briefed(lance: Lance, settings: Settings) -> Brief | Text:
    """The lance's brief, or what it lacks. A lance without forces has one, with no loads."""
    shape, height, fck, forces = lance.shape, lance.height, fck_of(lance, settings), lance.forces
    if shape is None:
        return _NO_SHAPE
    if height is None or not 0 < height < math.inf:
        return _NO_HEIGHT
    if fck is None:
        return _NO_FCK
    if not LOWEST_FCK <= fck <= HIGHEST_FCK:
        return Text(
            f"its fck of {fck:g} MPa is outside the standard's C20 to C90 (8.2.1)",
            f"o fck de {fck:g} MPa está fora das classes C20 a C90 (8.2.1)",
        )
    axes, side = principal_axes(shape), least_side(shape)
    length, factor = min(lance.clear_height or height, height), gamma_n(side)
    lasting = forces.kind == "quasi-permanent"
    loads = simultaneous(forces.take(forces.kind == "ultimate"), length).times(factor)
    sustained = simultaneous(forces.take(lasting), length).times(factor)
    if not all(math.isfinite(part.n.sum() + part.moments.sum()) for part in (loads, sustained)):
        return _BLANK_FORCE
    exposure = lance.exposure or settings.exposure
    le, unbraced = _effective_lengths(lance, height, axes)
    return Brief(
        lance=lance,
        settings=settings,
        shape=shape,
        axes=axes,
        height=float(height),
        fck=float(fck),
        cover=cover_of(lance, settings) or nominal_cover(exposure, fck, reduce=settings.reduce_cover),
        steel=lance.steel or settings.steel,
        exposure=exposure,
        cantilever=lance.support == "cantilever",
        least_side=side,
        gamma_n=factor,
        le=le,
        slenderness=le / axes.gyration,
        unbraced=unbraced,
        loads=loads,
        sustained=sustained,
    )


def _effective_lengths(lance: Lance, height: float, axes: Axes) -> tuple[Floats, Bools]:
    spans = [max(span or height, height) for span in (lance.span_b, lance.span_h)]
    le = [
        given
        or effective_length(
            span,
            None if lance.clear_height is None else lance.clear_height + span - height,
            depth,
            cantilever=lance.support == "cantilever",
        )
        for given, span, depth in zip((lance.le_b, lance.le_h), spans, axes.depth.tolist(), strict=True)
    ]
    unbraced = [span > 1.01 * height for span in spans]
    if axes.angle:  # each principal direction has a share of both x and y
        le, unbraced = [max(le)] * 2, [any(unbraced)] * 2
    return np.array(le), np.array(unbraced)
