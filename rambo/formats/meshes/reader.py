"""Mesh files to a solid and its materials."""

import warnings
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import read_bytes
from rambo.formats.fields import METRES_PER, Units
from rambo.formats.meshes.collada import load_collada
from rambo.formats.meshes.glb import load_glb, load_step
from rambo.formats.meshes.materials import Material, Texture
from rambo.formats.meshes.obj import load_obj
from rambo.formats.meshes.ply import load_ply
from rambo.formats.meshes.polygons import triangulated
from rambo.formats.meshes.repair import cleaned, is_closed, wound_outward
from rambo.formats.meshes.stl import load_stl
from rambo.geometry import Floats, Polyhedron

MAX_FILE_MB = 64
STEP_SUFFIXES = (".step", ".stp")
_LOADERS = {".obj": load_obj, ".stl": load_stl, ".ply": load_ply, ".glb": load_glb, ".dae": load_collada}
_LOADERS |= dict.fromkeys(STEP_SUFFIXES, load_step)


@dataclass(frozen=True, eq=False)
class TexturedMesh:
    """The materials stay out of the polyhedron, which the robot is given."""

    shape: Polyhedron
    materials: list[Material]  # one a triangle
    uv: Floats  # (T, 3, 2) texture coordinates at each triangle's corners; NaN where the file has none
    libraries: tuple[Path, ...] = ()  # the files of materials that it names

    @cached_property
    def distinct_materials(self) -> list[Material]:
        return list(dict.fromkeys(self.materials))

    @cached_property
    def textures(self) -> list[Texture]:
        return list(dict.fromkeys(material.texture for material in self.distinct_materials if material.texture))


def read_mesh(path: Path, units: Units = "m", may_be_open: bool = False) -> Polyhedron:
    return read_solid(path, units, may_be_open).shape


def read_solid(path: Path, units: Units = "m", may_be_open: bool = False) -> TexturedMesh:
    """The file's surface, wound outward. Which side of an open one is out is only a guess."""
    surface = read_surface(path, units)
    shape = wound_outward(surface.shape)
    if not (may_be_open or is_closed(shape)):
        raise InputError("is not a closed solid: faces are missing, or it has no thickness", path)
    is_reversed = shape.triangles[:, 0] != surface.shape.triangles[:, 0]
    return replace(surface, shape=shape, uv=np.where(is_reversed[:, None, None], surface.uv[:, ::-1], surface.uv))


def read_surface(path: Path, units: Units = "m") -> TexturedMesh:
    """In metres and welded, with no degenerate triangle. It keeps the file's order and winding, and may be open.

    A unit that the file itself states overrules `units`.
    """
    if not (load := _LOADERS.get(path.suffix.lower())):
        raise InputError(
            "is not a kind of mesh that can be read; export it as OBJ, STL, PLY, GLB, COLLADA or STEP", path
        )
    try:
        with warnings.catch_warnings(action="ignore"):  # numpy's, at the numbers in a damaged file
            polygons = load(read_bytes(path, MAX_FILE_MB), path)
            vertices = np.asarray(polygons.vertices, np.float64)
        corners, faces = triangulated(vertices, polygons.corners, polygons.sizes)
        shape, kept = cleaned(vertices * (polygons.metres or METRES_PER[units]), polygons.corners[corners])
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None
    materials = polygons.materials or [Material()] * len(polygons.sizes)
    uv = np.full((len(polygons.corners), 2), np.nan) if polygons.uv is None else polygons.uv.astype(np.float64)
    return TexturedMesh(shape, [materials[face] for face in faces[kept]], uv[corners[kept]], polygons.libraries)
