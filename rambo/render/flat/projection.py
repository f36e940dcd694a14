"""From faces in space to convex polygons in the image.

Coordinates here are (u, v) = (x + ½, y + ½), so that pixel (i, j) is the square from (i, j) to (i + 1, j + 1).
A point is kept as (u z, v z, z). An edge's line is then the cross product of its ends, also where one of them is
behind the camera, and the near plane is one more edge.
"""

import math

from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import (
    Vec,
    along,
    cross,
    dot,
    origin_of,
    put_row,
    rotate,
    rotation_of,
    row,
    scaled,
    sub,
    transform,
)
from rambo.render.model import NEAR_M, WHITE, Model

# A polygon's columns. Its nearness, 1/z, is NEARNESS_U·u + NEARNESS_V·v + NEARNESS_1. Its left edges are the rows
# of `lines` from LEFTS to RIGHTS, and its right edges those from RIGHTS to END; each is u = line[0]·v + line[1].
NEARNESS_U, NEARNESS_V, NEARNESS_1, SHADE, TOP, BOTTOM, LEFTMOST, RIGHTMOST, LEFTS, RIGHTS, END = range(11)
POLYGON_COLUMNS = 11
DECAL_BIAS = 1.002  # a decal wins against what is up to 0.2 % nearer


@kernel
def project(
    model: Model,
    parts: Ints,
    X_CM: Floats,
    pinhole: Pinhole,
    sun_C: Floats,
    ambient: float,
    points: Floats,
    polygons: Floats,
    lines: Floats,
) -> int:
    """Fill `polygons` and `lines` with the faces that may be seen, and count them.

    Part k has the pose X_CM[k], and its first vertex and face in parts[k].
    """
    vertices, corners, starts, normals, albedos, decals = model
    count = 0
    for k in range(len(parts) - 1):
        R_CM, p_CM = rotation_of(X_CM[k]), origin_of(X_CM[k])
        outside = 31
        for i in range(parts[k, 0], parts[k + 1, 0]):
            x, y, z = transform(R_CM, p_CM, row(vertices, i))
            point = pinhole.fx * x + (pinhole.cx + 0.5) * z, pinhole.fy * y + (pinhole.cy + 0.5) * z, z
            put_row(points, i, point)
            outside &= _sides_outside(point, pinhole)
        if outside:
            continue
        for face in range(parts[k, 1], parts[k + 1, 1]):
            first, end = starts[face], starts[face + 1]
            n_C = rotate(R_CM, row(normals, face))
            offset = dot(n_C, transform(R_CM, p_CM, row(vertices, corners[first])))
            if offset > -1e-9 or not _bound(points, corners, first, end, pinhole, polygons, count):
                continue
            nearness = _nearness(scaled(n_C, (DECAL_BIAS if decals[face] else 1.0) / offset), pinhole)
            put_row(polygons, count, nearness)
            lit = max(0.0, dot(n_C, (sun_C[0], sun_C[1], sun_C[2])))
            polygons[count, SHADE] = WHITE * albedos[face] * (ambient + (1.0 - ambient) * lit)
            _outline(points, corners, first, end, polygons, count, lines)
            count += 1
    return count


@subroutine
def _sides_outside(point: Vec, pinhole: Pinhole) -> int:
    """One bit for each side of the view that the point is beyond."""
    uz, vz, z = point
    return (uz < 0) + 2 * (uz > pinhole.width * z) + 4 * (vz < 0) + 8 * (vz > pinhole.height * z) + 16 * (z < NEAR_M)


@subroutine
def _nearness(plane: Vec, pinhole: Pinhole) -> Vec:
    """1/z across the image, on the plane whose points p have plane·p = 1."""
    per_u, per_v = plane[0] / pinhole.fx, plane[1] / pinhole.fy
    return per_u, per_v, plane[2] - per_u * (pinhole.cx + 0.5) - per_v * (pinhole.cy + 0.5)


@subroutine
def _bound(points: Floats, corners: Ints, first: int, end: int, pinhole: Pinhole, polygons: Floats, at: int) -> bool:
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
    polygons[at, LEFTMOST], polygons[at, RIGHTMOST], polygons[at, TOP], polygons[at, BOTTOM] = left, right, top, bottom
    return right > 0 and left < pinhole.width and bottom > 0 and top < pinhole.height


@subroutine
def _outline(points: Floats, corners: Ints, first: int, end: int, polygons: Floats, at: int, lines: Floats) -> None:
    """Record the face's edges and its cut by the near plane. A level one is left to the polygon's top and bottom."""
    per_u, per_v, constant = row(polygons, at)
    lefts, rights = first + at, end + at + 1  # room for one more line than there are corners
    polygons[at, LEFTS], polygons[at, END] = lefts, rights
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
        lines[slot, 0], lines[slot, 1] = slope, intercept
    polygons[at, RIGHTS] = rights
