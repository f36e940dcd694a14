"""A track that leaves the place where the target was seen: by being replaced, or by coasting. It may be wrong to."""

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
    return Jump(text, zone_round(old.X_WC @ old.latest.X_CB, mesh, X_WD))


def place_left(track: Hypothesis, X_WB: Pose, mesh: Polyhedron, X_WD: Floats) -> tuple[KeepOut, ...]:
    """Round the last good pose X_WB, if the track has coasted away from it."""
    gap_m = math.dist(track.motion.pose()[0].apply(mesh.centre), X_WB.apply(mesh.centre))
    return zone_round(X_WB, mesh, X_WD) if track.misses and gap_m > _JUMP_RADII * mesh.radius else ()


def zone_round(X_WB: Pose, mesh: Polyhedron, X_WD: Floats) -> tuple[KeepOut, ...]:
    p_D = (Pose(X_WD).inverse() @ X_WB).apply(mesh.centre)
    return (KeepOut(X_WK=Pose.of(np.eye(3), p_D), half_sizes_m=np.zeros(3), radius_m=mesh.radius),)
