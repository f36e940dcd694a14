"""A frame at a working size, smoothed, with its gradient."""

import math
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.autonomy.perception.noise import QUANTISATION_NOISE
from rambo.geometry import Image, Pinhole
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec

GreyAndGradient = NDArray[np.float32]
_SMOOTHING_PX, _LEAST_SIDE_PX = 0.7, 16
_NOISE_MEDIANS = 2.1  # σ, over the median of what smoothing removes; texture is in the other half


class WorkingImage(NamedTuple):
    image: Image
    smoothed: GreyAndGradient  # (height, width, 3) grey, and its slopes along u and v
    noise: float
    pinhole: Pinhole


def _working_image(image: Image, pinhole: Pinhole, shrink: float) -> WorkingImage:
    smaller = shrunk(pinhole, shrink)
    if smaller != pinhole:
        image = np.asarray(cv2.resize(image, smaller[:2], interpolation=cv2.INTER_AREA), np.uint8)
    grey = cv2.GaussianBlur(image.astype(np.float32), (5, 5), _SMOOTHING_PX)
    slopes = [cv2.Sobel(grey, cv2.CV_32F, du, 1 - du, ksize=1, scale=0.5) for du in (1, 0)]
    noise = _NOISE_MEDIANS * float(np.median(np.abs(image[::7, ::7] - grey[::7, ::7])))
    smoothed = np.asarray(cv2.merge([grey, *slopes]), np.float32)
    return WorkingImage(image, smoothed, max(noise, QUANTISATION_NOISE), smaller)


def shrunk(pinhole: Pinhole, shrink: float) -> Pinhole:
    if shrink == 1:
        return pinhole
    width, height = (max(_LEAST_SIDE_PX, round(side / shrink)) for side in pinhole[:2])
    x, y = width / pinhole.width, height / pinhole.height
    cx, cy = x * (pinhole.cx + 0.5) - 0.5, y * (pinhole.cy + 0.5) - 0.5
    return Pinhole(width, height, x * pinhole.fx, y * pinhole.fy, cx, cy)


class WorkingImages(dict[int, WorkingImage]):
    """One frame at every size, each made when it is first asked for. A level is √2 smaller than the one before."""

    def __init__(self, image: Image, pinhole: Pinhole) -> None:
        self.image, self._pinhole = image, pinhole

    def __missing__(self, level: int) -> WorkingImage:
        return self.setdefault(level, _working_image(self.image, self._pinhole, 2 ** (level / 2)))


@subroutine
def sample_at(smoothed: GreyAndGradient, u: float, v: float) -> Vec:
    """Grey and its two slopes, interpolated; NaN outside the picture."""
    if not (0.0 <= u < smoothed.shape[1] - 1 and 0.0 <= v < smoothed.shape[0] - 1):
        return math.nan, math.nan, math.nan
    x, y = int(u), int(v)
    a, b = u - x, v - y
    return _bilinear(smoothed, x, y, a, b, 0), _bilinear(smoothed, x, y, a, b, 1), _bilinear(smoothed, x, y, a, b, 2)


@subroutine
def _bilinear(smoothed: GreyAndGradient, x: int, y: int, a: float, b: float, k: int) -> float:
    top = smoothed[y, x, k] + a * (smoothed[y, x + 1, k] - smoothed[y, x, k])
    return float(top + b * (smoothed[y + 1, x, k] + a * (smoothed[y + 1, x + 1, k] - smoothed[y + 1, x, k]) - top))
