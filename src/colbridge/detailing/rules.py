"""The rules for a cage's bars and ties (7.4.7.5, 18.2.4, 18.4), each as a record."""

from functools import lru_cache

import shapely

from colbridge.detailing import holding, perimeter
from colbridge.detailing.cage import Cage
from colbridge.detailing.geometry import depths, least_side, round_radius
from colbridge.detailing.given import distances
from colbridge.model.arrays import Floats
from colbridge.model.records import Check
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.model.text import Text
from colbridge.nbr6118 import bars as bar_rules
from colbridge.nbr6118 import ties

_PER_METRE = {"mm": 1000, "cm": 100, "": 1}
_Rule = tuple[str, str, Text, Text]  # clause, unit, name and remedy

_THINNEST: _Rule = (
    "18.4.2.1",
    "mm",
    Text("least bar diameter", "diâmetro mínimo das barras"),
    Text("Use bars of at least 10 mm", "Use barras de pelo menos 10 mm"),
)
_THICKEST: _Rule = (
    "18.4.2.1",
    "mm",
    Text("largest bar diameter", "diâmetro máximo das barras"),
    Text("Use thinner bars or a thicker section", "Use barras mais finas ou uma seção mais espessa"),
)
_IN_CIRCLE: _Rule = (
    "18.4.2.2",
    "",
    Text("least number of bars", "número mínimo de barras"),
    Text("Place at least six bars round the circle", "Disponha pelo menos seis barras no contorno"),
)
_VERTICES: _Rule = (
    "18.4.2.2",
    "",
    Text("vertices without a bar", "vértices sem barra"),
    Text("Place a bar at each vertex", "Disponha uma barra em cada vértice"),
)
_GAP: _Rule = (
    "18.4.2.2",
    "cm",
    Text("least clear gap between bars", "espaçamento livre mínimo entre barras"),
    Text("Use fewer, thicker bars", "Use menos barras, de maior diâmetro"),
)
_PITCH: _Rule = (
    "18.4.2.2",
    "cm",
    Text("largest spacing between bar axes", "espaçamento máximo entre eixos das barras"),
    Text("Add bars along the faces", "Acrescente barras ao longo das faces"),
)
_BAR_COVER: _Rule = (
    "7.4.7.5",
    "mm",
    Text("least cover of a bar, against its diameter", "cobrimento mínimo da barra, ante seu diâmetro"),
    Text("Move the bars inwards or use thinner ones", "Afaste as barras da face ou use barras mais finas"),
)
_TIE_COVER: _Rule = (
    "7.4.7.5",
    "mm",
    Text("least cover of a tie, against its diameter", "cobrimento mínimo do estribo, ante seu diâmetro"),
    Text("Move the bars inwards", "Afaste as barras da face"),
)
_TIE: _Rule = (
    "18.4.3",
    "mm",
    Text("least tie diameter", "diâmetro mínimo do estribo"),
    Text("Use a thicker tie", "Use um estribo de maior diâmetro"),
)
_SPACING: _Rule = (
    "18.4.3",
    "cm",
    Text("tie spacing", "espaçamento dos estribos"),
    Text("Place the ties closer", "Reduza o espaçamento dos estribos"),
)
_HALVED_SPACING: _Rule = (
    *_SPACING[:3],
    Text(
        "Place the ties closer: from C55 the spacing is halved, unless ductile_ties is off",
        "Reduza o espaçamento: a partir de C55 ele cai à metade, salvo com ductile_ties desligado",
    ),
)
_LOOSE: _Rule = (
    "18.2.4",
    "",
    Text("bars not held against buckling", "barras sem proteção contra a flambagem"),
    Text(
        "Place a bar opposite each, for a cross-tie", "Disponha uma barra oposta a cada uma, para um grampo"
    ),
)
_APART: _Rule = (
    "18.2.4",
    "",
    Text("breaks between closed ties", "interrupções entre estribos fechados"),
    Text("Place bars where the legs meet", "Disponha barras no encontro das abas"),
)


def detailing_checks(
    shape: Shape, cage: Cage, tie_spacing: float | None, fck: float, steel: str, settings: Settings
) -> list[Check]:
    """Every rule that the cage alone settles. Without a spacing, that rule is left out."""
    checks = list(cage_checks(shape, cage, steel, settings.aggregate_size / 1000))
    if tie_spacing is not None:
        halved = ties.is_halved(fck, ductile=settings.ductile_ties)
        checks.append(_spacing_check(shape, cage, tie_spacing, steel, halved))
    return checks


@lru_cache(maxsize=4096)
def cage_checks(shape: Shape, cage: Cage, steel: str, aggregate_size: float) -> tuple[Check, ...]:
    sizes, side = cage.bars[:, 2], least_side(shape)
    thickest = float(sizes.max())
    depth, inward = depths(shape, cage.bars)
    cover = depth - sizes / 2
    worst = int((cover - sizes).argmin())
    if round_radius(shape):
        spread = _at_least(_IN_CIRCLE, int(holding.at_corners(cage).sum()), bar_rules.LEAST_IN_CIRCLE)
    else:
        pitch = thickest + bar_rules.least_clear_gap(thickest, aggregate_size)
        spread = _at_most(_VERTICES, perimeter.bare_vertices(shape, cage.bars, depth.min(), pitch), 0)
    checks = [
        _at_least(_THINNEST, sizes.min(), bar_rules.LEAST_DIAMETER),
        _at_most(_THICKEST, thickest, bar_rules.largest_diameter(side)),
        spread,
        *([_gap_check(cage.bars, aggregate_size)] if len(sizes) > 1 else []),
        _at_most(_PITCH, perimeter.widest_pitch(shape, cage.bars, depth), bar_rules.widest_pitch(side)),
        _at_least(_BAR_COVER, cover[worst], sizes[worst]),
        _at_least(_TIE_COVER, min(cover.min(), _cover_along_legs(shape, cage)) - cage.tie, cage.tie),
        _at_most(_LOOSE, int(holding.loose_bars(cage, inward).sum()), 0),
    ]
    if len(cage.closed) + cage.circular != 1:
        checks.append(_at_most(_APART, abs(holding.tie_groups(cage) - 1), 0))
    return (*checks, _at_least(_TIE, cage.tie, ties.least_tie(thickest, steel)))


@lru_cache(maxsize=4096)
def _spacing_check(shape: Shape, cage: Cage, spacing: float, steel: str, halved: bool) -> Check:
    sizes = float(cage.bars[:, 2].min()), float(cage.bars[:, 2].max())
    limit = ties.widest_spacing(least_side(shape), sizes, cage.tie, steel, halved=halved)
    return _at_most(_HALVED_SPACING if halved else _SPACING, spacing, limit)


def _gap_check(bars: Floats, aggregate_size: float) -> Check:
    sizes = bars[:, 2]
    gaps = (distances(bars) - (sizes + sizes[:, None]) / 2).min(axis=1)
    pairs = [
        (gaps[sizes == size].min(), bar_rules.least_clear_gap(size, aggregate_size))
        for size in sorted(set(sizes.tolist()))
    ]
    return _at_least(_GAP, *min(pairs, key=lambda pair: pair[0] - pair[1]))


def _cover_along_legs(shape: Shape, cage: Cage) -> float:
    """To the inner face of the ties, where they pass a re-entrant corner or a hole."""
    if shape.kind in ("rectangle", "circle") or not (cage.closed or cage.cross):
        return float("inf")
    ends = holding.straight_legs(cage)
    clear = shapely.distance(shape.geometry.boundary, shapely.linestrings(ends[..., :2]))
    return float((clear - ends[..., 2].min(axis=1) / 2).min())


def _at_most(rule: _Rule, demand: float, limit: float) -> Check:
    return _record(rule, demand, limit, demand <= limit + 1e-7)


def _at_least(rule: _Rule, demand: float, limit: float) -> Check:
    return _record(rule, demand, limit, demand >= limit - 1e-7)


def _record(rule: _Rule, demand: float, limit: float, passes: bool) -> Check:
    clause, unit, name, remedy = rule
    shown, allowed = (round(float(value) * _PER_METRE[unit], 3) for value in (demand, limit))
    return Check(clause, name, shown, allowed, unit, bool(passes), remedy)
