"""A finished segment as a lance."""

from dataclasses import replace

from colbridge.plugin import Lance, Reinforcement, Reported, Text, with_spans
from colbridge_ifc.members import Segment

_RESTORED = (
    "cover",
    "exposure",
    "steel",
    "support",
    "clear_height",
    "span_b",
    "span_h",
    "le_b",
    "le_h",
    "member",
)


def lance_of(segment: Segment) -> Lance:
    outline, concrete, record = segment.outline, segment.upright.concrete, segment.record
    # A class lowered in the model since colbridge wrote its record must not be missed.
    strengths = [each.concrete.fck for each in segment.sources if concrete.fck] + [record.get("fck")]
    lance = Lance(
        segment.column,
        segment.storey,
        outline.shape,
        height=round(segment.height, 6),
        base=round(segment.low, 6) + 0.0,
        x=outline.x,
        y=outline.y,
        rotation=outline.rotation,
        fck=min(filter(None, strengths), default=None),
        cover=concrete.cover,
        exposure=concrete.exposure,
        member=segment.member,
        ifc_ids=tuple(dict.fromkeys(guid for each in segment.sources for guid in each.ids)),
        assumptions=tuple(dict.fromkeys(concrete.assumptions + segment.assumptions)),
        doubts=tuple(dict.fromkeys(concrete.doubts + segment.doubts)),
    )
    if record:
        return replace(lance, **{name: record[name] for name in _RESTORED if name in record})
    return with_spans(lance, segment.spans, segment.free)


def with_steel_ratio(lance: Lance, ratio: float | None) -> Lance:
    if ratio is None or lance.shape is None or lance.reinforcement is not None:
        return lance
    note = Text(
        f"the given steel area comes from the model's ratio of {ratio * 100:.2f} %, which is rounded",
        f"a área de aço informada vem da taxa de {ratio * 100:.2f} % do modelo, que é arredondada",
    )
    return replace(
        lance,
        reinforcement=Reinforcement(steel_area=ratio * lance.shape.area),
        reported=Reported("Eberick"),
        assumptions=(*lance.assumptions, note),
    )
