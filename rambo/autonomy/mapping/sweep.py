"""The depth of points on edges, by sweeping each along its ray and comparing its neighbourhood with other views.

The other views may be the second camera's, earlier keyframes, or both: stereo and motion are one method here.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.autonomy.perception.patches import bilinear
from rambo.autonomy.perception.picture import Picture
from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of
from rambo.geometry.vec3 import along
from rambo.geometry.view import in_frame, pixel_of, pixel_step, ray_of

_ACROSS, _ALONG, _ALONG_PX = 7, 3, 2.5  # samples of a neighbourhood, and how far apart those along the edge are
_STEP_PX, _MOST_STEPS = 0.8, 500
_WORST, _BRIGHTNESS = (
    0.6,
    2.0,
)  # the most that a view costs, as where the point is hidden; and what a change of grey does
_GOOD, _DISTINCT = 0.3, 0.12  # the greatest mean cost of a match, and by how much it must beat any other in all


class OtherView(NamedTuple):
    picture: Picture
    X_OC: Floats  # the pose of the camera that is swept from, in this one


def depths_of(picture: Picture, pixels: Floats, normals: Floats, spans_m: Floats, views: Sequence[OtherView]) -> Floats:
    """Along the optical axis, and within each one's span (N, 2). NaN where no depth stands out."""
    if not (len(pixels) and views):
        return np.full(len(pixels), np.nan)
    near, far = 1 / spans_m.T
    parallax_px = max(picture.pinhole.fx * np.linalg.norm(Pose(view.X_OC).p) for view in views) * (near - far).max()
    inverses = np.linspace(far, near, int(np.clip(parallax_px / _STEP_PX, 3, _MOST_STEPS)), axis=1).copy()
    costs = np.zeros(inverses.shape)
    for view in views:
        _add_costs(picture, pixels, normals, inverses, view.picture, view.X_OC, costs)
    best, each = costs.argmin(1), np.arange(len(costs))
    is_low = costs < costs[each, best, None] + _DISTINCT
    valleys = is_low[:, 0] + (is_low[:, 1:] & ~is_low[:, :-1]).sum(1)
    is_found = (valleys == 1) & (costs[each, best] < _GOOD * len(views)) & (best > 0) & (best < len(costs.T) - 1)
    return np.where(is_found, 1 / inverses[each, best], np.nan)


@kernel
def _add_costs(
    picture: Picture, pixels: Floats, normals: Floats, inverses: Floats, other: Picture, X_OC: Floats, costs: Floats
) -> None:
    """The neighbourhood is taken to face the camera. Points are in units of their depth."""
    pinhole, R, own, seen = picture.pinhole, rotation_of(X_OC), np.empty(_ACROSS * _ALONG), np.empty(_ACROSS * _ALONG)
    for i in range(len(pixels)):
        u, v, nu, nv = pixels[i, 0], pixels[i, 1], normals[i, 0], normals[i, 1]
        is_whole = _sampled(picture.image, pinhole, (u, v), (nu, nv), (-nv, nu), own)
        ray = rotate(R, ray_of(pinhole, u, v))
        across, down = (
            rotate(R, (nu / pinhole.fx, nv / pinhole.fy, 0.0)),
            rotate(R, (-nv / pinhole.fx, nu / pinhole.fy, 0.0)),
        )
        for k in range(inverses.shape[1]):
            p_O, cost = along(ray, origin_of(X_OC), inverses[i, k]), _WORST
            steps = pixel_step(other.pinhole, p_O, across), pixel_step(other.pinhole, p_O, down)
            if (
                is_whole
                and p_O[2] > 0
                and _sampled(other.image, other.pinhole, pixel_of(other.pinhole, p_O), *steps, seen)
            ):
                cost = min(_difference(own, seen), _WORST)
            costs[i, k] += cost


@subroutine
def _sampled(
    image: Image,
    pinhole: Pinhole,
    at: tuple[float, float],
    across: tuple[float, float],
    down: tuple[float, float],
    greys: Floats,
) -> bool:
    reach = _ACROSS // 2 * math.hypot(*across) + _ALONG // 2 * _ALONG_PX * math.hypot(*down)
    if not in_frame(pinhole, at[0], at[1], reach + 1):
        return False
    for k in range(len(greys)):
        x, y = k % _ACROSS - _ACROSS // 2, (k // _ACROSS - _ALONG // 2) * _ALONG_PX
        greys[k] = bilinear(image, at[0] + x * across[0] + y * down[0], at[1] + x * across[1] + y * down[1])
    return True


@subroutine
def _difference(a: Floats, b: Floats) -> float:
    """From 0 for the same greys to about 1 for unrelated ones. A change in brightness or contrast counts a little."""
    sum_a = sum_b = squares = products = 0.0
    for k in range(len(a)):
        sum_a, sum_b, squares, products = (
            sum_a + a[k],
            sum_b + b[k],
            squares + a[k] ** 2 + b[k] ** 2,
            products + a[k] * b[k],
        )
    likeness = 2 * (products - sum_a * sum_b / len(a)) / (squares - (sum_a**2 + sum_b**2) / len(a) + 1e-9)
    return 1 - likeness + _BRIGHTNESS * ((sum_a - sum_b) / (sum_a + sum_b + 1e-9)) ** 2
