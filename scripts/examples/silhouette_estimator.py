"""A pose estimator for a bright target on a dark ground: the model must reach as far each way as its silhouette."""

import cv2
import numpy as np
from scipy.optimize import least_squares

from rambo.interface import Pose, PoseEstimate

WAYS = np.array([[np.cos(angle), np.sin(angle)] for angle in np.radians(np.arange(2, 360, 5))])


class SilhouetteEstimator:
    def __init__(self, mesh, camera, builtin, threshold: int = 40):
        self.mesh, self.pinhole, self.builtin, self.threshold = mesh, camera.pinhole, builtin, threshold

    def estimate(self, frame, prior):
        if prior is None:  # finding the target in the first place is left to rambo
            return [PoseEstimate(X_CB=best.X_CB) for best in self.builtin.estimate(frame, None)[:1]]
        contours = cv2.findContours(np.uint8(frame.image > self.threshold), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]
        outline = max(contours, key=len)[:, 0] if contours else np.zeros((1, 2))
        if outline.min() == 0 or (outline.max(0) + 1 == frame.image.shape[::-1]).any():
            return []  # it is not wholly in the frame

        def moved(step):
            return prior.X_CB @ Pose.of(cv2.Rodrigues(step[:3])[0], step[3:])

        def misses_px(step):
            corners = self.pinhole.project(moved(step).apply(self.mesh.vertices))
            return np.append((corners @ WAYS.T).max(0) - reach, 10 * step)  # what is left loose stays at the prior

        reach = (outline @ WAYS.T).max(0) + 0.3
        return [PoseEstimate(X_CB=moved(least_squares(misses_px, np.zeros(6), method="lm").x))]
