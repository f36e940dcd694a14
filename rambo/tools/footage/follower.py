"""Any estimator, frame after frame: a damped constant-velocity prediction, and a search when the target is lost."""

import math

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.mat3 import exp_map
from rambo.geometry.screw import rotation_vectors
from rambo.interface import Frame, PoseEstimate, PoseEstimator

_COASTING_FRAMES, _DAMPING = 5, 0.85
_EAGER_FRAMES, _SEARCH_EVERY = 15, 4  # a search is slow, so a target that stays away is not sought in every frame
LARGEST_STEP_RAD = math.radians(45)  # a pose further than this from the last is a correction, not a motion


class Follower:
    def __init__(self, estimator: PoseEstimator, p_BG: Floats, start: Pose | None) -> None:
        """The target is taken to rotate about G."""
        self._estimator, self._p_BG, self._X_CB = estimator, p_BG, start
        self._step = np.zeros(6)  # the last frame's rotation vector, and G's translation
        self._missed, self._started = 0, False

    def see(self, frame: Frame) -> PoseEstimate | None:
        found = self._refine(frame, self._predict(self._X_CB)) if self._X_CB else None
        consecutive = found is not None and self._started and not self._missed
        if not found and (self._missed < _EAGER_FRAMES or self._missed % _SEARCH_EVERY == 0):
            hypotheses = self._estimator.estimate(frame, None)
            found = self._refine(frame, hypotheses[0].X_CB) if hypotheses else None
        if not found:
            self._missed += 1
            return None
        self._step = self._step_between(self._X_CB, found.X_CB) if self._X_CB and consecutive else np.zeros(6)
        self._X_CB, self._missed, self._started = found.X_CB, 0, True
        return found

    def _refine(self, frame: Frame, X_CB: Pose) -> PoseEstimate | None:
        return next(iter(self._estimator.estimate(frame, PoseEstimate(X_CB=X_CB))), None)

    def _predict(self, last: Pose) -> Pose:
        step = self._step * (_DAMPING * (self._missed + 1) if self._missed < _COASTING_FRAMES else 0.0)
        R_CB = np.array(exp_map(tuple(step[:3].tolist()))) @ last.R
        return Pose.of(R_CB, last.apply(self._p_BG) + step[3:] - R_CB @ self._p_BG)

    def _step_between(self, before: Pose, after: Pose) -> Floats:
        if before.angle_to(after) > LARGEST_STEP_RAD:
            return np.zeros(6)
        return np.append(rotation_vectors(after.R @ before.R.T), after.apply(self._p_BG) - before.apply(self._p_BG))
