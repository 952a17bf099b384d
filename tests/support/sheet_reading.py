"""Reads column sheets back from DXF, by their layers and texts alone."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import ezdxf
import matplotlib
import shapely
from fontTools.afmLib import AFM
from fontTools.agl import UV2AGL
from shapely import affinity

LABEL = re.compile(r"(?:(\d+)x)?(\d+) N(\d+) ø([\d.]+)(?: c/[\d.,]+)? C=(\d+)(?: \(\w+\))?")
_HELVETICA = Path(matplotlib.get_data_path()) / "fonts/pdfcorefonts/Helvetica.afm"
_CAPITAL = 718


@dataclass
class Words:
    text: str
    box: shapely.Polygon
    height: float
    y: float


@dataclass
class Cell:
    """A framed part of a sheet."""

    box: shapely.Polygon
    words: list = field(default_factory=list)
    entities: list = field(default_factory=list)

    @property
    def text(self):
        return " ".join(words.text for words in self.words)

    def on(self, layer, *kinds):
        return [e for e in self.entities if e.dxf.layer == layer and e.dxftype() in kinds]

    def scale(self, view):
        return int(re.search(rf"(?:{view}) 1:(\d+)", self.text)[1])

    def covers(self):
        """The column names and the lance numbers that its headings give; nothing if it is no detail."""
        found = re.search(r"Lances? (\d+)(?: (?:a|e|to|and) (\d+))?:", self.text)
        if not found:
            return [], range(0)
        largest = self.words[0].height
        title = ""
        for words in self.words:
            if words.height < largest:
                break
            title += words.text
        return title.split("="), range(int(found[1]), int(found[2] or found[1]) + 1)

    def labels(self):
        """Quantity, mark, diameter and cut length."""
        matches = filter(None, (LABEL.fullmatch(words.text) for words in self.words))
        return [(int(m[1] or 1) * int(m[2]), int(m[3]), float(m[4]), int(m[5])) for m in matches]


class ReadSheet:
    def __init__(self, path):
        self.document = ezdxf.readfile(path)
        space = self.document.modelspace()
        self.frame = _polygon(space.query('LWPOLYLINE[layer=="FRAME"]')[0])
        self.dimensions = list(space.query("DIMENSION"))
        texts = [*space.query("TEXT"), *(shown(dimension) for dimension in self.dimensions)]
        self.words = sorted(map(_words, texts), key=lambda words: (-round(words.y, 2), words.box.bounds[0]))
        boxes = [_polygon(frame) for frame in space.query('LWPOLYLINE[layer=="DETAILS"]')]
        self.cells = [Cell(box) for box in boxes if not any(b is not box and b.contains(box) for b in boxes)]
        self.panel = Cell(self.frame)
        tree = shapely.STRtree([cell.box for cell in self.cells])

        def owner(point):
            found = tree.query(point, predicate="within")
            return self.cells[found[0]] if len(found) else self.panel

        for words in self.words:
            owner(words.box.centroid).words.append(words)
        for entity in space.query("INSERT CIRCLE LINE LWPOLYLINE DIMENSION"):
            owner(shapely.Point(*_anchor(entity)[:2])).entities.append(entity)

    @property
    def details(self):
        return [cell for cell in self.cells if cell.covers()[0]]

    def steel_rows(self):
        """Columns, steel, mark, diameter, quantity, unit length and total length."""
        found, name, wrapping = [], "", False
        for row in rows(self.panel):
            if len(row) == 1:
                name, wrapping = (name if wrapping else "") + row[0], True
                continue
            wrapping = False
            if len(row) >= 6 and row[-6].startswith("CA-"):
                steel, mark, diameter, *counts = row[-6:]
                name = row[0] if len(row) == 7 else name
                found.append((name, steel, int(mark), float(diameter), *map(int, counts)))
        return found


def read_sheets(folder):
    return [ReadSheet(path) for path in sorted(folder.glob("drawings/*.dxf"))]


def rows(cell):
    lines = defaultdict(list)
    for words in cell.words:
        lines[round(words.y, 2)].append(words.text)
    return list(lines.values())


def summary_of(cell):
    """Length, mass and mass with waste by steel and diameter, and the two masses of the row of totals."""
    lines = rows(cell)
    by_size = {(r[0], float(r[1])): tuple(map(number, r[2:])) for r in lines if len(r) == 5 and "CA-" in r[0]}
    return by_size, next((tuple(map(number, row[1:])) for row in lines if row[0] == "TOTAL"), (0, 0))


def number(text):
    return float(text.replace(",", "."))


def shown(dimension):
    return dimension.get_geometry_block().query("TEXT")[0]


@cache
def _letter_widths():
    font = AFM(_HELVETICA)
    return {chr(code): font[name][1] for code, name in UV2AGL.items() if name in font.chars()}


def _words(entity):
    """Its box comes from Helvetica's published widths, which are Arial's."""
    text, height = entity.plain_text().rstrip(), entity.dxf.height
    width = sum(_letter_widths().get(letter, 1000) for letter in text) * height / _CAPITAL
    x, y, _ = entity.dxf.align_point if entity.dxf.halign else entity.dxf.insert
    left = x - width * entity.dxf.halign / 2
    box = shapely.box(left, y - 0.25 * height, left + width, y + height)
    if entity.dxf.rotation:
        box = affinity.rotate(box, entity.dxf.rotation, (x, y))
    return Words(text, box, height, y)


def _polygon(polyline):
    return shapely.Polygon(polyline.get_points("xy"))


def _anchor(entity):
    if entity.dxftype() == "LWPOLYLINE":
        return tuple(entity[0])
    name = {"INSERT": "insert", "CIRCLE": "center", "LINE": "start", "DIMENSION": "defpoint"}[
        entity.dxftype()
    ]
    return tuple(entity.dxf.get(name))
