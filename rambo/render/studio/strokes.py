"""Smooth lines and dots in space, which solids may hide."""

import math

import numpy as np
from numpy.typing import NDArray

from rambo.geometry.arrays import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import Vec, along, clamp, row, sub
from rambo.render.model import NEAR_M

WIDTH, BEHIND = 3, 4  # a style is red, green, blue and these
SLACK_PX = 6.0  # a line wins against a surface that is nearer by the width of this many pixels, as its own faces are


@kernel
def draw_strokes(
    segments_C: Floats, opacities: Floats, style: Floats, pinhole: Pinhole, nearness: NDArray[np.float32], image: Image
) -> None:
    """`nearness` is 1/z of the solids, on a grid that is a whole number of times finer than the image."""
    for k in range(len(segments_C)):
        a, b = row(segments_C[k], 0), row(segments_C[k], 1)
        if a[2] < b[2]:
            a, b = b, a
        if a[2] > NEAR_M:
            if b[2] < NEAR_M:
                b = along(a, sub(b, a), (a[2] - NEAR_M) / (a[2] - b[2]))
            slack = 1.0 + SLACK_PX / pinhole.fx
            _stroke(_pixel_of(a, pinhole, slack), _pixel_of(b, pinhole, slack), opacities[k], style, nearness, image)


@subroutine
def _pixel_of(p_C: Vec, pinhole: Pinhole, slack: float) -> Vec:
    return pinhole.fx * p_C[0] / p_C[2] + pinhole.cx, pinhole.fy * p_C[1] / p_C[2] + pinhole.cy, slack / p_C[2]


@subroutine
def _stroke(a: Vec, b: Vec, opacity: float, style: Floats, nearness: NDArray[np.float32], image: Image) -> None:
    """The ends are cut square, so that the pieces of a translucent curve do not overlap."""
    height, width, _ = image.shape
    samples, reach, ab = len(nearness) // height, style[WIDTH] / 2 + 0.5, sub(b, a)
    length_squared = ab[0] ** 2 + ab[1] ** 2
    top, bottom = max(min(a[1], b[1]) - reach, 0.0), min(max(a[1], b[1]) + reach, height - 1.0)
    for j in range(math.ceil(min(top, height)), math.floor(max(bottom, -1.0)) + 1):
        left, right = _columns_near(a, ab, j, reach)
        for i in range(math.ceil(clamp(left, 0.0, width)), math.floor(clamp(right, -1.0, width - 1.0)) + 1):
            share = ((i - a[0]) * ab[0] + (j - a[1]) * ab[1]) / length_squared if length_squared > 0 else 0.0
            u, v, near = along(a, ab, share)
            cover = opacity * min(1.0, reach - math.sqrt((i - u) ** 2 + (j - v) ** 2))
            if near < nearness[j * samples + samples // 2, i * samples + samples // 2]:
                cover *= style[BEHIND]
            if cover > 0 and 0 <= share < 1:
                for channel in range(3):
                    image[j, i, channel] = image[j, i, channel] * (1 - cover) + style[channel] * cover + 0.5


@subroutine
def _columns_near(a: Vec, ab: Vec, j: int, reach: float) -> tuple[float, float]:
    """Bounds on the part of row j that is within reach of the segment."""
    start, end = 0.0, 1.0
    if abs(ab[1]) > 1e-6:
        start, end = clamp((j - reach - a[1]) / ab[1], 0.0, 1.0), clamp((j + reach - a[1]) / ab[1], 0.0, 1.0)
    return a[0] + min(start * ab[0], end * ab[0]) - reach, a[0] + max(start * ab[0], end * ab[0]) + reach
