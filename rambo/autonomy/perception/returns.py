"""Small planes in a depth image. Over a plane, 1/z is linear in the pixel."""

import math

import numpy as np

from rambo.autonomy.perception.picture import DepthImage
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, dot, put_row, scaled, unit
from rambo.geometry.view import in_frame, ray_of

_ROUGH = 2.0  # a window whose residuals are this many times the noise spans an edge
_LEAST_RETURNS = 0.75  # the share of a window that must have one
_SIDE_PX = 3  # how far to each side of an edge its returns are sought
_NONE = (math.nan, math.nan, math.nan)


@subroutine
def plane_at(depth: DepthImage, u: float, v: float, reach: int) -> tuple[Vec, Vec]:
    """The point at the nearest pixel, and the normal toward the camera, from the returns within `reach` pixels.

    NaN where those are too few, or not flat. Returns are taken in opposite pairs, which keeps the fit's terms apart.
    """
    pinhole, side = depth.pinhole, 2 * reach + 1
    if not in_frame(pinhole, u, v, reach):
        return _NONE, _NONE
    i, j = int(u + 0.5), int(v + 0.5)
    count = total = squares = xx = xy = yy = by_x = by_y = 0.0
    for k in range(side**2):
        x, y = k % side - reach, k // side - reach
        if depth.depth_m[j - y, i - x] > 0 and depth.depth_m[j + y, i + x] > 0:
            inverse = 1.0 / depth.depth_m[j + y, i + x]
            count, total, squares = count + 1, total + inverse, squares + inverse**2
            xx, xy, yy, by_x, by_y = xx + x * x, xy + x * y, yy + y * y, by_x + x * inverse, by_y + y * inverse
    if count < _LEAST_RETURNS * side**2:
        return _NONE, _NONE
    mean, per_u, per_v = (
        total / count,
        (yy * by_x - xy * by_y) / (xx * yy - xy**2),
        (xx * by_y - xy * by_x) / (xx * yy - xy**2),
    )
    if squares - mean * total - per_u * by_x - per_v * by_y > (count - 3) * (_ROUGH * depth.noise) ** 2:
        return _NONE, _NONE
    away = per_u * pinhole.fx, per_v * pinhole.fy, mean - per_u * (i - pinhole.cx) - per_v * (j - pinhole.cy)
    return scaled(ray_of(pinhole, i, j), 1 / mean), scaled(unit(away), -1.0)


@kernel
def planes_at(depth: DepthImage, pixels: Floats, reach: int) -> tuple[Floats, Floats]:
    points, normals = np.empty((len(pixels), 3)), np.empty((len(pixels), 3))
    for k in range(len(pixels)):
        point, normal = plane_at(depth, pixels[k, 0], pixels[k, 1], reach)
        put_row(points, k, point)
        put_row(normals, k, normal)
    return points, normals


@kernel
def nearest_returns(depth: DepthImage, pixels: Floats, normals: Floats) -> Floats:
    """The depth of each point on an edge: that of the nearer of the surfaces to its two sides, carried on to it."""
    depths_m, pinhole = np.full(len(pixels), np.nan), depth.pinhole
    for k in range(len(pixels)):
        u, v = pixels[k, 0], pixels[k, 1]
        for side_px in (-_SIDE_PX - 1, _SIDE_PX + 1):
            point, normal = plane_at(depth, u + side_px * normals[k, 0], v + side_px * normals[k, 1], _SIDE_PX - 1)
            carried = dot(point, normal) / dot(ray_of(pinhole, u, v), normal)
            depths_m[k] = carried if carried < depths_m[k] or math.isnan(depths_m[k]) else depths_m[k]
    return depths_m
