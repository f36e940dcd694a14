"""The track manager on recorded frames, with hindsight: once a pose is certain, it is followed back in time too."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from time import perf_counter

from rambo.autonomy.pose.judge import SCORE_MARGIN
from rambo.autonomy.pose.manager import Hypothesis, Patience, TrackManager, is_doubtful
from rambo.autonomy.pose.vision import TrackedPose
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.settings import PredictionSettings
from rambo.autonomy.stopwatch import Stopwatch
from rambo.interface import Frame, Pinhole, Polyhedron, Pose, PoseEstimate, PoseEstimator

TRACKING, AMBIGUOUS, LOST = "tracking", "ambiguous", "lost"
_MOST_WAITING, _MOST_WAITING_BYTES = 150, 2**26  # frames that are kept to look back over
_MOST_MISSES_BACK, _SAME_RAD = 3, math.radians(3)
# Nothing is known of what moves the target, or the camera. The second is in the target's radii a second.
_SPIN_DRIFT_DEG_S, _VELOCITY_DRIFT = 15.0, 0.3


@dataclass(eq=False)
class Sighting:
    frame: Frame
    X_WC: Pose
    status: str = LOST
    found: PoseEstimate | None = None
    seconds: float = 0.0
    track: Hypothesis | None = None  # if that was beyond doubt at the time


class Follower:
    def __init__(
        self, estimator: PoseEstimator, mesh: Polyhedron, pinhole: Pinhole, clock: Callable[[], float] = perf_counter
    ) -> None:
        self._clock = clock
        self._estimator, self._mesh, self._pinhole = estimator, mesh, pinhole

    def follow(self, frames: Iterable[tuple[Frame, Pose]], start: Pose | None = None) -> Iterator[Sighting]:
        """One for each frame and its camera's pose, in order. `start` is roughly X_CB in the first."""
        manager, waiting = None, list[Sighting]()
        for frame, X_WC in frames:
            began, sighting = self._clock(), Sighting(frame, X_WC)
            if manager is None and start and (found := self._estimator.estimate(frame, PoseEstimate(X_CB=start))):
                (manager := self._manager(frame)).begin(frame.t_s, X_WC, found[0])
            else:
                (manager := manager or self._manager(frame)).update(frame, X_WC, Stopwatch())
            sighting.status, sighting.found = _verdict(manager)
            sighting.seconds = self._clock() - began
            track, last = manager.confirmed, waiting[-1].track if waiting else None
            waiting.append(sighting)
            if track and not (track.misses or track.doubts or manager.tentative):
                sighting.track = track
                if track is not last:
                    self._look_back(waiting)
            if len(waiting) > min(_MOST_WAITING, _MOST_WAITING_BYTES / frame.image.size):
                yield waiting.pop(0)
        yield from waiting

    def _look_back(self, sightings: list[Sighting]) -> None:
        """From the last, which is certain, until that agrees with another that was.

        Only the default estimator is known to take frames in any order.
        """
        *earlier, last = sightings
        if not isinstance(last.found, TrackedPose):
            return
        (manager := self._manager(last.frame)).begin(-last.frame.t_s, last.X_WC, last.found)
        for each in reversed(earlier):
            if each.track is last.track or (manager.confirmed and manager.confirmed.misses > _MOST_MISSES_BACK):
                return
            began = self._clock()
            found = manager.follow_confirmed(replace(each.frame, t_s=-each.frame.t_s), each.X_WC)
            each.seconds += self._clock() - began
            if found and each.found and found.X_CB.angle_to(each.found.X_CB) < _SAME_RAD:
                each.status = TRACKING
                if each.track:
                    return
            elif found and found.score > (each.found.score if each.found else -math.inf):
                each.status, each.found = AMBIGUOUS if is_doubtful(found) else TRACKING, found

    def _manager(self, frame: Frame) -> TrackManager:
        return footage_manager(self._estimator, self._mesh, self._pinhole, frame.camera)


def footage_manager(
    estimator: PoseEstimator, mesh: Polyhedron, pinhole: Pinhole, camera: str, drift: float = 1.0
) -> TrackManager:
    """`drift` scales how much the motion may change."""
    drift_mm_s = min(1e3 * drift * _VELOCITY_DRIFT * mesh.radius, 1e3)
    settings = PredictionSettings(spin_drift_deg_s=drift * _SPIN_DRIFT_DEG_S, velocity_drift_mm_s=drift_mm_s)
    return TrackManager(
        mesh,
        {camera: (pinhole, estimator)},
        lambda t_s, X_WB, covariance: MotionFilter(t_s, X_WB, covariance, mesh, settings, gated=False),
        Patience(),
    )


def _verdict(manager: TrackManager) -> tuple[str, PoseEstimate | None]:
    """For the latest frame, as far as is known by then."""
    track = manager.confirmed
    seen = sorted((h for h in (track, *manager.tentative) if h and not h.misses), key=lambda h: -h.latest.score)
    if not seen:
        return LOST, None
    best = seen[0].latest
    if not isinstance(best, TrackedPose):
        return TRACKING, best
    rivals = [each.latest for each in seen[1:] if is_doubtful(best) or not is_doubtful(each.latest)]
    is_level = any(rival.score > best.score - SCORE_MARGIN for rival in rivals)
    is_unproven = seen[0] is not track and is_doubtful(seen[0].first)
    return AMBIGUOUS if is_level or is_unproven else TRACKING, best
