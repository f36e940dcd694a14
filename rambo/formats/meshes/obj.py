"""Wavefront OBJ files, through trimesh.

Left to itself, trimesh cuts polygons into fans, sorts faces by material and splits vertices at texture seams. So it is
given the corners of all the faces as one polygon, which it returns whole and in order.
"""

import contextlib
import io
import re
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import decode
from rambo.formats.meshes.library import check_lines, line_at, normalised, trimesh_readers, vertex_lines
from rambo.formats.meshes.materials import Material, file_within, read_mtl
from rambo.formats.meshes.polygons import Polygons, check_size
from rambo.geometry import Floats

_CORNER = r" \+?0*[1-9][0-9]{0,17}(?:/\S*)?"  # vertex/texture coordinates/normal


def load_obj(data: bytes, path: Path) -> Polygons:
    text = decode(data, path)
    check_size(text.count("\nf "), text.count("\nv "))  # far quicker than reading them
    text = _with_absolute_indices(normalised(_one_line_each(text)))
    points = vertex_lines(text, "v")
    check_lines(text, "f", f"(?:{_CORNER}){{3,}}", "a face needs three or more vertex numbers, counted from 1")
    faces = re.findall(r"(?m)^f( .*)", text)
    corners = "".join(faces)
    indices = re.sub(r"/\S*", "", corners)
    highest, count = max(map(int, indices.split()), default=0), points.count("v")
    if highest > count and (face := re.search(rf"(?m)^f.* \+?0*{highest}\b", text)):
        raise InputError(f"a face names vertex {highest}, and the file has {count}", line=line_at(text, face.start()))
    if not faces:
        raise InputError("holds no faces")
    mesh, sizes = _load(f"{points}f{indices}", maintain_order=True), [face.count(" ") for face in faces]
    libraries, uv = _libraries(text, path.parent), _uv(text, points, corners)
    return Polygons(mesh["vertices"], mesh["faces"][0], sizes, _materials(text, libraries), uv, tuple(libraries))


def _one_line_each(text: str) -> str:
    """Without comments, and with continued lines joined. Each statement keeps its line number."""
    text = re.sub(r"(?im)^(?![ \t]*(?:usemtl|mtllib))([^#\n]*)#.*", r"\1", text)  # a name may hold a #
    continued = r"(?im)^[ \t]*[vf][ \t](?:.*\\[ \t]*\n)+.*"
    return re.sub(continued, lambda lines: re.sub(r"\\[ \t]*\n", " ", lines[0]) + "\n" * lines[0].count("\n"), text)


def _with_absolute_indices(text: str) -> str:
    """A negative index counts back from the latest vertex so far; trimesh would count from the file's last."""
    lines, so_far = [], Counter[str]()

    def absolute(relative: re.Match[str]) -> str:
        index = so_far["v" if relative[1] == " " else "vt"] + 1 + int(relative[2])
        return f"{relative[1]}{index}" if index > 0 else relative[0]

    for line in text.split("\n"):
        so_far[line.partition(" ")[0]] += 1
        is_relative = line.startswith("f ") and "-" in line
        lines.append(re.sub(r"([ /])(-0*[1-9]\d{0,17})", absolute, line) if is_relative else line)
    return "\n".join(lines)


def _load(text: str, maintain_order: bool) -> Any:
    (mesh,) = trimesh_readers().obj.load_obj(io.StringIO(text), maintain_order=maintain_order)["geometry"].values()
    return mesh


def _libraries(text: str, folder: Path) -> dict[Path, dict[str, Material]]:
    """Those that hold any material."""
    names = (name for line in re.findall(r"(?m)^mtllib (.*)", text) for name in (line, *line.split()))
    files = filter(None, dict.fromkeys(file_within(folder, name) for name in names))
    return {file: materials for file in files if (materials := read_mtl(file, folder))}


def _materials(text: str, libraries: dict[Path, dict[str, Material]]) -> list[Material]:
    """Each face has that of the latest `usemtl`."""
    known = {name: material for library in libraries.values() for name, material in library.items()}
    runs = ["", *re.split(r"(?m)^usemtl\b ?(.*)", f"\n{text}")]  # a name, then the lines up to the next
    return [
        material
        for name, lines in zip(runs[::2], runs[1::2], strict=True)
        for material in [known.get(name, Material(name))] * lines.count("\nf ")
    ]


def _uv(text: str, points: str, corners: str) -> Floats | None:
    """trimesh needs them at every corner or none, so those without are given an added entry of NaN."""
    if table := re.findall(r"(?m)^vt \S+ \S+", text):
        pairs = re.sub(r"(\d+)(?:/(\d+))?\S*", lambda corner: f"{corner[1]}/{corner[2] or len(table) + 1}", corners)
        with contextlib.suppress(Exception):  # the shape is still of use
            mesh = _load(points + "\n".join([*table, "vt nan nan", f"f{pairs}"]), maintain_order=False)
            return np.asarray(mesh["visual"].uv[mesh["faces"][0]])
    return None
