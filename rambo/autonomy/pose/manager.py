"""Multiple-hypothesis track management: which pose of the target to believe.

There is at most one confirmed track. While it is missing, lost or in doubt, each detection starts a tentative
hypothesis. Every frame, each hypothesis predicts the pose, has it measured near there, and is updated. Scores are
log-likelihoods, so a hypothesis's summed deficit against the best is a sequential likelihood-ratio test, by which it is
pruned. The last one left is confirmed once it has lasted. Where look-alike poses stay level, the best is confirmed
after a wait, and the others stay on as its rivals.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rambo.autonomy.pose.judge import CERTAIN_SCORE, SCORE_MARGIN
from rambo.autonomy.pose.vision import TrackedPose
from rambo.autonomy.prediction.base import MovingBase
from rambo.autonomy.prediction.motion import IMPULSE_M_S, IMPULSE_RAD_S, MotionFilter
from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.autonomy.stopwatch import Stopwatch
from rambo.geometry import Floats, Pose
from rambo.geometry.displacement import pose_error, rotated
from rambo.interface import Frame, Overlay, Pinhole, Polyhedron, PoseEstimate, PoseEstimator

_OUT_OF_VIEW_FACTOR = 8  # the target may go unseen this many times longer where it should not be in view
_MOST_HYPOTHESES, _MOST_MISSES, _MOST_WAITS = 32, 2, 4
_PRUNING_DEFICIT = 30.0
_CONTRADICTING_SCORE, _CONTRADICTING_FRAMES = -20.0, 10  # a confirmed track that scores less so many times is wrong
_PROVING_FRAMES, _LEVEL_S = 4, 2.0  # how long a doubtful detection must last, and look-alikes stay level
_MOST_TRUST, _TRUST_DECAY = 40, 0.97
_MERGE_RAD, _MERGE_RADII, _REJOIN_FACTOR = math.radians(3), 0.15, 5.0  # a lost track is rejoined within a wider gate
_UNKNOWN_RAD, _JUMP_RADII = 0.3, 0.5
_BASE_CORRELATION_FRAMES = 10.0  # the base's error is much the same in this many, so averaging does not shrink it
_IMPULSE_COVARIANCE, _IMPULSE_SEARCH_S = np.diag([IMPULSE_RAD_S**2] * 3 + [IMPULSE_M_S**2] * 3), 0.5  # of the rates
_DEFAULT_COVARIANCE = np.diag([math.radians(0.5) ** 2] * 3 + [0.002**2] * 3)  # for an estimator that states none


class Patience(NamedTuple):
    """A robot must not act on a chance match, and has better things to do than search. Footage has no such needs."""

    confirm_s: float = 0.0  # how long a new pose must last
    jump_s: float = 0.0  # and how much longer, if it is far from a sound track
    lost_s: float = 0.0  # how long the target may go unseen where it should be in view
    search_every_s: float = 0.0
    doubts: int = 0  # how many frames in a row a pose may be doubtful before a search checks it


@dataclass(eq=False)
class Hypothesis:
    """One account of the target: a filter, a memory of its appearance, and how well the frames have borne them out."""

    motion: MotionEstimator
    latest: PoseEstimate  # the last measurement that the filter accepted, which carries that memory
    X_WC: Pose  # from which that was seen
    first: PoseEstimate
    frames: int = 1  # in which it has been measured
    deficit: float = 0.0  # Σ max(0, best score − own score − margin), over the frames in which it has competed
    misses: int = 0  # frames in a row with no accepted measurement
    contradictions: int = 0  # measurements in a row with a contradicting score
    doubts: int = 0  # and that are doubtful
    trust: float = 0.0  # how many of those are let pass, for the searches that have found nothing better
    found: PoseEstimate | None = None  # in the latest frame, whether or not the filter accepted it
    expected: PoseEstimate | None = None  # the prior for that


class _Account(NamedTuple):
    X_WB: Pose
    covariance: Floats
    symmetries: Floats

    @staticmethod
    def of(hypothesis: Hypothesis) -> "_Account":
        symmetries = hypothesis.latest.symmetries if isinstance(hypothesis.latest, TrackedPose) else np.eye(3)[None]
        return _Account(*hypothesis.motion.pose(), symmetries)


def is_doubtful(estimate: PoseEstimate) -> bool:
    """Only the default estimator says; any other is taken at its word."""
    return isinstance(estimate, TrackedPose) and estimate.doubtful


class TrackManager:
    def __init__(
        self,
        mesh: Polyhedron,
        cameras: Mapping[str, tuple[Pinhole, PoseEstimator]],
        new_filter: Callable[[float, Pose, Floats], MotionEstimator],
        patience: Patience,
    ) -> None:
        """`cameras` are by their names. `new_filter` takes a time, X_WB and its covariance."""
        self._mesh, self._cameras, self._new_filter, self._patience = mesh, cameras, new_filter, patience
        self.confirmed: Hypothesis | None = None  # none at first, and from then on always one, which coasts when unseen
        self.tentative: list[Hypothesis] = []  # the best first
        self._has_rivals = False  # whether those were level with the confirmed one when it was chosen
        self._detected_s, self._fruitless = -math.inf, 0  # the latest search, and how many in a row have found nothing
        self.overlay: Overlay | None = None
        self.base: MovingBase | None = None  # where it moves, so that X_WC is itself uncertain
        self.unmodelled: Floats | None = None  # a covariance of each pose that its estimator does not know of
        self.dropped = ""  # why poses were last thrown away for their scores

    @property
    def motion(self) -> MotionEstimator | None:
        return self.confirmed.motion if self.confirmed else None

    @property
    def last_seen(self) -> Pose | None:
        return self.confirmed.X_WC @ self.confirmed.latest.X_CB if self.confirmed else None

    @property
    def contradicted(self) -> bool:
        """Whether the frames contradict the confirmed track, which stays only for want of a better one."""
        return self.confirmed is not None and self.confirmed.contradictions >= _CONTRADICTING_FRAMES

    @property
    def is_outscored(self) -> bool:
        """Whether a tentative pose fits far better than the confirmed one last did."""
        track = self.confirmed
        return bool(track and self.tentative and self.tentative[0].latest.score > track.latest.score + CERTAIN_SCORE)

    @property
    def impulse_s(self) -> float:
        """When the confirmed track last detected an impulse."""
        return max(self.motion.impulses_s if isinstance(self.motion, MotionFilter) else (), default=-math.inf)

    def rivalry(self) -> Floats:
        """The mean square of the tentative poses' differences from the confirmed one, as a covariance of X_WB."""
        if not (self.motion and self._has_rivals and self.tentative):
            return np.zeros((6, 6))
        others = np.array([each.motion.pose()[0].matrix for each in self.tentative])
        errors = pose_error(others, self.motion.pose()[0].matrix)
        return np.asarray(errors.T @ errors / (len(errors) + 1))

    def begin(self, t_s: float, X_WC: Pose, known: PoseEstimate) -> None:
        """Confirm a track at a pose that is known beforehand."""
        self.confirmed = self._hypothesis(t_s, X_WC, known)

    def forget(self) -> None:
        """Every hypothesis, as if the target had never been seen."""
        self.confirmed, self.tentative, self._has_rivals = None, [], False

    def update(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        track = self.confirmed
        held = track if track and self._follow(track, frame, X_WC, stopwatch) and not self.contradicted else None
        if held and not (held.doubts or self._has_rivals or self.is_outscored):
            self.tentative, self.overlay = [], held.latest.overlay
            return
        seen = [each for each in self.tentative if self._follow(each, frame, X_WC, stopwatch)]
        if held or seen or not self._has_rivals or self._is_lost(frame, X_WC):  # out of view, rivals coast as it does
            self._prune([held, *seen] if held else seen, held)
        if held:
            self._challenge(held, frame, X_WC, stopwatch)
            self.overlay = held.latest.overlay
            return
        is_due = self._is_due(frame, min(max(self._fruitless, 1), _MOST_WAITS), seen[:1])
        if is_due and (seen or self._is_lost(frame, X_WC)):
            self.tentative = self._detect(frame, X_WC, stopwatch, next(iter(seen), None)) or self.tentative
        if self.tentative:
            self.overlay = self.tentative[0].latest.overlay
            self._try_to_confirm(frame, X_WC, stopwatch)

    def follow_confirmed(self, frame: Frame, X_WC: Pose) -> PoseEstimate | None:
        """Update the confirmed track alone, and search for nothing."""
        track = self.confirmed
        return track.latest if track and self._follow(track, frame, X_WC, Stopwatch()) else None

    def audit(self, frame: Frame) -> None:
        """After an update that held the track: whatever a search finds there that fits better becomes its rival."""
        if (held := self.confirmed) and not self.tentative:
            fresh = self._detect(frame, held.X_WC, Stopwatch(), held)
            self.tentative = [each for each in fresh if not self._is_far(each, held)]
            self._has_rivals = bool(self.tentative)

    def relabel(self, X_BB: Pose) -> None:
        """Start the confirmed track again at its pose times a symmetry of the target."""
        track = self.confirmed
        assert track is not None
        X_WB, covariance = track.motion.pose()
        track.motion = self._new_filter(track.motion.t_s, X_WB @ X_BB, covariance)

    def refilter(self, poses: Sequence[tuple[float, Pose, PoseEstimate]]) -> None:
        """Start the confirmed track's filter again, from these times, X_WC and estimates."""
        if self.confirmed and poses:
            self.confirmed.motion = motion = self._hypothesis(*poses[0]).motion
            for t_s, X_WC, found in poses[1:]:
                motion.advance(t_s)
                self._correct(motion, X_WC, found)

    def _follow(self, track: Hypothesis, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> bool:
        """Predict, measure near the prediction, and correct. Whether a measurement was found and passed the gate."""
        track.motion.advance(frame.t_s)
        X_WB, covariance = track.motion.pose()
        X_CW, estimator = X_WC.inverse(), self._cameras[frame.camera][1]
        covariance = rotated(X_CW, covariance + self.base.added_covariance(X_WB.p) if self.base else covariance)
        prior = replace(track.latest, X_CB=X_CW @ X_WB, covariance=covariance, score=0.0, overlay=None)
        stopwatch.lap("filter")
        found, unseen_s = estimator.estimate(frame, prior), frame.t_s - track.motion.seen_s
        if track is self.confirmed and track.misses and unseen_s < _IMPULSE_SEARCH_S:  # perhaps it has been struck
            wider = replace(prior, covariance=covariance + _IMPULSE_COVARIANCE * unseen_s**2)
            least = found[0].score + SCORE_MARGIN if found else _halved(track.latest.score)
            found = [pose for pose in estimator.estimate(frame, wider) if pose.score >= least] or found
        stopwatch.lap("tracking")
        track.expected, track.found = prior, found[0] if found else None
        accepted = bool(found) and self._correct(track.motion, X_WC, found[0])
        stopwatch.lap("filter")
        if accepted:
            track.latest, track.X_WC, track.frames = found[0], X_WC, track.frames + 1
            track.contradictions = track.contradictions + 1 if found[0].score < _CONTRADICTING_SCORE else 0
            if track.contradictions > (_CONTRADICTING_FRAMES - 1 if track is self.confirmed else _MOST_MISSES):
                self.dropped = f"the estimator's score stayed under {_CONTRADICTING_SCORE:g}, so its poses were dropped"
            track.doubts = track.doubts + 1 if is_doubtful(found[0]) else 0
            track.trust *= 1.0 if track.doubts else _TRUST_DECAY
        track.misses = 0 if accepted else track.misses + 1
        return accepted

    def _correct(self, motion: MotionEstimator, X_WC: Pose, found: PoseEstimate) -> bool:
        if isinstance(motion, MotionFilter):
            motion.beware(found.systematic if isinstance(found, TrackedPose) else 0.0, self.unmodelled is not None)
        return motion.correct(*self._in_world(X_WC, found))

    def _hypothesis(self, t_s: float, X_WC: Pose, found: PoseEstimate) -> Hypothesis:
        return Hypothesis(self._new_filter(t_s, *self._in_world(X_WC, found)), found, X_WC, found)

    def _detect(
        self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch, beat: Hypothesis | None = None
    ) -> list[Hypothesis]:
        """One for each pose that the estimator finds with no prior, or each that is clearly better than one to beat."""
        self._detected_s, least = frame.t_s, beat.latest.score + SCORE_MARGIN if beat else -math.inf
        found = self._cameras[frame.camera][1].estimate(frame, None)[:_MOST_HYPOTHESES]
        self._fruitless = 0 if found else self._fruitless + 1
        fresh = [self._hypothesis(frame.t_s, X_WC, each) for each in found if each.score > least]
        stopwatch.lap("acquisition")
        if beat:
            beat.trust = min(2 * beat.trust + 2, _MOST_TRUST)
        return [each for each in fresh if not (beat and self._agree(_Account.of(each), _Account.of(beat)))]

    def _prune(self, seen: list[Hypothesis], held: Hypothesis | None) -> None:
        """Drop the tentative hypotheses that lose the target, fall behind, or merge with a better one."""
        best = max((each.latest.score for each in seen), default=0.0)
        for each in seen:
            each.deficit += max(0.0, best - each.latest.score - SCORE_MARGIN)
        alive = [each for each in self.tentative if max(each.misses, each.contradictions) <= _MOST_MISSES]
        alive.sort(key=lambda each: (each.deficit, each.misses, -each.latest.score))
        kept = [held] if held else []
        least = min((each.deficit for each in kept + alive), default=0.0)
        poses = {each: _Account.of(each) for each in kept + alive}
        for each in alive:
            if each.deficit < least + _PRUNING_DEFICIT and not any(self._agree(poses[each], poses[k]) for k in kept):
                kept.append(each)
        self.tentative = [each for each in kept if each is not held]
        self._has_rivals &= bool(self.tentative)

    def _challenge(self, held: Hypothesis, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        """A doubtful track is compared with a search, ever less often, and gives way to one that outdoes it."""
        if self._is_due(frame, _MOST_WAITS, [held, *self.tentative]):
            fresh = self._detect(frame, X_WC, stopwatch, held)
            if fresh and not (is_doubtful(fresh[0].first) and self._is_far(fresh[0], held)):
                self.tentative, held.deficit = fresh, fresh[0].latest.score - held.latest.score
        best = self.tentative[0] if self.tentative else held
        is_proven = best.frames > 1 or not is_doubtful(best.first)
        if self._is_far(best, held):
            is_proven &= frame.t_s >= best.motion.first_seen_s + self._patience.jump_s
        if held.deficit >= best.deficit + _PRUNING_DEFICIT and is_proven and not best.misses:
            self.confirmed, self._has_rivals = self.tentative.pop(0), True

    def _try_to_confirm(self, frame: Frame, X_WC: Pose, stopwatch: Stopwatch) -> None:
        """Rejoin the best to the lost track, drop it, or confirm it if it has lasted and a search finds no better."""
        old, (best, *rivals) = self.confirmed, self.tentative
        age_s = frame.t_s - best.motion.first_seen_s + 1e-9
        is_coasting = self._has_rivals and old and not self._is_lost(frame, X_WC)
        if best.misses or is_coasting or (rivals and age_s < _LEVEL_S):
            return
        rejoins = old and old.misses and self._agree(_Account.of(old), _Account.of(best), _REJOIN_FACTOR)
        if old and rejoins and self._correct(old.motion, X_WC, best.latest):
            old.misses, old.latest, old.X_WC, self.tentative = 0, best.latest, X_WC, []
        elif best.latest.score < _halved(best.first.score):
            self.tentative = []  # a chance match fades as soon as anything moves
            self.dropped = "the estimator's score fell by half after a detection, so its poses were dropped"
        elif age_s >= self._time_to_confirm_s(best) and (best.frames >= _PROVING_FRAMES or not is_doubtful(best.first)):
            is_sure = isinstance(best.first, TrackedPose) and not (best.first.doubtful or best.doubts)
            better = [] if is_sure or best.frames == 1 else self._detect(frame, X_WC, stopwatch, best)
            self.tentative, self._has_rivals = better or rivals, bool(rivals and not better)
            if not better:
                lost = None if self.contradicted else self.motion
                if isinstance(lost, MotionFilter) and isinstance(best.motion, MotionFilter):
                    best.motion.inherit(lost)
                self.confirmed = best

    def _is_due(self, frame: Frame, waits: int, hypotheses: list[Hypothesis]) -> bool:
        """Whether a search is: the last is so many waits ago, and all that are seen have long been doubtful."""
        is_rested = frame.t_s >= self._detected_s + waits * self._patience.search_every_s
        return is_rested and all(h.misses or h.doubts > h.trust + self._patience.doubts for h in hypotheses)

    def _time_to_confirm_s(self, tentative: Hypothesis) -> float:
        is_jump = self.confirmed and not self.contradicted and self._is_far(tentative, self.confirmed)
        return self._patience.confirm_s + (self._patience.jump_s if is_jump else 0.0)

    def _is_far(self, one: Hypothesis, other: Hypothesis) -> bool:
        a, b = (each.motion.pose()[0].apply(self._mesh.centre) for each in (one, other))
        return math.dist(a, b) > _JUMP_RADII * self._mesh.radius

    def _is_lost(self, frame: Frame, X_WC: Pose) -> bool:
        if self.confirmed is None or self.contradicted:
            return True
        motion, pinhole = self.confirmed.motion, self._cameras[frame.camera][0]
        x, y, z = (X_WC.inverse() @ motion.pose()[0]).apply(self._mesh.centre)
        in_view = 2 * abs(x) * pinhole.fx < pinhole.width * z and 2 * abs(y) * pinhole.fy < pinhole.height * z
        return frame.t_s - motion.seen_s > self._patience.lost_s * (1 if in_view else _OUT_OF_VIEW_FACTOR)

    def _agree(self, one: _Account, other: _Account, factor: float = 1.0) -> bool:
        """Poses that differ only by a symmetry, or by a roll which is not known, are also one."""
        (a, covariance, symmetries), b, centre = one, other.X_WB, self._mesh.centre
        if math.dist(a.apply(centre), b.apply(centre)) > factor * _MERGE_RADII * self._mesh.radius:
            return False
        if covariance[:3, :3].trace() < _UNKNOWN_RAD**2:
            return bool((a.R.T @ b.R * symmetries).sum((1, 2)).max() > 1 + 2 * math.cos(factor * _MERGE_RAD))
        axis = np.linalg.eigh(covariance[:3, :3])[1][:, 2]
        return math.dist(a.R.T @ axis, b.R.T @ axis) < factor * _MERGE_RAD

    def _in_world(self, X_WC: Pose, estimate: PoseEstimate) -> tuple[Pose, Floats]:
        """The measurement X_WB, and its covariance with the base's added."""
        X_WB = X_WC @ estimate.X_CB
        covariance = rotated(X_WC, _DEFAULT_COVARIANCE if estimate.covariance is None else estimate.covariance)
        if self.unmodelled is not None:
            covariance += self.unmodelled
        if self.base:
            covariance += _BASE_CORRELATION_FRAMES * self.base.added_covariance(X_WB.p)
        return X_WB, covariance


def _halved(score: float) -> float:
    """Lower by half its size, whatever its sign."""
    return score - abs(score) / 2
