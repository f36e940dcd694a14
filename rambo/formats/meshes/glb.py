"""GLB files, through trimesh, and STEP files, which cascadio turns into those. Their axes are kept as stored."""

import io
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from rambo.errors import InputError
from rambo.formats.chatter import quiet
from rambo.formats.disk import decode
from rambo.formats.meshes.materials import EmbeddedImage, Material
from rambo.formats.meshes.polygons import Polygons, joined

_NEEDS_EXTRA = "install rambo with its extra, as 'rambo[cad]'"
_CHORD_SHARE, _FACET_RAD = 0.02, 0.25  # how far a STEP's triangles may stray from a curve: for its size, and in angle


def load_step(data: bytes, path: Path) -> Polygons:
    if not find_spec("cascadio"):
        raise InputError(f"STEP needs cascadio; {_NEEDS_EXTRA}")
    import cascadio

    options = {"tol_linear": _CHORD_SHARE, "tol_angular": _FACET_RAD, "tol_relative": True, "use_parallel": False}
    with quiet():
        glb = cascadio.load(decode(data, path).encode(), **options)
    if not glb:
        raise InputError("cannot be read as STEP; export it again")
    return load_glb(glb, path)._replace(metres=1.0)


def load_glb(data: bytes, path: Path) -> Polygons:
    import trimesh  # slow to import

    if b"KHR_draco_mesh_compression" in data and not find_spec("DracoPy"):
        raise InputError(f"is compressed with Draco, which needs DracoPy; {_NEEDS_EXTRA}")
    try:
        return joined(_parts(trimesh.load_scene(io.BytesIO(data), "glb", process=False), path))
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in whatever way its bytes lead to
        raise InputError(f"cannot be read as GLB ({str(error)[:100]}); export it again") from None


def _parts(scene: Any, path: Path) -> Iterator[Polygons]:
    images: dict[int, EmbeddedImage] = {}
    for node in sorted(scene.graph.nodes_geometry, key=lambda node: str(scene.graph[node][1])):
        X, name = scene.graph[node]
        if hasattr(mesh := scene.geometry[name], "faces"):
            faces, uv = mesh.faces[:, :: 1 if np.linalg.det(X) > 0 else -1], getattr(mesh.visual, "uv", None)
            if mesh.visual.kind == "texture":
                materials = [_material(mesh.visual.material, images, path)] * len(faces)
            else:
                rgbs = (mesh.visual.face_colors[:, :3] / 255).tolist() if mesh.visual.defined else []
                materials = [Material(rgb=tuple(rgb)) for rgb in rgbs]
            vertices, corners = mesh.vertices @ X[:3, :3].T + X[:3, 3], faces.ravel()
            yield Polygons(vertices, corners, [3] * len(faces), materials, None if uv is None else uv[corners])


def _material(stated: Any, images: dict[int, EmbeddedImage], path: Path) -> Material:
    """glTF's defaults are 1 throughout. A map of metalness is not read, and its factor alone would make all metal."""
    colour, image = stated.baseColorFactor, stated.baseColorTexture
    metallic, roughness = (1.0 if each is None else each for each in (stated.metallicFactor, stated.roughnessFactor))
    material = Material(
        name=stated.name or "",
        rgb=(1.0,) * 3 if colour is None else tuple((colour[:3] / 255).tolist()),
        texture=None if image is None else images.setdefault(id(image), EmbeddedImage(image, path)),
        gloss=1.0,
    )
    if stated.metallicRoughnessTexture is not None:
        return material
    return material._replace(metallic=min(max(metallic, 0.0), 1.0), roughness=min(max(roughness**2, 0.03), 1.0))
