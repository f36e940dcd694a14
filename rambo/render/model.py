"""What there is to draw: the one description of a body that every renderer, the beam and the video use."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Flags, Floats, Ints, Polyhedron, Pose
from rambo.geometry.vec3 import axes_about
from rambo.render.materials import Channel, Material

WHITE = 230.0  # the grey level that a flat renderer gives to a radiance of 1
NEAR_M = 0.005  # nothing nearer to the camera's plane is drawn
DISC_SIDES = 24
_DECAL_LIFT = 1e-3  # of the model's size

_BOX_CORNERS = np.array([[x, y, z] for x in (-1.0, 1.0) for y in (-1.0, 1.0) for z in (-1.0, 1.0)])
_BOX_FACES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
_BOX_NORMALS = np.array([sign * axis for axis in np.eye(3) for sign in (-1, 1)])


@dataclass(frozen=True, kw_only=True, eq=False)
class Model:
    """Flat convex faces that move as one, each wound anticlockwise seen from its visible side."""

    vertices: Floats  # (V, 3)
    corners: Ints  # face f has the vertices corners[starts[f] : starts[f + 1]]
    starts: Ints  # (F + 1,)
    normals: Floats  # (F, 3)
    decals: Flags  # (F,) faces painted on others, which they cover
    materials: tuple[Material, ...]
    material_of: Ints  # (F,)
    uv: Floats  # (F, 3, 2) texture coordinates at each face's first three corners
    casts_shadow: bool = True

    def albedos(self, channel: Channel = None) -> Floats:
        """Each face's mean."""
        return np.array([material.mean_colour(channel) for material in self.materials], float)[self.material_of]

    def decal_lifts(self) -> Floats:
        """How far to raise each face for a depth buffer, which knows no decals. A small one goes over a large one."""
        first, second = (self.vertices[self.corners[self.starts[:-1] + k]] for k in (0, 1))
        sides = np.where(self.decals, np.linalg.norm(second - first, axis=1), np.inf)
        size = np.linalg.norm(np.ptp(self.vertices, axis=0))
        return np.asarray(_DECAL_LIFT * size * sides[self.decals].max(initial=0) / sides)

    def fans(self) -> tuple[Ints, Ints]:
        """The faces cut into triangles, as places in `corners`, and the face that each came from."""
        faces = np.repeat(np.arange(len(self.normals)), np.diff(self.starts) - 2)
        second = np.arange(len(faces)) + 2 * faces + 1
        return np.column_stack([self.starts[faces], second, second + 1]), faces

    def triangles(self) -> tuple[Ints, Ints]:
        """The same, as rows of `vertices`."""
        fans, faces = self.fans()
        return self.corners[fans], faces


def solid(mesh: Polyhedron, material: Material | float = 1.0) -> Model:
    """Here and below, a number stands for a matt grey material of that albedo."""
    return _model(mesh.vertices, mesh.triangles, mesh.normals, material)


def box(X_MB: Pose, half_sizes: Floats, material: Material | float) -> Model:
    return _model(X_MB.apply(_BOX_CORNERS * half_sizes), _BOX_FACES, _BOX_NORMALS @ X_MB.R.T, material)


def disc(centre: Floats, axis: Floats, radius: float, material: Material | float = 0.0) -> Model:
    """A decal facing along the unit axis: a regular polygon with the circle's area."""
    pitch = 2 * math.pi / DISC_SIDES
    angles = pitch * np.arange(DISC_SIDES)
    x, y, _ = axes_about(axis).T
    rim = np.outer(np.cos(angles), x) + np.outer(np.sin(angles), y)
    vertices = centre + radius * math.sqrt(pitch / math.sin(pitch)) * rim
    return _model(vertices, np.arange(DISC_SIDES)[None], axis[None], material, decal=True)


def joined(models: Sequence[Model]) -> Model:
    """Several models as one, in the order given."""
    counts = np.cumsum([(0, 0), *((len(model.vertices), len(model.materials)) for model in models)], axis=0)
    placed, no_ints = list(zip(models, counts, strict=False)), np.empty(0, np.int64)
    return Model(
        vertices=np.concatenate([np.empty((0, 3)), *(model.vertices for model in models)]),
        corners=np.concatenate([no_ints, *(model.corners + vertices for model, (vertices, _) in placed)]),
        starts=np.cumsum(np.concatenate([[0], *(np.diff(model.starts) for model in models)])),
        normals=np.concatenate([np.empty((0, 3)), *(model.normals for model in models)]),
        decals=np.concatenate([np.empty(0, np.bool_), *(model.decals for model in models)]),
        materials=tuple(material for model in models for material in model.materials),
        material_of=np.concatenate([no_ints, *(model.material_of + materials for model, (_, materials) in placed)]),
        uv=np.concatenate([np.empty((0, 3, 2)), *(model.uv for model in models)]),
        casts_shadow=all(model.casts_shadow for model in models),
    )


def _model(vertices: Floats, faces: Ints, normals: Floats, material: Material | float, decal: bool = False) -> Model:
    count, sides = faces.shape
    return Model(
        vertices=vertices,
        corners=faces.ravel(),
        starts=sides * np.arange(count + 1, dtype=np.int64),
        normals=normals,
        decals=np.full(count, decal),
        materials=(material if isinstance(material, Material) else Material(float(material)),),
        material_of=np.zeros(count, np.int64),
        uv=np.broadcast_to(0.0, (count, 3, 2)),
    )
