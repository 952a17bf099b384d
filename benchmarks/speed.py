"""Every speed figure, as a ratio to structuralcodes measured in the same run.

Usage: python benchmarks/speed.py [LANCES.csv FORCES.csv]    (without tables, a generated tower)
"""

import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from peer import BARS_CM, FCK, N_KN, OUTLINE_CM, peer_capacity, processor_seconds
from tower import repeat, write_tower

import colbridge

_HEAVY = {"numba", "numpy", "ezdxf", "ifcopenshell", "matplotlib", "shapely"}
_AXIS_ANGLES = (0.0, 0.5, 0.9, 1.2, math.pi / 2)


def run(*arguments: object, cache: Path) -> tuple[float, float | None]:
    """Wall-clock seconds of the whole process, and its peak memory in GiB where the system tells."""
    command = [sys.executable, "-m", "colbridge", *map(str, arguments)]
    start, peak = time.perf_counter(), None
    environment = os.environ | {"COLBRIDGE_CACHE_DIR": str(cache)}
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    ) as process:
        errors = process.stderr.read()
        if sys.platform == "linux":
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode, peak = os.waitstatus_to_exitcode(status), usage.ru_maxrss / 2**20
    if process.returncode not in (0, 1):
        raise SystemExit(errors.decode(errors="replace"))
    return time.perf_counter() - start, peak


def capacities() -> tuple[float, float]:
    """Processor seconds of one capacity, the peer's and ours, over the same directions."""
    peer, section = peer_capacity(), colbridge.Section(OUTLINE_CM, BARS_CM, FCK)
    moments = [tuple(map(float, peer(angle))) for angle in _AXIS_ANGLES]
    for mb, mh in moments:
        if not math.isclose(section.moment_capacity(N_KN, mb, mh), math.hypot(mb, mh), rel_tol=0.005):
            raise SystemExit("The two programs disagree, so their times cannot be compared.")
    biaxial = moments[1:-1] * 100
    # Taking turns, both meet the same spells of a busy machine.
    rounds = [
        (
            processor_seconds(lambda: [peer(angle) for angle in _AXIS_ANGLES], 2) / len(moments),
            processor_seconds(lambda: [section.moment_capacity(N_KN, b, h) for b, h in biaxial], 100)
            / len(biaxial),
        )
        for _ in range(15)
    ]
    unit, ours = map(statistics.median, zip(*rounds, strict=True))
    return unit, ours


def heavy_imports() -> list[str]:
    command = [sys.executable, "-X", "importtime", "-m", "colbridge", "--help"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    return sorted({line.rsplit("|", 1)[-1].strip() for line in lines} & _HEAVY)


def show(work: str, measured: str, target: str, met: bool) -> bool:
    print(f"{work:34}{measured:>26}{target:>20}  {'met' if met else 'MISSED'}", flush=True)
    return met


def main(folder: Path, tables: list[Path]) -> int:
    unit, capacity = capacities()
    print(f"One unit is {1000 * unit:.1f} ms.")
    cache, tables = folder / "kernels", tables or write_tower(folder)

    def design(inputs: list[Path], *flags: str) -> tuple[float, float | None]:
        return run("design", *inputs, "-o", folder / "out", *flags, cache=cache)

    def within(work: str, seconds: float, units: int) -> bool:
        unit = capacities()[0]  # afresh, since a shared machine's pace drifts
        return show(
            work, f"{seconds:.1f} s, {seconds / unit:.0f} units", f"{units} units", seconds <= units * unit
        )

    cold = design(tables, "--outputs", "json")[0]
    one = statistics.median(design(tables, "--outputs", "json")[0] for _ in range(3))
    met = [
        show(
            "One biaxial capacity",
            f"{1e6 * capacity:.1f} us, 1/{unit / capacity:.0f}",
            "1/3000",
            3000 * capacity <= unit,
        ),
        within("First run's compile", cold - one, 2500),
        within("Tower, JSON", one, 500),
        within(
            "Tower, JSON, general method", design(tables, "--outputs", "json", "--method", "general")[0], 2500
        ),
        within("Tower, default outputs", design(tables)[0], 2500),
    ]
    ten, peak = design(repeat(tables, folder, 10), "--outputs", "json")
    memory = f", {peak:.2f} GiB" if peak else ""
    met.append(
        show(
            "Ten towers, JSON",
            f"{ten / one:.1f} times{memory}",
            "11 times, 2 GiB",
            ten <= 11 * one and (peak or 0) <= 2,
        )
    )
    heavy = heavy_imports()
    met.append(show("Heavy imports of --help", ", ".join(heavy) or "none", "none", not heavy))
    return int(not all(met))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch), [Path(name) for name in sys.argv[1:]]))
