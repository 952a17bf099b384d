"""The tables that define storeys, materials, sections and combinations."""

from collections.abc import Sequence

from colbridge.plugin import InputError, Text, fold
from colbridge_csi.building import Building, Cage
from colbridge_csi.grid import Grid
from colbridge_csi.kinds import kind_of_type, kind_of_use
from colbridge_csi.sections import section_of
from colbridge_csi.steel import bar_size

_STOREY_HEIGHTS = (0.5, 100.0)  # m; the tallest storey of any building lies between these
_DEPTH = ("Depth", "t3", "Diameter")


def read_storeys(grid: Grid, bases: Sequence[Grid], building: Building) -> None:
    """Storeys are listed from the top. The table may leave out the level of the base."""
    names, heights = grid.names("Name", "Story"), grid.optional("length", "Height")
    tallest = max((height or 0.0 for height in heights), default=0.0)
    if not _STOREY_HEIGHTS[0] <= tallest <= _STOREY_HEIGHTS[1] or any((h or 0) < 0 for h in heights):
        building.warnings.append(
            Text(
                f"{grid.file}: the table of storeys was not used, since its tallest is {tallest:g} m high; "
                "its values do not fit its headers and units.",
                f"{grid.file}: a tabela de pavimentos não foi usada, pois o mais alto tem {tallest:g} m; "
                "seus valores não condizem com os cabeçalhos e as unidades.",
            )
        )
        return
    feet = {
        tower: level
        for each in bases
        for tower, level in zip(
            each.words("Tower"), each.optional("length", "BSElev", "Elevation"), strict=True
        )
        if level is not None
    }
    rows = list(zip(names, heights, grid.optional("length", "Elevation"), grid.words("Tower"), strict=True))
    building.levels_float |= not building.levels and not feet and not grid.has("Elevation")
    for name, height, elevation, tower in reversed(rows):
        top = feet.get(tower, 0.0) + (height or 0.0) if elevation is None else elevation
        feet[tower] = top
        if height:
            building.levels.setdefault(fold(name), (round(top - height, 9), round(top, 9)))


def read_materials(grid: Grid, building: Building) -> None:
    for name, kind in zip(grid.names("Material", "Name"), grid.words("Type"), strict=True):
        if kind:
            building.is_concrete.setdefault(fold(name), fold(kind) == "concrete")


def read_concrete(grid: Grid, building: Building) -> None:
    for name, fc in zip(grid.names("Material", "Name"), grid.numbers("stress", "Fc", "Fck"), strict=True):
        building.define_concrete(name, fc)


def read_rebar(grid: Grid, building: Building) -> None:
    for name, fy in zip(grid.names("Material", "Name"), grid.optional("stress", "Fy"), strict=True):
        if fy:
            building.yield_stress.setdefault(fold(name), fy)


def read_bar_sizes(grid: Grid, building: Building) -> None:
    for name, size in zip(grid.names("Name", "RebarID"), grid.numbers("length", "Diameter"), strict=True):
        building.bar_sizes.setdefault(fold(name), size)


def read_sections(grid: Grid, building: Building) -> None:
    form = {"rectangles": "Rectangular", "circles": "Circle"}.get(grid.kind)
    if form:
        grid.numbers("length", *_DEPTH)
    if form == "Rectangular":
        grid.numbers("length", "Width", "t2")
    rows = zip(
        grid.names("Name", "SectionName"),
        grid.words("Material"),
        [form] * len(grid.table) if form else grid.words("Shape"),
        grid.optional("length", *_DEPTH),
        grid.optional("length", "Width", "t2"),
        strict=True,
    )
    for row, (name, material, shape, t3, t2) in enumerate(rows):
        try:
            section = section_of(material, shape, t3, t2)
        except InputError as error:
            raise grid.error(error.cause, error.remedy, row) from None
        # A summary names every section without its sizes, and must not contradict the table that has them.
        if section.shape or fold(name) not in building.sections:
            earlier = building.sections.get(fold(name))
            if earlier and earlier.shape is None:
                del building.sections[fold(name)]
            building.define(building.sections, name, section)


def read_cages(grid: Grid, building: Building) -> None:
    def sizes(names: Sequence[str], area: str) -> list[float | None]:
        pairs = zip(grid.words(*names), grid.optional("area", area), strict=True)
        return [bar_size(name, building, each) for name, each in pairs]

    def counts(*names: str) -> list[int]:
        values = grid.optional(None, *names)
        for row, value in enumerate(values):
            if value is not None and not (0 <= value < 1000 and value.is_integer()):
                raise grid.error(f"{value:g} is not a number of bars", "Correct it", row, *names)
        return [int(value or 0) for value in values]

    designed = [fold(word) for word in grid.words("Is Designed?", "ReinfType", "Design/Check", "Design Type")]
    rounds = [
        fold(word).startswith("circ")
        for word in grid.words("Reinforcement Configuration", "ReinfConfig", "Configuration")
    ]
    along_2 = counts("Number Bars 2-Dir", "NumBars2Dir", "# Long. Bars 2-axis")
    along_3 = counts("Number Bars 3-Dir", "NumBars3Dir", "# Long. Bars 3-axis")
    rings = counts("Number Bars Circular", "NumBarsCirc", "Number Bars Circ", "# Long. Bars")
    materials = grid.words("Longitudinal Bar Material", "RebarMatL")
    covers = grid.optional("length", "Clear Cover to Ties", "Cover")
    bars = sizes(("Longitudinal Bar Size", "BarSizeLong", "BarSizeL"), "Bar Area")
    corners = sizes(("Corner Bar Size", "BarSizeCorn"), "Corner Bar Area")
    ties = sizes(("Tie Bar Size", "BarSizeConf", "BarSizeC"), "Tie Bar Area")
    spacings = grid.optional("length", "Tie Bar Spacing", "SpacingConf", "SpacingC")
    for i, name in enumerate(grid.names("Name", "SectionName", "Frame Property")):
        faces = None if rounds[i] or min(along_2[i], along_3[i]) < 2 else (along_2[i], along_3[i])
        count = 2 * sum(faces) - 4 if faces else rings[i]
        given = designed[i] in ("no", "false", "check")
        cage = Cage(given, materials[i], covers[i], count, faces, bars[i], corners[i], ties[i], spacings[i])
        building.define(building.cages, name, cage)


def read_walls(grid: Grid, building: Building) -> None:
    thicknesses = grid.optional("length", "Wall Thickness", "Thickness")
    for name, material, thickness in zip(
        grid.names("Name"), grid.words("Material"), thicknesses, strict=True
    ):
        if thickness:
            building.define(building.walls, name, (material, round(thickness, 5)))


def read_combinations(grid: Grid, building: Building) -> None:
    uses = grid.words("Combo Type") if grid.kind == "design combinations" else grid.words("ConcDesign")
    for name, use in zip(grid.words("Combo Name", "Name"), uses, strict=True):
        if name:
            building.mark(name, kind_of_use(use))


def read_cases(grid: Grid, building: Building) -> None:
    for name, kind in zip(grid.names("Name", "Case"), grid.words("Type"), strict=True):
        building.mark(name, kind_of_type(kind) or "case")
