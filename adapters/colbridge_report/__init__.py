"""report.html: one offline file with every lance's verdict, plots and calculation."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from colbridge import Results

__all__ = ["write_report"]


def write_report(results: "Results", folder: Path) -> None:
    """Write report.html into `folder`, in the language of the results' settings."""
    from colbridge_report.page import page_of

    (folder / "report.html").write_bytes(page_of(results).encode(errors="replace"))
