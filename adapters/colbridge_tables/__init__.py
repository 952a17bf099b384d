"""colbridge's own tables, read and written, and other programs' tables through a column mapping."""

from colbridge_tables.mapped import MappedReader
from colbridge_tables.reading import TablesReader
from colbridge_tables.writing import write_tables

reader = TablesReader()
mapped_reader = MappedReader()

__all__ = ["mapped_reader", "reader", "write_tables"]
