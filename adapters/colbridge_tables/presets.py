"""Ready mappings, and the checking of a user's own."""

import difflib
from collections.abc import Iterable

from colbridge.plugin import InputError, TableMapping
from colbridge_tables.fields import FIELDS

# Headers that only a mapping can name.
ROW_AN_END = ("Mb", "Mh", "end")
SIDES = ("section", "side_b", "side_h")
NAMES = (*FIELDS, *ROW_AN_END, *SIDES, "N_top")
OPTIONAL = ("Vb", "Vh", "N_top", *SIDES)  # in a ready mapping

_ROBOT_KEYS = ("Bar/Node/Case", "Member/Node/Case", "Barra/Nó/Caso", "Barra/Nudo/Caso")
_HEAD = ("Cabeça", "Topo", "Ext. Superior", "Cabeza", "Head", "Top")


def _at_head(force: str) -> tuple[str, ...]:
    return tuple(f"{head} {force}" for head in _HEAD)


PRESETS = {
    # Positive MY stretches -z and positive MZ stretches +y; b lies along y.
    "robot": TableMapping(
        split=dict.fromkeys(_ROBOT_KEYS, ("member", "node", "combination")),
        columns={"N": "FX", "Mb": "MZ", "Mh": "MY", "Vb": "FY", "Vh": "FZ", "side_b": "HY", "side_h": "HZ"},
        signs={"Mb": -1},
        kind="case",
        kinds={"combination": "*(C)*, ULS/*, ELU/*"},
    ),
    "cypecad": TableMapping(
        columns={
            "column": ("Pilar", "Soporte", "Suporte", "Column", "Support"),
            "storey": ("Planta", "Piso", "Pavimento", "Floor"),
            "combination": ("Hipótese", "Hipótesis", "Ação", "Acção", "Loadcase"),
            "section": ("Dimensão", "Dimensões", "Dimensión", "Dimension"),
            "N": "Base N",
            "N_top": _at_head("N"),
            "Mb_base": "Base Mx",
            "Mh_base": "Base My",
            "Mb_top": _at_head("Mx"),
            "Mh_top": _at_head("My"),
            "Vb": "Base Qx",
            "Vh": "Base Qy",
        },
        kind="case",
        fill_down=True,
    ),
}


def resolved(setting: str | TableMapping) -> TableMapping:
    """The mapping with its preset's values filled in and its names checked."""
    mapping = TableMapping(preset=setting) if isinstance(setting, str) else setting
    if mapping.preset is not None:
        name = mapping.preset.casefold()
        if name not in PRESETS:
            remedy = f"Choose from {', '.join(PRESETS)}, or write a [mapping] table in colbridge.toml"
            raise InputError(
                f"there is no ready mapping '{mapping.preset}'", remedy, place="setting 'mapping'"
            )
        base, own = PRESETS[name].model_dump(), mapping.model_dump(exclude_unset=True)
        changes = {key: base[key] | value if isinstance(value, dict) else value for key, value in own.items()}
        mapping = TableMapping.model_validate(base | changes | {"preset": name})
    _require_known(mapping.columns, NAMES, "columns")
    _require_known(mapping.units, (*NAMES, "force", "moment"), "units")
    _require_known(mapping.signs, [n for n in NAMES if n[0] in "NMV" and n != "N_top"], "signs")
    if not mapping.columns and not mapping.split:
        raise InputError("it names no column", "List them under [mapping.columns]", place="setting 'mapping'")
    return mapping


def _require_known(names: Iterable[str], known: Iterable[str], table: str) -> None:
    known = list(known)
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(name, known, 3, 0.5) or known
            raise InputError(
                f"'{name}' is not a name that this table takes",
                f"Put colbridge's name on the left, such as {', '.join(near)}",
                place=f"setting 'mapping.{table}'",
            )
