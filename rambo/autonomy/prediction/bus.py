"""Where a floating base is and will be.

With no momentum the joints' path alone decides the base's, so it is reckoned from the encoders, and forecast from the
plan. The sensor is far noisier than that. Its readings are pooled, and correct the reckoning only where they show it to
be wrong, as it is when the masses are not as briefed.
"""

import math
from typing import Protocol

import numpy as np

from rambo.autonomy.prediction.base import MovingBase
from rambo.geometry import Floats, Ints
from rambo.geometry.displacement import displaced, pose_error
from rambo.interface import BaseReading, Observation
from rambo.kinematics.floating import FloatingArm

_MEMORY_S, _LONGEST_STEP_S = 16.0, 0.05  # of the past, and in integrating a forecast
_POOLED_S, _WRONG_CHI2 = 0.2, 30.0  # for six degrees of freedom, chance exceeds that once in 25,000 pools
_LEAST_SIGMA, _DOUBT_DECAY = 1e-6, 0.5


class Course(Protocol):
    """The joints' intended path."""

    def path(self, t: float, dt: float, count: int) -> Floats: ...

    @property
    def path_end_s(self) -> float: ...


class BusFilter(MovingBase):
    course: Course | None = None

    def __init__(self, robot: FloatingArm, step_s: float, q: Floats) -> None:
        """The base starts where the briefing says, with the joints at q."""
        self._robot, self._step_s, self.pivot = robot, step_s, robot.arm.X_W0[:3, 3]
        self._reckoned = np.tile(np.eye(4), (round(_MEMORY_S / step_s), 1, 1))  # a ring, by the step's number
        self._step, self._q = -1, [q]  # the latest step that is reckoned, and the angles from it on
        self._correction, self._variances, self._doubt = np.eye(4), np.zeros(6), np.zeros(6)
        self._pooled: list[BaseReading] = []

    def observe(self, observation: Observation) -> None:
        self._q.append(observation.q)
        if observation.base:
            self._pooled.append(observation.base)
            if observation.base.t_s >= self._pooled[0].t_s + _POOLED_S:
                self._correct()

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        self._reckon()
        steps = np.rint((from_s + dt * np.arange(count)) / self._step_s).astype(int)
        X_WD, past = self._past(np.minimum(steps, self._step)), int(np.count_nonzero(steps <= self._step))
        if past < count and self.course:
            ahead = self._ahead(self.course, from_s + past * dt, dt, count - past)
            X_WD[past:] = ahead[np.minimum(np.arange(count - past), len(ahead) - 1)]
        return np.asarray(self._correction @ X_WD)

    @property
    def variance(self) -> float:
        return float(self._variances.max())

    def _reckon(self) -> None:
        if len(self._q) > 1:
            X_WD = self._robot.drift(self._past(np.array(self._step)), np.array(self._q))
            self._reckoned[(self._step + np.arange(len(X_WD))) % len(self._reckoned)] = X_WD
            self._step, self._q = self._step + len(X_WD) - 1, self._q[-1:]

    def _past(self, steps: Ints) -> Floats:
        return np.asarray(self._reckoned[steps % len(self._reckoned)])

    def _ahead(self, course: Course, from_s: float, dt: float, count: int) -> Floats:
        """As far as the course goes."""
        now_s, end_s = self._step * self._step_s, course.path_end_s
        count = min(count, 1 + int(np.count_nonzero(from_s + dt * np.arange(count) < end_s)))
        from_s = min(from_s, max(end_s, now_s))
        lead = math.ceil((from_s - now_s) / _LONGEST_STEP_S)
        between = course.path(now_s, (from_s - now_s) / lead, lead)[1:] if lead > 1 else np.empty((0, len(self._q[0])))
        q = np.vstack([self._q[0], between, course.path(from_s, dt, count)])
        return self._robot.drift(self._past(np.array(self._step)), q)[-count:]

    def _correct(self) -> None:
        """A Kalman filter on each axis of the error, with process noise only since an innovation was too large."""
        self._reckon()
        readings, self._pooled = self._pooled, []
        steps = np.rint([reading.t_s / self._step_s for reading in readings]).astype(int)
        X_W0 = self._correction @ self._past(steps) @ self._robot.arm.X_W0
        error = pose_error(np.array([reading.X_W0.matrix for reading in readings]), X_W0).mean(0)
        noise = np.repeat([readings[0].sigma_rad, readings[0].sigma_m], 3).clip(_LEAST_SIGMA) ** 2 / len(readings)
        is_wrong = (error**2 / (self._variances + self._doubt + noise)).sum() > _WRONG_CHI2
        self._doubt = _DOUBT_DECAY * self._doubt + is_wrong * error**2
        gain = (prior := self._variances + self._doubt) / (prior + noise)
        self._variances, self.pivot = (1 - gain) * prior, X_W0[-1, :3, 3]
        change = displaced(np.eye(4), self.pivot + (gain * error)[3:], (gain * error)[:3])
        change[:3, 3] -= change[:3, :3] @ self.pivot
        self._correction = change @ self._correction
