"""Solids in colour under studio lights that move with the camera, and lines that pass behind them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Image, Ints, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, transform
from rambo.geometry.vec3 import Vec, along, clamp, cross, dot, norm, row, scaled, sub
from rambo.render.model import NEAR_M
from rambo.render.studio.solids import Solid

_FARTHEST_M = 1e12
_KEY_LIGHT = (-0.45, -0.70, -0.55)  # towards each light, in the camera's frame
_FILL_LIGHT = (0.85, 0.10, -0.52)
_SKY = (0.0, -0.94, -0.34)
InverseDepths = NDArray[np.float32]  # a depth buffer of 1/z, with 0 where there is nothing
SLACK_PX = 6.0  # a line wins against a surface that is nearer by the width of this many pixels, as its own faces are


class _Buffer(NamedTuple):
    """The supersampled picture."""

    samples: int  # along each side of a pixel
    inverse_depth: InverseDepths
    colours: Image
    first: Ints  # for each row of pixels, the columns of samples that are in use
    end: Ints


class StudioRenderer:
    """For each picture: `clear`, `add` each solid, `paint` them over a background, then `stroke` the lines."""

    def __init__(self, pinhole: Pinhole, samples: int = 3) -> None:
        """Each pixel is the mean of `samples` × `samples` points."""
        self.pinhole = pinhole
        shape = samples * pinhole.height, samples * pinhole.width
        first, end = np.zeros((2, pinhole.height), np.int64)
        self._buffer = _Buffer(samples, np.zeros(shape, np.float32), np.zeros((*shape, 3), np.uint8), first, end)

    def clear(self) -> None:
        _clear(self._buffer)

    def add(self, solid: Solid, X_CM: Floats) -> None:
        """A triangle that reaches behind the camera is left out."""
        _add(solid, X_CM.copy(), self.pinhole, self._buffer)  # a read-only or strided array would compile it again

    def paint(self, image: Image) -> None:
        _paint(self._buffer, image)

    def stroke(
        self,
        image: Image,
        segments_C: Floats,
        colour: Sequence[float],
        width_px: float,
        opacity: float | Floats = 1.0,
        behind: float = 0.0,
    ) -> None:
        """Segments (N, 2, 3); one of no length is a dot. `behind` scales the opacity where a solid hides them."""
        finite = (np.abs(segments_C) < _FARTHEST_M).all((1, 2))  # the kernel checks no index, and NaN makes wild ones
        opacities = np.full(len(segments_C), opacity, float)[finite]
        red, green, blue = map(float, colour)
        style = Style((red, green, blue), float(width_px), float(behind))
        segments_C = np.array(segments_C[finite], float, order="C")
        draw_strokes(segments_C, opacities, style, self.pinhole, self._buffer.inverse_depth, image)

    def hides(self, p_CP: Floats, margin_m: float) -> bool:
        """Whether the point is out of view, or more than the margin behind a solid."""
        if p_CP[2] < NEAR_M:
            return True
        i, j = (self.pinhole.project(p_CP) + 0.5) * self._buffer.samples
        inverse_depth = self._buffer.inverse_depth
        height, width = inverse_depth.shape
        return not (0 <= i < width and 0 <= j < height and inverse_depth[int(j), int(i)] * (p_CP[2] - margin_m) < 1)


@kernel
def _clear(buffer: _Buffer) -> None:
    samples, inverse_depth, _, first, end = buffer
    for j in range(len(inverse_depth)):
        for i in range(np.uint64(first[j // samples]), np.uint64(end[j // samples])):
            inverse_depth[j, i] = 0.0
    for j in range(len(first)):
        first[j], end[j] = inverse_depth.shape[1], 0


@kernel
def _add(solid: Solid, X_CM: Floats, pinhole: Pinhole, buffer: _Buffer) -> None:
    R, p, samples = rotation_of(X_CM), origin_of(X_CM), buffer.samples
    for k in range(len(solid.corners)):
        corners, normals, colour = solid.corners[k], solid.normals[k], row(solid.colours, k)
        a, b, c = transform(R, p, row(corners, 0)), transform(R, p, row(corners, 1)), transform(R, p, row(corners, 2))
        if min(a[2], b[2], c[2]) > NEAR_M and dot(cross(sub(b, a), sub(c, a)), a) < 0:
            points = _sample_of(a, pinhole, samples), _sample_of(b, pinhole, samples), _sample_of(c, pinhole, samples)
            shades = (
                _lit(colour, rotate(R, row(normals, 0)), a),
                _lit(colour, rotate(R, row(normals, 1)), b),
                _lit(colour, rotate(R, row(normals, 2)), c),
            )
            _fill(points, shades, buffer)


@subroutine
def _sample_of(p_C: Vec, pinhole: Pinhole, samples: int) -> Vec:
    """Column and row among the samples, whose centres are on integers, and the inverse depth."""
    u, v = pinhole.fx * p_C[0] / p_C[2] + pinhole.cx, pinhole.fy * p_C[1] / p_C[2] + pinhole.cy
    return (u + 0.5) * samples - 0.5, (v + 0.5) * samples - 0.5, 1.0 / p_C[2]


@subroutine
def _lit(colour: Vec, n_C: Vec, p_C: Vec) -> Vec:
    """A key light with a highlight, a fill light, light from above, and a cool rim that parts dark from dark."""
    to_eye = scaled(p_C, -1.0 / norm(p_C))
    halfway = along(to_eye, _KEY_LIGHT, 1.0)
    diffuse = 0.40 + 0.12 * dot(n_C, _SKY) + 0.52 * max(0.0, dot(n_C, _KEY_LIGHT))
    diffuse += 0.16 * max(0.0, dot(n_C, _FILL_LIGHT))
    gloss = 42.0 * max(0.0, dot(n_C, halfway) / norm(halfway)) ** 24
    rim = (1.0 - max(0.0, dot(n_C, to_eye))) ** 3
    red, green, blue = along(along((gloss, gloss, gloss), colour, diffuse), (22.0, 32.0, 48.0), rim)
    return min(red, 255.0), min(green, 255.0), min(blue, 255.0)


@subroutine
def _fill(points: tuple[Vec, Vec, Vec], shades: tuple[Vec, Vec, Vec], buffer: _Buffer) -> None:
    """Gouraud shading: blend the corners' shades over the samples where the triangle is the nearest thing so far."""
    samples, inverse_depth, colours = buffer.samples, buffer.inverse_depth, buffer.colours
    a, ab, ac = points[0], sub(points[1], points[0]), sub(points[2], points[0])
    area = ab[0] * ac[1] - ab[1] * ac[0]
    if abs(area) < 1e-9:
        return
    height, width = inverse_depth.shape
    to_b, to_c = sub(shades[1], shades[0]), sub(shades[2], shades[0])
    b_per_i, c_per_i = ac[1] / area, -ab[1] / area  # of the barycentric weights of corners b and c
    top, bottom = a[1] + min(0.0, ab[1], ac[1]), a[1] + max(0.0, ab[1], ac[1])
    for j in range(math.ceil(max(top, 0.0)), math.floor(min(bottom, height - 1.0)) + 1):
        b_at_0 = -a[0] * b_per_i - (j - a[1]) * ac[0] / area
        c_at_0 = -a[0] * c_per_i + (j - a[1]) * ab[0] / area
        span = _where_positive((0.0, width - 1.0), b_at_0, b_per_i)
        span = _where_positive(span, c_at_0, c_per_i)
        left, right = _where_positive(span, 1.0 - b_at_0 - c_at_0, -b_per_i - c_per_i)
        if left > right:
            continue
        first, end = math.ceil(left), math.floor(right) + 1
        buffer.first[j // samples] = min(buffer.first[j // samples], first)
        buffer.end[j // samples] = max(buffer.end[j // samples], end)
        for i in range(np.uint64(first), np.uint64(end)):
            b, c = b_at_0 + b_per_i * i, c_at_0 + c_per_i * i
            own = a[2] + b * ab[2] + c * ac[2]
            if own > inverse_depth[j, i]:
                inverse_depth[j, i] = own
                colours[j, i, 0], colours[j, i, 1], colours[j, i, 2] = along(along(shades[0], to_b, b), to_c, c)


@subroutine
def _where_positive(span: tuple[float, float], at_0: float, slope: float) -> tuple[float, float]:
    """The part of the span in which at_0 + slope × i is not negative, with a small margin so that seams close."""
    if abs(slope) < 1e-12:
        return span if at_0 > -1e-9 else (1.0, 0.0)
    root = -at_0 / slope
    return (max(span[0], root - 1e-6), span[1]) if slope > 0 else (span[0], min(span[1], root + 1e-6))


@kernel
def _paint(buffer: _Buffer, image: Image) -> None:
    samples, inverse_depth, colours, first, end = buffer
    for j in range(len(image)):
        for i in range(first[j] // samples, (end[j] + samples - 1) // samples):
            covered = red = green = blue = 0
            for v in range(np.uint64(j * samples), np.uint64((j + 1) * samples)):
                for u in range(np.uint64(i * samples), np.uint64((i + 1) * samples)):
                    if inverse_depth[v, u] > 0:
                        covered += 1
                        red, green, blue = red + colours[v, u, 0], green + colours[v, u, 1], blue + colours[v, u, 2]
            if covered:
                bare, share = samples**2 - covered, 1.0 / samples**2
                image[j, i, 0] = (red + bare * image[j, i, 0]) * share + 0.5
                image[j, i, 1] = (green + bare * image[j, i, 1]) * share + 0.5
                image[j, i, 2] = (blue + bare * image[j, i, 2]) * share + 0.5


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
    u, v, inverse_depth = _sample_of(p_C, pinhole, 1)
    return u, v, (1.0 + SLACK_PX / pinhole.fx) * inverse_depth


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
