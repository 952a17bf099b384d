"""Combinations built from unfactored load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from colbridge.exchange.axes import with_middle
from colbridge.exchange.merging import noted
from colbridge.exchange.names import fold, listing
from colbridge.model.arrays import Floats
from colbridge.model.errors import InputError
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance
from colbridge.model.text import Text

Factors = Mapping[str, Mapping[str, float]]


def with_combinations(lances: Sequence[Lance], factors: Factors) -> tuple[tuple[Lance, ...], bool]:
    """The lances with a row for each table of factors, and whether there were cases to combine."""
    cases = {fold(n): n for e in lances if factors for n in e.forces.names[e.forces.kind == "case"].tolist()}
    if not cases:
        return tuple(lances), False
    taken = {fold(name) for lance in lances for name in lance.forces.names.tolist()}
    for name, terms in factors.items():
        unknown = [case for case in terms if fold(case) not in cases]
        if unknown or not terms:
            raise InputError(
                f"'{unknown[0]}' is not an unfactored case of the input" if terms else "there are no factors",
                f"Choose from {listing(cases.values(), 40)}",
                place=f"setting 'factors.{name}'",
            )
        if fold(name) in taken or len(set(map(fold, terms))) < len(terms):
            raise InputError(
                "the input already has this name" if fold(name) in taken else "a case is given twice",
                "Name each combination and each of its cases once",
                place=f"setting 'factors.{name}'",
            )
    used = {fold(case): case for terms in factors.values() for case in terms}
    folded = [{fold(case): factor for case, factor in terms.items()} for terms in factors.values()]
    matrix = np.array([[terms.get(case, 0.0) for case in used] for terms in folded])
    return tuple(_combined(lance, list(factors), used, matrix) for lance in lances), True


def _combined(lance: Lance, names: Sequence[str], used: Mapping[str, str], matrix: Floats) -> Lance:
    cases = lance.forces.take(lance.forces.kind == "case")
    if not len(cases):
        return lance
    folded = np.array([fold(name) for name in cases.names.tolist()])
    values = np.column_stack([cases.n, with_middle(cases.mb), with_middle(cases.mh)])
    sizes = np.abs(np.column_stack([cases.vb, cases.vh]))
    low, high, shear = np.zeros((len(used), 7)), np.zeros((len(used), 7)), np.zeros((len(used), 2))
    missing = []
    for index, (key, case) in enumerate(used.items()):
        rows = folded == key
        if not rows.any():
            missing.append(case)
            continue
        low[index], high[index] = values[rows].min(axis=0), values[rows].max(axis=0)
        shear[index] = np.nan_to_num(sizes[rows]).max(axis=0)
        if cases.bound[rows].tolist() == ["max"]:  # a response spectrum gives sizes that act either way
            low[index], high[index] = -abs(high[index]), abs(high[index])
    plus, minus = matrix.clip(min=0), matrix.clip(max=0)
    upper, lower = plus @ high + minus @ low, plus @ low + minus @ high
    ranged = (matrix != 0) @ (low != high).any(axis=1)
    which = np.repeat(np.arange(len(names)), np.where(ranged, 2, 1))
    second = np.diff(which, prepend=-1) == 0
    totals = np.where(second[:, None], lower[which], upper[which])
    for column, moments in ((2, cases.mb), (5, cases.mh)):
        if np.isnan(moments[:, 1]).all():
            totals[:, column] = np.nan
    # Shears carry no dependable sign, so their sizes add up.
    vb, vh = np.where(np.isnan(sizes).all(axis=0), np.nan, abs(matrix) @ shear)[which].T
    built = Forces(
        np.array(names, dtype=np.str_)[which],
        np.full(len(which), "combination"),
        np.where(ranged[which], np.where(second, "min", "max"), ""),
        totals[:, 0],
        totals[:, 1:4],
        totals[:, 4:7],
        vb,
        vh,
    )
    lance = replace(lance, forces=Forces.concatenate([lance.forces, built]))
    if not missing:
        return lance
    doubt = Text(
        f"its combinations lack the cases {listing(missing)}, which have no row for it; "
        "add them, with zeros if so",
        f"faltam nas combinações os casos {listing(missing)}, sem linha para ele; "
        "inclua-os, com zeros se for o caso",
    )
    return noted(lance, doubts=(doubt,))
