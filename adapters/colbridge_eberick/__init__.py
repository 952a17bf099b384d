"""Eberick's tables of column forces and reinforcement, saved or pasted."""

from colbridge_eberick.reading import EberickReader

reader = EberickReader()

__all__ = ["reader"]
