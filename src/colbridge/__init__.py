"""Reinforced-concrete columns and wall-columns to ABNT NBR 6118.

The names below, and those of `colbridge.plugin`, are the public interface. Every other module is internal.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from colbridge.api import check, design, write
    from colbridge.designer.explanation import explain
    from colbridge.designer.section import Section
    from colbridge.detailing.buckling import buffoni_silva_tie, morsch_spacing
    from colbridge.exchange.reading import read
    from colbridge.model.errors import InputError
    from colbridge.model.forces import Forces
    from colbridge.model.lance import Lance, Model, Reinforcement
    from colbridge.model.results import LanceResult, Results
    from colbridge.model.settings import Settings
    from colbridge.model.shape import Shape

__version__ = "0.1.0"

__all__ = [
    "Forces",
    "InputError",
    "Lance",
    "LanceResult",
    "Model",
    "Reinforcement",
    "Results",
    "Section",
    "Settings",
    "Shape",
    "buffoni_silva_tie",
    "check",
    "design",
    "explain",
    "morsch_spacing",
    "read",
    "write",
]

# Imported on first use, so that the command starts without numba.
_HOMES = {
    "api": ("check", "design", "write"),
    "designer.explanation": ("explain",),
    "designer.section": ("Section",),
    "detailing.buckling": ("buffoni_silva_tie", "morsch_spacing"),
    "exchange.reading": ("read",),
    "model.errors": ("InputError",),
    "model.forces": ("Forces",),
    "model.lance": ("Lance", "Model", "Reinforcement"),
    "model.results": ("LanceResult", "Results"),
    "model.settings": ("Settings",),
    "model.shape": ("Shape",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(_import_module(f"colbridge.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module 'colbridge' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return list(__all__)
