"""Small buildings whose sheets are hard to draw."""

import csv

import colbridge

AWKWARD = "P1{A}^2/%%c"
_HEADER = ["column", "storey", "base", "height", "x", "y", "rotation", "shape", "b", "h", "thickness", "fck"]
_FORCES = ["combination", "N", "Mb_base", "Mb_top", "Mh_base", "Mh_top"]


def lance(shape, b, h, n, *, thickness="", height=3, rotation=0, moment=0):
    return height, rotation, shape, b, h, thickness, n, moment


_PLAIN = [lance("rectangle", 20, 40, 300)] * 5
SHAPES = {
    AWKWARD: [
        lance("rectangle", 30, 60, 3200, moment=100),
        lance("rectangle", 25, 50, 2100, moment=50),
        lance("rectangle", 25, 50, 600, rotation=90),
    ],
    "P2": [lance("circle", 50, 50, 3800, moment=80), lance("circle", 40, 40, 1500)],
    "P3": [lance("L", 60, 70, 2500, thickness=20), lance("L", 60, 70, 1500, thickness=20)],
    "P4": [lance("U", 200, 160, 9000, thickness=20)],
    "P5": [lance("rectangle", 600, 20, 16000)],
    "P6": [lance("rectangle", 14, 26, 100, height=0.3), lance("rectangle", 14, 26, 9000)],
    "P7": [lance("rectangle", 60, 60, 1000, height=13, rotation=30)],
    "P8": _PLAIN,
    "P10": _PLAIN,
}


def model_of(columns, folder):
    path = folder / "building.csv"
    with path.open("w", encoding="utf-8", newline="") as stream:
        table = csv.writer(stream)
        table.writerow(_HEADER + _FORCES)
        for index, (name, lances) in enumerate(columns.items()):
            base, place = 0, (7 * (index % 3), 5 * (index // 3))
            for level, (height, *section, n, moment) in enumerate(lances, 1):
                table.writerow(
                    [name, f"Piso {level}", base, height, *place, *section, 30, "U1", n, 0, 0, moment, 0]
                )
                base += height
    return colbridge.read(path)
