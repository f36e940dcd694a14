"""A frame at a working size, smoothed, with its gradient."""

import math
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.geometry.arrays import Image
from rambo.geometry.compiled import subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import Vec

Shades = NDArray[np.float32]
_SMOOTHING_PX, _LEAST_SIDE_PX = 0.7, 16
_NOISE_MEDIANS, _ROUNDING = 2.1, 0.3


class WorkingImage(NamedTuple):
    image: Image
    shades: Shades  # (height, width, 3) grey, and its slopes along u and v
    noise: float
    pinhole: Pinhole


def picture_of(image: Image, pinhole: Pinhole, shrink: float) -> WorkingImage:
    smaller = shrunk(pinhole, shrink)
    if smaller != pinhole:
        image = np.asarray(cv2.resize(image, smaller[:2], interpolation=cv2.INTER_AREA), np.uint8)
    grey = cv2.GaussianBlur(image.astype(np.float32), (5, 5), _SMOOTHING_PX)
    slopes = [cv2.Sobel(grey, cv2.CV_32F, du, 1 - du, ksize=1, scale=0.5) for du in (1, 0)]
    noise = _NOISE_MEDIANS * float(np.median(np.abs(image[::7, ::7] - grey[::7, ::7])))  # texture is in the other half
    return WorkingImage(image, np.asarray(cv2.merge([grey, *slopes]), np.float32), max(noise, _ROUNDING), smaller)


def shrunk(pinhole: Pinhole, shrink: float) -> Pinhole:
    if shrink == 1:
        return pinhole
    width, height = (max(_LEAST_SIDE_PX, round(side / shrink)) for side in pinhole[:2])
    x, y = width / pinhole.width, height / pinhole.height
    return Pinhole(
        width, height, x * pinhole.fx, y * pinhole.fy, x * (pinhole.cx + 0.5) - 0.5, y * (pinhole.cy + 0.5) - 0.5
    )


class WorkingImages(dict[int, WorkingImage]):
    """One frame at every size, each made when it is first asked for. A level is √2 smaller than the one before."""

    def __init__(self, image: Image, pinhole: Pinhole) -> None:
        self.image, self._pinhole = image, pinhole

    def __missing__(self, level: int) -> WorkingImage:
        return self.setdefault(level, picture_of(self.image, self._pinhole, 2 ** (level / 2)))


@subroutine
def shade_at(shades: Shades, u: float, v: float) -> Vec:
    """Grey and its two slopes, interpolated; NaN outside the picture."""
    if not (0.0 <= u < shades.shape[1] - 1 and 0.0 <= v < shades.shape[0] - 1):
        return math.nan, math.nan, math.nan
    x, y = int(u), int(v)
    a, b = u - x, v - y
    return _between(shades, x, y, a, b, 0), _between(shades, x, y, a, b, 1), _between(shades, x, y, a, b, 2)


@subroutine
def _between(shades: Shades, x: int, y: int, a: float, b: float, k: int) -> float:
    top = shades[y, x, k] + a * (shades[y, x + 1, k] - shades[y, x, k])
    return float(top + b * (shades[y + 1, x, k] + a * (shades[y + 1, x + 1, k] - shades[y + 1, x, k]) - top))
