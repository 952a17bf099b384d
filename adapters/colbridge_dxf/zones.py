"""A wall's zones: each run of equally spaced bars is bracketed, tagged and described."""

from collections.abc import Sequence

from colbridge.plugin import Lamina
from colbridge_dxf.annotating import Tagger, direction
from colbridge_dxf.figure import Figure, Layer, Point
from colbridge_dxf.wording import Wording, diameter

_NEAR, _FAR = 0.7, 2.0  # a bracket's ends and its back, from the face


class _Leg:
    """A lamina on paper. `out` points to the side that faces away from the section's centre."""

    def __init__(self, lamina: Lamina, scale: int) -> None:
        self._factor = 10 / scale
        self._face = lamina.thickness_cm / 2 * self._factor
        self.start = (lamina.start_cm[0] * self._factor, lamina.start_cm[1] * self._factor)
        self.along = x, y = direction(lamina.start_cm, lamina.end_cm)
        self.out = (y, -x) if y * self.start[0] - x * self.start[1] > -1e-6 else (-y, x)

    def beside(self, along_cm: float, gap: float) -> Point:
        along, out = along_cm * self._factor, self._face + gap
        return (
            self.start[0] + self.along[0] * along + self.out[0] * out,
            self.start[1] + self.along[1] * along + self.out[1] * out,
        )


def draw_zones(
    figure: Figure, tagger: Tagger, laminae: Sequence[Lamina], scale: int, say: Wording
) -> list[str]:
    """Returns the lines of the legend."""
    legs = [(lamina, _Leg(lamina, scale)) for lamina in laminae if lamina.zones]
    legend, number = [], 0
    for lamina, leg in legs:
        tagger.tag(lamina.name, leg.start, (-leg.along[0], -leg.along[1]), 2 * _FAR + 3, leader=True)
    for lamina, leg in legs:
        for zone in lamina.zones:
            number += 1
            first, last = zone.start_cm, zone.end_cm
            spots = ((first, _NEAR), (first, _FAR), (last, _FAR), (last, _NEAR))
            bracket = [leg.beside(*spot) for spot in spots]
            figure.line(Layer.LEADERS, *bracket)
            tagger.tag(f"Z{number}", leg.beside((first + last) / 2, _FAR), leg.out, 0.6, leader=False)
            bars = f"Z{number}: {len(zone.bars)} {diameter(zone.diameter_mm)}"
            since, until = say.number(first), say.number(last)
            place = say(f"at {since}", f"a {since}")
            if since != until:
                bars += f" c/{say.number(zone.spacing_cm)}"
                place = say(f"{since} to {until}", f"de {since} a {until}")
            legend.append(f"{bars}; {place} {say('from end', 'da ponta')} {lamina.name}")
    if legend:
        legend.append(say("Zones count the bars of both faces", "As zonas contam as barras das duas faces"))
    bars_listed = [bar for lamina in laminae for zone in lamina.zones for bar in zone.bars]
    if len(set(bars_listed)) < len(bars_listed):
        legend.append(
            say(
                "A bar at a junction is listed in two zones, but is one bar",
                "Barra de encontro consta em duas zonas, mas é uma só",
            )
        )
    return legend
