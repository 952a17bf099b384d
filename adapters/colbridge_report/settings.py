"""The run's settings, as rows for the reader."""

from typing import NamedTuple

from colbridge import Settings
from colbridge_report.language import MISSING, Language, Pair

# These change no result, so two reports of one design stay identical.
_LEFT_OUT = {"jobs", "outputs"}
_MEANINGS: dict[str, Pair] = {
    "edition": ("edition of NBR 6118", "edição da NBR 6118"),
    "method": ("local second order", "2ª ordem local"),
    "wall_method": ("method for wall-columns", "método para pilares-parede"),
    "minimum_moment": ("minimum moment", "momento mínimo"),
    "stress_law": ("concrete stress law", "diagrama do concreto"),
    "biaxial": ("biaxial bending", "flexão oblíqua"),
    "steel": ("steel, if not given", "aço, se não informado"),
    "objective": ("what is minimised", "o que se minimiza"),
    "exposure": ("exposure class, if not given", "agressividade, se não informada"),
    "cover": ("cover in cm, if not given", "cobrimento em cm, se não informado"),
    "fck": ("fck in MPa, if not given", "fck em MPa, se não informado"),
    "bar_sizes": ("bar diameters, mm", "bitolas das barras, mm"),
    "tie_sizes": ("tie diameters, mm", "bitolas dos estribos, mm"),
    "creep": (
        "creep coefficient; else 2, or by humidity",
        "coeficiente de fluência; senão 2, ou pela umidade",
    ),
    "humidity": ("humidity, %", "umidade, %"),
    "loading_age": ("age at loading, days", "idade ao carregar, dias"),
    "creep_model": ("creep model", "modelo de fluência"),
    "deduct_bars": ("deduct the bars from the concrete", "descontar as barras do concreto"),
    "aggregate": ("coarse aggregate", "agregado graúdo"),
    "aggregate_size": ("aggregate size, mm", "dimensão do agregado, mm"),
    "reduce_cover": ("5 mm less cover for better concrete", "menos 5 mm de cobrimento com concreto melhor"),
    "waived_moment": ("mid-height moment without second order", "momento à meia altura sem 2ª ordem"),
    "strip_alpha_b": ("αb of a strip under the minimum moment", "αb de faixa sob o momento mínimo"),
    "least_return": ("return that holds an edge, over the height", "aba que trava uma borda, sobre a altura"),
    "tie_rule": ("ties against bar buckling", "estribos contra a flambagem das barras"),
    "ductile_ties": ("half the tie spacing from C55", "metade do espaçamento a partir de C55"),
    "lap_rule": ("lap length", "comprimento de traspasse"),
    "crank_height": ("height for cranking bars, cm", "altura para engarrafar as barras, cm"),
    "combinations": ("ultimate combinations used", "combinações últimas usadas"),
    "quasi_permanent": ("quasi-permanent combinations", "combinações quase permanentes"),
    "factors": ("combinations built from cases", "combinações montadas dos casos"),
    "mapping": ("mapping of a table's columns", "mapeamento das colunas da tabela"),
    "storey_at": ("end that names a lance", "extremidade que nomeia o lance"),
    "ifc_forces": ("kind of IFC forces", "tipo dos esforços do IFC"),
    "lang": ("language", "idioma"),
    "sheet": ("sheet size", "formato da prancha"),
    "section_scale": ("scale of sections", "escala das seções"),
    "elevation_scale": ("scale of elevations", "escala das elevações"),
    "waste": ("waste in the schedule, %", "perdas na tabela de aço, %"),
    "project": ("project", "obra"),
    "title": ("title", "título"),
    "client": ("client", "cliente"),
    "date": ("date", "data"),
}


class Setting(NamedTuple):
    key: str
    meaning: str
    value: str
    changed: bool


def settings_of(settings: Settings, language: Language) -> list[Setting]:
    values, defaults = (each.model_dump(mode="json", exclude=_LEFT_OUT) for each in (settings, Settings()))
    return [
        Setting(key, _meaning(key, language), _shown(value, language), value != defaults[key])
        for key, value in values.items()
    ]


def _meaning(key: str, language: Language) -> str:
    return language.pick(_MEANINGS[key]) if key in _MEANINGS else Settings.model_fields[key].description or ""


def _shown(value: object, language: Language) -> str:
    if isinstance(value, bool):
        return language.pick(("yes", "sim") if value else ("no", "não"))
    if isinstance(value, int | float):
        return language.number(value)
    if not value:
        return MISSING
    if isinstance(value, dict):
        return "(" + "; ".join(f"{key}: {_shown(each, language)}" for key, each in value.items()) + ")"
    if isinstance(value, list):
        return "; ".join(_shown(each, language) for each in value)
    return str(value)
