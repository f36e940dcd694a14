"""A mesh of any size, open or closed, in a bounding volume hierarchy through which rays are cast."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.pose.view import NOTHING, camera_in_body
from rambo.geometry import Flags, Floats, Ints, Pinhole, Polyhedron
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotation_of, unrotate
from rambo.geometry.vec3 import Vec, cross, dot, sub, vec
from rambo.geometry.wireframe import Wireframe, creases, edge_lengths

_LEAF = 4  # triangles, at most
_FEW_TRIANGLES, _ROUNDS = 1000, 6
_CELL_SHARE, _ERROR_SHARE = 0.02, 4e-4  # of the radius


class Surface(NamedTuple):
    vertices: Floats  # (V, 3)
    planes: Floats  # (F, 4)
    edges: Ints  # (E, 4) as in a wireframe, the longest first
    lengths: Floats  # (E,)
    sharp: Flags  # (E,)
    is_open: bool  # so that its faces may be seen from behind
    boxes: Floats  # (2L, 6) lowest and highest corner; node n has children 2n and 2n + 1, and the last L are leaves
    triangles: Floats  # (L, n, 9) each leaf's: a corner, and the two sides from it
    faces: Ints  # (L, n)


def surface_of(wireframe: Wireframe) -> Surface:
    corners, faces = _coarsened(wireframe)
    bounds = np.hstack([corners.min(1), corners.max(1)])
    depth = max(0, math.ceil(math.log2(len(corners) / _LEAF)))
    order = np.resize(np.arange(len(corners)), math.ceil(len(corners) / 2**depth) << depth)[None]
    for _ in range(depth):  # splitting by either corner also parts long triangles from short ones
        keys = bounds[order, bounds[order].var(1).argmax(1)[:, None]]
        order = np.take_along_axis(order, keys.argsort(1), 1).reshape(2 * len(order), -1)
    levels = [_around(bounds[order])]
    while len(levels[0]) > 1:
        levels.insert(0, _around(levels[0].reshape(-1, 2, 6)))
    corners[:, 1:] -= corners[:, :1]
    lengths = edge_lengths(wireframe)
    longest = np.argsort(-lengths, kind="stable")
    return Surface(
        wireframe.vertices,
        wireframe.planes,
        wireframe.edges[longest],
        lengths[longest],
        creases(wireframe)[longest],
        bool((wireframe.edges[:, 2] == wireframe.edges[:, 3]).any()),
        np.vstack([levels[0], *levels]),
        corners.reshape(-1, 9)[order],
        faces[order],
    )


def _coarsened(wireframe: Wireframe) -> tuple[Floats, Ints]:
    """Triangles' corners, and their faces, with the slivers of a finely cut curve left out: a ray meets many of those.

    A vertex joins a neighbour where that keeps it in the planes of all its triangles, to far less than a pixel.
    """
    mesh = Polyhedron(wireframe.vertices, wireframe.triangles)
    vertices, joined = mesh.vertices, np.arange(len(mesh.vertices))
    cells = np.floor(vertices / (_CELL_SHARE * mesh.radius)).astype(np.int64) @ (1, 2**20, 2**40)
    free = np.full(len(vertices), len(mesh.triangles) > _FEW_TRIANGLES)
    free[wireframe.edges[wireframe.edges[:, 2] == wireframe.edges[:, 3], :2]] = False  # a rim has only the one plane
    for _ in range(_ROUNDS):
        which, moves = np.flatnonzero(free), np.zeros(vertices.shape)
        _, first, cell = np.unique(cells[which], return_index=True, return_inverse=True)
        joined[which] = which[first][cell]
        moves[which] = vertices[joined[which]] - vertices[which]
        strays = np.abs(np.vecdot(moves[mesh.triangles], mesh.normals[:, None])) > _ERROR_SHARE * mesh.radius
        free = np.bincount(mesh.triangles[strays], minlength=len(vertices)) > 0
    triangles = np.where(free, np.arange(len(vertices)), joined)[mesh.triangles]
    whole = (triangles != np.roll(triangles, 1, axis=1)).all(1)
    return vertices[triangles[whole]], wireframe.triangle_faces[whole]


def _around(groups: Floats) -> Floats:
    return np.hstack([groups[..., :3].min(1), groups[..., 3:].max(1)])


@kernel
def faces_at(surface: Surface, pinhole: Pinhole, X_CB: Floats, pixels: Floats) -> tuple[Ints, Floats]:
    """For each pixel, the face seen or NOTHING, and its depth."""
    faces, depths = np.empty(len(pixels), np.int64), np.empty(len(pixels))
    for i in range(len(pixels)):
        faces[i], depths[i] = seen_at(surface, pinhole, X_CB, pixels[i, 0], pixels[i, 1])
    return faces, depths


@subroutine
def seen_at(surface: Surface, pinhole: Pinhole, X_CB: Floats, u: float, v: float) -> tuple[int, float]:
    origin = camera_in_body(X_CB)
    ray = unrotate(rotation_of(X_CB), ((u - pinhole.cx) / pinhole.fx, (v - pinhole.cy) / pinhole.fy, 1.0))
    inverse = 1 / (ray[0] + 1e-300), 1 / (ray[1] + 1e-300), 1 / (ray[2] + 1e-300)
    face, nearest, node, leaves = NOTHING, math.inf, 1, len(surface.faces)
    while True:
        if _ray_box(surface.boxes[node], origin, inverse, nearest):
            if node < leaves:
                node *= 2
                continue
            for k in range(surface.faces.shape[1]):
                depth = _ray_triangle(surface.triangles[node - leaves, k], origin, ray)
                if depth < nearest:
                    face, nearest = surface.faces[node - leaves, k], depth
        while node % 2:  # up to the first ancestor with a sibling still to visit
            node //= 2
        if node == 0:
            return face, nearest
        node += 1


@subroutine
def _ray_box(box: Floats, origin: Vec, inverse: Vec, before: float) -> bool:
    """The slab test. `inverse` is one over each component of the ray."""
    first, last = 0.0, before
    for i in range(3):
        low, high = (box[i] - origin[i]) * inverse[i], (box[i + 3] - origin[i]) * inverse[i]
        first, last = max(first, min(low, high)), min(last, max(low, high))
    return first <= last + 1e-12


@subroutine
def _ray_triangle(triangle: Floats, origin: Vec, ray: Vec) -> float:
    """How far along the ray the triangle is, from either side (Möller and Trumbore); infinite for a miss."""
    offset, across = sub(origin, vec(triangle, 0)), cross(ray, vec(triangle, 6))
    scale = 1.0 / (dot(vec(triangle, 3), across) + 1e-300)
    a = dot(offset, across) * scale
    if a < -1e-9 or a > 1 + 1e-9:
        return math.inf
    upright = cross(offset, vec(triangle, 3))
    b, depth = dot(ray, upright) * scale, dot(vec(triangle, 6), upright) * scale
    return depth if b >= -1e-9 and a + b <= 1 + 1e-9 and depth > 0.0 else math.inf
