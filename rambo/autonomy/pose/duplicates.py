"""When two poses count as one. The rougher a stage's poses, the wider its tolerance."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats


class PoseTolerance(NamedTuple):
    angle_deg: float
    depth_share: float  # between the origins, over the distance from the camera

    def near(self, X_CB: Floats, others: Floats) -> Flags:
        """For each of a stack of poses, whether it is within the tolerance of any of the others."""
        traces = X_CB[:, :3, :3].reshape(-1, 9) @ others[:, :3, :3].reshape(-1, 9).T  # 1 + 2 cos(angle)
        aligned = traces > 1 + 2 * math.cos(math.radians(self.angle_deg))
        apart = np.linalg.norm(X_CB[:, None, :3, 3] - others[:, :3, 3], axis=2)
        return np.asarray((aligned & (apart < self.depth_share * others[:, 2, 3])).any(1))


SAME_HULL_MATCH, SAME_VOTE = PoseTolerance(15, 0.2), PoseTolerance(12, 0.1)  # before any fit
SAME_NATURAL_FIT, SAME_PLAIN_FIT = PoseTolerance(5, 0.05), PoseTolerance(3, 0.03)
