"""Three-vectors and 3×3 matrices as tuples, which kernels keep in registers."""

import math

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import subroutine

Vec = tuple[float, float, float]
Mat = tuple[Vec, Vec, Vec]  # rows


@subroutine
def vec(a: Floats, at: int) -> Vec:
    """Three entries of a flat array, from index `at`."""
    return a[at], a[at + 1], a[at + 2]


@subroutine
def put(a: Floats, at: int, v: Vec) -> None:
    a[at], a[at + 1], a[at + 2] = v


@subroutine
def row(a: Floats, i: int) -> Vec:
    return a[i, 0], a[i, 1], a[i, 2]


@subroutine
def put_row(a: Floats, i: int, v: Vec) -> None:
    a[i, 0], a[i, 1], a[i, 2] = v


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
def add(a: Vec, b: Vec) -> Vec:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@subroutine
def sub(a: Vec, b: Vec) -> Vec:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@subroutine
def scaled(a: Vec, k: float) -> Vec:
    return a[0] * k, a[1] * k, a[2] * k


@subroutine
def along(start: Vec, direction: Vec, k: float) -> Vec:
    """start + k·direction."""
    return start[0] + k * direction[0], start[1] + k * direction[1], start[2] + k * direction[2]


@subroutine
def dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@subroutine
def cross(a: Vec, b: Vec) -> Vec:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@subroutine
def norm(a: Vec) -> float:
    return math.sqrt(dot(a, a))


@subroutine
def unit(a: Vec) -> Vec:
    """The zero vector stays zero."""
    return scaled(a, 1.0 / (norm(a) + 1e-300))


@subroutine
def perpendicular(a: Vec) -> Vec:
    """Some unit vector at right angles to the unit vector a."""
    return unit(cross(a, (1.0, 0.0, 0.0) if abs(a[0]) < 0.7 else (0.0, 1.0, 0.0)))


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


@subroutine
def clamp(x: float, low: float, high: float) -> float:
    return min(max(x, low), high)
