"""The rotations that carry a polyhedron onto itself."""

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.geometry.wireframe import Wireframe

_TOLERANCE_SHARE = 2e-3  # of the solid's radius
_MOST_CORNERS = 400  # beyond this the search is not made, and the solid is taken to have no symmetry


def symmetries_of(wireframe: Wireframe) -> list[Pose]:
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


def coincide(points: Floats, others: Floats, tolerance: float) -> bool:
    """Whether each point is at one of the others."""
    return bool(np.linalg.norm(points[:, None] - others, axis=2).min(1).max() < tolerance)


def _frame(u: Floats, v: Floats) -> Floats:
    axes = np.array([u, np.cross(u, v), np.cross(u, np.cross(u, v))]).T
    return np.asarray(axes / np.linalg.norm(axes, axis=0))
