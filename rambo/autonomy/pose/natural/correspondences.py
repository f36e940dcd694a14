"""Clues to a pose: each says that a point of the model lies on one of a few parallel lines in the picture.

A table of clues has the columns of `matches`, with SIGMA for the error of the right line and SHARING for how many
clues count as one, and then the lines.
"""

import math

import numpy as np

from rambo.autonomy.perception.picture import Shades, shade_at
from rambo.autonomy.pose.modalities.matches import COLUMNS, FOUND, NORMAL, OUTLINE, POINT, SHARING, SIGMA
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine

LINES = 6
OFFSETS = COLUMNS  # LINES of them: pixels along the normal from FOUND
ODDS = OFFSETS + LINES  # likewise: each line's chance of being the right one, times the pixels searched
DOUBT = ODDS + LINES  # the chance that none is
WIDTH = DOUBT + 1

_EDGE_PX, _CORRELATION = 0.7, 0.15
_OUTLINE_DOUBT, _CREASE_DOUBT = 0.4, 0.65  # two faces are often alike in shade
_POINT_DOUBT, _POINT_ODDS = 0.3, 12.0
_TAPS, _TAP_PX = 5, 1.5  # along the edge
_FAINT, _NO_LINE = 0.6, 0.25


def point_correspondences(
    p_B: Floats, pixels: Floats, normals: Floats, sigma: Floats | float, sharing: float
) -> Floats:
    """For points that were each found on one line."""
    clues = np.zeros((len(p_B), WIDTH))
    clues[:, POINT : POINT + 3], clues[:, FOUND : FOUND + 2], clues[:, NORMAL : NORMAL + 2] = p_B, pixels, normals
    clues[:, SIGMA], clues[:, SHARING], clues[:, ODDS], clues[:, DOUBT] = sigma, sharing, _POINT_ODDS, _POINT_DOUBT
    return clues


@kernel
def edge_correspondences(shades: Shades, noise: float, points: Floats, reach: int) -> Floats:
    """For `contour_points`, the edges that run the same way within `reach` pixels. Where many do, each tells less."""
    clues, count = np.zeros((len(points), WIDTH)), 0
    slopes, shares = np.empty(2 * reach + 3), np.empty(2 * reach + 3)
    for i in range(len(points)):
        clue = clues[count]
        for column in range(COLUMNS):
            clue[column] = points[i, column]
        _read_across(shades, clue, slopes, shares)
        if not math.isnan(slopes[reach - 1] + slopes[reach + 3]):
            _list_lines(slopes, shares, _FAINT * (1.0 + noise), clue)
            clue[SIGMA], clue[SHARING] = _EDGE_PX, 1.0 + _CORRELATION * clue[SHARING]
            clue[DOUBT] = _OUTLINE_DOUBT if clue[OUTLINE] else _CREASE_DOUBT
            count += 1
    return clues[:count]


@subroutine
def _read_across(shades: Shades, clue: Floats, slopes: Floats, shares: Floats) -> None:
    """At each pixel along the normal, the mean slope across the edge, and its share of all the gradient there."""
    nu, nv = clue[NORMAL], clue[NORMAL + 1]
    for k in range(len(slopes)):
        offset, across, squares = k - len(slopes) // 2, 0.0, 1e-9
        for tap in range(_TAPS):
            aside = (tap - _TAPS // 2) * _TAP_PX
            _, by_u, by_v = shade_at(
                shades, clue[FOUND] + offset * nu + aside * nv, clue[FOUND + 1] + offset * nv - aside * nu
            )
            across, squares = across + by_u * nu + by_v * nv, squares + by_u**2 + by_v**2
        slopes[k], shares[k] = abs(across) / _TAPS, across**2 / (_TAPS * squares)


@subroutine
def _list_lines(slopes: Floats, shares: Floats, faint: float, clue: Floats) -> None:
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
                if clue[ODDS + line] < clue[ODDS + worst]:
                    worst = line
            if merit > clue[ODDS + worst]:
                clue[ODDS + worst] = merit
                clue[OFFSETS + worst] = k - len(slopes) // 2 + (before - after) / (2 * (before - 2 * peak + after))
    for line in range(LINES):
        clue[ODDS + line] *= (len(slopes) - 2) / total
