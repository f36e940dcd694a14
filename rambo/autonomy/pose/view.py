"""What the camera would see of the model at a pose."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry.arrays import Floats, Image, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import Vec, cross, dot, origin_of, put_row, rotation_of, row, transform, unrotate, vec
from rambo.geometry.wireframe import Wireframe

NOTHING = -1
NEAR_M = 0.01


class View(NamedTuple):
    pinhole: Pinhole
    vertices_C: Floats  # (V, 3)
    cones: Floats  # (T, 10) for each triangle that faces the camera: its sides' three planes, and its volume
    faces: Ints  # (T,)


@kernel
def view_of(wireframe: Wireframe, pinhole: Pinhole, X_CB: Floats) -> View:
    R, p, triangles = rotation_of(X_CB), origin_of(X_CB), wireframe.triangles
    vertices = np.empty(wireframe.vertices.shape)
    for i in range(len(vertices)):
        put_row(vertices, i, transform(R, p, row(wireframe.vertices, i)))
    cones, faces, count = np.empty((len(triangles), 10)), np.empty(len(triangles), np.int64), 0
    for t in range(len(triangles)):
        a, b, c = row(vertices, triangles[t, 0]), row(vertices, triangles[t, 1]), row(vertices, triangles[t, 2])
        sides = cross(b, a), cross(c, b), cross(a, c)
        if dot(sides[0], c) > 0.0:
            for i in range(9):
                cones[count, i] = sides[i // 3][i % 3]
            cones[count, 9], faces[count] = dot(sides[0], c), wireframe.triangle_faces[t]
            count += 1
    return View(pinhole, vertices, cones[:count], faces[:count])


@subroutine
def face_at(view: View, u: float, v: float) -> tuple[int, float]:
    """The face seen at a pixel, or NOTHING, and its depth."""
    ray = ((u - view.pinhole.cx) / view.pinhole.fx, (v - view.pinhole.cy) / view.pinhole.fy, 1.0)
    face, nearest = NOTHING, math.inf
    for t in range(len(view.faces)):
        cone = view.cones[t]
        a, b, c = dot(vec(cone, 0), ray), dot(vec(cone, 3), ray), dot(vec(cone, 6), ray)
        if min(a, b, c) >= 0.0 and cone[9] < nearest * (a + b + c):
            face, nearest = view.faces[t], cone[9] / (a + b + c)
    return face, nearest


@subroutine
def pixel_of(pinhole: Pinhole, p_C: Vec) -> tuple[float, float]:
    return pinhole.cx + pinhole.fx * p_C[0] / p_C[2], pinhole.cy + pinhole.fy * p_C[1] / p_C[2]


@subroutine
def in_frame(pinhole: Pinhole, u: float, v: float) -> bool:
    return 0.0 <= u <= pinhole.width - 1 and 0.0 <= v <= pinhole.height - 1


@subroutine
def grey_at(pinhole: Pinhole, image: Image, u: float, v: float) -> float:
    """NaN outside the frame."""
    return image[int(v + 0.5), int(u + 0.5)] * 1.0 if in_frame(pinhole, u, v) else math.nan


@subroutine
def faces_camera(wireframe: Wireframe, face: int, p_BC: Vec) -> bool:
    return height_over(wireframe, face, p_BC) > 0.0


@subroutine
def height_over(wireframe: Wireframe, face: int, p_BC: Vec) -> float:
    """Of the camera over a face's plane."""
    return float(dot(row(wireframe.planes, face), p_BC) - wireframe.planes[face, 3])


@subroutine
def camera_in_body(X_CB: Floats) -> Vec:
    return unrotate(rotation_of(X_CB), (-X_CB[0, 3], -X_CB[1, 3], -X_CB[2, 3]))
