"""What the files of one export say, in kN and m, under folded names. The first file to give a value wins."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from colbridge.plugin import Shape, fold

Point = tuple[float, float, float]
_Value = TypeVar("_Value")


class Key(NamedTuple):
    """A member by its folded names. A SAP2000 frame has no storey."""

    label: str
    storey: str
    pier: bool = False


@dataclass(frozen=True)
class Section:
    """`form` is the program's word for the shape. x runs along local axis 2 and y along 3."""

    material: str
    form: str = field(compare=False)
    shape: Shape | None


@dataclass(frozen=True)
class Cage:
    """A section's bars. `faces` counts those along local axes 2 and 3; unless `given` they are a template."""

    given: bool
    material: str
    cover: float | None
    count: int
    faces: tuple[int, int] | None
    bar: float | None
    corner: float | None
    tie: float | None
    tie_spacing: float | None


@dataclass(frozen=True)
class EvenBars:
    """ETABS's uniform reinforcing of a pier; `cover` is clear to these bars."""

    corner: float
    edge: float
    spacing: float
    cover: float


@dataclass(frozen=True)
class PierSize:
    """The rectangle that ETABS reports for a pier, as length and thickness at its bottom and at its top."""

    ends: tuple[tuple[float, float], tuple[float, float]]
    material: str
    angle: float | None
    centres: tuple[Point, Point] | None
    lines: int


@dataclass(frozen=True)
class Panel:
    corners: tuple[Point, ...]
    section: str


@dataclass
class Design:
    """The worst of the program's own results over a member's stations."""

    ratio: float | None = None
    area: float | None = None
    share: float | None = None
    m2: float | None = None
    m3: float | None = None
    overstressed: bool = False


class Reading(NamedTuple):
    """One row of forces in our signs, with x along local axis 2 and y along 3."""

    station: float
    n: float
    m3: float
    m2: float
    v2: float
    v3: float


@dataclass
class Case:
    """A member's rows under one output case, by step; the steps `max` and `min` hold bounds."""

    name: str
    type: str
    steps: dict[str, list[Reading]] = field(default_factory=dict)


@dataclass
class Member:
    """A column, pier or frame. `panels` holds each file's own, since revisions must not be blended."""

    label: str
    storey: str
    unique: str = ""
    section: str = ""
    form: str = ""
    material: str = ""
    length: float | None = None
    ends: tuple[Point, Point] | None = None
    angle: float | None = None
    own_axes: bool = False
    size: PierSize | None = None
    panels: dict[str, list[Panel]] = field(default_factory=dict)
    holds_frames: bool = False
    even_bars: EvenBars | None = None
    design: Design | None = None
    cases: dict[tuple[str, str], Case] = field(default_factory=dict)


@dataclass
class Surroundings:
    """What may hold a member sideways."""

    beams: list[tuple[Point, Point]] = field(default_factory=list)
    areas: list[tuple[Point, ...]] = field(default_factory=list)
    openings: list[tuple[Point, ...]] = field(default_factory=list)
    supports: list[Point] = field(default_factory=list)


@dataclass
class Building:
    """`levels` holds the base and the top of each storey; `axes_listed` says that no angle means zero."""

    members: dict[Key, Member] = field(default_factory=dict)
    levels: dict[str, tuple[float, float]] = field(default_factory=dict)
    levels_float: bool = False
    is_concrete: dict[str, bool] = field(default_factory=dict)
    fck: dict[str, float] = field(default_factory=dict)
    yield_stress: dict[str, float] = field(default_factory=dict)
    bar_sizes: dict[str, float] = field(default_factory=dict)
    sections: dict[str, Section] = field(default_factory=dict)
    cages: dict[str, Cage] = field(default_factory=dict)
    walls: dict[str, tuple[str, float]] = field(default_factory=dict)
    kinds: dict[str, str] = field(default_factory=dict)
    around: Surroundings = field(default_factory=Surroundings)
    axes_listed: bool = False
    conflicts: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def member(self, label: str, storey: str, *, pier: bool = False) -> Member:
        key = Key(fold(label), fold(storey), pier)
        if key not in self.members:
            self.members[key] = Member(label, storey)
        return self.members[key]

    def define(self, known: dict[str, _Value], name: str, value: _Value) -> None:
        if known.setdefault(fold(name), value) != value:
            self.conflicts.append(name)

    def define_concrete(self, name: str, fck: float) -> None:
        """Of two strengths under one name, the lower holds."""
        earlier = self.fck.get(fold(name), fck)
        if abs(earlier - fck) > 0.05:
            self.conflicts.append(name)
        self.fck[fold(name)] = min(earlier, fck)
        self.is_concrete.setdefault(fold(name), True)

    def assign(self, member: Member, section: str) -> None:
        if member.section and section and fold(member.section) != fold(section):
            self.conflicts.append(title(member))
        member.section = member.section or section

    def mark(self, name: str, kind: str) -> None:
        """A limit state says more than `combination`, and a use in strength design outranks any other."""
        order = ("", "combination", "service", "case", "modal", "ultimate")
        self.kinds[fold(name)] = max(self.kinds.get(fold(name), ""), kind, key=order.index)


def title(member: Member) -> str:
    return f"{member.label} / {member.storey}" if member.storey else member.label
