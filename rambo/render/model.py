"""What there is to draw, and the light on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Ints, Polyhedron, Pose
from rambo.geometry.vec3 import axes_about

WHITE = 230.0  # the grey level of a face of albedo 1 that is square to the sun
NEAR_M = 0.005  # nothing nearer to the camera's plane is drawn
DISC_SIDES = 24

_BOX_CORNERS = np.array([[x, y, z] for x in (-1.0, 1.0) for y in (-1.0, 1.0) for z in (-1.0, 1.0)])
_BOX_FACES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
_BOX_NORMALS = np.array([sign * axis for axis in np.eye(3) for sign in (-1, 1)])


@dataclass(frozen=True, kw_only=True, eq=False)
class Light:
    """grey = WHITE × albedo × (ambient + (1 − ambient) × max(0, n·sun)), with no cast shadows."""

    sun_W: Floats  # towards the sun, of unit length
    ambient: float
    background: float  # the grey level where nothing is drawn


class Model(NamedTuple):
    """Flat convex faces that move as one, each wound anticlockwise seen from its visible side."""

    vertices: Floats  # (V, 3)
    corners: Ints  # face f has the vertices corners[starts[f] : starts[f + 1]]
    starts: Ints  # (F + 1,)
    normals: Floats  # (F, 3)
    albedos: Floats  # (F,)
    decals: Flags  # (F,) faces painted on others, which they cover

    def triangles(self) -> tuple[Ints, Ints]:
        """The faces cut into fans, and the face that each triangle came from."""
        faces = np.repeat(np.arange(len(self.normals)), np.diff(self.starts) - 2)
        second = np.arange(len(faces)) + 2 * faces + 1
        return self.corners[np.column_stack([self.starts[faces], second, second + 1])], faces


def solid(mesh: Polyhedron, albedo: float = 1.0) -> Model:
    return _model(mesh.vertices, mesh.triangles, mesh.normals, albedo)


def box(X_MB: Pose, half_sizes: Floats, albedo: float) -> Model:
    return _model(X_MB.apply(_BOX_CORNERS * half_sizes), _BOX_FACES, _BOX_NORMALS @ X_MB.R.T, albedo)


def disc(centre: Floats, axis: Floats, radius: float, albedo: float = 0.0) -> Model:
    """A decal facing along the unit axis: a regular polygon with the circle's area."""
    pitch = 2 * math.pi / DISC_SIDES
    angles = pitch * np.arange(DISC_SIDES)
    x, y, _ = axes_about(axis).T
    rim = np.outer(np.cos(angles), x) + np.outer(np.sin(angles), y)
    vertices = centre + radius * math.sqrt(pitch / math.sin(pitch)) * rim
    return _model(vertices, np.arange(DISC_SIDES)[None], axis[None], albedo, decal=True)


def joined(models: Sequence[Model]) -> Model:
    """Several models as one, in the order given."""
    vertex_offsets = np.cumsum([0, *(len(model.vertices) for model in models)])
    sizes = np.concatenate([[0], *(np.diff(model.starts) for model in models)])
    shifted = (model.corners + offset for model, offset in zip(models, vertex_offsets, strict=False))
    return Model(
        vertices=np.concatenate([np.empty((0, 3)), *(model.vertices for model in models)]),
        corners=np.concatenate([np.empty(0, np.int64), *shifted]),
        starts=np.cumsum(sizes),
        normals=np.concatenate([np.empty((0, 3)), *(model.normals for model in models)]),
        albedos=np.concatenate([np.empty(0), *(model.albedos for model in models)]),
        decals=np.concatenate([np.empty(0, np.bool_), *(model.decals for model in models)]),
    )


def _model(vertices: Floats, faces: Ints, normals: Floats, albedo: float, decal: bool = False) -> Model:
    count, sides = faces.shape
    starts = sides * np.arange(count + 1, dtype=np.int64)
    return Model(vertices, faces.ravel(), starts, normals, np.full(count, float(albedo)), np.full(count, decal))
