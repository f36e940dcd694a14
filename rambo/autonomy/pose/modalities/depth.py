"""Depth: each point of the model's surface lies on the plane through the return that is where it should show.

This is point-to-plane ICP with projective association.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.perception.picture import DepthImage
from rambo.autonomy.perception.returns import plane_at
from rambo.autonomy.pose.correspondences import DEPTH, ROW, Table, put_line, put_point
from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel
from rambo.geometry.mat3 import rotate, rotation_of, unrotate
from rambo.geometry.vec3 import add, dot, put, put_row, row, scaled, unit
from rambo.geometry.view import NEAR_M, NOTHING, View, camera_in_body, face_at, in_camera, pixel_of, ray_of
from rambo.geometry.wireframe import Wireframe

_SIDE = 22  # of the grid of rays that is cast over a mesh
_REACH_PX, _LEAST_FACING = 1, 0.25  # a return is the mean of those so near; and the cosine at which none is sought
_RARITY, _OUTLIER, _SHARING = 20.0, 0.1, 10.0


class Surface(NamedTuple):
    p_B: Floats  # (N, 3)
    normals_B: Floats  # (N, 3)
    sources: Ints  # (N,) which face or landmark each is


NO_SURFACE = Surface(np.empty((0, 3)), np.empty((0, 3)), np.empty(0, np.int64))


@kernel
def surface_points(wireframe: Wireframe, view: View) -> Surface:
    """Those of a mesh that show at a grid of pixels."""
    p_B, normals_B, faces, count = np.empty((_SIDE**2, 3)), np.empty((_SIDE**2, 3)), np.empty(_SIDE**2, np.int64), 0
    (left, top, right, bottom), pinhole = view.box, view.pinhole
    for k in range(_SIDE**2):
        u, v = left + (k % _SIDE + 0.5) / _SIDE * (right - left), top + (k // _SIDE + 0.5) / _SIDE * (bottom - top)
        faces[count], depth = face_at(view, u, v)
        if faces[count] != NOTHING:
            p_C = scaled(ray_of(pinhole, u, v), depth)
            put_row(p_B, count, add(unrotate(rotation_of(view.X_CB), p_C), camera_in_body(view.X_CB)))
            put_row(normals_B, count, row(wireframe.planes, faces[count]))
            count += 1
    return Surface(p_B[:count], normals_B[:count], faces[:count])


@kernel
def depth_correspondences(surface: Surface, depth: DepthImage, X_CB: Floats, focal_px: float) -> Table:
    """A row for each point that has a return. Distances are in the pixels of a camera with that focal length."""
    rows, count = np.empty(len(surface.p_B), ROW), 0
    for i in range(len(rows)):
        p_C, normal_C = in_camera(X_CB, row(surface.p_B, i)), rotate(rotation_of(X_CB), row(surface.normals_B, i))
        facing, pixel = abs(dot(normal_C, unit(p_C))), pixel_of(depth.pinhole, p_C)
        if p_C[2] > NEAR_M and facing > _LEAST_FACING:
            measured_C, _ = plane_at(depth, pixel[0], pixel[1], _REACH_PX)
            if not math.isnan(measured_C[2]):
                each, count = rows[count], count + 1
                put_point(each, DEPTH, surface.sources[i], row(surface.p_B, i), pixel, (1.0, 0.0))
                put(each.plane_C, 0, scaled(normal_C, focal_px))
                each.plane_C[3], each.sharing = -focal_px * dot(normal_C, measured_C), _SHARING
                put_line(each, (focal_px * depth.noise * p_C[2] * facing / (2 * _REACH_PX + 1)) ** 2, _RARITY, _OUTLIER)
    return rows[:count]
