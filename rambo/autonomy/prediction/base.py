"""A base that moves, and the target as seen from it.

The frame D of the deck or the bus carries the arm and all that the briefing places round it, so the planner works in D
as on a still base.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.geometry import Floats, Pose
from rambo.geometry.displacement import covariance_at
from rambo.geometry.pose import inverses
from rambo.interface import Observation


class MovingBase(ABC):
    pivot: Floats  # the point that its errors turn about

    @abstractmethod
    def observe(self, observation: Observation) -> None:
        """Call at every step."""

    @abstractmethod
    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        """X_WD (count, 4, 4) at evenly spaced times."""

    @property
    @abstractmethod
    def variance(self) -> float:
        """Of its present error on each axis, in metres or radians."""

    def pose(self, t_s: float) -> Pose:
        return Pose(self.poses(t_s, 0.0, 1)[0])

    def added_covariance(self, p_W: Floats) -> Floats:
        """The covariance that the base's present error adds to a pose there, measured from the base."""
        return covariance_at(p_W - self.pivot, self.variance * np.eye(6))

    def relative_poses(self, from_s: float, dt: float, X_WB: Floats) -> Floats:
        """X_DB, for poses (N, 4, 4) at evenly spaced times."""
        return inverses(self.poses(from_s, dt, len(X_WB))) @ X_WB

    def relative_covariance(self, covariance: Floats, p_WB: Floats) -> Floats:
        """That of X_DB, from that of X_WB."""
        return covariance + self.added_covariance(p_WB)


@dataclass(frozen=True)
class FromBase:
    """The target's motion in D. It takes no measurements."""

    motion: MotionEstimator
    base: MovingBase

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
        return self.base.pose(self.motion.t_s).inverse() @ X_WB, self.base.relative_covariance(covariance, X_WB.p)

    def covariance(self, t_s: float) -> Floats:
        return self.base.relative_covariance(self.motion.covariance(t_s), self.motion.pose()[0].p)

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        return self.base.relative_poses(from_s, dt, self.motion.poses(from_s, dt, count))
