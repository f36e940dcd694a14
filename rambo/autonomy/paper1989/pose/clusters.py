"""Votes to poses (the paper's Appendix B): cluster the centre's image, then its depth, then the rotation; average."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from rambo.geometry import Floats, Ints, Pinhole, Pose

# Paraperspective scatters right votes widely, so every window is wide.
_BIN_SHARE, _SMOOTHING_BINS, _MARGIN_BINS = 1 / 40, 1.5, 12  # a bin's side is that share of the focal length
_CENTRE_SHARE = 0.6  # of the target's apparent radius
_DEPTH_BIN, _DEPTH_WINDOW = 0.08, 0.4  # in the logarithm of depth
_ROTATION_WINDOW = math.radians(28)
_PEAK_SHARE, _MOST_CENTRES, _MOST_DEPTHS = 0.3, 3, 2
_MOST_COMPARED = 1000
LEAST_VOTES = 2


class Cluster(NamedTuple):
    """The votes that are left after each clustering."""

    by_centre: Ints
    by_depth: Ints
    by_rotation: Ints


def centre_clusters(p_CG: Floats, pinhole: Pinhole, radius: float) -> list[Ints]:
    """The votes about each peak in the image of the target's centre G, the highest first."""
    side_px = _BIN_SHARE * pinhole.fx
    columns, rows = (int(size / side_px) + 2 * _MARGIN_BINS for size in pinhole[:2])
    places = pinhole.project(p_CG) / side_px + _MARGIN_BINS
    inside = np.flatnonzero((p_CG[:, 2] > 0) & ((places >= 0) & (places < (columns, rows))).all(1))
    places, windows = places[inside], _CENTRE_SHARE * radius / p_CG[inside, 2] / _BIN_SHARE
    counts = np.bincount(places.astype(np.int64) @ (1, columns), minlength=rows * columns).reshape(rows, columns)
    return [inside[np.hypot(*(places - peak).T) < windows] for peak in _peaks(counts, _MOST_CENTRES)]


def depth_clusters(depths: Floats) -> list[Ints]:
    """The votes about each peak in depth, the highest first."""
    places = np.log(depths / depths.min(initial=math.inf)) / _DEPTH_BIN
    peaks = _peaks(np.bincount(places.astype(np.int64), minlength=1)[None], _MOST_DEPTHS)
    return [np.flatnonzero(np.abs(places - peak[0]) < _DEPTH_WINDOW / _DEPTH_BIN) for peak in peaks]


def _peaks(counts: Ints, most: int) -> Floats:
    """The middles (x, y) of the bins at which the smoothed counts have their highest maxima."""
    smooth = cv2.GaussianBlur(counts.astype(np.float32), (0, 0), _SMOOTHING_BINS, borderType=cv2.BORDER_CONSTANT)
    y, x = np.nonzero((smooth == cv2.dilate(smooth, np.ones((5, 5), np.uint8))) & (smooth > _PEAK_SHARE * smooth.max()))
    highest = np.argsort(-smooth[y, x], kind="stable")[:most]
    return np.asarray(np.column_stack([x, y])[highest] + 0.5, np.float64)


def rotation_clusters(R_CB: Floats, symmetries: Floats) -> Iterator[Ints]:
    """The votes about each peak in attitude, the highest first. A peak's symmetric twins are passed over."""
    flat, least_trace = R_CB.reshape(-1, 9).astype(np.float32), 1 + 2 * math.cos(_ROTATION_WINDOW)
    similarity = np.maximum(flat @ flat.T - np.float32(least_trace), 0)
    heights = similarity.sum(1)
    while len(heights) and heights.max() > 0:
        peak = int(heights.argmax())
        middle = mean_rotation(R_CB[similarity[peak] > 0])
        near = flat @ (middle @ symmetries).reshape(-1, 9).T > least_trace
        heights[peak] = heights[near.any(1)] = 0
        yield np.flatnonzero(near[:, 0])


def clusters_of(
    X_CB: Floats, p_CG: Floats, pinhole: Pinhole, radius: float, symmetries: Floats, most: int
) -> list[Cluster]:
    """The largest clusters that come through all three steps, the largest first."""
    found: list[Cluster] = []
    for by_centre in centre_clusters(p_CG, pinhole, radius):
        for members in depth_clusters(p_CG[by_centre, 2]):
            by_depth = by_centre[members][:_MOST_COMPARED]
            turns = rotation_clusters(X_CB[by_depth, :3, :3], symmetries)
            found += [Cluster(by_centre, by_depth, by_depth[turn]) for turn in itertools.islice(turns, most)]
    found.sort(key=lambda cluster: -len(cluster.by_rotation))
    return [cluster for cluster in found[:most] if len(cluster.by_rotation) >= LEAST_VOTES]


def without_outliers(R_CB: Floats, corners: Ints, vertices: Ints) -> Ints:
    """The votes that agree with the rest on which vertex each corner is; one for each image triangle.

    A vote has matched three image `corners` to three `vertices`. Of two mirror solutions, that nearer the mean stays.
    """
    similarity = R_CB.reshape(-1, 9) @ R_CB.mean(0).ravel()
    tally = np.zeros((corners.max() + 1, vertices.max() + 1))
    np.add.at(tally, (corners, vertices), similarity[:, None])
    agreed = (tally.argmax(1)[corners] == vertices) & (tally.argmax(0)[vertices] == corners)
    order = np.argsort(-similarity, kind="stable")
    order = order[agreed.all(1)[order]]
    return np.asarray(order[np.unique(corners[order] @ len(tally) ** np.arange(3), return_index=True)[1]])


def mean_rotation(R: Floats) -> Floats:
    """The rotation nearest to the mean of matrices (N, 3, 3) that lie within a quarter turn of each other."""
    U, _, Vt = np.linalg.svd(R.sum(0))
    return np.asarray(U @ Vt)


def mean_pose(X_CB: Floats, p_BG: Floats) -> Pose:
    """With the mean rotation, and the point G at the mean of its places."""
    R_CB, total = mean_rotation(X_CB[:, :3, :3]), X_CB.mean(0)
    return Pose.of(R_CB, total[:3, 3] + (total[:3, :3] - R_CB) @ p_BG)
