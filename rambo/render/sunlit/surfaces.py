"""A model's faces and materials, laid out for the shading kernel."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from rambo.geometry import Floats, Ints
from rambo.geometry.faces import components
from rambo.render.materials import Channel, Material
from rambo.render.model import Model
from rambo.render.sunlit.textures import Texels, mipmaps

_SHARED_FIELDS = ("contrast", "crinkle", "gloss", "metallic", "roughness")
_MATERIAL = np.dtype(
    [
        *((name, np.float32) for name in _SHARED_FIELDS),
        ("colour", np.float32, 3),  # for each channel of the picture
        ("mean", np.float32, 3),  # of the texture
        ("start", np.int32),  # of the texture's mipmaps
        ("side", np.int32),  # 0 where there is no texture
    ]
)
_MOST_AT_VERTEX = 64  # faces; more, as at the hub of a fan, keep their own normals, since every pair would be tried
U, V = 3, 4  # rows of a face's attributes, after the normal's three


class Surfaces(NamedTuple):
    attributes: Floats  # (F, 5, 4): each row g, c gives g·p + c at the point p of the face, in its model's frame
    tiles_per_m: Floats  # (F,) how finely the texture lies on each face
    patch_of: Ints  # (F,) the same for faces that join smoothly and have one material
    material_of: Ints  # (F,)
    materials: NDArray[Any]
    texels: Texels


def surfaces_of(model: Model, channels: Sequence[Channel]) -> Surfaces:
    firsts = model.starts[:-1, None] + np.arange(3)
    normals, patch_of = smoothed(model)
    points, values = model.vertices[model.corners[firsts]], np.dstack([normals[firsts], model.uv])
    sides = points[:, 1:] - points[:, :1]
    across = np.cross(sides[:, 0], sides[:, 1])[:, None]
    # The gradients of the barycentric weights of the second and third corners.
    duals = np.cross(sides[:, ::-1], across) * [[1], [-1]] / np.vecdot(across, across)[..., None].clip(1e-300)
    gradients = (values[:, 1:] - values[:, :1]).swapaxes(1, 2) @ duals
    attributes = np.dstack([gradients, values[:, 0] - np.vecdot(gradients, points[:, :1])])
    tiles_per_m = np.sqrt(np.linalg.norm(np.cross(gradients[:, U], gradients[:, V]), axis=1))
    return Surfaces(attributes, tiles_per_m, patch_of, model.material_of, *_tables(model.materials, channels))


def smoothed(model: Model) -> tuple[Floats, Ints]:
    """The normal at each of `model.corners`, and each face's patch.

    That normal is the mean of the faces at the vertex that no crease divides from the corner's own. Each is weighted by
    its area and its angle there, so that a large face stays flat beside a small rounded edge.
    """
    face = np.repeat(np.arange(len(model.normals)), np.diff(model.starts))
    first, size, count = model.starts[face], np.diff(model.starts)[face], len(face)
    after, before = (
        model.vertices[model.corners[first + (np.arange(count) - first + step) % size]] - model.vertices[model.corners]
        for step in (1, -1)
    )
    areas = np.linalg.norm(np.cross(after, before), axis=1)
    weights, flat = areas * np.arctan2(areas, np.vecdot(after, before)) + 1e-100, model.normals[face]
    least_cosine = np.cos([material.smooth_rad for material in model.materials])[model.material_of[face]]
    crowded = np.bincount(model.corners)[model.corners] > _MOST_AT_VERTEX
    vertex = np.where(crowded, len(model.vertices) + np.arange(count), model.corners)
    at_vertex = csr_array((np.ones(count), (np.arange(count), vertex)), (count, len(model.vertices) + count))
    own, other = (at_vertex @ at_vertex.T).nonzero()
    smooth = (np.vecdot(flat[own], flat[other]) > least_cosine[own]) | (own == other)
    normals = csr_array((weights[other] * smooth, (own, other)), (count, count)) @ flat
    joins = smooth & (own < other) & (model.material_of[face[own]] == model.material_of[face[other]])
    patches = components(len(model.normals), face[own[joins]], face[other[joins]])
    return normals / np.linalg.norm(normals, axis=1, keepdims=True), patches


def _tables(materials: Sequence[Material], channels: Sequence[Channel]) -> tuple[NDArray[np.void], Texels]:
    textures = list(dict.fromkeys(material.texture for material in materials if material.texture))
    texels, starts = mipmaps(textures, channels)
    table = np.zeros(len(materials), _MATERIAL)
    for name in _SHARED_FIELDS:
        table[name] = [getattr(material, name) for material in materials]
    for row, material in zip(table, materials, strict=True):
        row["colour"][: len(channels)] = [material.colour(channel) for channel in channels]
        if texture := material.texture:
            row["mean"][: len(channels)] = [texture.mean(channel) for channel in channels]
            row["start"], row["side"] = starts[textures.index(texture)], len(texture.reflectance)
            row["crinkle"] *= texture.slopes is not None
    return table, texels
