"""Choosing the rows that size a lance."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

import numpy as np

from colbridge.exchange.factoring import with_combinations
from colbridge.exchange.names import fold, listing
from colbridge.model.arrays import Strings
from colbridge.model.errors import InputError
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance, Model
from colbridge.model.settings import Settings
from colbridge.model.text import Text
from colbridge.nbr6118.materials import GAMMA_F

_ULTIMATE, _LASTING, _UNUSED = "ultimate", "quasi-permanent", ""
_LOOKS_ULTIMATE = re.compile(r"(?<![a-z])(?:elu|uls|ult)")
_LOOKS_LASTING = re.compile(r"(?<![a-z])c?qp(?![a-z])|(?:els|sls)qp|quas[ei].?perm|cuasi.?perm")
_LOOKS_SERVICE = re.compile(
    r"(?<![a-z])(?:els|sls)(?![a-z])|(?<![a-z])serv|(?<![a-z])(?:drift|deriva|flecha)"
)
_COMBINED = (_ULTIMATE, _LASTING, "characteristic", "combination", "service")
_LISTED = 40

Row = tuple[str, str]  # a name and its kind
_Rows = tuple[tuple[str, ...], tuple[str, ...]]  # a lance's names and kinds


class _Remark(Text):
    """A warning from `select`, by which a second call knows its own work."""


def select(model: Model, settings: Settings) -> Model:
    """The model with only ultimate and quasi-permanent rows, and warnings that say which those are."""
    repeated = any(isinstance(warning, _Remark) for warning in model.warnings)
    lances, built = (model.lances, False) if repeated else with_combinations(model.lances, settings.factors)
    lists = [(tuple(e.forces.names.tolist()), tuple(e.forces.kind.tolist())) for e in lances]
    rows = list(dict.fromkeys(row for each in dict.fromkeys(lists) for row in zip(*each, strict=True)))
    roles = _roles(rows, settings)
    bounded = {name for e in lances for name in e.forces.names[e.forces.bound != ""].tolist()}
    changed = any(role != kind for (_, kind), role in roles.items())
    gaps = _gaps(lances, lists, roles)
    if not changed and (repeated or not (bounded or built or settings.factors)):
        return replace(model, warnings=(*model.warnings, *gaps)) if set(gaps) - set(model.warnings) else model
    plans = {
        each: np.array([roles[row] for row in zip(*each, strict=True)], dtype=np.str_) for each in set(lists)
    }
    lances = tuple(
        replace(e, forces=_kept(e.forces, plans[each])) for e, each in zip(lances, lists, strict=True)
    )
    earlier = [warning for warning in model.warnings if not isinstance(warning, _Remark)]
    warnings = (*earlier, *_remarks(roles, bounded, settings, built), *gaps)
    return replace(model, lances=lances, warnings=tuple(dict.fromkeys(warnings)))


def _gaps(lances: Sequence[Lance], lists: Sequence[_Rows], roles: Mapping[Row, str]) -> list[Text]:
    """A lance with only some of the combinations that most have may come from a table that was cut short."""
    sets = {
        each: frozenset(row[0] for row in zip(*each, strict=True) if roles[row] == _ULTIMATE)
        for each in set(lists)
    }
    counts = Counter(sets[each] for each in lists if sets[each])
    usual = max(counts, key=lambda names: (counts[names], len(names)), default=frozenset[str]())
    names = listing(
        f"{lance.column} / {lance.storey} ({listing(sorted(usual - sets[each]), 3)})"
        for lance, each in zip(lances, lists, strict=True)
        if sets[each] and sets[each] < usual
    )
    warning = Text(
        f"These lances lack combinations that the others have: {names}.",
        f"Faltam nestes lances combinações que os outros têm: {names}.",
    )
    return [warning] if names else []


def _kept(forces: Forces, roles: Strings) -> Forces:
    factor = np.where((forces.kind == "characteristic") & (roles == _ULTIMATE), GAMMA_F, 1.0)
    return replace(
        forces,
        kind=roles,
        n=forces.n * factor,
        mb=forces.mb * factor[:, None],
        mh=forces.mh * factor[:, None],
        vb=forces.vb * factor,
        vh=forces.vh * factor,
    ).take(roles != _UNUSED)


def _roles(rows: Sequence[Row], settings: Settings) -> dict[Row, str]:
    roles = {row: _default_role(*row) for row in rows}
    if not rows:
        return roles
    if settings.quasi_permanent:
        chosen = _matching(settings.quasi_permanent, roles, "quasi_permanent", _LASTING)
        roles = {
            row: _LASTING if row in chosen else _UNUSED if r == _LASTING else r for row, r in roles.items()
        }
    if settings.combinations:
        free = {row: role for row, role in roles.items() if role != _LASTING}
        chosen = _matching(settings.combinations, free, "combinations", _ULTIMATE)
        roles |= {row: _ULTIMATE if row in chosen else _UNUSED for row in free}
    return roles


def _default_role(name: str, kind: str) -> str:
    if kind != "combination":
        return {_ULTIMATE: _ULTIMATE, "characteristic": _ULTIMATE, _LASTING: _LASTING}.get(kind, _UNUSED)
    words = " ".join(map(fold, name.split()))
    if _LOOKS_ULTIMATE.search(words):
        return _ULTIMATE
    return (
        _LASTING if _LOOKS_LASTING.search(words) else _UNUSED if _LOOKS_SERVICE.search(words) else _ULTIMATE
    )


def _matching(patterns: str, roles: Mapping[Row, str], setting: str, role: str) -> set[Row]:
    """The rows that the patterns name; cases and service rows only where one finds nothing else."""
    usable = [row for row in roles if row[1] != "modal"]
    whole = any(fold(name) == fold(patterns) for name, _ in usable)
    chosen: set[Row] = set()
    for pattern in [patterns] if whole else filter(str.strip, patterns.split(",")):
        named = [row for row in usable if _matches(fold(pattern), fold(row[0]))]
        combinations = [row for row in named if row[1] != "case"]
        found = [row for row in named if roles[row] == role]
        if role == _LASTING:
            found = combinations
        if fold(pattern).strip("*?"):
            found = found or combinations or named
        if not found:
            raise InputError(
                f"'{pattern.strip()}' matches no {role} combination",
                f"Choose from {listing((name for name, _ in usable), _LISTED) or 'a file that has some'}",
                place=f"setting '{setting}'",
            )
        chosen.update(found)
    return chosen


def _matches(pattern: str, name: str) -> bool:
    """Only * and ? are wildcards, since brackets are common in names."""
    return fnmatchcase(name, pattern.replace("[", "[[]"))


def _remarks(
    roles: Mapping[Row, str], bounded: set[str], settings: Settings, built: bool
) -> Iterable[_Remark]:
    def names(role: str, *kinds: str) -> str:
        return listing(
            (n for (n, kind), r in roles.items() if r == role and (not kinds or kind in kinds)), _LISTED
        )

    if used := names(_ULTIMATE):
        yield _Remark(f"Ultimate combinations used: {used}.", f"Combinações últimas usadas: {used}.")
    elif roles:
        yield _Remark(
            "The forces hold no ultimate combination. Export the combinations, or combine the load cases "
            "under [factors] in colbridge.toml.",
            "Os esforços não têm combinação última. Exporte as combinações, ou combine os casos de carga em "
            "[factors] no colbridge.toml.",
        )
    if lasting := names(_LASTING):
        yield _Remark(
            f"Quasi-permanent, for creep: {lasting}.", f"Quase permanentes, para a fluência: {lasting}."
        )
    for kinds, en, pt in (
        (
            ("case",),
            "Unfactored cases not used on their own",
            "Casos sem ponderação, não usados isoladamente",
        ),
        (("modal",), "Modal cases not used", "Casos modais não usados"),
        (_COMBINED, "Combinations not used", "Combinações não usadas"),
    ):
        if unused := names(_UNUSED, *kinds):
            yield _Remark(f"{en}: {unused}.", f"{pt}: {unused}.")
    if scaled := names(_ULTIMATE, "characteristic"):
        yield _Remark(f"Multiplied by γf = 1.4: {scaled}.", f"Multiplicadas por γf = 1,4: {scaled}.")
    if forced := names(_ULTIMATE, "case", "service"):
        yield _Remark(
            f"Taken as design values with no factor, because --combinations names them: {forced}.",
            f"Tomados como valores de cálculo, sem coeficiente, porque --combinations os cita: {forced}.",
        )
    unmarked = [n for (n, kind), r in roles.items() if (kind, r) == ("combination", _ULTIMATE)]
    if not settings.combinations and any(name not in settings.factors for name in unmarked):
        yield _Remark(
            "The input does not mark limit states, so every combination not named like a service one was "
            "taken as ultimate. Choose them with --combinations.",
            "O arquivo não indica os estados-limite; toda combinação sem nome de serviço foi tomada como "
            "última. Escolha-as com --combinations.",
        )
    if envelopes := listing(
        name for (name, _), role in roles.items() if role == _ULTIMATE and name in bounded
    ):
        yield _Remark(
            f"Envelopes are not simultaneous forces; their worst corners and curvature are used, which is "
            f"conservative: {envelopes}.",
            f"Envoltórias não são esforços simultâneos; usam-se seus piores vértices e curvatura, a favor da "
            f"segurança: {envelopes}.",
        )
    if settings.factors and not built:
        yield _Remark(
            "[factors] was not used, since the forces hold no unfactored case.",
            "[factors] não foi usado, pois os esforços não têm casos sem ponderação.",
        )
