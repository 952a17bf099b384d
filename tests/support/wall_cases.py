"""Wall outlines, and short ways to design or check one wall."""

import math

import numpy as np
import shapely
from shapely import affinity, box

import colbridge
from colbridge.designer.brief import briefed
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance, Model, Reinforcement
from colbridge.model.shape import Shape


def shape_of(*parts):
    body = shapely.union_all(parts)
    return Shape.polygon(body.exterior.coords, [hole.coords for hole in body.interiors])


def bent(points, thickness):
    return shape_of(shapely.LineString(points).buffer(thickness / 2, cap_style="flat", join_style="mitre"))


def elbow(degrees):
    angle = math.radians(degrees)
    return bent([(2, 0), (0, 0), (2 * math.cos(angle), 2 * math.sin(angle))], 0.2)


OUTLINES = {
    "plane": Shape.rectangle(0.2, 2.6),
    "lying": Shape.rectangle(2.6, 0.2),
    "thin": Shape.rectangle(0.14, 1.5),
    "thick": Shape.rectangle(0.6, 3.5),
    "long": Shape.rectangle(0.2, 9.0),
    "turned": shape_of(affinity.rotate(box(0, 0, 2.6, 0.2), 30)),
    "L": Shape.letter("L", 1.8, 1.8, 0.19),
    "T": Shape.letter("T", 2.4, 1.8, 0.2),
    "U": Shape.letter("U", 1.6, 2.2, 0.18),
    "I": Shape.letter("I", 2.8, 2.0, 0.16),
    "box": Shape.letter("box", 2.2, 2.2, 0.2),
    "Z": bent([(-1.5, 1), (0, 1), (0, -1), (1.5, -1)], 0.2),
    "cross": shape_of(box(-1.5, -0.1, 1.5, 0.1), box(-0.1, -1.5, 0.1, 1.5)),
    "two cells": shape_of(box(0, 0, 4.2, 2.2) - box(0.2, 0.2, 2, 2) - box(2.2, 0.2, 4, 2)),
    "unequal L": shape_of(box(0, 0, 2.5, 0.2), box(0, 0, 0.3, 1.4)),
    "nib": shape_of(box(0, 0, 2.5, 0.2), box(0, 0, 0.2, 0.35)),
    "barbell": shape_of(box(0, -0.1, 3, 0.1), box(-0.5, -0.25, 0, 0.25), box(3, -0.25, 3.5, 0.25)),
    "stepped": shape_of(box(0, 0, 1.5, 0.3), box(1.5, 0, 3, 0.2)),
    "small steps": shape_of(box(0, -0.105, 5, 0.105), box(1.5, -0.13, 3, 0.13), box(4.47, -0.13, 5, 0.13)),
    "flush step": shape_of(box(0, 0, 1.5, 0.23), box(1.5, 0, 3, 0.2)),
    "acute": elbow(60),
    "obtuse": elbow(120),
    "shallow": elbow(160),
}


def lance_of(shape, forces, height=3.0, **given):
    return Lance("P1", "1", shape, height, forces=forces, **{"fck": 30, "cover": 0.03, **given})


def brief_of(lance, **settings):
    return briefed(lance, colbridge.Settings(**settings))


def designed(lance, **settings):
    return colbridge.design(Model((lance,)), colbridge.Settings(**settings)).lances[0]


def checked(lance, **settings):
    return colbridge.check(Model((lance,)), colbridge.Settings(**settings)).lances[0]


def pairs(along, across, diameter, tie=0.008, spacing=0.06):
    """Given steel of a wall that runs along y."""
    bars = tuple((side * across, float(y), diameter) for y in along for side in (-1, 1))
    return Reinforcement(bars=bars, tie=tie, tie_spacing=spacing)


def wind(shape, nu, share=0.25):
    """Gravity at this ν of C30, and wind from four sides that adds `share` of its stress at the far edge."""
    n = nu * shape.area * 30e3 / 1.4
    mb, mh = (share * n * shape.inertia[i] / shape.area / ((shape.b, shape.h)[i] / 2) for i in (0, 1))
    b, h = mb * np.array([1, -1, 0, 0]), mh * np.array([0, 0, 1, -1])
    return Forces.of(["+x", "-x", "+y", "-y"], n, b, b / 2, h, h / 2)
