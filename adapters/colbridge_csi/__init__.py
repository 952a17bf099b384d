"""ETABS and SAP2000: their tables as workbooks or CSV, and their text models."""

from colbridge_csi.reading import CsiReader

reader = CsiReader()

__all__ = ["reader"]
