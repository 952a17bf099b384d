"""The data from which the browser draws the map, and a lance when it is opened."""

from collections.abc import Iterable
from typing import Any

import colbridge
from colbridge import Results
from colbridge_report import overview, plots, words
from colbridge_report.language import Language
from colbridge_report.steps import steps_of
from colbridge_report.subject import Subject, subjects_of
from colbridge_report.tables import facts_of, tables_of


class _Pool:
    """Lances repeat most rows, so each row is stored once, as the numbers of its texts."""

    def __init__(self) -> None:
        self.texts: dict[str, int] = {}
        self.rows: list[list[int]] = []
        self._known: dict[tuple[str, ...], int] = {}

    def row(self, cells: Iterable[str]) -> int:
        key = tuple(cells)
        if (index := self._known.get(key)) is None:
            index = self._known[key] = len(self.rows)
            self.rows.append([self.texts.setdefault(cell, len(self.texts)) for cell in key])
        return index


def document_of(results: Results, language: Language) -> dict[str, Any]:
    lances, pool = results.lances, _Pool()
    columns, storeys = overview.columns_of(lances), overview.storeys_of(lances)
    diagrams: dict[int, tuple[int, Any]] = {}
    entries = []
    for subject in subjects_of(results):
        entry = _summary(subject, language) | _details(subject, language, pool)
        if (section := subject.section) and entry["forces"]:
            if id(section) not in diagrams:
                diagrams[id(section)] = len(diagrams), plots.diagrams_of(section)
            entry["diagrams"] = diagrams[id(section)][0]
        entries.append(entry)
    return {
        "lang": language.code,
        "words": {key: language.pick(pair) for key, pair in words.PAGE.items()},
        "statuses": {key: (words.MARKS[key], language.pick(pair)) for key, pair in words.STATUSES.items()},
        "columns": columns,
        "storeys": storeys,
        "lances": entries,
        "diagrams": [points for _, points in diagrams.values()],
        "texts": list(pool.texts),
        "rows": pool.rows,
    }


def _summary(subject: Subject, language: Language) -> dict[str, Any]:
    """`figures` are what a cell of the map can show."""
    lance, cross = subject.result, subject.result.cross_check
    ratio = lance.steel_cm2 / (100 * subject.shape.area) if lance.steel_cm2 else None
    share = cross.given_cm2 / cross.needed_cm2 if cross and cross.needed_cm2 else None
    return {
        "column": lance.column,
        "storey": lance.storey,
        "status": lance.status,
        "reason": language.text(lance.reason or ""),
        "utilisation": lance.utilisation,
        "shown": language.utilisation(lance.utilisation),
        "figures": [
            language.utilisation(lance.utilisation, 2),
            language.fixed(ratio, 2),
            language.fixed(share, 2),
        ],
        "kg": lance.steel_kg,
        "wall": lance.wall is not None,
    }


def _details(subject: Subject, language: Language, pool: _Pool) -> dict[str, Any]:
    lance = subject.result
    return {
        "facts": [pool.row(fact) for fact in facts_of(lance, language)],
        "explanation": pool.row(map(language.text, colbridge.explain(lance, subject.stack))),
        "warnings": pool.row(map(language.text, lance.warnings)),
        "assumptions": pool.row(map(language.text, lance.assumptions)),
        "drawing": plots.drawing_of(lance),
        "forces": plots.forces_of(subject, language),
        "strips": plots.strips_of(lance, language),
        "tables": [
            (
                pool.row((table.title, table.alignment, *table.head)),
                [*map(pool.row, table.rows)],
                table.flagged,
            )
            for table in tables_of(lance, language)
        ],
        "steps": [(title, [*map(pool.row, steps)]) for title, steps in steps_of(subject, language)],
    }
