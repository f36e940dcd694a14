"""The tool centre point T: the laser's frame, moved along the beam to where the work is done."""

from collections.abc import Container

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.screw import rotation_vectors
from rambo.geometry.spatial import adjoint
from rambo.interface import Briefing, Diode, Handle
from rambo.kinematics.arm import weightless
from rambo.kinematics.floating import FloatingArm
from rambo.kinematics.forward import laser_pose

_AT_REST = np.eye(4)


class Tool:
    """T is the grip in a catch, and otherwise the middle of the diodes' range. Turning about it keeps the aim."""

    def __init__(self, briefing: Briefing) -> None:
        task, arm = briefing.task, briefing.arm
        self._range_m = sum(task.range_m) / 2
        self._offset_m = task.capture.grip_m if task.capture else self._range_m if task.diodes else 0.0
        self.X_LT = Pose.of(np.eye(3), [0, 0, self._offset_m])
        self._robot = FloatingArm(arm, briefing.dynamics or weightless(len(arm.axes)), briefing.spacecraft)
        diodes, caught = {diode.name: diode for diode in briefing.diodes}, task.capture.handle if task.capture else None
        handles = sorted(task.handles, key=lambda handle: handle is caught)  # the jaws never let go
        self._goals: list[Diode | Handle] = [*(diodes[name] for name in task.diodes), *handles]

    def goal(self, done: Container[str]) -> Diode | Handle:
        """The one in hand: the first that is not done, or else the last."""
        return next((goal for goal in self._goals if goal.name not in done), self._goals[-1])

    def pose(self, q: Floats) -> Pose:
        """X_DT."""
        return laser_pose(self._robot.arm, q) @ self.X_LT

    def jacobian(self, q: Floats) -> Floats:
        """(6, n) from joint rates to T's twist in its own frame. On a floating base it allows for the recoil."""
        return np.asarray(adjoint(self.pose(q).inverse().matrix).dot(self._robot.response(_AT_REST, q).jacobian))

    def error(self, goal: Diode | Handle, X_TB: Pose) -> Floats:
        """The rotation vector and the translation, in T, that would put it on the goal. A diode leaves roll free."""
        if isinstance(goal, Handle):
            X_TG = X_TB @ goal.X_BL @ self.X_LT
            return np.append(rotation_vectors(X_TG.R), X_TG.p)
        x, y, z = beam = -X_TB.R.dot(goal.axis_B)
        sine = np.hypot(x, y)
        turn = np.arctan2(sine, z) * (np.array([-y, x, 0.0]) / sine if sine else np.eye(3)[0])
        return np.append(turn, X_TB.apply(goal.p_BD) + (self._offset_m - self._range_m) * beam)
