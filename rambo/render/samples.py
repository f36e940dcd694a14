"""Convex polygons to an image through a depth buffer, for views with too many to cut exactly.

A pixel is the mean of eight samples, no two of them in one row or column, so an edge is placed to 1/16 of a pixel at
worst. The image is made a band of rows at a time, which keeps the buffer in the processor's cache.
"""

import math

import numpy as np

from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.render.projection import BOTTOM, END, LEFTS, NEARNESS_1, NEARNESS_U, NEARNESS_V, RIGHTS, SHADE, TOP
from rambo.render.sensor import Shades

SAMPLES, BAND_ROWS = 8, 16
_STRIDE = 3  # the sample of a pixel's scanline k lies in its column (k × _STRIDE) % SAMPLES
# A sample is one integer, with 1/z above its grey level, so that the depth test is a maximum. Nothing is 0.
_GREY_BITS, _PER_GREY, _PER_NEARNESS = 16, 2.0**8, 2.0**36


def sample(polygons: Floats, lines: Floats, background: float, shades: Shades) -> None:
    """Fill `shades` with the polygons over the background."""
    samples = np.zeros((SAMPLES * BAND_ROWS, shades.shape[1]), np.int64)
    starts, ends = np.empty((2, len(samples)))
    tops, bottoms = polygons[:, TOP].copy(), polygons[:, BOTTOM].copy()
    shades.fill(background)
    for top in range(0, len(shades), BAND_ROWS):
        band = shades[top : top + BAND_ROWS]
        if len(present := np.flatnonzero((tops < top + len(band)) & (bottoms > top))):
            _draw(polygons, lines, present, SAMPLES * top, starts, ends, samples[: SAMPLES * len(band)])
            _resolve(samples, np.float32(background), band)


@kernel
def _draw(polygons: Floats, lines: Floats, present: Ints, first: int, starts: Floats, ends: Floats, samples: Ints) -> None:
    """`samples` has a row for each scanline from `first`; scanline k is at v = (k + ½) / SAMPLES."""
    height, width = samples.shape
    for at in present:
        polygon = polygons[at]
        top = math.ceil(max(SAMPLES * polygon[TOP] - 0.5, first))
        count = math.ceil(min(SAMPLES * polygon[BOTTOM] - 0.5, first + height)) - top
        _spans(polygon, lines, top, count, width, starts, ends)
        step, grey = np.int64(polygon[NEARNESS_U] * _PER_NEARNESS) << _GREY_BITS, int(polygon[SHADE] * _PER_GREY)
        for k in range(count):
            if starts[np.uint64(k)] < ends[np.uint64(k)]:
                u, v = starts[k] + _offset(top + k), (top + k + 0.5) / SAMPLES
                nearness = polygon[NEARNESS_U] * u + polygon[NEARNESS_V] * v + polygon[NEARNESS_1]
                own, row = np.int64(nearness * _PER_NEARNESS) << _GREY_BITS | grey, np.uint64(top + k - first)
                for i in range(np.uint64(starts[k]), np.uint64(ends[k])):
                    samples[row, i] = max(samples[row, i], own)
                    own += step


@subroutine
def _offset(scanline: int) -> float:
    """Of its samples from the left of their pixels."""
    return (np.int32(scanline * _STRIDE & SAMPLES - 1) + 0.5) / SAMPLES


@subroutine
def _spans(polygon: Floats, lines: Floats, top: int, count: int, width: int, starts: Floats, ends: Floats) -> None:
    """The pixels whose samples it covers, on each scanline from `top`. Most faces are slivers that miss most
    scanlines, so these loops are kept apart, in a form that is vectorised."""
    for k in range(count):
        starts[k], ends[k] = 0.0, width
    for edge in range(int(polygon[LEFTS]), int(polygon[END])):
        slope, intercept = lines[edge, 0] / SAMPLES, lines[edge, 1] + lines[edge, 0] / (2 * SAMPLES)
        if intercept == -math.inf:
            continue
        if edge < polygon[RIGHTS]:
            for k in range(count):
                u = np.ceil(slope * np.int32(top + k) + intercept - _offset(top + k))
                starts[k] = u if u > starts[k] else starts[k]
        else:
            for k in range(count):
                u = np.ceil(slope * np.int32(top + k) + intercept - _offset(top + k))
                ends[k] = u if u < ends[k] else ends[k]


@kernel
def _resolve(samples: Ints, background: np.float32, band: Shades) -> None:
    """Add each sample's share to its pixel, and clear it for the next band."""
    for k in range(SAMPLES * len(band)):
        for i in range(band.shape[1]):
            grey = np.float32(np.int32(samples[k, i] & (1 << _GREY_BITS) - 1)) * np.float32(1 / _PER_GREY)
            band[k // SAMPLES, i] += (grey - background) * np.float32((samples[k, i] > 0) / SAMPLES)
            samples[k, i] = 0
