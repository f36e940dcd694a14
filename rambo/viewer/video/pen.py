"""Anti-aliased lines and dots in space, which pass behind the bodies in a picture."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Image, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, along, clamp, row, sub
from rambo.render.model import NEAR_M
from rambo.render.sensor import Shades
from rambo.viewer.theme import BEAM

_FARTHEST_M = 1e12
SLACK_PX = 6.0  # a line wins against a surface that is nearer by the width of this many pixels, as its own faces are


class Pen:
    def __init__(self, pinhole: Pinhole, inverse_depth: Shades | None = None, scale: float = 1.0) -> None:
        """`inverse_depth` is the bodies' 1/z at each pixel, with 0 where there is none. `scale` multiplies widths."""
        self.pinhole, self._scale = pinhole, scale
        self._inverse_depth = np.zeros(pinhole[1::-1], np.float32) if inverse_depth is None else inverse_depth

    def stroke(
        self,
        image: Image,
        segments_C: Floats,
        colour: Sequence[float],
        width_px: float,
        opacity: float | Floats = 1.0,
        behind: float = 0.0,
    ) -> None:
        """Segments (N, 2, 3); one of no length is a dot. `behind` scales the opacity where a body hides them."""
        finite = (np.abs(segments_C) < _FARTHEST_M).all((1, 2))  # the kernel checks no index, and NaN makes wild ones
        opacities = np.full(len(segments_C), opacity, float)[finite]
        red, green, blue = map(float, colour)
        style = _Style((red, green, blue), float(self._scale * width_px), float(behind), self._scale * SLACK_PX)
        segments_C = np.array(segments_C[finite], float, order="C")
        _draw_strokes(segments_C, opacities, style, self.pinhole, self._inverse_depth, image)

    def spot(self, image: Image, p_C: Floats) -> None:
        """Where the beam lands."""
        for colour, width_px, opacity in ((BEAM, 18, 0.2), (BEAM, 10, 0.7), ((255, 235, 225), 4, 1.0)):
            self.stroke(image, np.array([[p_C, p_C]]), colour, width_px, opacity, behind=1)

    def wash(
        self, image: Image, inverse_depth: Shades, shades: Shades, colour: Sequence[float], opacity: float
    ) -> "Pen":
        """A shaded surface, where no body hides it. Gives the pen for what it in turn hides."""
        slack = 1 + self._scale * SLACK_PX / self.pinhole.fx
        shown = np.nonzero(slack * inverse_depth > self._inverse_depth)
        image[shown] = (1 - opacity) * image[shown] + opacity * shades[shown][:, None] * np.array(colour) + 0.5
        return Pen(self.pinhole, np.maximum(self._inverse_depth, inverse_depth), self._scale)

    def hides(self, p_CP: Floats, margin_m: float) -> bool:
        """Whether the point is out of view, or more than the margin behind a body."""
        if p_CP[2] < NEAR_M:
            return True
        i, j = self.pinhole.project(p_CP) + 0.5
        inverse_depth = self._inverse_depth
        height, width = inverse_depth.shape
        return not (0 <= i < width and 0 <= j < height and inverse_depth[int(j), int(i)] * (p_CP[2] - margin_m) < 1)


class _Style(NamedTuple):
    colour: Vec
    width_px: float
    behind: float  # scales the opacity where a body hides the line
    slack_px: float


@kernel
def _draw_strokes(
    segments_C: Floats, opacities: Floats, style: _Style, pinhole: Pinhole, inverse_depth: Shades, image: Image
) -> None:
    for k in range(len(segments_C)):
        a, b = row(segments_C[k], 0), row(segments_C[k], 1)
        if a[2] < b[2]:
            a, b = b, a
        if a[2] > NEAR_M:
            if b[2] < NEAR_M:
                b = along(a, sub(b, a), (a[2] - NEAR_M) / (a[2] - b[2]))
            a, b = _pixel_of(a, pinhole, style.slack_px), _pixel_of(b, pinhole, style.slack_px)
            _stroke(a, b, opacities[k], style, inverse_depth, image)


@subroutine
def _pixel_of(p_C: Vec, pinhole: Pinhole, slack_px: float) -> Vec:
    """Column, row and the biased inverse depth."""
    u, v = pinhole.fx * p_C[0] / p_C[2] + pinhole.cx, pinhole.fy * p_C[1] / p_C[2] + pinhole.cy
    return u, v, (1.0 + slack_px / pinhole.fx) / p_C[2]


@subroutine
def _stroke(a: Vec, b: Vec, opacity: float, style: _Style, inverse_depth: Shades, image: Image) -> None:
    """The ends are cut square, so that the pieces of a translucent curve do not overlap."""
    height, width, _ = image.shape
    reach, ab = style.width_px / 2 + 0.5, sub(b, a)
    length_squared = ab[0] ** 2 + ab[1] ** 2
    top, bottom = max(min(a[1], b[1]) - reach, 0.0), min(max(a[1], b[1]) + reach, height - 1.0)
    for j in range(math.ceil(min(top, height)), math.floor(max(bottom, -1.0)) + 1):
        left, right = _columns_near(a, ab, j, reach)
        for i in range(math.ceil(clamp(left, 0.0, width)), math.floor(clamp(right, -1.0, width - 1.0)) + 1):
            share = ((i - a[0]) * ab[0] + (j - a[1]) * ab[1]) / length_squared if length_squared > 0 else 0.0
            u, v, own = along(a, ab, share)
            cover = opacity * min(1.0, reach - math.sqrt((i - u) ** 2 + (j - v) ** 2))
            if own < inverse_depth[j, i]:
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
