"""Convex polygons to an image through a depth buffer, for views with too many to cut exactly.

A pixel is the mean of eight samples, no two of them in one row or column, so a horizontal or vertical edge is placed
to 1/16 of a pixel. The image is made a band of rows at a time, which keeps the buffer in the processor's cache.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import row
from rambo.render.flat.projection import EdgeLines, ProjectedFaces
from rambo.render.sensor import Shades

SAMPLES, BAND_ROWS = 8, 16
_COLUMNS = np.array([7, 2, 4, 0, 6, 3, 1, 5])  # of the samples on a pixel's scanlines: the usual 8× multisampling
# A sample is one integer, with 1/z above its grey level, so that the depth test is a maximum. Nothing is 0.
_GREY_BITS, _PER_GREY, _PER_INVERSE_DEPTH = 16, 2.0**8, 2.0**36


class _Band(NamedTuple):
    """One entry for each of its scanlines."""

    v: Floats
    offsets: Floats  # of the samples from the left of their pixels
    starts: Floats  # the pixels whose samples the polygon in hand covers
    ends: Floats
    hits: Ints  # room to list the scanlines on which there are any


def sample(polygons: ProjectedFaces, edges: EdgeLines, count: int, background: float, shades: Shades) -> None:
    """Fill `shades` with the first `count` polygons over the background."""
    lines = SAMPLES * BAND_ROWS
    v, offsets = (np.arange(lines) + 0.5) / SAMPLES, (np.tile(_COLUMNS, BAND_ROWS) + 0.5) / SAMPLES
    scratch = np.empty(lines), np.empty(lines), np.empty(lines, np.int64)
    samples = np.zeros((lines, shades.shape[1]), np.int64)
    tops, bottoms = polygons.top[:count], polygons.bottom[:count]
    shades.fill(background)
    for top in range(0, len(shades), BAND_ROWS):
        rows = shades[top : top + BAND_ROWS]
        if len(present := np.flatnonzero((tops < top + len(rows)) & (bottoms > top))):
            _draw(polygons, edges, present, _Band(top + v, offsets, *scratch), samples)
            _resolve(samples, np.float32(background), rows)


@kernel
def _draw(polygons: ProjectedFaces, edges: EdgeLines, present: Ints, band: _Band, samples: Ints) -> None:
    for at in present:
        _cover(polygons, at, band, _spans(polygons, at, edges, band, samples.shape[1]), samples)


@subroutine
def _spans(polygons: ProjectedFaces, at: int, edges: EdgeLines, band: _Band, width: int) -> int:
    """Fill in and count the band's hits. Slivers miss most scanlines, so these loops are vectorised or unbranched."""
    v, offsets, starts, ends, hits = band
    first = np.uint64(math.ceil(max(SAMPLES * (polygons.top[at] - v[0]), 0.0)))
    stop = np.uint64(math.ceil(max(min(SAMPLES * (polygons.bottom[at] - v[0]), len(v)), 0.0)))
    for k in range(first, stop):
        starts[k], ends[k] = 0.0, width
    for edge in range(polygons.first_left[at], polygons.end_right[at]):
        slope, intercept = edges.slope[edge], edges.intercept[edge]
        if edge >= polygons.first_right[at]:
            for k in range(first, stop):
                ends[k] = min(ends[k], np.ceil(slope * v[k] + intercept - offsets[k]))
        elif intercept > -math.inf:
            for k in range(first, stop):
                starts[k] = max(starts[k], np.ceil(slope * v[k] + intercept - offsets[k]))
    count = 0
    for k in range(first, stop):
        hits[np.uint64(count)] = k
        count += starts[k] < ends[k]
    return count


@subroutine
def _cover(polygons: ProjectedFaces, at: int, band: _Band, count: int, samples: Ints) -> None:
    per_u, per_v, constant = row(polygons.inverse_depth, at)
    step, grey = np.int64(per_u * _PER_INVERSE_DEPTH) << _GREY_BITS, int(polygons.shade[at] * _PER_GREY)
    for hit in range(count):
        k = np.uint64(band.hits[hit])
        inverse_depth = per_u * (band.starts[k] + band.offsets[k]) + per_v * band.v[k] + constant
        own = np.int64(inverse_depth * _PER_INVERSE_DEPTH) << _GREY_BITS | grey
        for i in range(np.uint64(int(band.starts[k])), np.uint64(int(band.ends[k]))):
            samples[k, i] = max(samples[k, i], own)
            own += step


@kernel
def _resolve(samples: Ints, background: np.float32, rows: Shades) -> None:
    """Add each sample's share to its pixel, and clear it for the next band."""
    for k in range(SAMPLES * len(rows)):
        for i in range(rows.shape[1]):
            grey = np.float32(np.int32(samples[k, i] & (1 << _GREY_BITS) - 1)) * np.float32(1 / _PER_GREY)
            rows[k // SAMPLES, i] += (grey - background) * np.float32((samples[k, i] > 0) / SAMPLES)
            samples[k, i] = 0
