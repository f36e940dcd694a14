"""Points on a mesh's surface, and how far other points are from it."""

import numpy as np
from scipy.spatial import KDTree

from rambo.geometry import Floats, Ints, Polyhedron, Pose
from rambo.geometry.compiled import kernel
from rambo.geometry.solid import distances_from_origin, spread_over

_SAMPLES, _CANDIDATES = 40_000, 8
_LIFT = 1e-4  # of the radius: shells that are nearer than this to each other touch
_ASKEW = Pose.from_quaternion([0.31, 0.17, 0.53, 0.77], np.zeros(3))  # so that no ray runs along an edge or a face


class Surface:
    """A mesh's triangles. With `outer`, only what is exposed: not where one shell touches or enters another."""

    def __init__(self, mesh: Polyhedron, outer: bool = False) -> None:
        points, triangles = spread_over(mesh, _SAMPLES)
        if outer:
            is_exposed = winding_numbers(mesh, points + _LIFT * mesh.radius * mesh.normals[triangles]) <= 0
            points, triangles = points[is_exposed], triangles[is_exposed]
        self._mesh, self._points, self._triangles = mesh, points, triangles
        self._tree = KDTree(points, balanced_tree=False, compact_nodes=False)

    def points(self, count: int) -> Floats:
        """About that many, each standing for the same area."""
        return self._points[:: max(1, len(self._points) // count)]

    def distances(self, points: Floats) -> Floats:
        """To the nearest of the triangles that hold the nearest samples.

        That is exact unless the nearest triangle is too small to hold one, and then too long by less than their pitch.
        """
        mesh, near = self._mesh, self._triangles[np.asarray(self._tree.query(points, _CANDIDATES)[1])]
        corners = mesh.vertices[mesh.triangles[near]] - points[:, None, None]
        found = distances_from_origin(corners.reshape(-1, 3, 3), mesh.normals[near.ravel()])
        return np.asarray(found.reshape(near.shape).min(1))


def winding_numbers(mesh: Polyhedron, points: Floats) -> Ints:
    """How many of the closed shells hold each point, by the signed crossings of a ray from it."""
    points, corners = _ASKEW.apply(points), _ASKEW.apply(mesh.vertices)[mesh.triangles]
    order, numbers = points[:, 0].argsort(), np.zeros(len(points), np.int64)
    spans = np.searchsorted(points[order, 0], np.column_stack([corners[..., 0].min(1), corners[..., 0].max(1)]))
    _count_crossings(corners, spans, points[order], numbers)
    return numbers[order.argsort()]


@kernel
def _count_crossings(corners: Floats, spans: Ints, points: Floats, numbers: Ints) -> None:
    """Of rays along +z. Each triangle is tried against the span of the points that its range of x holds."""
    for k in range(len(corners)):
        (ax, ay, az), (bx, by, bz), (cx, cy, cz) = corners[k, 0], corners[k, 1], corners[k, 2]
        low, high = min(ay, by, cy), max(ay, by, cy)
        for i in range(spans[k, 0], spans[k, 1]):
            x, y = points[i, 0], points[i, 1]
            if low <= y <= high:
                of_a = (bx - x) * (cy - y) - (by - y) * (cx - x)  # barycentric weights, times twice the signed area
                of_b = (cx - x) * (ay - y) - (cy - y) * (ax - x)
                of_c = (ax - x) * (by - y) - (ay - y) * (bx - x)
                is_over = of_a * of_b > 0 and of_a * of_c > 0
                if is_over and (of_a * az + of_b * bz + of_c * cz) / (of_a + of_b + of_c) > points[i, 2]:
                    numbers[i] += 1 if of_a > 0 else -1
