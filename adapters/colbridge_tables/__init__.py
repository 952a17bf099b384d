"""colbridge's own tables, read and written, and other programs' tables through a column mapping."""

from colbridge_tables.reading import TablesReader

reader = TablesReader()

__all__ = ["reader"]
