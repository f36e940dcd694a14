"""How well a frame bears out a fitted pose. This goes by fixed errors, so that any two hypotheses can be compared."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.pose.correspondences import LENS, PATCH, Table
from rambo.autonomy.pose.optimizer import LONG_EDGE, add_outer, density, linearised, miss
from rambo.geometry import Flags, Floats, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.linear import invert_in_place, multiplied
from rambo.geometry.mat3 import origin_of, rotation_of

_RIGHT_PX = (0.25, 0.9)  # σ of a right line: as often the one as the other
_CERTAIN_UNCONFIRMED, CERTAIN_SCORE = 0.42, 60.0
SCORE_MARGIN = 8.0  # scores that are closer prove nothing
_SMALL_TARGET = 0.6  # the share of that score which will do, where few edges are missing
_BLANK_SHARE = 0.15  # what a crease counts where nothing at all shows, as between two faces in shade
_FEWEST_POINTS, _PATCH_PX = 12, 1.0
_UNSEEN_POINTS = 0.015  # a motion that moves no more than so many points by the radius is not expected to show
_POWERS = 8


class Verdict(NamedTuple):
    score: float  # the log-likelihood ratio of the shape and lenses, against chance
    support: float  # the mean of that ratio over the outline: below 0 by chance, and over 2 for a perfect picture
    unconfirmed: float  # of the edges that should fix it, the share that is missing, for the motion where that is most
    missing_lenses: int
    patches: tuple[int, int]  # how many should show, and how many are in place
    pixels: Floats  # (N, 2) where edges were found
    inliers: Flags  # (N,)

    @property
    def is_certain(self) -> bool:
        """Beyond what a wrong pose that fits in part has been seen to reach."""
        least = CERTAIN_SCORE * max(self.unconfirmed / _CERTAIN_UNCONFIRMED, _SMALL_TARGET)
        return self.unconfirmed < _CERTAIN_UNCONFIRMED and self.score > least and not self.missing_lenses


@kernel
def judge(pinhole: Pinhole, rows: Table, roll: Floats, radius: float, X_CB: Floats, bias: Floats) -> Verdict:
    """The rows have been weighed at this pose."""
    R, p, jacobian = rotation_of(X_CB), origin_of(X_CB), np.empty(8)
    expected, missing = np.zeros((8, 8)), np.zeros((8, 8))  # the information in all rows, and in those not found
    pixels, inliers = np.empty((len(rows), 2)), np.empty(len(rows), np.bool_)
    score, support, outline, found, lenses, patches, placed = 0.0, 0.0, 0, 0, 0, 0, 0
    for m in range(len(rows)):
        each = rows[m]
        if each.kind >= PATCH:  # not every fit seeks these
            patches += each.kind == PATCH
            placed += each.kind == PATCH and each.weight > 0.5 and abs(each.residual) < _PATCH_PX
            continue
        distance, by_turn, by_shift = linearised(pinhole, each, roll, R, p)
        odds, worth = 0.0, 1.0 / (1.0 + LONG_EDGE * each.sharing)
        for line in range(each.count):
            error = miss(each, line, distance, bias)
            for sigma in _RIGHT_PX:
                odds += each.rarity[line] * density(error, each.variance[line] + sigma**2) / len(_RIGHT_PX)
        ratio = each.outlier + (1.0 - each.outlier) * odds
        score, lenses = score + worth * math.log(ratio), lenses + (each.kind == LENS and not each.count)
        if each.outline:
            support, outline = support + math.log(ratio), outline + 1
        is_blank = not (each.outline or each.count or each.kind == LENS)
        weight = worth * (1.0 - each.outlier) ** 2 * (_BLANK_SHARE if is_blank else 1.0)
        add_outer(expected, weight, by_turn, by_shift, (0.0, 0.0), jacobian)
        add_outer(missing, weight / (1.0 + odds**2), by_turn, by_shift, (0.0, 0.0), jacobian)
        if each.count:
            for k in range(2):
                pixels[found, k] = each.pixel[k] + each.offset[each.line] * each.normal[k]
            inliers[found], found = each.weight > 0.5, found + 1
    for i in range(8):
        scale = pinhole.fx / p[2] * (radius if i < 3 else 1.0 if i < 5 else radius / p[2])
        expected[i, i] += _UNSEEN_POINTS * scale**2
    invert_in_place(expected)
    unconfirmed = _largest_eigenvalue(multiplied(expected, missing), jacobian)
    support, texture = support / max(outline, _FEWEST_POINTS), (patches // 2, placed // 2)
    return Verdict(score, support, unconfirmed, lenses // 2, texture, pixels[:found], inliers[:found])


@subroutine
def _largest_eigenvalue(A: Floats, x: Floats) -> float:
    """By power iteration, in place. A's last two rows are free for it."""
    x[:], size = 1.0, 0.0
    for _ in range(_POWERS):
        size = 1e-300
        for i in range(6):
            A[6, i] = 0.0
            for j in range(6):
                A[6, i] += A[i, j] * x[j]
            size += A[6, i] ** 2
        for i in range(6):
            x[i] = A[6, i] / math.sqrt(size)
    return math.sqrt(size)
