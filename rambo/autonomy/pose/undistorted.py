"""Lets an estimator that knows only pinholes work behind a lens that distorts."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from rambo.autonomy.perception.picture import remapped
from rambo.geometry.optics import Optics
from rambo.interface import Camera, Frame, Pinhole, PoseEstimate, PoseEstimator


def behind_lens(camera: Camera, estimator_of: Callable[[Pinhole], PoseEstimator]) -> PoseEstimator:
    if any(camera.distortion):
        return UndistortedEstimator(Optics(camera.pinhole, camera.distortion), estimator_of)
    return estimator_of(camera.pinhole)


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
            self._latest = frame, remapped(frame, self._map)
        return [self._in_raw_pixels(found) for found in self._inner.estimate(self._latest[1], prior)]

    def _in_raw_pixels(self, found: PoseEstimate) -> PoseEstimate:
        if found.overlay is None:
            return found
        points_px = self._optics.project(self._pinhole.rays(found.overlay.points_px))
        real = ~np.isnan(points_px[:, 0])
        overlay = replace(found.overlay, points_px=points_px[real], inliers=found.overlay.inliers[real])
        return replace(found, overlay=overlay)
