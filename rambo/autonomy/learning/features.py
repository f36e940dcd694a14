"""From the robot's senses and its estimate of the target to a policy's observation."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rambo.autonomy.learning.tool import Tool
from rambo.errors import InputError
from rambo.geometry import Floats, Pose
from rambo.interface import Belief, Briefing, Observation

Arrays = dict[str, NDArray[Any]]
LARGEST = 1e4  # the bound of values that have none of their own


class Features:
    def __init__(self, briefing: Briefing) -> None:
        if briefing.size_bound_m:
            raise InputError("is false, and a policy's observation needs the target's mesh", key="target.known")
        self._tool, self._centre_B, self._capture = Tool(briefing), briefing.mesh.centre, briefing.task.capture
        joints = len(briefing.arm.axes)
        self.sizes = {"q": joints, "qd": joints, "twist": 6, "tracked": 1, "goal": 6, "goal_twist": 6, "target": 3}
        self.sizes |= {"wrist": 7} if self._capture else {}

    def of(self, seen: Observation, belief: Belief, X_WD: Floats) -> Arrays:
        """What cannot be known without a pose is 0 while there is none."""
        tool, goal = self._tool, self._tool.goal(seen.lit)
        twist = tool.jacobian(seen.q).dot(seen.qd)
        values = {key: np.zeros(size) for key, size in self.sizes.items()}
        values |= {"q": seen.q, "qd": seen.qd, "twist": twist}
        if seen.latched and self._capture:  # the target moves with the tool
            X_TB = (self._capture.handle.X_BL @ tool.X_LT).inverse()
            values |= {"tracked": np.ones(1), "goal_twist": twist, "target": X_TB.apply(self._centre_B)}
        elif belief.X_WB:
            X_TW = (Pose(X_WD) @ tool.pose(seen.q)).inverse()
            X_TB = X_TW @ belief.X_WB
            error, centre = tool.error(goal, X_TB), X_TB.apply(self._centre_B)
            w_T = np.zeros(3) if belief.w_WB_B is None else X_TB.R.dot(belief.w_WB_B)
            v_T = np.zeros(3) if belief.v_W is None else X_TW.R.dot(belief.v_W)
            v_T = v_T + np.cross(w_T, error[3:] - (centre if belief.p_BG is None else X_TB.apply(belief.p_BG)))
            values |= {"tracked": np.ones(1), "goal": error, "goal_twist": np.append(w_T, v_T), "target": centre}
        return as_arrays(values | wrist_of(seen))


def wrist_of(seen: Observation) -> dict[str, Floats]:
    return {"wrist": np.array([*seen.wrist.force_L, *seen.wrist.torque_L, seen.latched])} if seen.wrist else {}


def as_arrays(values: dict[str, Floats]) -> Arrays:
    return {key: value.astype(np.float32).clip(-LARGEST, LARGEST) for key, value in values.items()}
