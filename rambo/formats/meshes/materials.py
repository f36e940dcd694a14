"""The materials that a mesh file names. One that is missing or broken is left blank, and never refuses the mesh."""

import contextlib
import io
import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any, NamedTuple

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import is_file, read_bytes, read_text
from rambo.formats.meshes.library import trimesh_readers
from rambo.geometry import Image

MAX_MTL_MB, MAX_TEXTURE_MB, MAX_TEXTURE_SIDE = 4, 64, 8192
_IMAGE_FORMATS = ("PNG", "JPEG", "BMP", "PPM", "TIFF", "GIF", "WEBP", "TGA")


@dataclass(frozen=True, eq=False)
class EmbeddedImage:
    image: Any  # Pillow's
    mesh: Path


Texture = Path | EmbeddedImage  # not yet decoded


class Material(NamedTuple):
    name: str = ""
    rgb: tuple[float, ...] | None = None  # the diffuse colour, from 0 to 1
    texture: Texture | None = None
    missing_texture: str = ""  # as named, where there is no such file
    gloss: float = 0.0  # these three are as the renderer takes them
    metallic: float = 0.0
    roughness: float = 0.3


def file_within(folder: Path, name: str) -> Path | None:
    """None unless the file is in the folder or below it, links followed. Of an absolute path only the name counts."""
    written, folder = PureWindowsPath(name), folder.resolve()  # the first takes either kind of slash
    path = Path(os.path.normpath(folder / (written.name if written.anchor else written.as_posix())))
    return path if is_file(path) and path.is_relative_to(folder) and path.resolve().is_relative_to(folder) else None


def textured(material: Material, folder: Path, image: str) -> Material:
    texture = file_within(folder, image)
    return material._replace(texture=texture, missing_texture="" if texture else image)


def read_mtl(path: Path, folder: Path) -> dict[str, Material]:
    """A material library, by name, with its textures looked for in `folder`."""
    materials = {}
    with contextlib.suppress(Exception):
        text = re.sub(r"(?i)map_kd(?=\s)", "texture", read_text(path, MAX_MTL_MB))  # or trimesh would open it
        for name, stated in trimesh_readers().obj.parse_mtl(text).items():
            rgb = tuple(np.resize(stated["diffuse"], 3).tolist()) if math.isfinite(_number(stated, "kd")) else None
            words = stated.get("texture", [""])  # options, such as `-s 1 1 1`, may come before the file
            image = words[-1] if words[0].startswith("-") else " ".join(words)
            materials[name] = textured(Material(name, rgb, **shine(stated)), folder, image)
    return materials


def shine(stated: dict[str, Any]) -> dict[str, Any]:
    """From `Pm` and `Pr` where the library has them, and else from Phong's `Ks` and `Ns`. Ks of ½ is the usual coat."""
    exponent, metallic = _number(stated, "ns"), _number(stated, "pm")
    roughness = _number(stated, "pr") ** 2 if "pr" in stated else math.sqrt(2 / (abs(exponent) + 2))
    gloss = 1.0 if metallic > 0 else 2 * _number(stated, "ks")
    found = {"gloss": (gloss, 0.0), "metallic": (metallic, 0.0), "roughness": (roughness, 0.03)}
    return {name: min(max(value, least), 1.0) for name, (value, least) in found.items() if math.isfinite(value)}


def _number(stated: dict[str, Any], key: str) -> float:
    """The mean of the key's numbers, or NaN."""
    with contextlib.suppress(KeyError, ValueError):
        return float(np.array(stated[key], float).mean())
    return math.nan


def check_texture(texture: Texture) -> None:
    """Decodes its header only."""
    with _opened(texture):
        pass


def read_texture(texture: Texture, largest_side: int) -> Image:
    """(height, width, 3) in sRGB, shrunk if need be."""
    with _opened(texture) as image:
        grey_16 = image.mode.startswith("I")  # Pillow would clip its values, not scale them
        rgb = (image.point(lambda value: value / 257) if grey_16 else image).convert("RGB")
        rgb.thumbnail((largest_side, largest_side))
        return np.asarray(rgb)


@contextlib.contextmanager
def _opened(texture: Texture) -> Iterator[Any]:
    import PIL.Image

    image, path = (None, texture) if isinstance(texture, Path) else (texture.image, texture.mesh)
    try:
        image = image or PIL.Image.open(io.BytesIO(read_bytes(path, MAX_TEXTURE_MB)), formats=_IMAGE_FORMATS)
        if max(image.size) > MAX_TEXTURE_SIDE:
            raise InputError(f"is over the limit of {MAX_TEXTURE_SIDE} pixels a side for a texture", path)
        yield image
    except (OSError, ValueError, SyntaxError, PIL.Image.DecompressionBombError) as error:
        raise InputError("cannot be read as a texture; save it again as PNG or JPEG", path) from error
