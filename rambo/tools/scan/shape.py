"""From a finished map to a mesh that other commands can use: closed, smooth, sharp at its edges, and small."""

from typing import Any

import fast_simplification
import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from rambo.autonomy.mapping.limits import Limits
from rambo.autonomy.mapping.mapper import Mapper
from rambo.autonomy.mapping.solid import Solid
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.mat3 import about
from rambo.geometry.solid import convex_hull
from rambo.geometry.vec3 import axes_about

_NODES, _TRIANGLES = 300_000, 1000
_NEIGHBOURS, _ALONE = 5, 2.0  # a point is alone if so many are that much further off than is usual
_NORMAL_PASSES, _VERTEX_PASSES, _ALIKE = 16, 24, 0.55  # the last is the cosine below which a neighbour does not count


def mesh_of(mapper: Mapper) -> tuple[Polyhedron, float] | None:
    """With the share of it that was seen. The rest is closed by the convex hull of what was."""
    solid = Solid(mapper, _NODES)
    solid.update()
    solid.refine()
    if solid.shape is None or len(proven := mapper.map.proven_points()) <= 2 * _NEIGHBOURS:
        return None
    solid.refine(Limits.hull_of(_in_company(proven)))
    mesh, seen = solid.shape.mesh, solid.shape.seen
    count = min(_TRIANGLES, len(seen) - 1)
    vertices, triangles = fast_simplification.simplify(_denoised(mesh), mesh.triangles, target_count=count)
    seen_share = float(mesh.areas[seen].sum() / mesh.areas.sum())
    return Polyhedron(np.asarray(vertices, float), triangles.astype(np.int64)), seen_share


def _in_company(points: Floats) -> Floats:
    """Without those that stand alone, since one stray would swell the hull."""
    gaps = np.asarray(KDTree(points).query(points, [_NEIGHBOURS])[0])[:, 0]
    return np.asarray(points[gaps <= _ALONE * np.median(gaps)])


def _denoised(mesh: Polyhedron) -> Floats:
    """Its vertices, by Sun and others' feature-preserving filter: average like normals, and then fit the vertices."""
    count = len(mesh.triangles)
    corners = sparse.csr_array((np.ones(3 * count), (mesh.triangles.ravel(), np.arange(count).repeat(3))))
    touching, normals, vertices = (corners.T @ corners).tocoo(), mesh.normals, mesh.vertices
    for _ in range(_NORMAL_PASSES):
        touching.data = np.maximum(np.vecdot(normals[touching.row], normals[touching.col]) - _ALIKE, 0) ** 2
        normals = touching @ (normals * mesh.areas[:, None])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    for _ in range(_VERTEX_PASSES):
        points = vertices[mesh.triangles]
        moves = np.vecdot(points.mean(1, keepdims=True) - points, normals[:, None])[..., None] * normals[:, None]
        sums = [np.bincount(mesh.triangles.ravel(), along) for along in moves.reshape(-1, 3).T]
        vertices = vertices + np.column_stack(sums) / corners.sum(1)[:, None]
    return vertices


def box_frame(mesh: Polyhedron) -> Pose:
    """X_BA, for a frame A in the middle of the smallest box that holds it, and square to that.

    Smallest means of the shortest diagonal. The box of least volume may turn far when one corner is missing.
    """
    hull, turns = convex_hull(mesh.vertices), np.array([about((0, 0, 1), angle) for angle in np.radians(np.arange(90))])
    choices = (axes_about(normal) @ turns for normal in hull.normals)
    R_BA = min(
        (R[_diagonals(hull.vertices @ R).argmin()] for R in choices), key=lambda R: _diagonals(hull.vertices @ R)
    )
    p_A = hull.vertices @ R_BA
    return Pose.of(R_BA, R_BA @ (p_A.min(0) + p_A.max(0)) / 2)


def _diagonals(points: Floats) -> Any:
    return np.linalg.norm(np.ptp(points, axis=-2), axis=-1)
