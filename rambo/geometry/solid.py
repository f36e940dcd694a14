"""Measures of the solid that a mesh bounds."""

import numpy as np

from rambo.geometry import Floats, Ints, Polyhedron


def cone_volumes(mesh: Polyhedron) -> Floats:
    """The signed volume between each triangle and the mesh's centre; over a closed shell they sum to its volume."""
    return np.asarray(np.linalg.det(mesh.vertices[mesh.triangles] - mesh.centre) / 6)


def uniform_solid(mesh: Polyhedron) -> tuple[Floats, Floats]:
    """The centre of mass, and the inertia about it for each kilogram. Where shells overlap, both count.

    Sums over the tetrahedra (0, a, b, c). With s = a + b + c, each has the centroid s / 4 and the second moment
    C = (aaᵀ + bbᵀ + ccᵀ + ssᵀ) / 20; the inertia is tr(C) I − C.
    """
    corners = mesh.vertices[mesh.triangles] - mesh.centre
    weights = cone_volumes(mesh)
    weights /= weights.sum()
    sums = corners.sum(axis=1)
    offset = weights @ sums / 4
    C = (np.einsum("t,tki,tkj->ij", weights, corners, corners) + np.einsum("t,ti,tj->ij", weights, sums, sums)) / 20
    C = (C + C.T) / 2 - np.outer(offset, offset)
    return mesh.centre + offset, np.trace(C) * np.eye(3) - C


def distances(mesh: Polyhedron, point: Floats) -> Floats:
    """From the point to each triangle."""
    return distances_from_origin(mesh.vertices[mesh.triangles] - point, mesh.normals)


def distances_from_origin(corners: Floats, normals: Floats) -> Floats:
    """To triangles (T, 3, 3) with those unit normals."""
    sides = np.roll(corners, -1, axis=1) - corners
    along = np.clip(-np.vecdot(corners, sides) / np.vecdot(sides, sides), 0, 1)
    to_sides = np.linalg.norm(corners + along[..., None] * sides, axis=-1).min(axis=1)
    is_over = (np.vecdot(np.cross(corners, sides), normals[:, None]) >= 0).all(axis=1)
    return np.asarray(np.where(is_over, np.abs(np.vecdot(corners[:, 0], normals)), to_sides))


def spread_over(mesh: Polyhedron, count: int) -> tuple[Floats, Ints]:
    """Points that each stand for the same area of the surface, and the triangle that each is on."""
    k = np.arange(count)
    triangles = np.searchsorted(mesh.areas.cumsum(), k / count * mesh.areas.sum())
    corners = mesh.vertices[mesh.triangles[triangles]]
    a, b = np.sqrt(k * 0.7548776662 % 1)[:, None], (k * 0.5698402910 % 1)[:, None]  # a low-discrepancy sequence
    return (1 - a) * corners[:, 0] + a * ((1 - b) * corners[:, 1] + b * corners[:, 2]), triangles


def winding_number(mesh: Polyhedron, point: Floats) -> float:
    """How many shells hold the point: the solid angle of the surface, in whole spheres (Van Oosterom and Strackee)."""
    rays = mesh.vertices[mesh.triangles] - point
    rays /= np.linalg.norm(rays, axis=-1, keepdims=True) + 1e-300
    cosines = np.vecdot(rays, np.roll(rays, 1, axis=1)).sum(axis=1)
    return float(np.arctan2(np.linalg.det(rays), 1 + cosines).sum() / (2 * np.pi))


def convex_hull(points: Floats) -> Polyhedron:
    from scipy.spatial import ConvexHull  # which is slow to import

    hull = ConvexHull(points)
    used, triangles = np.unique(hull.simplices, return_inverse=True)
    areas = np.cross(*np.diff(points[hull.simplices], axis=1).swapaxes(0, 1))
    outward = np.vecdot(areas, hull.equations[:, :3])[:, None]
    return Polyhedron(points[used], np.where(outward > 0, triangles, triangles[:, ::-1])[np.abs(outward[:, 0]) > 1e-14])


def diameter(mesh: Polyhedron) -> float:
    """The greatest distance between two vertices."""
    points = mesh.vertices - mesh.centre
    radii = np.linalg.norm(points, axis=1)
    longest = np.linalg.norm(points - points[radii.argmax()], axis=1).max()
    points = points[radii + mesh.radius >= longest * (1 - 1e-9)]  # no other can end a longer chord
    squares = np.vecdot(points, points)
    blocks = (slice(first, first + 256) for first in range(0, len(points), 256))
    return float(np.sqrt(max((squares[some, None] + squares - 2 * points[some] @ points.T).max() for some in blocks)))
