"""What opens the set: the key plan, the lances that must not be built, and the steel of the whole job."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count

import shapely

from colbridge import LanceResult, Results
from colbridge_dxf.annotating import Tagger
from colbridge_dxf.figure import Figure, Layer, Line, Point, bounds
from colbridge_dxf.grouping import Detail, Seat
from colbridge_dxf.lettering import LEADING, TEXT, TITLE, wrap
from colbridge_dxf.tables import PANEL, summary
from colbridge_dxf.wording import Wording

_PLAN_SIZE = 260.0
_COLUMNS_ON_A_PLAN = 60  # of that size; more get a larger one
_NAME_WIDTH = 40.0
_CAPTIONS = 50.0
_ARROW = 4.0


def overview(results: Results, details: Sequence[Detail], width: float, height: float) -> Iterator[Figure]:
    say = Wording(results.settings.lang)
    placed: dict[str, tuple[LanceResult, Point]] = {}
    # Where room is short, the columns that will be built are named first.
    built = {lance.column for lance in results.lances if lance.status == "ok"}
    for lance in sorted(results.lances, key=lambda lance: lance.column not in built):
        if lance.x_m is not None and lance.y_m is not None:
            placed.setdefault(lance.column, (lance, (100 * lance.x_m, 100 * lance.y_m)))
    text_room = min(width, PANEL), min(height, _PLAN_SIZE)
    if placed:
        size = _PLAN_SIZE * max(1, math.sqrt(len(placed) / _COLUMNS_ON_A_PLAN))
        plan, crowded = _key_plan(placed, min(width - _NAME_WIDTH, size), min(height - _CAPTIONS, size), say)
        yield plan
        places = [
            f"{name} ({'; '.join(say.fixed(cm / 100, 2) for cm in placed[name][1])})" for name in crowded
        ]
        columns = dict.fromkeys(lance.column for lance in results.lances)
        places += [f"{name} ({say('not given', 'não informada')})" for name in columns if name not in placed]
        title = say("Not named on the plan: x and y in m", "Sem nome na planta: x e y em m")
        yield from _listed(title, Layer.TEXT, wrap(", ".join(places), text_room[0]), *text_room)
    rejected = (
        f"{detail.name}, {say.span([stacked.lance.storey for stacked in detail.run])}: "
        + say.verdict(detail.lance.status, detail.lance.reason)
        for detail in details
        if detail.lance.status != "ok"
    )
    yield from _listed(
        say("Lances not to be built", "Lances a não executar"), Layer.REJECTED, rejected, *text_room
    )
    if any(detail.buildable for detail in details):
        yield summary(
            say("Steel summary, all sheets", "Resumo do aço, todas as folhas"), details, results.settings
        )


def _key_plan(
    placed: Mapping[str, tuple[LanceResult, Point]], width: float, height: float, say: Wording
) -> tuple[Figure, list[str]]:
    """Each column by its lowest lance that has a place; and the columns whose names found no room."""
    outlines = [
        [Seat(*centre, lance.rotation_deg or 0).place(point) for point in lance.outline_cm or ((0, 0),)]
        for lance, centre in placed.values()
    ]
    left, bottom, right, top = bounds(point for outline in outlines for point in outline)
    least = 10 * max((right - left) / width, (top - bottom) / height)
    scale = next(
        s * 10**power for power in count() for s in (100, 125, 200, 250, 500) if s * 10**power >= least
    )

    def on_paper(point: Point) -> Point:
        return (point[0] - left) * 10 / scale, (point[1] - bottom) * 10 / scale

    plan, solids, feet = Figure(), [], []
    for (lance, centre), outline in zip(placed.values(), outlines, strict=True):
        points = tuple(map(on_paper, outline))
        x, y = on_paper(centre)
        if len(points) > 1 and lance.rotation_deg is not None:
            plan.add(Line(Layer.PLAN, points, closed=True))
            for hole in lance.holes_cm:
                ring = map(Seat(*centre, lance.rotation_deg).place, hole)
                plan.add(Line(Layer.PLAN, tuple(map(on_paper, ring)), closed=True))
            reach = max(point[0] for point in lance.outline_cm) * 10 / scale
            tip = reach + _ARROW
            shape = ((reach, 0), (tip, 0), (tip - 1.2, 0.5), (tip - 1.2, -0.5), (tip, 0))
            arrow = tuple(map(Seat(x, y, lance.rotation_deg).place, shape))
            plan.add(Line(Layer.LEADERS, arrow))
            solids.append(shapely.box(*bounds(arrow)))
        else:
            points = ((x - 1, y), (x + 1, y), (x, y), (x, y - 1), (x, y + 1))
            plan.add(Line(Layer.PLAN, points))
        solids.append(shapely.box(*bounds(points)))
        feet.append(min(points, key=lambda point: (round(point[1], 1), point[0])))
    tagger = Tagger(plan, shapely.union_all(solids), persistent=False)
    crowded = [
        name
        for name, foot in zip(placed, feet, strict=True)
        if not tagger.tag(" ".join(wrap(name, math.inf)), foot, (0, -1), 1.0, leader=False)
    ]

    figure, room = Figure(), max(plan.width, 100)
    figure.write(say("Key plan", "Planta-chave") + f" 1:{scale}", room, TITLE)
    figure.put_below(plan, 4)
    figure.write(
        say(
            "Each column's lowest lance. Its arrow points to the right of its section as drawn.",
            "Lance mais baixo de cada pilar. A seta aponta para a direita da seção desenhada.",
        ),
        room,
    )
    return figure, crowded


def _listed(
    title: str, layer: Layer, entries: Iterable[str], width: float, height: float
) -> Iterator[Figure]:
    """A list in as many parts as `height` needs, each under the title."""
    figure = None
    for entry in entries:
        for index, line in enumerate(wrap(entry, width)):
            if figure and figure.height + 2 * LEADING * TEXT > height:
                yield figure
                figure = None
            if figure is None:
                figure = Figure()
                figure.write(title, width, TITLE, layer)
            figure.cover((0, figure.bottom - (index == 0), 0, 0))
            figure.write(line, width)
    if figure:
        yield figure
