"""Readers and writers, found through entry points and imported only when asked for."""

import sys
from functools import lru_cache
from importlib.metadata import EntryPoint, entry_points
from typing import Any, cast

from colbridge.exchange.protocols import Reader, Writer
from colbridge.model.errors import InputError

READERS = "colbridge.readers"
WRITERS = "colbridge.writers"


def reader_names() -> list[str]:
    return sorted(_registered(READERS))


def writer_names() -> list[str]:
    return sorted(_registered(WRITERS))


def reader(name: str) -> Reader:
    return cast(Reader, _load(READERS, name, "reader", "accepts", "read"))


def writer(name: str) -> Writer:
    return cast(Writer, _load(WRITERS, name, "output", "__call__"))


def _load(group: str, name: str, what: str, *methods: str) -> Any:
    points = _registered(group)
    if name not in points:
        raise InputError(f"there is no {what} named '{name}'", f"Choose from {', '.join(sorted(points))}")
    try:
        plugin = points[name].load()
        for method in methods:
            getattr(plugin, method)
        return plugin
    except Exception as error:
        raise InputError(
            f"the {what} '{name}' cannot be loaded ({type(error).__name__}: {error})",
            f"Reinstall or remove the package {_package(points[name])}",
        ) from error


def _registered(group: str) -> dict[str, EntryPoint]:
    return _discover(group, tuple(sys.path))


@lru_cache(maxsize=4)
def _discover(group: str, _search_path: tuple[str, ...]) -> dict[str, EntryPoint]:
    found: dict[str, EntryPoint] = {}
    for point in entry_points(group=group):
        first = found.setdefault(point.name, point)
        if first.value != point.value:
            raise InputError(
                f"both {_package(first)} and {_package(point)} register '{point.name}' in {group}",
                "Uninstall one of them, or rename its entry point",
            )
    return found


def _package(point: EntryPoint) -> str:
    return point.dist.name if point.dist else point.module
