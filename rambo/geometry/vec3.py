"""Three-vectors as tuples, which kernels keep in registers."""

import math

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import subroutine

Vec = tuple[float, float, float]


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


def axes_about(z: Floats) -> Floats:
    """Some rotation matrix whose last column is the unit vector z."""
    axis = vec(z, 0)
    x = perpendicular(axis)
    return np.array([x, cross(axis, x), axis], float).T.copy()


def fibonacci_sphere(count: int) -> Floats:
    """Unit vectors, evenly over the sphere."""
    k = np.arange(count) + 0.5
    z, longitude = 1 - 2 * k / count, k * math.pi * (3 - math.sqrt(5))
    return np.column_stack([np.sqrt(1 - z**2) * np.cos(longitude), np.sqrt(1 - z**2) * np.sin(longitude), z])


@subroutine
def wrapped(angle: float) -> float:
    """The same direction, within ±π."""
    return angle - math.tau * math.floor(angle / math.tau + 0.5)


@subroutine
def clamp(x: float, low: float, high: float) -> float:
    return min(max(x, low), high)
