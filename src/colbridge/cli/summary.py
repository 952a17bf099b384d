"""A run in a screen or two."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from colbridge.cli.terminal import number, say, table
from colbridge.exchange.names import listing
from colbridge.model.results import LanceResult, Results

_MOST_ROWS = 80  # a longer table of lances gives way to one of columns
_MOST_LINES = 30


def show_results(results: Results) -> None:
    lances = results.lances
    if len(lances) > _MOST_ROWS:
        _show_columns(lances)
    elif results.command == "check":
        headers = (
            "Column",
            "Storey",
            "Status",
            "Section",
            "Bars",
            "Given cm²",
            "Needed cm²",
            "Sd/Rd",
            "MRd/MSd",
        )
        table(headers, map(_checked_row, lances), left=5)
    else:
        headers = ("Column", "Storey", "Status", "Section", "Bars", "Ties", "As cm²", "Steel kg", "Sd/Rd")
        table(headers, map(_designed_row, lances), left=6)
    _show_grouped("Warnings", results.warnings, ((w, e) for e in lances for w in e.warnings if w != e.reason))
    _show_skipped(results)
    _show_grouped("Not ok", (), ((_verdict(lance), lance) for lance in lances if lance.status != "ok"))
    counts = ", ".join(
        f"{count} {status}" for status, count in Counter(e.status for e in lances).most_common()
    )
    steel = f" Steel: {results.totals.steel_kg:.0f} kg." if results.command == "design" else ""
    say(f"{_counted(lances)}: {counts}.{steel}")


def show_model(results: Results) -> None:
    for record in results.model.inputs:
        say(f"{record.name}: read as {record.reader}")
    say()
    headers = ("Column", "Storey", "Section", "Height m", "fck MPa", "Cover cm", "Combinations")
    rows = [
        (
            *(lance.column, lance.storey, _section(lance)),
            *(number(lance.height_m, 2), number(lance.fck_MPa, 0), number(lance.cover_cm, 1)),
            str(lance.combinations),
        )
        for lance in results.lances
    ]
    if rows:
        table(headers, rows, left=3)
    _show_grouped("Assumed", (), ((text, lance) for lance in results.lances for text in lance.assumptions))
    _show_grouped("Warnings", results.warnings, ((w, e) for e in results.lances for w in e.warnings))
    _show_skipped(results)
    _show_grouped("Missing", (), ((text, lance) for lance in results.lances for text in _missing(lance)))
    say(f"{_counted(results.lances)}.")


def show_files(folder: Path, written: Sequence[Path]) -> None:
    counts = Counter(path.relative_to(folder).parts[0] for path in written)
    names = [
        f"{name} ({count} file{'s' * (count > 1)})" if (folder / name).is_dir() else name
        for name, count in counts.items()
    ]
    say(f"Written to {folder}: {', '.join(names)}")


def _counted(lances: Sequence[LanceResult]) -> str:
    columns = len({lance.column for lance in lances})
    return f"{len(lances)} lance{'s' * (len(lances) != 1)} in {columns} column{'s' * (columns != 1)}"


def _missing(lance: LanceResult) -> Iterable[str]:
    for value, text in (
        (lance.shape, "No section: add a model or a table of lances."),
        (lance.height_m, "No height: add a model or a table of lances."),
        (lance.fck_MPa, "No fck: add it to a table, or use --fck."),
        (lance.combinations, "No ultimate combination: add a table of forces."),
    ):
        if not value:
            yield text


def _section(lance: LanceResult) -> str:
    if lance.b_cm is None or lance.h_cm is None:
        return "-"
    if lance.shape == "circle":
        return f"Ø{lance.b_cm:.4g}"
    return f"{lance.b_cm:.4g}×{lance.h_cm:.4g}" + ("" if lance.shape == "rectangle" else f" {lance.shape}")


def _bars(lance: LanceResult) -> str:
    counts = Counter(bar.diameter_mm for bar in lance.bars)
    return " + ".join(f"{count}ø{size:g}" for size, count in counts.items()) or "-"


def _lead(lance: LanceResult) -> tuple[str, ...]:
    return lance.column, lance.storey, lance.status, _section(lance), _bars(lance)


def _designed_row(lance: LanceResult) -> tuple[str, ...]:
    ties = f"ø{lance.ties.diameter_mm:g} c/{lance.ties.spacing_cm:g}" if lance.ties else "-"
    mass = number(lance.steel_kg or None, 1)
    return *_lead(lance), ties, number(lance.steel_cm2, 2), mass, number(lance.utilisation, 3)


def _checked_row(lance: LanceResult) -> tuple[str, ...]:
    areas = (lance.steel_cm2, lance.cross_check.needed_cm2 if lance.cross_check else None)
    ratios = number(lance.utilisation, 3), number(lance.capacity_ratio, 2)
    return *_lead(lance), *(number(area, 2) for area in areas), *ratios


def _show_columns(lances: Sequence[LanceResult]) -> None:
    columns: dict[str, list[LanceResult]] = {}
    for lance in lances:
        columns.setdefault(lance.column, []).append(lance)
    rows = [
        (
            *(name, _section(own[0]), _bars(own[0]), str(len(own))),
            str(sum(lance.status != "ok" for lance in own)),
            number(sum(lance.steel_kg for lance in own) or None, 0),
            number(max((e.utilisation for e in own if e.utilisation is not None), default=None), 3),
        )
        for name, own in columns.items()
    ]
    table(
        ("Column", "Lowest section", "Lowest bars", "Lances", "Not ok", "Steel kg", "Worst Sd/Rd"),
        rows,
        left=3,
    )


def _verdict(lance: LanceResult) -> str:
    text = f"{lance.status}: {lance.reason}."
    if lance.fixes:
        text += f" It would work with {' or '.join(lance.fixes)}."
    if lance.cross_check and lance.cross_check.passes_with:
        text += f" It passes with {' or '.join(lance.cross_check.passes_with)}."
    return text


def _show_skipped(results: Results) -> None:
    reasons: dict[str, list[str]] = {}
    for skipped in results.skipped:
        reasons.setdefault(skipped.reason, []).append(skipped.id)
    _show_lines("Skipped", [f"{listing(ids, 4)}: {reason}" for reason, ids in reasons.items()])


def _show_grouped(title: str, general: Iterable[str], own: Iterable[tuple[str, LanceResult]]) -> None:
    """Each message once, with the lances that it is about."""
    about: dict[str, list[str]] = {}
    for text, lance in own:
        about.setdefault(text, []).append(f"{lance.column}/{lance.storey}")
    _show_lines(title, [*general, *(f"{listing(names, 4)}: {text}" for text, names in about.items())])


def _show_lines(title: str, lines: Sequence[str]) -> None:
    if lines:
        say(f"{title}:")
        for line in lines[:_MOST_LINES]:
            say(f"  {line}")
        if len(lines) > _MOST_LINES:
            say(f"  ... and {len(lines) - _MOST_LINES} more; the JSON output has them all.")
        say()
