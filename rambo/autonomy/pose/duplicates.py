"""When two poses count as one. The rougher a stage's poses, the wider its tolerance."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Ints

_ROTATION = np.pad(np.ones((3, 3)), (0, 1))


class PoseTolerance(NamedTuple):
    angle_deg: float
    depth_share: float  # between the origins, over the distance from the camera

    def near(self, X_CB: Floats, others: Floats) -> Flags:
        """For each of a stack of poses, whether it is within the tolerance of any of the others."""
        traces = X_CB.reshape(-1, 16) @ (others * _ROTATION).reshape(-1, 16).T  # 1 + 2 cos(angle)
        i, k = np.divmod(np.flatnonzero(traces > 1 + 2 * math.cos(math.radians(self.angle_deg))), len(others))
        apart, near = X_CB[i, :3, 3] - others[k, :3, 3], np.zeros(len(X_CB), bool)
        near[i[np.vecdot(apart, apart) < (self.depth_share * others[k, 2, 3]) ** 2]] = True
        return near

    def distinct(self, X_CB: Floats, symmetries: Floats, most: int) -> Ints:
        """The indices of the first poses that are near no earlier one, however that is turned by a symmetry."""
        left, kept = np.ones(len(X_CB), bool), list[int]()
        while left.any() and len(kept) < most:
            kept.append(first := int(left.argmax()))
            left &= ~self.near(X_CB, X_CB[first] @ symmetries)
            left[first] = False
        return np.array(kept, np.int64)


SAME_PROPOSAL, SAME_FIT = PoseTolerance(12, 0.1), PoseTolerance(3, 0.03)
