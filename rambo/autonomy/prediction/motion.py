"""The target's motion, learnt from poses measured at known times."""

import math

import numpy as np

from rambo.autonomy.prediction import kalman
from rambo.autonomy.prediction.body import CENTRE, INERTIA, SPIN, VELOCITY, body_ahead, body_at_rest, poses_ahead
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
# The running mean of χ², which should be near 6; and the drift of spin, in rad/s, that is added while it is not.
_UNEASE_RATE, _UNEASY, _MOST_UNEASE = 0.2, 14.0, 40.0
_LEAST_FORCING, _MOST_FORCING, _FORCING_RISE, _FORCING_FALL = 1e-4, 0.3, 1.5, 0.98


class MotionFilter:
    """Attitude, spin, position, velocity, inertia ratios, principal axes and centre of mass, as of `t_s`."""

    def __init__(self, t_s: float, X_WB: Pose, covariance: Floats, mesh: Polyhedron, settings: PredictionSettings):
        self.t_s = self.seen_s = self.first_seen_s = t_s
        self._drifts = self._least_drifts = math.radians(settings.spin_drift_deg_s), settings.velocity_drift_mm_s / 1000
        self._first = body_at_rest(X_WB, mesh.centre)
        sigmas = [0.3, _SPIN_RAD_S, _INERTIA, 2 * mesh.radius, _VELOCITY_M_S, _CENTRE_SHARE * mesh.radius]
        self._prior = np.diag(np.repeat(sigmas, [3, 3, 5, 3, 3, 3]) ** 2)
        self._history = [(t_s, X_WB.matrix, covariance, False, self._drifts)]
        self._relearnt_at = 3  # the length of the history then
        self._surprises = 0  # poses refused in a row
        self._unease, self._forcing, self._radius = 6.0, 0.0, mesh.radius
        self._relearn(np.eye(3).ravel())

    def advance(self, t_s: float) -> None:
        """Coast to a later time."""
        kalman.advance(self._estimate, t_s - self.t_s, *self._drifts)
        self.t_s = t_s

    def correct(self, X_WB: Pose, covariance: Floats) -> bool:
        """Take in a pose measured at `t_s`; False where it is too far from what was expected.

        When several in a row are, it is the motion that has changed, and the filter learns it again.
        """
        blow = self._surprises >= _MOST_SURPRISES
        if blow:
            kalman.loosen(self._estimate, X_WB.matrix)
        surprise = kalman.correct(self._estimate, X_WB.matrix, covariance, _GATE)
        self._adapt(surprise if surprise <= _GATE and not blow else _GATE)
        if not surprise <= _GATE:
            self._surprises += 1
            return False
        self.seen_s, self._surprises, offset = self.t_s, 0, self._estimate.inertia_offset
        body = kalman.best_body(self._estimate)
        if len(self._history) == _REMEMBERED:  # by now the inertia moves in steps small enough to be linear
            offset -= _coefficients(body[INERTIA:] - self._estimate.body[INERTIA:])
            self._estimate.body[INERTIA:] = body[INERTIA:]
            return True
        self._history.append((self.t_s, X_WB.matrix, covariance, blow, self._drifts))
        if len(self._history) >= _RELEARN_GROWTH * self._relearnt_at and offset.dot(offset) > _RELEARN_OFFSET**2:
            self._relearnt_at = len(self._history)
            if self.t_s < self.first_seen_s + _YOUNG_S:  # the first steps are linearised at the spin, too
                self._first[SPIN : SPIN + 3] = body_ahead(body, self.first_seen_s - self.t_s)[SPIN : SPIN + 3]
            self._relearn(body[INERTIA:])
        return True

    def pose(self) -> tuple[Pose, Floats]:
        """X_WB at `t_s`, and its covariance: a small rotation about W's axes, then B's origin."""
        X_WB, covariance = kalman.expected_pose(self._estimate)
        return Pose(X_WB), covariance

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        """X_WB (count, 4, 4) at evenly spaced times."""
        return poses_ahead(kalman.best_body(self._estimate), from_s - self.t_s, dt, count)

    @property
    def spin_sigma(self) -> float:
        """In rad/s, over all three axes."""
        return math.sqrt(sum(self._estimate.P[i, i] for i in range(kalman.D_SPIN, kalman.D_SPIN + 3)))

    def details(self) -> dict[str, Floats]:
        body = kalman.best_body(self._estimate)
        parts = {"w_WB_B": SPIN, "v_W": VELOCITY, "p_BG": CENTRE}
        return {"inertia_B": body[INERTIA:].reshape(3, 3)} | {name: body[at : at + 3] for name, at in parts.items()}

    def _adapt(self, surprise: float) -> None:
        """Measurements that keep surprising show that something drives the body, so allow for more drift."""
        self._unease += _UNEASE_RATE * (min(surprise, _MOST_UNEASE) - self._unease)
        if self._unease > _UNEASY:
            self._forcing = min(_MOST_FORCING, max(_LEAST_FORCING, self._forcing * _FORCING_RISE))
        else:
            self._forcing *= _FORCING_FALL
        spin, velocity = self._least_drifts
        self._drifts = spin + self._forcing, velocity + self._forcing * self._radius

    def _relearn(self, inertia: Floats) -> None:
        """Filter the whole history again, linearised at this inertia. The prior stays where it was."""
        body = np.concatenate([self._first[:INERTIA], inertia])
        self._estimate = kalman.Estimate(body, -_coefficients(inertia), self._prior.copy())
        t_s, X_WB, covariances, blows, drifts = (np.array(column) for column in zip(*self._history, strict=True))
        kalman.replay(self._estimate, t_s, X_WB, covariances, blows, drifts)


def _coefficients(inertia: Floats) -> Floats:
    return np.asarray(kalman.INERTIA_BASIS.reshape(5, 9) @ inertia)
