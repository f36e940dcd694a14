"""The pinhole camera. It looks along +z, with x right, y down and pixel centres on integers."""

from typing import NamedTuple

import numpy as np

from rambo.geometry.arrays import Floats


class Pinhole(NamedTuple):
    """Intrinsics in pixels. A tuple, so that kernels take it as it is."""

    width: int
    height: int
    fx: float
    fy: float
    cx: float
    cy: float

    @staticmethod
    def centred(width: int, height: int, focal_px: float) -> "Pinhole":
        return Pinhole(width, height, float(focal_px), float(focal_px), (width - 1) / 2, (height - 1) / 2)

    @property
    def matrix(self) -> Floats:
        """K, the camera matrix."""
        return np.array([[self.fx, 0, self.cx], [0, self.fy, self.cy], [0, 0, 1]])

    def project(self, p_CP: Floats) -> Floats:
        """Points (..., 3) in front of the camera to pixels (..., 2)."""
        return np.asarray(p_CP[..., :2] / p_CP[..., 2:] * np.array([self.fx, self.fy]) + np.array([self.cx, self.cy]))

    def rays(self, pixels: Floats) -> Floats:
        """Pixels (..., 2) to unit directions (..., 3)."""
        rays = np.ones((*pixels.shape[:-1], 3))
        rays[..., :2] = (pixels - np.array([self.cx, self.cy])) / np.array([self.fx, self.fy])
        return np.asarray(rays / np.linalg.norm(rays, axis=-1, keepdims=True))


def resized(pinhole: Pinhole, width: int, height: int) -> Pinhole:
    """The same view, in another number of pixels."""
    x, y = width / pinhole.width, height / pinhole.height
    cx, cy = x * (pinhole.cx + 0.5) - 0.5, y * (pinhole.cy + 0.5) - 0.5
    return Pinhole(width, height, x * pinhole.fx, y * pinhole.fy, cx, cy)
