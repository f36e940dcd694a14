"""A frame at several sizes, each half the one before."""

from typing import NamedTuple

import cv2
import numpy as np

from rambo.autonomy.perception.noise import noise_of
from rambo.geometry import Image, Pinhole

Pixel = tuple[float, float]
_LEAST_SIDE_PX = 24


class Picture(NamedTuple):
    image: Image
    noise: float
    pinhole: Pinhole


class Pyramid(dict[int, Picture]):
    """By level, of which 0 is the frame itself. Each is made when it is first asked for."""

    def __init__(self, image: Image, pinhole: Pinhole) -> None:
        image = np.require(image, np.uint8, ["C", "W"])  # or kernels would be compiled again
        self[0] = Picture(image, noise_of(image), pinhole)

    def __missing__(self, level: int) -> Picture:
        image, _, (width, height, fx, fy, cx, cy) = larger = self[level - 1]
        width, height = width // 2, height // 2
        if min(width, height) < _LEAST_SIDE_PX:
            return larger
        image = np.asarray(cv2.resize(image[: 2 * height, : 2 * width], (width, height), interpolation=cv2.INTER_AREA))
        pinhole = Pinhole(width, height, fx / 2, fy / 2, cx / 2 - 0.25, cy / 2 - 0.25)
        return self.setdefault(level, Picture(image, min(noise_of(image), larger.noise), pinhole))
