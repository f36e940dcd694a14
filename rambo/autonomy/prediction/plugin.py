"""A user's predictor, with what the agent needs beyond its poses worked out from how well it does."""

import math

import numpy as np

from rambo.autonomy.prediction.predictor import PRIOR_M_S, PRIOR_RAD_S
from rambo.geometry import Floats, Pose
from rambo.interface import MotionPredictor

_FIRST_GAP_S, _SMOOTHING = 0.05, 0.2


class PluginPredictor:
    """Its σ is the running root mean square of its innovations, grown in proportion to the time that it coasts."""

    def __init__(self, t_s: float, X_WB: Pose, covariance: Floats, predictor: MotionPredictor) -> None:
        self.t_s = self.seen_s = self.first_seen_s = t_s
        self._predictor, self._gap_s = predictor, _FIRST_GAP_S  # the running mean of the time between poses
        self._variances = (np.array([PRIOR_RAD_S, PRIOR_M_S]) * _FIRST_GAP_S) ** 2  # of attitude and position, per axis
        predictor.update(t_s, X_WB, covariance)

    def advance(self, t_s: float) -> None:
        self.t_s = t_s

    def correct(self, X_WB: Pose, covariance: Floats) -> bool:
        expected = self.pose()[0]
        if self._predictor.update(self.t_s, X_WB, covariance) is False:
            return False
        innovations = np.array([expected.angle_to(X_WB), math.dist(expected.p, X_WB.p)]) / self._growth(self.t_s)
        self._variances += _SMOOTHING * (innovations**2 / 3 - self._variances)
        self._gap_s += _SMOOTHING * (min(self.t_s - self.seen_s, 2 * self._gap_s) - self._gap_s)
        self.seen_s = self.t_s
        return True

    def pose(self) -> tuple[Pose, Floats]:
        return Pose(self.poses(self.t_s, 0.0, 1)[0]), self.covariance(self.t_s)

    def covariance(self, t_s: float) -> Floats:
        return np.diag(np.repeat(self._variances * self._growth(t_s) ** 2, 3))

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        return self._predictor.predict(from_s + dt * np.arange(count))

    @property
    def spin_sigma(self) -> float:
        return math.sqrt(3 * self._variances[0]) / self._gap_s

    def details(self) -> dict[str, Floats]:
        return {}

    def _growth(self, t_s: float) -> float:
        return max(1.0, (t_s - self.seen_s) / self._gap_s)
