"""Anchorage and laps of main bars (9.3.2, 9.4.2, 9.5.2); lengths in m and stresses in MPa."""

import numpy as np

from colbridge.model.arrays import Floats
from colbridge.nbr6118.materials import fctd, fyd

LAP_STEP = 0.05
THICKEST_LAPPED = 0.032


def basic_anchorage(diameter: Floats, fck: float, steel: str, edition: str) -> Floats:
    """lb in good bond, as vertical bars are (9.4.2.4)."""
    bond = (1.0 if steel == "CA-25" else 2.25) * np.minimum(1.32 - 10 * diameter, 1.0) * fctd(fck, edition)
    return diameter * np.maximum(fyd(steel) / (4 * bond), 25.0)


def tension_stretch(tension_share: Floats | float) -> Floats:
    """A lap of all the bars at one section over lb (9.5.2); `tension_share` is σs/fyd."""
    return np.asarray(np.maximum(2 * tension_share, 1.0))


def lap_length(anchorage: Floats, tension_share: Floats | float) -> Floats:
    """That lap, rounded up to a whole step."""
    return np.ceil(anchorage * tension_stretch(tension_share) / LAP_STEP - 1e-9) * LAP_STEP
