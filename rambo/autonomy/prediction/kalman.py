"""The steps of an error-state Kalman filter on the rigid body.

Inertia enters the dynamics so nonlinearly that a filter which moved it at every frame would soon trust a wrong
value. The body's inertia is therefore only the point of linearisation; what has been learnt since is carried
apart, as five linear coefficients, and `replay` starts over from a better point.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.prediction.body import (
    ATTITUDE,
    CENTRE,
    INERTIA,
    POSITION,
    SPIN,
    VELOCITY,
    matrix_at,
    origin_in_world,
    put_matrix,
    spin_rate,
    step_body,
    steps_in,
)
from rambo.geometry.arrays import Flags, Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.linear import invert_in_place, log_map, multiplied
from rambo.geometry.vec3 import (
    Mat,
    Vec,
    add,
    cross,
    dot,
    exp_map,
    inverted,
    origin_of,
    product,
    put,
    put_pose,
    rotate,
    rotation_of,
    scaled,
    sub,
    transposed,
    vec,
)

# Where each part of the error starts; the attitude's is a small rotation about B's axes.
D_ATTITUDE, D_SPIN, D_INERTIA, D_POSITION, D_VELOCITY, D_CENTRE, D_PULL, ERRORS = 0, 3, 6, 11, 14, 17, 20, 23

_A, _B = 1 / math.sqrt(2), 1 / math.sqrt(6)
INERTIA_BASIS = np.array(  # orthonormal, symmetric and traceless
    [
        [[_A, 0, 0], [0, -_A, 0], [0, 0, 0]],
        [[_B, 0, 0], [0, _B, 0], [0, 0, -2 * _B]],
        [[0, _A, 0], [_A, 0, 0], [0, 0, 0]],
        [[0, 0, _A], [0, 0, 0], [_A, 0, 0]],
        [[0, 0, 0], [0, 0, _A], [0, _A, 0]],
    ]
)
_AXES: Mat = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_NEGLECT_LASTS_S, _BLOW_AGO_S = 0.1, 0.1
_NEGLECT_FRAMES = 3.0  # in which what a measurement's linearising leaves out is much the same
_LEAST_MOMENT, _GREATEST_MOMENT = 0.02, 1.52  # a real body's lie between 0 and half the trace


class Estimate(NamedTuple):
    """Changed in place by the kernels."""

    body: Floats
    inertia_offset: Floats  # (5,) coefficients of INERTIA_BASIS
    pull: Floats  # (3,) a steady acceleration in the world
    P: Floats  # (ERRORS, ERRORS)


@kernel
def advance(estimate: Estimate, duration: float, spin_drift: float, velocity_drift: float, pull_drift: float) -> None:
    """Carry the estimate forward. The drifts are the σ that white noise adds in one second."""
    body, offset, pull, P = estimate
    steps = steps_in(duration)
    for _ in range(steps):
        dt, w = duration / steps, vec(body, SPIN)
        step_body(body, dt)
        if _variance(P, D_ATTITUDE) > math.pi**2:  # the attitude is unknown, and the linear terms would blow up
            continue
        F = transition(matrix_at(body, INERTIA), scaled(add(w, vec(body, SPIN)), 0.5), dt)
        error = np.zeros(ERRORS)
        for i in range(D_INERTIA):
            for k in range(5):
                error[i] += F[i, D_INERTIA + k] * offset[k]
        for i in range(3):
            error[D_POSITION + i], error[D_VELOCITY + i] = pull[i] * dt * dt / 2, pull[i] * dt
        _absorb(estimate, error)
        neglected = _second_order_variance(F, offset, P) / (dt * dt) * _NEGLECT_LASTS_S
        _copy_symmetric(multiplied(F, _transpose(multiplied(F, P))), P)
        for i in range(3):
            P[D_SPIN + i, D_SPIN + i] += (spin_drift**2 + neglected) * dt
            P[D_VELOCITY + i, D_VELOCITY + i] += velocity_drift**2 * dt
            P[D_PULL + i, D_PULL + i] += pull_drift**2 * dt


@subroutine
def _second_order_variance(F: Floats, offset: Floats, P: Floats) -> float:
    """Of the change in spin that linearising leaves out: about the inertia's error times its first-order effect."""
    size = effect = 0.0
    for k in range(5):
        size += P[D_INERTIA + k, D_INERTIA + k] + offset[k] ** 2
        for m in range(5):
            square = P[D_INERTIA + k, D_INERTIA + m] + offset[k] * offset[m]
            for i in range(D_SPIN, D_SPIN + 3):
                effect += F[i, D_INERTIA + k] * square * F[i, D_INERTIA + m]
    return effect * size / 15  # for one axis and one coefficient


@kernel
def loosen(estimate: Estimate, X_WB: Floats) -> None:
    """Allow for a blow that would have brought the body to this pose instead of the expected one."""
    miss = _innovation(estimate.body, X_WB)[0]
    turn, shift = dot(vec(miss, 0), vec(miss, 0)), dot(vec(miss, 3), vec(miss, 3))
    for i in range(3):
        for at, variance in ((D_ATTITUDE, turn), (D_POSITION, shift)):
            estimate.P[at + i, at + i] += variance
            estimate.P[at + 3 + i, at + 3 + i] += variance / _BLOW_AGO_S**2


@kernel
def transition(J: Mat, w: Vec, dt: float) -> Floats:
    """How an error grows over a short step at the mean spin w."""
    A, J_inverse = np.zeros((ERRORS, ERRORS)), inverted(J)
    for i in range(3):
        axis = _AXES[i]
        _put_column(A, D_ATTITUDE, D_ATTITUDE + i, cross(axis, w))
        gyroscopic = add(cross(rotate(J, axis), w), cross(rotate(J, w), axis))
        _put_column(A, D_SPIN, D_SPIN + i, rotate(J_inverse, gyroscopic))
        A[D_ATTITUDE + i, D_SPIN + i] = A[D_POSITION + i, D_VELOCITY + i] = A[D_VELOCITY + i, D_PULL + i] = 1.0
    w_dot = spin_rate(J, J_inverse, w)
    for k in range(5):
        E = rotation_of(INERTIA_BASIS[k])
        _put_column(A, D_SPIN, D_INERTIA + k, rotate(J_inverse, sub(cross(rotate(E, w), w), rotate(E, w_dot))))
    A2 = multiplied(A, A)
    F = multiplied(A, A2)
    for i in range(ERRORS):
        for j in range(ERRORS):
            F[i, j] = dt * (A[i, j] + dt / 2 * (A2[i, j] + dt / 3 * F[i, j]))
        F[i, i] += 1.0
    return F


@kernel
def expected_pose(estimate: Estimate) -> tuple[Floats, Floats]:
    """X_WB and its covariance."""
    X_WB, H = np.empty((4, 4)), _observation(estimate.body)
    put_pose(X_WB, matrix_at(estimate.body, ATTITUDE), origin_in_world(estimate.body))
    covariance = multiplied(H, _transpose(multiplied(H, estimate.P)))
    _add_neglected(estimate.P, 1.0, covariance)
    return X_WB, covariance


@subroutine
def _add_neglected(P: Floats, frames: float, covariance: Floats) -> None:
    """What linearising leaves out of B's origin: the attitude's error times that of the centre of mass."""
    for i in range(3, 6):
        covariance[i, i] += frames * _variance(P, D_ATTITUDE) * _variance(P, D_CENTRE) * 2 / 9


@subroutine
def _variance(P: Floats, at: int) -> float:
    """Of a vector, over its three axes."""
    return float(P[at, at] + P[at + 1, at + 1] + P[at + 2, at + 2])


@kernel
def correct(estimate: Estimate, X_WB: Floats, covariance: Floats, gate: float) -> float:
    """Take in a measured pose, unless its χ² (six degrees of freedom), which is returned, is above the gate."""
    body, P = estimate.body, estimate.P
    H, innovation = _observation(body), _innovation(body, X_WB)
    HP = multiplied(H, P)
    S = multiplied(H, _transpose(HP))
    _add_to(S, covariance, 1.0)
    _add_neglected(P, _NEGLECT_FRAMES, S)
    invert_in_place(S)
    surprise = multiplied(multiplied(innovation, S), _transpose(innovation))[0, 0]
    if surprise <= gate:
        gain = multiplied(S, HP)
        _absorb(estimate, multiplied(innovation, gain)[0])
        _add_to(P, multiplied(_transpose(HP), gain), -1.0)
        _copy_symmetric(P, P)
    return float(surprise)


@kernel
def replay(
    estimate: Estimate, gaps_s: Floats, X_WB: Floats, covariances: Floats, blows: Flags, drifts: Floats
) -> Floats:
    """Take in every measurement, each that long after the one before, and give its χ²."""
    surprises = np.empty(len(gaps_s))
    for i in range(len(gaps_s)):
        advance(estimate, gaps_s[i], drifts[i, 0], drifts[i, 1], drifts[i, 2])
        if blows[i]:
            loosen(estimate, X_WB[i])
        surprises[i] = correct(estimate, X_WB[i], covariances[i], math.inf)
    return surprises


@kernel
def best_body(estimate: Estimate) -> Floats:
    """The body with as much of the learnt inertia as leaves it physically possible."""
    body, share = estimate.body.copy(), 1.0
    for _ in range(30):
        for i in range(9):
            change = 0.0
            for k in range(5):
                change += estimate.inertia_offset[k] * INERTIA_BASIS[k, i // 3, i % 3]
            body[INERTIA + i] = estimate.body[INERTIA + i] + share * change
        J = matrix_at(body, INERTIA)
        if _is_definite(J, _LEAST_MOMENT, 1.0) and _is_definite(J, _GREATEST_MOMENT, -1.0):
            return body
        share *= 0.85
    return estimate.body.copy()


@subroutine
def _is_definite(J: Mat, shift: float, sign: float) -> bool:
    """Whether sign·(J − shift·I) is positive definite."""
    a, b, c = sub(J[0], (shift, 0.0, 0.0)), sub(J[1], (0.0, shift, 0.0)), sub(J[2], (0.0, 0.0, shift))
    return sign * a[0] > 0 and cross(a, b)[2] > 0 and sign * dot(cross(a, b), c) > 0


@kernel
def _innovation(body: Floats, X_WB: Floats) -> Floats:
    """From the body's pose to another, as a row."""
    innovation = np.empty((1, 6))
    put(innovation[0], 0, log_map(product(rotation_of(X_WB), transposed(matrix_at(body, ATTITUDE)))))
    put(innovation[0], 3, sub(origin_of(X_WB), origin_in_world(body)))
    return innovation


@kernel
def _observation(body: Floats) -> Floats:
    """The derivative of the pose in the world by the error state."""
    H, R = np.zeros((6, ERRORS)), matrix_at(body, ATTITUDE)
    for i in range(3):
        axis_W = rotate(R, _AXES[i])
        _put_column(H, 0, D_ATTITUDE + i, axis_W)
        _put_column(H, 3, D_ATTITUDE + i, cross(rotate(R, vec(body, CENTRE)), axis_W))
        _put_column(H, 3, D_CENTRE + i, scaled(axis_W, -1.0))
        H[3 + i, D_POSITION + i] = 1.0
    return H


@subroutine
def _absorb(estimate: Estimate, error: Floats) -> None:
    body = estimate.body
    put_matrix(body, ATTITUDE, product(matrix_at(body, ATTITUDE), exp_map(vec(error, D_ATTITUDE))))
    for at, d_at in ((SPIN, D_SPIN), (POSITION, D_POSITION), (VELOCITY, D_VELOCITY), (CENTRE, D_CENTRE)):
        put(body, at, add(vec(body, at), vec(error, d_at)))
    put(estimate.pull, 0, add(vec(estimate.pull, 0), vec(error, D_PULL)))
    for k in range(5):
        estimate.inertia_offset[k] += error[D_INERTIA + k]


@subroutine
def _put_column(A: Floats, first_row: int, column: int, v: Vec) -> None:
    A[first_row, column], A[first_row + 1, column], A[first_row + 2, column] = v


@kernel
def _transpose(A: Floats) -> Floats:
    return A.T.copy()


@subroutine
def _add_to(A: Floats, B: Floats, factor: float) -> None:
    for i in range(A.shape[0]):
        for j in range(A.shape[1]):
            A[i, j] += factor * B[i, j]


@subroutine
def _copy_symmetric(source: Floats, target: Floats) -> None:
    for i in range(len(source)):
        for j in range(i + 1):
            target[i, j] = target[j, i] = (source[i, j] + source[j, i]) / 2
