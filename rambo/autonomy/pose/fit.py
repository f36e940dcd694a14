"""The pose that best puts the model's edges on their matches."""

import math

import numpy as np

from rambo.autonomy.pose.matches import FOUND, NORMAL, POINT, RESIDUAL, SHARED_VARIANCE, SIGMA, STAIR_VARIANCE, WEIGHT
from rambo.autonomy.pose.view import pixel_of
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.linear import invert_in_place, log_map
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import (
    Mat,
    Vec,
    add,
    clamp,
    cross,
    exp_map,
    norm,
    origin_of,
    product,
    put,
    put_pose,
    rotation_of,
    sub,
    transposed,
    turned,
    vec,
)

_OUTLIER_PX = 0.8  # plus three σ of the match: the residual at which its weight has fallen to nothing
_SHRINK, _SETTLING_STEPS = 0.5, 2
_JAGGED_PX, _LEAST_JAGGEDNESS = 0.05, 0.02
_FLOOR_PX = 0.005  # no match is taken to be better than this
_LOOSE_RAD, _LOOSE_SHARE = 0.3, 0.2  # the σ left to what the edges do not fix; in position, a share of the distance


@kernel
def fit_pose(
    pinhole: Pinhole, matches: Floats, start: Floats, reach: float, prior: Floats, prior_variances: Floats
) -> tuple[Floats, Floats, Floats, float]:
    """Gauss-Newton with Tukey's weights, which narrow from `reach` pixels down to the noise; sets the matches' weights.

    Gives the most likely X_CB; the X_CB and covariance that the matches give alone; and how far the inliers' edges
    moved, in pixels. The prior keeps the fit from wandering where few edges show, but only the last step's result
    may go to a filter, which has counted the prior already.
    """
    likely, alone = start.copy(), np.empty((4, 4))
    normal, gradient, scratch = np.empty((6, 6)), np.empty(6), np.empty(6)
    width, settled = 1.5 * reach, 0
    while settled < _SETTLING_STEPS:
        _accumulate(pinhole, matches, likely, width, scratch, normal, gradient)
        put(scratch, 0, log_map(product(rotation_of(likely), transposed(rotation_of(prior)))))
        put(scratch, 3, sub(origin_of(likely), origin_of(prior)))
        for i in range(6):
            normal[i, i] += 1.0 / prior_variances[i]
            gradient[i] += scratch[i] / prior_variances[i]
        _take_step(likely, normal, gradient, scratch, likely)
        settled += width == _OUTLIER_PX
        width = max(_OUTLIER_PX, _SHRINK * width)
    variance = _accumulate(pinhole, matches, likely, width, scratch, normal, gradient)
    _take_step(likely, normal, gradient, scratch, alone)
    for i in range(36):
        normal[i // 6, i % 6] *= max(1.0, variance)
    return likely, alone, normal, _movement(pinhole, matches, start, scratch)


@subroutine
def _take_step(X_CB: Floats, normal: Floats, gradient: Floats, step: Floats, result: Floats) -> None:
    """Solve the normal equations, which leaves `normal` as its inverse."""
    for i in range(6):
        normal[i, i] += (_LOOSE_RAD if i < 3 else _LOOSE_SHARE * norm(origin_of(X_CB))) ** -2
    invert_in_place(normal)
    for i in range(6):
        step[i] = 0.0
        for j in range(6):
            step[i] -= normal[i, j] * gradient[j]
    put_pose(result, product(exp_map(vec(step, 0)), rotation_of(X_CB)), add(origin_of(X_CB), vec(step, 3)))


@subroutine
def _accumulate(
    pinhole: Pinhole, matches: Floats, X_CB: Floats, width: float, jacobian: Floats, normal: Floats, gradient: Floats
) -> float:
    """Fill the normal equations, and give the residuals' variance as a multiple of what was expected."""
    normal[:, :], gradient[:] = 0.0, 0.0
    R, p, squares, total = rotation_of(X_CB), origin_of(X_CB), 0.0, 1e-9
    jaggedness = _jaggedness(matches)
    for m in range(len(matches)):
        match = matches[m]
        if match[SIGMA] == math.inf:
            continue
        error = match[RESIDUAL] = residual(pinhole, match, R, p, jacobian)
        variance = match[SIGMA] ** 2 + _FLOOR_PX**2
        match[WEIGHT] = max(0.0, 1.0 - (error / (width + 3 * match[SIGMA])) ** 2) ** 2
        squares, total = squares + match[WEIGHT] * error**2 / variance, total + match[WEIGHT]
        weight = match[WEIGHT] / (variance + match[SHARED_VARIANCE] + jaggedness * match[STAIR_VARIANCE])
        for i in range(6):
            gradient[i] += weight * jacobian[i] * error
            for j in range(6):
                normal[i, j] += weight * jacobian[i] * jacobian[j]
    return squares / total


@subroutine
def _jaggedness(matches: Floats) -> float:
    """From 0 to 1: whether the last residuals were as rough as those of edges drawn in stairs."""
    excess, total = 0.0, 1e-9
    for m in range(len(matches)):
        if matches[m, WEIGHT] > 0.0:
            weight = matches[m, WEIGHT] / (matches[m, SIGMA] ** 2 + _JAGGED_PX**2) ** 2
            excess, total = excess + weight * (matches[m, RESIDUAL] ** 2 - matches[m, SIGMA] ** 2), total + weight
    return clamp(excess / total / _JAGGED_PX**2, _LEAST_JAGGEDNESS, 1.0)


@subroutine
def residual(pinhole: Pinhole, match: Floats, R: Mat, p: Vec, jacobian: Floats) -> float:
    """Pixels from the match to the model's edge. Fills the derivative by a turn about C's axes and a shift."""
    lever = turned(R, vec(match, POINT))
    x, y, z = point = add(lever, p)
    u, v = pixel_of(pinhole, point)
    nu, nv = match[NORMAL], match[NORMAL + 1]
    by_x, by_y = nu * pinhole.fx / z, nv * pinhole.fy / z
    by_shift = (by_x, by_y, -(by_x * x + by_y * y) / z)
    put(jacobian, 0, cross(lever, by_shift))
    put(jacobian, 3, by_shift)
    return float(nu * (u - match[FOUND]) + nv * (v - match[FOUND + 1]))


@subroutine
def _movement(pinhole: Pinhole, matches: Floats, start: Floats, jacobian: Floats) -> float:
    squares, total = 0.0, 1e-9
    for m in range(len(matches)):
        error = residual(pinhole, matches[m], rotation_of(start), origin_of(start), jacobian)
        squares, total = squares + matches[m, WEIGHT] * error**2, total + matches[m, WEIGHT]
    return math.sqrt(squares / total)
