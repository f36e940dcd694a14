"""Which pose to believe: one trusted track, and rivals that must prove themselves over several frames."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from rambo.autonomy.prediction.deck import DeckFilter
from rambo.autonomy.prediction.history import JERK_M_S, JERK_RAD_S
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.prediction.predictor import Learner
from rambo.autonomy.settings import Settings
from rambo.autonomy.stopwatch import Stopwatch
from rambo.geometry.arrays import Floats
from rambo.interface import Briefing, Frame, Overlay, Pose, PoseEstimate, PoseEstimator

_LOST_S, _LONG_LOST_S = 0.25, 2.0  # unseen for this long where it should be in view, and wherever it should be
_ACQUIRE_EVERY_S = 0.09
_MOST_RIVALS, _MOST_MISSES = 32, 2
# Scores closer than the first prove nothing; a rival that has fallen behind by the second in all is dropped.
_EVEN_SCORE, _HOPELESS_SCORE = 8.0, 30.0
_CONTRADICTED_SCORE, _WRONG_FRAMES = -20.0, 10  # a trusted track that scores so this many times running is wrong
_JUMP_SHARE, _JUMP_PROOF_S = 0.5, 1.5  # a rival this many radii from a sound track must last this much longer
_SAME_ATTITUDE, _SAME_PLACE_SHARE = math.radians(3), 0.15
_FOUND_AGAIN = 5.0  # times those
_SHARED_FRAMES = 10.0  # the deck's error is much the same in this many, so averaging them does not shrink it
_JERK_COVARIANCE, _JERK_SOUGHT_S = np.diag([JERK_RAD_S**2] * 3 + [JERK_M_S**2] * 3), 0.5  # of the rates
_DEFAULT_COVARIANCE = np.diag([math.radians(0.5) ** 2] * 3 + [0.002**2] * 3)


@dataclass(eq=False)
class _Track:
    motion: Learner
    latest: PoseEstimate
    X_WC: Pose  # from which that was seen
    first_score: float
    behind: float = 0.0
    misses: int = 0
    bad_frames: int = 0


class TrackManager:
    def __init__(
        self,
        briefing: Briefing,
        settings: Settings,
        estimators: Mapping[str, PoseEstimator],
        begin: Callable[[float, Pose, Floats], Learner],
    ) -> None:
        """There is an estimator for each camera's name. `begin` starts a filter from a time, X_WB and covariance."""
        self._briefing, self._settings, self._estimators, self._begin = briefing, settings, estimators, begin
        self._pinholes = {camera.name: camera.pinhole for camera in briefing.cameras}
        self._trusted: _Track | None = None
        self._rivals: list[_Track] = []
        self._acquired_s = -math.inf
        self.overlay: Overlay | None = None
        self.deck: DeckFilter | None = None  # where the base moves, so that X_WC is itself in doubt

    @property
    def motion(self) -> Learner | None:
        """The trusted motion: none before the first lock, and from then on always one, which coasts when unseen."""
        return self._trusted.motion if self._trusted else None

    @property
    def last_seen(self) -> Pose | None:
        return self._trusted.X_WC @ self._trusted.latest.X_CB if self._trusted else None

    @property
    def in_doubt(self) -> bool:
        """Whether something other than the trusted track is being seen."""
        return bool(self._rivals)

    @property
    def discredited(self) -> bool:
        """Whether the frames contradict the trusted track, which stays only for want of a better one."""
        return self._trusted is not None and self._trusted.bad_frames >= _WRONG_FRAMES

    @property
    def jerked_s(self) -> float:
        """When the trusted track last noticed a jerk."""
        return max(self.motion.jerks_s if isinstance(self.motion, MotionFilter) else (), default=-math.inf)

    def see(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        trusted = self._trusted
        if trusted and self._follow(trusted, frame, X_WC, stopwatch) and not self.discredited:
            self._rivals, self.overlay = [], trusted.latest.overlay
            return
        if self._rivals:
            self._compete(frame, X_WC, stopwatch)
        if not self._rivals and frame.t_s >= self._acquired_s + _ACQUIRE_EVERY_S and self._is_lost(frame, X_WC):
            self._rivals = self._acquire(frame, X_WC, stopwatch)
        if self._rivals:
            self.overlay = self._rivals[0].latest.overlay
            if len(self._rivals) == 1:
                self._consider(self._rivals[0], frame, X_WC, stopwatch)

    def relabel(self, X_BB: Pose) -> None:
        """Start the trusted track again at its pose times a symmetry of the target."""
        assert self._trusted is not None
        old = self._trusted.motion
        X_WB, covariance = old.pose()
        self._trusted.motion = self._begin(old.t_s, X_WB @ X_BB, covariance)

    def _follow(self, track: _Track, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> bool:
        track.motion.advance(frame.t_s)
        X_WB, covariance = track.motion.pose()
        X_CW, estimator = X_WC.inverse(), self._estimators[frame.camera]
        if self.deck:
            covariance = covariance + self.deck.doubt(X_WB.p)
        prior = PoseEstimate(X_CB=X_CW @ X_WB, covariance=_turned(X_CW, covariance))
        stopwatch.lap("filter")
        found = estimator.estimate(frame, prior)
        if track is self._trusted and track.misses and (unseen_s := frame.t_s - track.motion.seen_s) < _JERK_SOUGHT_S:
            wider = replace(prior, covariance=_turned(X_CW, covariance) + _JERK_COVARIANCE * unseen_s**2)
            least = found[0].score + _EVEN_SCORE if found else track.latest.score - abs(track.latest.score) / 2
            found = [pose for pose in estimator.estimate(frame, wider) if pose.score >= least] or found
        stopwatch.lap("tracking")
        accepted = bool(found) and track.motion.correct(*self._in_world(X_WC, found[0]))
        stopwatch.lap("filter")
        if accepted:
            track.latest, track.X_WC = found[0], X_WC
            track.bad_frames = track.bad_frames + 1 if found[0].score < _CONTRADICTED_SCORE else 0
        track.misses = 0 if accepted else track.misses + 1
        return accepted

    def _acquire(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> list[_Track]:
        self._acquired_s = frame.t_s
        found = self._estimators[frame.camera].estimate(frame, None)[:_MOST_RIVALS]
        tracks = [_Track(self._begin(frame.t_s, *self._in_world(X_WC, pose)), pose, X_WC, pose.score) for pose in found]
        stopwatch.lap("acquisition")
        return tracks

    def _compete(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        """Follow every rival, and drop those that lose the target, fall behind, or merge with a better one."""
        seen = [rival for rival in self._rivals if self._follow(rival, frame, X_WC, stopwatch)]
        best = max((rival.latest.score for rival in seen), default=0.0)
        for rival in seen:
            rival.behind += max(0.0, best - rival.latest.score - _EVEN_SCORE)
        alive = [rival for rival in self._rivals if rival.misses <= _MOST_MISSES and rival.bad_frames <= _MOST_MISSES]
        alive.sort(key=lambda rival: (rival.behind, rival.misses))
        self._rivals = []
        for rival in alive:
            if rival.behind < alive[0].behind + _HOPELESS_SCORE and not any(self._same(rival, r) for r in self._rivals):
                self._rivals.append(rival)

    def _consider(self, rival: _Track, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        """Trust the last rival once it has lasted, unless a fresh look finds something better."""
        if rival.misses:
            return
        trusted, measured = self._trusted, self._in_world(X_WC, rival.latest)
        if (
            trusted
            and trusted.misses
            and self._same(trusted, rival, _FOUND_AGAIN)
            and trusted.motion.correct(*measured)
        ):
            trusted.misses, self._rivals = 0, []  # found again, near enough that what it has learnt stands
        elif rival.latest.score < rival.first_score - abs(rival.first_score) / 2:
            self._rivals = []  # a chance likeness fades as soon as anything moves
        elif frame.t_s >= rival.motion.first_seen_s + self._proof_s(rival) - 1e-9:
            fresh = self._acquire(frame, X_WC, stopwatch)
            better = [
                other
                for other in fresh
                if other.latest.score > rival.latest.score + _EVEN_SCORE and not self._same(other, rival)
            ]
            lost = None if better or self.discredited else self.motion
            if isinstance(lost, MotionFilter) and isinstance(rival.motion, MotionFilter):
                rival.motion.inherit(lost)
            self._trusted, self._rivals = (trusted, better) if better else (rival, [])

    def _proof_s(self, rival: _Track) -> float:
        if self._trusted and not self.discredited:
            jump = math.dist(self._trusted.motion.pose()[0].p, rival.motion.pose()[0].p)
            if jump > _JUMP_SHARE * self._briefing.mesh.radius:
                return self._settings.pose.confirm_s + _JUMP_PROOF_S
        return self._settings.pose.confirm_s

    def _is_lost(self, frame: Frame, X_WC: Pose) -> bool:
        if self._trusted is None or self.discredited:
            return True
        motion, pinhole = self._trusted.motion, self._pinholes[frame.camera]
        x, y, z = (X_WC.inverse() @ motion.pose()[0]).apply(self._briefing.mesh.centre)
        in_view = 2 * abs(x) * pinhole.fx < pinhole.width * z and 2 * abs(y) * pinhole.fy < pinhole.height * z
        return frame.t_s - motion.seen_s > (_LOST_S if in_view else _LONG_LOST_S)

    def _same(self, one: _Track, other: _Track, slack: float = 1.0) -> bool:
        a, b = one.motion.pose()[0], other.motion.pose()[0]
        apart = math.dist(a.p, b.p) / self._briefing.mesh.radius
        return a.angle_to(b) < slack * _SAME_ATTITUDE and apart < slack * _SAME_PLACE_SHARE

    def _in_world(self, X_WC: Pose, estimate: PoseEstimate) -> tuple[Pose, Floats]:
        X_WB = X_WC @ estimate.X_CB
        covariance = _turned(X_WC, _DEFAULT_COVARIANCE if estimate.covariance is None else estimate.covariance)
        return X_WB, covariance + _SHARED_FRAMES * self.deck.doubt(X_WB.p) if self.deck else covariance


def _turned(X: Pose, covariance: Floats) -> Floats:
    """A pose's covariance about other axes."""
    both = np.zeros((6, 6))
    both[:3, :3] = both[3:, 3:] = X.R
    return np.asarray(both.dot(covariance).dot(both.T))
