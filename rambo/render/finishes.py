"""A target's materials: dealt by the seed to the smooth patches of its surface, or taken from its file."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import cv2
import numpy as np

from rambo.formats.meshes import materials as stated
from rambo.formats.meshes.reader import TexturedMesh
from rambo.geometry import Floats, Ints, Polyhedron
from rambo.geometry.faces import smooth_patches
from rambo.render import patterns
from rambo.render.materials import Material, Texture, coloured
from rambo.render.model import Model, solid

_PATCH_RAD = math.radians(25)
_MOST_PANELS, _THIN = 64, 0.12  # the second is a panel's greatest thickness, over the square root of its area
_TILES_ACROSS = 2  # at most, over a target's radius; a large one has larger tiles, since it is seen from further away
_LARGEST_SIDE, _MOST_TEXELS = 2048, 2**24  # of a file's textures: each, and all together
_SRGB = np.linspace(0, 1, 256, dtype=np.float32)
_LINEAR = np.where(_SRGB > 0.04045, ((_SRGB + 0.055) / 1.055) ** 2.4, _SRGB / 12.92)
_PAINTS = np.array([(1.0, 1.0, 0.97), (0.9, 0.93, 1.0), (1.0, 0.96, 0.85)])
_GOLD, _SILVER, _CELL_BLUE = (1.0, 0.72, 0.25), (0.95, 0.97, 1.0), (0.7, 0.85, 1.5)


def _paint(random: np.random.Generator) -> Material:
    hue, albedo = random.choice(_PAINTS), random.uniform(0.3, 0.9)
    return coloured(hue, albedo, texture=patterns.paint(random), gloss=1, roughness=random.uniform(0.2, 0.4))


def _foil(random: np.random.Generator) -> Material:
    crinkle, roughness, texture = random.uniform(0.5, 0.85), random.uniform(0.08, 0.15), patterns.foil(random)
    return coloured(_GOLD, 0.68, texture=texture, crinkle=crinkle, gloss=1, metallic=0.85, roughness=roughness)


def _cells(random: np.random.Generator) -> Material:
    return coloured(
        _CELL_BLUE, random.uniform(0.4, 0.55), texture=patterns.solar_cells(random), gloss=1, roughness=0.07
    )


def _metal(random: np.random.Generator) -> Material:
    roughness = random.uniform(0.18, 0.35)
    return coloured(_SILVER, 0.85, texture=patterns.bare_metal(random), gloss=1, metallic=0.75, roughness=roughness)


# Each finish's kinds of material, with how many of each the deck holds.
DECKS: dict[str, list[tuple[Callable[[np.random.Generator], Material], int]]] = {
    "painted": [(_paint, 1), (_paint, 1), (_paint, 1)],
    "spacecraft": [(_foil, 3), (_cells, 1), (_metal, 1), (_paint, 1)],
}


def dealt(mesh: Polyhedron, finish: str, seed: int) -> Model:
    """The deck is shuffled and dealt to the patches from the largest down, again and again, so every kind shows.

    Where the deck has solar cells, both sides of a thin panel get them.
    """
    random = np.random.default_rng([seed % 2**64, *b"finish"])
    makers, counts = zip(*DECKS[finish], strict=True)
    patch, deck = smooth_patches(mesh, _PATCH_RAD), np.repeat(np.arange(len(counts)), counts)
    patches = patch.max() + 1
    hands = random.permuted(np.tile(deck, (patches // len(deck) + 1, 1)), axis=1).ravel()
    if _cells in makers:
        hands[_panels(mesh, patch)] = makers.index(_cells)
    uv = _box_mapped(mesh, patch) / max(patterns.TILE_M, mesh.radius / _TILES_ACROSS)
    uv += random.random((patches, 1, 2))[patch]
    materials = tuple(make(np.random.default_rng([seed % 2**64, k, *b"material"])) for k, make in enumerate(makers))
    return replace(solid(mesh), materials=materials, material_of=hands[patch], uv=uv)


def _panels(mesh: Polyhedron, patch: Ints) -> Ints:
    """Those of the largest patches that are flat, with the back of another close behind."""
    areas = np.bincount(patch, mesh.areas)[:_MOST_PANELS]
    normals, centres = (
        np.column_stack([np.bincount(patch, mesh.areas * column)[:_MOST_PANELS] / areas for column in values.T])
        for values in (mesh.normals, mesh.vertices[mesh.triangles].mean(1))
    )
    close = np.linalg.norm(centres[:, None] - centres, axis=2) < _THIN * np.sqrt(np.minimum.outer(areas, areas))
    return np.flatnonzero((close & (normals @ normals.T < -0.99)).any(1))


def _box_mapped(mesh: Polyhedron, patch: Ints) -> Floats:
    """Texture coordinates (T, 3, 2) in metres: each triangle is projected along the nearest axis of its patch's frame.

    That frame's z is the normal of the patch's largest triangle, and its x the shortest side, so that rows of cells
    follow the edges of a rectangular panel.
    """
    corners, by_area = mesh.vertices[mesh.triangles], np.argsort(-mesh.areas.astype(np.float32), kind="stable")
    largest = by_area[np.unique(patch[by_area], return_index=True)[1]]
    sides = np.roll(corners[largest], 1, axis=1) - corners[largest]
    lengths = np.linalg.norm(sides, axis=2, keepdims=True)
    x, z = (sides / lengths)[np.arange(len(largest)), lengths.argmin(1)[:, 0]], mesh.normals[largest]
    R_PB = np.stack([x, np.cross(z, x), z], axis=1)[patch]
    kept_axes = np.array([[1, 2], [0, 2], [0, 1]])[np.abs(np.vecdot(R_PB, mesh.normals[:, None])).argmax(1)]
    return np.asarray(corners @ np.take_along_axis(R_PB, kept_axes[..., None], 1).mT)


def from_file(mesh: Polyhedron, file: TexturedMesh) -> Model:
    """`mesh` has the file's triangles. A textured face that has no texture coordinates gets the texture's mean."""
    textures, numbers = _textures(file), dict[tuple[stated.Material, bool], int]()
    mapped = np.asarray(np.isfinite(file.uv).all((1, 2)))
    material_of = [numbers.setdefault(key, len(numbers)) for key in zip(file.materials, mapped.tolist(), strict=True)]
    materials = tuple(_material(own, textures.get(own.texture), has_uv) for own, has_uv in numbers)
    uv = np.where(mapped[:, None, None], file.uv * [1, -1], 0.0)  # a file's v runs up the image
    return replace(solid(mesh), materials=materials, material_of=np.array(material_of), uv=uv)


def _material(own: stated.Material, texture: Texture | None, has_uv: bool) -> Material:
    # Many exporters write a black colour beside a texture, and mean the texture alone.
    rgb = own.rgb if own.rgb and (any(own.rgb) or not texture) else (1.0,) * 3 if texture else (0.8,) * 3
    shine = {"gloss": own.gloss, "metallic": own.metallic, "roughness": own.roughness}
    return coloured(np.clip(rgb, 0, 1).tolist(), texture=texture, contrast=float(has_uv), **shine)


@lru_cache(1)
def _textures(file: TexturedMesh) -> dict[stated.Texture | None, Texture]:
    most = min(_LARGEST_SIDE, 2 ** int(math.log2(_MOST_TEXELS / max(len(file.textures), 1)) / 2))
    textures: dict[stated.Texture | None, Texture] = {}
    for path in file.textures:
        image = _LINEAR[stated.read_texture(path, 2 * most)]
        side = min(most, 2 ** math.ceil(math.log2(max(image.shape[:2]))))
        textures[path] = Texture(np.asarray(cv2.resize(image, (side, side), interpolation=cv2.INTER_AREA)).clip(0, 1))
    return textures
