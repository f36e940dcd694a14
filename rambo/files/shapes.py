"""A URDF's primitive shapes, as meshes to draw and capsules that enclose them."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.files.repair import tidied
from rambo.files.xml_text import Element
from rambo.geometry.arrays import Floats
from rambo.geometry.polyhedron import Polyhedron

_SIDES = 24
_RINGS = 6  # from a sphere's equator to its pole


@dataclass(frozen=True, eq=False)
class Shape:
    """Centred on its own frame. The capsule runs from `-half_axis` to `half_axis`."""

    mesh: Polyhedron
    half_axis: Floats
    radius: float


def read_shape(geometry: Element) -> Shape:
    if len(geometry.children) != 1:
        raise geometry.fault("needs exactly one shape")
    shape = geometry.children[0]
    if shape.tag == "box":
        return _box(np.array(shape.positive("size", 3)) / 2)
    if shape.tag not in ("cylinder", "sphere", "capsule"):
        raise shape.fault("this shape is not supported; choose from box, cylinder, sphere, capsule")
    (radius,) = shape.positive("radius")
    half = 0.0 if shape.tag == "sphere" else shape.positive("length")[0] / 2
    if shape.tag == "cylinder":
        top = [(radius, half), (0.0, half)]
    else:
        top = [(radius * math.cos(a), half + radius * math.sin(a)) for a in np.linspace(0, math.pi / 2, _RINGS + 1)]
    return Shape(_revolved(top, _SIDES), np.array([0.0, 0.0, half]), radius)


def _box(half_size: Floats) -> Shape:
    cube = _revolved([(math.sqrt(2), 1.0), (0.0, 1.0)], 4)
    is_longest = np.arange(3) == half_size.argmax()
    radius = float(np.linalg.norm(half_size[~is_longest]))
    return Shape(Polyhedron(cube.vertices * half_size, cube.triangles), half_size * is_longest, radius)


def _revolved(top: list[tuple[float, float]], sides: int) -> Polyhedron:
    """An outline of (radius, height) up to the axis, mirrored below z = 0 and turned about z."""
    outline = [(radius, -z) for radius, z in reversed(top)] + top
    angles = (np.arange(sides) + 0.5) * 2 * math.pi / sides
    vertices = np.array([(radius * math.cos(a), radius * math.sin(a), z) for radius, z in outline for a in angles])
    rings = np.arange(len(vertices)).reshape(-1, sides)
    a, d = rings[:-1], rings[1:]
    b, c = np.roll(a, -1, axis=1), np.roll(d, -1, axis=1)
    return tidied(vertices, np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))
