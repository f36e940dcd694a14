"""From faces in space to convex polygons in the image.

Coordinates here are (u, v) = (x + ½, y + ½), so that pixel (i, j) is the square from (i, j) to (i + 1, j + 1).
A point is homogeneous, (u z, v z, z). An edge's line is then the cross product of its ends, also where one of them
is behind the camera, and the near plane is one more edge.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Ints, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, transform
from rambo.geometry.vec3 import Vec, along, cross, dot, put_row, row, scaled, sub
from rambo.render.model import NEAR_M, Model, joined

DECAL_BIAS = 1.002  # a decal wins against what is up to 0.2 % nearer


class ProjectedFaces(NamedTuple):
    """Convex polygons in the image, with one entry for each."""

    inverse_depth: Floats  # (N, 3): a, b and c of 1/z = a u + b v + c
    normal: Floats  # (N, 3) in the camera's frame
    shade: Floats  # for a flat renderer to fill
    top: Floats  # the bounding box
    bottom: Floats
    left: Floats
    right: Floats
    model: Ints  # whose face it is,
    face: Ints  # and which of the joined model's
    first_left: Ints  # the left edges are those from first_left to first_right,
    first_right: Ints
    end_right: Ints  # and the right edges those from first_right to end_right

    @staticmethod
    def empty(count: int) -> "ProjectedFaces":
        return ProjectedFaces(*np.empty((2, count, 3)), *np.empty((5, count)), *np.empty((5, count), np.int64))


class EdgeLines(NamedTuple):
    """The lines u = slope·v + intercept."""

    slope: Floats
    intercept: Floats


class Faces(NamedTuple):
    """The geometry of a joined model, as kernels take it."""

    vertices: Floats
    corners: Ints
    starts: Ints
    normals: Floats
    decals: Flags
    first_vertex: Ints  # where each model starts, and where the last one ends
    first_face: Ints


class Projection:
    """The faces of some models that a camera may see: the first `count` of `polygons`, with their `edges`."""

    def __init__(self, models: Sequence[Model], pinhole: Pinhole) -> None:
        self.model = whole = joined(models)
        firsts = np.cumsum([(0, 0), *((len(model.vertices), len(model.normals)) for model in models)], axis=0).T.copy()
        self.faces = Faces(whole.vertices, whole.corners, whole.starts, whole.normals, whole.decals, *firsts)
        self.pinhole, self.count = pinhole, 0
        self.polygons = ProjectedFaces.empty(len(whole.normals))
        self.edges = EdgeLines(*np.empty((2, len(whole.corners) + len(whole.normals))))
        self._points = np.empty_like(whole.vertices)

    def update(self, X_CM: Floats) -> None:
        """Model k has the pose X_CM[k]."""
        self.count = _project(self.faces, X_CM, self.pinhole, self._points, self.polygons, self.edges)


@kernel
def _project(
    faces: Faces, X_CM: Floats, pinhole: Pinhole, points: Floats, polygons: ProjectedFaces, edges: EdgeLines
) -> int:
    vertices, corners, starts, normals, decals, first_vertex, first_face = faces
    count = 0
    for k in range(len(first_face) - 1):
        R_CM, p_CM = rotation_of(X_CM[k]), origin_of(X_CM[k])
        outside = 31
        for i in range(first_vertex[k], first_vertex[k + 1]):
            x, y, z = transform(R_CM, p_CM, row(vertices, i))
            point = pinhole.fx * x + (pinhole.cx + 0.5) * z, pinhole.fy * y + (pinhole.cy + 0.5) * z, z
            put_row(points, i, point)
            outside &= _sides_outside(point, pinhole)
        if outside:
            continue
        for face in range(first_face[k], first_face[k + 1]):
            first, end = starts[face], starts[face + 1]
            n_C = rotate(R_CM, row(normals, face))
            offset = dot(n_C, transform(R_CM, p_CM, row(vertices, corners[first])))
            if offset > -1e-9 or not _bound(points, corners, first, end, pinhole, polygons, count):
                continue
            plane = scaled(n_C, (DECAL_BIAS if decals[face] else 1.0) / offset)
            put_row(polygons.inverse_depth, count, over_image(plane, pinhole))
            put_row(polygons.normal, count, n_C)
            polygons.model[count], polygons.face[count] = k, face
            _outline(points, corners, first, end, polygons, count, edges)
            count += 1
    return count


@subroutine
def _sides_outside(point: Vec, pinhole: Pinhole) -> int:
    """The outcode: one bit for each side of the view that the point is beyond."""
    uz, vz, z = point
    return (uz < 0) + 2 * (uz > pinhole.width * z) + 4 * (vz < 0) + 8 * (vz > pinhole.height * z) + 16 * (z < NEAR_M)


@subroutine
def ray_through(pinhole: Pinhole, u: float, v: float) -> Vec:
    """With z = 1."""
    return (u - 0.5 - pinhole.cx) / pinhole.fx, (v - 0.5 - pinhole.cy) / pinhole.fy, 1.0


@subroutine
def over_image(plane: Vec, pinhole: Pinhole) -> Vec:
    """a, b and c of plane·p / z = a u + b v + c. That is 1/z on the plane whose points p have plane·p = 1."""
    per_u, per_v = plane[0] / pinhole.fx, plane[1] / pinhole.fy
    return per_u, per_v, plane[2] - per_u * (pinhole.cx + 0.5) - per_v * (pinhole.cy + 0.5)


@subroutine
def _bound(
    points: Floats, corners: Ints, first: int, end: int, pinhole: Pinhole, polygons: ProjectedFaces, at: int
) -> bool:
    """Record the box round the face's part beyond the near plane; is any of it in the image?"""
    left, right, top, bottom = math.inf, -math.inf, math.inf, -math.inf
    previous = row(points, corners[end - 1])
    for corner in range(first, end):
        a, b = previous, row(points, corners[corner])
        previous = b
        if a[2] < b[2]:
            a, b = b, a
        if a[2] < NEAR_M:
            continue
        if b[2] < NEAR_M:
            b = along(a, sub(b, a), (a[2] - NEAR_M) / (a[2] - b[2]))
        for uz, vz, z in (a, b):
            left, right, top, bottom = min(left, uz / z), max(right, uz / z), min(top, vz / z), max(bottom, vz / z)
    polygons.left[at], polygons.right[at], polygons.top[at], polygons.bottom[at] = left, right, top, bottom
    return right > 0 and left < pinhole.width and bottom > 0 and top < pinhole.height


@subroutine
def _outline(
    points: Floats, corners: Ints, first: int, end: int, polygons: ProjectedFaces, at: int, edges: EdgeLines
) -> None:
    """Record the face's edges and its cut by the near plane. A horizontal one is left to the bounding box."""
    per_u, per_v, constant = row(polygons.inverse_depth, at)
    lefts, rights = first + at, end + at + 1  # room for one more edge than there are corners
    polygons.first_left[at], polygons.end_right[at] = lefts, rights
    for corner in range(first, end + 1):
        if corner < end:
            following = corner + 1 if corner + 1 < end else first
            a, b, c = cross(row(points, corners[following]), row(points, corners[corner]))
        else:
            a, b, c = -per_u, -per_v, 1.0 / NEAR_M - constant
        # Inside, a u + b v + c > 0.
        if abs(a) <= 1e-9 * abs(b):
            slot, lefts, slope, intercept = lefts, lefts + 1, 0.0, -math.inf
        elif a > 0:
            slot, lefts, slope, intercept = lefts, lefts + 1, -b / a, -c / a
        else:
            slot, rights, slope, intercept = rights - 1, rights - 1, -b / a, -c / a
        edges.slope[slot], edges.intercept[slot] = slope, intercept
    polygons.first_right[at] = rights
