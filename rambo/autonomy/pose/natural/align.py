"""The pose that best explains a table of correspondences."""

import math

import numpy as np

from rambo.autonomy.pose.modalities.matches import RESIDUAL, SHARING, SIGMA, WEIGHT
from rambo.autonomy.pose.natural.correspondences import LINES, ODDS, OFFSETS, OUTLIER
from rambo.autonomy.pose.optimizer import add_prior, add_residual, residual, take_step
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import origin_of, rotation_of

_SHRINK, _SETTLING_STEPS, _SHARP_PX = 0.8, 4, 0.3


@kernel
def align(
    pinhole: Pinhole, correspondences: Floats, start: Floats, blur: float, prior: Floats, variances: Floats
) -> tuple[Floats, Floats]:
    """X_CB and its covariance, by expectation-maximisation with annealing; sets the rows' weights and residuals.

    No line is chosen outright. Each is weighted by its chance of being correct, with the lines blurred at first by
    `blur` pixels, so that those which agree with each other win over the nearest.
    """
    X_CB, hessian, gradient, scratch = start.copy(), np.empty((6, 6)), np.empty(6), np.empty(6)
    settled = 0
    while settled < _SETTLING_STEPS:
        if blur < _SHARP_PX:
            blur, settled = 0.0, settled + 1
        hessian[:, :], gradient[:] = 0.0, 0.0
        for m in range(len(correspondences)):
            row = correspondences[m]
            _weigh(row, residual(pinhole, row, rotation_of(X_CB), origin_of(X_CB), scratch), blur)
            weight = row[WEIGHT] / (row[SHARING] * (row[SIGMA] ** 2 + min(blur, 1.0) ** 2))
            add_residual(row[RESIDUAL], scratch, weight, hessian, gradient)
        add_prior(X_CB, prior, variances, scratch, hessian, gradient)
        take_step(X_CB, hessian, gradient, scratch, X_CB)
        blur *= _SHRINK
    return X_CB, hessian


@kernel
def log_likelihood_ratios(pinhole: Pinhole, correspondences: Floats, X_CB: Floats) -> Floats:
    """For each row, the log of how much likelier its lines are at this pose than by chance. Sets its weight."""
    log_ratios, scratch = np.empty(len(correspondences)), np.empty(6)
    for m in range(len(correspondences)):
        error = residual(pinhole, correspondences[m], rotation_of(X_CB), origin_of(X_CB), scratch)
        log_ratios[m] = math.log(_weigh(correspondences[m], error, 0.0))
    return log_ratios


@subroutine
def _weigh(row: Floats, error: float, blur: float) -> float:
    """Set the chance that one of the row's lines is correct, and the mean error to them. Gives the likelihood ratio."""
    variance, total, weighted = row[SIGMA] ** 2 + blur**2, 1e-30, 0.0
    for line in range(LINES):
        distance = error - row[OFFSETS + line]
        if row[ODDS + line] > 0.0 and distance**2 < 16 * variance:
            odds = row[ODDS + line] * math.exp(-(distance**2) / (2 * variance))
            total, weighted = total + odds, weighted + odds * distance
    inlier = (1.0 - row[OUTLIER]) * total / math.sqrt(math.tau * variance)
    row[WEIGHT], row[RESIDUAL] = inlier / (inlier + row[OUTLIER]), weighted / total
    return float(inlier + row[OUTLIER])
