"""Where a known triangle or circle must be, for a camera to see it as it does."""

import math

import numpy as np

from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import subroutine
from rambo.geometry.mat3 import Mat, inverted, product, rotate, transposed
from rambo.geometry.vec3 import Vec, cross, dot, scaled, sub, unit

_POLISH_STEPS = 3


def circle_poses(conic: Floats, pinhole: Pinhole) -> list[tuple[Floats, Floats]]:
    """The two centres and normals, in C, of a circle of unit radius whose image is the conic (Chen and Huang).

    The rays through the conic make an elliptic cone. With z along its axis, u and v are the tangents of half its widest
    apex angle, which is about y, and of half its narrowest.
    """
    cone = pinhole.matrix.T @ conic @ pinhole.matrix
    (axial, wide, narrow), axes = np.linalg.eigh(-np.sign(np.linalg.det(cone)) * cone)
    u2, v2, y, z = -axial / wide, -axial / narrow, axes[:, 2], axes[:, 0] * np.sign(axes[2, 0])
    aside, ahead = math.sqrt(v2 * (u2 - v2) / (v2 + 1) / u2), math.sqrt((u2 + 1) / (v2 + 1) / u2)
    normals = [way * math.sqrt(u2 - v2) * y - math.sqrt(v2 * (u2 + 1)) * z for way in (1, -1)]
    return [(way * aside * y + ahead * z, n / np.linalg.norm(n)) for way, n in zip((1, -1), normals, strict=True)]


@subroutine
def triangle_pose(rays: Mat, corners_B: Mat, mirror: float) -> tuple[Mat, Vec]:
    """R_CB and p_CB that put three corners on three unit rays; `mirror` (±1) says which way the triangle tips.

    The paper's paraperspective solution (its Appendix A), polished to exact perspective by Newton's method.
    """
    ranges = _paraperspective_ranges(rays, corners_B, mirror)
    for _ in range(_POLISH_STEPS):
        better = sub(ranges, _newton_step(rays, corners_B, ranges))
        if not 0.7 * ranges[0] < better[0] < 1.4 * ranges[0]:  # near a double root, Newton's step is wild
            break
        ranges = better
    corners_C = scaled(rays[0], ranges[0]), scaled(rays[1], ranges[1]), scaled(rays[2], ranges[2])
    R_CB = product(transposed(_axes(corners_C)), _axes(corners_B))
    return R_CB, sub(corners_C[0], rotate(R_CB, corners_B[0]))


@subroutine
def _paraperspective_ranges(rays: Mat, corners_B: Mat, mirror: float) -> Vec:
    side1, side2 = sub(corners_B[1], corners_B[0]), sub(corners_B[2], corners_B[0])
    cos1, cos2 = dot(rays[1], rays[0]), dot(rays[2], rays[0])
    # The sides as a camera turned to face the first corner sees them, at unit distance.
    seen1, seen2 = sub(scaled(rays[1], 1 / cos1), rays[0]), sub(scaled(rays[2], 1 / cos2), rays[0])
    s11, s12, s22 = dot(side1, side1), dot(side1, side2), dot(side2, side2)
    i11, i12, i22 = dot(seen1, seen1), dot(seen1, seen2), dot(seen2, seen2)
    a, b, c = i11 * i22 - i12 * i12, s11 * i22 + s22 * i11 - 2 * s12 * i12, s11 * s22 - s12 * s12
    range_squared = 2 * c / (b + math.sqrt(max(b * b - 4 * a * c, 0.0)))  # the form that survives a = 0
    rise1 = mirror * math.sqrt(max(s11 - range_squared * i11, 0.0))
    rise2 = mirror * math.copysign(math.sqrt(max(s22 - range_squared * i22, 0.0)), s12 - range_squared * i12)
    distance = math.sqrt(range_squared)
    return distance, (distance + rise1) / cos1, (distance + rise2) / cos2


@subroutine
def _newton_step(rays: Mat, corners_B: Mat, ranges: Vec) -> Vec:
    e01, a0, a1 = _side_error(rays, corners_B, ranges, 0, 1)
    e02, b0, b2 = _side_error(rays, corners_B, ranges, 0, 2)
    e12, c1, c2 = _side_error(rays, corners_B, ranges, 1, 2)
    return rotate(inverted(((a0, a1, 0.0), (b0, 0.0, b2), (0.0, c1, c2))), (e01, e02, e12))


@subroutine
def _side_error(rays: Mat, corners_B: Mat, ranges: Vec, i: int, k: int) -> Vec:
    """The error in a side's squared length, and its derivatives by the two ranges."""
    seen, side = sub(scaled(rays[i], ranges[i]), scaled(rays[k], ranges[k])), sub(corners_B[i], corners_B[k])
    return dot(seen, seen) - dot(side, side), 2 * dot(seen, rays[i]), -2 * dot(seen, rays[k])


@subroutine
def _axes(corners: Mat) -> Mat:
    x = unit(sub(corners[1], corners[0]))
    z = unit(cross(x, sub(corners[2], corners[0])))
    return x, cross(z, x), z
