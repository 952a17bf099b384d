"""Designs and checks seeded random lances, and audits every status on an independent fibre model.

Usage: python benchmarks/reliability.py [COUNT] [FIRST_SEED]
"""

import sys
import time
import traceback
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "support"))

from random_lances import audit


def main(count: int = 3000, first: int = 0) -> int:
    statuses: Counter[str] = Counter()
    slowest = (0.0, first)
    for seed in range(first, first + count):
        start = time.process_time()
        try:
            statuses[audit(seed)] += 1
        except Exception:
            statuses["FAULT"] += 1
            print(f"seed {seed}: {traceback.format_exc(limit=-2)}", flush=True)
        slowest = max(slowest, (time.process_time() - start, seed))
    print(dict(statuses), f"slowest: seed {slowest[1]}, {slowest[0]:.1f} s")
    return int("FAULT" in statuses)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
