"""Rotations and other 3×3 matrices as tuples, which kernels keep in registers."""

import math

from rambo.geometry import Floats
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec, add, along, cross, dot, norm, row, scaled, unit

Mat = tuple[Vec, Vec, Vec]  # rows


@subroutine
def rotation_of(X: Floats) -> Mat:
    """The upper left 3×3 block."""
    return row(X, 0), row(X, 1), row(X, 2)


@subroutine
def origin_of(X: Floats) -> Vec:
    """The translation of a 4×4 transform."""
    return X[0, 3], X[1, 3], X[2, 3]


@subroutine
def put_pose(X: Floats, R: Mat, p: Vec) -> None:
    """Fill a 4×4 transform."""
    for i in range(3):
        X[i, 0], X[i, 1], X[i, 2] = R[i]
        X[i, 3], X[3, i] = p[i], 0.0
    X[3, 3] = 1.0


@subroutine
def rotate(R: Mat, v: Vec) -> Vec:
    """R v."""
    return dot(R[0], v), dot(R[1], v), dot(R[2], v)


@subroutine
def unrotate(R: Mat, v: Vec) -> Vec:
    """Rᵀ v."""
    return along(along(scaled(R[0], v[0]), R[1], v[1]), R[2], v[2])


@subroutine
def transform(R: Mat, p: Vec, point: Vec) -> Vec:
    """R point + p."""
    return add(rotate(R, point), p)


@subroutine
def product(A: Mat, B: Mat) -> Mat:
    return unrotate(B, A[0]), unrotate(B, A[1]), unrotate(B, A[2])


@subroutine
def transposed(A: Mat) -> Mat:
    return (A[0][0], A[1][0], A[2][0]), (A[0][1], A[1][1], A[2][1]), (A[0][2], A[1][2], A[2][2])


@subroutine
def inverted(A: Mat) -> Mat:
    k = 1.0 / dot(A[0], cross(A[1], A[2]))
    return transposed((scaled(cross(A[1], A[2]), k), scaled(cross(A[2], A[0]), k), scaled(cross(A[0], A[1]), k)))


@subroutine
def about(axis: Vec, angle: float) -> Mat:
    """The rotation by `angle` about a unit axis."""
    x, y, z = axis
    s, c = math.sin(angle), math.cos(angle)
    k = 1.0 - c
    return (
        (c + k * x * x, k * x * y - s * z, k * x * z + s * y),
        (k * x * y + s * z, c + k * y * y, k * y * z - s * x),
        (k * x * z - s * y, k * y * z + s * x, c + k * z * z),
    )


@subroutine
def exp_map(rotation_vector: Vec) -> Mat:
    return about(unit(rotation_vector), norm(rotation_vector))
