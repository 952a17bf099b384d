"""Small buildings that reach every part of the report, and a calculator for its printed formulas."""

import math
import re
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import colbridge

HOSTILE = "<script>"
CLOSING = "</script><img src=x onerror=alert(1)><!--"

_FORCES = "combination,N,Mb_base,Mb_top,Mh_base,Mh_top"
DESIGN = f"""column,storey,height,shape,b,h,thickness,fck,support,steel,clear_height,{_FORCES},Mb_mid
{HOSTILE},Térreo,3,,20,50,,30,,,,ELU1,1100,25,20,30,-40,
{HOSTILE},Térreo,3,,20,50,,30,,,,ELU2,600,-10,15,70,-60,
{HOSTILE},{CLOSING},3,,20,40,,30,,,,{CLOSING},500,2,1,3,-2,
P2,Térreo,2.8,,15,40,,25,,,2.4,ELU1,450,11,10,5,5,
P3,Térreo,4.5,circle,40,,,45,,,,ELU1,2200,70,60,10,20,
P4,Térreo,3.2,L,45,60,20,30,,,,ELU1,1800,60,50,-40,20,
P5,Térreo,6,,20,40,,60,,,,ELU1,450,14,12,0,0,
P6,Térreo,2,,25,30,,30,cantilever,,,ELU1,500,40,5,10,0,
P7,Térreo,3,,20,30,,30,,CA-25,,ELU1,-120,5,-5,8,2,
P8,Térreo,4,,20,40,,30,,,,ELU1,700,4,4,0,0,30
P9,Térreo,2.5,,25,60,,30,,,,ELU1,300,10,-10,260,-240,
P10,Térreo,3,,20,30,,25,,,,ELU1,4000,50,50,50,50,
P11,Térreo,8.5,,20,30,,40,,,,ELU1,90,3,2,0,0,
W1,Térreo,3.5,,20,180,,30,,,,ELU1,4500,20,10,900,600,
W2,Térreo,3.6,U,150,120,18,30,,,,ELU1,7000,900,700,-500,-300,
W3,Térreo,3.5,,20,120,,30,,,,ELU1,2200,90,80,100,50,
"""
CHECK = f"""column,storey,height,b,h,fck,bars_b,bars_h,bar,tie,tie_spacing,steel_area,{_FORCES}
Area,Térreo,3,20,50,30,,,,,,30,ELU1,900,20,10,30,-40
Doubt,Térreo,3,20,50,30,,,,,,12,ELU1,300,0,0,145,-100
Weak,Térreo,3,20,50,30,2,3,10,5,12,,ELU1,1500,40,40,90,-40
Weak,Térreo,3,20,50,30,2,3,10,5,12,,ELU2,500,1,1,9,-4
Ties,Térreo,3,20,50,30,2,3,16,5,30,,ELU1,500,5,5,10,10
Slim,Térreo,7,20,40,30,2,2,12.5,5,15,,ELU1,900,30,30,0,0
Crushed,Térreo,2,25,25,25,2,2,10,5,12,,ELU1,3000,5,5,0,0
Bare,Térreo,3,20,50,30,,,,,,,ELU1,500,5,5,10,10
"""


def run(command, table, lang="en", **settings):
    results = _run(command, table, **settings)
    return replace(results, settings=results.settings.model_copy(update={"lang": lang}))


@cache
def _run(command, table, **settings):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "building.csv")
        path.write_bytes(table.encode())
        chosen = colbridge.Settings(**{"bar_sizes": (10, 16, 25), **settings})
        return getattr(colbridge, command)(colbridge.read(path, settings=chosen), chosen)


_SIGNS = {"×": "*", "−": "-", "²": "**2", "³": "**3", "^": "**", "√": "sqrt", "π": "pi", "°": "*pi/180"}
_FUNCTIONS = {"abs": abs, "min": min, "max": max, "ln": math.log} | {
    name: getattr(math, name) for name in ("sqrt", "pi", "exp", "ceil", "sin", "cos")
}
# How finely the results are stored, by unit.
_RESOLUTION = {"kN": 0.06, "kN·m": 0.006, "cm²": 0.006, "cm²/m": 0.006, "cm": 0.006, "": 1.1e-4}


def calculated(numbers, lang):
    """The value of a printed expression, as a pocket calculator gives it."""
    text = numbers.replace(",", ".").replace(";", ",") if lang == "pt" else numbers
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text).replace("⌈", "ceil(").replace("⌉", ")")
    return eval(text.translate(str.maketrans(_SIGNS)), {"__builtins__": {}}, _FUNCTIONS)


def closes(clause, numbers, result, lang):
    """Whether the printed numbers give the printed result, to 0.1 % or to the stored resolution."""
    figure, _, unit = result.partition(" ")
    # The spacing for shear is stored rounded down to a millimetre.
    resolution = 0.1 if clause == "18.3.3.2" else _RESOLUTION.get(unit, 0.0)
    return math.isclose(calculated(numbers, lang), calculated(figure, lang), rel_tol=1e-3, abs_tol=resolution)
