"""Conversion to the internal units: kN, m, kN·m, MPa, m² and degrees."""

import math
import re
from functools import cache
from typing import Literal

from colbridge.exchange.names import fold
from colbridge.model.errors import InputError

Quantity = Literal["force", "length", "moment", "stress", "area", "angle", "ratio"]

_GRAVITY = 9.80665
_POUND = 0.45359237 * _GRAVITY / 1000
_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "dm": 0.1, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_EXAMPLES: dict[Quantity, str] = {
    "force": "kN, N, tf, tonf, kgf, kip or lb",
    "length": "m, cm, mm, in or ft",
    "moment": "kN.m, kN.cm, tf.m, kgf.m or kip.ft",
    "stress": "MPa, kPa, kgf/cm2, psi or ksi",
    "area": "cm2, mm2, m2 or in2",
    "angle": "deg or rad",
    "ratio": "% or none",
}
_SEPARATORS = re.compile(r"[-.·⋅∙•*×x_^]")


def unit_factor(unit: str, quantity: Quantity, *, standard_gravity: bool = False) -> float:
    """What a value in `unit` is multiplied by to give kN, m, kN·m, MPa, m², degrees or a plain ratio.

    tf is 10 kN and kgf 0.01 kN, as in Brazilian programs, unless `standard_gravity` is set.
    """
    factor = _factors(standard_gravity)[quantity].get(_spelling(unit))
    if factor is None:
        raise InputError(f"'{unit}' is not a known unit of {quantity}", f"Use {_EXAMPLES[quantity]}")
    return factor


def is_unit(text: str) -> bool:
    spelling = _spelling(text)
    return any(spelling in factors for factors in _factors(False).values())


def _spelling(unit: str) -> str:
    return _SEPARATORS.sub("", fold(unit).strip("()[]"))


@cache
def _factors(standard_gravity: bool) -> dict[Quantity, dict[str, float]]:
    tonne = _GRAVITY if standard_gravity else 10.0
    forces = {"n": 1e-3, "dan": 1e-2, "kn": 1.0, "mn": 1e3, "tonf": _GRAVITY, "lb": _POUND, "lbf": _POUND}
    forces |= {"tf": tonne, "t": tonne, "kgf": tonne / 1000, "kg": tonne / 1000}
    forces |= dict.fromkeys(("kip", "kips", "k"), 1000 * _POUND)
    pairs = [(force, length, forces[force], _LENGTHS[length]) for force in forces for length in _LENGTHS]
    moments = {force + length: f * m for force, length, f, m in pairs}
    moments |= {length + force: f * m for force, length, f, m in pairs if length in ("in", "ft")}
    stresses = {f"{force}/{length}2": f / m**2 / 1000 for force, length, f, m in pairs}
    stresses |= {"pa": 1e-6, "kpa": 1e-3, "mpa": 1.0, "gpa": 1e3}
    stresses |= {"psi": stresses["lb/in2"], "ksi": stresses["kip/in2"], "ksf": stresses["kip/ft2"]}
    return {
        "force": forces,
        "length": _LENGTHS,
        "moment": moments,
        "stress": stresses,
        "area": {f"{length}2": m**2 for length, m in _LENGTHS.items()},
        "angle": dict.fromkeys(("deg", "degree", "degrees", "grau", "graus", "o"), 1.0)
        | {"rad": 180 / math.pi},
        "ratio": {"%": 0.01, "": 1.0},
    }


_CLASS = re.compile(r"(?<![a-z0-9])c\s?[-–_]?\s?([1-9][0-9]|100)(?![0-9]|[.,][0-9]|\s?[x×]\s?[0-9])")
_WITH_UNIT = re.compile(
    r"(?<![0-9.,])([0-9]{1,5}(?:[.,][0-9]{1,2})?)[\s_]?(mpa|psi|ksi|n/mm[2²]|kgf?/cm[2²])"
)
_NAMED = re.compile(r"fck[\s=:_-]{0,3}([1-9][0-9](?:[.,][0-9]{1,2})?)(?![0-9])")


def concrete_strength(name: str) -> float | None:
    """fck in MPa from a name such as `C30`, `Concreto C-30`, `C30/37`, `fck 30` or `4000Psi`, else None."""
    text = name.casefold()
    if match := _WITH_UNIT.search(text):
        return float(match[1].replace(",", ".")) * unit_factor(match[2], "stress")
    match = _NAMED.search(text) or _CLASS.search(text)
    return float(match[1].replace(",", ".")) if match else None
