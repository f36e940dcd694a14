"""How far to trust measured poses, learnt from the filter's innovations.

An estimator states a covariance R for each pose. Its errors are taken to be a white part, w R, and a part that lasts
for a time τ, l R. The innovations' squares show w + l, and the products of successive ones show l. Over long times such
errors act as white ones of (w + l (1 + 2τ/dt)) R, by which the filter weighs a pose. Some of what lasts never changes,
and no innovation shows that, so a share of a usual R is added to the covariance that the filter reports.
"""

import numpy as np

from rambo.geometry import Floats

_CORRELATION_S = 0.5  # τ
_FIRST_LASTING, _CHANCE_LASTING = 0.1, 0.05
_LEAST_WHITE, _MOST_WHITE = 0.75, 25.0
_MOST_LASTING = 2.0  # more is taken for a fault of the motion model
_FIRST_FRAMES, _MEMORY_FRAMES = 6, 50  # how many frames the first guess is worth, and the most that is remembered
_CONSTANT_SHARE, _CONSTANT_EVERY = 2.0, 4  # of R, times the errors' correlation; and how many frames that holds for
_UNSEEN_RAD, _UNSEEN_SHARE = 1.0, 0.04  # an attitude that no pose shows, such as a cylinder's roll, stays unknown
_TINY = 1e-18 * np.eye(6)  # lets a singular R be inverted


class MeasurementNoise:
    def __init__(self) -> None:
        self._white, self._lasting, self._count = 0.85, _FIRST_LASTING, 0
        self._information = np.zeros((6, 6))  # the mean of R⁻¹
        self.constant = np.zeros((6, 6))
        self.systematic = 0.0  # the least share of R that never changes, if the estimator knows
        self.is_disturbed = False  # the body is not free, so innovations that last are more likely its doing

    @property
    def lasting(self) -> float:
        return min(max(self._lasting - _CHANCE_LASTING, 0.0), 0.0 if self.is_disturbed else _MOST_LASTING)

    @property
    def scale(self) -> float:
        """What R is multiplied by to test one pose. What lasts counts twice, since it comes in long excursions."""
        return min(max(self._white, _LEAST_WHITE), _MOST_WHITE) + 2 * self.lasting

    def inflation(self, dt: float) -> float:
        """What that is multiplied by to weigh poses so far apart."""
        return 1.0 + self.lasting * 2 * _CORRELATION_S / max(dt, 0.01) / self.scale

    def learn(self, covariance: Floats, square: float, product: float) -> None:
        """From an innovation's square, and its product with the one before, each in units of R and for one axis."""
        frames, product = min(_FIRST_FRAMES + self._count, _MEMORY_FRAMES), min(max(product, -square), square)
        self._white += (square - product - self._white) / frames
        self._lasting += (product - self._lasting) / frames
        if self._count % _CONSTANT_EVERY == 0:
            rate = max(1 / (self._count // _CONSTANT_EVERY + 1), _CONSTANT_EVERY / _MEMORY_FRAMES)
            self._information += rate * (np.linalg.inv(covariance + _TINY) - self._information)
            usual = np.linalg.inv(self._information)
            correlation = self.lasting / (self._white + self.lasting + 1e-9)
            self.constant = max(_CONSTANT_SHARE * max(correlation, self.lasting), self.systematic) * usual
            self.constant[:3, :3] += _UNSEEN_SHARE * min(usual[:3, :3].trace() / _UNSEEN_RAD**2, 1.0) * usual[:3, :3]
        self._count += 1
