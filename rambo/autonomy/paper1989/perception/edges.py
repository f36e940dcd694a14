"""From a frame to thin edges: smoothing that spares them, the gradient, and its ridges."""

import math
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Image, Ints
from rambo.geometry.compiled import kernel, subroutine

Slopes = NDArray[np.int16]

STEP_GAIN = 48.0  # the gradient operator's answer to a step of one grey level
CELL_PX = 8
_BORDER_PX = 3


class Edges(NamedTuple):
    """One point for each pixel of a thinned edge, in raster order."""

    points: Floats  # (E, 2) on the gradient's ridge, between pixels
    tangents: Floats  # (E, 2) of unit length
    starts: Ints  # [y, x // CELL_PX] is the index of the first point in that stretch of the row, or after it


@kernel
def symmetric_nearest_neighbour(image: Image) -> Image:
    """The mean of each pixel and, from each pair of opposite neighbours, the one more like it. The border stays."""
    filtered = image.copy()
    for y in range(1, image.shape[0] - 1):
        above, level, below, out = image[y - 1], image[y], image[y + 1], filtered[y]
        for x in range(image.shape[1] - 2):
            centre = np.float32(level[x + 1])
            total = centre + _nearer(centre, level[x], level[x + 2]) + _nearer(centre, above[x + 1], below[x + 1])
            total += _nearer(centre, above[x], below[x + 2]) + _nearer(centre, above[x + 2], below[x])
            out[x + 1] = np.int32(total * np.float32(0.2) + np.float32(0.5))
    return filtered


@subroutine
def _nearer(centre: np.float32, one: np.uint8, other: np.uint8) -> np.float32:
    """Where the two are equally near, their mean."""
    a, b = np.float32(one), np.float32(other)
    lead = abs(b - centre) - abs(a - centre)
    return a if lead > 0 else b if lead < 0 else (a + b) * np.float32(0.5)


def gradient_of(image: Image) -> tuple[Slopes, Slopes]:
    """Along x and y, by Sobel's 5×5 operator."""
    by_x, by_y = (np.asarray(cv2.Sobel(image, cv2.CV_16S, dx, 1 - dx, ksize=5), np.int16) for dx in (1, 0))
    return by_x, by_y


def thinned(by_x: Slopes, by_y: Slopes, least_step: float) -> Edges:
    """Non-maximum suppression: where the gradient is that of a step of so many grey levels, and peaks across it."""
    found = np.empty((by_x.size // 4, 4))
    starts = np.zeros((by_x.shape[0], by_x.shape[1] // CELL_PX + 2), np.int64)
    count = _thin(by_x, by_y, int((least_step * STEP_GAIN) ** 2), found, starts)
    return Edges(found[:count, :2].copy(), found[:count, 2:].copy(), starts)


@kernel
def _thin(by_x: Slopes, by_y: Slopes, least_square: int, found: Floats, starts: Ints) -> int:
    height, width = by_x.shape
    count = 0
    for y in range(height):
        inside = _BORDER_PX <= y < height - _BORDER_PX
        for cell in range(starts.shape[1]):
            starts[y, cell] = count
            for x in range(max(cell * CELL_PX, _BORDER_PX), min((cell + 1) * CELL_PX, width - _BORDER_PX) * inside):
                if _square(by_x, by_y, x, y) > least_square and count < len(found):
                    count += _put_if_maximum(by_x, by_y, x, y, found[count])
    return count


@subroutine
def _put_if_maximum(by_x: Slopes, by_y: Slopes, x: int, y: int, out: Floats) -> bool:
    """Write the point and the tangent if the pixel is on the ridge, which a parabola then places."""
    dx = 1 if abs(by_x[y, x]) >= abs(by_y[y, x]) else 0
    dy = 1 - dx
    before, peak = math.sqrt(_square(by_x, by_y, x - dx, y - dy)), math.sqrt(_square(by_x, by_y, x, y))
    after = math.sqrt(_square(by_x, by_y, x + dx, y + dy))
    if peak <= before or peak < after:
        return False
    shift = (after - before) / (2 * (2 * peak - before - after))
    out[0], out[1], out[2], out[3] = x + shift * dx, y + shift * dy, -by_y[y, x] / peak, by_x[y, x] / peak
    return True


@subroutine
def _square(by_x: Slopes, by_y: Slopes, x: int, y: int) -> int:
    gx, gy = np.int64(by_x[np.uint64(y), np.uint64(x)]), np.int64(by_y[np.uint64(y), np.uint64(x)])
    return int(gx * gx + gy * gy)
