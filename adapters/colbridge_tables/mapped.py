"""The reader of any other program's table, through a column mapping."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

import numpy as np

from colbridge.plugin import Forces, InputFile, Settings, Source, TableMapping, Text, fold
from colbridge_tables.columns import Columns
from colbridge_tables.ends import larger, paired_rows
from colbridge_tables.fields import FIELDS, Field
from colbridge_tables.forces import ForceRows, force_rows, force_sets, holds_forces, owners_of
from colbridge_tables.foreign import Match, mapped_columns, match
from colbridge_tables.presets import PRESETS, resolved
from colbridge_tables.reading import files_of, lance_sources

_SIDES = re.compile(r"([0-9]{1,4}(?:[.,][0-9]{1,3})?) ?[x×X] ?([0-9]{1,4}(?:[.,][0-9]{1,3})?)")
_SIDE = Field("side", quantity="length", unit="cm")


class MappedReader:
    def accepts(self, file: InputFile, settings: Settings) -> bool:
        if settings.mapping:
            return bool(_matches(file, resolved(settings.mapping)))
        return bool(file.sheets()) and any(_recognised(file, name) for name in PRESETS)

    def read(self, files: Sequence[InputFile], settings: Settings) -> Sequence[Source]:
        if not settings.mapping:
            name = next(name for name in PRESETS if _recognised(files[0], name))
            raise _recognised(files[0], name)[0].sheet.error(
                f"this looks like a table of {name.title()}, whose Mx, My and axes colbridge does not guess",
                f"Read docs/programs/{name}.md, then give --mapping {name}",
            )
        mapping = resolved(settings.mapping)
        tables = [mapped_columns(found, mapping) for file in files for found in _matches(file, mapping)]
        for columns in tables:
            if not len(columns):
                raise columns.error("there are no rows under the headers", "Export the table again", None)
        loaded = [columns for columns in tables if holds_forces(columns)]
        sides = {key: size for columns in loaded for key, size in _sides(columns).items()}
        own = settings.mapping if isinstance(settings.mapping, TableMapping) else None
        forces = [
            replace(
                each,
                rotation=mapping.rotation,
                sides=sides.get((fold(each.column or ""), fold(each.storey or ""), fold(each.member or ""))),
                signs_known=not mapping.preset or bool(own and own.signs),
            )
            for each in force_sets([_rows(columns, mapping) for columns in loaded])
        ]
        warnings = [_account(columns) for columns in tables]
        return [*lance_sources(tables, settings), Source(files_of(loaded), (), forces, warnings=warnings)]


def _matches(file: InputFile, mapping: TableMapping) -> list[Match]:
    return [found for sheet in file.sheets() if (found := match(sheet, mapping))]


def _recognised(file: InputFile, preset: str) -> list[Match]:
    found = _matches(file, resolved(preset))
    return [each for each in found if each.split or {"column", "Mb_base"} <= each.places.keys()]


def _rows(columns: Columns, mapping: TableMapping) -> ForceRows:
    read = paired_rows if "Mb" in columns or "Mh" in columns else force_rows
    found = read(columns, mapping.kind)
    forces = found.forces
    if "N_top" in columns:
        top = columns.numbers("N_top", FIELDS["N"], required=True)[found.rows]
        forces = replace(forces, n=larger(forces.n, top))
    for kind, patterns in mapping.kinds.items():
        wildcards = [fold(pattern).replace("[", "[[]") for pattern in patterns.split(",")]
        named = [n for n in set(forces.names.tolist()) if any(fnmatchcase(fold(n), w) for w in wildcards)]
        forces = replace(forces, kind=np.where(np.isin(forces.names, named), kind, forces.kind))
    if mapping.moments == "end":
        forces = replace(forces, mb=forces.mb * (-1, 1, 1), mh=forces.mh * (-1, 1, 1))
    if mapping.moments != "unsigned":
        return replace(found, forces=forces)
    bounds = [
        replace(forces, bound=np.full(len(forces), bound), mb=sign * abs(forces.mb), mh=sign * abs(forces.mh))
        for bound, sign in (("max", 1), ("min", -1))
    ]
    return ForceRows(columns, Forces.concatenate(bounds), found.owners * 2, found.rows * 2, found.steps * 2)


def _sides(columns: Columns) -> dict[tuple[str, ...], tuple[float, float]]:
    """b and h as the program has them, by folded column, storey and member."""
    b, h = (columns.numbers(name, _SIDE).tolist() for name in ("side_b", "side_h"))
    if "section" in columns:
        factor = columns.factor("section", "cm")
        for row, text in enumerate(columns.texts("section")):
            if found := _SIDES.fullmatch(text):
                b[row], h[row] = (
                    float(side.replace(",", ".")) * factor or math.nan for side in found.groups()
                )
    rows = zip(owners_of(columns), b, h, strict=True)
    return {tuple(map(fold, owner)): (b, h) for owner, b, h in rows if not math.isnan(b + h)}


def _account(columns: Columns) -> Text:
    """What was read from where, since a swapped axis would not show in the result."""
    file, headers = columns.table.sheet.file, columns.table.headers
    pairs = ", ".join(
        f"{name} = {'-' if columns.signs.get(name) == -1 else ''}{headers[index].text}"
        for name, index in columns.places.items()
    )
    return Text(
        f"{file} was read through a mapping; check that Mb bends across side b: {pairs}.",
        f"{file} foi lido por um mapeamento; confira se Mb flete na direção do lado b: {pairs}.",
    )
