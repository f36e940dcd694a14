"""Whether a dwell that lit nothing was aimed by a pose that later frames show to have been wrong."""

import math

from rambo.autonomy.prediction.motion import MotionFilter
from rambo.geometry import Floats, Pose
from rambo.interface import Diode, Task

_RECALL_S = 6.0  # the motion is traced back no further
_STRUCK_S = 2.0  # an impulse that is detected so soon may have come during the dwell
_RADIUS_SHARE, _CONE_SHARE = 0.2, 0.05  # errors of a lens's place and axis, far beyond those of a sound track


class Miss:
    def __init__(self, t_s: float, lens: Diode, motion: MotionFilter) -> None:
        """`t_s` is the middle of the dwell."""
        self._t_s, self._lens = t_s, lens
        self._believed = self._lens_then(motion)

    def is_explained(self, motion: MotionFilter, task: Task) -> bool:
        if struck_s := [t_s for t_s in motion.impulses_s if t_s > self._t_s]:  # it cannot be traced back past those
            return struck_s[0] < self._t_s + _STRUCK_S
        if motion.t_s > self._t_s + _RECALL_S:
            return False
        shift_m, turn = map(math.dist, self._lens_then(motion), self._believed)
        return shift_m > _RADIUS_SHARE * task.lens_radius_m or turn > _CONE_SHARE * task.acceptance_rad

    def _lens_then(self, motion: MotionFilter) -> tuple[Floats, Floats]:
        X_WB = Pose(motion.poses(self._t_s, 0.0, 1)[0])
        return X_WB.apply(self._lens.p_BD), X_WB.R @ self._lens.axis_B
