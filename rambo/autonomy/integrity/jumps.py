"""A track that is replaced by one that differs. One of the two is wrong, and it may be the new one."""

import math

import numpy as np

from rambo.autonomy.pose.manager import Hypothesis
from rambo.autonomy.pose.vision import TrackedPose
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, KeepOut

_JUMP_RAD, _JUMP_RADII = math.radians(15), 0.3
_PROOF_S, _FEWEST_PROVING_FRAMES = 0.7, 2  # of sound poses, that prove a new track
_MISFIT_RADII = 0.007  # a match in clutter misses its edges by more, and a slightly wrong shape by less
_LAPSE_S = 1.0  # a track that is found again after so long needs a new proof


class Jumps:
    def __init__(self, briefing: Briefing) -> None:
        self._mesh, self._sound_frames = briefing.mesh, 0
        self._proof_frames = max(_PROOF_S * briefing.cameras[0].rate_hz, _FEWEST_PROVING_FRAMES)
        self.keep_out: tuple[KeepOut, ...] = ()  # round where the target was, until a pose elsewhere is proven
        self.proven_X_WB: Pose | None = None  # the latest sound pose of a proven track

    @property
    def is_proven(self) -> bool:
        return self._sound_frames > self._proof_frames

    def is_sound(self, track: Hypothesis) -> bool:
        """Of its latest pose. Only the default estimator says; any other is taken at its word."""
        pose, most_m = track.latest, _MISFIT_RADII * self._mesh.radius
        return not isinstance(pose, TrackedPose) or (not pose.doubtful and pose.score > 0 and pose.misfit_m < most_m)

    def begin(self) -> None:
        """With another track."""
        self._sound_frames = 0

    def compare(self, old: Hypothesis, new: Hypothesis, X_WD: Floats) -> str | None:
        """By how much the two differ, in words, if that is notable."""
        (before, _), (after, _), mesh = old.motion.pose(), new.motion.pose(), self._mesh
        angle, gap_m = before.angle_to(after), math.dist(before.apply(mesh.centre), after.apply(mesh.centre))
        is_elsewhere = gap_m > _JUMP_RADII * mesh.radius
        if is_elsewhere and not self.keep_out:
            p_D = (Pose(X_WD).inverse() @ old.X_WC @ old.latest.X_CB).apply(mesh.centre)
            self.keep_out = (KeepOut(X_WK=Pose.of(np.eye(3), p_D), half_sizes_m=np.zeros(3), radius_m=mesh.radius),)
        return f"{math.degrees(angle):.0f} deg and {1e3 * gap_m:.0f} mm" if is_elsewhere or angle > _JUMP_RAD else None

    def follow(self, track: Hypothesis, gap_s: float) -> None:
        """After each pose that the track accepts. `gap_s` is how much longer than usual it has waited for that."""
        if gap_s > _LAPSE_S:
            self.begin()
        if self.is_sound(track):
            self._sound_frames += 1
            if self.is_proven:
                self.keep_out, self.proven_X_WB = (), track.X_WC @ track.latest.X_CB
