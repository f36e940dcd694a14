"""A torque-free rigid body as the robot models it, and its integrator. G is its centre of mass."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import Mat, exp_map, inverted, product, put_pose, rotate, rotation_of
from rambo.geometry.vec3 import Vec, add, along, cross, put, put_row, scaled, sub, vec

_LONGEST_STEP_S = 0.051


class RigidBody(NamedTuple):
    """Kernels change its arrays in place."""

    R_WB: Floats
    w_WB_B: Floats
    p_WG: Floats
    v_WG: Floats
    p_BG: Floats
    inertia_B: Floats  # (3, 3) about G. Free motion reveals it only up to scale, so its trace is kept at 3

    def copy(self) -> "RigidBody":
        return RigidBody._make(map(np.ndarray.copy, self))


def body_at_rest(X_WB: Pose, p_BG: Floats) -> RigidBody:
    """With a sphere's inertia."""
    return RigidBody(X_WB.R.copy(), np.zeros(3), X_WB.apply(p_BG), np.zeros(3), p_BG.copy(), np.eye(3))


@subroutine
def origin_in_world(body: RigidBody) -> Vec:
    """p_WB = p_WG − R_WB p_BG."""
    return sub(vec(body.p_WG, 0), rotate(rotation_of(body.R_WB), vec(body.p_BG, 0)))


@subroutine
def euler_equation(J: Mat, J_inverse: Mat, w: Vec) -> Vec:
    """The angular acceleration with no torque: dw/dt = J⁻¹ (J w × w)."""
    return rotate(J_inverse, cross(rotate(J, w), w))


@subroutine
def rotate_body(body: RigidBody, rotation_B: Vec) -> None:
    """R_WB ← R_WB Exp(rotation_B)."""
    R_WB = product(rotation_of(body.R_WB), exp_map(rotation_B))
    for i in range(3):
        put_row(body.R_WB, i, R_WB[i])


@subroutine
def step_body(body: RigidBody, dt: float) -> None:
    """One fourth-order step, forward or back: Runge-Kutta for w, and the Magnus expansion for the attitude.

    The rotation vector of the step is ∫ w dt + (w_start × w_end) dt² / 12.
    """
    J, w = rotation_of(body.inertia_B), vec(body.w_WB_B, 0)
    J_inverse = inverted(J)
    k1 = euler_equation(J, J_inverse, w)
    k2 = euler_equation(J, J_inverse, along(w, k1, dt / 2))
    k3 = euler_equation(J, J_inverse, along(w, k2, dt / 2))
    k4 = euler_equation(J, J_inverse, along(w, k3, dt))
    w_end = along(w, along(add(k1, k4), add(k2, k3), 2.0), dt / 6)
    w_integral = along(scaled(w, dt), add(k1, add(k2, k3)), dt * dt / 6)
    rotate_body(body, along(w_integral, cross(w, w_end), dt * dt / 12))
    put(body.w_WB_B, 0, w_end)
    put(body.p_WG, 0, along(vec(body.p_WG, 0), vec(body.v_WG, 0), dt))


@subroutine
def steps_in(duration: float) -> int:
    return math.ceil(abs(duration) / _LONGEST_STEP_S)


@kernel
def propagate(body: RigidBody, lead_s: float, dt: float, count: int) -> Floats:
    """X_WB (count, 4, 4) every dt, from lead_s after the body's own time. The body is left at the last of them."""
    X_WB = np.empty((count, 4, 4))
    for k in range(count):
        duration = dt if k else lead_s
        steps = steps_in(duration)
        for _ in range(steps):
            step_body(body, duration / steps)
        put_pose(X_WB[k], rotation_of(body.R_WB), origin_in_world(body))
    return X_WB
