"""Write the sample files: `python sample_models/generate.py [FOLDER]`. Every run gives the same bytes."""

import sys
from pathlib import Path

from generator.analytical import write_analytical
from generator.frame import analyse
from generator.physical import write_physical
from generator.tables import write_forces, write_lances

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    folder.mkdir(parents=True, exist_ok=True)
    forces = analyse()
    write_lances(folder / "lances.csv")
    write_forces(folder / "forces.csv", forces)
    write_physical(folder)
    write_analytical(folder, forces)
