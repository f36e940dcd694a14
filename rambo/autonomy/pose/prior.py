"""What is known of a pose before a frame is looked at, and so how widely the frame must be searched."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.compiled import kernel
from rambo.geometry.linear import invert_in_place, multiplied, put_pose_error, put_symmetric
from rambo.geometry.mat3 import exp_map, origin_of, rotate, rotation_of
from rambo.geometry.vec3 import cross, dot, row, vec
from rambo.geometry.view import NEAR_M, writable
from rambo.interface import PoseEstimate

_SLACK, _LEAST_SIGMA = 4.0, 0.002  # a prior's covariance is multiplied by the first, lest it hold a fit back
_USUAL_SIGMA, _ROUGH_SIGMA = 0.012, 0.12  # of a guess that states none, and of one that is rough
_NONE = np.zeros(3)
_TURNS, _SHIFTS = np.diag([1.0, 1, 1, 0, 0, 0]), np.diag([0.0, 0, 0, 1, 1, 4])  # σ are in radians, and in radii


class Prior(NamedTuple):
    X_CB: Floats
    information: Floats  # (6, 6)
    sigma_px: float = 0.0  # of the edges' places
    spread: Floats = np.zeros((6, 6))  # the covariance over which a wide search goes
    reach_px: float = 0.0  # and the σ of that
    is_stated: bool = False

    def penalty(self, X_CB: Floats) -> float:
        """Minus the log-likelihood of a pose, by the spread."""
        error = np.empty(6)
        put_pose_error(error, X_CB, rotation_of(self.X_CB), origin_of(self.X_CB))
        return float(error @ np.linalg.solve(self.spread, error)) / 2


def prior_of(
    radius: float, pinhole: Pinhole, estimate: PoseEstimate, centre: Floats = _NONE, free_axis: Floats = _NONE
) -> Prior:
    """For a frame at the body's `centre`. A roll about a `free_axis` moves no edge."""
    stated = estimate.covariance is not None
    given = np.array(estimate.covariance, float, order="C") if stated else _covariance(radius, _USUAL_SIGMA)
    X_CB, covariance = moved_origin(writable(estimate.X_CB), given, centre)
    covariance = covariance if stated else given
    information, sigma_px = _summarised(X_CB, covariance, free_axis, radius, pinhole.fx)
    if stated:
        return Prior(X_CB, information, sigma_px, covariance, sigma_px, True)
    return Prior(X_CB, information, sigma_px, _covariance(radius, _ROUGH_SIGMA), sigma_px * _ROUGH_SIGMA / _USUAL_SIGMA)


def rough_information(radius: float) -> Floats:
    return np.diag(0.5 / _covariance(radius, _ROUGH_SIGMA).diagonal())


def _covariance(radius: float, sigma: float) -> Floats:
    return sigma**2 * (_TURNS + radius**2 * _SHIFTS)


@kernel
def _summarised(
    X_CB: Floats, covariance: Floats, free_axis: Floats, radius: float, focal: float
) -> tuple[Floats, float]:
    """The information to fit with, and the σ of an edge's place in pixels."""
    axis, information, turn = rotate(rotation_of(X_CB), vec(free_axis, 0)), np.empty((6, 6)), 0.0
    for i in range(6):
        for j in range(6):
            information[i, j] = _SLACK * covariance[i, j]
        information[i, i] += (_LEAST_SIGMA * (1.0 if i < 3 else radius)) ** 2
    invert_in_place(information)
    for i in range(3):
        turn += covariance[i, i] - axis[i] * dot(row(covariance, i), axis)
    depth = max(X_CB[2, 3], NEAR_M)
    shift = max(covariance[3, 3], covariance[4, 4]) + covariance[5, 5] * min(radius / depth, 1.0) ** 2
    return information, math.sqrt(max(turn, 0.0) / 3 * radius**2 + shift) * focal / depth


@kernel
def moved_origin(X_CB: Floats, covariance: Floats, p_BP: Floats) -> tuple[Floats, Floats]:
    """The pose and covariance of a frame with B's axes, at the point P: δp gains δθ × R p_BP."""
    X_CP, J, lever = X_CB.copy(), np.zeros((6, 6)), rotate(rotation_of(X_CB), vec(p_BP, 0))
    for i in range(3):
        X_CP[i, 3] += lever[i]
        J[i, i] = J[i + 3, i + 3] = 1.0
        J[3, i], J[4, i], J[5, i] = cross(row(J, i), lever)
    moved = multiplied(J, multiplied(J, covariance).T.copy())
    put_symmetric(moved, moved)
    return X_CP, moved


def scattered(X_CB: Floats, covariance: Floats, count: int, seed: int) -> Floats:
    """The pose, and so many more about it in opposite pairs, drawn with from a third to all of the covariance's σ."""
    variances, axes = np.linalg.eigh(covariance)
    errors = np.random.default_rng(seed).standard_normal((count // 2, 6)) @ (axes * np.sqrt(np.abs(variances))).T
    errors *= np.linspace(1, 1 / 3, len(errors))[:, None]
    errors = np.vstack([np.zeros(6), errors, -errors]).tolist()
    return np.array([Pose.of(exp_map(e[:3]) @ X_CB[:3, :3], X_CB[:3, 3] + e[3:]).matrix for e in errors])
