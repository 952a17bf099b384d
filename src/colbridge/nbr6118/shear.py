"""Shear by model I (17.4.2.2, 17.4.1.1, 18.3.3.2); kN, m and MPa."""

import numpy as np

from colbridge.model.arrays import Floats
from colbridge.nbr6118.materials import GAMMA_S, fcd, fctd, mean_tensile_strength


def strut_resistance(fck: float, width: float, d: float) -> float:
    """VRd2."""
    return 270 * (1 - fck / 250) * fcd(fck) * width * d


def concrete_share(fck: float, edition: str, width: float, d: float) -> float:
    """Vc0."""
    return 600 * fctd(fck, edition) * width * d


def compression_gain(decompression: Floats, moment: Floats) -> Floats:
    """Vc over Vc0, from M0 and MSd,max."""
    return 1 + np.minimum(np.maximum(decompression, 0.0) / np.maximum(moment, 1e-9), 1.0)


def tie_area_per_metre(
    excess: Floats, d: Floats, width: float, fywk: Floats, fck: float, edition: str
) -> Floats:
    """Asw/s for the shear beyond Vc, and never under the least ratio."""
    resisting = excess / (0.9 * d * 1000 * np.minimum(fywk / GAMMA_S, 435.0))
    return np.maximum(resisting, 0.2 * mean_tensile_strength(fck, edition) / fywk * width)


def widest_spacing(d: Floats, strut_share: Floats) -> Floats:
    """Spacing of ties that carry shear; `strut_share` is V over VRd2."""
    return np.where(strut_share > 0.67, np.minimum(0.3 * d, 0.20), np.minimum(0.6 * d, 0.30))
