"""Size, spacing and reach of a column's ties (18.2.4, 18.4.3); lengths in m and stresses in MPa."""

import math

from colbridge.nbr6118.materials import FYK, tie_steel

LEAST_DIAMETER = 0.005
MOST_BESIDE_CORNER = 2
CLOSEST_TIES = 0.05  # practice, not a clause: concrete cannot be placed between closer ones
_SPACING_IN_BARS = {"CA-25": 24, "CA-50": 12, "CA-50-AR": 10}
_DUCTILE_FROM = 55.0
_THINNEST_ROLLED = 0.0063


def quarter_of(diameter: float) -> float:
    """The tie that a bar asks for when the spacing is not reduced (18.4.3)."""
    return max(LEAST_DIAMETER, diameter / 4)


def least_tie(diameter: float, steel: str) -> float:
    """A tie of the bars' own steel may be under a quarter of the bar, at `thin_tie_spacing` (18.4.3)."""
    same_steel = tie_steel(_THINNEST_ROLLED, steel) == steel
    return min(quarter_of(diameter), _THINNEST_ROLLED) if same_steel else quarter_of(diameter)


def thin_tie_spacing(tie: float, diameter: float, steel: str) -> float:
    """Widest spacing of a tie that is under a quarter of a bar of the same steel (18.4.3)."""
    return 90_000 * tie**2 / (diameter * FYK[steel])


def is_halved(fck: float, *, ductile: bool) -> bool:
    """Whether the spacing is halved, as the note to 18.4.3 recommends from C55."""
    return ductile and fck >= _DUCTILE_FROM


def widest_spacing(
    least_side: float, diameters: tuple[float, float], tie: float, steel: str, *, halved: bool
) -> float:
    """18.4.3, for bars that range over `diameters`, thinnest first."""
    thinnest, thickest = diameters
    spacing = min(0.20, least_side, _SPACING_IN_BARS[steel] * thinnest)
    if tie_steel(tie, steel) == steel and tie < thickest / 4 - 1e-9:
        spacing = min(spacing, thin_tie_spacing(tie, thickest, steel))
    return spacing / 2 if halved else spacing


def whole_centimetres(spacing: float) -> float:
    return math.floor(spacing * 100 + 1e-6) / 100


def protected_reach(tie: float, corner_bar: float) -> float:
    """How far from a corner bar's axis a tie protects (18.2.4): 20 φt, from the tie's outer corner."""
    return 20 * tie - tie - corner_bar / 2
