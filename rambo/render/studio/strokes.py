"""Smooth lines and dots in space, which solids may hide."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rambo.geometry.arrays import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import Vec, along, clamp, row, sub
from rambo.render.model import NEAR_M

InverseDepths = NDArray[np.float32]  # a depth buffer of 1/z, with 0 where there is nothing
SLACK_PX = 6.0  # a line wins against a surface that is nearer by the width of this many pixels, as its own faces are


class Style(NamedTuple):
    colour: Vec
    width_px: float
    behind: float  # scales the opacity where a solid hides the line


@kernel
def draw_strokes(
    segments_C: Floats, opacities: Floats, style: Style, pinhole: Pinhole, inverse_depth: InverseDepths, image: Image
) -> None:
    """`inverse_depth` is the solids', on a grid that is a whole number of times finer than the image."""
    for k in range(len(segments_C)):
        a, b = row(segments_C[k], 0), row(segments_C[k], 1)
        if a[2] < b[2]:
            a, b = b, a
        if a[2] > NEAR_M:
            if b[2] < NEAR_M:
                b = along(a, sub(b, a), (a[2] - NEAR_M) / (a[2] - b[2]))
            _stroke(_pixel_of(a, pinhole), _pixel_of(b, pinhole), opacities[k], style, inverse_depth, image)


@subroutine
def _pixel_of(p_C: Vec, pinhole: Pinhole) -> Vec:
    """Column, row and the biased inverse depth."""
    slack = 1.0 + SLACK_PX / pinhole.fx
    return pinhole.fx * p_C[0] / p_C[2] + pinhole.cx, pinhole.fy * p_C[1] / p_C[2] + pinhole.cy, slack / p_C[2]


@subroutine
def _stroke(a: Vec, b: Vec, opacity: float, style: Style, inverse_depth: InverseDepths, image: Image) -> None:
    """The ends are cut square, so that the pieces of a translucent curve do not overlap."""
    height, width, _ = image.shape
    samples, reach, ab = len(inverse_depth) // height, style.width_px / 2 + 0.5, sub(b, a)
    length_squared = ab[0] ** 2 + ab[1] ** 2
    top, bottom = max(min(a[1], b[1]) - reach, 0.0), min(max(a[1], b[1]) + reach, height - 1.0)
    for j in range(math.ceil(min(top, height)), math.floor(max(bottom, -1.0)) + 1):
        left, right = _columns_near(a, ab, j, reach)
        for i in range(math.ceil(clamp(left, 0.0, width)), math.floor(clamp(right, -1.0, width - 1.0)) + 1):
            share = ((i - a[0]) * ab[0] + (j - a[1]) * ab[1]) / length_squared if length_squared > 0 else 0.0
            u, v, own = along(a, ab, share)
            cover = opacity * min(1.0, reach - math.sqrt((i - u) ** 2 + (j - v) ** 2))
            if own < inverse_depth[j * samples + samples // 2, i * samples + samples // 2]:
                cover *= style.behind
            if cover > 0 and 0 <= share < 1:
                for channel in range(3):
                    image[j, i, channel] = image[j, i, channel] * (1 - cover) + style.colour[channel] * cover + 0.5


@subroutine
def _columns_near(a: Vec, ab: Vec, j: int, reach: float) -> tuple[float, float]:
    """Bounds on the part of row j that is within reach of the segment."""
    start, end = 0.0, 1.0
    if abs(ab[1]) > 1e-6:
        start, end = clamp((j - reach - a[1]) / ab[1], 0.0, 1.0), clamp((j + reach - a[1]) / ab[1], 0.0, 1.0)
    return a[0] + min(start * ab[0], end * ab[0]) - reach, a[0] + max(start * ab[0], end * ab[0]) + reach
