"""Sheets as DXF files. Model space is in cm, with the sections at true size.

Entities are formatted here and set into a template that ezdxf makes. A tall building has over 150,000 of
them, and as ezdxf objects they take more than ten times as long to write.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from colbridge import Settings
from colbridge_dxf.figure import Circle, Dimension, Dot, Label, Layer, Line, Point, Sheet
from colbridge_dxf.lettering import TEXT
from colbridge_dxf.template import TEXT_STYLE, Template, dimension_style, dot_name, make_template

_LINEAR_WITH_FIXED_TEXT = 32 | 128
_ANONYMOUS = 1


def save_dxf(sheets: Sequence[Sheet], folder: Path, settings: Settings) -> None:
    items = [item for sheet in sheets for item, _, _ in sheet.figure.walk()]
    dots = {(item.diameter_mm, item.scale) for item in items if isinstance(item, Dot)}
    scales = {item.scale for item in items if isinstance(item, Dimension)}
    sizes = {(sheet.width, sheet.height) for sheet in sheets}
    templates = {size: make_template(size, dots, scales, settings) for size in sizes}
    digits = max(2, len(str(len(sheets))))
    folder.mkdir(parents=True, exist_ok=True)
    for number, sheet in enumerate(sheets, 1):
        text = _File(templates[sheet.width, sheet.height], settings.section_scale).holding(sheet)
        (folder / f"sheet-{number:0{digits}}.dxf").write_bytes(text.encode())


def escaped(text: str) -> str:
    """The content of a TEXT entity that shows `text` as typed."""
    if "%%" in text:
        text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text)
    if "\\" in text:
        text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)
    # Readers drop a caret that ends a text.
    return text.replace("^", "^ ") + " " * text.endswith("^")


class _File:
    def __init__(self, template: Template, scale: int) -> None:
        self._template = template
        self._scale, self._unit = scale, scale / 10
        self._handle = template.free_handle
        self._dx = self._dy = 0.0
        self._records: list[str] = []
        self._blocks: list[str] = []

    def holding(self, sheet: Sheet) -> str:
        entities, space = [], self._template.model_space
        for item, dx, dy in sheet.figure.walk():
            self._dx, self._dy = dx, dy
            if isinstance(item, Label):
                entities.append(self._text(item, space))
            elif isinstance(item, Line):
                entities.append(self._line(item, space))
            elif isinstance(item, Dot):
                entities.append(self._dot(item, space))
            elif isinstance(item, Circle):
                entities.append(self._circle(item, space))
            else:
                entities.append(self._dimension(item, space))
        text = self._template.text
        for opening, closing, content in (
            ("  0\nTABLE\n  2\nBLOCK_RECORD\n", "  0\nENDTAB\n", self._records),
            ("  0\nSECTION\n  2\nBLOCKS\n", "  0\nENDSEC\n", self._blocks),
            ("  0\nSECTION\n  2\nENTITIES\n", "  0\n", entities),
        ):
            at = text.index(closing, text.index(opening) + len(opening))
            text = "".join((text[:at], *content, text[at:]))
        table_size = r"(?s)(  2\nBLOCK_RECORD\n.*? 70\n)(\d+)"
        text = re.sub(
            table_size, lambda found: f"{found[1]}{int(found[2]) + len(self._records)}", text, count=1
        )
        return re.sub(r"(\$HANDSEED\n  5\n)\w+", rf"\g<1>{self._handle + 1:X}", text, count=1)

    def _start(self, kind: str, owner: str, layer: str) -> str:
        self._handle += 1
        return f"  0\n{kind}\n  5\n{self._handle:X}\n330\n{owner}\n100\nAcDbEntity\n  8\n{layer}\n"

    def _point(self, point: Point, code: int = 0) -> str:
        x, y = (point[0] + self._dx) * self._unit, (point[1] + self._dy) * self._unit
        return f" 1{code}\n{x:.4f}\n 2{code}\n{y:.4f}\n 3{code}\n0\n"

    def _text(self, label: Label, owner: str) -> str:
        start, alignment = label.at, ""
        if label.align:
            left, bottom, _, _ = label.box
            start = (label.at[0], bottom) if label.angle else (left, label.at[1])
            alignment = f" 72\n{round(2 * label.align)}\n{self._point(label.at, 1)}"
        return (
            f"{self._start('TEXT', owner, label.layer.title)}100\nAcDbText\n{self._point(start)}"
            f" 40\n{label.height * self._unit:g}\n  1\n{escaped(label.text)}\n 50\n{label.angle}\n"
            f"  7\n{TEXT_STYLE}\n{alignment}100\nAcDbText\n"
        )

    def _line(self, line: Line, owner: str) -> str:
        if len(line.points) == 2:
            ends = self._point(line.points[0]) + self._point(line.points[1], 1)
            return f"{self._start('LINE', owner, line.layer.title)}100\nAcDbLine\n{ends}"
        dx, dy, unit = self._dx, self._dy, self._unit
        vertices = "".join(
            [f" 10\n{(x + dx) * unit:.4f}\n 20\n{(y + dy) * unit:.4f}\n" for x, y in line.points]
        )
        return (
            f"{self._start('LWPOLYLINE', owner, line.layer.title)}100\nAcDbPolyline\n"
            f" 90\n{len(line.points)}\n 70\n{int(line.closed)}\n{vertices}"
        )

    def _dot(self, dot: Dot, owner: str) -> str:
        return (
            f"{self._start('INSERT', owner, Layer.BARS.title)}100\nAcDbBlockReference\n"
            f"  2\n{dot_name(dot.diameter_mm, dot.scale)}\n{self._point(dot.centre)}"
        )

    def _circle(self, circle: Circle, owner: str) -> str:
        return (
            f"{self._start('CIRCLE', owner, circle.layer.title)}100\nAcDbCircle\n"
            f"{self._point(circle.centre)} 40\n{circle.radius * self._unit:.4f}\n"
        )

    def _dimension(self, item: Dimension, owner: str) -> str:
        x, y = item.label.at
        middle = (x - TEXT / 2, y) if item.upright else (x, y + TEXT / 2)
        # LibreCAD ignores a style's length factor, and would show a wrong figure for "<>".
        text = "<>" if item.scale == self._scale else item.label.text
        return (
            f"{self._start('DIMENSION', owner, Layer.DIMENSIONS.title)}100\nAcDbDimension\n280\n0\n"
            f"  2\n{self._picture(item)}\n  3\n{dimension_style(item.scale)}\n"
            f"{self._point(item.feet[1])}{self._point(middle, 1)} 70\n{_LINEAR_WITH_FIXED_TEXT}\n 71\n5\n"
            f"  1\n{text}\n100\nAcDbAlignedDimension\n{self._point(item.start, 3)}{self._point(item.end, 4)}"
            f" 50\n{item.label.angle}\n100\nAcDbRotatedDimension\n"
        )

    def _picture(self, item: Dimension) -> str:
        """Add the block that shows a dimension, and return its name."""
        self._handle += 1
        name, record = f"*D{len(self._records) + 1}", f"{self._handle:X}"
        self._records.append(
            f"  0\nBLOCK_RECORD\n  5\n{record}\n330\n{self._template.block_table}\n"
            f"100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n  2\n{name}\n"
            "340\n0\n 70\n0\n280\n1\n281\n0\n"
        )
        self._blocks += (
            f"{self._start('BLOCK', record, '0')}100\nAcDbBlockBegin\n  2\n{name}\n 70\n{_ANONYMOUS}\n"
            f" 10\n0\n 20\n0\n 30\n0\n  3\n{name}\n  1\n\n",
            self._line(Line(Layer.DIMENSIONS, item.stroke), record),
            self._text(item.label._replace(layer=Layer.DIMENSIONS), record),
            f"{self._start('ENDBLK', record, '0')}100\nAcDbBlockEnd\n",
        )
        return name
