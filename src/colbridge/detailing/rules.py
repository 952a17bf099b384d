"""The rules for a cage's bars and ties (7.4.7.5, 18.2.4, 18.4), each as a record."""

import math
from functools import lru_cache

from colbridge.detailing.cage import Cage
from colbridge.detailing.geometry import least_side
from colbridge.detailing.measures import Measures, measured
from colbridge.detailing.perimeter import fewest_bars
from colbridge.model.lance import Reinforcement
from colbridge.model.records import Check
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.model.text import Text
from colbridge.nbr6118 import bars as bar_rules
from colbridge.nbr6118 import ties

_PER_METRE = {"mm": 1000, "cm": 100, "cm2": 10_000, "": 1}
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
_ADD_BARS = Text("Add bars along the faces", "Acrescente barras ao longo das faces")
_FEWEST: _Rule = (*_IN_CIRCLE[:3], _ADD_BARS)
_LIGHTEST: _Rule = (
    "18.4.2.2",
    "cm2",
    Text("area of the fewest bars of 10 mm", "área do menor número de barras de 10 mm"),
    _ADD_BARS,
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
    _ADD_BARS,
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
        sizes, halved = cage.bars[:, 2].tolist(), ties.is_halved(fck, ductile=settings.ductile_ties)
        checks.append(_spacing_check(shape, (min(sizes), max(sizes)), cage.tie, tie_spacing, steel, halved))
    return checks


def unplaced_checks(
    shape: Shape, given: Reinforcement, guess: Cage, edge: float, fck: float, steel: str, settings: Settings
) -> list[Check]:
    """The rules that what is `given` settles without the bars' places, which are at most `edge` deep."""
    side, thinnest, checks = least_side(shape), bar_rules.LEAST_DIAMETER, []
    fewest = fewest_bars(shape, edge, bar_rules.widest_pitch(side))
    if given.diameter:
        checks.append(_at_least(_THINNEST, given.diameter, thinnest))
        checks.append(_at_most(_THICKEST, given.diameter, bar_rules.largest_diameter(side)))
    if given.count:
        checks.append(_at_least(_FEWEST, given.count, fewest))
    else:  # an area is a rounded figure, so the limit is rounded down to 0.1 cm²
        checks.append(
            _at_least(_LIGHTEST, guess.area, math.floor(fewest * thinnest**2 * math.pi / 4e-5 - 0.5) / 1e5)
        )
    if given.tie:
        checks.append(_at_least(_TIE, given.tie, ties.least_tie(given.diameter or thinnest, steel)))
    if given.tie_spacing:
        size = given.diameter or max(float(guess.bars[0, 2]), thinnest)
        halved = ties.is_halved(fck, ductile=settings.ductile_ties)
        checks.append(_spacing_check(shape, (size, size), guess.tie, given.tie_spacing, steel, halved))
    return checks


@lru_cache(maxsize=4096)
def cage_checks(shape: Shape, cage: Cage, steel: str, aggregate_size: float) -> tuple[Check, ...]:
    return checks_of(measured(shape, cage, aggregate_size), least_side(shape), cage, steel, aggregate_size)


def checks_of(
    found: Measures, side: float, cage: Cage, steel: str, aggregate_size: float
) -> tuple[Check, ...]:
    checks = [
        _at_least(_THINNEST, found.thinnest, bar_rules.LEAST_DIAMETER),
        _at_most(_THICKEST, found.thickest, bar_rules.largest_diameter(side)),
    ]
    if found.on_circle is None:
        checks.append(_at_most(_VERTICES, found.bare_vertices, 0))
    else:
        checks.append(_at_least(_IN_CIRCLE, found.on_circle, bar_rules.LEAST_IN_CIRCLE))
    if len(cage.bars) > 1:
        checks.append(_at_least(_GAP, found.gap[0], bar_rules.least_clear_gap(found.gap[1], aggregate_size)))
    checks += [
        _at_most(_PITCH, found.widest_pitch, bar_rules.widest_pitch(side)),
        _at_least(_BAR_COVER, *found.bar_cover),
        _at_least(_TIE_COVER, found.tie_cover, cage.tie),
        _at_most(_LOOSE, found.loose, 0),
    ]
    if len(cage.closed) + cage.circular != 1:
        checks.append(_at_most(_APART, abs(found.tie_groups - 1), 0))
    return (*checks, _at_least(_TIE, cage.tie, ties.least_tie(found.thickest, steel)))


@lru_cache(maxsize=4096)
def _spacing_check(
    shape: Shape, sizes: tuple[float, float], tie: float, spacing: float, steel: str, halved: bool
) -> Check:
    limit = ties.widest_spacing(least_side(shape), sizes, tie, steel, halved=halved)
    return _at_most(_HALVED_SPACING if halved else _SPACING, spacing, limit)


def _at_most(rule: _Rule, demand: float, limit: float) -> Check:
    return _record(rule, demand, limit, demand <= limit + 1e-7)


def _at_least(rule: _Rule, demand: float, limit: float) -> Check:
    return _record(rule, demand, limit, demand >= limit - 1e-7)


@lru_cache(maxsize=4096)
def _record(rule: _Rule, demand: float, limit: float, passes: bool) -> Check:
    clause, unit, name, remedy = rule
    shown, allowed = (round(float(value) * _PER_METRE[unit], 3) for value in (demand, limit))
    return Check(clause, name, shown, allowed, unit, bool(passes), remedy)
