"""The bar schedule as a workbook."""

from pathlib import Path

from colbridge import Results

__all__ = ["write_schedule"]


def write_schedule(results: Results, folder: Path) -> None:
    """Write schedule.xlsx: the bar list, the summary by diameter, and one row a lance."""
    from colbridge_schedule.tables import bar_list, lance_list, summary
    from colbridge_schedule.workbook import save_workbook

    tables = (bar_list(results), summary(results), lance_list(results))
    save_workbook(tables, folder / "schedule.xlsx", results.settings.lang)
