"""PLY files, binary or text, through trimesh."""

import contextlib
import io
import re
from pathlib import Path
from typing import Any

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import decode
from rambo.formats.meshes.library import normalised, trimesh_readers
from rambo.formats.meshes.materials import Material, textured
from rambo.formats.meshes.polygons import Polygons, check_size

_MOST_PADDING = 8


def load_ply(data: bytes, path: Path) -> Polygons:
    binary = re.match(rb"(?is)(.{,8192}?format\s+binary.{,8192}?end_header(?:\r\n|\n))(.*)", data)
    text, body = normalised(decode(binary[1] if binary else data, path)), binary[2] if binary else b""
    for element, count in re.findall(r"(?i)element (\w+) (\d{1,30})", text.partition("end_header")[0]):
        check_size(*((int(count), 0) if element.lower() == "face" else (0, int(count))))
    # trimesh would take comments and blank lines for data.
    plain = re.sub(r"(?m)^(?:(?:comment|obj_info)\b.*)?\n", "", f"{text}\n").lower().encode("ascii", "replace")
    try:
        mesh = _load(plain + body, padding=len(body) - len(body.rstrip(b"\r\n\x1a ")))
        faces = _face_lists(mesh, "vertex_ind")
        corners = np.array([index for face in faces for index in face], np.int64)
        polygons = Polygons(mesh["vertices"], corners, [len(face) for face in faces])
    except Exception as error:  # a damaged file fails in whatever way its bytes lead to
        raise InputError(f"cannot be read as PLY ({str(error)[:100]}); export it again, as triangles") from None
    texture = re.search(r"(?im)^comment texturefile (.*)", text)
    with contextlib.suppress(Exception):  # the shape is still of use
        polygons = _with_materials(polygons, mesh, textured(Material(), path.parent, texture[1] if texture else ""))
    return polygons


def _load(data: bytes, padding: int) -> Any:
    """trimesh wants a binary file's exact length. Some writers end the line, but so may a number's last bytes."""
    try:
        return trimesh_readers().ply.load_ply(io.BytesIO(data), fix_texture=False, skip_materials=True)
    except ValueError:
        if not 0 < padding <= _MOST_PADDING:
            raise
        return _load(data[:-1], padding - 1)


def _face_lists(mesh: dict[str, Any], prefix: str) -> Any:
    """A property of each face as the file has it, before trimesh cuts the faces into fans."""
    element = mesh["metadata"]["_ply_raw"].get("face")
    for name in element["properties"] if element and element["length"] else ():
        if name.startswith(prefix):
            lists = element["data"][name]
            return lists["f1"] if lists.dtype.names else lists
    return []


def _with_materials(polygons: Polygons, mesh: dict[str, Any], shared: Material) -> Polygons:
    """PLY's materials have no names. Colours and texture coordinates may be given by face or by vertex."""
    colours, uv = mesh.get("face_colors"), None
    if colours is None and mesh.get("vertex_colors") is not None:
        colours = mesh["vertex_colors"][polygons.corners[np.cumsum(polygons.sizes) - 1]]  # of each face's last corner
    if colours is None:
        materials = [shared] * len(polygons.sizes)
    else:
        rgbs = colours[:, :3] / (1 if colours.dtype.kind == "f" else 255)
        materials = [shared._replace(rgb=tuple(rgb)) for rgb in rgbs.tolist()]
    if len(by_face := _face_lists(mesh, "texcoord")):
        uv = np.concatenate(by_face).reshape(len(polygons.corners), 2)
    elif "visual" in mesh:
        uv = mesh["visual"].uv[polygons.corners]
    return polygons._replace(materials=materials, uv=uv)
