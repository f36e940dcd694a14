"""A torque-free rigid body as the robot models it: a flat array that kernels step through time."""

import math

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pose import Pose
from rambo.geometry.vec3 import (
    Mat,
    Vec,
    add,
    along,
    cross,
    exp_map,
    inverted,
    product,
    put,
    put_pose,
    rotate,
    scaled,
    sub,
    vec,
)

# Where each part starts: R_WB by rows, w_WB_B, the centre of mass G in the world, its velocity, p_BG, and the
# inertia about G in B by rows. Free motion reveals inertia only up to scale, so its trace is kept at 3.
ATTITUDE, SPIN, POSITION, VELOCITY, CENTRE, INERTIA, SIZE = 0, 9, 12, 15, 18, 21, 30
LONGEST_STEP_S = 0.051


def body_at_rest(X_WB: Pose, p_BG: Floats) -> Floats:
    """With a sphere's inertia."""
    return np.concatenate([X_WB.R.ravel(), np.zeros(3), X_WB.apply(p_BG), np.zeros(3), p_BG, np.eye(3).ravel()])


@subroutine
def matrix_at(body: Floats, at: int) -> Mat:
    return vec(body, at), vec(body, at + 3), vec(body, at + 6)


@subroutine
def put_matrix(body: Floats, at: int, matrix: Mat) -> None:
    for i in range(3):
        put(body, at + 3 * i, matrix[i])


@subroutine
def origin_in_world(body: Floats) -> Vec:
    return sub(vec(body, POSITION), rotate(matrix_at(body, ATTITUDE), vec(body, CENTRE)))


@subroutine
def spin_rate(J: Mat, J_inverse: Mat, w: Vec) -> Vec:
    """Euler's equation."""
    return rotate(J_inverse, cross(rotate(J, w), w))


@subroutine
def step_body(body: Floats, dt: float) -> None:
    """One fourth-order step, forward or back: Runge-Kutta for the spin, and a Magnus rotation for the attitude."""
    J, w = matrix_at(body, INERTIA), vec(body, SPIN)
    J_inverse = inverted(J)
    k1 = spin_rate(J, J_inverse, w)
    k2 = spin_rate(J, J_inverse, along(w, k1, dt / 2))
    k3 = spin_rate(J, J_inverse, along(w, k2, dt / 2))
    k4 = spin_rate(J, J_inverse, along(w, k3, dt))
    w_end = along(w, along(add(k1, k4), add(k2, k3), 2.0), dt / 6)
    swept = along(scaled(w, dt), add(k1, add(k2, k3)), dt * dt / 6)
    turn = along(swept, cross(w, w_end), dt * dt / 12)
    put_matrix(body, ATTITUDE, product(matrix_at(body, ATTITUDE), exp_map(turn)))
    put(body, SPIN, w_end)
    put(body, POSITION, along(vec(body, POSITION), vec(body, VELOCITY), dt))


@subroutine
def steps_in(duration: float) -> int:
    return math.ceil(abs(duration) / LONGEST_STEP_S)


@subroutine
def _coast(body: Floats, duration: float) -> None:
    steps = steps_in(duration)
    for _ in range(steps):
        step_body(body, duration / steps)


@kernel
def body_ahead(start: Floats, lead_s: float) -> Floats:
    body = start.copy()
    _coast(body, lead_s)
    return body


@kernel
def poses_ahead(start: Floats, lead_s: float, dt: float, count: int) -> Floats:
    """X_WB (count, 4, 4) every dt, from lead_s after the body's own time."""
    body, X_WB = start.copy(), np.empty((count, 4, 4))
    for k in range(count):
        _coast(body, dt if k else lead_s)
        put_pose(X_WB[k], matrix_at(body, ATTITUDE), origin_in_world(body))
    return X_WB
