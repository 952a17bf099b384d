"""A lance's result before anything is designed: what was read, in the units of results.json."""

from functools import lru_cache

from colbridge.designer.brief import Brief, cover_of, fck_of
from colbridge.model.lance import Lance
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings
from colbridge.model.shape import Ring, Shape


def centimetres(length: float) -> float:
    return round(length * 100, 4) + 0.0


@lru_cache(maxsize=1024)
def _rings(shape: Shape) -> tuple[Ring, ...]:
    return tuple(
        tuple((centimetres(x), centimetres(y)) for x, y in ring) for ring in (shape.outline, *shape.holes)
    )


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 6)


def as_read(lance: Lance, settings: Settings, reason: str | None = None) -> LanceResult:
    forces, cover = lance.forces, cover_of(lance, settings)
    result = LanceResult(
        column=lance.column,
        storey=lance.storey,
        status="not_designed",
        reason=reason,
        height_m=_rounded(lance.height),
        base_m=_rounded(lance.base),
        x_m=_rounded(lance.x),
        y_m=_rounded(lance.y),
        rotation_deg=_rounded(lance.rotation),
        fck_MPa=fck_of(lance, settings),
        cover_cm=None if cover is None else centimetres(cover),
        exposure=lance.exposure or settings.exposure,
        steel=lance.steel or settings.steel,
        combinations=len(set(forces.names[forces.kind == "ultimate"].tolist())),
        warnings=lance.doubts,
        assumptions=lance.assumptions,
        ifc_ids=lance.ifc_ids,
    )
    if shape := lance.shape:
        result.shape, result.b_cm, result.h_cm = shape.kind, centimetres(shape.b), centimetres(shape.h)
        result.outline_cm, result.holes_cm = _rings(shape)[0], _rings(shape)[1:]
    return result


def as_briefed(brief: Brief, reason: str | None = None) -> LanceResult:
    result = as_read(brief.lance, brief.settings, reason)
    result.cover_cm = centimetres(brief.cover)
    return result
