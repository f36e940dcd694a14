"""From the standoff in along the handle's axis, at the target's own velocity; and out again if that goes wrong.

The tool follows the forecast by resolved-rate control through the generalised Jacobian. Its error fades on the way in,
and is left alone while the jaws close, so that a change in the estimate cannot jerk it. With no poses, it coasts.
"""

import enum
import math

import numpy as np

from rambo.autonomy.planning.goals import CatchHandle
from rambo.autonomy.prediction.predictor import Predictor
from rambo.geometry import Floats, Pose
from rambo.geometry.displacement import covariance_at, displaced, displacement, pose_error
from rambo.geometry.spatial import at_point
from rambo.interface import Capture
from rambo.kinematics.floating import FloatingArm, joint_rates
from rambo.kinematics.forward import link_poses

_FADING_PER_S = 8.0
_SIGMAS, _SETTLED_SHARE = 3.0, 0.5  # the error and so many σ must fit that share of the envelope, to close the jaws
_ASTRAY_SHARE, _PATIENCE_S = 1.5, 0.1  # of the envelope, an error that ends the approach; how long it may settle
_BACK_SHARE = 0.8  # of the approach's time


class Stage(enum.StrEnum):
    APPROACH = "approach"
    CLOSE = "close"
    BACK = "back"
    OUT = "out"


def is_sure_enough(capture: Capture, motion: Predictor, t: float, share: float = _SETTLED_SHARE) -> bool:
    """Whether the handle's pose at that time is known to a share of its tolerances."""
    handle, R_WB = capture.handle, motion.poses(t, 0.0, 1)[0, :3, :3]
    variances = covariance_at(R_WB @ handle.X_BL.p, motion.covariance(t)).diagonal().reshape(2, 3).sum(1)
    return bool((_SIGMAS * np.sqrt(variances) < share * np.array([handle.within_rad, handle.within_m])).all())


class Approach:
    def __init__(self, robot: FloatingArm, goal: CatchHandle, motion: Predictor, t: float, step_s: float) -> None:
        """It keeps to this `motion`, which is in the world, even if the track is lost."""
        self._robot, self._goal, self._capture, self.motion, self._step_s = robot, goal, goal.capture, motion, step_s
        self._begin(Stage.APPROACH, t, goal.approach_s, (goal.standoff_m, 0.0, 0.0))

    def update(self, t: float, X_WD: Floats, state: Floats, count: int) -> None:
        """Move on a stage if that is due, and work out the joint angles of so many steps from now."""
        handle, t_s = self._capture.handle, t + self._step_s * np.arange(count)
        X_WB = self.motion.poses(t, self._step_s, count)
        X_BL = np.linalg.solve(X_WB[0], self._tool(X_WD, state[0]))
        shift, turn = displacement(self._on_axis(t), X_BL)
        self._decide(t, max(math.hypot(*shift) / handle.within_m, math.hypot(*turn) / handle.within_rad))
        left = np.exp(-_FADING_PER_S * (self.stage is not Stage.CLOSE) * (t_s - t))
        wanted = [
            displaced(self._on_axis(at), share * shift, share * turn) for at, share in zip(t_s, left, strict=True)
        ]
        self._t_s, self._q = t_s, self._follow(X_WD, state, X_WB @ np.array(wanted))

    def path(self, t: float, dt: float, count: int) -> Floats:
        return np.column_stack([np.interp(t + dt * np.arange(count), self._t_s, q) for q in self._q.T])

    def _decide(self, t: float, error: float) -> None:
        """The `error` is a share of the envelope."""
        overdue_s, dwell_s = t - self._began_s - self._span_s, self._capture.handle.dwell_s
        if self.stage is Stage.BACK:
            self.stage = Stage.OUT if overdue_s >= 0 else Stage.BACK
        elif error > _ASTRAY_SHARE or overdue_s > (_PATIENCE_S if self.stage is Stage.APPROACH else self._step_s):
            depth, rate = self._depth(t), (self._depth(t + 1e-6) - self._depth(t)) / 1e-6
            self._begin(Stage.BACK, t, _BACK_SHARE * self._goal.approach_s, (depth, rate, self._goal.standoff_m))
        elif self.stage is Stage.APPROACH and overdue_s >= 0 and error < _SETTLED_SHARE:
            if is_sure_enough(self._capture, self.motion, t + dwell_s, 1 - error):
                self._begin(Stage.CLOSE, t, dwell_s, (0.0, 0.0, 0.0))

    def _begin(self, stage: Stage, t: float, span_s: float, move: tuple[float, float, float]) -> None:
        """The `move` is from a distance behind the handle and a speed away from it, to rest at another distance."""
        self.stage, self._began_s, self._span_s, self._move = stage, t, span_s, move

    def _depth(self, t: float) -> float:
        """A cubic Hermite curve."""
        (start, rate, end), u = self._move, min((t - self._began_s) / self._span_s, 1.0)
        return start + (end - start) * u * u * (3 - 2 * u) + rate * self._span_s * u * (1 - u) ** 2

    def _on_axis(self, t: float) -> Floats:
        """X_BL."""
        return (self._capture.handle.X_BL @ Pose.of(np.eye(3), [0, 0, -self._depth(t)])).matrix

    def _tool(self, X_WD: Floats, q: Floats) -> Floats:
        return np.asarray(X_WD.dot(link_poses(self._robot.arm, q)[-1]).dot(self._robot.arm.X_FL))

    def _follow(self, X_WD: Floats, state: Floats, X_WL: Floats) -> Floats:
        """The joint angles that take the tool through these poses, of which the first is its present one."""
        path, change = [state[0]], self._step_s * state[1]
        for wanted in X_WL[1:]:
            q, now = path[-1], self._tool(X_WD, path[-1])
            jacobian = at_point((now[:3, 3] + wanted[:3, 3]) / 2).dot(
                self._robot.response(X_WD, q + change / 2).jacobian
            )
            change = joint_rates(jacobian, pose_error(wanted, now))
            path.append(q + change)
            X_WD = self._robot.drift(X_WD, np.array(path[-2:]))[1]
        return np.array(path)
