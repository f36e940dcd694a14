"""Lets an estimator that knows only pinholes work behind a lens that distorts."""

from collections.abc import Callable
from dataclasses import replace

import cv2
import numpy as np

from rambo.geometry.optics import Optics
from rambo.interface import Frame, Pinhole, PoseEstimate, PoseEstimator


class UndistortedEstimator:
    """Takes raw frames, and gives overlays in their pixels.

    The inner estimator sees the largest upright window that the frame fills, so that no border passes for an edge.
    """

    def __init__(self, optics: Optics, estimator_of: Callable[[Pinhole], PoseEstimator]) -> None:
        self._optics, self._pinhole = optics, optics.inscribed()
        self._map, self._inner = optics.undistortion_map(self._pinhole), estimator_of(self._pinhole)
        self._latest: tuple[Frame, Frame] | None = None  # each hypothesis is tried on the same frame

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        if self._latest is None or self._latest[0] is not frame:
            image = cv2.remap(frame.image, self._map, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
            self._latest = frame, replace(frame, image=np.asarray(image))
        return [self._in_raw_pixels(found) for found in self._inner.estimate(self._latest[1], prior)]

    def _in_raw_pixels(self, found: PoseEstimate) -> PoseEstimate:
        if found.overlay is None:
            return found
        points_px = self._optics.project(self._pinhole.rays(found.overlay.points_px))
        real = ~np.isnan(points_px[:, 0])
        overlay = replace(found.overlay, points_px=points_px[real], inliers=found.overlay.inliers[real])
        return replace(found, overlay=overlay)
