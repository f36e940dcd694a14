"""Faces of any number of corners to triangles. A fan, which mesh libraries use, spills out of a concave face."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rambo.errors import InputError
from rambo.formats.meshes.materials import Material
from rambo.geometry import Floats, Ints

MAX_TRIANGLES, MAX_VERTICES, MAX_CORNERS = 200_000, 600_000, 1000


class Polygons(NamedTuple):
    """A mesh as its file has it."""

    vertices: Floats  # (V, 3)
    corners: Ints  # the vertex at each corner, face after face
    sizes: list[int]  # how many corners each face has
    materials: list[Material] | None = None  # one a face
    uv: Floats | None = None  # the texture coordinates at each corner
    libraries: tuple[Path, ...] = ()  # the files of materials that it names
    metres: float | None = None  # in its unit, where it states one


def joined(parts: Iterable[Polygons]) -> Polygons:
    """As one. It stops as soon as they are too many, since a small file may repeat a part without end."""
    vertices, corners, uv = [np.empty((0, 3))], [np.empty(0, np.int64)], [np.empty((0, 2))]
    sizes, materials, count = list[int](), list[Material](), 0
    for part in parts:
        used, renumbered = np.unique(part.corners, return_inverse=True)
        vertices.append(part.vertices[used])
        corners.append(renumbered + count)
        uv.append(np.full((len(part.corners), 2), np.nan) if part.uv is None else part.uv)
        sizes += part.sizes
        materials += part.materials or [Material()] * len(part.sizes)
        check_size(len(sizes), count := count + len(used))
    return Polygons(np.concatenate(vertices), np.concatenate(corners), sizes, materials, np.concatenate(uv))


def check_size(triangles: int, vertices: int = 0) -> None:
    if triangles > MAX_TRIANGLES or vertices > MAX_VERTICES:
        limits = f"{MAX_TRIANGLES:,} triangles and {MAX_VERTICES:,} vertices"
        raise InputError(f"is too large for the limit of {limits}; export it more coarsely")


def triangulated(vertices: Floats, corners: Ints, sizes: list[int]) -> tuple[Ints, Ints]:
    """(T, 3) indices into `corners`, and the face that each triangle is part of."""
    _check(vertices, corners, sizes)
    if set(sizes) == {3}:
        return np.arange(len(corners)).reshape(-1, 3), np.arange(len(sizes))
    triangles: list[list[int]] = []
    for end, size in zip(np.cumsum(sizes).tolist(), sizes, strict=True):
        face = list(range(end - size, end))
        triangles += [face] if size == 3 else _ears(face, vertices[corners[face]])
    indices = np.array(triangles)
    return indices, np.repeat(np.arange(len(sizes)), sizes)[indices[:, 0]]


def _check(vertices: Floats, corners: Ints, sizes: list[int]) -> None:
    if max(sizes, default=0) < 3:
        raise InputError("holds no faces")
    if max(sizes) > MAX_CORNERS:
        raise InputError(f"a face has more than the limit of {MAX_CORNERS} corners; export triangles")
    check_size(len(corners) - 2 * len(sizes), len(vertices))
    if not (np.abs(vertices) < 1e12).all():
        raise InputError("has a vertex that is infinite or not a number")
    if corners.min() < 0 or corners.max() >= len(vertices):
        raise InputError(f"a face names a vertex that is not among the file's {len(vertices)}")


def _ears(face: list[int], points: Floats) -> Iterator[list[int]]:
    """Ear clipping: cuts off, one at a time, convex corners that hold no other corner."""
    corners = list(zip(face, _flattened(points.tolist()), strict=True))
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
