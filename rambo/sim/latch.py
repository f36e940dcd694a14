"""The latch: a stiff spring and damper between the gripper and the handle, relaxed in the pose at which it closed."""

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.linear import log_map
from rambo.geometry.mat3 import rotation_of
from rambo.geometry.spatial import at_point
from rambo.interface import Capture
from rambo.sim.clock import STEP_S


class Latch:
    def __init__(self, capture: Capture, X_BL: Pose) -> None:
        self._capture, self._X_LG = capture, Pose.of(np.eye(3), [0, 0, capture.grip_m])
        self._X_BG = X_BL @ self._X_LG

    def wrench(self, X_WL: Pose, X_WB: Pose, slip_W: Floats, mobility_W: Floats) -> Floats:
        """On the target during the coming step, about the world's origin.

        `slip_W` is the twist that the tool would have against the target without it, and `mobility_W` the sum of the
        two sides'. The step is implicit, f = K (x + ẋ dt) + C ẋ with ẋ = slip − mobility f dt, and so always stable.
        """
        X_WG, stiffness = X_WL @ self._X_LG, self._capture.stiffness
        relaxed, shift = X_WB @ self._X_BG, at_point(X_WG.p)
        stretch = np.append(log_map(rotation_of(X_WG.R.dot(relaxed.R.T))), X_WG.p - relaxed.p)
        drag = self._capture.damping + STEP_S * stiffness
        yielding = np.eye(6) + STEP_S * drag[:, None] * shift.dot(mobility_W).dot(shift.T)
        return np.asarray(shift.T.dot(np.linalg.solve(yielding, stiffness * stretch + drag * shift.dot(slip_W))))
