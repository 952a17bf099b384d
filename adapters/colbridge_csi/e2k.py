"""ETABS's text model: storeys, materials, sections, columns, wall panels and limit states."""

import math
import re
from collections.abc import Callable

from colbridge.plugin import InputError, InputFile, fold
from colbridge_csi.building import Building, Cage, EvenBars, Key, Panel, Point
from colbridge_csi.grid import factor
from colbridge_csi.kinds import kind_of_type, kind_of_use
from colbridge_csi.sections import section_of
from colbridge_csi.statements import Statement, statements
from colbridge_csi.steel import bar_size

_PATTERN = re.compile(r"R-([0-9]{1,3})-([0-9]{1,3})|C-([0-9]{1,3})")
_NOTHING = ("", "none")


def read_e2k(file: InputFile, building: Building) -> None:
    found = statements(file)
    for keyword in ("UNITS", "STORY"):
        if not found[keyword]:
            raise InputError(f"there is no {keyword} line", "Export the whole model", file=file.name)
    model = _Model(found, building)
    steps: dict[str, Callable[[Statement], None]] = {
        "MATERIAL": model.material,
        "REBARDEFINITION": model.bar,
        "FRAMESECTION": model.section,
        "CONCRETESECTION": model.cage,
        "SHELLPROP": model.wall,
        "LOADCASE": model.case,
        "COMBO": model.combination,
        "POINTASSIGN": model.support,
        "LINEASSIGN": model.line,
        "AREAASSIGN": model.area,
        "PIERDATA": model.pier_bars,
    }
    for keyword, step in steps.items():
        for statement in found[keyword]:
            try:
                step(statement)
            except InputError as error:
                raise error.at(file.name, f"line {statement.line}") from None


class _Model:
    def __init__(self, found: dict[str, list[Statement]], building: Building) -> None:
        self.building = building
        units = found["UNITS"][0]
        try:
            self.metre = factor(units.names[1], "length")
            self.stress = factor(units.names[0], "force") / self.metre**2 / 1000
        except InputError as error:
            raise error.at(units.file, f"line {units.line}") from None
        self.points, self.lines, self.areas = (
            {fold(each.names[0]): each for each in found[keyword]} for keyword in ("POINT", "LINE", "AREA")
        )
        self.storeys: dict[str, int] = {}
        self.levels: list[float] = []
        for storey in reversed(found["STORY"]):
            self._add_storey(storey)

    def material(self, line: Statement) -> None:
        name, fc, fy = line.names[0], line.number("FC", self.stress), line.number("FY", self.stress)
        if kind := fold(line.text("TYPE", "DESIGNTYPE")):
            self.building.is_concrete.setdefault(fold(name), kind == "concrete")
        if fc and kind in ("", "concrete"):
            self.building.define_concrete(name, fc)
        elif fy:
            self.building.yield_stress.setdefault(fold(name), fy)

    def bar(self, line: Statement) -> None:
        if diameter := line.number("DIA", self.metre):
            self.building.bar_sizes.setdefault(fold(line.names[0]), diameter)

    def section(self, line: Statement) -> None:
        sizes = line.number("D", self.metre), line.number("B", self.metre)
        section = section_of(line.text("MATERIAL"), line.text("SHAPE"), *sizes)
        self.building.define(self.building.sections, line.names[0], section)

    def cage(self, line: Statement) -> None:
        pattern = _PATTERN.fullmatch(line.text("PATTERN").upper())
        if pattern is None:
            return
        one, other, ring = (int(count or 0) for count in pattern.groups())
        bar, corner, tie = (
            round(math.sqrt(4 * abs(area) / math.pi), 4)
            if (area := line.number(key, self.metre**2))
            else None
            for key in ("LONGBARAREA", "CORNERBARAREA", "CONFINEBARAREA")
        )
        cage = Cage(
            given=fold(line.text("DESIGNCHECK")) == "check",
            material=line.text("LONGBARMATERIAL"),
            cover=line.number("COVER", self.metre),
            count=ring or 2 * (one + other) - 4,
            # Published readers of this format disagree on which face the pattern counts first.
            faces=(one, other) if one == other and not ring else None,
            bar=bar,
            corner=corner,
            tie=tie,
            tie_spacing=line.number("CONFINEBARSPACING", self.metre),
        )
        self.building.cages.setdefault(fold(line.names[0]), cage)

    def wall(self, line: Statement) -> None:
        if thickness := line.number("WALLTHICKNESS", self.metre):
            self.building.define(
                self.building.walls, line.names[0], (line.text("MATERIAL"), round(thickness, 5))
            )

    def case(self, line: Statement) -> None:
        self.building.mark(line.names[0], kind_of_type(line.text("TYPE")) or "case")

    def combination(self, line: Statement) -> None:
        self.building.mark(line.names[0], kind_of_use(line.text("COMBOTYPE")))

    def support(self, line: Statement) -> None:
        fixed = {"UX", "UY"} <= set(line.text("RESTRAINT").upper().split())
        if fixed or fold(line.text("DIAPH")) not in (
            *_NOTHING,
            "disconnected",
            "fromarea",
            "fromshellobject",
        ):
            self.building.around.supports.append(self._point(line, line.names[0], 0))

    def line(self, assigned: Statement) -> None:
        line, section = self._drawn(self.lines, assigned), assigned.text("SECTION")
        if fold(section) in _NOTHING:
            return
        ends = (
            self._point(assigned, line.token(1), line.number_at(3)),
            self._point(assigned, line.token(2), 0),
        )
        if line.token(0).upper() != "COLUMN":
            self.building.around.beams.append(ends)
            return
        member = self.building.member(*assigned.names)
        self.building.assign(member, section)
        member.material = member.material or assigned.text("MATERIAL", "MATOVERWRITE")
        member.ends = member.ends or ends
        if member.angle is None:
            member.angle = assigned.number("ANG") or 0.0
        if fold(pier := assigned.text("PIER")) not in _NOTHING:
            self.building.member(pier, assigned.names[1], pier=True).holds_frames = True

    def area(self, assigned: Statement) -> None:
        area, section = self._drawn(self.areas, assigned), assigned.text("SECTION")
        count = int(area.number_at(1))
        if count < 3:
            raise area.error("an area has fewer than three corners")
        area.token(1 + count)
        stepped = len(area.tokens) > 2 + count
        corners = tuple(
            self._point(assigned, area.token(2 + i), area.number_at(2 + count + i) if stepped else 0)
            for i in range(count)
        )
        if fold(assigned.text("OPENING")) == "yes":
            self.building.around.openings.append(corners)
        elif fold(section) not in _NOTHING:
            self.building.around.areas.append(corners)
            if fold(pier := assigned.text("PIER")) not in _NOTHING:
                member = self.building.member(pier, assigned.names[1], pier=True)
                member.panels.setdefault(assigned.file, []).append(Panel(corners, section))

    def pier_bars(self, line: Statement) -> None:
        if (fold(line.text("PIERTYPE")), fold(line.text("DESIGNCHECK"))) != ("uniform", "check"):
            return
        corner, edge = (bar_size(line.text(key), self.building) for key in ("ENDCORNERBAR", "EDGEBAR"))
        spacing, cover = line.number("EDGESPACING", self.metre), line.number("CLEARCOVER", self.metre)
        member = self.building.members.get(Key(fold(line.names[0]), fold(line.names[1]), pier=True))
        if member and corner and edge and spacing and cover:
            member.even_bars = member.even_bars or EvenBars(corner, edge, spacing, cover)

    def _add_storey(self, line: Statement) -> None:
        name, height = fold(line.names[0]), line.number("HEIGHT", self.metre)
        if name in self.storeys:
            raise line.error(f"the storey '{line.names[0]}' is listed twice")
        if not self.levels and height is None:
            self.levels.append(line.number("ELEV", self.metre) or 0.0)
        elif not self.levels:
            raise line.error("the list of storeys does not end with the base and its ELEV")
        elif height is None or height <= 0:
            raise line.error("the storey has no HEIGHT above zero; a model of several towers is not read")
        else:
            self.levels.append(round(self.levels[-1] + height, 9))
            self.building.levels.setdefault(name, (self.levels[-2], self.levels[-1]))
        self.storeys[name] = len(self.levels) - 1

    def _drawn(self, drawn: dict[str, Statement], assigned: Statement) -> Statement:
        if fold(assigned.names[0]) not in drawn:
            raise assigned.error(f"'{assigned.names[0]}' is assigned but never drawn")
        return drawn[fold(assigned.names[0])]

    def _point(self, assigned: Statement, name: str, storeys_down: float) -> Point:
        """A plan point at the storey of an assignment; a third coordinate is its depth below it."""
        point, storey = self.points.get(fold(name)), self.storeys.get(fold(assigned.names[1]))
        if point is None:
            raise assigned.error(f"the point '{name}' is not defined")
        if storey is None or not 0 <= storeys_down <= storey:
            raise assigned.error(f"the storey '{assigned.names[1]}', or the one below it, is not defined")
        drop = point.number_at(2) * self.metre if len(point.tokens) > 2 else 0.0
        level = round(self.levels[storey - int(storeys_down)] - drop, 9)
        return point.number_at(0) * self.metre, point.number_at(1) * self.metre, level
