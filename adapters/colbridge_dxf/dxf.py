"""A sheet as a DXF file. Model space is in cm with the sections at true size; a layout plots it."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.layouts import BlockLayout, Modelspace
from ezdxf.units import CM

from colbridge import Settings
from colbridge_dxf.figure import (
    DASHES,
    OVERSHOOT,
    TEXT_GAP,
    TICK,
    Circle,
    Dimension,
    Dot,
    Item,
    Label,
    Layer,
    Line,
    Point,
    Sheet,
)
from colbridge_dxf.lettering import TEXT

_STYLE = "COLBRIDGE"
_DASHED = "COLBRIDGE_DASHED"
_ALIGNMENTS = {0.5: 1, 1.0: 2}
_LINEAR_WITH_OWN_BLOCK = 32
_FIXED_TEXT_POSITION = 128


def save_dxf(sheet: Sheet, path: Path, settings: Settings) -> None:
    with _without_timestamps():
        canvas = _Canvas(settings)
        for item, dx, dy in sheet.figure.walk():
            canvas.draw(item, (dx, dy))
        canvas.set_page(sheet)
        document = canvas.document
        # ezdxf would add these in the order of a set, which differs from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        with path.open("w", encoding="utf-8", newline="\n") as stream:
            document.write(stream)


def escaped(text: str) -> str:
    """The content of a TEXT entity that shows `text` as typed."""
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text.replace("^", "^ "))
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)


@contextmanager
def _without_timestamps() -> Iterator[None]:
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


class _Canvas:
    def __init__(self, settings: Settings) -> None:
        self._scale = settings.section_scale
        self._unit = self._scale / 10
        self._separator = ord("," if settings.lang == "pt" else ".")
        self._shift = (0.0, 0.0)
        self._dots: dict[tuple[float, float], str] = {}
        self._dimension_styles: dict[int, str] = {}
        self.document: Drawing = new("R2010", units=CM)
        self._space = self.document.modelspace()
        self.document.header["$LWDISPLAY"] = 1
        self.document.styles.add(_STYLE, font="arial.ttf")
        dash, gap = (length * self._unit for length in DASHES)
        self.document.linetypes.add(_DASHED, [dash + gap, dash, -gap])
        self.document.header["$PSLTSCALE"] = 0
        for layer in Layer:
            self.document.layers.add(
                layer.name,
                color=layer.colour,
                lineweight=round(layer.weight * 100),
                linetype=_DASHED if layer.dashed else "Continuous",
            )
        # Programs that redraw dimensions take their looks from the header.
        self.document.dimstyles.get(self._dimension_style(self._scale)).copy_to_header(self.document)

    def draw(self, item: Item, shift: Point) -> None:
        self._shift = shift
        if isinstance(item, Label):
            self._text(self._space, item)
        elif isinstance(item, Line):
            self._line(self._space, item)
        elif isinstance(item, Dot):
            attributes = {"layer": Layer.BARS.name, "name": self._dot(item), "insert": self._at(item.centre)}
            self._space.new_entity("INSERT", attributes)
        elif isinstance(item, Circle):
            self._space.add_circle(
                self._at(item.centre), item.radius * self._unit, {"layer": item.layer.name}
            )
        else:
            self._dimension(item)

    def set_page(self, sheet: Sheet) -> None:
        size = (sheet.width, sheet.height)
        width, height = sheet.width * self._unit, sheet.height * self._unit
        self._space.reset_extents((0, 0, 0), (width, height, 0))
        self._space.reset_limits((0, 0), (width, height))
        self.document.set_modelspace_vport(height * 1.05, (width / 2, height / 2))
        layout = self.document.paperspace()
        layout.page_setup(size, margins=(0, 0, 0, 0), units="mm", name="colbridge")
        layout.set_plot_style("monochrome.ctb")
        self.document.layers.add("VIEWPORT", plot=False)
        centre = (sheet.width / 2, sheet.height / 2)
        layout.add_viewport(centre, size, (width / 2, height / 2), height, dxfattribs={"layer": "VIEWPORT"})

    def _at(self, point: Point) -> Point:
        x, y = point[0] + self._shift[0], point[1] + self._shift[1]
        return round(x * self._unit, 4), round(y * self._unit, 4)

    def _all(self, points: Iterable[Point]) -> list[Point]:
        return [self._at(point) for point in points]

    def _text(self, space: Modelspace | BlockLayout, label: Label) -> None:
        attributes: dict[str, object] = {
            "layer": label.layer.name,
            "style": _STYLE,
            "text": escaped(label.text),
            "height": label.height * self._unit,
        }
        left, bottom, _, _ = label.box
        attributes["insert"] = self._at((label.at[0], bottom) if label.angle else (left, label.at[1]))
        if label.align:
            attributes |= {"halign": _ALIGNMENTS[label.align], "align_point": self._at(label.at)}
        if label.angle:
            attributes["rotation"] = label.angle
        space.new_entity("TEXT", attributes)

    def _line(self, space: Modelspace | BlockLayout, line: Line) -> None:
        points = self._all(line.points)
        if len(points) == 2:
            space.new_entity("LINE", {"layer": line.layer.name, "start": points[0], "end": points[1]})
            return
        polyline = space.add_lwpolyline((), close=line.closed, dxfattribs={"layer": line.layer.name})
        polyline.lwpoints.set([(x, y, 0, 0, 0) for x, y in points])

    def _dot(self, dot: Dot) -> str:
        radius = round(dot.radius * self._unit, 6)
        key = (dot.diameter_mm, radius)
        if key not in self._dots:
            scale = round(self._scale * dot.diameter_mm / (20 * radius))
            name = f"BAR_{dot.diameter_mm:g}" + ("" if scale == self._scale else f"_AT_{scale}")
            if name not in self.document.blocks:
                block = self.document.blocks.new(name)
                block.add_circle((0, 0), radius, {"lineweight": 0})
                block.add_hatch(color=256).paths.add_polyline_path([(-radius, 0, 1), (radius, 0, 1)])
            self._dots[key] = name
        return self._dots[key]

    def _dimension_style(self, scale: int) -> str:
        if scale not in self._dimension_styles:
            self._dimension_styles[scale] = name = f"COLBRIDGE_{scale}"
            sizes = {"dimtxt": TEXT, "dimtsz": TICK, "dimasz": TICK, "dimexe": OVERSHOOT, "dimgap": TEXT_GAP}
            self.document.dimstyles.add(
                name,
                dxfattribs={key: size * self._unit for key, size in sizes.items()}
                | {"dimexo": 0, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1, "dimtxsty": _STYLE}
                | {"dimlfac": scale / self._scale, "dimdec": 1, "dimzin": 8, "dimdsep": self._separator},
            )
        return self._dimension_styles[scale]

    def _dimension(self, item: Dimension) -> None:
        # The picture is the one that was laid out; ezdxf's renderer would move the text, and slowly.
        block = self.document.blocks.new_anonymous_block("D")
        self._line(block, Line(Layer.DIMENSIONS, item.stroke))
        self._text(block, item.label._replace(layer=Layer.DIMENSIONS))
        x, y = item.label.at
        self._space.new_entity(
            "DIMENSION",
            {
                "layer": Layer.DIMENSIONS.name,
                "geometry": block.name,
                "dimstyle": self._dimension_style(item.scale),
                "dimtype": _LINEAR_WITH_OWN_BLOCK | _FIXED_TEXT_POSITION,
                "angle": item.label.angle,
                "defpoint": self._at(item.feet[1]),
                "defpoint2": self._at(item.start),
                "defpoint3": self._at(item.end),
                "text_midpoint": self._at((x - TEXT / 2, y) if item.upright else (x, y + TEXT / 2)),
                # LibreCAD ignores a style's length factor, and would show a wrong figure for "<>".
                "text": "<>" if item.scale == self._scale else item.label.text,
            },
        )
