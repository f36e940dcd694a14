"""A track that is replaced by one that differs. One of the two is wrong, and it may be the new one."""

import math

import numpy as np

from rambo.autonomy.pose.manager import Hypothesis, is_doubtful
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, KeepOut

_JUMP_RAD, _JUMP_RADII = math.radians(15), 0.3
_PROOF_S, _FEWEST_PROVING_FRAMES = 0.7, 2  # of sound poses, that prove a new track


class Jumps:
    def __init__(self, briefing: Briefing) -> None:
        self._mesh, self._sound_frames = briefing.mesh, 0
        self._proof_frames = max(_PROOF_S * briefing.cameras[0].rate_hz, _FEWEST_PROVING_FRAMES)
        self.keep_out: tuple[KeepOut, ...] = ()  # round where the target was, until a pose elsewhere is proven

    def compare(self, old: Hypothesis, new: Hypothesis, X_WD: Floats) -> str | None:
        """By how much the two differ, in words, if that is notable."""
        (before, _), (after, _), mesh = old.motion.pose(), new.motion.pose(), self._mesh
        angle, gap_m = before.angle_to(after), math.dist(before.apply(mesh.centre), after.apply(mesh.centre))
        is_elsewhere, self._sound_frames = gap_m > _JUMP_RADII * mesh.radius, 0
        if is_elsewhere and not self.keep_out:
            p_D = (Pose(X_WD).inverse() @ old.X_WC @ old.latest.X_CB).apply(mesh.centre)
            self.keep_out = (KeepOut(X_WK=Pose.of(np.eye(3), p_D), half_sizes_m=np.zeros(3), radius_m=mesh.radius),)
        return f"{math.degrees(angle):.0f} deg and {1e3 * gap_m:.0f} mm" if is_elsewhere or angle > _JUMP_RAD else None

    def follow(self, track: Hypothesis) -> None:
        """After each frame in which the track was found."""
        self._sound_frames += not (track.misses or is_doubtful(track.latest))
        if self._sound_frames > self._proof_frames:
            self.keep_out = ()
