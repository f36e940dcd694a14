"""When to test a track that seems sound against a fresh search.

A nearly symmetric target can be followed end for end with hardly a doubt, if it has no lenses and its fittings were
hidden when it was found. A catch would then go for the wrong side, and might strike them.
"""

import math

import numpy as np

from rambo.autonomy.pose.vision import TrackedPose
from rambo.geometry import Floats, Polyhedron

_NEW_SIDE_RAD = math.radians(40)
_IN_FRAME_SHARE = 0.9  # of the vertices


class Audits:
    def __init__(self, mesh: Polyhedron) -> None:
        self._mesh, self._sides_B = mesh, list[Floats]()

    def forget(self) -> None:
        self._sides_B = []

    def is_due(self, seen: TrackedPose) -> bool:
        """Once for each side that is seen whole. A clean picture has all its edges in place, and so needs none."""
        if seen.appearance.clean:
            return False
        side_B = seen.X_CB.inverse().p - self._mesh.centre
        side_B /= math.hypot(*side_B)
        if any(side_B.dot(known) > math.cos(_NEW_SIDE_RAD) for known in self._sides_B):
            return False
        p_C = seen.X_CB.apply(self._mesh.vertices)
        pixels = seen.pinhole.project(p_C[p_C[:, 2] > 0])
        if np.count_nonzero(((pixels >= 0) & (pixels < seen.pinhole[:2])).all(1)) < _IN_FRAME_SHARE * len(p_C):
            return False
        self._sides_B.append(side_B)
        return True
