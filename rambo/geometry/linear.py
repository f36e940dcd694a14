"""Small dense linear algebra for kernels."""

import math

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import Mat, origin_of, product, put_pose, rotation_of, transposed, unrotate
from rambo.geometry.vec3 import Vec, norm, put, scaled, sub, unit


@kernel
def multiplied(A: Floats, B: Floats) -> Floats:
    """A B, quick where A is mostly zeros."""
    C = np.zeros((A.shape[0], B.shape[1]))
    for i in range(A.shape[0]):
        for k in range(A.shape[1]):
            if A[i, k] != 0.0:
                for j in range(B.shape[1]):
                    C[i, j] += A[i, k] * B[k, j]
    return C


@kernel
def between(X_WA: Floats, X_WB: Floats) -> Floats:
    """X_AB."""
    X_AB, R_WA = np.empty((4, 4)), rotation_of(X_WA)
    put_pose(X_AB, product(transposed(R_WA), rotation_of(X_WB)), unrotate(R_WA, sub(origin_of(X_WB), origin_of(X_WA))))
    return X_AB


@subroutine
def invert_in_place(A: Floats) -> None:
    """Gauss-Jordan elimination, which needs no pivoting where A is symmetric and positive definite."""
    n = len(A)
    for k in range(n):
        pivot = 1.0 / A[k, k]
        A[k, k] = 1.0
        for j in range(n):
            A[k, j] *= pivot
        for i in range(n):
            if i != k:
                factor, A[i, k] = A[i, k], 0.0
                for j in range(n):
                    A[i, j] -= factor * A[k, j]


@subroutine
def put_symmetric(out: Floats, A: Floats) -> None:
    """out = (A + Aᵀ) / 2, since rounding leaves a covariance lopsided. The two may be one array."""
    for i in range(len(A)):
        for j in range(i + 1):
            out[i, j] = out[j, i] = (A[i, j] + A[j, i]) / 2


@subroutine
def put_pose_error(out: Floats, X: Floats, R_from: Mat, p_from: Vec) -> None:
    """The six-vector (Log(R R_fromᵀ), p − p_from) to the pose X = (R, p)."""
    put(out, 0, log_map(product(rotation_of(X), transposed(R_from))))
    put(out, 3, sub(origin_of(X), p_from))


@subroutine
def log_map(R: Mat) -> Vec:
    """The rotation vector of R."""
    twice_sine = (R[2][1] - R[1][2], R[0][2] - R[2][0], R[1][0] - R[0][1])
    twice_cosine = R[0][0] + R[1][1] + R[2][2] - 1.0
    angle = math.atan2(norm(twice_sine), twice_cosine)
    if twice_cosine > -1.9:
        return scaled(unit(twice_sine), angle)
    # Near a half turn the sine loses the axis, which the symmetric part still holds.
    i = 0 if R[0][0] >= max(R[1][1], R[2][2]) else 1 if R[1][1] >= R[2][2] else 2
    axis = (
        R[i][0] + R[0][i] - (twice_cosine if i == 0 else 0.0),
        R[i][1] + R[1][i] - (twice_cosine if i == 1 else 0.0),
        R[i][2] + R[2][i] - (twice_cosine if i == 2 else 0.0),
    )
    return scaled(unit(axis), math.copysign(angle, twice_sine[i]))
