"""The rules of a catch: when the jaws latch, when the handle tears loose, and when the target is at rest."""

import math
from collections import deque

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.linear import between
from rambo.geometry.pose import skew
from rambo.interface import Capture
from rambo.sim.clock import STEP_S, STEPS_PER_S
from rambo.sim.state import WorldState

WINDOW_S, LOAD_SLACK = 0.1, 1.1  # loads and speeds are averaged over that time, and loads may be so much too high
WINDOW_STEPS = round(WINDOW_S * STEPS_PER_S)
REST_S, REST_RAD_S, REST_M_S = 1.0, math.radians(0.5), 0.002


class Closing:
    """The jaws open as slowly as they close, and latch only at the end of one whole stroke inside the envelope."""

    def __init__(self, capture: Capture) -> None:
        self._stroke = max(1, math.ceil(capture.handle.dwell_s * STEPS_PER_S - 1e-6))
        self._closed = self._held = 0  # in steps
        self.is_latched = False

    @property
    def share(self) -> float:
        return self._closed / self._stroke

    def step(self, closes: bool, is_in_envelope: bool) -> None:
        self._held = self._held + 1 if closes and is_in_envelope and self._held == self._closed else 0
        self._closed = min(self._closed + 1, self._stroke) if closes else max(self._closed - 1, 0)
        self.is_latched = self._held == self._stroke


class Holding:
    """Is shown each step from the one that latched."""

    def __init__(self, capture: Capture) -> None:
        self._capture, self._X_0B = capture, deque[Pose](maxlen=WINDOW_STEPS + 1)
        self._wrenches_W, self._grips_W = deque[Floats](maxlen=WINDOW_STEPS), deque[Floats](maxlen=WINDOW_STEPS // 2)

    def is_at_rest(self, state: WorldState) -> bool:
        """As seen from the arm's base."""
        self._X_0B.append(X_0B := Pose(between(state.X_W0, state.X_WB.matrix)))
        before = self._X_0B[0]
        is_slow = before.angle_to(X_0B) < REST_RAD_S * WINDOW_S and math.dist(before.p, X_0B.p) < REST_M_S * WINDOW_S
        return len(self._X_0B) > WINDOW_STEPS and is_slow

    def tear(self, X_WL: Pose, X_WB: Pose, wrench_W: Floats) -> str | None:
        """Why the handle tears loose, if it does."""
        capture, handle, X_BL = self._capture, self._capture.handle, Pose(between(X_WB.matrix, X_WL.matrix))
        self._wrenches_W.append(wrench_W)
        self._grips_W.append(X_WL.p + capture.grip_m * X_WL.R[:, 2])
        force, torque = loads(np.array(self._wrenches_W).sum(0) * STEP_S, self._grips_W[0])
        if force > LOAD_SLACK * capture.max_force_n:
            return f"under {force:.3g} N"
        if torque > LOAD_SLACK * capture.max_torque_n_m:
            return f"under {torque:.3g} N·m"
        if math.dist(X_BL.p, handle.X_BL.p) > handle.within_m or X_BL.angle_to(handle.X_BL) > handle.within_rad:
            return "as the latch gives beyond the handle's tolerances"
        return None


def loads(impulse_W: Floats, grip_W: Floats) -> tuple[float, float]:
    """The sizes of the mean force, and of the mean torque about the grip, for a spatial impulse over the window."""
    moment, force = impulse_W.reshape(2, 3) / WINDOW_S
    return math.hypot(*force), math.hypot(*moment - skew(grip_W).dot(force))
