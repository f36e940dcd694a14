"""The pose that best explains a table of clues."""

import math

import numpy as np

from rambo.autonomy.pose.modalities.matches import RESIDUAL, SHARING, SIGMA, WEIGHT
from rambo.autonomy.pose.natural.correspondences import DOUBT, LINES, ODDS, OFFSETS
from rambo.autonomy.pose.optimizer import add_prior, residual, take_step
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import origin_of, rotation_of

_SHRINK, _SETTLING_STEPS, _SHARP_PX = 0.8, 4, 0.3


@kernel
def align(
    pinhole: Pinhole, clues: Floats, start: Floats, blur: float, prior: Floats, variances: Floats
) -> tuple[Floats, Floats]:
    """X_CB and its covariance, by expectation and maximisation; sets the clues' weights and residuals.

    No line is chosen outright. Each pulls by its chance of being right, with the lines blurred at first by `blur`
    pixels, so that those which agree with each other win over the nearest.
    """
    X_CB, normal, gradient, scratch = start.copy(), np.empty((6, 6)), np.empty(6), np.empty(6)
    settled = 0
    while settled < _SETTLING_STEPS:
        if blur < _SHARP_PX:
            blur, settled = 0.0, settled + 1
        normal[:, :], gradient[:] = 0.0, 0.0
        for m in range(len(clues)):
            clue = clues[m]
            _weigh(clue, residual(pinhole, clue, rotation_of(X_CB), origin_of(X_CB), scratch), blur)
            weight = clue[WEIGHT] / (clue[SHARING] * (clue[SIGMA] ** 2 + min(blur, 1.0) ** 2))
            for i in range(6):
                gradient[i] += weight * scratch[i] * clue[RESIDUAL]
                for j in range(6):
                    normal[i, j] += weight * scratch[i] * scratch[j]
        add_prior(X_CB, prior, variances, scratch, normal, gradient)
        take_step(X_CB, normal, gradient, scratch, X_CB)
        blur *= _SHRINK
    return X_CB, normal


@kernel
def evidence(pinhole: Pinhole, clues: Floats, X_CB: Floats) -> Floats:
    """For each clue, the log of how much likelier its lines are at this pose than by chance. Sets its weight."""
    logs, scratch = np.empty(len(clues)), np.empty(6)
    for m in range(len(clues)):
        error = residual(pinhole, clues[m], rotation_of(X_CB), origin_of(X_CB), scratch)
        logs[m] = math.log(_weigh(clues[m], error, 0.0))
    return logs


@subroutine
def _weigh(clue: Floats, error: float, blur: float) -> float:
    """Set the chance that one of the clue's lines is right, and the mean error to them. Gives the likelihood ratio."""
    variance, total, pull = clue[SIGMA] ** 2 + blur**2, 1e-30, 0.0
    for line in range(LINES):
        miss = error - clue[OFFSETS + line]
        if clue[ODDS + line] > 0.0 and miss**2 < 16 * variance:
            odds = clue[ODDS + line] * math.exp(-(miss**2) / (2 * variance))
            total, pull = total + odds, pull + odds * miss
    right = (1.0 - clue[DOUBT]) * total / math.sqrt(math.tau * variance)
    clue[WEIGHT], clue[RESIDUAL] = right / (right + clue[DOUBT]), pull / total
    return float(right + clue[DOUBT])
