"""Writes bars, ties and verdicts into an IFC model."""

from colbridge_ifc.writing.reinforcing import reinforce, write_ifc

__all__ = ["reinforce", "write_ifc"]
