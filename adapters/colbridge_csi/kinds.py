"""Whether an output case is a combination, an unfactored case or a mode."""

import re

from colbridge.plugin import fold, header_key

_MODAL_TYPE = re.compile(r"(?!.*hist).*(modal|ritz|eigen|buckl)|mode$")
_COMBINED_NAME = re.compile(
    r"comb|cmb|env|(?<![a-z])(elu|els|uls|sls|ult|serv|u?dcon|u?dwal)|[0-9][.,][0-9]+\*?[a-z(]|\w\+\w\w*\+"
    r"|^[dg]\+[lq]"
)
_MODAL_NAME = re.compile(r"modal|modo|mode|ritz|eigen|buckl")
_CASE_NAME = re.compile(
    r"(super|roof|carga|red)?(dead|live|wind|snow|seis|quake|earthq|spec|temp|self|peso|perm|sobrec|acid|vento"
    r"|viento|sism|muert|viva|alven|pared|revest|empuxo|~)"
    r"|([dlgqwevtsh]|dl|ll|lr|sdl|sd|sidl|sw|ow|pp|cp|sc|cm|cv|wl|eq|rs)[-+_]?[xy]?[-+pn]?[0-9]{0,3}$"
)


def kind_of_type(case_type: str) -> str:
    """The kind that a `Case Type` cell gives; empty for a blank one."""
    key = header_key(case_type)
    if not key:
        return ""
    return "combination" if key.startswith("comb") else "modal" if _MODAL_TYPE.match(key) else "case"


def kind_of_use(design_use: str) -> str:
    """The kind of a combination that the model lists for a use in design, or for none."""
    key = header_key(design_use)
    if key.startswith("strength"):
        return "ultimate"
    return "service" if key.startswith(("service", "deflection")) else "combination"


def kind_of_name(name: str) -> str:
    """The kind that a name suggests; empty where it suggests none."""
    text = fold(name)
    if _COMBINED_NAME.search(text):
        return "combination"
    return "modal" if _MODAL_NAME.match(text) else "case" if _CASE_NAME.match(text) else ""


def settled_kind(case_type: str, defined: str) -> str:
    """What a row's own type and the model's definition of its name say together."""
    kind = "ultimate" if case_type == "design" else kind_of_type(case_type)
    return defined if not kind or (kind == "combination" and defined in ("ultimate", "service")) else kind
