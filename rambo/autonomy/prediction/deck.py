"""Where a moving base is and will be, and the target as seen from it.

The deck D carries the arm and all that the briefing places round it, so the planner works in D as on a still base.
"""

from dataclasses import dataclass

import numpy as np

from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.autonomy.prediction.swell import Swell
from rambo.geometry import Floats, Pose
from rambo.geometry.gimbal import gimballed, motions_of
from rambo.geometry.pose import inverses, skew
from rambo.interface import Arm, BaseReading

_LEAST_SIGMA = 5e-5  # in metres or radians, however good the sensor
_POOLED_S = 0.025  # readings are averaged over this long, in which the deck's path is as good as straight


class DeckFilter:
    def __init__(self, arm: Arm, first: BaseReading) -> None:
        self._X_0D, self._pivot, self._swell = inverses(arm.X_W0), arm.X_W0[:3, 3], Swell()
        self._pooled, self._due_s = list[BaseReading](), first.t_s
        self.read(first)

    def read(self, reading: BaseReading) -> None:
        pooled = self._pooled = [*self._pooled, reading]
        if reading.t_s > self._due_s - 1e-9:
            motions = np.mean([motions_of(each.X_W0.matrix @ self._X_0D, self._pivot) for each in pooled], axis=0)
            sigma = max(reading.sigma_m, reading.sigma_rad, _LEAST_SIGMA)
            self._swell.add(sum(each.t_s for each in pooled) / len(pooled), motions, sigma**2 / len(pooled))
            self._pooled, self._due_s = [], reading.t_s + _POOLED_S + 1e-6

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        """X_WD (count, 4, 4) at evenly spaced times."""
        return gimballed(self._swell.at(from_s + dt * np.arange(count)), self._pivot)

    def pose(self, t_s: float) -> Pose:
        return Pose(self.poses(t_s, 0.0, 1)[0])

    def added_covariance(self, p_W: Floats) -> Floats:
        """The covariance that the deck's present error adds to a pose there, measured from the deck."""
        effect = np.eye(6)
        effect[3:, :3] = skew(self._pivot - p_W)
        return np.asarray(self._swell.variance * effect @ effect.T)

    def relative_poses(self, from_s: float, dt: float, X_WB: Floats) -> Floats:
        """X_DB, for poses (N, 4, 4) at evenly spaced times."""
        return inverses(self.poses(from_s, dt, len(X_WB))) @ X_WB

    def relative_covariance(self, covariance: Floats, p_WB: Floats) -> Floats:
        """That of X_DB, from that of X_WB."""
        return covariance + self.added_covariance(p_WB)


@dataclass(frozen=True)
class FromDeck:
    """The target's motion in D. It takes no measurements."""

    motion: MotionEstimator
    deck: DeckFilter

    @property
    def seen_s(self) -> float:
        return self.motion.seen_s

    @property
    def first_seen_s(self) -> float:
        return self.motion.first_seen_s

    @property
    def spin_sigma(self) -> float:
        return self.motion.spin_sigma

    def pose(self) -> tuple[Pose, Floats]:
        X_WB, covariance = self.motion.pose()
        return self.deck.pose(self.motion.t_s).inverse() @ X_WB, self.deck.relative_covariance(covariance, X_WB.p)

    def covariance(self, t_s: float) -> Floats:
        return self.deck.relative_covariance(self.motion.covariance(t_s), self.motion.pose()[0].p)

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        return self.deck.relative_poses(from_s, dt, self.motion.poses(from_s, dt, count))
