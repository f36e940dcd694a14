"""Lower bounds on the gaps between capsules and convex obstacles, which keep their attitudes as they move."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from rambo.geometry import Floats, Polyhedron
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, row, scaled, sub
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import CLOSE_M, SPREAD_PLANES, beyond_planes, capsule_at, envelope_of, segment_distance
from rambo.kinematics.forward import place_links

_FACE_PLANES = 32
_PLANES = 6 + _FACE_PLANES + SPREAD_PLANES  # the first six are the bounding box's


class ConvexShape(Protocol):
    @property
    def R_WO(self) -> Floats: ...

    def mesh(self) -> Polyhedron: ...


class Bounds(NamedTuple):
    """A bounding capsule and supporting planes for each of m obstacles, about its centre and along W's axes."""

    half_axes: Floats  # (m, 3) the capsule's ends are at plus and minus this
    radii: Floats  # (m,)
    planes: Floats  # (m, P, 4) as in an `Envelope`; an obstacle with fewer than P repeats some


def bounds_of(obstacles: Sequence[ConvexShape]) -> Bounds:
    count = len(obstacles)
    bounds = Bounds(np.empty((count, 3)), np.empty(count), np.empty((count, _PLANES, 4)))
    for k, obstacle in enumerate(obstacles):
        mesh, R_WO = obstacle.mesh(), obstacle.R_WO
        axis = np.eye(3)[mesh.vertices.max(0).argmax()]
        heights = np.abs(mesh.vertices @ axis)
        squares = (mesh.vertices**2).sum(1) - heights**2  # of the vertices' distances from the axis
        bounds.half_axes[k] = R_WO @ axis * max(0.0, (heights - np.sqrt(squares.max() - squares)).max())
        bounds.radii[k] = math.sqrt(squares.max())
        normals = np.vstack([np.eye(3), -np.eye(3), envelope_of(mesh, _FACE_PLANES).planes[:, :3]])
        planes = np.column_stack([normals @ R_WO.T, (mesh.vertices @ normals.T).max(0)])
        bounds.planes[k] = np.resize(planes, (_PLANES, 4))
    return bounds


@kernel
def obstacle_gaps(arm: Arm, q: Floats, bounds: Bounds, p_WO: Floats) -> Floats:
    """(N, m), for each row of q, with the obstacles at p_WO (N, m, 3)."""
    gaps, X_W = np.empty((len(q), len(bounds.radii))), np.empty((q.shape[1] + 1, 4, 4))
    for i in range(len(q)):
        place_links(arm, q[i], X_W)
        for k in range(len(bounds.radii)):
            gaps[i, k] = gap_to_obstacle(arm, X_W, bounds, k, row(p_WO[i], k))
    return gaps


@subroutine
def gap_to_obstacle(arm: Arm, X_W: Floats, bounds: Bounds, k: int, p_WO: Vec) -> float:
    least = math.inf
    for i in range(len(arm.capsules)):
        a, b, radius = capsule_at(arm, X_W, i)
        least = min(least, capsule_gap(bounds, k, sub(a, p_WO), sub(b, p_WO), radius))
    return least


@subroutine
def capsule_gap(bounds: Bounds, k: int, a: Vec, b: Vec, radius: float) -> float:
    """To obstacle k, from whose centre the capsule's ends a and b are measured."""
    end = row(bounds.half_axes, k)
    gap = segment_distance(a, b, scaled(end, -1.0), end) - bounds.radii[k] - radius
    return gap if gap >= CLOSE_M else max(gap, beyond_planes(bounds.planes[k], a, b) - radius)
