"""What the detailing rules need to know of a cage in its section. Lengths are in m."""

import math
from typing import NamedTuple

import shapely

from colbridge.detailing import holding, perimeter
from colbridge.detailing.cage import Cage
from colbridge.detailing.geometry import depths, round_radius
from colbridge.detailing.given import distances
from colbridge.detailing.regular import grid_faces, ring_radius
from colbridge.model.shape import Shape
from colbridge.nbr6118.bars import least_clear_gap


class Measures(NamedTuple):
    """`gap` and `bar_cover` are those of the worst placed bar, each followed by that bar's diameter.

    `on_circle` counts the bars of a round section, and is None for one with vertices.
    """

    thinnest: float
    thickest: float
    gap: tuple[float, float]
    widest_pitch: float
    bar_cover: tuple[float, float]
    tie_cover: float
    loose: int = 0
    bare_vertices: int = 0
    on_circle: int | None = None
    tie_groups: int = 1


def measured(shape: Shape, cage: Cage, aggregate_size: float) -> Measures:
    size, count = float(cage.bars[0, 2]), len(cage.bars)
    if shape.kind == "rectangle" and (faces := grid_faces(cage)):
        cover = (shape.b - faces[0].span - size) / 2
        if cover > 0 and math.isclose(shape.b - faces[0].span, shape.h - faces[1].span):
            least, most = sorted(face.pitch for face in faces)
            loose = sum(face.loose(cage.tie, size) for face in faces)
            return Measures(size, size, (least - size, size), most, (cover, size), cover - cage.tie, loose)
    if shape.kind == "circle" and (ring := ring_radius(cage)):
        gap, cover = 2 * ring * math.sin(math.pi / count) - size, (shape.b - size) / 2 - ring
        arc = math.tau * ring / count
        return Measures(size, size, (gap, size), arc, (cover, size), cover - cage.tie, on_circle=count)
    return surveyed(shape, cage, aggregate_size)


def surveyed(shape: Shape, cage: Cage, aggregate_size: float) -> Measures:
    """The measures of any cage, taken bar by bar."""
    bars, sizes = cage.bars, cage.bars[:, 2]
    stock = sorted(set(sizes.tolist()))
    depth, inward = depths(shape, bars)
    cover = depth - sizes / 2
    worst = int((cover - sizes).argmin())
    nearest = (distances(bars) - (sizes + sizes[:, None]) / 2).min(axis=1)
    gaps = [(float(nearest[sizes == size].min()), size) for size in stock]
    pitch, is_round = stock[-1] + least_clear_gap(stock[-1], aggregate_size), bool(round_radius(shape))
    return Measures(
        stock[0],
        stock[-1],
        min(gaps, key=lambda gap: gap[0] - least_clear_gap(gap[1], aggregate_size)),
        perimeter.widest_pitch(shape, bars, depth),
        (float(cover[worst]), float(sizes[worst])),
        min(float(cover.min()), _cover_along_legs(shape, cage)) - cage.tie,
        int(holding.loose_bars(cage, inward).sum()),
        0 if is_round else perimeter.bare_vertices(shape, bars, float(depth.min()), pitch),
        int(holding.at_corners(cage).sum()) if is_round else None,
        1 if len(cage.closed) + cage.circular == 1 else holding.tie_groups(cage),
    )


def _cover_along_legs(shape: Shape, cage: Cage) -> float:
    """To the inner face of the ties, where they pass a re-entrant corner or a hole."""
    if shape.kind in ("rectangle", "circle") or not (cage.closed or cage.cross):
        return math.inf
    ends = holding.straight_legs(cage)
    clear = shapely.distance(shape.geometry.boundary, shapely.linestrings(ends[..., :2]))
    return float((clear - ends[..., 2].min(axis=1) / 2).min())
