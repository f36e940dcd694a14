"""Multiple-hypothesis track management: which pose of the target to believe.

There is at most one confirmed track. While it is missing, lost or contradicted, each detection starts a tentative
hypothesis with a filter of its own. Every frame, each hypothesis predicts the pose, has it measured near there, and is
updated. Scores are log-likelihoods, so a hypothesis's summed deficit against the best is a sequential likelihood-ratio
test, by which it is pruned. The last one left is confirmed once it has lasted.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from rambo.autonomy.prediction.deck import DeckFilter
from rambo.autonomy.prediction.motion import IMPULSE_M_S, IMPULSE_RAD_S, MotionFilter
from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.autonomy.settings import Settings
from rambo.autonomy.stopwatch import Stopwatch
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, Frame, Overlay, PoseEstimate, PoseEstimator

_LOST_S, _LONG_LOST_S = 0.25, 2.0  # unseen for this long where it should be in view, and wherever it should be
_DETECT_EVERY_S, _MOST_HYPOTHESES, _MOST_MISSES = 0.09, 32, 2
_SCORE_MARGIN, _PRUNING_DEFICIT = 8.0, 30.0  # scores closer than the first prove nothing
_CONTRADICTING_SCORE, _CONTRADICTING_FRAMES = -20.0, 10  # a confirmed track that scores less so many times is wrong
_JUMP_RADII, _JUMP_CONFIRM_S = 0.5, 1.5  # a hypothesis this far from a sound track must last this much longer
_MERGE_RAD, _MERGE_RADII, _REJOIN_FACTOR = math.radians(3), 0.15, 5.0  # a lost track is rejoined within a wider gate
_DECK_CORRELATION_FRAMES = 10.0  # the deck's error is much the same in this many, so averaging does not shrink it
_IMPULSE_COVARIANCE, _IMPULSE_SEARCH_S = np.diag([IMPULSE_RAD_S**2] * 3 + [IMPULSE_M_S**2] * 3), 0.5  # of the rates
_DEFAULT_COVARIANCE = np.diag([math.radians(0.5) ** 2] * 3 + [0.002**2] * 3)  # for an estimator that states none


@dataclass(eq=False)
class Hypothesis:
    """One account of the target's motion: a filter, and how well the frames have borne it out."""

    motion: MotionEstimator
    latest: PoseEstimate  # the last measurement that the filter accepted
    X_WC: Pose  # from which that was seen
    first_score: float
    deficit: float = 0.0  # Σ max(0, best score − own score − margin), over the frames in which it has competed
    misses: int = 0  # frames in a row with no accepted measurement
    contradictions: int = 0  # measurements in a row with a contradicting score


class TrackManager:
    def __init__(
        self,
        briefing: Briefing,
        settings: Settings,
        estimators: Mapping[str, PoseEstimator],
        new_filter: Callable[[float, Pose, Floats], MotionEstimator],
    ) -> None:
        """There is an estimator for each camera's name. `new_filter` takes a time, X_WB and its covariance."""
        self._mesh, self._confirm_s = briefing.mesh, settings.pose.confirm_s
        self._estimators, self._new_filter = estimators, new_filter
        self._pinholes = {camera.name: camera.pinhole for camera in briefing.cameras}
        self._confirmed: Hypothesis | None = None
        self._tentative: list[Hypothesis] = []  # the best first
        self._detected_s = -math.inf
        self.overlay: Overlay | None = None
        self.deck: DeckFilter | None = None  # where the base moves, so that X_WC is itself uncertain

    @property
    def motion(self) -> MotionEstimator | None:
        """The confirmed track's filter: none at first, and from then on always one, which coasts when unseen."""
        return self._confirmed.motion if self._confirmed else None

    @property
    def last_seen(self) -> Pose | None:
        return self._confirmed.X_WC @ self._confirmed.latest.X_CB if self._confirmed else None

    @property
    def has_tentative(self) -> bool:
        """Whether there are tentative hypotheses."""
        return bool(self._tentative)

    @property
    def contradicted(self) -> bool:
        """Whether the frames contradict the confirmed track, which stays only for want of a better one."""
        return self._confirmed is not None and self._confirmed.contradictions >= _CONTRADICTING_FRAMES

    @property
    def impulse_s(self) -> float:
        """When the confirmed track last detected an impulse."""
        return max(self.motion.impulses_s if isinstance(self.motion, MotionFilter) else (), default=-math.inf)

    def update(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        confirmed = self._confirmed
        if confirmed and self._follow(confirmed, frame, X_WC, stopwatch) and not self.contradicted:
            self._tentative, self.overlay = [], confirmed.latest.overlay
            return
        self._update_and_prune(frame, X_WC, stopwatch)
        if not self._tentative and frame.t_s >= self._detected_s + _DETECT_EVERY_S and self._is_lost(frame, X_WC):
            self._tentative = self._detect(frame, X_WC, stopwatch)
        if self._tentative:
            self.overlay = self._tentative[0].latest.overlay
            if len(self._tentative) == 1 and not self._tentative[0].misses:
                self._try_to_confirm(self._tentative[0], frame, X_WC, stopwatch)

    def relabel(self, X_BB: Pose) -> None:
        """Start the confirmed track again at its pose times a symmetry of the target."""
        assert self._confirmed is not None
        X_WB, covariance = self._confirmed.motion.pose()
        self._confirmed.motion = self._new_filter(self._confirmed.motion.t_s, X_WB @ X_BB, covariance)

    def _follow(self, track: Hypothesis, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> bool:
        """Predict, measure near the prediction, and correct. Whether a measurement was found and passed the gate."""
        track.motion.advance(frame.t_s)
        X_WB, covariance = self._sound_pose(track)
        X_CW, estimator = X_WC.inverse(), self._estimators[frame.camera]
        covariance = _rotated(X_CW, covariance + self.deck.added_covariance(X_WB.p) if self.deck else covariance)
        prior = PoseEstimate(X_CB=X_CW @ X_WB, covariance=covariance)
        stopwatch.lap("filter")
        found, unseen_s = estimator.estimate(frame, prior), frame.t_s - track.motion.seen_s
        if track is self._confirmed and track.misses and unseen_s < _IMPULSE_SEARCH_S:  # perhaps it has been struck
            wider = replace(prior, covariance=covariance + _IMPULSE_COVARIANCE * unseen_s**2)
            least = found[0].score + _SCORE_MARGIN if found else _halved(track.latest.score)
            found = [pose for pose in estimator.estimate(frame, wider) if pose.score >= least] or found
        stopwatch.lap("tracking")
        accepted = bool(found) and track.motion.correct(*self._in_world(X_WC, found[0]))
        stopwatch.lap("filter")
        if accepted:
            track.latest, track.X_WC = found[0], X_WC
            track.contradictions = track.contradictions + 1 if found[0].score < _CONTRADICTING_SCORE else 0
            self._sound_pose(track)
        track.misses = 0 if accepted else track.misses + 1
        return accepted

    def _sound_pose(self, track: Hypothesis) -> tuple[Pose, Floats]:
        """Poses that no body could have had can make a filter diverge. It then starts again from the last of them."""
        X_WB, covariance = track.motion.pose()
        if math.isfinite(covariance.sum()):
            return X_WB, covariance
        track.motion = self._new_filter(track.motion.t_s, *self._in_world(track.X_WC, track.latest))
        return track.motion.pose()

    def _detect(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> list[Hypothesis]:
        """One for each pose that the estimator finds with no prior."""
        self._detected_s, hypotheses = frame.t_s, []
        for found in self._estimators[frame.camera].estimate(frame, None)[:_MOST_HYPOTHESES]:
            motion = self._new_filter(frame.t_s, *self._in_world(X_WC, found))
            hypotheses.append(Hypothesis(motion, found, X_WC, found.score))
        stopwatch.lap("acquisition")
        return hypotheses

    def _update_and_prune(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        """Drop the tentative hypotheses that lose the target, fall behind, or merge with a better one."""
        updated = [each for each in self._tentative if self._follow(each, frame, X_WC, stopwatch)]
        best = max((each.latest.score for each in updated), default=0.0)
        for each in updated:
            each.deficit += max(0.0, best - each.latest.score - _SCORE_MARGIN)
        alive = [each for each in self._tentative if max(each.misses, each.contradictions) <= _MOST_MISSES]
        alive.sort(key=lambda each: (each.deficit, each.misses))
        kept = self._tentative = []
        for each in alive:
            if each.deficit < alive[0].deficit + _PRUNING_DEFICIT and not any(self._agree(each, k) for k in kept):
                kept.append(each)

    def _try_to_confirm(self, last: Hypothesis, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        """Rejoin it to the lost track, drop it, or confirm it if it has lasted and a new detection finds no better."""
        old = self._confirmed
        rejoins = old and old.misses and self._agree(old, last, _REJOIN_FACTOR)
        if old and rejoins and old.motion.correct(*self._in_world(X_WC, last.latest)):
            old.misses, self._tentative = 0, []
        elif last.latest.score < _halved(last.first_score):
            self._tentative = []  # a chance match fades as soon as anything moves
        elif frame.t_s >= last.motion.first_seen_s + self._time_to_confirm_s(last) - 1e-9:
            fresh, least = self._detect(frame, X_WC, stopwatch), last.latest.score + _SCORE_MARGIN
            self._tentative = [each for each in fresh if each.latest.score > least and not self._agree(each, last)]
            if not self._tentative:
                lost = None if self.contradicted else self.motion
                if isinstance(lost, MotionFilter) and isinstance(last.motion, MotionFilter):
                    last.motion.inherit(lost)
                self._confirmed = last

    def _time_to_confirm_s(self, tentative: Hypothesis) -> float:
        if self._confirmed and not self.contradicted:
            jump = math.dist(self._confirmed.motion.pose()[0].p, tentative.motion.pose()[0].p)
            if jump > _JUMP_RADII * self._mesh.radius:
                return self._confirm_s + _JUMP_CONFIRM_S
        return self._confirm_s

    def _is_lost(self, frame: Frame, X_WC: Pose) -> bool:
        if self._confirmed is None or self.contradicted:
            return True
        motion, pinhole = self._confirmed.motion, self._pinholes[frame.camera]
        x, y, z = (X_WC.inverse() @ motion.pose()[0]).apply(self._mesh.centre)
        in_view = 2 * abs(x) * pinhole.fx < pinhole.width * z and 2 * abs(y) * pinhole.fy < pinhole.height * z
        return frame.t_s - motion.seen_s > (_LOST_S if in_view else _LONG_LOST_S)

    def _agree(self, one: Hypothesis, other: Hypothesis, factor: float = 1.0) -> bool:
        a, b = one.motion.pose()[0], other.motion.pose()[0]
        return a.angle_to(b) < factor * _MERGE_RAD and math.dist(a.p, b.p) / self._mesh.radius < factor * _MERGE_RADII

    def _in_world(self, X_WC: Pose, estimate: PoseEstimate) -> tuple[Pose, Floats]:
        """The measurement X_WB, and its covariance with the deck's added."""
        X_WB = X_WC @ estimate.X_CB
        covariance = _rotated(X_WC, _DEFAULT_COVARIANCE if estimate.covariance is None else estimate.covariance)
        if self.deck:
            covariance += _DECK_CORRELATION_FRAMES * self.deck.added_covariance(X_WB.p)
        return X_WB, covariance


def _halved(score: float) -> float:
    """Lower by half its size, whatever its sign."""
    return score - abs(score) / 2


def _rotated(X_AB: Pose, covariance_B: Floats) -> Floats:
    """A pose's covariance about A's axes: T Σ Tᵀ with T = diag(R_AB, R_AB)."""
    T = np.zeros((6, 6))
    T[:3, :3] = T[3:, 3:] = X_AB.R
    return np.asarray(T.dot(covariance_B).dot(T.T))
