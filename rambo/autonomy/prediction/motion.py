"""The target's motion, learnt from poses measured at known times."""

import math
from collections import deque

import numpy as np

from rambo.autonomy.prediction import kalman
from rambo.autonomy.prediction.body import (
    CENTRE,
    INERTIA,
    POSITION,
    SPIN,
    VELOCITY,
    body_ahead,
    body_at_rest,
    poses_ahead,
)
from rambo.autonomy.prediction.history import Sighting, copied, replay, with_jerk
from rambo.autonomy.settings import PredictionSettings
from rambo.geometry.arrays import Floats
from rambo.geometry.polyhedron import Polyhedron
from rambo.geometry.pose import Pose

# What is assumed before anything is seen, as σ. The centre of mass is within a share of the target's radius.
_SPIN_RAD_S, _VELOCITY_M_S, _INERTIA, _CENTRE_SHARE = 1.0, 0.1, 0.25, 0.2
_GATE = 100.0  # χ² with six degrees of freedom; far out, since a refused frame is worse than a poor one
_REMEMBERED = 900  # measurements kept for starting over
_RELEARN_OFFSET, _RELEARN_GROWTH, _YOUNG_S = 0.01, 1.25, 1.0
_MOST_SURPRISES = 3
_DOUBTED = 4  # poses before the first refused one, in which a jerk may already show
_PULL_M_S2, _LEAST_PULL_M_S2, _PULL_PROOF, _PULL_PROOF_S = 0.05, 5e-4, 40.0, 0.5  # the third is a χ²
_KEPT_INERTIA, _KEPT_CENTRE_SHARE, _KEPT_PULL_M_S2 = 0.02, 0.01, 5e-4  # σ added to what a new lock inherits
_TRUSTED_S, _FADING_S = 2.0, 1.0  # a restless body's centre is forecast this far, and then comes to rest
# The running mean of χ², which should be near 6; and the drift of spin, in rad/s, that is added while it is not.
_UNEASE_RATE, _UNEASY, _MOST_UNEASE = 0.2, 14.0, 40.0
_LEAST_FORCING, _MOST_FORCING, _FORCING_RISE, _FORCING_FALL = 1e-4, 0.3, 1.5, 0.98


class MotionFilter:
    """Attitude, spin, position, velocity, inertia ratios, principal axes and centre of mass, as of `t_s`."""

    def __init__(self, t_s: float, X_WB: Pose, covariance: Floats, mesh: Polyhedron, settings: PredictionSettings):
        self.t_s = self.seen_s = self.first_seen_s = t_s
        self.jerks_s: list[float] = []  # when each was noticed
        self._least_drifts = math.radians(settings.spin_drift_deg_s), settings.velocity_drift_mm_s / 1000, 0.0
        self._drifts, self._first, self._first_pull = self._least_drifts, body_at_rest(X_WB, mesh.centre), np.zeros(3)
        sigmas = [0.3, _SPIN_RAD_S, _INERTIA, 2 * mesh.radius, _VELOCITY_M_S, _CENTRE_SHARE * mesh.radius, 0.0]
        self._prior = np.diag(np.repeat(sigmas, [3, 3, 5, 3, 3, 3, 3]) ** 2)
        self._history = [Sighting(t_s, X_WB.matrix, covariance, False, self._drifts)]
        self._relearnt_at = self._pull_tried_at = 3  # the length of the history then
        self._recent: deque[tuple[Sighting, kalman.Estimate]] = deque(maxlen=_DOUBTED + 1)  # and the estimate after it
        self._refused: deque[Sighting] = deque(maxlen=_MOST_SURPRISES)  # in a row
        self._unease, self._forcing, self._middle, self._radius = 6.0, 0.0, mesh.centre, mesh.radius
        self._estimate = self._refiltered(np.eye(3).ravel(), self._prior, self._history)[0]

    def inherit(self, lost: "MotionFilter") -> None:
        """Start from the inertia, centre of mass and pull that were learnt of a restless body before it was lost."""
        if not (lost.jerks_s or lost._is_pulled):
            return  # a free body is lost when something is wrong with what was learnt
        body, old = kalman.best_body(lost._estimate), lost._estimate
        self.jerks_s, self._first_pull = [*lost.jerks_s, self.t_s], old.pull.copy()
        self._first[CENTRE:] = body[CENTRE:]
        self._first[POSITION : POSITION + 3] = Pose(self._history[0].X_WB).apply(body[CENTRE:INERTIA])
        kept = [(kalman.D_INERTIA, 5, _KEPT_INERTIA), (kalman.D_CENTRE, 3, _KEPT_CENTRE_SHARE * self._radius)]
        for at, size, sigma in (*kept, (kalman.D_PULL, 3, _KEPT_PULL_M_S2 * lost._is_pulled)):
            part = slice(at, at + size)
            self._prior[part, part] = old.P[part, part] + sigma**2 * np.eye(size)
        self._relearn(body[INERTIA:])
        self._recent.clear()

    def advance(self, t_s: float) -> None:
        """Coast to a later time."""
        kalman.advance(self._estimate, t_s - self.t_s, *self._drifts)
        self.t_s = t_s

    def correct(self, X_WB: Pose, covariance: Floats) -> bool:
        """Take in a pose measured at `t_s`; False where it is too far from what was expected.

        When several in a row are, it is the motion that has changed, and the filter learns it again.
        """
        seen = Sighting(self.t_s, X_WB.matrix, covariance, len(self._refused) == _MOST_SURPRISES, self._drifts)
        if seen.blow:
            kalman.loosen(self._estimate, X_WB.matrix)
        surprise = kalman.correct(self._estimate, X_WB.matrix, covariance, _GATE)
        self._adapt(surprise if surprise <= _GATE and not seen.blow else _GATE)
        if not surprise <= _GATE:
            self._refused.append(seen)
            return len(self._refused) == _MOST_SURPRISES and (self._explain_by_pull() or self._explain_by_jerk())
        self.seen_s, offset, body = self.t_s, self._estimate.inertia_offset, kalman.best_body(self._estimate)
        self._refused.clear()
        self._recent.append((seen, copied(self._estimate)))
        if len(self._history) >= _REMEMBERED:  # by now the inertia moves in steps small enough to be linear
            offset -= _coefficients(body[INERTIA:] - self._estimate.body[INERTIA:])
            self._estimate.body[INERTIA:] = body[INERTIA:]
            return True
        self._history.append(seen)
        if len(self._history) >= _RELEARN_GROWTH * self._relearnt_at and offset.dot(offset) > _RELEARN_OFFSET**2:
            self._relearnt_at = len(self._history)
            if self.t_s < self.first_seen_s + _YOUNG_S:  # the first steps are linearised at the spin, too
                self._first[SPIN : SPIN + 3] = body_ahead(body, self.first_seen_s - self.t_s)[SPIN : SPIN + 3]
            self._relearn(body[INERTIA:])
        if self._unease > _UNEASY and len(self._history) >= _RELEARN_GROWTH * self._pull_tried_at:
            self._explain_by_pull()
        return True

    def pose(self) -> tuple[Pose, Floats]:
        """X_WB at `t_s`, and its covariance: a small rotation about W's axes, then B's origin."""
        X_WB, covariance = kalman.expected_pose(self._estimate)
        return Pose(X_WB), covariance

    def covariance(self, t_s: float) -> Floats:
        kalman.advance(estimate := copied(self._estimate), t_s - self.t_s, *self._drifts)
        return kalman.expected_pose(estimate)[1]

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        """X_WB (count, 4, 4) at evenly spaced times."""
        body, pull = kalman.best_body(self._estimate), self._estimate.pull
        X_WB = poses_ahead(body, from_s - self.t_s, dt, count)
        if self._is_pulled or len(self.jerks_s) > 1:
            ahead_s = felt_s = from_s - self.t_s + dt * np.arange(count)[:, None]
            if len(self.jerks_s) > 1 or math.hypot(*pull) > _LEAST_PULL_M_S2:  # something will turn it back
                beyond_s = np.maximum(ahead_s + self.t_s - self.seen_s - _TRUSTED_S, 0.0)
                felt_s = ahead_s - beyond_s + _FADING_S * np.tanh(beyond_s / _FADING_S)
            X_WB[:, :3, 3] += body[VELOCITY : VELOCITY + 3] * (felt_s - ahead_s) + pull * felt_s**2 / 2
        return X_WB

    @property
    def spin_sigma(self) -> float:
        """In rad/s, over all three axes."""
        return math.sqrt(sum(self._estimate.P[i, i] for i in range(kalman.D_SPIN, kalman.D_SPIN + 3)))

    def details(self) -> dict[str, Floats]:
        body = kalman.best_body(self._estimate)
        parts = {"w_WB_B": SPIN, "v_W": VELOCITY, "p_BG": CENTRE}
        return {"inertia_B": body[INERTIA:].reshape(3, 3)} | {name: body[at : at + 3] for name, at in parts.items()}

    @property
    def _is_pulled(self) -> bool:
        """Whether the filter allows for a steady acceleration."""
        return bool(self._prior[kalman.D_PULL, kalman.D_PULL])

    def _explain_by_jerk(self) -> bool:
        """Go back a few poses, and let spin and velocity jump. That stands if it foretells the last refused pose."""
        if not self._recent:
            return False
        (start, before), *doubted = self._recent
        first, *later = self._refused
        sightings = with_jerk(start.t_s, [*(seen for seen, _ in doubted), first])
        sightings += [seen._replace(drifts=self._least_drifts) for seen in later]
        fits = replay(estimate := copied(before), start.t_s, sightings)[-1] <= _MOST_UNEASE
        if not (fits and self._is_possible(estimate)):
            return False
        if len(self._history) < _REMEMBERED:
            self._history[len(self._history) - len(doubted) :] = sightings
        self._settle(estimate, sightings[-1])
        self.jerks_s.append(self.t_s)
        return True

    def _explain_by_pull(self) -> bool:
        """Filter all again with a steady acceleration in place of the added drift. That stands if it fits."""
        if self._is_pulled or len(self._history) >= _REMEMBERED or self.t_s < self.first_seen_s + _PULL_PROOF_S:
            return False
        self._pull_tried_at, prior, part = len(self._history), self._prior.copy(), slice(kalman.D_PULL, None)
        prior[part, part] = _PULL_M_S2**2 * np.eye(3)
        sightings = (*self._history, *self._refused)
        calm = [seen if seen.jerked else seen._replace(drifts=self._least_drifts) for seen in sightings]
        estimate, surprises = self._refiltered(kalman.best_body(self._estimate)[INERTIA:], prior, calm)
        fits = surprises[len(calm) // 2 :].mean() < _UNEASY and surprises[-_MOST_SURPRISES:].max() < _MOST_UNEASE
        shown = estimate.pull @ np.linalg.solve(estimate.P[part, part], estimate.pull) > _PULL_PROOF
        if not (fits and shown and self._is_possible(estimate) and math.hypot(*estimate.pull) > _LEAST_PULL_M_S2):
            return False
        self._prior, self._history = prior, calm
        self._settle(estimate, calm[-1])
        return True

    def _is_possible(self, estimate: kalman.Estimate) -> bool:
        """Errors in the arm can be fitted by a pull that cancels a swing about a centre of mass outside the body."""
        return math.dist(estimate.body[CENTRE:INERTIA], self._middle) <= self._radius

    def _settle(self, estimate: kalman.Estimate, latest: Sighting) -> None:
        """Take up an estimate that explains what was surprising."""
        self._estimate, self.seen_s = estimate, latest.t_s
        self._unease, self._forcing, self._drifts = 6.0, 0.0, self._least_drifts
        self._refused.clear()
        self._recent = deque([(latest, copied(estimate))], _DOUBTED + 1)

    def _adapt(self, surprise: float) -> None:
        """Measurements that keep surprising show that something drives the body, so allow for more drift."""
        self._unease += _UNEASE_RATE * (min(surprise, _MOST_UNEASE) - self._unease)
        if self._unease > _UNEASY:
            self._forcing = min(_MOST_FORCING, max(_LEAST_FORCING, self._forcing * _FORCING_RISE))
        else:
            self._forcing *= _FORCING_FALL
        spin, velocity, _ = self._least_drifts
        push = self._forcing * self._radius
        self._drifts = spin + self._forcing, velocity + push, push * self._is_pulled

    def _relearn(self, inertia: Floats) -> None:
        self._estimate = self._refiltered(inertia, self._prior, self._history)[0]

    def _refiltered(self, inertia: Floats, prior: Floats, history: list[Sighting]) -> tuple[kalman.Estimate, Floats]:
        """From the start, linearised at this inertia, and each pose's χ². The prior's mean stays where it was."""
        body, offset = np.concatenate([self._first[:INERTIA], inertia]), _coefficients(self._first[INERTIA:] - inertia)
        estimate = kalman.Estimate(body, offset, self._first_pull.copy(), prior.copy())
        return estimate, replay(estimate, self.first_seen_s, history)


def _coefficients(inertia: Floats) -> Floats:
    return np.asarray(kalman.INERTIA_BASIS.reshape(5, 9) @ inertia)
