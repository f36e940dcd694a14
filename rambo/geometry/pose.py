"""Rigid poses. `X_WB` is the pose of frame B in frame W, so `X_WB = X_WC @ X_CB`."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rambo.geometry.arrays import Floats

_IDENTITY = np.eye(4)


@dataclass(frozen=True, slots=True, eq=False, init=False)
class Pose:
    """A rigid transform, held as the 4×4 matrix that kernels take. It keeps a read-only copy of the one given."""

    matrix: Floats

    def __init__(self, matrix: ArrayLike) -> None:
        own = np.array(matrix, float, order="C")
        own.setflags(write=False)
        object.__setattr__(self, "matrix", own)

    def __reduce__(self) -> tuple[type["Pose"], tuple[Floats]]:
        return Pose, (self.matrix,)  # so that copies are read-only too

    @staticmethod
    def identity() -> "Pose":
        return Pose(_IDENTITY)

    @staticmethod
    def of(R: ArrayLike, p: ArrayLike) -> "Pose":
        matrix = _IDENTITY.copy()
        matrix[:3, :3], matrix[:3, 3] = R, p
        return Pose(matrix)

    @staticmethod
    def from_quaternion(xyzw: ArrayLike, p: ArrayLike) -> "Pose":
        """The quaternion need not be of unit length."""
        x, y, z, w = np.asarray(xyzw, float) / np.linalg.norm(np.asarray(xyzw, float))
        S = skew(np.array([x, y, z]))
        return Pose.of(np.eye(3) + 2 * (w * S + S @ S), p)

    @property
    def R(self) -> Floats:
        return self.matrix[:3, :3]

    @property
    def p(self) -> Floats:
        return self.matrix[:3, 3]

    @property
    def quaternion(self) -> Floats:
        """x, y, z, w, with w ≥ 0."""
        return quaternions(self.R)

    def __matmul__(self, other: "Pose") -> "Pose":
        return Pose(self.matrix.dot(other.matrix))

    def inverse(self) -> "Pose":
        R = self.R
        return Pose.of(R.T, -self.p.dot(R))

    def apply(self, points: Floats) -> Floats:
        """One point, or one a row."""
        return points @ self.R.T + self.p

    def angle_to(self, other: "Pose") -> float:
        """The angle of the rotation between the two attitudes."""
        return 2 * math.asin(min(1.0, float(np.linalg.norm(self.R - other.R)) / math.sqrt(8)))


def skew(v: Floats) -> Floats:
    """The matrix of the cross product with v."""
    return np.array([[0.0, -v[2], v[1]], [v[2], 0.0, -v[0]], [-v[1], v[0], 0.0]])


def quaternions(R: Floats) -> Floats:
    """Rotation matrices (..., 3, 3) as quaternions (..., 4): x, y, z, w, with w ≥ 0."""
    trace = np.trace(R, axis1=-2, axis2=-1)[..., None, None]
    Rt = np.swapaxes(R, -1, -2)
    outer = np.empty((*R.shape[:-2], 4, 4))  # 4 q qᵀ, whose largest row is the best conditioned
    outer[..., :3, :3] = R + Rt + (1 - trace) * np.eye(3)
    outer[..., 3, :3] = outer[..., :3, 3] = (R - Rt)[..., [2, 0, 1], [1, 2, 0]]
    outer[..., 3:, 3:] = 1 + trace
    largest = np.diagonal(outer, axis1=-2, axis2=-1).argmax(-1)
    q = np.take_along_axis(outer, largest[..., None, None], -2)[..., 0, :]
    return np.asarray(q / np.copysign(np.linalg.norm(q, axis=-1, keepdims=True), q[..., 3:]))


def inverses(X: Floats) -> Floats:
    """Of rigid transforms (..., 4, 4)."""
    inverse = X.copy()
    inverse[..., :3, :3] = X[..., :3, :3].swapaxes(-1, -2)
    inverse[..., :3, 3:] = -inverse[..., :3, :3] @ X[..., :3, 3:]
    return inverse


def transformed(X: Floats, points: Floats) -> Floats:
    """The points (P, 3), or (N, P, 3), at each pose (N, 4, 4)."""
    return np.asarray(points @ X[:, :3, :3].mT + X[:, None, :3, 3])
