"""The agent's shape of an unknown target, as each view draws it in place of the estimate's outline."""

from typing import NamedTuple

import numpy as np

from rambo.geometry import Ints, Polyhedron
from rambo.interface import Reconstruction
from rambo.viewer import theme

_LIFT = 0.012  # of the radius


class Part(NamedTuple):
    name: str
    mesh: Polyhedron  # may have no triangles
    colour: theme.Colour
    opacity: float


def lift_m(shape: Reconstruction) -> float:
    """By which it is raised, since the true target lies in the same place and would flicker through it."""
    return _LIFT * shape.mesh.radius if len(shape.mesh.vertices) else 0.0


def parts_of(shape: Reconstruction) -> tuple[Part, Part]:
    """What was seen, solid, and then what only bounds the rest, faint."""
    mesh, normals = shape.mesh, np.zeros_like(shape.mesh.vertices)
    np.add.at(normals, mesh.triangles, mesh.normals[:, None])
    raised = mesh.vertices + lift_m(shape) * normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-9)

    def only(triangles: Ints) -> Polyhedron:
        used, renumbered = np.unique(triangles, return_inverse=True)
        return Polyhedron(raised[used], renumbered.reshape(-1, 3))

    return (
        Part("seen", only(mesh.triangles[shape.seen]), theme.ESTIMATE, 1.0),
        Part("unseen", only(mesh.triangles[~shape.seen]), theme.UNSEEN, 0.3),
    )
