"""Outputs are replaced all or none, and only colbridge's own files are ever removed."""

import errno
from pathlib import Path

import pytest

from colbridge.exchange import registry
from command import colbridge

OTHER = "P1,Térreo,2.8,20,50,30,ELU,1700,0,0,0,0"
OUTPUTS = ("--outputs", "json,dxf")


def snapshot():
    return {path: path.read_bytes() if path.is_file() else None for path in Path("out").rglob("*")}


@pytest.fixture
def earlier(table):
    assert colbridge("design", table(), *OUTPUTS).status == 0
    return snapshot()


@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [(OSError(errno.ENOSPC, "No space left"), 2, "disk is full"), (KeyboardInterrupt(), 130, "Interrupted")],
)
def test_a_writer_that_stops_leaves_the_earlier_outputs(earlier, table, monkeypatch, fault, status, words):
    def stopping(results, folder):
        (folder / "half.dxf").write_text("0")
        raise fault

    real = registry.writer
    monkeypatch.setattr(registry, "writer", lambda name: stopping if name == "dxf" else real(name))
    run = colbridge("design", table(OTHER), *OUTPUTS)
    assert (run.status, snapshot()) == (status, earlier)
    assert words in run.err


@pytest.mark.parametrize("failing_move", range(6))
@pytest.mark.parametrize("fault", [PermissionError, KeyboardInterrupt])
def test_a_locked_file_or_ctrl_c_at_any_move_undoes_the_others(
    earlier, table, monkeypatch, failing_move, fault
):
    moves, real = [], Path.replace

    def move(source, target):
        moves.append(source)
        if len(moves) == failing_move + 1:
            raise fault(errno.EACCES, "in use by another process", str(source))
        return real(source, target)

    monkeypatch.setattr(Path, "replace", move)
    run = colbridge("design", table(OTHER), *OUTPUTS)
    assert (run.status, snapshot()) == (2 if fault is PermissionError else 130, earlier)
    assert "unchanged" in run.err


def test_a_rerun_removes_its_stale_sheets_and_nothing_else(earlier, table):
    (sheet,) = Path("out/drawings").iterdir()
    (mine := Path("out/drawings/my notes.dxf")).write_text("mine")
    colbridge("design", table(OTHER), "--outputs", "json")
    assert (sheet.exists(), mine.read_text()) == (False, "mine")


def test_a_stale_sheet_that_was_edited_is_kept(earlier, table):
    (sheet,) = Path("out/drawings").iterdir()
    sheet.write_text("edited in CAD")
    colbridge("design", table(OTHER), "--outputs", "json")
    assert sheet.read_text() == "edited in CAD"


def test_an_input_is_never_written_over(table):
    assert colbridge("inspect", table(), "--tables", "out").status == 0
    before = snapshot()
    run = colbridge("inspect", *Path("out").iterdir(), "--tables", "out")
    assert (run.status, snapshot()) == (2, before)
    assert "would replace this input" in run.err


def test_a_file_in_place_of_the_folder_is_refused(table):
    run = colbridge("design", table(), "-o", "input.csv")
    assert (run.status, "not a folder" in run.err) == (2, True)
