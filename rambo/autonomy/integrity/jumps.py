"""A track that is replaced by one that differs. One of the two is wrong, and it may be the new one."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.pose.manager import Hypothesis
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.interface import KeepOut

_JUMP_RAD, _JUMP_RADII = math.radians(15), 0.3


class Jump(NamedTuple):
    text: str
    keep_out: tuple[KeepOut, ...]  # round where the target was last seen, if it is now thought to be elsewhere


def jump_between(old: Hypothesis, new: Hypothesis, mesh: Polyhedron, X_WD: Floats) -> Jump | None:
    """None unless they differ notably."""
    (before, _), (after, _) = old.motion.pose(), new.motion.pose()
    angle, gap_m = before.angle_to(after), math.dist(before.apply(mesh.centre), after.apply(mesh.centre))
    text = f"the pose was replaced by one that differs by {math.degrees(angle):.0f} deg and {1e3 * gap_m:.0f} mm"
    if gap_m <= _JUMP_RADII * mesh.radius:
        return Jump(text, ()) if angle > _JUMP_RAD else None
    p_D = (Pose(X_WD).inverse() @ old.X_WC @ old.latest.X_CB).apply(mesh.centre)
    return Jump(text, (KeepOut(X_WK=Pose.of(np.eye(3), p_D), half_sizes_m=np.zeros(3), radius_m=mesh.radius),))
