"""Reads Structural Analysis Format (SAF) workbooks."""

from colbridge_saf.reading import reader

__all__ = ["reader"]
