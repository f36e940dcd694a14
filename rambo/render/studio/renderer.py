"""Solids in colour under studio lights that move with the camera, and lines that pass behind them."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from rambo.geometry.arrays import Floats, Image, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import (
    Vec,
    along,
    cross,
    dot,
    norm,
    origin_of,
    rotate,
    rotation_of,
    row,
    scaled,
    sub,
    transform,
)
from rambo.render.model import NEAR_M
from rambo.render.studio.solids import Solid
from rambo.render.studio.strokes import draw_strokes

_FARTHEST_M = 1e12
_KEY_LIGHT = (-0.45, -0.70, -0.55)  # towards each light, in the camera's frame
_FILL_LIGHT = (0.85, 0.10, -0.52)
_SKY = (0.0, -0.94, -0.34)


class StudioRenderer:
    """For each picture: `clear`, `add` each solid, `paint` them over a background, then `stroke` the lines."""

    def __init__(self, pinhole: Pinhole, samples: int = 3) -> None:
        """Each pixel is the mean of `samples` × `samples` points."""
        self.pinhole, self._samples = pinhole, samples
        shape = samples * pinhole.height, samples * pinhole.width
        self._nearness = np.zeros(shape, np.float32)  # 1/z, and 0 where there is nothing
        self._colours = np.zeros((*shape, 3), np.uint8)
        self._extents = np.zeros((pinhole.height, 2), np.int64)  # the samples of each row of pixels that are in use

    def clear(self) -> None:
        _clear(self._nearness, self._extents, self._samples)

    def add(self, solid: Solid, X_CM: Floats) -> None:
        """A triangle that reaches behind the camera is left out."""
        _add(solid, X_CM, self.pinhole, self._samples, self._nearness, self._colours, self._extents)

    def paint(self, image: Image) -> None:
        _paint(self._nearness, self._colours, self._extents, self._samples, image)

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
        sound = (np.abs(segments_C) < _FARTHEST_M).all((1, 2))  # the kernel checks no index, and NaN makes wild ones
        opacities = np.full(len(segments_C), opacity, float)[sound]
        style = np.array([*colour, width_px, behind], float)
        draw_strokes(
            np.array(segments_C[sound], float, order="C"), opacities, style, self.pinhole, self._nearness, image
        )

    def hides(self, p_CP: Floats, margin_m: float) -> bool:
        """Whether the point is out of view, or more than the margin behind a solid."""
        if p_CP[2] < NEAR_M:
            return True
        i, j = (self.pinhole.project(p_CP) + 0.5) * self._samples
        height, width = self._nearness.shape
        return not (0 <= i < width and 0 <= j < height and self._nearness[int(j), int(i)] * (p_CP[2] - margin_m) < 1)


@kernel
def _clear(nearness: NDArray[np.float32], extents: Ints, samples: int) -> None:
    for j in range(len(nearness)):
        for i in range(np.uint64(extents[j // samples, 0]), np.uint64(extents[j // samples, 1])):
            nearness[j, i] = 0.0
    for j in range(len(extents)):
        extents[j, 0], extents[j, 1] = nearness.shape[1], 0


@kernel
def _add(
    solid: Solid,
    X_CM: Floats,
    pinhole: Pinhole,
    samples: int,
    nearness: NDArray[np.float32],
    colours: Image,
    extents: Ints,
) -> None:
    R, p = rotation_of(X_CM), origin_of(X_CM)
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
            _fill(points, shades, samples, nearness, colours, extents)


@subroutine
def _sample_of(p_C: Vec, pinhole: Pinhole, samples: int) -> Vec:
    """Column and row among the samples, whose centres are on integers, and the nearness."""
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
def _fill(
    points: tuple[Vec, Vec, Vec],
    shades: tuple[Vec, Vec, Vec],
    samples: int,
    nearness: NDArray[np.float32],
    colours: Image,
    extents: Ints,
) -> None:
    """Blend the corners' shades over the samples where the triangle is the nearest thing so far."""
    a, ab, ac = points[0], sub(points[1], points[0]), sub(points[2], points[0])
    area = ab[0] * ac[1] - ab[1] * ac[0]
    if abs(area) < 1e-9:
        return
    height, width = nearness.shape
    to_b, to_c = sub(shades[1], shades[0]), sub(shades[2], shades[0])
    b_per_i, c_per_i = ac[1] / area, -ab[1] / area  # of the weights of corners b and c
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
        extents[j // samples, 0] = min(extents[j // samples, 0], first)
        extents[j // samples, 1] = max(extents[j // samples, 1], end)
        for i in range(np.uint64(first), np.uint64(end)):
            b, c = b_at_0 + b_per_i * i, c_at_0 + c_per_i * i
            near = a[2] + b * ab[2] + c * ac[2]
            if near > nearness[j, i]:
                nearness[j, i] = near
                colours[j, i, 0], colours[j, i, 1], colours[j, i, 2] = along(along(shades[0], to_b, b), to_c, c)


@subroutine
def _where_positive(span: tuple[float, float], at_0: float, slope: float) -> tuple[float, float]:
    """The part of the span in which at_0 + slope × i is not negative, with a hair to spare so that seams close."""
    if abs(slope) < 1e-12:
        return span if at_0 > -1e-9 else (1.0, 0.0)
    root = -at_0 / slope
    return (max(span[0], root - 1e-6), span[1]) if slope > 0 else (span[0], min(span[1], root + 1e-6))


@kernel
def _paint(nearness: NDArray[np.float32], colours: Image, extents: Ints, samples: int, image: Image) -> None:
    for j in range(len(image)):
        for i in range(extents[j, 0] // samples, (extents[j, 1] + samples - 1) // samples):
            covered = red = green = blue = 0
            for v in range(np.uint64(j * samples), np.uint64((j + 1) * samples)):
                for u in range(np.uint64(i * samples), np.uint64((i + 1) * samples)):
                    if nearness[v, u] > 0:
                        covered += 1
                        red, green, blue = red + colours[v, u, 0], green + colours[v, u, 1], blue + colours[v, u, 2]
            if covered:
                bare, share = samples**2 - covered, 1.0 / samples**2
                image[j, i, 0] = (red + bare * image[j, i, 0]) * share + 0.5
                image[j, i, 1] = (green + bare * image[j, i, 1]) * share + 0.5
                image[j, i, 2] = (blue + bare * image[j, i, 2]) * share + 0.5
