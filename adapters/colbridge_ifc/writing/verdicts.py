"""The `Colbridge_Results` property set of an element, which may hold several lances."""

import json
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import colbridge
from colbridge.plugin import Lance, LanceResult, Results, localised
from colbridge_ifc.entities import Entity
from colbridge_ifc.writing.author import Author
from colbridge_ifc.writing.places import Placed

RESULTS = "Colbridge_Results"
_WORST_FIRST = ("fails", "no_solution", "not_designed", "undetermined", "ok")
_AS_READ = ("support", "clear_height", "span_b", "span_h", "le_b", "le_h", "member")


def write_verdicts(author: Author, results: Results, held: Mapping[Entity, Sequence[Placed]]) -> None:
    read = {(lance.column, lance.storey): lance for lance in results.model.lances}
    run = {
        "Command": results.command,
        "Standard": f"ABNT NBR 6118:{results.settings.edition}",
        "Method": results.settings.method,
        "Version": colbridge.__version__,
    }
    for element, lances in held.items():
        own = [lance.result for lance in lances]
        records = [_record(lance, read[lance.result.column, lance.result.storey]) for lance in lances]
        texts = _texts(own, results.settings.lang) | run | {"Lances": json.dumps(records, ensure_ascii=False)}
        values = [author.value(name, "IfcText", text) for name, text in texts.items() if text]
        values += [author.value(name, "IfcReal", float(number)) for name, number in _numbers(own).items()]
        definition = author.rooted("IfcPropertySet", element.GlobalId, RESULTS, HasProperties=values)
        author.define(element.GlobalId, definition, [element])


def _texts(own: Sequence[LanceResult], lang: str) -> dict[str, str]:
    def each(describe: Callable[[LanceResult], str]) -> str:
        found = [(result.storey, text) for result in own if (text := describe(result))]
        return "; ".join(text if len(own) == 1 else f"{storey}: {text}" for storey, text in found)

    return {
        "Column": "; ".join(dict.fromkeys(result.column for result in own)),
        "Storey": "; ".join(result.storey for result in own),
        "Status": min((result.status for result in own), key=_WORST_FIRST.index),
        "Reason": each(lambda result: localised(result.reason or "", lang)),
        "Warnings": each(lambda result: " ".join(localised(text, lang) for text in result.warnings)),
        "Bars": each(_bars),
        "Ties": each(lambda r: f"ø{r.ties.diameter_mm:g} c/{r.ties.spacing_cm:g}" if r.ties else ""),
        "Combination": each(lambda result: result.governing.combination if result.governing else ""),
    }


def _bars(result: LanceResult) -> str:
    sizes = Counter(bar.diameter_mm for bar in result.bars)
    return " + ".join(f"{count} ø{size:g}" for size, count in sorted(sizes.items(), reverse=True))


def _numbers(own: Sequence[LanceResult]) -> dict[str, float]:
    """The largest among the lances; absent if any lance lacks it, since that one may be the worst."""
    numbers = {}
    for name, values in (
        ("Utilisation", [result.utilisation for result in own]),
        ("SteelArea_cm2", [result.steel_cm2 for result in own]),
    ):
        if None not in values:
            numbers[name] = max(value or 0.0 for value in values)
    if mass := sum(result.steel_kg for result in own):
        numbers["SteelMass_kg"] = round(mass, 3)
    return numbers


def _record(lance: Placed, read: Lance) -> dict[str, object]:
    """What the reader needs to cut, name and turn the lance again exactly as it was designed."""
    result = lance.result
    record = {
        "column": result.column,
        "storey": result.storey,
        "base": lance.origin[2],
        "height": lance.height,
        "rotation": lance.rotation,
        "fck": result.fck_MPa,
        "cover": result.cover_cm and round(result.cover_cm / 100, 6),
        "exposure": result.exposure,
        "steel": result.steel,
        **{name: getattr(read, name) for name in _AS_READ},
    }
    return {name: value for name, value in record.items() if value is not None}
