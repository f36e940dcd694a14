"""Where the beam really points. No camera sees it, so the only evidence is which dwells lit their diodes."""

import math

import cv2
import numpy as np

from rambo.geometry import Floats
from rambo.geometry.displacement import displaced
from rambo.interface import Arm

_PRIOR_RAD, _CELL_RAD, _CELLS = math.radians(1.3), math.radians(0.1), 45  # σ of its tilt; the grid, to each side
_TILTS = _CELL_RAD * np.mgrid[-_CELLS : _CELLS + 1, -_CELLS : _CELLS + 1].transpose(1, 2, 0)
_RIM_SHARE = 0.12  # of the lens's radius: how blurred its rim is by the other errors of aim
_FLUKE = 0.03  # the chance that a dwell fails for another reason


class BeamTilt:
    """A histogram filter over the beam's tilt about the laser's x and y axes."""

    def __init__(self, lens_radius_m: float) -> None:
        self._radius_m, self.has_missed = lens_radius_m, False
        self._chances = np.exp(-np.vecdot(_TILTS, _TILTS) / (2 * _PRIOR_RAD**2))
        self.tilt = (0.0, 0.0)  # that is allowed for, which gives the next dwell its best chance

    def learn(self, is_lit: bool, range_m: float, next_range_m: float) -> None:
        """From a whole dwell, aimed by `tilt`."""
        lighting = self._lighting(self.tilt, range_m)
        self._chances *= lighting if is_lit else 1 - lighting
        self._chances /= self._chances.sum()
        self.has_missed |= not is_lit
        if self.has_missed:
            chances = cv2.filter2D(self._chances, -1, self._lighting((0.0, 0.0), next_range_m), borderType=0)
            self.tilt = tuple(_TILTS.reshape(-1, 2)[chances.argmax()].tolist())

    def corrected(self, arm: Arm) -> Arm:
        return (
            arm._replace(X_FL=displaced(arm.X_FL, np.zeros(3), np.array([*self.tilt, 0]))) if self.has_missed else arm
        )

    def _lighting(self, allowed_for: tuple[float, float], range_m: float) -> Floats:
        """The chance that a dwell lights its diode, for each true tilt."""
        radii = range_m * np.linalg.norm(_TILTS - allowed_for, axis=-1) / self._radius_m
        return np.asarray((1 - _FLUKE) * (1 - np.tanh((radii - 1) / _RIM_SHARE)) / 2)
