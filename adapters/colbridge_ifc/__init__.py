"""Reads IFC physical and analysis models, and writes reinforcement back into them."""

from importlib import import_module
from typing import TYPE_CHECKING

from colbridge_ifc.reading import reader

if TYPE_CHECKING:
    from colbridge_ifc.writing import reinforce, write_ifc

__all__ = ["reader", "reinforce", "write_ifc"]


def __getattr__(name: str) -> object:
    """Writing needs ifcopenshell, which a run without IFC should not have to load."""
    if name in ("reinforce", "write_ifc"):
        return getattr(import_module("colbridge_ifc.writing"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
