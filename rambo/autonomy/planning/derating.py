"""Speed and acceleration limits that the motors can keep in every posture, so that plans need know no torque.

Slowing joint j by a factor k_j in acceleration, and √k_j in speed, bounds the torque of joint i at a posture by

    |g_i| + Σ_j (|M_ij| a_j + Σ_m |Γ_ijm| v_j v_m) k_j,

with the weight g, the mass matrix M, the Christoffel symbols Γ, and the arm's own limits a and v. The factors keep that
within the motors' limits at a sample of postures. Postures in which the weight alone takes too much are avoided.
"""

import numpy as np

from rambo.geometry import Floats
from rambo.kinematics.arm import Arm, Dynamics
from rambo.kinematics.dynamics import torques

HOLDING_SHARE = 0.8  # of a motor's torque, that plans may spend on the arm's weight
_TORQUE_SHARE = 0.95  # and on all together
_POSTURES, _PASSES = 200, 8


def derated(arm: Arm, dynamics: Dynamics) -> Arm:
    """The same limits, where the motors are strong enough for them."""
    q = np.random.default_rng(0).uniform(arm.lower, arm.upper, (_POSTURES, len(arm.axes)))
    weight = np.abs(torques(arm, dynamics, q, 0 * q, 0 * q)) / dynamics.max_torque
    spare = (_TORQUE_SHARE - np.minimum(weight, HOLDING_SHARE)).ravel()
    loads = (_loads(arm, dynamics, q) / dynamics.max_torque[:, None]).reshape(len(spare), -1) / spare[:, None]
    factors = _fair_factors(loads[loads.sum(1) > 1])
    return arm._replace(max_speed=np.sqrt(factors) * arm.max_speed, max_accel=factors * arm.max_accel)


def _loads(arm: Arm, dynamics: Dynamics, q: Floats) -> Floats:
    """(N, i, j): the bracket above. Torque is linear in acceleration and quadratic in speed, so few motions give it."""
    joints, floating = q.shape[1], dynamics._replace(gravity_W=np.zeros(3))

    def at_each_posture(qd: Floats, qdd: Floats) -> Floats:
        tau = torques(arm, floating, np.repeat(q, len(qd), 0), np.tile(qd, (len(q), 1)), np.tile(qdd, (len(q), 1)))
        return tau.reshape(len(q), len(qd), joints).swapaxes(1, 2)

    speeds, (j, m) = np.diag(arm.max_speed), np.triu_indices(joints, 1)
    inertial, squares = at_each_posture(0 * speeds, np.diag(arm.max_accel)), at_each_posture(speeds, 0 * speeds)
    products = at_each_posture(speeds[j] + speeds[m], 0 * speeds[j]) - squares[..., j] - squares[..., m]
    halves = (np.eye(joints)[j] + np.eye(joints)[m]) / 2
    return np.asarray(np.abs(inertial) + np.abs(squares) + np.abs(products) @ halves)


def _fair_factors(loads: Floats) -> Floats:
    """k ≤ 1 with loads · k ≤ 1. For one row, Σ 1/k is least with k ∝ 1/√load. The least of those is raised."""
    if not len(loads):
        return np.ones(loads.shape[1])
    each = 1 / np.sqrt(loads + 1e-12)
    each /= np.vecdot(loads, each)[:, None]
    factors = np.minimum(each.min(0), 1.0)
    for _ in range(_PASSES):
        factors = np.minimum(factors / (loads @ factors).max(), 1.0)
    return np.asarray(factors)
