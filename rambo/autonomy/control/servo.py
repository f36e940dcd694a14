"""The last guard before the motors: whatever the path asks, the commands keep every limit.

Each joint is commanded the path's own velocity plus a proportional correction of its error e. The correction is held
to √(2 a e), for a share a of the acceleration limit, so that it does not overshoot. The sum is then clamped by the
speed limit, the braking-distance limit and the acceleration limit. Where the step would still take more torque than a
motor has, all the accelerations are scaled down together.
"""

import math

import numpy as np

from rambo.autonomy.planning.profiles import Limits
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp
from rambo.kinematics.arm import Arm, Dynamics
from rambo.kinematics.dynamics import torques

_GAIN_PER_S = 30.0
_CATCH_UP_SHARE = 0.25  # of the acceleration limit that closing an error counts on; the path may need the rest
_TORQUE_SHARE = 0.99


class Servo:
    def __init__(self, arm: Arm, dynamics: Dynamics, limits: Limits, step_s: float) -> None:
        self._arm, self._dynamics, self._limits, self._step_s = arm, dynamics, limits, step_s

    def commands(self, start: Floats, path: Floats) -> Floats:
        """The states (N, 2, n) commanded at each step, for a path (N + 1, n) that begins at the time of `start`."""
        states = follow(self._limits, start, path, self._step_s)
        q, qd = states[:, 0] - self._step_s * states[:, 1], np.vstack([start[1], states[:-1, 1]])
        tau = torques(self._arm, self._dynamics, q, qd, (states[:, 1] - qd) / self._step_s)
        too_hard = np.abs(tau) > _TORQUE_SHARE * self._dynamics.max_torque
        if too_hard.any():
            i = int(too_hard.any(1).argmax())
            rates = qd[i] + self._share_possible(q[i], qd[i], tau[i]) * (states[i, 1] - qd[i])
            states[i] = q[i] + self._step_s * rates, rates
            if i + 1 < len(states):
                states[i + 1 :] = self.commands(states[i], path[i + 1 :])
        return states

    def _share_possible(self, q: Floats, qd: Floats, tau: Floats) -> float:
        """Of the accelerations that take these torques, which are linear in them."""
        coasting = torques(self._arm, self._dynamics, q[None], qd[None], 0 * qd[None])[0]
        room = _TORQUE_SHARE * self._dynamics.max_torque - np.sign(tau - coasting) * coasting
        return float(np.clip((room / (np.abs(tau - coasting) + 1e-12)).min(), 0.0, 1.0))


@kernel
def follow(limits: Limits, start: Floats, path: Floats, dt: float) -> Floats:
    """As `Servo.commands`, but for torque."""
    states = np.empty((len(path) - 1, 2, path.shape[1]))
    for j in range(path.shape[1]):
        q, v, accel = start[0, j], start[1, j], limits.accel[j]
        for i in range(len(states)):
            error = path[i, j] - q
            closing = min(_GAIN_PER_S * abs(error), math.sqrt(2 * _CATCH_UP_SHARE * accel * abs(error)))
            wanted = (path[i + 1, j] - path[i, j]) / dt + math.copysign(closing, error)
            v = _next_rate(limits, j, q, v, wanted, dt)
            q += v * dt
            states[i, 0, j], states[i, 1, j] = q, v
    return states


@kernel
def ramp(limits: Limits, start: Floats, rates: Floats, steps: int, dt: float) -> Floats:
    """The states (steps, 2, n) of joints that make for those rates."""
    states = np.empty((steps, 2, len(rates)))
    for j in range(len(rates)):
        q, v = start[0, j], start[1, j]
        for i in range(steps):
            v = _next_rate(limits, j, q, v, rates[j], dt)
            q += v * dt
            states[i, 0, j], states[i, 1, j] = q, v
    return states


@subroutine
def _next_rate(limits: Limits, j: int, q: float, v: float, wanted: float, dt: float) -> float:
    """The nearest to the wanted one that joint j may have, after v."""
    accel = limits.accel[j]
    slowest = -min(limits.speed[j], _braking_limit(q - limits.lower[j], accel, dt))
    fastest = min(limits.speed[j], _braking_limit(limits.upper[j] - q, accel, dt))
    return clamp(clamp(wanted, slowest, fastest), v - accel * dt, v + accel * dt)


@subroutine
def _braking_limit(room: float, accel: float, dt: float) -> float:
    """The greatest speed v for the next step that lets the joint stop within `room`: v dt + v² / (2 accel) ≤ room."""
    return math.sqrt((accel * dt) ** 2 + 2 * accel * max(room, 0.0)) - accel * dt
