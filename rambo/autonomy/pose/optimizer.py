"""The pose that best puts the model's edges on their matches."""

import math

import numpy as np

from rambo.autonomy.pose.modalities.matches import ALIAS_SIGMA, FOUND, NORMAL, POINT, RESIDUAL, SHARING, SIGMA, WEIGHT
from rambo.autonomy.pose.view import pixel_of
from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.linear import invert_in_place, put_pose_error, put_symmetric
from rambo.geometry.mat3 import Mat, exp_map, origin_of, product, put_pose, rotate, rotation_of
from rambo.geometry.vec3 import Vec, add, clamp, cross, norm, put, vec

_OUTLIER_PX = 0.8  # plus three σ of the match: the residual at which its weight has fallen to nothing
_CLEAN_OUTLIER_PX, _OUTLIER_SIGMAS = 0.2, 7.0
_SHRINK, _SETTLING_STEPS = 0.5, 2
_CORRELATION = 0.03  # between the errors of two matches on one edge, of the part that is not noise
_ALIASED_PX, _LEAST_ALIASING = 0.05, 0.003  # residuals this rough show aliased edges
_MISFIT_FRAMES = 2.0  # a misfit is the same in frame after frame, so a filter must not average it away
_CHANCE_SIGMAS = 3.0
_FLOOR_PX = 0.001  # no match is taken to be better than this
_LOOSE_RAD, _LOOSE_SHARE = 0.3, 0.2  # the σ left to what the edges do not fix; in position, a share of the distance


@kernel
def fit_pose(
    pinhole: Pinhole,
    matches: Floats,
    start: Floats,
    search_px: float,
    prior: Floats,
    prior_variances: Floats,
    usual_misfit: float,
) -> tuple[Floats, Floats, Floats, float, float]:
    """Gauss-Newton with Tukey's weights, which narrow from `search_px` down to the noise; sets the matches' weights.

    Gives the X_CB of the posterior; the X_CB and covariance that the matches give alone; how far the inliers' edges
    moved, in pixels; and their misfit. The prior keeps the fit from wandering where few edges show, but only the second
    pose may go to a filter, which has counted the prior already. Few edges fit any model, so the covariance allows for
    at least the usual misfit.
    """
    posterior, measured = start.copy(), np.empty((4, 4))
    hessian, gradient, scratch = np.empty((6, 6)), np.empty(6), np.empty(6)
    width, settled = 1.5 * search_px, 0
    while settled < _SETTLING_STEPS:
        _accumulate(pinhole, matches, posterior, width, 0.0, scratch, hessian, gradient)
        add_prior(posterior, prior, prior_variances, scratch, hessian, gradient)
        take_step(posterior, hessian, gradient, scratch, posterior)
        settled += width == _OUTLIER_PX
        width = max(_OUTLIER_PX, _SHRINK * width)
    misfit = _misfit(matches)
    shared = _MISFIT_FRAMES * max(misfit, usual_misfit)
    _accumulate(pinhole, matches, posterior, width, shared, scratch, hessian, gradient)
    take_step(posterior, hessian, gradient, scratch, measured)
    put_symmetric(hessian, hessian)
    return posterior, measured, hessian, _movement(pinhole, matches, start, scratch), misfit


@subroutine
def add_prior(X_CB: Floats, prior: Floats, variances: Floats, error: Floats, hessian: Floats, gradient: Floats) -> None:
    """Add a Gaussian prior to the normal equations. `error` is scratch."""
    put_pose_error(error, X_CB, rotation_of(prior), origin_of(prior))
    for i in range(6):
        hessian[i, i] += 1.0 / variances[i]
        gradient[i] += error[i] / variances[i]


@subroutine
def add_residual(error: float, jacobian: Floats, weight: float, hessian: Floats, gradient: Floats) -> None:
    """Add w JᵀJ and w Jᵀr to the normal equations."""
    for i in range(6):
        gradient[i] += weight * jacobian[i] * error
        for j in range(6):
            hessian[i, j] += weight * jacobian[i] * jacobian[j]


@subroutine
def take_step(X_CB: Floats, hessian: Floats, gradient: Floats, step: Floats, result: Floats) -> None:
    """Solve the normal equations, which leaves `hessian` as its inverse."""
    for i in range(6):
        hessian[i, i] += (_LOOSE_RAD if i < 3 else _LOOSE_SHARE * norm(origin_of(X_CB))) ** -2
    invert_in_place(hessian)
    for i in range(6):
        step[i] = 0.0
        for j in range(6):
            step[i] -= hessian[i, j] * gradient[j]
    put_pose(result, product(exp_map(vec(step, 0)), rotation_of(X_CB)), add(origin_of(X_CB), vec(step, 3)))


@subroutine
def _accumulate(
    pinhole: Pinhole,
    matches: Floats,
    X_CB: Floats,
    width: float,
    shared: float,
    jacobian: Floats,
    hessian: Floats,
    gradient: Floats,
) -> None:
    """Fill the normal equations, and set the matches' residuals and weights. `shared` is a variance of each edge."""
    hessian[:, :], gradient[:] = 0.0, 0.0
    R, p, excess = rotation_of(X_CB), origin_of(X_CB), _excess_variance(matches)
    if width == _OUTLIER_PX:  # at the last, a clean frame is held to a stricter standard
        width = clamp(_OUTLIER_SIGMAS * math.sqrt(excess), _CLEAN_OUTLIER_PX, width)
    aliasing = clamp(excess / _ALIASED_PX**2, _LEAST_ALIASING, 1.0)
    for m in range(len(matches)):
        match = matches[m]
        if match[SIGMA] == math.inf:
            continue
        error = match[RESIDUAL] = residual(pinhole, match, R, p, jacobian)
        match[WEIGHT] = max(0.0, 1.0 - (error / (width + 3 * match[SIGMA])) ** 2) ** 2
        # An error common to an edge does not average out, so each of its matches carries it that many times over.
        variance = match[SIGMA] ** 2 + excess
        variance += match[SHARING] * (_CORRELATION * excess + aliasing * match[ALIAS_SIGMA] ** 2 + shared)
        add_residual(error, jacobian, match[WEIGHT] / variance, hessian, gradient)


@subroutine
def _excess_variance(matches: Floats) -> float:
    """The variance of the last residuals that noise does not explain, in px²."""
    excess, chance, total = 0.0, 0.0, 1e-9
    for m in range(len(matches)):
        if matches[m, WEIGHT] > 0.0:
            weight = matches[m, WEIGHT] / (matches[m, SIGMA] ** 2 + _ALIASED_PX**2) ** 2
            excess, total = excess + weight * (matches[m, RESIDUAL] ** 2 - matches[m, SIGMA] ** 2), total + weight
            chance += 2 * (weight * matches[m, SIGMA] ** 2) ** 2
    return max((excess - math.sqrt(chance)) / total, _FLOOR_PX**2)


@subroutine
def _misfit(matches: Floats) -> float:
    """The variance that neighbouring residuals share, beyond chance, in px², as when the part is not as drawn."""
    shared, chance, total = 0.0, 0.0, 1e-9
    for m in range(len(matches) - 1):
        one, other = matches[m], matches[m + 1]
        if one[WEIGHT] > 0.0 and other[WEIGHT] > 0.0:
            weight = 1.0 / ((one[SIGMA] ** 2 + _ALIASED_PX**2) * (other[SIGMA] ** 2 + _ALIASED_PX**2))
            shared += weight * one[RESIDUAL] * other[RESIDUAL]
            chance, total = chance + (weight * one[SIGMA] * other[SIGMA]) ** 2, total + weight
    return max(0.0, shared - _CHANCE_SIGMAS * math.sqrt(chance)) / total


@subroutine
def residual(pinhole: Pinhole, match: Floats, R: Mat, p: Vec, jacobian: Floats) -> float:
    """Pixels from the match to the model's edge. Fills the Jacobian, by rotation about C's axes and translation."""
    lever = rotate(R, vec(match, POINT))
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
