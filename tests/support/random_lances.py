"""Seeded lances of every shape, from tension to beyond the squash load, and the audit of their results."""

import dataclasses
import json
import math

import numpy as np
from pydantic import TypeAdapter

from colbridge import Forces, Lance, LanceResult, Settings, Shape
from colbridge.designer.brief import briefed
from colbridge.designer.options import Options
from lances import as_given, broken, checked, designed
from second_opinion import SecondOpinion

# The fibre mesh and the stations of the second opinion are good to about this share of the forces.
MESH_ERROR = 0.005
_AS_JSON = TypeAdapter(LanceResult)


def random_shape(rng):
    kind = rng.choice(["rectangle"] * 5 + ["circle", "circle", "L", "T", "U", "I", "box", "polygon", "wall"])
    if kind == "rectangle":
        b = rng.choice([12, 14, 16, 19, 20, 25, 30, 40, 60]) / 100
        return Shape.rectangle(*rng.permutation([b, round(b * rng.uniform(1, 4), 2)]).tolist())
    if kind == "wall":
        return Shape.rectangle(rng.choice([15, 20, 25]) / 100, rng.integers(26, 50) / 20)
    if kind == "circle":
        return Shape.circle(rng.integers(4, 17) / 20)
    if kind == "polygon":
        count = rng.integers(5, 9)
        angles = (np.arange(count) + rng.uniform(-0.2, 0.2, count)) * math.tau / count
        return Shape.polygon(np.column_stack([np.cos(angles), np.sin(angles)]) * rng.uniform(0.22, 0.4, 2))
    thickness = rng.choice([15, 20, 25]) / 100
    return Shape.letter(str(kind), *(thickness * rng.uniform(2.6, 5.5, 2)).round(2).tolist(), thickness)


def random_case(seed):
    """A lance and the settings to run it with."""
    rng = np.random.default_rng(seed)
    shape, fck = random_shape(rng), float(rng.choice([20, 25, 30, 40, 50, 55, 70, 90]))
    slenderness = rng.uniform(5, rng.choice([60, 90, 140, 220]))
    cantilever = rng.random() < 0.15
    height = round(slenderness * math.sqrt(min(shape.inertia[:2]) / shape.area) / (1 + cantilever), 2) + 0.1
    squash = shape.area * 1000 * fck / 1.4
    reach = rng.choice([0.1, 0.5, 0.9, 2.2], p=[0.2, 0.35, 0.3, 0.15]) / (1 + (slenderness / 90) ** 2)
    n = squash * reach * rng.uniform(-0.3, 1, 3) * (rng.random(3) > 0.05)
    mu = rng.choice([0, 0.01, 0.05, 0.15, 0.3, 50], p=[0.15, 0.25, 0.35, 0.18, 0.05, 0.02]) * rng.uniform(
        -1, 1, (4, 3)
    )
    moments = mu * squash * np.array([shape.b, shape.b, shape.h, shape.h])[:, None]
    forces = Forces.of(["A", "B", "C"], n, *moments)
    settings = {
        "method": rng.choice(["auto", "auto", "curvature", "worst", "coupled", "general"]),
        "edition": rng.choice(["2026", "2026", "2014"]),
        "steel": rng.choice(["CA-50"] * 4 + ["CA-50-AR", "CA-25"]),
    }
    support = "cantilever" if cantilever else None
    lance = Lance(f"P{seed}", "1", shape, height, fck=fck, support=support, forces=forces)
    return lance, {name: str(value) for name, value in settings.items()}


def _agrees(lance, bars, result, settings, *, resists):
    """Near instability a mesh's error is magnified, so a coarse mesh that disagrees is refined."""
    rules = result.calculation.method, settings["edition"], settings["steel"]
    scale = 1 - MESH_ERROR if resists else 1 + MESH_ERROR
    return any(
        SecondOpinion(lance, np.array(bars), *rules, mesh).resists(scale) == resists for mesh in (24, 120)
    )


def audit(seed):
    """Design a random lance, check what was designed, and verify the status. Returns the status."""
    lance, settings = random_case(seed)
    result = designed(lance, **settings)
    json.dumps(_AS_JSON.dump_python(result), allow_nan=False)
    assert (result.status == "ok") == (result.reason is None)
    if result.bars:
        again = checked(dataclasses.replace(lance, reinforcement=as_given(result)), **settings)
        assert again.status == result.status, again.reason
        assert abs(again.utilisation - result.utilisation) <= 2e-4
        assert _agrees(lance, as_given(result).bars, result, settings, resists=True)
    if result.status == "ok":
        assert result.bars and result.utilisation <= 1 and not broken(result)
        steel = sum(math.pi * bar.diameter_mm**2 / 4e6 for bar in result.bars)
        assert 0.004 - 1e-9 <= steel / lance.shape.area <= 0.08 + 1e-9
    elif result.status == "no_solution" and broken(result) & {"17.2.2", "11.3.3.4.3", "15.8.3"}:
        options = Options(briefed(lance, Settings(**settings)))
        rows = np.flatnonzero(options.permitted)
        for row in rows[np.argsort(options.cages.area[rows])[-2:]] if not result.wall else ():
            assert _agrees(lance, options.cages.cage(row).bars, result, settings, resists=False)
    elif result.status == "fails":
        assert broken(result)
    _audit_sizes(lance, result)
    return result.status


def _audit_sizes(lance, result):
    shape = lance.shape
    if shape.kind != "polygon":
        too_small = (shape.thickness or min(shape.b, shape.h)) < 0.14 or shape.area < 0.036 - 1e-9
        assert ("13.2.3" in broken(result)) == too_small
        assert result.status == "fails" or not too_small
    xx, yy, xy = shape.inertia
    gyration = math.sqrt(np.linalg.eigvalsh([[xx, xy], [xy, yy]])[0] / shape.area)
    slenderness = lance.height * (2 if lance.support else 1) / gyration
    if slenderness > 200.1 and lance.forces.n.max() >= 0.1 * shape.area * 1000 * lance.fck / 1.4:
        assert result.status == "fails" and "15.8.1" in broken(result)
    elif slenderness < 200:
        assert "15.8.1" not in broken(result)
