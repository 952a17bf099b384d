"""The data from which the browser draws the map, and a lance when it is opened."""

import json
from collections import defaultdict
from itertools import count
from typing import Any

import colbridge
from colbridge import Results, Section
from colbridge_report import overview, plots, words
from colbridge_report.language import Language
from colbridge_report.steps import steps_of
from colbridge_report.subject import Subject, subjects_of
from colbridge_report.tables import facts_of, tables_of


class _Pool:
    """Lances repeat most rows, so each row is stored once, as the numbers of its texts."""

    def __init__(self) -> None:
        self._rows: defaultdict[tuple[str, ...], int] = defaultdict(count().__next__)
        self.row = self._rows.__getitem__

    def contents(self) -> dict[str, Any]:
        texts: defaultdict[str, int] = defaultdict(count().__next__)
        rows = [tuple(map(texts.__getitem__, row)) for row in self._rows]
        return {"rows": rows, "texts": list(texts)}


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)


def document_of(results: Results, language: Language) -> str:
    """Lines of JSON, which the browser parses as it needs them: the map, what lances share, each lance."""
    pool, summaries, details = _Pool(), [], []
    known: dict[Section, tuple[int, plots.Curves]] = {}
    for subject in subjects_of(results):
        index, curves = None, None
        if (section := subject.section) and subject.final_forces:
            if section not in known:
                known[section] = len(known), plots.Curves(section, mirrored=subject.mirrored)
            index, curves = known[section]
        drawn = {"diagrams": index, "forces": plots.forces_of(subject, curves, language)}
        summaries.append(_summary(subject, language))
        details.append(_json(drawn | _details(subject, language, pool)))
    opening = {
        "lang": language.code,
        "words": {key: language.pick(pair) for key, pair in words.PAGE.items()},
        "statuses": {key: (words.MARKS[key], language.pick(pair)) for key, pair in words.STATUSES.items()},
        "columns": overview.columns_of(results.lances),
        "storeys": overview.storeys_of(results.lances),
        "lances": summaries,
    }
    shared = {"diagrams": [curves.diagrams for _, curves in known.values()], **pool.contents()}
    return "\n".join([_json(opening), _json(shared), *details])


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
        "explanation": pool.row(tuple(map(language.text, colbridge.explain(lance, subject.stack)))),
        "warnings": pool.row(tuple(map(language.text, lance.warnings))),
        "assumptions": pool.row(tuple(map(language.text, lance.assumptions))),
        "drawing": plots.drawing_of(subject, language),
        "strips": plots.strips_of(lance, language),
        "tables": [
            (
                pool.row((table.title, table.alignment, *table.head)),
                [pool.row(tuple(row)) for row in table.rows],
                table.flagged,
            )
            for table in tables_of(lance, language)
        ],
        "steps": [(title, [*map(pool.row, steps)]) for title, steps in steps_of(subject, language)],
    }
