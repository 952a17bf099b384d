"""The tables of forces, and of the program's own design."""

import math
import re
from collections.abc import Iterator

from colbridge.plugin import fold, header_key
from colbridge_csi.building import Building, Case, Design, Member, Reading
from colbridge_csi.geometry import UNIQUE
from colbridge_csi.grid import Grid

_CASE = ("Output Case", "Load Case/Combo", "Combo", "Load Case", "Load", "Case")
_OLD_BOUND = re.compile(r"(.+) (max|min)", re.IGNORECASE | re.DOTALL)
_ENDS = {"bottom": 0.0, "bot": 0.0, "base": 0.0, "top": 1.0, "topo": 1.0}
_OVERSTRESSED = re.compile(r"o/s|overstress|fail")


def read_forces(grid: Grid, building: Building) -> None:
    """P is positive in tension. M3 compresses the +2 face and M2 the +3 face, as our moments do +x and +y."""
    readings = map(
        Reading,
        _locations(grid) if grid.kind.startswith("pier") else grid.numbers("length", "Station", "Loc"),
        [0.0 - p for p in grid.numbers("force", "P")],
        grid.numbers("moment", "M3"),
        grid.numbers("moment", "M2"),
        *(grid.numbers("force", v) if grid.has(v) else [math.nan] * len(grid.table) for v in ("V2", "V3")),
    )
    designed = "design" in grid.kind
    labels = zip(
        grid.names(*_CASE),
        ["design"] * len(grid.table) if designed else grid.words("Case Type"),
        grid.words("Step Type"),
        grid.words("Step Number", "StepNum"),
        grid.words("Step Label"),
        strict=True,
    )
    suffixed = not grid.has("Step Type")
    steps: dict[tuple[int, tuple[str, ...]], list[Reading]] = {}
    for member, label, reading in zip(_members(grid, building), labels, readings, strict=True):
        rows = steps.get((id(member), label))
        if rows is None:
            rows = steps[id(member), label] = _rows_of(member, label, suffixed=suffixed)
        rows.append(reading)


def _rows_of(member: Member, label: tuple[str, ...], *, suffixed: bool) -> list[Reading]:
    name, case_type, step = label[0], label[1], fold(label[2])
    if suffixed and (old := _OLD_BOUND.fullmatch(name)):
        name, step = old[1].strip(), old[2].lower()
    if step == "mode":
        case_type = "Modal"
    case = member.cases.setdefault((fold(name), "design" * (case_type == "design")), Case(name, case_type))
    # `Max M3` and its kin are simultaneous at one station only, so they count as bounds too.
    return case.steps.setdefault(step[:3] if step[:3] in ("max", "min") else "|".join(label[3:]), [])


def _members(grid: Grid, building: Building) -> Iterator[Member]:
    pier = grid.kind.startswith("pier")
    if grid.kind == "frame forces" or (grid.has("Frame") and not grid.has("Story")):
        labels, storeys = grid.names("Frame"), [""] * len(grid.table)
    else:
        labels = grid.names("Pier", "Pier Label") if pier else grid.names("Column", "Label")
        storeys = grid.names("Story")
    found: dict[tuple[str, str], Member] = {}
    for label, storey, unique in zip(labels, storeys, grid.words(*UNIQUE), strict=True):
        member = found.get((label, storey))
        if member is None:
            member = found[label, storey] = building.member(label, storey, pier=pier)
            member.unique = member.unique or unique
        yield member


def _locations(grid: Grid) -> list[float]:
    words = grid.names("Location", "Loc", "Station")
    for word in dict.fromkeys(words):
        if header_key(word) not in _ENDS:
            cause = f"'{word[:40]}' is neither Top nor Bottom"
            raise grid.error(cause, "Correct it", words.index(word), "Location", "Loc", "Station")
    ends = {word: _ENDS[header_key(word)] for word in set(words)}
    return [ends[word] for word in words]


def read_designs(grid: Grid, building: Building) -> None:
    """The largest ratio, steel and moments over each member's stations."""
    failed = [bool(_OVERSTRESSED.search(fold(status))) for status in grid.words("Status")]

    def values(quantity: str | None, *names: str, percent: bool | None = None) -> list[float | None]:
        texts = grid.words(*names)
        marked = [bool(_OVERSTRESSED.search(fold(text))) for text in texts]
        failed[:] = [one or other for one, other in zip(failed, marked, strict=True)]
        texts = ["" if mark else text for text, mark in zip(texts, marked, strict=True)]
        found = grid.optional(quantity, *names, texts=[text.rstrip("% ") for text in texts])  # type: ignore[arg-type]
        return [v if percent in (None, t.endswith("%")) else None for v, t in zip(found, texts, strict=True)]

    either = ("PMM Ratio or Rebar %", "RatioRebar")
    ratios = values(None, "PMM Ratio", "D/C Ratio", *either, percent=False)
    required = values(None, "Required Reinf. Percentage", "Required Reinf", "ReinfPcent")
    current = values(None, "Current Reinf. Percentage", "Current Reinf")
    columns = {
        "ratio": ratios,
        "area": values("area", "As", "PMMArea", "PMM Rebar Area"),
        "share": [
            (percent or 0.0) / 100 or None
            for percent in (
                (now if ratio else needed) or listed
                for now, ratio, needed, listed in zip(
                    current, ratios, required, values(None, *either, percent=True), strict=True
                )
            )
        ],
        "m3": values("moment", "M Major"),
        "m2": values("moment", "M Minor"),
    }
    sections = grid.words("Design Section", "DesignSect", "Section")
    for row, member in enumerate(_designed_members(grid, building)):
        member.design = design = member.design or Design()
        design.overstressed |= failed[row]
        if grid.kind == "column results":
            building.assign(member, sections[row])
        for name, column in columns.items():
            if value := column[row]:
                setattr(design, name, max(getattr(design, name) or 0.0, abs(value)))


def _designed_members(grid: Grid, building: Building) -> list[Member]:
    if grid.has("Story", "Frame") or not grid.has("UniqueName"):
        return list(_members(grid, building))
    known = {fold(member.unique): member for member in building.members.values() if member.unique}
    names = grid.names("UniqueName")
    for row, name in enumerate(names):
        if fold(name) not in known:
            remedy = "Export this table with Story and Label, or add the table of forces of the same model"
            raise grid.error(f"no column has the unique name '{name}'", remedy, row, "UniqueName")
    return [known[fold(name)] for name in names]
