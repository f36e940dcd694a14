"""Correspondences: each says that a point of the model lies on one of a few parallel lines in the picture.

A table of them has the columns of `matches`, with SIGMA for the error of the right line and SHARING for how many
rows count as one, and then the lines.
"""

import math

import numpy as np

from rambo.autonomy.perception.picture import GreyAndGradient, sample_at
from rambo.autonomy.pose.modalities.matches import COLUMNS, FOUND, NORMAL, OUTLINE, POINT, SHARING, SIGMA
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine

LINES = 6
OFFSETS = COLUMNS  # LINES of them: pixels along the normal from FOUND
ODDS = OFFSETS + LINES  # likewise: each line's chance of being the right one, times the pixels searched
OUTLIER = ODDS + LINES  # the chance that none is
WIDTH = OUTLIER + 1

_EDGE_PX, _CORRELATION = 0.7, 0.15
_OUTLINE_OUTLIER, _CREASE_OUTLIER = 0.4, 0.65  # two faces are often alike in shade
_POINT_OUTLIER, _POINT_ODDS = 0.3, 12.0
_TAPS, _TAP_PX = 5, 1.5  # along the edge
_FAINT, _NO_LINE = 0.6, 0.25


def point_correspondences(
    p_B: Floats, pixels: Floats, normals: Floats, sigma: Floats | float, sharing: float
) -> Floats:
    """For points that were each found on one line."""
    rows = np.zeros((len(p_B), WIDTH))
    rows[:, POINT : POINT + 3], rows[:, FOUND : FOUND + 2], rows[:, NORMAL : NORMAL + 2] = p_B, pixels, normals
    rows[:, SIGMA], rows[:, SHARING], rows[:, ODDS], rows[:, OUTLIER] = sigma, sharing, _POINT_ODDS, _POINT_OUTLIER
    return rows


@kernel
def edge_correspondences(smoothed: GreyAndGradient, noise: float, points: Floats, search_px: int) -> Floats:
    """For `contour_points`, the edges that run the same way within `search_px`. Where many do, each tells less."""
    correspondences, count = np.zeros((len(points), WIDTH)), 0
    slopes, shares = np.empty(2 * search_px + 3), np.empty(2 * search_px + 3)
    for i in range(len(points)):
        row = correspondences[count]
        for column in range(COLUMNS):
            row[column] = points[i, column]
        _read_across(smoothed, row, slopes, shares)
        if not math.isnan(slopes[search_px - 1] + slopes[search_px + 3]):
            _list_lines(slopes, shares, _FAINT * (1.0 + noise), row)
            row[SIGMA], row[SHARING] = _EDGE_PX, 1.0 + _CORRELATION * row[SHARING]
            row[OUTLIER] = _OUTLINE_OUTLIER if row[OUTLINE] else _CREASE_OUTLIER
            count += 1
    return correspondences[:count]


@subroutine
def _read_across(smoothed: GreyAndGradient, row: Floats, slopes: Floats, shares: Floats) -> None:
    """At each pixel along the normal, the mean slope across the edge, and its share of all the gradient there."""
    nu, nv = row[NORMAL], row[NORMAL + 1]
    for k in range(len(slopes)):
        offset, across, squares = k - len(slopes) // 2, 0.0, 1e-9
        for tap in range(_TAPS):
            aside = (tap - _TAPS // 2) * _TAP_PX
            u, v = row[FOUND] + offset * nu + aside * nv, row[FOUND + 1] + offset * nv - aside * nu
            _, by_u, by_v = sample_at(smoothed, u, v)
            across, squares = across + by_u * nu + by_v * nv, squares + by_u**2 + by_v**2
        slopes[k], shares[k] = abs(across) / _TAPS, across**2 / (_TAPS * squares)


@subroutine
def _list_lines(slopes: Floats, shares: Floats, faint: float, row: Floats) -> None:
    """Keep the best peaks of the slope: those that are straight, clear of the noise, and strong among the others."""
    steepest, total = faint, _NO_LINE
    for k in range(len(slopes)):
        if slopes[k] > steepest:
            steepest = slopes[k]
    for k in range(1, len(slopes) - 1):
        before, peak, after = slopes[k - 1], slopes[k], slopes[k + 1]
        if peak > before and peak >= after:
            merit = shares[k] ** 3 * math.sqrt(peak / steepest) * peak**2 / (peak**2 + faint**2)
            total, worst = total + merit, 0
            for line in range(LINES):
                if row[ODDS + line] < row[ODDS + worst]:
                    worst = line
            if merit > row[ODDS + worst]:
                row[ODDS + worst] = merit
                row[OFFSETS + worst] = k - len(slopes) // 2 + (before - after) / (2 * (before - 2 * peak + after))
    for line in range(LINES):
        row[ODDS + line] *= (len(slopes) - 2) / total
