"""A body with its materials as a binary glTF file."""

import io
from collections.abc import Iterable
from typing import Any

import numpy as np
import PIL.Image
import trimesh

from rambo.geometry import Floats, Image, Ints
from rambo.render.materials import RGB, Material
from rambo.render.model import Model
from rambo.render.sunlit.surfaces import smoothed

_LARGEST_SIDE = 1536  # of a texture
_MOST_METALLIC = 0.5  # with nothing round it to reflect, pure metal would be black


def glb_of(model: Model) -> bytes:
    """Of a model that has faces, in its own frame."""
    face = np.repeat(np.arange(len(model.normals)), np.diff(model.starts))
    place = np.arange(len(face)) - model.starts[face]  # of each corner in its face
    points = model.vertices[model.corners] + (model.decal_lifts()[:, None] * model.normals)[face]
    corners = np.hstack([points, smoothed(model)[0], model.uv[face, np.minimum(place, 2)]])
    fans, faces = model.fans()
    material_of = model.material_of[faces]
    parts = []
    for material in dict.fromkeys(model.materials[k] for k in np.unique(material_of)):
        own = np.array([each == material for each in model.materials])[material_of]
        parts.append(_part(corners, fans[own], _physical(material)))
    return _exported(parts)


def glowing_glb(pictures: Iterable[tuple[Image, Floats]], margin: float) -> bytes:
    """Pictures that need no light, each with its corners (4, 3), anticlockwise from the top left.

    That share of each is left off all round, since a texture's edge is blended with the opposite one.
    """
    parts = []
    for image, points in pictures:
        normal = np.cross(points[1] - points[0], points[2] - points[1])
        uv = np.array([[0, 0], [0, 1], [1, 1], [1, 0]]) * (1 - 2 * margin) + margin
        corners = np.hstack([points, np.tile(normal / np.linalg.norm(normal), (4, 1)), uv])
        dark = {"baseColorFactor": [0.0, 0.0, 0.0, 1.0], "metallicFactor": 1.0}  # black metal reflects nothing
        glow = {"emissiveFactor": [1.0, 1.0, 1.0], "emissiveTexture": _jpeg(image)}
        parts.append(_part(corners, np.array([[0, 1, 2], [0, 2, 3]]), dark | glow))
    return _exported(parts)


def _physical(material: Material) -> dict[str, Any]:
    """glTF's roughness is the square root of α, and its textures are in sRGB."""
    texture, colour = material.texture, np.array([material.colour(channel) for channel in RGB])
    roughness = material.roughness**0.5 if material.gloss else 1.0
    settings = {"metallicFactor": min(material.metallic, _MOST_METALLIC), "roughnessFactor": roughness}
    if texture is None:
        return settings | {"baseColorFactor": [*colour.clip(0, 1), 1.0]}
    planes, mean = np.dstack([texture.plane(channel) for channel in RGB]), [texture.mean(channel) for channel in RGB]
    linear = (colour * (mean + material.contrast * (planes - mean))).clip(0, 1)
    settings["baseColorTexture"] = _jpeg((255 * linear ** (1 / 2.2)).round().astype(np.uint8))
    if texture.slopes is not None and material.crinkle:
        normals = np.dstack([material.crinkle * texture.slopes * [-1, 1], np.ones(planes.shape[:2])])
        normals /= np.linalg.norm(normals, axis=2, keepdims=True)
        settings["normalTexture"] = _jpeg((127.5 * (normals + 1)).round().astype(np.uint8))
    return settings


def _jpeg(image: Image) -> PIL.Image.Image:
    """trimesh stores any other as a PNG file, which is several times as large."""
    picture, file = PIL.Image.fromarray(image), io.BytesIO()
    picture.thumbnail((_LARGEST_SIDE, _LARGEST_SIDE))
    picture.save(file, "JPEG", quality=90)
    return PIL.Image.open(file)


def _part(corners: Floats, triangles: Ints, material: dict[str, Any]) -> Any:
    """Each corner is a point, a normal and texture coordinates, whose v runs down the image."""
    rows, faces = np.unique(corners[triangles.ravel()].astype(np.float32), axis=0, return_inverse=True)
    uv, pbr = rows[:, 6:] * [1, -1] + [0, 1], trimesh.visual.material.PBRMaterial(**material)
    visual = trimesh.visual.TextureVisuals(uv=uv, material=pbr)
    return trimesh.Trimesh(rows[:, :3], faces.reshape(-1, 3), vertex_normals=rows[:, 3:6], visual=visual, process=False)


def _exported(parts: list[Any]) -> bytes:
    return bytes(trimesh.Scene(parts).export(file_type="glb", include_normals=True))
