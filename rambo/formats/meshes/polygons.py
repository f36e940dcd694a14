"""Faces of any number of corners to triangles. A fan, which mesh libraries use, spills out of a concave face."""

from collections.abc import Iterable, Iterator

import numpy as np

from rambo.errors import InputError
from rambo.geometry.arrays import Floats, Ints

MAX_CORNERS = 1000


def too_large(max_faces: int) -> InputError:
    limits = f"{max_faces:,} triangles and {3 * max_faces:,} vertices"
    return InputError(f"is too large for the limit of {limits}; export it more coarsely")


def triangulated(vertices: Floats, faces: Iterable[list[int]]) -> Ints:
    triangles: list[list[int]] = []
    for face in faces:
        if len(face) > MAX_CORNERS:
            raise InputError(f"a face has more than the limit of {MAX_CORNERS} corners; export triangles")
        triangles += [face] if len(face) == 3 else _ears(vertices, face)
    return np.array(triangles, np.int64).reshape(-1, 3)


def _ears(vertices: Floats, face: list[int]) -> Iterator[list[int]]:
    """Cuts off, one at a time, convex corners that hold no other corner."""
    points = _flattened(vertices[face].tolist())
    corners = list(zip(face, points, strict=True))
    at = misses = 0
    while len(corners) >= 3:
        at %= len(corners)
        (i, a), (j, b), (k, c) = corners[at - 2], corners[at - 1], corners[at]
        others = (p for _, p in corners if p not in (a, b, c))
        is_ear = _turn(a, b, c) > 0 and not any(
            _turn(a, b, p) >= 0 and _turn(b, c, p) >= 0 and _turn(c, a, p) >= 0 for p in others
        )
        if is_ear or misses > len(corners):  # a face with no area, or one that crosses itself, has no ear
            yield [i, j, k]
            del corners[at - 1]
            misses *= not is_ear
        else:
            at, misses = at + 1, misses + 1


def _flattened(points: list[list[float]]) -> list[complex]:
    """The face in the coordinate plane where it looks largest, running anticlockwise."""
    views = [[complex(p[i], p[j]) for p in points] for i, j in ((0, 1), (1, 2), (2, 0), (1, 0), (2, 1), (0, 2))]
    return max(views, key=lambda view: sum(_turn(view[0], view[n - 1], view[n]) for n in range(2, len(view))))


def _turn(a: complex, b: complex, c: complex) -> float:
    """Twice the signed area of the triangle."""
    return ((b - a).conjugate() * (c - a)).imag
