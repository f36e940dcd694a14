"""OBJ, STL and PLY files to a solid."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import decode, read_bytes
from rambo.formats.fields import METRES_PER, Units
from rambo.formats.meshes.obj import parse_obj
from rambo.formats.meshes.ply import parse_ply
from rambo.formats.meshes.polygons import too_large
from rambo.formats.meshes.repair import as_solid, as_surface, tidied
from rambo.formats.meshes.stl import parse_stl
from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.polyhedron import Polyhedron

MAX_FILE_MB = 64
MAX_TRIANGLES = 200_000


def read_mesh(path: Path, units: Units = "m", may_be_open: bool = False) -> Polyhedron:
    """In metres, welded and wound outward, with no degenerate triangle."""
    return _read(path, METRES_PER[units], as_surface if may_be_open else as_solid)


def read_surface(path: Path) -> Polyhedron:
    """In the file's own units and winding, whether closed or not."""
    return _read(path, 1.0, tidied)


def _read(path: Path, scale: float, repair: Callable[[Floats, Ints], Polyhedron]) -> Polyhedron:
    try:
        vertices, triangles = _parse(path)
        _check_arrays(vertices, triangles)
        return repair(vertices * scale, triangles)
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None


def _parse(path: Path) -> tuple[Floats, Ints]:
    match path.suffix.lower():
        case ".obj":
            return parse_obj(decode(read_bytes(path, MAX_FILE_MB), path), MAX_TRIANGLES)
        case ".stl":
            return parse_stl(read_bytes(path, MAX_FILE_MB), path, MAX_TRIANGLES)
        case ".ply":
            return parse_ply(read_bytes(path, MAX_FILE_MB), path, MAX_TRIANGLES)
    raise InputError("is not a kind of mesh that can be read; export it as OBJ, STL or PLY")


def _check_arrays(vertices: Floats, triangles: Ints) -> None:
    if not len(triangles):
        raise InputError("holds no faces")
    if len(triangles) > MAX_TRIANGLES:
        raise too_large(MAX_TRIANGLES)
    if not (np.abs(vertices) < 1e12).all():
        raise InputError("has a vertex that is infinite or not a number")
    if triangles.min() < 0 or triangles.max() >= len(vertices):
        raise InputError(f"a face names a vertex that is not among the file's {len(vertices)}")
