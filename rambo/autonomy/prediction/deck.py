"""Where a ship's deck is and will be, by the base's sensor alone."""

import numpy as np

from rambo.autonomy.prediction.base import MovingBase
from rambo.autonomy.prediction.swell import Swell
from rambo.geometry import Floats
from rambo.geometry.gimbal import gimballed, motions_of
from rambo.geometry.pose import inverses
from rambo.interface import Arm, BaseReading, Observation

_LEAST_SIGMA = 5e-5  # in metres or radians, however good the sensor
_POOLED_S = 0.025  # readings are averaged over this long, in which the deck's path is as good as straight


class DeckFilter(MovingBase):
    def __init__(self, arm: Arm) -> None:
        self._X_0D, self.pivot, self._swell = inverses(arm.X_W0), arm.X_W0[:3, 3], Swell()
        self._pooled, self._due_s = list[BaseReading](), -np.inf

    def observe(self, observation: Observation) -> None:
        if (reading := observation.base) is None:
            return
        pooled = self._pooled = [*self._pooled, reading]
        if reading.t_s > self._due_s - 1e-9:
            motions = np.mean([motions_of(each.X_W0.matrix @ self._X_0D, self.pivot) for each in pooled], axis=0)
            sigma = max(reading.sigma_m, reading.sigma_rad, _LEAST_SIGMA)
            self._swell.add(sum(each.t_s for each in pooled) / len(pooled), motions, sigma**2 / len(pooled))
            self._pooled, self._due_s = [], reading.t_s + _POOLED_S + 1e-6

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        return gimballed(self._swell.at(from_s + dt * np.arange(count)), self.pivot)

    @property
    def variance(self) -> float:
        return float(self._swell.variance)
