"""Durability (7.4): the lowest concrete and the cover to the tie, by exposure class."""

LOWEST_CLASS = {"I": 20.0, "II": 25.0, "III": 30.0, "IV": 40.0}
_COVER = {"I": 0.025, "II": 0.030, "III": 0.040, "IV": 0.050}


def nominal_cover(exposure: str, fck: float, *, reduce: bool) -> float:
    """Cover in m (table 7.2); `reduce` takes the 5 mm that a concrete above the lowest class allows."""
    return round(_COVER[exposure] - (0.005 if reduce and fck > LOWEST_CLASS[exposure] else 0.0), 9)
