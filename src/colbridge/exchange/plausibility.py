"""Warnings for values that look like the wrong sign, unit or order. Nothing is changed."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median

import numpy as np

from colbridge.exchange.names import listing
from colbridge.model.lance import Lance, Reinforcement
from colbridge.model.text import Text

_USUAL_FCK = 30.0
_STUB = 2.0  # m; a beam may take most of a shorter lance
# Shares of the gross section's A·fck (and A·fck·h). No section resists much over 1.5 in N or 0.5 in M.
_CRUSHING, _OVERBENT = 2.5, 1.0
_LIGHT_BUILDING, _LIGHT_LANCE = 0.07, 0.005


def implausible(lances: Sequence[Lance]) -> Iterator[str]:
    loads = {lance: load for lance in lances if (load := _extremes(lance))}
    yield from _signs(loads)
    yield from _units(loads)
    yield from _sizes(lances)
    yield from _short_lengths(lances)
    yield from _order(lances, loads)


def _extremes(lance: Lance) -> tuple[float, float] | None:
    """The N of largest size, with its sign, and the largest end moment."""
    forces = lance.forces
    real = forces.kind != "modal"
    if not real.any():
        return None
    n = forces.n[real]
    low, high = float(n.min()), float(n.max())
    moment = max(np.abs(forces.mb[real, ::2]).max(), np.abs(forces.mh[real, ::2]).max())
    return (high if high >= -low else low), float(moment)


def _signs(loads: dict[Lance, tuple[float, float]]) -> Iterator[str]:
    pulled = sum(n < 0 for n, _ in loads.values())
    if pulled > len(loads) / 2:
        yield Text(
            f"N is mostly tension in {pulled} of {len(loads)} lances. colbridge takes N as positive in "
            "compression: if the table is tension-positive, reverse the sign of N.",
            f"N é sobretudo tração em {pulled} de {len(loads)} lances. O colbridge toma N positivo na "
            "compressão: se a tabela usa tração positiva, inverta o sinal de N.",
        )


def _units(loads: dict[Lance, tuple[float, float]]) -> Iterator[str]:
    axial, bending = [], []
    for lance, (n, moment) in loads.items():
        if lance.shape:
            squash = lance.shape.area * (lance.fck or _USUAL_FCK) * 1000
            axial.append(abs(n) / squash)
            bending.append(moment / (squash * max(lance.shape.b, lance.shape.h)))
    if not axial:
        return
    if (usual := median(axial)) > _CRUSHING:
        yield Text(
            f"N is typically {usual:.3g} times what crushes the concrete. Check the unit of the forces "
            "(N or kgf read as kN?) and of the sizes.",
            f"N é tipicamente {usual:.3g} vezes o que esmaga o concreto. Confira a unidade dos esforços "
            "(N ou kgf lido como kN?) e a das dimensões.",
        )
    elif 0 < max(axial) < (_LIGHT_BUILDING if len(axial) > 2 else _LIGHT_LANCE):
        yield Text(
            f"No N reaches more than {max(axial):.2%} of what crushes the concrete. Check the unit of the "
            "forces (tf or MN read as kN?) and of the sizes.",
            f"Nenhum N passa de {max(axial):.2%} do que esmaga o concreto. Confira a unidade dos esforços "
            "(tf ou MN lido como kN?) e a das dimensões.",
        )
    if median(bending) > _OVERBENT:
        yield Text(
            "The moments are far above what such sections resist. Check their unit "
            "(kN.cm or kgf.m read as kN.m?).",
            "Os momentos superam em muito o que tais seções resistem. Confira a unidade (kN.cm ou kgf.m lido "
            "como kN.m?).",
        )


def _sizes(lances: Sequence[Lance]) -> Iterator[str]:
    def odd(lance: Lance) -> bool:
        side = min(lance.shape.b, lance.shape.h) if lance.shape else 0.2
        solid = lance.shape is None or lance.shape.kind == "rectangle"
        steel = lance.reinforcement or Reinforcement()
        ranges = (
            (side, 0.05, 1.39 if solid else 50),
            (lance.height, 0.05, 50),
            (lance.fck, 5, 120),
            (lance.cover, 0.005, 0.12),
            (steel.diameter, 0.004, 0.05),
            (steel.tie, 0.003, 0.025),
            (steel.tie_spacing, 0.02, 0.6),
        )
        return any(value is not None and not low <= value <= high for value, low, high in ranges)

    if names := listing(f"{lance.column} / {lance.storey}" for lance in lances if odd(lance)):
        yield Text(
            f"A side, height, fck, cover or bar is unusual; check its unit: {names}.",
            f"Um lado, altura, fck, cobrimento ou barra é incomum; confira a unidade: {names}.",
        )


def _short_lengths(lances: Sequence[Lance]) -> Iterator[str]:
    """A beam's depth typed as the clear height, or a factor K as le, would hide the second order."""

    def short(lance: Lance) -> bool:
        lengths = (lance.clear_height, lance.le_b, lance.le_h)
        return any(each and each < (lance.height or 0) / 2 - 0.01 for each in lengths)

    if names := listing(f"{e.column} / {e.storey}" for e in lances if (e.height or 0) > _STUB and short(e)):
        yield Text(
            f"A clear height or effective length is under half the height; check it: {names}.",
            f"Uma altura livre ou comprimento equivalente é menor que meia altura; confira: {names}.",
        )


def _order(lances: Sequence[Lance], loads: dict[Lance, tuple[float, float]]) -> Iterator[str]:
    inverted, overlapping = [], []
    for column, group in groupby(lances, key=lambda lance: lance.column):
        stack = list(group)
        axial = [loads[lance][0] for lance in stack if lance in loads]
        if len(axial) > 1 and all(0 < under < over for under, over in pairwise(axial)):
            inverted.append(column)
        for under, over in pairwise(stack):
            if (
                under.base is not None
                and over.base is not None
                and under.base + (under.height or 0) > over.base + 0.05
            ):
                overlapping.append(f"{column} / {under.storey}")
    if len(inverted) > len({lance.column for lance in loads}) / 2:
        yield Text(
            f"N grows upwards in {listing(inverted)}. Without 'base', a table's rows must run bottom to top.",
            f"N cresce para cima em {listing(inverted)}. Sem 'base', as linhas devem ir de baixo para cima.",
        )
    if overlapping:
        yield Text(
            f"These lances reach above the base of the next one; "
            f"check base and height: {listing(overlapping)}.",
            f"Estes lances passam da base do seguinte; confira base e altura: {listing(overlapping)}.",
        )
