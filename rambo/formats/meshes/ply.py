"""PLY files to triangles, through trimesh."""

import io
import re
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import decode
from rambo.formats.meshes.polygons import too_large, triangulated
from rambo.geometry.arrays import Floats, Ints


def parse_ply(data: bytes, path: Path, max_faces: int) -> tuple[Floats, Ints]:
    from trimesh.exchange.ply import load_ply  # takes most of a second, which other formats need not pay

    data = _tidied(data, path)
    for element, count in re.findall(rb"element\s+(\w+)\s+(\d{1,30})", data.partition(b"end_header")[0]):
        if int(count) > (max_faces if element == b"face" else 3 * max_faces):
            raise too_large(max_faces)
    try:
        with warnings.catch_warnings(action="ignore"):
            loaded = load_ply(io.BytesIO(data), fix_texture=False, skip_materials=True)
            vertices = np.array(loaded["vertices"], np.float64).reshape(-1, 3)
            return vertices, triangulated(vertices, _polygons(loaded))
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in whatever way its bytes lead to
        raise InputError(f"cannot be read as PLY ({str(error)[:100]}); export it again, as triangles") from None


def _tidied(data: bytes, path: Path) -> bytes:
    """Plain ASCII with no comments or blank lines, which trimesh would take for data."""
    binary = re.match(rb"(?is)(.{,8192}?format\s+binary.{,8192}?end_header(?:\r\n|\n))(.*)", data)
    text, body = (binary[1], binary[2]) if binary else (data, b"")
    lines = (line.split() for line in decode(text, path).replace("\u2212", "-").split("\n"))
    kept = (" ".join(words).lower() for words in lines if words and words[0].lower() not in ("comment", "obj_info"))
    return "\n".join(kept).encode("ascii", "replace") + b"\n" + body


def _polygons(loaded: dict[str, Any]) -> list[list[int]]:
    """The faces as the file has them, before trimesh cuts them into fans."""
    element = loaded["metadata"]["_ply_raw"].get("face")
    if not element or not element["length"]:
        return []
    name = next(name for name in element["properties"] if name.startswith("vertex_ind"))
    faces = element["data"][name]
    return [[int(index) for index in face] for face in (faces["f1"] if faces.dtype.names else faces)]
