"""The materials that a mesh file names. One that is missing or broken is left blank, and never refuses the mesh."""

import contextlib
import re
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

import numpy as np

from rambo.formats.disk import is_file, read_text
from rambo.formats.meshes.library import trimesh_readers

MAX_MTL_MB = 4


class Material(NamedTuple):
    name: str = ""
    rgb: tuple[float, ...] | None = None  # the diffuse colour, from 0 to 1
    texture: Path | None = None  # an image file, not yet opened


def file_within(folder: Path, name: str) -> Path | None:
    """None unless the file is in the folder or below it, links followed. Of an absolute path only the name counts."""
    written = PureWindowsPath(name)  # takes either kind of slash
    path = folder / (written.name if written.anchor else written.as_posix())
    return path.resolve() if is_file(path) and path.resolve().is_relative_to(folder.resolve()) else None


def read_mtl(path: Path, folder: Path) -> dict[str, Material]:
    """A material library, by name, with its textures looked for in `folder`."""
    materials = {}
    with contextlib.suppress(Exception):
        text = re.sub(r"(?i)map_kd(?=\s)", "texture", read_text(path, MAX_MTL_MB))  # or trimesh would open it
        for name, stated in trimesh_readers().obj.parse_mtl(text).items():
            rgb = tuple(np.resize(stated["diffuse"], 3).tolist()) if "diffuse" in stated else None
            words = stated.get("texture", [""])  # options, such as `-s 1 1 1`, may come before the file
            image = words[-1] if words[0].startswith("-") else " ".join(words)
            materials[name] = Material(name, rgb, file_within(folder, image))
    return materials
