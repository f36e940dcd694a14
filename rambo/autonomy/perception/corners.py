"""Image corners and the straight edges between them: where line segments meet or, in clutter, might cross."""

import math
from collections.abc import Callable
from typing import NamedTuple

import cv2
import numpy as np

from rambo.geometry import Flags, Floats, Image
from rambo.geometry.segments import cross_2d, lengths_of

_WORKING_WIDTH_PX = 320  # lines are sought in a copy about this wide; the pixel sizes below are that copy's
_SHORTEST_PX, _GAP_PX, _OFF_LINE_PX = 4.0, 6.0, 1.0
_SHORT_OF_CORNER_PX, _PAST_CORNER_PX = 7.0, 2.5
_SHALLOW = math.sin(math.radians(20))  # lines that meet at less than this fix no point
_MOST_SEGMENTS, _MOST_LOOSE_SEGMENTS, _MOST_TRIANGLES = 250, 400, 400
_FAINTEST, _FAINTEST_LOOSE = 0.6, 1.2  # gradients, in grey levels a pixel
_SHALLOW_CROSSING = math.sin(math.radians(15))
_SLACK_PX = 4.0
# A crossing costs the distance from each line's end, as a share of its length; an end with no crossing costs this.
_LOOSE_END, _MOST_COST, _CHOICES = 0.4, 1.2, 3


class Sketch(NamedTuple):
    """A frame's line features, in its pixels."""

    segments: Floats  # (S, 2, 2)
    triangles: Floats  # (N, 3, 2) a corner, then the far ends of two edges that meet in it


Sketcher = Callable[[Image, float, bool], Sketch]  # from a frame, its noise, and whether the target's edges are rounded


def sketch_of(image: Image, noise: float, rounded: bool = False) -> Sketch:
    if rounded:  # such edges end well short of their corners
        return loose_sketch_of(image, noise, 2, 600)
    shrink = max(1, round(image.shape[1] / _WORKING_WIDTH_PX))
    segments = _segments(image, noise, shrink, _FAINTEST, _MOST_SEGMENTS)
    return _enlarged(segments, _triangles(segments), shrink)


def loose_sketch_of(image: Image, noise: float, shrink: int, most_triangles: int) -> Sketch:
    """From a copy so many times smaller, with a corner wherever two lines might cross."""
    segments = _segments(image, noise, shrink, _FAINTEST_LOOSE, _MOST_LOOSE_SEGMENTS)
    return _enlarged(segments, crossing_triangles(segments, most_triangles), shrink)


def _enlarged(segments: Floats, triangles: Floats, shrink: int) -> Sketch:
    return Sketch(*((points + 0.5) * shrink - 0.5 for points in (segments, triangles)))


def _segments(image: Image, noise: float, shrink: int, faintest: float, most: int) -> Floats:
    """The longest straight edges in a copy so many times smaller, in its pixels, by OpenCV's line segment detector."""
    height, width = (size // shrink for size in image.shape)
    small = cv2.resize(image[: height * shrink, : width * shrink], (width, height), interpolation=cv2.INTER_AREA)
    small = cv2.GaussianBlur(small, (0, 0), 0.6 if noise < 2 * shrink else 1.0)
    detector = cv2.createLineSegmentDetector(cv2.LSD_REFINE_STD, scale=1.0, quant=max(faintest, 0.25 * noise / shrink))
    lines = detector.detect(small)[0]
    segments = np.empty((0, 2, 2)) if lines is None else lines.reshape(-1, 2, 2).astype(float)
    return _joined(segments, most)


def _joined(segments: Floats, most: int) -> Floats:
    """Longest first, with the pieces of a line made one: an edge breaks wherever what is behind it changes."""
    lengths = lengths_of(segments)
    order = np.argsort(-lengths, kind="stable")[:most]
    segments = segments[order[lengths[order] >= _SHORTEST_PX]]
    is_piece, pending, joined = np.triu(_continue(segments, segments), 1), np.ones(len(segments), bool), []
    for k, line in enumerate(segments):
        if pending[k]:
            pending[k], pieces = False, is_piece[k] & pending
            while pieces.any():
                points = np.vstack([line, *segments[pieces]])
                places = points @ (line[1] - line[0])
                line, pending = points[[places.argmin(), places.argmax()]], pending & ~pieces
                pieces = _continue(line[None], segments)[0] & pending
            joined.append(line)
    return np.array(joined).reshape(-1, 2, 2)


def _continue(lines: Floats, segments: Floats) -> Flags:
    """For each line and segment, whether the segment lies along it with no more than a gap between."""
    lengths = lengths_of(lines)[:, None]
    directions = (lines[:, 1] - lines[:, 0]) / lengths
    along, off = (
        axes @ segments.transpose(1, 2, 0) - np.vecdot(axes, lines[:, 0])[:, None]
        for axes in (directions, directions[:, ::-1] * [-1, 1])
    )
    return np.asarray(
        (np.abs(off) < _OFF_LINE_PX).all(0) & (along.max(0) > -_GAP_PX) & (along.min(0) < lengths + _GAP_PX)
    )


def _triangles(segments: Floats) -> Floats:
    """Every pair of edges that meet, the largest first."""
    ends, lengths = segments.reshape(-1, 2), np.repeat(lengths_of(segments), 2)  # end i ^ 1 is the other end of i
    outward = (ends - ends[np.arange(len(ends)) ^ 1]) / lengths[:, None]
    squares = (ends**2).sum(1)
    i, k = np.nonzero(np.triu(squares[:, None] + squares - 2 * ends @ ends.T < (2 * _SHORT_OF_CORNER_PX) ** 2))
    i, k = i[i // 2 != k // 2], k[i // 2 != k // 2]
    between, sine = ends[k] - ends[i], cross_2d(outward[i], outward[k])
    shallow = (np.abs(sine) < _SHALLOW) & ((outward[i] * outward[k]).sum(1) < 0) | (np.abs(sine) < 1e-6)
    shortfalls = np.array([cross_2d(between, outward[k]), cross_2d(between, outward[i])]) / np.where(shallow, 1.0, sine)
    meet = np.where(
        shallow,
        np.linalg.norm(between, axis=1) < _GAP_PX,
        ((shortfalls > -_PAST_CORNER_PX) & (shortfalls < _SHORT_OF_CORNER_PX)).all(0),
    )
    crossings = ends[i] + np.where(shallow[:, None], between / 2, shortfalls[0][:, None] * outward[i])
    i, k, crossings, weights = i[meet], k[meet], crossings[meet], sine[meet] ** 2 + 0.01
    # An end that meets other edges is moved to where they cross.
    sums = np.column_stack([ends, np.ones(len(ends))]) * 1e-6
    for index in (i, k):
        np.add.at(sums, index, np.column_stack([crossings, np.ones(len(i))]) * weights[:, None])
    corners = sums[:, :2] / sums[:, 2:]
    largest = np.argsort(-np.minimum(lengths[i], lengths[k]), kind="stable")[:_MOST_TRIANGLES]
    return np.stack([crossings, corners[i ^ 1], corners[k ^ 1]], axis=1)[largest]


def crossing_triangles(segments: Floats, most: int) -> Floats:
    """Long, whole edges that meet at their ends come first."""
    if len(segments) < _CHOICES:
        return np.empty((0, 3, 2))
    lengths, middles = lengths_of(segments), segments.mean(1)
    directions = (segments[:, 1] - segments[:, 0]) / lengths[:, None]
    normals = directions[:, ::-1] * [1, -1]
    sines = directions @ normals.T
    steep = np.abs(sines) > _SHALLOW_CROSSING
    along = np.vecdot(middles - middles[:, None], normals) / np.where(steep, sines, 1.0)  # the row's, from its middle
    costs = np.abs(np.abs(along) - lengths[:, None] / 2) / (lengths[:, None] + _SLACK_PX)
    costs = np.where(steep, costs + costs.T, math.inf)
    # For each end of each line, the places where its edge may really end.
    sided = np.stack([np.where(along < 0, costs, math.inf), np.where(along < 0, math.inf, costs)], axis=1)
    best = np.argsort(sided, axis=2, kind="stable")[..., :_CHOICES]
    far, far_costs = np.take_along_axis(along[:, None], best, 2), np.take_along_axis(sided, best, 2)
    far[..., -1], far_costs[..., -1] = lengths[:, None] * [-0.5, 0.5], _LOOSE_END
    far_ends = middles[:, None, None] + far[..., None] * directions[:, None, None]

    i, k = np.nonzero(np.triu(costs < _MOST_COST))
    end_i, end_k = (along[i, k] < 0).astype(int), (along[k, i] < 0).astype(int)  # those away from the corner
    shared = costs[i, k] - np.log(lengths[i] * lengths[k]) / 3
    totals = shared[:, None, None] + far_costs[i, end_i][:, :, None] + far_costs[k, end_k][:, None]
    cheapest = np.argsort(totals, axis=None, kind="stable")[: min(most, np.count_nonzero(totals < math.inf))]
    n, a, b = np.unravel_index(cheapest, totals.shape)
    corners = middles[i] + along[i, k][:, None] * directions[i]
    return np.stack([corners[n], far_ends[i[n], end_i[n], a], far_ends[k[n], end_k[n], b]], axis=1)
