"""Small tables typed in a test, read through the public call."""

import dataclasses
import textwrap

import numpy as np
import pytest

import colbridge

LANCES = """
    column,storey,height,b,h,fck
    P1,Térreo,3,20,50,30
    P1,Tipo,2.8,20,40,25
"""
FORCES = """
    column,storey,combination,N,Mb_base,Mb_top,Mh_base,Mh_top
    P1,Térreo,ELU1,1400.5,10,-20,30,-40
    P1,Tipo,ELU1,700,1,2,3,4
"""


def saved(folder, name, content):
    path = folder / name
    if isinstance(content, str):
        content = textwrap.dedent(content).lstrip("\n").encode()
    path.write_bytes(content)
    return path


def read_tables(folder, settings=None, **tables):
    paths = [saved(folder, f"{name}.csv", content) for name, content in tables.items()]
    return colbridge.read(*paths, settings=colbridge.Settings(**settings or {}))


def refusal(folder, settings=None, **tables):
    with pytest.raises(colbridge.InputError) as caught:
        read_tables(folder, settings, **tables)
    return str(caught.value)


def row_of(lance, index=0):
    """N, Mb at base and top, and Mh at base and top."""
    forces = lance.forces
    return pytest.approx([forces.n[index], *forces.mb[index, ::2], *forces.mh[index, ::2]])


def facts(value):
    """Nested plain values that compare equal for equal lances, to nine decimals."""
    if dataclasses.is_dataclass(value):
        return {
            f.name: facts(getattr(value, f.name)) for f in dataclasses.fields(value) if f.name != "origin"
        }
    if isinstance(value, np.ndarray | tuple | list):
        return [facts(each) for each in value]
    if isinstance(value, float):
        return None if np.isnan(value) else round(float(value), 8)
    return value
