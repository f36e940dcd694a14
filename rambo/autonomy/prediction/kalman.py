"""The prediction and update steps of an error-state Kalman filter on a rigid body.

The nominal state follows the nonlinear dynamics. P is the covariance of the error state

    δx = (δθ, δw, δJ, δp_WG, δv_WG, δp_BG, δa),   with the true attitude R_WB Exp(δθ).

Inertia enters the dynamics so nonlinearly that a filter which moved it at every frame would soon trust a wrong value.
The body's inertia is therefore only the point of linearisation. The estimate of δJ is kept beside it, as five linear
coefficients, and `MotionFilter` filters its measurements again about a better point when they have grown.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.prediction.body import RigidBody, euler_equation, origin_in_world, rotate_body, step_body, steps_in
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.linear import invert_in_place, multiplied, put_pose_error, put_symmetric
from rambo.geometry.mat3 import Mat, inverted, put_pose, rotate, rotation_of
from rambo.geometry.vec3 import Vec, add, cross, dot, scaled, sub, vec

# Where each block of δx starts.
ATTITUDE, SPIN, INERTIA, POSITION, VELOCITY, CENTRE, ACCELERATION, ERROR_SIZE = 0, 3, 6, 11, 14, 17, 20, 23

_A, _B = 1 / math.sqrt(2), 1 / math.sqrt(6)
INERTIA_BASIS = np.array(  # of δJ: orthonormal, symmetric and traceless
    [
        [[_A, 0, 0], [0, -_A, 0], [0, 0, 0]],
        [[_B, 0, 0], [0, _B, 0], [0, 0, -2 * _B]],
        [[0, _A, 0], [_A, 0, 0], [0, 0, 0]],
        [[0, 0, _A], [0, 0, 0], [_A, 0, 0]],
        [[0, 0, 0], [0, 0, _A], [0, _A, 0]],
    ]
)
_AXES: Mat = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
# Second-order terms are counted as noise, but are not white: they last this long in the dynamics, and in measurements.
_CORRELATION_S, _CORRELATION_FRAMES = 0.1, 3.0
_RESET_AGO_S = 0.1  # a reset takes the disturbance to have come this long ago
_LEAST_MOMENT, _GREATEST_MOMENT = 0.02, 1.52  # a real body's lie between 0 and half the trace


class FilterState(NamedTuple):
    """Kernels change its arrays in place."""

    body: RigidBody
    inertia_offset: Floats  # (5,) the estimate of δJ, as coefficients of INERTIA_BASIS
    a_WG: Floats  # a constant acceleration
    P: Floats  # (ERROR_SIZE, ERROR_SIZE)
    innovation: Floats  # (6,) the latest

    def copy(self) -> "FilterState":
        return FilterState(self.body.copy(), *(array.copy() for array in self[1:]))


class ProcessNoise(NamedTuple):
    """Random walks, each as the σ that it adds in one second."""

    spin: float
    velocity: float
    acceleration: float = 0.0


@kernel
def predict(state: FilterState, duration: float, noise: ProcessNoise) -> None:
    """Integrate the body, add the first-order effects of δJ and a_WG, and set P ← F P Fᵀ + Q dt."""
    body, offset, a_WG, P, _ = state
    steps = steps_in(duration)
    for _ in range(steps):
        dt, w = duration / steps, vec(body.w_WB_B, 0)
        step_body(body, dt)
        if _variance(P, ATTITUDE) > math.pi**2:  # the attitude is unknown, and the linear terms would diverge
            continue
        F = transition(rotation_of(body.inertia_B), scaled(add(w, vec(body.w_WB_B, 0)), 0.5), dt)
        error = np.zeros(ERROR_SIZE)
        for i in range(INERTIA):
            for k in range(5):
                error[i] += F[i, INERTIA + k] * offset[k]
        for i in range(3):
            error[POSITION + i], error[VELOCITY + i] = a_WG[i] * dt * dt / 2, a_WG[i] * dt
        _inject(state, error)
        second_order = _second_order_spin_variance(F, offset, P) / (dt * dt) * _CORRELATION_S
        put_symmetric(P, multiplied(F, multiplied(F, P).T.copy()))
        for i in range(3):
            P[SPIN + i, SPIN + i] += (noise.spin**2 + second_order) * dt
            P[VELOCITY + i, VELOCITY + i] += noise.velocity**2 * dt
            P[ACCELERATION + i, ACCELERATION + i] += noise.acceleration**2 * dt


@kernel
def transition(J: Mat, w: Vec, dt: float) -> Floats:
    """F = exp(A dt) to third order, for a short step at the mean spin w. The error dynamics dδx/dt = A δx are

    dδθ/dt = δθ × w + δw,   J dδw/dt = J δw × w + J w × δw + δJ w × w − δJ dw/dt,   dδp/dt = δv,   dδv/dt = δa.
    """
    A, J_inverse = np.zeros((ERROR_SIZE, ERROR_SIZE)), inverted(J)
    for i in range(3):
        axis = _AXES[i]
        _put_column(A, ATTITUDE, ATTITUDE + i, cross(axis, w))
        gyroscopic = add(cross(rotate(J, axis), w), cross(rotate(J, w), axis))
        _put_column(A, SPIN, SPIN + i, rotate(J_inverse, gyroscopic))
        A[ATTITUDE + i, SPIN + i] = A[POSITION + i, VELOCITY + i] = A[VELOCITY + i, ACCELERATION + i] = 1.0
    w_dot = euler_equation(J, J_inverse, w)
    for k in range(5):
        E = rotation_of(INERTIA_BASIS[k])
        _put_column(A, SPIN, INERTIA + k, rotate(J_inverse, sub(cross(rotate(E, w), w), rotate(E, w_dot))))
    A2 = multiplied(A, A)
    F = multiplied(A, A2)
    for i in range(ERROR_SIZE):
        for j in range(ERROR_SIZE):
            F[i, j] = dt * (A[i, j] + dt / 2 * (A2[i, j] + dt / 3 * F[i, j]))
        F[i, i] += 1.0
    return F


@subroutine
def _second_order_spin_variance(F: Floats, offset: Floats, P: Floats) -> float:
    """Of the step's change in w that is quadratic in δJ, which is about δJ times its first-order effect F_wJ δJ.

    With M = E[δJ δJᵀ], that is tr(M) tr(F_wJ M F_wJᵀ), shared among three axes and five coefficients.
    """
    size = effect = 0.0
    for k in range(5):
        size += P[INERTIA + k, INERTIA + k] + offset[k] ** 2
        for m in range(5):
            moment = P[INERTIA + k, INERTIA + m] + offset[k] * offset[m]
            for i in range(SPIN, SPIN + 3):
                effect += F[i, INERTIA + k] * moment * F[i, INERTIA + m]
    return effect * size / 15


@kernel
def update(state: FilterState, X_WB: Floats, covariance: Floats, inflation: float, gate: float) -> tuple[float, float]:
    """Fuse a measured pose, unless its normalised innovation squared (NIS), yᵀ S⁻¹ y, is above the gate.

    With the innovation y and S = H P Hᵀ + covariance, the gain is K = P Hᵀ S⁻¹, δx = K y, and P ← P − K H P. For the
    gain, the covariance is inflated. Gives the NIS, and yᵀ S⁻¹ y₋ with the innovation before.
    """
    body, P = state.body, state.P
    H, y = _measurement_jacobian(body), np.empty((1, 6))
    put_pose_error(y[0], X_WB, rotation_of(body.R_WB), origin_in_world(body))
    HP = multiplied(H, P)
    S = multiplied(H, HP.T.copy())
    _add_to(S, covariance, 1.0)
    _add_second_order_origin_variance(S, P, _CORRELATION_FRAMES)
    inflated = S.copy()
    invert_in_place(S)
    weighted, nis, product = multiplied(y, S), 0.0, 0.0
    for i in range(6):
        nis, product = nis + weighted[0, i] * y[0, i], product + weighted[0, i] * state.innovation[i]
    if nis <= gate:
        for i in range(6):
            state.innovation[i] = y[0, i]
        _add_to(inflated, covariance, inflation - 1.0)
        invert_in_place(inflated)
        K_transposed = multiplied(inflated, HP)
        _inject(state, multiplied(y, K_transposed)[0])
        _add_to(P, multiplied(HP.T.copy(), K_transposed), -1.0)
        put_symmetric(P, P)
    return nis, product


@kernel
def reset_covariance(state: FilterState, X_WB: Floats) -> None:
    """Inflate P by the squared innovation, in the pose and in its rates, so that the update accepts this pose."""
    y = np.empty(6)
    put_pose_error(y, X_WB, rotation_of(state.body.R_WB), origin_in_world(state.body))
    rotation, translation = dot(vec(y, 0), vec(y, 0)), dot(vec(y, 3), vec(y, 3))
    for i in range(3):
        for block, rate_block, variance in ((ATTITUDE, SPIN, rotation), (POSITION, VELOCITY, translation)):
            state.P[block + i, block + i] += variance
            state.P[rate_block + i, rate_block + i] += variance / _RESET_AGO_S**2


@kernel
def expected_pose(state: FilterState) -> tuple[Floats, Floats]:
    """X_WB and its covariance, H P Hᵀ."""
    X_WB, H = np.empty((4, 4)), _measurement_jacobian(state.body)
    put_pose(X_WB, rotation_of(state.body.R_WB), origin_in_world(state.body))
    covariance = multiplied(H, multiplied(H, state.P).T.copy())
    _add_second_order_origin_variance(covariance, state.P, 1.0)
    return X_WB, covariance


@kernel
def _measurement_jacobian(body: RigidBody) -> Floats:
    """H (6, ERROR_SIZE): the pose turns by R δθ about W's axes, and its origin moves by δp + R c × R δθ − R δc.

    Here R is R_WB, p is p_WG and c is p_BG.
    """
    H, R = np.zeros((6, ERROR_SIZE)), rotation_of(body.R_WB)
    for i in range(3):
        axis_W = rotate(R, _AXES[i])
        _put_column(H, 0, ATTITUDE + i, axis_W)
        _put_column(H, 3, ATTITUDE + i, cross(rotate(R, vec(body.p_BG, 0)), axis_W))
        _put_column(H, 3, CENTRE + i, scaled(axis_W, -1.0))
        H[3 + i, POSITION + i] = 1.0
    return H


@subroutine
def _add_second_order_origin_variance(covariance: Floats, P: Floats, frames: float) -> None:
    """The filter tracks the centre of mass G, but the camera measures the mesh's origin, p_WB = p_WG − R_WB p_BG.

    Errors in R_WB and p_BG multiply in that expression, which a linear filter misses. So the variance of δθ × δp_BG,
    2/9 tr(P_θ) tr(P_BG) on each axis, is added to the pose's, once for each of the frames that share that error.
    """
    for i in range(3, 6):
        covariance[i, i] += frames * _variance(P, ATTITUDE) * _variance(P, CENTRE) * 2 / 9


@subroutine
def _inject(state: FilterState, error: Floats) -> None:
    """Move an estimate of δx into the nominal state."""
    body = state.body
    rotate_body(body, vec(error, ATTITUDE))
    for i in range(3):
        body.w_WB_B[i] += error[SPIN + i]
        body.p_WG[i] += error[POSITION + i]
        body.v_WG[i] += error[VELOCITY + i]
        body.p_BG[i] += error[CENTRE + i]
        state.a_WG[i] += error[ACCELERATION + i]
    for k in range(5):
        state.inertia_offset[k] += error[INERTIA + k]


@kernel
def estimated_inertia(state: FilterState) -> Floats:
    """J + δJ, with δJ shrunk until the principal moments are those of a real body."""
    nominal, inertia, share = state.body.inertia_B, np.empty((3, 3)), 1.0
    for _ in range(30):
        for i, j in np.ndindex(3, 3):
            change = 0.0
            for k in range(5):
                change += state.inertia_offset[k] * INERTIA_BASIS[k, i, j]
            inertia[i, j] = nominal[i, j] + share * change
        J = rotation_of(inertia)
        if _is_definite(J, _LEAST_MOMENT, 1.0) and _is_definite(J, _GREATEST_MOMENT, -1.0):
            return inertia
        share *= 0.85
    return nominal.copy()


@subroutine
def _is_definite(J: Mat, shift: float, sign: float) -> bool:
    """Whether sign·(J − shift·I) is positive definite, by Sylvester's criterion."""
    a, b, c = sub(J[0], (shift, 0.0, 0.0)), sub(J[1], (0.0, shift, 0.0)), sub(J[2], (0.0, 0.0, shift))
    return sign * a[0] > 0 and cross(a, b)[2] > 0 and sign * dot(cross(a, b), c) > 0


@subroutine
def _variance(P: Floats, block: int) -> float:
    """The trace of a 3×3 block."""
    return float(P[block, block] + P[block + 1, block + 1] + P[block + 2, block + 2])


@subroutine
def _put_column(A: Floats, first_row: int, column: int, v: Vec) -> None:
    A[first_row, column], A[first_row + 1, column], A[first_row + 2, column] = v


@subroutine
def _add_to(A: Floats, B: Floats, factor: float) -> None:
    for i in range(A.shape[0]):
        for j in range(A.shape[1]):
            A[i, j] += factor * B[i, j]
