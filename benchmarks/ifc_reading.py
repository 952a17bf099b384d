"""Processor time to read IFC files, against ifcopenshell opening each and meshing its columns and walls.

    python benchmarks/ifc_reading.py [FILE...]

Without arguments it takes exports/ifc under COLBRIDGE_REFERENCE_DATA. The exit status is 1 from a ratio of 5.
"""

import gc
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom

import colbridge
from colbridge_ifc import outlines, panels

MOST_RATIO = 5
ROUNDS = 7


def open_and_mesh(path: Path) -> None:
    document, settings = ifcopenshell.open(path), ifcopenshell.geom.settings()
    for element in document.by_type("IfcColumn") + document.by_type("IfcWall"):
        with suppress(RuntimeError):
            ifcopenshell.geom.create_shape(settings, element)


def read(path: Path) -> None:
    # A round must not profit from the sections that the last one recognised.
    outlines._of_points.cache_clear()
    panels._throughout.cache_clear()
    colbridge.read(path)


def seconds(job: Callable[[Path], None], path: Path) -> float:
    gc.collect()
    start = time.process_time()
    job(path)
    return time.process_time() - start


def main() -> int:
    folder = os.environ.get("COLBRIDGE_REFERENCE_DATA")
    paths = [Path(name) for name in sys.argv[1:]]
    paths = paths or (sorted(Path(folder, "exports", "ifc").glob("*.ifc")) if folder else [])
    if not paths:
        sys.exit("Give IFC files, or set COLBRIDGE_REFERENCE_DATA.")
    print(f"{'file':<34}{'ifcopenshell':>14}{'colbridge':>12}{'ratio':>7}")
    ratios = []
    for path in paths:
        rounds = [(seconds(open_and_mesh, path), seconds(read, path)) for _ in range(ROUNDS)]
        peer, ours = (min(times) for times in zip(*rounds, strict=True))
        ratios.append(ours / max(peer, 1e-6))
        print(f"{path.name:<34}{peer * 1e3:>11.1f} ms{ours * 1e3:>9.1f} ms{ratios[-1]:>7.1f}", flush=True)
    return int(max(ratios) >= MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
