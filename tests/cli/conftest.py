import pytest

HEADER = "column,storey,height,b,h,fck,combination,N,Mb_base,Mb_top,Mh_base,Mh_top"


@pytest.fixture
def table(tmp_path, monkeypatch):
    """Writes a table of lances and forces in an empty working folder."""
    monkeypatch.chdir(tmp_path)

    def write(*rows, name="input.csv", header=HEADER):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("\n".join([header, *(rows or ["P1,Térreo,2.8,20,50,30,ELU,1400,0,0,0,0"])]), "utf-8")
        return path

    return write
