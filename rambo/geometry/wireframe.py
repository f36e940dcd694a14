"""A polyhedron's true faces, edges and corners, however it was cut into triangles."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.polyhedron import Polyhedron

_FLAT = math.radians(0.5)
_COPLANAR_SHARE = 1e-3  # of the solid's radius


class Wireframe(NamedTuple):
    vertices: Floats  # (V, 3)
    triangles: Ints  # (T, 3)
    triangle_faces: Ints  # (T,) all triangles in one plane are one face, joined or not
    planes: Floats  # (F, 4) each face's outward normal, and its distance from the origin
    edges: Ints  # (E, 4) two corners among the vertices, then the faces to the left and right seen from outside


def wireframe_of(mesh: Polyhedron) -> Wireframe:
    faces, planes = _faces(mesh)
    left: dict[tuple[int, int], list[int]] = {}
    for (a, b, c), face in zip(mesh.triangles.tolist(), faces.tolist(), strict=True):
        for side in ((a, b), (b, c), (c, a)):
            left.setdefault(side, []).append(face)
    pieces: dict[tuple[int, int], dict[int, int]] = {}  # for each pair of faces, from a vertex to the next
    for (a, b), on_left in left.items():
        on_right = left.get((b, a), on_left)  # a rim with nothing beyond it has its one face on both sides
        for face, other in zip(on_left, on_right, strict=False):
            if face < other or (b, a) not in left:
                pieces.setdefault((face, other), {})[a] = b
    edges = [(*ends, *pair) for pair, chain in pieces.items() for ends in _straight_runs(mesh.vertices, chain)]
    arrays = (mesh.vertices, mesh.triangles, faces, planes, np.array(edges, np.int64).reshape(-1, 4))
    return Wireframe(*(np.array(array, order="C") for array in arrays))  # type: ignore[arg-type]


def _faces(mesh: Polyhedron) -> tuple[Ints, Floats]:
    """Large triangles found the planes, since a sliver's normal is at the mercy of rounding."""
    corners = mesh.vertices[mesh.triangles]
    faces, planes = np.full(len(corners), -1, np.int64), list[list[float]]()
    by_x = np.argsort(mesh.normals[:, 0], kind="stable")
    sorted_x = mesh.normals[by_x, 0]
    for seed in np.argsort(-mesh.areas, kind="stable"):
        if faces[seed] < 0:
            normal, distance = mesh.normals[seed], float(corners[seed, 0] @ mesh.normals[seed])
            near = by_x[slice(*np.searchsorted(sorted_x, [normal[0] - 4 * _FLAT, normal[0] + 4 * _FLAT]))]
            near = near[(faces[near] < 0) & (mesh.normals[near] @ normal > math.cos(4 * _FLAT))]
            in_plane = np.abs(corners[near] @ normal - distance).max(1) < _COPLANAR_SHARE * mesh.radius
            faces[near[in_plane]] = len(planes)
            planes.append([*normal, distance])
    return faces, np.array(planes)


def _straight_runs(vertices: Floats, chain: dict[int, int]) -> list[tuple[int, int]]:
    """Join pieces that continue each other in a line."""
    passed = set()
    for a, b in chain.items():
        if b in chain:
            u, v = vertices[b] - vertices[a], vertices[chain[b]] - vertices[b]
            if u @ v > math.cos(4 * _FLAT) * math.sqrt((u @ u) * (v @ v)):
                passed.add(b)
    runs = []
    for start in (a for a in chain if a not in passed):
        end = chain[start]
        while end in passed:
            end = chain[end]
        runs.append((start, end))
    return runs
