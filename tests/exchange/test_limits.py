import io
import zipfile

import pytest
import xlsxwriter

import colbridge
from colbridge.exchange import limits
from table_files import LANCES, refusal


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("limit", "value", "content", "what"),
    [
        ("FILE_BYTES", 50, LANCES, "50 bytes"),
        ("TABLE_BYTES", 50, LANCES, "50 bytes in a text table"),
        ("ROWS", 2, LANCES, "2 rows"),
        ("CELLS", 10, LANCES, "10 cells"),
        ("LANCES", 1, LANCES, "1 lances"),
        ("UNPACKED_BYTES", 999, zipped({"a": bytes(1000)}), "999 bytes once unpacked"),
        ("ARCHIVE_MEMBERS", 1, zipped({"a": "", "b": ""}), "1 files in the archive"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isupper() else "",
)
def test_each_limit_is_stated(tmp_path, monkeypatch, limit, value, content, what):
    monkeypatch.setattr(limits, limit, value)
    assert f"more than {what}" in refusal(tmp_path, t=content)


def test_a_far_cell_is_refused_before_the_grid_is_allocated(tmp_path):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    assert "cells up to the farthest one" in refusal(tmp_path, t=stream.getvalue())


def test_an_outline_has_a_most_vertices(tmp_path):
    points = ", ".join(f"{i} {i * i}" for i in (*range(2001), 0))
    assert "2001 vertices" in refusal(tmp_path, t=f'column,storey,outline\nP1,T,"POLYGON (({points}))"\n')


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ((), "nothing to read"),
        (("absent.csv",), "no such file"),
        ((".",), "not a file"),
        (([],), "type list"),
    ],
)
def test_wrong_calls(inputs, message):
    with pytest.raises(colbridge.InputError, match=message):
        colbridge.read(*inputs)


def test_short_rows_under_a_wide_header_count_as_full_ones(tmp_path):
    assert "cells" in refusal(tmp_path, t="column,storey,b" + "," * 20_000 + "\nP1,T,20" * 2001 + "\n")
