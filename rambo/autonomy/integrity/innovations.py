"""How much further poses fall from their forecasts than the filter and the estimator claim that they can."""

import math

from rambo.interface import PoseEstimate

_SIGMAS = 3.0  # that the claims are taken to cover
_MEMORY_S, _MOST_GAIN = 0.5, 0.3
_NOTABLE_M, _MOST_M = 0.003, 0.03


class Innovations:
    def __init__(self) -> None:
        self.excess_m = 0.0  # a running root mean square
        self.was_notable = False

    @property
    def is_notable(self) -> bool:
        return self.excess_m > _NOTABLE_M

    def add(self, gap_s: float, found: PoseEstimate, expected: PoseEstimate) -> bool:
        """`gap_s` is the time since the last pose. True while the excess is notable and growing."""
        claimed_m2 = sum(each.covariance[3:, 3:].trace() for each in (found, expected) if each.covariance is not None)
        excess_m2 = math.dist(found.X_CB.p, expected.X_CB.p) ** 2 - _SIGMAS**2 * claimed_m2
        excess_m2, gain = min(max(excess_m2, 0.0), _MOST_M**2), min(gap_s / _MEMORY_S, _MOST_GAIN)
        self.excess_m = math.sqrt((1 - gain) * self.excess_m**2 + gain * excess_m2)
        self.was_notable |= self.is_notable
        return self.is_notable and excess_m2 > self.excess_m**2
