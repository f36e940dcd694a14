"""The privileged pose estimator."""

import math

import numpy as np

from rambo.interface import Frame, PoseEstimate
from rambo.runner.episode import Episode

SIGMA_RAD, SIGMA_M = math.radians(0.005), 2e-5  # what it claims; its poses are exact


class OracleEstimator:
    """Gives the true pose for every frame, even a blank one."""

    def __init__(self, episode: Episode) -> None:
        self._episode = episode

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        covariance = np.diag([SIGMA_RAD**2] * 3 + [SIGMA_M**2] * 3)
        return [PoseEstimate(X_CB=self._episode.true_view(frame), covariance=covariance)]
