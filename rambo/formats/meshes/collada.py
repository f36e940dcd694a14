"""COLLADA files, through pycollada. As in ROS, the file's unit counts and its up axis does not."""

import contextlib
import io
import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import decode
from rambo.formats.meshes.materials import Material, shine, textured
from rambo.formats.meshes.polygons import Polygons, joined
from rambo.formats.xml_text import without_declaration

_LOOKS = re.compile(r"(?s)<(bind_material|library_(?:effects|materials|images|lights|cameras))\b[^>]*(?<!/)>.*?</\1>")
_PROPS = re.compile(r"<instance_(?:light|camera)\b[^>]*/>")


def load_collada(data: bytes, path: Path) -> Polygons:
    """A fault in its materials loses those, and not the shape."""
    if "<!ENTITY" in (text := without_declaration(decode(data, path))):
        raise InputError("XML entities are not supported; write the values out")
    with contextlib.suppress(InputError):
        return _load(text, path.parent)
    return _load(_PROPS.sub("", _LOOKS.sub("", text)), path.parent)


def _load(text: str, folder: Path) -> Polygons:
    import collada  # slow to import

    try:
        file = collada.Collada(io.BytesIO(text.encode()), ignore=[collada.common.DaeUnsupportedError])
        shapes = (file.scene or file.scenes[0]).objects("geometry")
        surfaces = (each for shape in shapes for each in shape.primitives() if "Line" not in type(each).__name__)
        polygons = joined(_polygons(surface, folder) for surface in surfaces if len(surface))
        metres = abs(float(file.assetInfo.unitmeter or 1))
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in whatever way its bytes lead to
        raise InputError(f"cannot be read as COLLADA ({str(error)[:100]}); export it again, or as GLB") from None
    return polygons._replace(metres=None if metres == 1 else metres)


def _polygons(surface: Any, folder: Path) -> Polygons:
    corners = surface.vertex_index.ravel()
    sizes = np.diff(surface.polyindex).ravel().tolist() if hasattr(surface, "polyindex") else [3] * len(surface)
    uv = surface.texcoordset[0][surface.texcoord_indexset[0].ravel()] if len(surface.texcoordset) else None
    return Polygons(surface.vertex, corners, sizes, [_material(surface.material, folder)] * len(sizes), uv)


def _material(stated: Any, folder: Path) -> Material:
    if stated is None:
        return Material()
    material, effect = Material(stated.name or ""), stated.effect
    if isinstance(effect.specular, tuple) and isinstance(effect.shininess, float):
        material = material._replace(**shine({"ks": effect.specular[:3], "ns": effect.shininess}))
    if hasattr(effect.diffuse, "sampler"):
        return textured(material, folder, unquote(effect.diffuse.sampler.surface.image.path).removeprefix("file://"))
    return material._replace(rgb=tuple(map(float, effect.diffuse[:3])) if effect.diffuse else None)
