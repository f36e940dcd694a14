"""What the camera would see of a mesh at a pose: which face shows at any pixel, and how far away."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Ints, Pinhole, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotation_of, transform, unrotate
from rambo.geometry.vec3 import Vec, clamp, cross, dot, put, put_row, row, scaled
from rambo.geometry.wireframe import Wireframe

NOTHING = -1
NEAR_M = 0.01
_MOST_CELLS_ACROSS = 128


class View(NamedTuple):
    """Each triangle that may show, as the cone of rays that meet it, listed in the cells of a grid over the target."""

    pinhole: Pinhole
    X_CB: Floats
    cones: Floats  # (T, 10) for each side (a, b, c), where a u + b v + c ≥ 0 inside; then six times the cone's volume
    faces: Ints  # (T,)
    box: tuple[float, float, float, float]  # left, top, right and bottom of the target's part of the frame
    side: int  # how many cells there are across the box, and down it
    starts: Ints  # where each cell's triangles begin among the members
    members: Ints


def writable(X: Pose) -> Floats:
    """A pose for kernels, which would be compiled a second time for a read-only matrix."""
    return X.matrix.copy()


@kernel
def view_of(wireframe: Wireframe, two_sided: bool, pinhole: Pinhole, X_CB: Floats) -> View:
    """An open mesh is `two_sided`, since its faces may be seen from behind."""
    vertices, triangles = np.empty(wireframe.vertices.shape), wireframe.triangles
    left, top, right, bottom = pinhole.width * 1.0, pinhole.height * 1.0, -1.0, -1.0
    for i in range(len(vertices)):
        put_row(vertices, i, in_camera(X_CB, row(wireframe.vertices, i)))
        u, v = pixel_of(pinhole, (vertices[i, 0], vertices[i, 1], max(vertices[i, 2], 1e-9)))
        left, top, right, bottom = min(left, u), min(top, v), max(right, u), max(bottom, v)
    left, top = max(left, -1.0), max(top, -1.0)
    box = left, top, clamp(pinhole.width, left + 1, right), clamp(pinhole.height, top + 1, bottom)
    cones, heights = np.empty((len(triangles), 10)), np.empty((len(triangles), 2))
    faces, count = np.empty(len(triangles), np.int64), 0
    for t in range(len(triangles)):
        a, b, c = row(vertices, triangles[t, 0]), row(vertices, triangles[t, 1]), row(vertices, triangles[t, 2])
        volume = dot(cross(b, a), c)
        if (volume > 0.0 or (two_sided and volume < 0.0)) and max(a[2], b[2], c[2]) > 0.0:
            for i, normal in enumerate((cross(b, a), cross(c, b), cross(a, c))):
                put(cones[count], 3 * i, _in_pixels(pinhole, scaled(normal, math.copysign(1.0, volume))))
            cones[count, 9], faces[count] = abs(volume), wireframe.triangle_faces[t]
            rows = _row_of(pinhole, a), _row_of(pinhole, b), _row_of(pinhole, c)
            is_before = min(a[2], b[2], c[2]) > 0
            heights[count, 0], heights[count, 1] = (min(rows), max(rows)) if is_before else (top, box[3])
            count += 1
    side = min(2 + int(math.sqrt(count)), _MOST_CELLS_ACROSS)
    starts, members = np.zeros(side * side + 2, np.int64), np.empty(0, np.int64)
    for _ in range(2):  # a counting sort: the first time only counts
        for t in range(count):
            _enter(cones[t], heights[t, 0], heights[t, 1], box, side, t, starts, members)
        if not len(members):
            for cell in range(1, len(starts)):
                starts[cell] += starts[cell - 1]
            members = np.empty(starts[-1] + 1, np.int64)
    return View(pinhole, X_CB, cones[:count], faces[:count], box, side, starts, members)


@subroutine
def _in_pixels(pinhole: Pinhole, normal: Vec) -> Vec:
    a, b = normal[0] / pinhole.fx, normal[1] / pinhole.fy
    return a, b, normal[2] - a * pinhole.cx - b * pinhole.cy


@subroutine
def _row_of(pinhole: Pinhole, p_C: Vec) -> float:
    return pixel_of(pinhole, p_C)[1]


@subroutine
def _enter(
    cone: Floats,
    from_v: float,
    to_v: float,
    box: tuple[float, float, float, float],
    side: int,
    t: int,
    starts: Ints,
    members: Ints,
) -> None:
    """List triangle t in each cell that it may touch, or only count it there if there are no members yet."""
    left, top, right, bottom = box
    height = (bottom - top) / side
    for j in range(_cell(from_v, top, bottom, side), _cell(to_v, top, bottom, side) + 1):
        upper, lower = max(top + j * height, from_v), min(top + (j + 1) * height, to_v)
        first, last = left, right
        for k in range(0, 9, 3):
            bound = -(cone[k + 2] + max(cone[k + 1] * upper, cone[k + 1] * lower)) / cone[k]
            first, last = (max(first, bound) if cone[k] > 0 else first), (min(last, bound) if cone[k] < 0 else last)
        for i in range(_cell(first, left, right, side), _cell(last, left, right, side) + 1 if first <= last else 0):
            if len(members):
                members[starts[j * side + i + 1]] = t
            starts[j * side + i + (1 if len(members) else 2)] += 1


@subroutine
def _cell(at: float, low: float, high: float, side: int) -> int:
    return int(clamp((at - low) * (side / (high - low)), 0.0, side - 1.0)) if at > low else 0


@subroutine
def face_at(view: View, u: float, v: float) -> tuple[int, float]:
    """The face seen at a pixel of the frame, or NOTHING, and its depth."""
    (left, top, right, bottom), face, nearest = view.box, NOTHING, math.inf
    cell = _cell(v, top, bottom, view.side) * view.side + _cell(u, left, right, view.side)
    for k in range(view.starts[cell], view.starts[cell + 1]):
        cone = view.cones[view.members[k]]
        a, b = cone[0] * u + cone[1] * v + cone[2], cone[3] * u + cone[4] * v + cone[5]
        c = cone[6] * u + cone[7] * v + cone[8]
        if min(a, b, c) >= 0.0 and cone[9] < nearest * (a + b + c):
            face, nearest = view.faces[view.members[k]], cone[9] / (a + b + c)
    return face, nearest


@subroutine
def is_unhidden(view: View, p_C: Vec, slack: float) -> bool:
    """Whether a point is in the frame, with no face more than `slack` before it."""
    u, v = pixel_of(view.pinhole, p_C)
    return p_C[2] > NEAR_M and in_frame(view.pinhole, u, v) and face_at(view, u, v)[1] > p_C[2] - slack


@subroutine
def ray_of(pinhole: Pinhole, u: float, v: float) -> Vec:
    """The point with z = 1 that shows at that pixel."""
    return (u - pinhole.cx) / pinhole.fx, (v - pinhole.cy) / pinhole.fy, 1.0


@subroutine
def pixel_of(pinhole: Pinhole, p_C: Vec) -> tuple[float, float]:
    return pinhole.cx + pinhole.fx * p_C[0] / p_C[2], pinhole.cy + pinhole.fy * p_C[1] / p_C[2]


@subroutine
def pixel_step(pinhole: Pinhole, p_C: Vec, step_C: Vec) -> tuple[float, float]:
    """How far a point's pixel moves for a small step of the point."""
    x, y, z = p_C
    return pinhole.fx * (step_C[0] - step_C[2] * x / z) / z, pinhole.fy * (step_C[1] - step_C[2] * y / z) / z


@subroutine
def in_frame(pinhole: Pinhole, u: float, v: float, margin: float = 0.0) -> bool:
    return margin <= u <= pinhole.width - 1 - margin and margin <= v <= pinhole.height - 1 - margin


@subroutine
def faces_camera(wireframe: Wireframe, face: int, p_BC: Vec) -> bool:
    return bool(dot(row(wireframe.planes, face), p_BC) > wireframe.planes[face, 3])


@subroutine
def shows_both_edges(wireframe: Wireframe, faces: Ints, p_BC: Vec) -> bool:
    """`faces` are the two beside each edge. A pose that hides the very edges from which it came is no vote."""
    first = faces_camera(wireframe, faces[0], p_BC) or faces_camera(wireframe, faces[1], p_BC)
    return first and (faces_camera(wireframe, faces[2], p_BC) or faces_camera(wireframe, faces[3], p_BC))


@subroutine
def in_camera(X_CB: Floats, p_B: Vec) -> Vec:
    return transform(rotation_of(X_CB), origin_of(X_CB), p_B)


@subroutine
def camera_in_body(X_CB: Floats) -> Vec:
    return unrotate(rotation_of(X_CB), (-X_CB[0, 3], -X_CB[1, 3], -X_CB[2, 3]))
