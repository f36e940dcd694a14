"""STL files, binary or text, through trimesh. The winding says which side is out, so stored normals are ignored."""

import io
import re
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import decode
from rambo.formats.meshes.library import line_at, normalised, trimesh_readers, vertex_lines
from rambo.formats.meshes.polygons import Polygons, check_size

_TITLE_BYTES, _HEADER_BYTES, _TRIANGLE_BYTES = 80, 84, 50


def load_stl(data: bytes, path: Path) -> Polygons:
    """Told apart by length, since many binary files also start with the word `solid`."""
    count = int.from_bytes(data[_TITLE_BYTES:_HEADER_BYTES], "little")
    if count and len(data) >= (length := _HEADER_BYTES + count * _TRIANGLE_BYTES):
        mesh = trimesh_readers().stl.load_stl_binary(io.BytesIO(data[:length]))  # some exporters pad the end
    else:
        check_size(data.lower().count(b"endloop"))  # far quicker than reading them
        mesh = trimesh_readers().stl.load_stl_ascii(io.StringIO(_as_one_solid(data, path)))
    vertices = mesh.get("vertices", np.empty((0, 3)))
    return Polygons(vertices, np.arange(len(vertices)), [3] * (len(vertices) // 3))


def _as_one_solid(data: bytes, path: Path) -> str:
    """The vertices alone, since trimesh is misled by a solid's name that holds a keyword."""
    try:
        text = normalised(decode(data, path))
    except InputError:
        raise InputError("is a binary STL file that has been cut short, or not an STL file") from None
    points, corners = vertex_lines(text, "vertex"), 0
    for keyword in re.finditer(r"(?m)^(?:vertex|endloop)(?!\S)", text):
        if keyword[0] == "endloop" and corners != 3:
            raise InputError(f"a facet needs three vertices, not {corners}", line=line_at(text, keyword.start()))
        corners = corners + 1 if keyword[0] == "vertex" else 0
    if corners:
        raise InputError("ends in the middle of a facet")
    return f"solid\n{points}endsolid"
