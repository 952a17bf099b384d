"""The fixed part of a DXF file, made by ezdxf: header, layers, styles, bar blocks and the plotting layout."""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.units import CM

from colbridge import Settings
from colbridge_dxf.figure import DASHES, OVERSHOOT, TEXT_GAP, TICK, Layer
from colbridge_dxf.lettering import TEXT

TEXT_STYLE = "COLBRIDGE"
_DASHED = "COLBRIDGE_DASHED"


class Template(NamedTuple):
    """An empty sheet's text, with the handles that its content refers to and the first that is free."""

    text: str
    model_space: str
    block_table: str
    free_handle: int


def dot_name(diameter_mm: float, scale: int) -> str:
    return f"BAR_{diameter_mm:g}_AT_{scale}"


def dimension_style(scale: int) -> str:
    return f"COLBRIDGE_{scale}"


def make_template(
    size: tuple[float, float], dots: Iterable[tuple[float, int]], scales: Iterable[int], settings: Settings
) -> Template:
    """`dots` are the diameters and scales of the bars in section, and `scales` those of the dimensions."""
    unit = settings.section_scale / 10
    with _without_timestamps():
        document = new("R2010", units=CM)
        _add_layers(document, unit)
        for scale in sorted({settings.section_scale, *scales}):
            _add_dimension_style(document, scale, settings)
        # Programs that redraw dimensions take their looks from the header.
        document.dimstyles.get(dimension_style(settings.section_scale)).copy_to_header(document)
        for diameter, scale in sorted(dots):
            radius = diameter / 2 / scale * unit
            block = document.blocks.new(dot_name(diameter, scale))
            block.add_circle((0, 0), radius)
            block.add_hatch(color=256).paths.add_polyline_path([(-radius, 0, 1), (radius, 0, 1)])
        _set_page(document, size, unit)
        # ezdxf would add these in the order of a set, which differs from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        stream = io.StringIO()
        document.write(stream)
    model_space, table = document.modelspace().block_record_handle, document.block_records.head.dxf.handle
    return Template(stream.getvalue(), model_space, table, int(document.header["$HANDSEED"], 16))


@contextmanager
def _without_timestamps() -> Iterator[None]:
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _add_layers(document: Drawing, unit: float) -> None:
    document.header["$LWDISPLAY"] = 1
    document.header["$PSLTSCALE"] = 0
    document.styles.add(TEXT_STYLE, font="arial.ttf")
    dash, gap = (length * unit for length in DASHES)
    document.linetypes.add(_DASHED, [dash + gap, dash, -gap])
    for layer in Layer:
        linetype = _DASHED if layer.dashed else "Continuous"
        document.layers.add(
            layer.name, color=layer.colour, lineweight=round(layer.weight * 100), linetype=linetype
        )


def _add_dimension_style(document: Drawing, scale: int, settings: Settings) -> None:
    sizes = {"dimtxt": TEXT, "dimtsz": TICK, "dimasz": TICK, "dimexe": OVERSHOOT, "dimgap": TEXT_GAP}
    document.dimstyles.add(
        dimension_style(scale),
        dxfattribs={key: size * settings.section_scale / 10 for key, size in sizes.items()}
        | {"dimexo": 0, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1, "dimtxsty": TEXT_STYLE}
        | {"dimlfac": scale / settings.section_scale, "dimdec": 1, "dimzin": 8}
        | {"dimdsep": ord("," if settings.lang == "pt" else ".")},
    )


def _set_page(document: Drawing, size: tuple[float, float], unit: float) -> None:
    width, height = size[0] * unit, size[1] * unit
    document.modelspace().reset_extents((0, 0, 0), (width, height, 0))
    document.modelspace().reset_limits((0, 0), (width, height))
    document.set_modelspace_vport(height * 1.05, (width / 2, height / 2))
    layout = document.paperspace()
    layout.page_setup(size, margins=(0, 0, 0, 0), units="mm", name="colbridge")
    layout.set_plot_style("monochrome.ctb")
    document.layers.add("VIEWPORT", plot=False)
    centre = (size[0] / 2, size[1] / 2)
    layout.add_viewport(centre, size, (width / 2, height / 2), height, dxfattribs={"layer": "VIEWPORT"})
