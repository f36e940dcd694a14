"""How well a fitted pose explains a frame, by its edges, the plainness of its faces and its lenses."""

import math

import numpy as np

from rambo.autonomy.pose.edges import OUTLINE, WEIGHT
from rambo.autonomy.pose.view import NEAR_M, NOTHING, View, face_at, in_frame, pixel_of
from rambo.geometry.arrays import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import (
    Vec,
    along,
    cross,
    dot,
    moved,
    origin_of,
    perpendicular,
    rotation_of,
    row,
    turned,
    unit,
    vec,
)

INLIER_WEIGHT = 0.3
_GRID = 16
_LEAST_FACING, _LEAST_LENS_PX = 0.25, 1.5  # a lens seen more obliquely, or smaller, proves nothing


@kernel
def count_edges(matches: Floats) -> tuple[int, int, int]:
    """The inliers, the points on the outline, and the inliers among those.

    Only the outline is sure to show: two faces in shadow have no edge between them.
    """
    inliers = outline = outline_inliers = 0
    for m in range(len(matches)):
        inliers += matches[m, WEIGHT] > INLIER_WEIGHT
        outline += matches[m, OUTLINE] > 0
        outline_inliers += matches[m, OUTLINE] > 0 and matches[m, WEIGHT] > INLIER_WEIGHT
    return inliers, outline, outline_inliers


@kernel
def stray_edges(view: View, image: Image, noise: float) -> float:
    """About how many pixels of edge the image has inside what should be plain faces."""
    left, top, right, bottom = float(view.pinhole.width - 1), float(view.pinhole.height - 1), 0.0, 0.0
    for i in range(len(view.vertices_C)):
        x, y, z = row(view.vertices_C, i)
        u, v = pixel_of(view.pinhole, (x, y, max(z, NEAR_M)))
        left, top, right, bottom = min(left, u), min(top, v), max(right, u), max(bottom, v)
    left, top = max(left, 0.0), max(top, 0.0)
    du, dv = (min(right, view.pinhole.width - 1) - left) / _GRID, (min(bottom, view.pinhole.height - 1) - top) / _GRID
    faces, greys, length = np.empty((_GRID, _GRID), np.int64), np.empty((_GRID, _GRID)), 0.0
    for i in range(_GRID):
        for j in range(_GRID):
            u, v = left + (j + 0.5) * du, top + (i + 0.5) * dv
            faces[i, j], greys[i, j] = face_at(view, u, v)[0], _grey_at(view, image, u, v)
            for k, m, across in ((i - 1, j, du), (i, j - 1, dv)):
                same_face = min(k, m) >= 0 and faces[i, j] == faces[k, m] != NOTHING
                if same_face and abs(greys[i, j] - greys[k, m]) > 5 * noise + 3:
                    length += across
    return length


@kernel
def count_lenses(view: View, X_CB: Floats, lenses: Floats, image: Image, noise: float) -> tuple[int, int]:
    """Of the lenses that should show, how many do and how many do not. A lens is a row: centre, axis, radius."""
    R, seen, missing = rotation_of(X_CB), 0, 0
    for i in range(len(lenses)):
        centre, axis, radius = moved(R, origin_of(X_CB), row(lenses, i)), turned(R, vec(lenses[i], 3)), lenses[i, 6]
        facing = -dot(axis, unit(centre))
        if centre[2] < NEAR_M or facing < max(_LEAST_FACING, _LEAST_LENS_PX * centre[2] / (view.pinhole.fx * radius)):
            continue
        u, v = pixel_of(view.pinhole, centre)
        if face_at(view, u, v)[1] < centre[2] - radius:
            continue
        inside, around = _ring(view, image, centre, axis, 0.4 * radius), _ring(view, image, centre, axis, 1.7 * radius)
        if around > 2 * noise + 3:  # a ring that leaves the frame is NaN, which counts as neither
            seen += inside < 0.5 * around
            missing += inside > 0.75 * around
    return seen, missing


@subroutine
def _ring(view: View, image: Image, centre: Vec, axis: Vec, radius: float) -> float:
    """The mean grey on a circle."""
    x, total = perpendicular(axis), 0.0
    for k in range(8):
        angle = k * math.pi / 4
        point = along(along(centre, x, radius * math.cos(angle)), cross(axis, x), radius * math.sin(angle))
        u, v = pixel_of(view.pinhole, point)
        total += _grey_at(view, image, u, v)
    return total / 8


@subroutine
def _grey_at(view: View, image: Image, u: float, v: float) -> float:
    return image[int(v + 0.5), int(u + 0.5)] * 1.0 if in_frame(view.pinhole, u, v) else math.nan
