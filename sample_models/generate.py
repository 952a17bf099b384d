"""Write the sample files: `python sample_models/generate.py [FOLDER]`. Every run gives the same content."""

import sys
from pathlib import Path

from generator.analytical import write_analytical
from generator.etabs import etabs_sheets
from generator.frame import analyse
from generator.physical import write_physical
from generator.saf import saf_sheets
from generator.tables import write_forces, write_lances
from generator.workbook import write_workbook

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    folder.mkdir(parents=True, exist_ok=True)
    forces = analyse()
    write_lances(folder / "lances.csv")
    write_forces(folder / "forces.csv", forces)
    write_physical(folder)
    write_analytical(folder, forces)
    write_workbook(folder / "saf.xlsx", saf_sheets(forces))
    write_workbook(folder / "etabs.xlsx", etabs_sheets(forces))
