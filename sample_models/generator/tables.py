"""The building as colbridge's own tables."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

from generator.building import COVER, FCK, LANCES, Member
from generator.frame import QUASI_PERMANENT, EndForces


def write_lances(path: Path) -> None:
    header = "column,storey,shape,b (cm),h (cm),thickness (cm),height (m),base (m),x (m),y (m),rotation (deg)"
    rows = []
    for lance in LANCES:
        shape, (x, y, base) = lance.shape, lance.start
        sizes = [shape.b * 100, shape.h * 100, shape.thickness * 100 if shape.thickness else ""]
        place = [lance.length, base, x, y, lance.rotation]
        rows.append([lance.name, lance.storey, shape.kind, *sizes, *place, FCK, COVER * 100])
    _write(path, header + ",fck (MPa),cover (cm)", rows)


def write_forces(path: Path, forces: dict[Member, list[EndForces]]) -> None:
    header = "column,storey,combination,kind,N (kN),Mb_base (kN.m),Mb_top (kN.m),Mh_base (kN.m),Mh_top (kN.m)"
    rows = []
    for lance, combinations in forces.items():
        for row in combinations:
            kind = "quasi-permanent" if row.combination == QUASI_PERMANENT else "ultimate"
            rows.append([lance.name, lance.storey, row.combination, kind, row.n, *row.mb, *row.mh])
    _write(path, header, rows)


def _write(path: Path, header: str, rows: Iterable[Sequence[object]]) -> None:
    # Without the byte-order mark, Excel on Windows garbles the accents.
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        table = csv.writer(stream, lineterminator="\n")
        table.writerow(header.split(","))
        table.writerows([f"{cell:g}" if isinstance(cell, float) else cell for cell in row] for row in rows)
