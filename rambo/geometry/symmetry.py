"""The rotations that carry a polyhedron onto itself."""

import math

import numpy as np

from rambo.geometry import Floats, Ints, Polyhedron, Pose
from rambo.geometry.wireframe import Wireframe, creases, edge_lengths, is_simple, skeleton_of

_TOLERANCE_SHARE = 2e-3  # of the solid's radius
_DETAIL_SHARE, _STRAY_SHARE = 0.015, 0.01  # of the radius, and of the creases' length: less than these is not seen
_MOST_POINTS = 20_000
_TRUE_CREASE = math.radians(38)  # a coarsely cut curve has lesser ones, wherever its facets happen to fall
_MOST_CORNERS = 400  # beyond this the search is not made, and the solid is taken to have no symmetry


def symmetries_of(wireframe: Wireframe) -> list[Pose]:
    """The identity first. A detailed part has those of its main edges that its faces and creases share."""
    if is_simple(wireframe) or not len((skeleton := skeleton_of(wireframe)).edges):
        return corner_symmetries(wireframe)
    mesh, faces = Polyhedron(wireframe.vertices, wireframe.triangles), wireframe.triangle_faces
    areas, middles = np.bincount(faces, mesh.areas), np.zeros((len(wireframe.planes), 3))
    np.add.at(middles, faces, mesh.vertices[mesh.triangles].mean(1) * (mesh.areas / areas[faces])[:, None])
    cell, middles = _DETAIL_SHARE * mesh.radius, middles[np.unique(skeleton.edges[:, 2:])]
    points = _along_creases(wireframe, cell)
    near = _cells(points[:, None] + cell * (np.indices((3, 3, 3)).reshape(3, -1).T - 1), cell)
    return [
        X_BB
        for X_BB in corner_symmetries(skeleton)
        if coincide(X_BB.apply(middles), middles, cell)
        and np.isin(_cells(X_BB.apply(points), cell), near, invert=True).sum() <= _STRAY_SHARE * len(points)
    ]


def corner_symmetries(wireframe: Wireframe) -> list[Pose]:
    """The identity first, then every X_BB that takes corners to corners and edges to edges."""
    corners = wireframe.vertices[np.unique(wireframe.edges[:, :2])]
    found = [Pose.identity()]
    if not 3 <= len(corners) <= _MOST_CORNERS:
        return found
    centre = corners.mean(0)
    points, middles = corners - centre, wireframe.vertices[wireframe.edges[:, :2]].mean(1) - centre
    radii = np.linalg.norm(points, axis=1)
    tolerance = _TOLERANCE_SHARE * radii.max()
    # A rotation is fixed by where it takes two corners that are not in line with the centre.
    a = int(radii.argmax())
    b = int(np.linalg.norm(np.cross(points, points[a]), axis=1).argmax())
    span = np.linalg.norm(points[a] - points[b])
    for i in np.flatnonzero(np.abs(radii - radii[a]) < tolerance).tolist():
        alike = np.abs(np.linalg.norm(points - points[i], axis=1) - span) < tolerance
        for k in np.flatnonzero(alike & (np.abs(radii - radii[b]) < tolerance)).tolist():
            R = _frame(points[i], points[k]) @ _frame(points[a], points[b]).T
            if (i, k) != (a, b) and all(coincide(group @ R.T, group, tolerance) for group in (points, middles)):
                found.append(Pose.of(R, centre - R @ centre))
    return found


def half_turns(wireframe: Wireframe) -> list[Pose]:
    """About the principal axes of its surface. If a half turn leaves it much the same, it is likely one of these."""
    mesh = Polyhedron(wireframe.vertices, wireframe.triangles)
    corners, shares = mesh.vertices[mesh.triangles], mesh.areas / mesh.areas.sum()
    centre = shares @ corners.mean(1)
    points = np.concatenate([corners - centre, (corners - centre).sum(1, keepdims=True)], 1)
    axes = np.linalg.eigh(np.einsum("t,tki,tkj->ij", shares, points, points))[1].T
    return [Pose.of(R, centre - R @ centre) for R in (2 * np.outer(axis, axis) - np.eye(3) for axis in axes)]


def coincide(points: Floats, others: Floats, tolerance: float) -> bool:
    """Whether each point is at one of the others."""
    return bool(np.linalg.norm(points[:, None] - others, axis=2).min(1).max() < tolerance)


def _along_creases(wireframe: Wireframe, step: float) -> Floats:
    """Points about a step apart, however finely the creases are cut."""
    sharp = creases(wireframe, _TRUE_CREASE)
    ends, lengths = wireframe.vertices[wireframe.edges[sharp, :2]], edge_lengths(wireframe)[sharp]
    arc_lengths = np.arange(0, lengths.sum(), max(step / 2, lengths.sum() / _MOST_POINTS))
    at = np.minimum(np.searchsorted(lengths.cumsum(), arc_lengths), len(lengths) - 1)
    left = (lengths.cumsum()[at] - arc_lengths) / lengths[at]
    return np.asarray(ends[at, 1] + left[:, None] * (ends[at, 0] - ends[at, 1]))


def _cells(points: Floats, size: float) -> Ints:
    return np.asarray(np.floor(points / size).astype(np.int64) @ (1, 2**20, 2**40))


def _frame(u: Floats, v: Floats) -> Floats:
    axes = np.array([u, np.cross(u, v), np.cross(u, np.cross(u, v))]).T
    return np.asarray(axes / np.linalg.norm(axes, axis=0))
