"""A section from the cells that describe it."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from colbridge.plugin import InputError, Shape

_POLYGON = re.compile(r"polygon\s*\(\s*\(", re.IGNORECASE)
_FARTHEST = 1e7  # m
_EXAMPLE = "Write it as POLYGON ((0 0, 40 0, 40 20, 0 20, 0 0)), with decimal points"


def outline_of(text: str, factor: float) -> Shape:
    """A polygon from WKT, whose coordinates times `factor` are in m."""
    with np.errstate(all="ignore"):
        body = shapely.from_wkt(text, on_invalid="fix") if _POLYGON.match(text) else None
    if not isinstance(body, shapely.Polygon) or body.is_empty or body.has_z:
        raise InputError("the outline is not a plane polygon in WKT", _EXAMPLE)
    rings = [np.array(ring.coords)[:-1] * factor for ring in (body.exterior, *body.interiors)]
    if not all((abs(ring) < _FARTHEST).all() for ring in rings):
        raise InputError("a vertex of the outline is not a usable number", _EXAMPLE)
    return Shape.polygon(rings[0].tolist(), [ring.tolist() for ring in rings[1:]])


def shape_of(values: Mapping[str, Any], model: Shape | None = None) -> Shape | None:
    """The section that the cells give, with what they lack taken from `model`; None if unfinished."""
    kind, b, h, thickness, outline = map(values.get, ("shape", "b", "h", "thickness", "outline"))
    if outline:
        if any(size and abs(size - real) > 0.005 for size, real in ((b, outline.b), (h, outline.h))):
            raise InputError(
                f"the outline measures {outline.b * 100:g}×{outline.h * 100:g} cm, which b and h contradict",
                "Leave b and h empty beside an outline",
            )
        return outline  # type: ignore[no-any-return]
    if model and model.kind == "polygon" and kind in (None, "polygon"):
        return None if b or h or thickness else model
    if model:
        kind, thickness = kind or model.kind, thickness or model.thickness
        b, h = (b or h or model.b, h) if kind == "circle" else (b or model.b, h or model.h)
    if kind is None and thickness and b and h:
        raise InputError("there is a thickness but no shape", "Give the shape: L, T, U, I or box")
    return _sized(kind or "rectangle", b, h, thickness)


def lacking(values: Mapping[str, Any]) -> str:
    """The header whose value an unfinished section needs."""
    kind = values.get("shape")
    needed = ["outline"] if kind == "polygon" else ["b"] if kind == "circle" else ["b", "h", "thickness"]
    return next(name for name in (*needed, "shape") if name not in values or name == "shape")


@lru_cache(maxsize=1024)
def _sized(kind: Any, b: float | None, h: float | None, thickness: float | None) -> Shape | None:
    if kind == "circle" and b:
        if h and abs(h - b) > 1e-6:
            raise InputError("a circle has different b and h", "Give the diameter as b, and leave h empty")
        return Shape.circle(b)
    if kind in ("circle", "polygon") or not (b and h):
        return None
    if kind == "rectangle":
        return Shape.rectangle(b, h)
    return Shape.letter(kind, b, h, thickness) if thickness else None
