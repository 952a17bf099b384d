"""The plots of `colbridge compare`."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from colbridge.designer.sweep import METHODS, SweepPoint
from colbridge.nbr6118.slenderness import APPROXIMATE_LIMIT

_MARKERS = "os^D"


def steel_by_value(
    vary: str, values: Sequence[str], masses: Sequence[float], areas: Sequence[Sequence[float | None]]
) -> Figure:
    """The building's steel, and each lance's in order of size."""
    figure = Figure(figsize=(11, 4.5), layout="constrained")
    whole, each = figure.subplots(1, 2, width_ratios=(2, 3))
    bars = whole.bar(values, masses, color=[f"C{index}" for index in range(len(values))])
    changes = [f"\n{100 * (mass / masses[0] - 1):+.1f} %" if masses[0] else "" for mass in masses]
    labels = [
        f"{mass:.0f} kg{change * bool(i)}"
        for i, (mass, change) in enumerate(zip(masses, changes, strict=True))
    ]
    whole.bar_label(bars, labels)
    whole.set(xlabel=vary, ylabel="Steel (kg)", title=f"{len(areas)} lances")
    whole.margins(y=0.18)
    table = np.array(areas, dtype=np.float64).reshape(-1, len(values))
    table = table[np.argsort(table[:, 0], kind="stable")]
    size = 6 if len(table) < 100 else 2
    for index, value in enumerate(values):
        each.plot(
            np.arange(len(table)) + 1, table[:, index], _MARKERS[index], ms=size, mfc="none", label=value
        )
    each.set(
        xlabel=f"Lances, in order of their steel under {values[0]}", ylabel="Main bars (cm²)", ylim=(0, None)
    )
    each.legend()
    return figure


def moments_by_slenderness(title: str, side: str, points: Sequence[SweepPoint]) -> Figure:
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for index, method in enumerate(METHODS):
        own = [point for point in points if point.method == method]
        slenderness = np.array([point.slenderness for point in own])
        totals = np.array([getattr(point, f"M{side}_total_kNm") for point in own], dtype=np.float64)
        permitted = np.array([point.permitted for point in own])
        axes.plot(slenderness, totals, ":", color=f"C{index}")
        label = f"{method}, permitted to λ = {slenderness[permitted].max():g}" if permitted.any() else method
        label = "general, always permitted" if method == "general" else label
        axes.plot(slenderness[permitted], totals[permitted], f"-{_MARKERS[index]}C{index}", ms=4, label=label)
    axes.axvline(APPROXIMATE_LIMIT, color="grey", linewidth=0.8)
    axes.set(
        xlabel="Slenderness λ",
        ylabel=f"Total M{side} (kN·m)",
        xlim=(0, points[-1].slenderness),
        ylim=(0, None),
    )
    # The coupled total runs away near instability, and would flatten the other curves.
    by_formula = max(
        getattr(point, f"M{side}_total_kNm") or 0.0 for point in points if point.method == METHODS[0]
    )
    axes.set_ylim(top=min(axes.get_ylim()[1], 1.3 * by_formula) or 1.0)
    axes.set_title(title, parse_math=False)
    axes.legend(title="Dotted: not permitted. A line ends where equilibrium does.", title_fontsize="small")
    axes.grid(alpha=0.3)
    return figure
