"""The forces of a lance, from the members that run through it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from colbridge.plugin import Forces, Lance, Shape, Text
from colbridge_ifc.analytical import Line
from colbridge_ifc.entities import Floats
from colbridge_ifc.levels import FLOOR_DEPTH
from colbridge_ifc.members import Segment
from colbridge_ifc.results import Diagram, Results, joined

_OFF_AXIS = 0.05  # m outside a section in which a member still counts as its axis
_STEADY_N = 0.01  # N that changes by less than this share of itself counts as constant

_GAP = Text(
    "the results give no forces near one of its ends; export them at every floor",
    "os resultados não dão esforços perto de uma extremidade; exporte-os em todos os pisos",
)
_SHARED = Text(
    "several members of the analysis model run side by side in it, and their forces were not added",
    "várias barras do modelo de análise correm lado a lado nele, e seus esforços não foram somados",
)
_CURVATURE = Text(
    "its end moments balance the shear only with one sign reversed, so single or double curvature is unsure",
    "os momentos de extremidade só equilibram o cortante com um sinal trocado; a curvatura é incerta",
)
_SIDE = Text(
    "its moments do not follow the stated axes, so the face that they compress is unsure",
    "os momentos não seguem os eixos declarados; a face comprimida é incerta",
)
_NO_AXES = Text(
    "the member has no Axis, so the directions of its moments are unsure",
    "a barra não tem Axis; as direções dos momentos são incertas",
)


def with_forces(pairs: Sequence[tuple[Segment, Lance]], results: Results) -> list[Lance]:
    lines = list(results.diagrams)
    if not lines:
        return [lance for _, lance in pairs]
    tree = shapely.STRtree([shapely.Point(line.start[:2]) for line in lines])
    lances = []
    for segment, lance in pairs:
        near = [lines[i] for i in sorted(tree.query(segment.figure.convex_hull, "dwithin", _OFF_AXIS))]
        own = [
            line for line in near if line.entity.GlobalId in lance.ifc_ids and _overlap(line, segment) > 0.01
        ]
        if not own and not any(line.entity.GlobalId in lance.ifc_ids for line in near):
            own = [
                line
                for line in near
                if _overlap(line, segment) > 0.5 * min(segment.height, line.length)
                and _is_axis(line, segment)
            ]
        lances.append(
            _loaded(lance, segment, sorted(own, key=lambda line: line.low), results) if own else lance
        )
    return lances


def _overlap(line: Line, segment: Segment) -> float:
    return min(line.high, segment.high) - max(line.low, segment.low)


def _is_axis(line: Line, segment: Segment) -> bool:
    """A bar near a wall's end is a column of its own, and does not carry the wall's forces."""
    return not segment.upright.wall or math.dist(line.start[:2], (segment.outline.x, segment.outline.y)) < 0.1


def _loaded(lance: Lance, segment: Segment, lines: Sequence[Line], results: Results) -> Lance:
    cases = list(dict.fromkeys(case for line in lines for case in results.diagrams[line]))
    cos, sin = (turn(math.radians(segment.outline.rotation)) for turn in (math.cos, math.sin))
    # To N, Mb, Mh, Vb, Vh. A compression at (ex, ey) has the moment N·(-ey, ex), and dM/dz = -V.
    to_section = np.array(
        [
            (0, 0, 0, cos, -sin),
            (0, 0, 0, sin, cos),
            (-1, 0, 0, 0, 0),
            (0, -sin, -cos, 0, 0),
            (0, cos, -sin, 0, 0),
        ]
    )
    doubts = [] if all(line.oriented for line in lines) else [_NO_AXES]
    if sum(_overlap(line, segment) for line in lines) > 1.2 * segment.height:
        doubts.append(_SHARED)
    # The specification's own example is mislabelled, and its columns' axes are a half turn from their Axis.
    if results.mislabelled and segment.outline.shape.kind not in ("rectangle", "circle"):
        doubts.append(_SIDE)
    rows = []
    for case in cases:
        diagram = joined([results.diagrams[line][case] for line in lines if case in results.diagrams[line]])
        diagram = Diagram(diagram.z, diagram.values[:, :5] @ to_section)
        inside, complete = _within(diagram, segment)
        doubts += ([] if complete else [_GAP]) + _sign_doubts(inside, segment.outline.shape)
        rows += [(case, [n, *_row(inside)]) for n in _axial(inside.values[:, 0], case[1])]
    n, mb_base, mb_mid, mb_top, mh_base, mh_mid, mh_top, vb, vh = (
        np.array([r for _, r in rows]).round(9).T + 0.0
    )
    names, kinds = zip(*(case for case, _ in rows), strict=True)
    return replace(
        lance,
        forces=Forces.of(
            names, n, mb_base, mb_top, mh_base, mh_top, mb_mid=mb_mid, mh_mid=mh_mid, vb=vb, vh=vh, kind=kinds
        ),
        assumptions=lance.assumptions + results.assumptions,
        doubts=tuple(dict.fromkeys((*lance.doubts, *doubts))),
    )


def _within(diagram: Diagram, segment: Segment) -> tuple[Diagram, bool]:
    """The stations of one lance, and whether they settle both of its ends."""
    z, values = diagram.z, diagram.values
    # Where two stations share a floor, the lance takes the one on its own side.
    first = max(int(np.searchsorted(z, segment.low + 1e-3, "right")) - 1, 0)
    last = min(int(np.searchsorted(z, segment.high - 1e-3, "left")), len(z) - 1)
    z, values = z[first : last + 1].copy(), values[first : last + 1].copy()
    if len(z) < 2:
        return Diagram(diagram.z[[first, first]], diagram.values[[first, first]]), False
    complete = True
    for end, inner, at, outwards in ((0, 1, segment.low, -1), (-1, -2, segment.high, 1)):
        beyond = (z[end] - at) * outwards
        if beyond > FLOOR_DEPTH / 2:
            # Moments are straight between stations only if nothing loads the member there.
            steady = np.allclose(values[end, 3:], values[inner, 3:], rtol=0.02, atol=0.1)
            complete &= steady or abs(z[inner] - at) <= FLOOR_DEPTH
            values[end, 1:3] += (values[inner, 1:3] - values[end, 1:3]) * beyond / abs(z[end] - z[inner])
            z[end] = at
        complete &= beyond >= -min(1.5 * FLOOR_DEPTH, segment.height / 2)
    return Diagram(z, values), bool(complete)


def _axial(n: Floats, kind: str) -> list[float]:
    """Less compression may be the worse case, so both extremes count. A load case is added up later."""
    if kind != "case" and np.ptp(n) > _STEADY_N * abs(n).max():
        return [float(n.max()), float(n.min())]
    return [float(n[abs(n).argmax()])]


def _row(diagram: Diagram) -> list[float]:
    z, values = diagram.z, diagram.values
    row: list[float] = []
    for moments in values[:, 1:3].T:
        row += [moments[0], _middle(z, moments), moments[-1]]
    return row + list(abs(values[:, 3:]).max(axis=0))


def _middle(z: Floats, moments: Floats) -> float:
    """The moment at mid-height, or a peak elsewhere that exceeds both ends."""
    if len(z) < 3:
        return math.nan
    peak = moments[abs(moments).argmax()]
    exceeds = abs(peak) > max(abs(moments[0]), abs(moments[-1]))
    return float(peak if exceeds else np.interp((z[0] + z[-1]) / 2, z, moments))


def _sign_doubts(diagram: Diagram, shape: Shape) -> list[Text]:
    """IFC fixes no signs, so they are tested against equilibrium wherever the shear is steady."""
    doubts = []
    length = diagram.z[-1] - diagram.z[0]
    for moments, shears in zip(
        diagram.values[:, 1:3].T.tolist(), diagram.values[:, 3:].T.tolist(), strict=True
    ):
        base, top, drop = moments[0], moments[-1], shears[0] * length
        slack = 0.05 * max(abs(base), abs(top)) + 0.01
        if (
            abs(drop) < slack
            or (max(shears) - min(shears)) * length > slack
            or abs(base - top - drop) < 4 * slack
        ):
            continue
        if abs(base - top + drop) < 4 * slack:
            doubts += [] if shape.kind in ("rectangle", "circle") else [_SIDE]
        elif abs(abs(base + top) - abs(drop)) < slack:
            doubts.append(_CURVATURE)
    return doubts
