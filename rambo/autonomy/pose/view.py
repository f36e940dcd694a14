"""What the camera would see of the model at a pose."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Image, Ints, Pinhole, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, transform, unrotate
from rambo.geometry.vec3 import Vec, cross, dot, put_row, row
from rambo.geometry.wireframe import Wireframe

NOTHING = -1
NEAR_M = 0.01


class View(NamedTuple):
    """Each triangle that faces the camera, as the cone of rays that meet it."""

    pinhole: Pinhole
    vertices_C: Floats  # (V, 3)
    sides: Floats  # (T, 3, 3) the inward normals of a cone's three sides
    volumes: Floats  # (T,) six times the cone's
    faces: Ints  # (T,)


def writable(X: Pose) -> Floats:
    """A pose for the trackers' kernels, which would be compiled a second time for a read-only matrix."""
    return X.matrix.copy()


@kernel
def view_of(wireframe: Wireframe, pinhole: Pinhole, X_CB: Floats) -> View:
    vertices, triangles = np.empty(wireframe.vertices.shape), wireframe.triangles
    for i in range(len(vertices)):
        put_row(vertices, i, in_camera(X_CB, row(wireframe.vertices, i)))
    sides, volumes = np.empty((len(triangles), 3, 3)), np.empty(len(triangles))
    faces, count = np.empty(len(triangles), np.int64), 0
    for t in range(len(triangles)):
        a, b, c = row(vertices, triangles[t, 0]), row(vertices, triangles[t, 1]), row(vertices, triangles[t, 2])
        for i, normal in enumerate((cross(b, a), cross(c, b), cross(a, c))):
            put_row(sides[count], i, normal)
        volumes[count], faces[count] = dot(cross(b, a), c), wireframe.triangle_faces[t]
        count += volumes[count] > 0.0
    return View(pinhole, vertices, sides[:count], volumes[:count], faces[:count])


@subroutine
def face_at(view: View, u: float, v: float) -> tuple[int, float]:
    """The face seen at a pixel, or NOTHING, and its depth."""
    ray = ((u - view.pinhole.cx) / view.pinhole.fx, (v - view.pinhole.cy) / view.pinhole.fy, 1.0)
    face, nearest = NOTHING, math.inf
    for t in range(len(view.faces)):
        a, b, c = rotate(rotation_of(view.sides[t]), ray)
        if min(a, b, c) >= 0.0 and view.volumes[t] < nearest * (a + b + c):
            face, nearest = view.faces[t], view.volumes[t] / (a + b + c)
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
def shows_both_edges(wireframe: Wireframe, faces: Ints, p_BC: Vec) -> bool:
    """`faces` are the two beside each edge. A pose that hides the very edges from which it came is no vote."""
    first = faces_camera(wireframe, faces[0], p_BC) or faces_camera(wireframe, faces[1], p_BC)
    return first and (faces_camera(wireframe, faces[2], p_BC) or faces_camera(wireframe, faces[3], p_BC))


@subroutine
def height_over(wireframe: Wireframe, face: int, p_BC: Vec) -> float:
    """Of the camera over a face's plane."""
    return float(dot(row(wireframe.planes, face), p_BC) - wireframe.planes[face, 3])


@subroutine
def in_camera(X_CB: Floats, p_B: Vec) -> Vec:
    return transform(rotation_of(X_CB), origin_of(X_CB), p_B)


@subroutine
def camera_in_body(X_CB: Floats) -> Vec:
    return unrotate(rotation_of(X_CB), (-X_CB[0, 3], -X_CB[1, 3], -X_CB[2, 3]))
