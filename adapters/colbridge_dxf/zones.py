"""A wall's zones: each run of equally spaced bars is bracketed, tagged and described."""

from collections import Counter

import shapely

from colbridge.plugin import Lamina, LanceResult
from colbridge_dxf.annotating import Tagger, direction
from colbridge_dxf.figure import Figure, Layer, Point
from colbridge_dxf.wording import Wording, diameter

_NEAR, _FAR = 0.7, 2.0  # a bracket's ends and its back, from the face


class _Leg:
    """A lamina on paper. `out` points to the side that faces away from the section's centre."""

    def __init__(self, lamina: Lamina, concrete: shapely.Polygon, scale: int) -> None:
        self._factor = 10 / scale
        self._face = lamina.thickness_cm / 2 * self._factor
        self.start = (lamina.start_cm[0] * self._factor, lamina.start_cm[1] * self._factor)
        self.along = x, y = direction(lamina.start_cm, lamina.end_cm)
        self.out = (y, -x) if y * self.start[0] - x * self.start[1] > -1e-6 else (-y, x)
        # Distances are given from an end that a tape can be hooked on, where there is one.
        end = (lamina.end_cm[0] * self._factor, lamina.end_cm[1] * self._factor)
        ends = ((self.start, (-x, -y)), (end, (x, y)))
        buried = [concrete.contains(shapely.Point(p[0] + way[0], p[1] + way[1])) for p, way in ends]
        self.reversed = buried[0] and not buried[1]
        self.origin = ends[self.reversed]

    def beside(self, along_cm: float, gap: float) -> Point:
        along, out = along_cm * self._factor, self._face + gap
        return (
            self.start[0] + self.along[0] * along + self.out[0] * out,
            self.start[1] + self.along[1] * along + self.out[1] * out,
        )


def _is_paired(bars: int, length: float, spacing: float) -> bool:
    """Where the faces are staggered, a zone's spacing is that of neither face, and would mislead."""
    gaps = round(length / spacing) if spacing else 0
    return bars >= 2 * (gaps + 1)


def draw_zones(
    figure: Figure, tagger: Tagger, lance: LanceResult, concrete: shapely.Polygon, scale: int, say: Wording
) -> list[str]:
    """Returns the lines of the legend. A lone pair of bars at a junction is no zone worth a tag."""
    laminae = lance.wall.laminae if lance.wall else ()
    listings = Counter(bar for lamina in laminae for zone in lamina.zones for bar in zone.bars)
    shown = [
        (lamina, _Leg(lamina, concrete, scale), zone)
        for lamina in laminae
        for zone in lamina.zones
        if _is_paired(len(zone.bars), zone.end_cm - zone.start_cm, zone.spacing_cm)
        and (zone.spacing_cm or any(listings[bar] == 1 for bar in zone.bars))
    ]
    if not shown:
        return []
    for _, leg, zone in shown:
        spots = ((zone.start_cm, _NEAR), (zone.start_cm, _FAR), (zone.end_cm, _FAR), (zone.end_cm, _NEAR))
        bracket = [leg.beside(*spot) for spot in spots]
        figure.line(Layer.LEADERS, *bracket)
        if min(map(abs, leg.along)) < 1e-6:
            tagger.reserve(*bracket)
    for name, leg in {lamina.name: leg for lamina, leg, _ in shown}.items():
        tagger.tag(name, *leg.origin, 2 * _FAR, leader=True)

    legend = []
    for number, (lamina, leg, zone) in enumerate(shown, 1):
        tagger.tag(
            f"Z{number}", leg.beside((zone.start_cm + zone.end_cm) / 2, _FAR), leg.out, 0.6, leader=False
        )
        ends = [lamina.length_cm - at if leg.reversed else at for at in (zone.start_cm, zone.end_cm)]
        since, until = map(say.number, sorted(ends))
        bars, place = f"{len(zone.bars)} {diameter(zone.diameter_mm)}", say(f"at {since}", f"a {since}")
        if since != until:
            bars += f" c/{say.number(zone.spacing_cm)}"
            place = say(f"{since} to {until}", f"de {since} a {until}")
        legend.append(f"Z{number}: {bars}; {place} {say('from end', 'da ponta')} {lamina.name}")
    legend.append(say("Zones count the bars of both faces", "As zonas contam as barras das duas faces"))
    zoned = [bar for _, _, zone in shown for bar in zone.bars]
    if twice := len(zoned) - len(set(zoned)):
        legend.append(
            say("Junction bars that two zones count: ", "Barras comuns a duas zonas: ") + str(twice)
        )
    if others := len(lance.bars) - len(set(zoned)):
        legend.append(
            say("Bars in no zone, placed as drawn: ", "Conforme a seção, fora das zonas: ") + str(others)
        )
    return legend
