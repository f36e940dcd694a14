"""Small differences between poses, as translations and rotation vectors, and their covariances."""

import math

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.pose import skew
from rambo.geometry.screw import rotation_vectors


def displaced(X: Floats, translation: Floats, rotation: Floats) -> Floats:
    """The frame X, translated along its own axes and rotated about them."""
    half = float(np.linalg.norm(rotation)) / 2
    return X @ Pose.from_quaternion([*(rotation / 2 * np.sinc(half / math.pi)), math.cos(half)], translation).matrix


def displacement(X: Floats, moved_X: Floats) -> tuple[Floats, Floats]:
    """The inverse of `displaced`, for frames (..., 4, 4)."""
    change = np.linalg.solve(X, moved_X)
    return np.asarray(change[..., :3, 3], float), rotation_vectors(np.asarray(change[..., :3, :3], float))


def pose_error(X: Floats, X_from: Floats) -> Floats:
    """(Log(R R_fromᵀ), p − p_from) for poses (..., 4, 4): the six-vector that a pose's covariance describes."""
    rotation = rotation_vectors(X[..., :3, :3] @ X_from[..., :3, :3].mT)
    return np.concatenate([rotation, X[..., :3, 3] - X_from[..., :3, 3]], -1)


def covariance_at(offset: Floats, covariance: Floats) -> Floats:
    """A pose's covariance with its origin moved by `offset`, in the parent's axes: δp gains δθ × offset."""
    J = np.eye(6)
    J[3:, :3] = -skew(offset)
    return np.asarray(J @ covariance @ J.T)


def rotated(X_AB: Pose, covariance_B: Floats) -> Floats:
    """A pose's covariance about A's axes: T Σ Tᵀ with T = diag(R_AB, R_AB)."""
    T = np.zeros((6, 6))
    T[:3, :3] = T[3:, 3:] = X_AB.R
    return np.asarray(T.dot(covariance_B).dot(T.T))
