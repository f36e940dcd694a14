"""Lower bounds on the gaps between capsules and convex obstacles, which keep their attitudes as they move."""

import math
from collections.abc import Sequence
from typing import Protocol

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.polyhedron import Polyhedron
from rambo.geometry.vec3 import Vec, row, sub
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import beyond_planes, capsule_at, envelope_of, segment_distance
from rambo.kinematics.forward import place_links

_CLOSE_M = 0.06  # nearer than this to an obstacle's capsule, its planes are consulted
_ROWS = 2 + 32 + 6 + 40


class ConvexShape(Protocol):
    @property
    def R_WO(self) -> Floats: ...

    def mesh(self) -> Polyhedron: ...


def bounds_of(obstacles: Sequence[ConvexShape]) -> Floats:
    """(m, rows, 4), about each obstacle's centre: two ends of a capsule with its radius, then supporting planes."""
    bounds = np.zeros((len(obstacles), _ROWS, 4))
    for rows, obstacle in zip(bounds, obstacles, strict=True):
        mesh, R_WO = obstacle.mesh(), obstacle.R_WO
        half_sizes = mesh.vertices.max(0)
        axis = np.eye(3)[half_sizes.argmax()]
        heights = np.abs(mesh.vertices @ axis)
        squares = (mesh.vertices**2).sum(1) - heights**2
        half_length = max(0.0, (heights - np.sqrt(squares.max() - squares)).max())
        rows[:2] = [[*R_WO @ axis * sign * half_length, math.sqrt(squares.max())] for sign in (-1, 1)]
        normals = np.vstack([np.eye(3), -np.eye(3), envelope_of(mesh, 32).planes[:, :3]])
        rows[2:] = np.resize(np.column_stack([normals @ R_WO.T, (mesh.vertices @ normals.T).max(0)]), (_ROWS - 2, 4))
    return bounds


@kernel
def obstacle_gaps(arm: Arm, q: Floats, bounds: Floats, p_WO: Floats) -> Floats:
    """(N, m), for each row of q, with the obstacles at p_WO (N, m, 3)."""
    gaps, X_W = np.empty((len(q), len(bounds))), np.empty((q.shape[1] + 1, 4, 4))
    for i in range(len(q)):
        place_links(arm, q[i], X_W)
        for k in range(len(bounds)):
            gaps[i, k] = gap_to_obstacle(arm, X_W, bounds[k], row(p_WO[i], k))
    return gaps


@subroutine
def gap_to_obstacle(arm: Arm, X_W: Floats, bounds: Floats, p_WO: Vec) -> float:
    least = math.inf
    for i in range(len(arm.capsules)):
        a, b, radius = capsule_at(arm, X_W, i)
        least = min(least, capsule_gap(bounds, sub(a, p_WO), sub(b, p_WO), radius))
    return least


@subroutine
def capsule_gap(bounds: Floats, a: Vec, b: Vec, radius: float) -> float:
    """The ends are measured from the obstacle's centre."""
    gap = segment_distance(a, b, row(bounds, 0), row(bounds, 1)) - bounds[0, 3] - radius
    return gap if gap >= _CLOSE_M else max(gap, beyond_planes(bounds[2:], a, b) - radius)
