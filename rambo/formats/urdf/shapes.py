"""A URDF's shapes, as meshes to draw and capsules that enclose them."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.formats.meshes.materials import Material
from rambo.formats.meshes.reader import read_surface
from rambo.formats.meshes.repair import cleaned, compacted
from rambo.formats.urdf.packages import MeshFinder
from rambo.formats.xml_text import Element
from rambo.geometry import Floats, Polyhedron
from rambo.geometry.polyhedron import size_of

LARGEST_M = 50.0

_SIDES, _SOLID_SIDES = 24, 32  # the second is how PyBullet takes a URDF's cylinder
_RINGS = 6  # from a sphere's equator to its pole
_CENTRING_STEPS = 60
_THINNEST_M = 1e-5  # a shape with less than this every way is a placeholder
_SELF_COLOURED = (".dae", ".glb")  # whose colours are in the one file, and so travel with a run


@dataclass(frozen=True, eq=False)
class LinkShape:
    """In its own frame."""

    mesh: Polyhedron
    enclosure: tuple[Floats, float] | None = None  # a capsule's ends (2, 3) and radius, where those are evident
    file: tuple[str, Path] | None = None  # as the URDF names it, and as found
    solid: Polyhedron | None = None  # what touches, where that is not what is drawn
    materials: list[Material] | None = None  # one a triangle

    def capsule(self) -> tuple[Floats, float]:
        return self.enclosure or _enclosing_capsule(self.mesh.vertices)

    def hull(self) -> Polyhedron:
        if self.file is None:
            return self.solid or self.mesh
        from scipy.spatial import ConvexHull  # slow to import

        return cleaned(self.mesh.vertices, ConvexHull(self.mesh.vertices, qhull_options="QJ").simplices)[0]

    def by_colour(self) -> dict[tuple[float, ...], Polyhedron]:
        """By RGBA, which is empty for the part that has no colour of its own."""
        if self.materials is None:
            return {(): self.mesh}
        groups: dict[tuple[float, ...] | None, list[int]] = {}
        for triangle, material in enumerate(self.materials):
            groups.setdefault(None if material.texture else material.rgb, []).append(triangle)
        vertices, triangles = self.mesh.vertices, self.mesh.triangles
        return {(*rgb, 1.0) if rgb else (): compacted(vertices, triangles[own]) for rgb, own in groups.items()}


def read_shape(geometry: Element, finder: MeshFinder) -> LinkShape | None:
    """None where it is empty, or has no size."""
    if len(geometry.children) > 1:
        raise geometry.fault("needs exactly one shape")
    if not (shape := next(iter(geometry.children), None)):
        return None
    if shape.tag == "mesh":
        return _from_file(shape, finder.find(shape))
    if shape.tag == "box":
        size = np.array(shape.sizes("size", 3))
        return _box(np.maximum(size, _THINNEST_M) / 2) if size.max() > _THINNEST_M else None
    if shape.tag not in ("cylinder", "sphere", "capsule"):
        raise shape.fault("this shape is not supported; choose from box, cylinder, sphere, capsule, mesh")
    if (radius := shape.sizes("radius")[0]) <= _THINNEST_M:
        return None
    half = 0.0 if shape.tag == "sphere" else max(shape.sizes("length")[0], _THINNEST_M) / 2
    if shape.tag == "cylinder":
        top = [(radius, half), (0.0, half)]
    else:
        top = [(radius * math.cos(a), half + radius * math.sin(a)) for a in np.linspace(0, math.pi / 2, _RINGS + 1)]
    ends = np.array([[0.0, 0.0, -half], [0.0, 0.0, half]])
    return LinkShape(revolved(mirrored(top), _SIDES), (ends, radius), solid=revolved(mirrored(top), _SOLID_SIDES, 0.0))


def _from_file(element: Element, path: Path) -> LinkShape:
    surface, scale = read_surface(path), np.array(element.numbers("scale", 3, "1 1 1"))
    triangles = surface.shape.triangles[:, :: 1 if scale.prod() > 0 else -1].copy()
    mesh = Polyhedron(surface.shape.vertices * scale, triangles)
    if not scale.all() or len(mesh.vertices) < 4:
        raise element.fault("this mesh has no thickness")
    if (size := size_of(mesh)) > LARGEST_M:
        raise element.fault(f'this mesh is {size:.0f} m across; if it is in millimetres, add scale="0.001 0.001 0.001"')
    materials = surface.materials if path.suffix.lower() in _SELF_COLOURED else None
    return LinkShape(mesh, file=(element.text("filename"), path), materials=materials)


def _enclosing_capsule(points: Floats) -> tuple[Floats, float]:
    """The one of least volume among those along the principal axes, and along the frame's."""
    capsules = []
    for axis in (*np.linalg.eigh(np.cov(points.T))[1].T, *np.eye(3)):
        heights = points @ axis
        flat = points - np.outer(heights, axis)
        centre, squares = (flat.min(0) + flat.max(0)) / 2, (flat**2).sum(1)
        for step in range(_CENTRING_STEPS):  # towards the furthest point, which nears the least circle's centre
            centre += (flat[(squares - 2 * flat @ centre).argmax()] - centre) / (step + 20)
        centre -= (centre @ axis) * axis
        radii = np.linalg.norm(flat - centre, axis=1)
        radius = 1.05 * radii.max()  # a little wider is much shorter
        room = np.sqrt(radius**2 - radii**2)
        low, high = sorted([(heights + room).min(), (heights - room).max()])
        capsules.append((radius**2 * (high - low + 4 / 3 * radius), centre + np.outer([low, high], axis), radius))
    _, ends, radius = min(capsules, key=lambda capsule: capsule[0])
    return ends, float(radius)


def _box(half_size: Floats) -> LinkShape:
    cube = revolved(mirrored([(math.sqrt(2), 1.0), (0.0, 1.0)]), 4)
    is_longest = np.arange(3) == half_size.argmax()
    radius = float(np.linalg.norm(half_size[~is_longest]))
    ends = np.outer([-1, 1], half_size * is_longest)
    return LinkShape(Polyhedron(cube.vertices * half_size, cube.triangles), (ends, radius))


def mirrored(top: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """An outline of (radius, height) up to the axis, after its mirror image below z = 0."""
    return [(radius, -z) for radius, z in reversed(top)] + top


def revolved(outline: list[tuple[float, float]], sides: int, phase: float = 0.5) -> Polyhedron:
    """An outline of (radius, height), listed from the bottom up, turned about z."""
    angles = (np.arange(sides) + phase) * 2 * math.pi / sides
    vertices = np.array([(radius * math.cos(a), radius * math.sin(a), z) for radius, z in outline for a in angles])
    rings = np.arange(len(vertices)).reshape(-1, sides)
    a, d = rings[:-1], rings[1:]
    b, c = np.roll(a, -1, axis=1), np.roll(d, -1, axis=1)
    return cleaned(vertices, np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))[0]
