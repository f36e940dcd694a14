"""From the standoff in along the handle's axis, at the target's own velocity; and out again if that goes wrong.

The tool follows the forecast through the generalised Jacobian. Its error fades on the way in, and is left alone while
the jaws close, so that a change in the estimate cannot jerk it. With no poses, it coasts.
"""

import enum
import math

import numpy as np

from rambo.autonomy.planning.goals import CatchHandle
from rambo.autonomy.planning.rehearsal import on_axis, standoff_curve
from rambo.autonomy.prediction.predictor import Predictor
from rambo.geometry import Floats, Pose
from rambo.geometry.displacement import covariance_at
from rambo.geometry.screw import screw_of
from rambo.interface import Capture
from rambo.kinematics.floating import FloatingArm
from rambo.kinematics.forward import laser_pose

_FADING_PER_S = 8.0
_SIGMAS, _SURE_SHARE = 3.0, 0.5  # so many σ must fit that share of the envelope to go in, and the error to close
_PATIENCE_S = 0.1  # how long the error may take to settle at the handle
_BACK_SHARE = 0.8  # of the approach's time


class Stage(enum.StrEnum):
    APPROACH = "approach"
    CLOSE = "close"
    BACK = "back"
    OUT = "out"


def is_sure_enough(capture: Capture, motion: Predictor, t: float, share: float = _SURE_SHARE) -> bool:
    """Whether the handle's pose at that time is known to a share of its tolerances."""
    handle, R_WB = capture.handle, motion.poses(t, 0.0, 1)[0, :3, :3]
    variances = covariance_at(R_WB @ handle.X_BL.p, motion.covariance(t)).diagonal().reshape(2, 3).sum(1)
    return bool((_SIGMAS * np.sqrt(variances) < share * np.array([handle.within_rad, handle.within_m])).all())


class Approach:
    stage: Stage
    _began_s: float
    _span_s: float
    caught_nothing = False

    def __init__(
        self, robot: FloatingArm, goal: CatchHandle, motion: Predictor, t: float, span_s: float, step_s: float
    ) -> None:
        """It keeps to this `motion`, which is in the world, even if the track is lost."""
        self._robot, self._goal, self._handle = robot, goal, goal.capture.handle
        self.motion, self._back_s, self._step_s = motion, _BACK_SHARE * span_s, step_s
        self._begin(Stage.APPROACH, t, span_s, (goal.standoff_m, 0.0, 0.0))

    def update(self, t: float, X_WD: Floats, state: Floats, count: int) -> None:
        """Move on a stage if that is due, and work out the joint angles of so many steps from now."""
        handle, self._t_s = self._handle, t + self._step_s * np.arange(count)
        X_WB = self.motion.poses(t, self._step_s, count)
        X_W_wanted = Pose(X_WB[0] @ on_axis(handle.X_BL.matrix, self._standoffs(self._t_s[:1]))[0])
        off = X_W_wanted.inverse() @ Pose(X_WD) @ laser_pose(self._robot.arm, state[0])
        screw = screw_of(off)
        self._decide(t, max(math.hypot(*off.p) / handle.within_m, screw.angle / handle.within_rad))
        left = screw.displacements(np.exp(-_FADING_PER_S * (self.stage is not Stage.CLOSE) * (self._t_s - t)))
        X_WL = X_WB @ on_axis(handle.X_BL.matrix, self._standoffs(self._t_s)) @ left
        self._q = self._robot.follow(X_WD, state[0], self._step_s * state[1], X_WL)[0]

    def path(self, t: float, dt: float, count: int) -> Floats:
        """It ends at rest where the arm could not follow."""
        t_s = self._t_s[: len(self._q)]
        return np.column_stack([np.interp(t + dt * np.arange(count), t_s, q) for q in self._q.T])

    def _decide(self, t: float, error: float) -> None:
        """The `error` is a share of the envelope."""
        overdue_s, dwell_s = t - self._began_s - self._span_s, self._handle.dwell_s
        is_there = self.stage is Stage.APPROACH and overdue_s >= 0 and error < _SURE_SHARE
        if self.stage is Stage.BACK:
            self.stage = Stage.OUT if overdue_s >= 0 else Stage.BACK
        elif error > 1 or overdue_s > (_PATIENCE_S if self.stage is Stage.APPROACH else self._step_s):
            now, soon = self._standoffs(np.array([t, t + 1e-6])).tolist()
            self.caught_nothing = self.stage is Stage.CLOSE and overdue_s > 0
            move = now, (soon - now) / 1e-6, self._goal.standoff_m
            self._begin(Stage.BACK, t, self._back_s, move)
        elif is_there and is_sure_enough(self._goal.capture, self.motion, t + dwell_s, 1 - error):
            self._begin(Stage.CLOSE, t, dwell_s, (0.0, 0.0, 0.0))

    def _begin(self, stage: Stage, t: float, span_s: float, move: tuple[float, float, float]) -> None:
        self.stage, self._began_s, self._span_s, self._move = stage, t, span_s, move

    def _standoffs(self, t_s: Floats) -> Floats:
        return standoff_curve(self._move, self._span_s, t_s - self._began_s)
