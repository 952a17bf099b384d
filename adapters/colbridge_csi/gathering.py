"""One building from every file of an export."""

from collections import Counter
from collections.abc import Callable, Sequence

from colbridge.plugin import InputError, InputFile, fold
from colbridge_csi import definitions, geometry, results
from colbridge_csi.building import Building
from colbridge_csi.catalogue import FORCES
from colbridge_csi.e2k import read_e2k
from colbridge_csi.grid import Grid, grids
from colbridge_csi.s2k import is_s2k, s2k_grids
from colbridge_csi.statements import is_e2k

_Step = Callable[[Grid, Building], None]


def gathered(files: Sequence[InputFile]) -> Building:
    """Files with forces are read first, since the sizes beside the forces are those that were analysed."""
    models = [file for file in files if is_e2k(file)]
    tables = [_tables(file) for file in files if file not in models]
    tables.sort(key=lambda found: not any(grid.kind in FORCES for grid in found))
    building = Building()

    def of(*kinds: str) -> list[Grid]:
        return [grid for found in tables for grid in found if grid.kind in kinds]

    points = geometry.Points(of("points"))
    steps: list[tuple[Sequence[str], _Step]] = [
        (FORCES, results.read_forces),
        (["storeys"], lambda grid, b: definitions.read_storeys(grid, of("base storey"), b)),
        (["materials"], definitions.read_materials),
        (["concrete"], definitions.read_concrete),
        (["rebar"], definitions.read_rebar),
        (["bar sizes"], definitions.read_bar_sizes),
        (["rectangles", "circles", "sections"], definitions.read_sections),
        (["cages"], definitions.read_cages),
        (["walls"], definitions.read_walls),
        (["combinations", "design combinations"], definitions.read_combinations),
        (["cases"], definitions.read_cases),
        (["columns", "beams", "frames"], lambda grid, b: geometry.read_lines(grid, points, b)),
        (["floors"], lambda grid, b: geometry.read_floors(grid, points, b)),
        (["supports", "constraints"], lambda grid, b: geometry.read_supports(grid, points, b)),
        (["assignments"], geometry.read_assignments),
        (["axes"], geometry.read_axes),
        (["pier sizes"], geometry.read_pier_sizes),
        (
            ["panels"],
            lambda g, b: geometry.read_panels(g, of("pier labels"), of("panel sections"), points, b),
        ),
        (["column results", "pier results"], results.read_designs),
    ]
    # A model's storeys have their true levels, which a table of heights may lack.
    if models:
        del steps[1]
    for kinds, step in steps:
        for grid in of(*kinds):
            step(grid, building)
    for file in models:
        read_e2k(file, building)
    # SAP2000's text format leaves out the table of axes only when no frame is turned.
    building.axes_listed |= any(grid.units for grid in of("frames"))
    _settle_levels(building)
    return building


def _tables(file: InputFile) -> list[Grid]:
    found = s2k_grids(file) if is_s2k(file) else list(grids(file))
    for grid in found:
        if grid.kind in FORCES and not len(grid.table):
            raise grid.table.error("the table of forces has no rows", "Run the analysis, and export it again")
    return [grid for grid in found if len(grid.table)]


def _settle_levels(building: Building) -> None:
    """Members' own coordinates fix the base of a table of heights, and the storeys that no table gives."""
    spans: dict[str, list[tuple[float, float]]] = {}
    for member in building.members.values():
        if member.storey and (ends := member.ends or (member.size and member.size.centres)):
            low, high = sorted(round(end[2], 6) for end in ends)
            spans.setdefault(fold(member.storey), []).append((low, high))
    usual = {storey: Counter(each).most_common(1)[0][0] for storey, each in spans.items()}
    shifts = Counter(
        round(usual[name][1] - top, 6) for name, (_, top) in building.levels.items() if name in usual
    )
    if building.levels_float and shifts:
        shift = shifts.most_common(1)[0][0]
        building.levels = {name: (base + shift, top + shift) for name, (base, top) in building.levels.items()}
    building.levels = usual | building.levels


def nothing_read(names: str) -> InputError:
    return InputError(
        "no table here describes a column or a pier",
        "Export 'Element Forces - Columns' or 'Pier Forces' (SAP2000: 'Element Forces - Frames'), "
        "with the tables of their sections",
        file=names,
    )
