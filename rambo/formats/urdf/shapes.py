"""A URDF's shapes, as meshes to draw and capsules that enclose them, and the mesh files that it names."""

import html
import math
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import is_file, locate
from rambo.formats.hints import quoted
from rambo.formats.meshes.reader import LOADERS, read_surface
from rambo.formats.meshes.repair import cleaned
from rambo.formats.xml_text import Element
from rambo.geometry import Floats, Polyhedron

LARGEST_M = 50.0

_SIDES, _SOLID_SIDES = 24, 32  # the second is how PyBullet takes a URDF's cylinder
_RINGS = 6  # from a sphere's equator to its pole
_CENTRING_STEPS = 60
_IN_PACKAGE = re.compile(r"(?:package|model)://([^/]+)/+(.*)|(?:file://)?\$\(find +([^)]+)\)/+(.*)")
_FILENAME = re.compile(r"""(<mesh\b[^>]*?\bfilename\s*=\s*)(["'])(.*?)\2""", re.DOTALL)


@dataclass(frozen=True, eq=False)
class LinkShape:
    """In its own frame, with a capsule that encloses it."""

    mesh: Polyhedron
    ends: Floats  # (2, 3)
    radius: float
    file: tuple[str, Path] | None = None  # as the URDF names it, and as found
    solid: Polyhedron | None = None  # what touches, where that is not what is drawn

    def hull(self) -> Polyhedron:
        if self.file is None:
            return self.solid or self.mesh
        from scipy.spatial import ConvexHull  # slow to import

        return cleaned(self.mesh.vertices, ConvexHull(self.mesh.vertices, qhull_options="QJ").simplices)[0]


def is_readable(geometry: Element) -> bool:
    return all(mesh.text("filename").lower().endswith(tuple(LOADERS)) for mesh in geometry.every("mesh"))


def read_shape(geometry: Element) -> LinkShape:
    if len(geometry.children) != 1:
        raise geometry.fault("needs exactly one shape")
    shape = geometry.children[0]
    if not is_readable(geometry):
        raise shape.fault("a collision mesh must be OBJ, STL or PLY; convert it, or give the link a cylinder or a box")
    if shape.tag == "mesh":
        return _from_file(shape)
    if shape.tag == "box":
        return _box(np.array(shape.positive("size", 3)) / 2)
    if shape.tag not in ("cylinder", "sphere", "capsule"):
        raise shape.fault("this shape is not supported; choose from box, cylinder, sphere, capsule, mesh")
    (radius,) = shape.positive("radius")
    half = 0.0 if shape.tag == "sphere" else shape.positive("length")[0] / 2
    if shape.tag == "cylinder":
        top = [(radius, half), (0.0, half)]
    else:
        top = [(radius * math.cos(a), half + radius * math.sin(a)) for a in np.linspace(0, math.pi / 2, _RINGS + 1)]
    ends = np.array([[0.0, 0.0, -half], [0.0, 0.0, half]])
    return LinkShape(revolved(mirrored(top), _SIDES), ends, radius, solid=revolved(mirrored(top), _SOLID_SIDES, 0.0))


def _from_file(element: Element) -> LinkShape:
    path, scale = find_mesh(element), np.array(element.numbers("scale", 3, "1 1 1"))
    surface = read_surface(path).shape
    mesh = Polyhedron(surface.vertices * scale, surface.triangles[:, :: 1 if scale.prod() > 0 else -1].copy())
    if not scale.all() or len(mesh.vertices) < 4:
        raise element.fault("this mesh has no thickness")
    if (size := np.ptp(mesh.vertices, axis=0).max()) > LARGEST_M:
        raise element.fault(f'this mesh is {size:.0f} m across; if it is in millimetres, add scale="0.001 0.001 0.001"')
    return LinkShape(mesh, *_enclosing_capsule(mesh.vertices), (element.text("filename"), path))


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
    return LinkShape(Polyhedron(cube.vertices * half_size, cube.triangles), ends, radius)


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


def find_mesh(mesh: Element) -> Path:
    name, folder = mesh.text("filename"), mesh.file.parent.resolve()
    if match := _IN_PACKAGE.fullmatch(name):
        package, inside = (part for part in match.groups() if part is not None)
        for root in _package_folders(package, folder):
            if is_file(root / inside):
                return root / inside
        remedy = f"put the package {quoted(package)} beside the URDF or above it, or list it in ROS_PACKAGE_PATH"
        raise mesh.fault(f"no file {name[:200]}; {remedy}")
    try:
        return locate(unquote(name[7:]) if name.startswith("file://") else name, folder)
    except InputError as error:
        raise mesh.fault(error.cause) from None


def _package_folders(package: str, folder: Path) -> Iterator[Path]:
    """Where the package may be. Last, any folder above the URDF, since downloads are seldom named for it."""
    above = [folder, *folder.parents]
    listed, prefixes = (
        [Path(entry) for entry in os.environ.get(name, "").split(os.pathsep) if entry]
        for name in ("ROS_PACKAGE_PATH", "AMENT_PREFIX_PATH")
    )
    yield from (parent / package for parent in (*above, *listed, *(prefix / "share" for prefix in prefixes)))
    yield from (entry for entry in listed if entry.name == package)
    yield from above


def with_meshes_renamed(urdf: str, names: Mapping[str, str]) -> str:
    def renamed(match: re.Match[str]) -> str:
        name = names.get(html.unescape(match[3]))
        return match[0] if name is None else f'{match[1]}"{html.escape(name)}"'

    return _FILENAME.sub(renamed, urdf)
