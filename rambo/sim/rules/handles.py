"""The handles of the task: when the tool is at one."""

import math
from collections.abc import Sequence

import numpy as np

from rambo.geometry.pose import Pose
from rambo.interface import Handle
from rambo.sim.clock import STEP_S


class Handles:
    """Is shown the tool's pose on the target, X_BL, at every step from t = 0."""

    def __init__(self, handles: Sequence[Handle], X_BL: Pose) -> None:
        self._handles, self._p_BL = handles, X_BL.p

    def held(self, X_BL: Pose) -> list[int]:
        """Those whose three tolerances are met. The speed is that seen from the target, over the last step."""
        speed, self._p_BL = math.dist(X_BL.p, self._p_BL) / STEP_S, X_BL.p
        return [
            k
            for k, handle in enumerate(self._handles)
            if speed <= handle.within_m_s
            and np.linalg.norm(X_BL.p - handle.X_BL.p) <= handle.within_m
            and X_BL.angle_to(handle.X_BL) <= handle.within_rad
        ]
