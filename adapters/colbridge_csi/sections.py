"""Frame sections from the programs' words and sizes."""

import re

from colbridge.plugin import Shape, header_key
from colbridge_csi.building import Section

_STEEL_FORM = re.compile(r"steel|cold|alumin|flange|channel|angle|filled|joist|buckling")


def section_of(material: str, form: str, t3: float | None, t2: float | None) -> Section:
    """t3, the depth, lies along local axis 2, which is our x. Only rectangles and circles get a shape."""
    key = header_key(form).removeprefix("concrete")
    shape = None
    if key in ("rectangular", "rectangle") and t3 is not None and t2 is not None:
        shape = Shape.rectangle(round(t3, 6), round(t2, 6))
    elif key in ("circle", "circular") and t3 is not None:
        shape = Shape.circle(round(t3, 6))
    return Section(material, form, shape)


def is_steel_form(form: str) -> bool:
    return _STEEL_FORM.search(header_key(form)) is not None
