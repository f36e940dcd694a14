"""Whether a track has fitted well for long enough that it cannot be a chance match in the backdrop."""

import math

from rambo.autonomy.pose.manager import Hypothesis
from rambo.autonomy.pose.vision import TrackedPose
from rambo.geometry import Polyhedron, Pose
from rambo.interface import PoseEstimate

_PROOF_S, _FEWEST_FRAMES = 0.7, 2  # of poses that fit well
_MISFIT_RADII = 0.007  # a match in clutter misses its edges by more, and a slightly wrong shape by less
_LAPSE_S = 1.0  # a track that is found again after so long needs a new proof
_SAME_PLACE_RADII = 0.5


class Proof:
    """Only the default estimator says how well a pose fits; any other is taken at its word."""

    def __init__(self, mesh: Polyhedron, rate_hz: float) -> None:
        self._mesh, self._period_s = mesh, 1 / rate_hz
        self._frames, self._needed_frames = 0, max(_PROOF_S * rate_hz, _FEWEST_FRAMES)
        self.accepted_s = 0.0  # when a pose last passed the filter's gate
        self.X_WB: Pose | None = None  # the latest good pose of a proven track, or until then the first of any

    @property
    def is_complete(self) -> bool:
        return self._frames > self._needed_frames

    def vouches_for(self, track: Hypothesis) -> bool:
        """A pose that is only faint, as in blur, passes if it is where a good one was."""
        if self.is_complete or self._fits_well(track.latest):
            return True
        if not (self.X_WB and self._meets_edges(track.latest)):
            return False
        places = (X_WB.apply(self._mesh.centre) for X_WB in (self.X_WB, track.X_WC @ track.latest.X_CB))
        return math.dist(*places) < _SAME_PLACE_RADII * self._mesh.radius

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
            if self.is_complete or not self.X_WB:
                self.X_WB = track.X_WC @ track.latest.X_CB

    def _fits_well(self, pose: PoseEstimate) -> bool:
        return self._meets_edges(pose) and not (isinstance(pose, TrackedPose) and (pose.doubtful or pose.score <= 0))

    def _meets_edges(self, pose: PoseEstimate) -> bool:
        return not isinstance(pose, TrackedPose) or pose.misfit_m < _MISFIT_RADII * self._mesh.radius
