"""The joint limits, as they are judged: from the joint angles at each step alone."""

import math

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel
from rambo.kinematics.arm import Arm
from rambo.sim.clock import STEP_S

RANGE_SLACK_RAD, SPEED_SLACK, ACCEL_SLACK = 2e-3, 1.02, 1.10
ACCEL_WINDOW_STEPS = round(0.025 / STEP_S)
FIRST_SPEED_RAD_S = 0.2  # the arm starts at rest

_RULES = (
    "passes its range, at {:.1f}°",
    "does not start from rest, with {:.0f}°/s in the first step",
    "breaks its speed limit, with {:.0f}°/s",
    "breaks its acceleration limit, with {:.0f}°/s²",
)


class LimitWatch:
    """Is shown the joint angles of every step, from the first."""

    def __init__(self, arm: Arm) -> None:
        slack = arm.lower - RANGE_SLACK_RAD, arm.upper + RANGE_SLACK_RAD
        self._limits = np.column_stack([*slack, SPEED_SLACK * arm.max_speed, ACCEL_SLACK * arm.max_accel])
        self._last_q = np.zeros(len(arm.lower))
        self._speeds = np.zeros((ACCEL_WINDOW_STEPS, len(arm.lower)))

    def fault(self, step: int, q: Floats) -> str | None:
        """Which limit is broken, if any."""
        rule, joint, value = _broken(self._limits, self._last_q, self._speeds, step, q)
        return None if rule < 0 else f"joint {joint + 1} {_RULES[rule].format(math.degrees(value))}"


@kernel
def _broken(limits: Floats, last_q: Floats, speeds: Floats, step: int, q: Floats) -> tuple[int, int, float]:
    """The rule (−1 for none), the joint and the offending value. `speeds` is a ring of the latest steps'."""
    oldest = step % ACCEL_WINDOW_STEPS
    for j in range(len(q)):
        speed = (q[j] - last_q[j]) / STEP_S if step else 0.0
        accel = (speed - speeds[oldest, j]) / (ACCEL_WINDOW_STEPS * STEP_S)
        last_q[j], speeds[oldest, j] = q[j], speed
        if not limits[j, 0] <= q[j] <= limits[j, 1]:
            return 0, j, q[j]
        if step == 1 and abs(speed) > FIRST_SPEED_RAD_S:
            return 1, j, speed
        if abs(speed) > limits[j, 2]:
            return 2, j, speed
        if step > ACCEL_WINDOW_STEPS and abs(accel) > limits[j, 3]:
            return 3, j, accel
    return -1, 0, 0.0
