"""Column sheets as DXF and PDF."""

from pathlib import Path

from colbridge import Results

__all__ = ["write_dxf", "write_pdf"]


def write_dxf(results: Results, folder: Path) -> None:
    """Write one file a sheet, as drawings/sheet-01.dxf and so on."""
    from colbridge_dxf.dxf import save_dxf
    from colbridge_dxf.sheets import lay_out

    save_dxf(lay_out(results), folder / "drawings", results.settings)


def write_pdf(results: Results, folder: Path) -> None:
    """Write the same sheets as the pages of drawings.pdf."""
    from colbridge_dxf.pdf import save_pdf
    from colbridge_dxf.sheets import lay_out

    save_pdf(lay_out(results), folder / "drawings.pdf")
