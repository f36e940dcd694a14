"""Which polygon each pixel shows, by a multisampled depth buffer.

No two of a pixel's n samples share a row or a column, so even a horizontal or vertical edge is placed to 1/2n of a
pixel. The image is made a band of rows at a time, which keeps the buffer in the processor's cache.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import row
from rambo.render.projection import DECAL_BIAS, EdgeLines, Faces, ProjectedFaces, Projection
from rambo.render.sensor import Shades

# By the number of samples: the column of the sample on each of a pixel's scanlines. Eight is the usual 8× pattern.
PATTERNS = {1: (0,), 6: (2, 5, 1, 4, 0, 3), 8: (7, 2, 4, 0, 6, 3, 1, 5), 12: (0, 5, 10, 3, 8, 1, 6, 11, 4, 9, 2, 7)}
LONGEST_SPAN = 128
_BAND_LINES = 144  # a multiple of each number of samples
_SAME_DEPTH = 128  # depths that differ by less than one part in this many

# Pixels of one row that show one polygon. A partly covered pixel is a span of its own.
SPAN = np.dtype(
    [
        ("polygon", np.int32),
        ("row", np.int32),
        ("first", np.int32),  # column
        ("length", np.int32),
        ("u", np.float32),  # the middle of what the polygon covers of the first pixel
        ("v", np.float32),
        ("share", np.float32),  # of each pixel, which becomes keep × pixel + share × the polygon's shade
        ("keep", np.float32),
    ]
)
Spans = NDArray[np.void]  # of SPAN

# A sample is one integer, with 1/z above its polygon's number plus one, so the depth test is a maximum. Nothing is 0.
_NUMBER_BITS, _PER_INVERSE_DEPTH = 21, 2.0**34
_NUMBER = (1 << _NUMBER_BITS) - 1
# Below, `& _POSITIVE` and `+ 0.0` change nothing. Without them the compiler makes masked stores, which are slow on AMD.
_POSITIVE = (1 << 63) - 1


class _Band(NamedTuple):
    offsets: Floats  # for each scanline: of its samples from the left of their pixels,
    v: Floats
    starts: Floats  # and the pixels whose samples the polygon in hand covers
    ends: Floats
    hits: Ints  # room to list the scanlines on which there are any
    samples: Ints  # (scanlines, width)
    whole: Ints  # for each pixel of a row: the number that all its samples have, or more than `_NUMBER` if they differ
    patches: Ints  # for each number


class Visibility:
    def __init__(self, projection: Projection, patch_of: Ints | None = None) -> None:
        """A pixel that is covered by faces of one patch is given whole to one near its middle."""
        self._projection, width, faces = projection, projection.pinhole.width, len(projection.model.normals)
        self._patch_of = np.arange(faces) if patch_of is None else patch_of
        offsets, v, starts, ends = np.empty((4, _BAND_LINES))
        buffer, hits, whole = (np.zeros(shape, np.int64) for shape in ((_BAND_LINES, width), _BAND_LINES, width))
        self._band = _Band(offsets, v, starts, ends, hits, buffer, whole, np.full(faces + 1, -1))
        self._room = np.empty(16 * width, SPAN)

    def spans(self, samples: int) -> Spans:
        """Of the projection as it stands, with that many samples in a pixel. The next call reuses the array."""
        seen, band = self._projection, self._band
        band.offsets.reshape(-1, samples)[:] = (np.array(PATTERNS[samples]) + 0.5) / samples
        band.patches[1 : seen.count + 1] = self._patch_of[seen.polygons.face[: seen.count]]
        arguments = seen.polygons, seen.edges, seen.count, seen.pinhole.height, samples, band
        while (count := _rasterise(*arguments, self._room)) > len(self._room):
            self._room = np.empty(2 * count, SPAN)
        return self._room[:count]

    def inverse_depth(self, spans: Spans, out: Shades | None = None) -> Shades:
        """1/z of what the latest spans show, and 0 where there is nothing."""
        seen = self._projection
        image = np.empty((seen.pinhole.height, seen.pinhole.width), np.float32) if out is None else out
        image.fill(0)
        _paint_inverse_depth(spans, seen.polygons, seen.faces, image)
        return image


@kernel
def paint(spans: Spans, shades: Floats, image: Shades) -> None:
    """Lay each polygon's one shade over the image."""
    for span in spans:
        for i in range(span.first, span.first + span.length):
            image[span.row, i] = span.keep * image[span.row, i] + span.share * shades[span.polygon]


@kernel
def _paint_inverse_depth(spans: Spans, polygons: ProjectedFaces, faces: Faces, image: Shades) -> None:
    """Raise each pixel to the 1/z of the nearest polygon that it shows."""
    for span in spans:
        per_u, per_v, constant = row(polygons.inverse_depth, span.polygon)
        bias = DECAL_BIAS if faces.decals[polygons.face[span.polygon]] else 1.0
        pixels = image[span.row, span.first :]
        for i in range(span.length):
            pixels[i] = max(pixels[i], (per_u * (span.u + i) + per_v * span.v + constant) / bias)


@kernel
def _rasterise(
    polygons: ProjectedFaces, edges: EdgeLines, count: int, height: int, samples: int, band: _Band, spans: Spans
) -> int:
    """Fills as many spans as there is room for, and counts them all."""
    made, rows, width = 0, _BAND_LINES // samples, len(band.whole)
    for top in range(0, height, rows):
        for k in range(_BAND_LINES):
            band.v[k] = top + (k + 0.5) / samples
        left, right = width, 0
        for at in range(count):
            if polygons.top[at] < top + rows and polygons.bottom[at] > top:
                hits = _scan(polygons, at, edges, samples, band)
                left, right = _cover(polygons, at, hits, band, left, right)
        for j in range(min(rows, height - top)):
            made = _resolve(band, j * samples, samples, top + j, left, right, spans, made)
        for k in range(_BAND_LINES):
            for i in range(np.uint64(left), np.uint64(right)):
                band.samples[k, i] = 0
    return made


@subroutine
def _scan(polygons: ProjectedFaces, at: int, edges: EdgeLines, samples: int, band: _Band) -> int:
    """Fill in and count the band's hits. Slivers miss most scanlines, so these loops are vectorised or unbranched."""
    v, offsets, starts, ends = band.v, band.offsets, band.starts, band.ends
    first = np.uint64(math.ceil(max(samples * (polygons.top[at] - v[0]), 0.0)))
    stop = np.uint64(math.ceil(max(min(samples * (polygons.bottom[at] - v[0]), len(v)), 0.0)))
    for k in range(first, stop):
        starts[k], ends[k] = 0.0, len(band.whole)
    for edge in range(polygons.first_left[at], polygons.end_right[at]):
        slope, intercept = edges.slope[edge], edges.intercept[edge]
        if edge >= polygons.first_right[at]:
            for k in range(first, stop):
                ends[k] = min(ends[k], np.ceil(slope * v[k] + intercept - offsets[k])) + 0.0
        elif intercept > -math.inf:
            for k in range(first, stop):
                starts[k] = max(starts[k], np.ceil(slope * v[k] + intercept - offsets[k])) + 0.0
    count = 0
    for k in range(first, stop):
        band.hits[np.uint64(count)] = k
        count += starts[k] < ends[k]
    return count


@subroutine
def _cover(polygons: ProjectedFaces, at: int, hits: int, band: _Band, left: int, right: int) -> tuple[int, int]:
    """The depth test. Gives the range of columns in use, widened by this polygon's."""
    per_u, per_v, constant = row(polygons.inverse_depth, at)
    step = np.int64(per_u * _PER_INVERSE_DEPTH) << _NUMBER_BITS
    for hit in range(hits):
        k = np.uint64(band.hits[hit])
        start, end = int(band.starts[k]), int(band.ends[k])
        inverse_depth = per_u * (start + band.offsets[k]) + per_v * band.v[k] + constant
        own = np.int64(inverse_depth * _PER_INVERSE_DEPTH) << _NUMBER_BITS | at + 1
        for i in range(np.uint64(start), np.uint64(end)):
            band.samples[k, i] = max(band.samples[k, i], own) & _POSITIVE
            own += step
        left, right = min(left, start), max(right, end)
    return left, right


@subroutine
def _resolve(band: _Band, line: int, samples: int, j: int, left: int, right: int, spans: Spans, made: int) -> int:
    """Add the spans of row j, whose scanlines start at `line`, to the `made` that there are."""
    whole = band.whole
    for i in range(np.uint64(left), np.uint64(right)):
        whole[i] = band.samples[line, i] & _NUMBER
    for k in range(line + 1, line + samples):
        for i in range(np.uint64(left), np.uint64(right)):
            whole[i] |= ((band.samples[k, i] ^ whole[i]) & _NUMBER) << _NUMBER_BITS
    for i in range(np.uint64(left), np.uint64(right)):
        if whole[i] > _NUMBER and _is_one_surface(band.samples[line : line + samples, i], band.patches):
            whole[i] = band.samples[line + samples // 2, i] & _NUMBER
    first = left
    while first < right:
        number, end = whole[first], first + 1
        if number > _NUMBER:
            made = _split(band, line, samples, j, first, spans, made)
        else:
            last = min(right, first + LONGEST_SPAN)
            while end < last and whole[np.uint64(end)] == number:
                end += 1
            if number:
                made = _add(spans, made, (number - 1, j, first, end - first), (first + 0.5, j + 0.5, 1.0, 0.0))
        first = end
    return made


@subroutine
def _is_one_surface(samples: Ints, patches: Ints) -> bool:
    """Of one patch, and at one depth: a patch may hide a part of itself."""
    patch, differ, nearest, farthest = patches[np.uint64(samples[0] & _NUMBER)], 0, samples[0], samples[0]
    for sample in samples:
        differ |= patches[np.uint64(sample & _NUMBER)] ^ patch
        nearest, farthest = max(nearest, sample), min(farthest, sample)
    return bool(differ == 0 and nearest - farthest < nearest // _SAME_DEPTH)


@subroutine
def _split(band: _Band, line: int, samples: int, j: int, i: int, spans: Spans, made: int) -> int:
    """Add a span for each polygon in a pixel that shows more than one thing. Its samples are used up."""
    own, offsets, vs = band.samples[line : line + samples, i], band.offsets[line:], band.v[line:]
    bare = 0
    for k in range(samples):
        own[k] &= _NUMBER
        bare += own[k] == 0
    keep = bare / samples
    for first in range(samples):
        number, count, u, v = own[first], 0, 0.0, 0.0
        if number:
            for k in range(samples):
                same = int(own[k] == number)
                count, u, v, own[k] = count + same, u + same * offsets[k], v + same * vs[k], own[k] * (1 - same)
            made = _add(spans, made, (number - 1, j, i, 1), (i + u / count, v / count, count / samples, keep))
            keep = 1.0
    return made


@subroutine
def _add(spans: Spans, made: int, where: tuple[int, ...], cover: tuple[float, float, float, float]) -> int:
    if made < len(spans):
        span = spans[made]
        span.polygon, span.row, span.first, span.length = where
        span.u, span.v, span.share, span.keep = cover
    return made + 1
