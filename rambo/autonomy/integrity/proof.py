"""Whether a track has fitted well for long enough that it cannot be a chance match in the backdrop."""

from rambo.autonomy.pose.manager import Hypothesis
from rambo.autonomy.pose.vision import TrackedPose
from rambo.geometry import Pose
from rambo.interface import PoseEstimate

_PROOF_S, _FEWEST_FRAMES = 0.7, 2  # of poses that fit well
_MISFIT_RADII = 0.007  # a match in clutter misses its edges by more, and a slightly wrong shape by less
_LAPSE_S = 1.0  # a track that is found again after so long needs a new proof


class Proof:
    def __init__(self, radius_m: float, rate_hz: float) -> None:
        """Of the target, and of the camera."""
        self._most_misfit_m, self._period_s = _MISFIT_RADII * radius_m, 1 / rate_hz
        self._frames, self._needed_frames = 0, max(_PROOF_S * rate_hz, _FEWEST_FRAMES)
        self.accepted_s = 0.0  # when a pose last passed the filter's gate
        self.X_WB: Pose | None = None  # the latest good pose of this or an earlier proven track

    @property
    def is_complete(self) -> bool:
        return self._frames > self._needed_frames

    def vouches_for(self, track: Hypothesis) -> bool:
        return self.is_complete or self._fits_well(track.latest)

    def begin(self) -> None:
        """With another track."""
        self._frames = 0

    def follow(self, t: float, track: Hypothesis) -> None:
        """After each pose that the track accepts."""
        if t > self.accepted_s + self._period_s + _LAPSE_S:
            self.begin()
        self.accepted_s = t
        if self._fits_well(track.latest):
            self._frames += 1
            if self.is_complete:
                self.X_WB = track.X_WC @ track.latest.X_CB

    def _fits_well(self, pose: PoseEstimate) -> bool:
        """Only the default estimator says; any other is taken at its word."""
        if not isinstance(pose, TrackedPose):
            return True
        return not pose.doubtful and pose.score > 0 and pose.misfit_m < self._most_misfit_m
