"""Any estimator, frame after frame: where to expect the target, and what to do when it is not there."""

import math

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.screw import rotation_vectors
from rambo.geometry.vec3 import exp_map
from rambo.interface import Frame, Pose, PoseEstimate, PoseEstimator

_COASTING_FRAMES, _DAMPING = 5, 0.85
_EAGER_FRAMES, _SEARCH_EVERY = 15, 4  # a search is slow, so a target that stays away is not sought in every frame
LARGEST_STEP_RAD = math.radians(45)  # a pose further than this from the last is a correction, not a motion


class Follower:
    def __init__(self, estimator: PoseEstimator, p_BG: Floats, start: Pose | None) -> None:
        """The target is taken to turn about G."""
        self._estimator, self._p_BG, self._X_CB = estimator, p_BG, start
        self._step = np.zeros(6)  # the last frame's turn, and G's shift
        self._unseen, self._started = 0, False

    def see(self, frame: Frame) -> PoseEstimate | None:
        found = self._near(frame, self._expected(self._X_CB)) if self._X_CB else None
        moved = found is not None and self._started and not self._unseen
        if not found and (self._unseen < _EAGER_FRAMES or self._unseen % _SEARCH_EVERY == 0):
            rivals = self._estimator.estimate(frame, None)
            found = self._near(frame, rivals[0].X_CB) if rivals else None
        if not found:
            self._unseen += 1
            return None
        self._step = self._change(self._X_CB, found.X_CB) if self._X_CB and moved else np.zeros(6)
        self._X_CB, self._unseen, self._started = found.X_CB, 0, True
        return found

    def _near(self, frame: Frame, X_CB: Pose) -> PoseEstimate | None:
        return next(iter(self._estimator.estimate(frame, PoseEstimate(X_CB=X_CB))), None)

    def _expected(self, last: Pose) -> Pose:
        step = self._step * (_DAMPING * (self._unseen + 1) if self._unseen < _COASTING_FRAMES else 0.0)
        R_CB = np.array(exp_map(tuple(step[:3].tolist()))) @ last.R
        return Pose.of(R_CB, last.apply(self._p_BG) + step[3:] - R_CB @ self._p_BG)

    def _change(self, before: Pose, after: Pose) -> Floats:
        if before.angle_to(after) > LARGEST_STEP_RAD:
            return np.zeros(6)
        return np.append(rotation_vectors(after.R @ before.R.T), after.apply(self._p_BG) - before.apply(self._p_BG))
