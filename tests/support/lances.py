"""Lances in the units of the publications: cm, kN and kN·m, with bars in mm."""

import pytest

import colbridge
from colbridge import Forces, Lance, Model, Reinforcement, Settings, Shape


def printed(figure, last_digit=0.0):
    """A published or independently computed figure, held to 0.2 % or to its last printed digit."""
    return pytest.approx(figure, rel=0.002, abs=last_digit)


def rectangle(b, h):
    return Shape.rectangle(b / 100, h / 100)


def corners(b, h):
    return [(0, 0), (b, 0), (b, h), (0, h)]


def grid(b, h, bars_b, bars_h, size, edge):
    """Bars round a rectangle whose corner is at the origin."""
    return [
        (edge + i * (b - 2 * edge) / (bars_b - 1), edge + j * (h - 2 * edge) / (bars_h - 1), size)
        for i in range(bars_b)
        for j in range(bars_h)
        if i in (0, bars_b - 1) or j in (0, bars_h - 1)
    ]


def faces(bars_b, bars_h, size, edge=None, tie=None, spacing=None):
    return Reinforcement(
        bars_b=bars_b,
        bars_h=bars_h,
        diameter=size / 1000,
        edge=edge and edge / 100,
        tie=tie and tie / 1000,
        tie_spacing=spacing and spacing / 100,
    )


def lance(shape, fck, le, n, mb=(0, 0), mh=(0, 0), bars=None, storey="1", **more):
    """`mb` and `mh` are at the base and at the top."""
    forces = more.pop("forces", Forces.of(["ELU"], n, *mb, *mh))
    return Lance("P1", storey, shape, le / 100, fck=fck, forces=forces, reinforcement=bars, **more)


def checked(one, **settings):
    return colbridge.check(Model((one,)), Settings(**settings)).lances[0]


def designed(one, **settings):
    return colbridge.design(Model((one,)), Settings(**settings)).lances[0]


def as_given(result):
    """A result's bars and ties, to check."""
    return Reinforcement(
        bars=tuple((bar.x_cm / 100, bar.y_cm / 100, bar.diameter_mm / 1000) for bar in result.bars),
        tie=result.ties.diameter_mm / 1000,
        tie_spacing=result.ties.spacing_cm / 100,
    )


def broken(result):
    return {check.clause for check in result.checks if not check.passes}


def record(result, name):
    return next(check for check in result.checks if check.name == name)
