"""The handles of the task: when the tool is at one."""

import math
from collections.abc import Sequence

import numpy as np

from rambo.geometry.pose import Pose
from rambo.interface import Handle
from rambo.kinematics.arm import Arm
from rambo.sim.clock import STEP_S
from rambo.sim.state import WorldState


class Handles:
    """Is shown every step's state from t = 0."""

    def __init__(self, handles: Sequence[Handle], arm: Arm, start: WorldState) -> None:
        self._handles, self._arm = handles, arm
        self._p_BL = self._tool_on_target(start).p

    def held(self, state: WorldState) -> list[int]:
        """Those whose three tolerances are met. The speed is that seen from the target, over the last step."""
        X_BL = self._tool_on_target(state)
        speed, self._p_BL = math.dist(X_BL.p, self._p_BL) / STEP_S, X_BL.p
        return [
            k
            for k, handle in enumerate(self._handles)
            if speed <= handle.within_m_s
            and np.linalg.norm(X_BL.p - handle.X_BL.p) <= handle.within_m
            and X_BL.angle_to(handle.X_BL) <= handle.within_rad
        ]

    def _tool_on_target(self, state: WorldState) -> Pose:
        return state.X_WB.inverse() @ state.laser_pose(self._arm)
