"""The reinforcement that the model gives or the program designed, and the program's own verdict."""

import math
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from colbridge.plugin import Lance, Reinforcement, Reported, Shape, Text, fold
from colbridge_csi.building import Building, Cage, EvenBars, Member

_Bars = tuple[tuple[float, float, float], ...]

_METRIC_NAME = re.compile(r"[øφdnty]?([0-9]{1,2}(?:[.,][0-9])?)(?:mm|d)?")
_US_SIZES = {f"#{n}": n * 0.0254 / 8 for n in range(2, 9)} | {"#9": 0.02865, "#10": 0.03226, "#11": 0.03581}
_CA_50 = 500.0  # MPa
_CLOSEST_BARS = 0.02  # m

_REQUIRED = Text(
    "the given steel is the area that the program found necessary, at its worst station",
    "a armadura informada é a área que o programa julgou necessária, na pior seção",
)
_OVERSTRESSED = Text(
    "the program found this member overstressed", "o programa indicou que este elemento não resiste (O/S)"
)
_UNPLACED = Text(
    "the model gives the number of bars but not clearly their faces; export the table of column reinforcing",
    "o modelo dá o número de barras, mas não claramente suas faces; exporte a tabela de armaduras de pilares",
)
_EVEN = Text(
    "the given bars are the pier's uniform reinforcing, spread evenly between its corners",
    "as barras informadas são a armadura uniforme do pier, distribuída por igual entre os cantos",
)


def bar_size(name: str, building: Building, area: float | None = None) -> float | None:
    """A diameter from the model's table of sizes, an area, or a name such as `#6` or `12.5`."""
    key = fold(name)
    if key in building.bar_sizes:
        return building.bar_sizes[key] if building.bar_sizes[key] > 0 else None
    if area and area > 0:
        return round(math.sqrt(4 * area / math.pi), 4)
    metric = _METRIC_NAME.fullmatch(key)
    millimetres = float(metric[1].replace(",", ".")) if metric else 0.0
    return millimetres / 1000 if 4 <= millimetres <= 50 else _US_SIZES.get(key)


def with_steel(lance: Lance, member: Member, building: Building) -> Lance:
    cage = building.cages.get(fold(member.section))
    design, steel = member.design, None
    notes: list[str] = []
    if cage and cage.given and cage.bar and cage.count:
        steel = _of_cage(cage, cage.bar, lance.shape)
        notes += [_UNPLACED] * bool(steel.count and lance.shape and lance.shape.kind == "rectangle")
    elif member.even_bars and lance.shape and (bars := _spread(member.even_bars, lance.shape)):
        steel = Reinforcement(bars=bars)
        notes.append(_EVEN)
    # A station that is overstressed has no area, so the others' would be too little.
    elif design and (design.ratio or not design.overstressed):
        area = design.area or (design.share or 0.0) * (lance.shape.area if lance.shape else 0.0)
        steel = Reinforcement(steel_area=area) if area else None
        notes += [_REQUIRED] * bool(area and not design.ratio)
    if steel and cage:
        lance = replace(lance, cover=cage.cover if cage.cover and cage.cover > 0 else None)
        notes += _other_grade(cage.material, building)
    if design:
        program = "ETABS" if member.storey else "SAP2000"
        ratio = None if design.overstressed and (design.ratio or 0.0) <= 1 else design.ratio
        if ratio or design.m3 or design.m2:
            lance = replace(lance, reported=Reported(program, ratio, mb=design.m3, mh=design.m2))
        notes += [_OVERSTRESSED] * design.overstressed
    return replace(lance, reinforcement=steel, assumptions=(*lance.assumptions, *notes))


def _of_cage(cage: Cage, bar: float, shape: Shape | None) -> Reinforcement:
    spacing = cage.tie_spacing if cage.tie_spacing and cage.tie_spacing > 0 else None
    ties = Reinforcement(tie=cage.tie, tie_spacing=spacing)
    corner = cage.corner or bar
    round_section = bool(shape and shape.kind == "circle")
    if cage.faces is None or round_section:
        return replace(ties, count=cage.count, diameter=bar if round_section else min(bar, corner))
    if corner == bar or shape is None or cage.cover is None:
        return replace(ties, bars_b=cage.faces[0], bars_h=cage.faces[1], diameter=min(bar, corner))
    inset = cage.cover + (cage.tie or 0.0)

    def reach(size: float) -> tuple[float, float]:
        return shape.b / 2 - inset - size / 2, shape.h / 2 - inset - size / 2

    (x, y), (face_x, face_y) = reach(corner), reach(bar)
    bars = [(sx * x, sy * y, corner) for sx in (-1, 1) for sy in (-1, 1)]
    for side in (-1, 1):
        bars += [(along, side * face_y, bar) for along in np.linspace(-x, x, cage.faces[0])[1:-1].tolist()]
        bars += [(side * face_x, along, bar) for along in np.linspace(-y, y, cage.faces[1])[1:-1].tolist()]
    return replace(ties, bars=tuple(bars))


def _spread(even: EvenBars, shape: Shape) -> _Bars:
    core = shape.geometry.buffer(-abs(even.cover) - max(even.corner, even.edge) / 2, join_style="mitre")
    if even.spacing < _CLOSEST_BARS or not isinstance(core, shapely.Polygon) or core.is_empty:
        return ()
    bars = []
    for ring in (core.exterior, *core.interiors):
        for start, end in pairwise(ring.coords):
            count = max(math.ceil(math.dist(start, end) / even.spacing - 1e-6), 1)
            places = np.linspace(start, end, count, endpoint=False).round(6).tolist()
            bars += [(x, y, even.edge if index else even.corner) for index, (x, y) in enumerate(places)]
    return tuple(bars)


def _other_grade(material: str, building: Building) -> list[Text]:
    fy = building.yield_stress.get(fold(material))
    if fy is None or abs(fy - _CA_50) < 0.03 * _CA_50:
        return []
    note = Text(
        f"the model's bars are of {material}, with fy = {fy:.0f} MPa; "
        "the steel of the settings is used instead",
        f"as barras do modelo são de {material}, com fy = {fy:.0f} MPa; "
        "usa-se em seu lugar o aço das configurações",
    )
    building.warnings.append(Text(f"T{note[1:]}.", f"A{note.pt[1:]}."))
    return [note]
