"""Writes the tables of a seeded 30-storey tower: 48 columns, 26 ultimate combinations and a lasting one."""

import csv
import math
from pathlib import Path

import numpy as np

STOREYS, COLUMNS, COMBINATIONS = 30, 48, 26
_LANCES = ("column", "storey", "base", "height", "x", "y", "shape", "b", "h", "fck", "cover")
_FORCES = ("column", "storey", "combination", "kind", "N", "Mb_base", "Mb_top", "Mh_base", "Mh_top")


def _section(number: int, n: float, fck: float) -> tuple[str, int, int]:
    """Sized for ν near 1.05 at the foot of each ten storeys, so tightly that some laps fail."""
    area = max(n / (1.05 * fck / 14), 800)
    if number % 12 == 6:
        return "rectangle", 5 * math.ceil(max(area / 220 * 1.25, 20) / 5), 220
    if number % 24 == 3:
        diameter = 5 * math.ceil(math.sqrt(area * 4 / math.pi) / 5)
        return "circle", diameter, diameter
    b = max(5 * round(math.sqrt(area / 3) / 5), 20)
    return "rectangle", b, 5 * math.ceil(area / b / 5)


def write_tower(folder: Path) -> list[Path]:
    rng, lances, forces = np.random.default_rng(6118), [_LANCES], [_FORCES]
    gravity = np.resize([1.0, 0.83, 0.93], COMBINATIONS)
    wind = np.resize([0.0, 0.0, 0.6, 1.0, 1.0], COMBINATIONS) * np.exp(
        1j * math.pi / 2 * np.arange(COMBINATIONS)
    )
    for number in range(COLUMNS):
        floor_load, frame = rng.uniform(130, 480), rng.uniform(-1, 1, 2)
        for level in range(STOREYS):
            name, above, fck = (f"P{number + 1}", f"L{level + 1}"), STOREYS - level, (45, 35, 30)[level // 10]
            shape, b, h = _section(number, floor_load * (STOREYS - level // 10 * 10), fck)
            lances.append((*name, 3 * level, 3, 6 * (number % 8), 6 * (number // 8), shape, b, h, fck, 3))
            n = floor_load * above * (gravity + 0.04 * frame[0] * wind.real)
            mb = floor_load * b / 150 * (frame[0] * gravity + above / 25 * wind.real)
            mh = floor_load * h / 150 * (frame[1] * gravity + above / 25 * wind.imag)
            rows = np.column_stack([n, -mb, 0.9 * mb, -mh, 0.8 * mh]).round(1)
            forces += [(*name, f"ELU{i + 1}", "ultimate", *row) for i, row in enumerate(rows.tolist())]
            forces.append((*name, "QP", "quasi-permanent", *(0.6 * rows[0]).round(1).tolist()))
    return [_write(folder / "lances.csv", lances), _write(folder / "forces.csv", forces)]


def repeat(tables: list[Path], folder: Path, copies: int) -> list[Path]:
    """The same comma-separated tables, with each column repeated under new names."""
    written = []
    for table in tables:
        with table.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = csv.reader(file)
        at = header.index("column")
        renamed = [(*r[:at], f"T{copy}{r[at]}", *r[at + 1 :]) for copy in range(copies) for r in rows]
        written.append(_write(folder / f"repeated-{table.name}", [header, *renamed]))
    return written


def _write(path: Path, rows: list) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path
