"""Edges: for each point of the contour, the steps in brightness that run the same way nearby."""

import math

import numpy as np

from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.perception.steps import MARGIN, TAPS, read_strip, step_at
from rambo.autonomy.pose.contour import project
from rambo.autonomy.pose.correspondences import LINES, ROW, Row, Table
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.view import NEAR_M

_CHANCE_PER_PX = 0.04  # the density of good steps that have nothing to do with the target, where none is seen
_SATURATED, _GLARE_VARIANCE = 245.0, 0.25**2


@kernel
def edge_correspondences(points: Table, picture: Picture, X_CB: Floats, search_px: int, every: int) -> Table:
    """For one in `every` of the points, if it is in the frame at this pose, the best steps within `search_px`."""
    rows, count = np.empty(len(points), ROW), 0
    strip, starts = np.empty((TAPS + 1, 2 * (search_px + MARGIN) + 1)), np.empty(TAPS, np.int64)
    for i in range(0, len(points), every):
        rows[count] = points[i]
        row = rows[count]
        row.sharing /= every
        if project(row, picture.pinhole, X_CB) > NEAR_M:
            scale, shift = read_strip(picture.image, row.pixel, row.normal, strip, starts)
            if not math.isnan(scale):
                _list_steps(strip, scale, shift, picture.noise, row)
                count += 1
    return rows[:count]


@subroutine
def _list_steps(strip: Floats, scale: float, shift: float, noise: float, row: Row) -> None:
    """Keep the best. Each tells less where there are many, since one of those is bound to fit."""
    row.count, total, width = 0, 0.0, strip.shape[1] - 2 * MARGIN
    steepest = 0.0
    for k in range(MARGIN, MARGIN + width):
        steepest = max(steepest, abs(strip[TAPS, k + 1] - strip[TAPS, k - 1]))
    for k in range(MARGIN, MARGIN + width):
        beyond, variance, merit = step_at(strip, k, noise)
        if merit == 0.0:
            continue
        merit *= math.sqrt(abs(strip[TAPS, k + 1] - strip[TAPS, k - 1]) / steepest)
        total, line = total + merit, row.count
        if line == LINES:
            line = 0
            for other in range(LINES):
                line = other if row.rarity[other] < row.rarity[line] else line
            if merit < row.rarity[line]:
                continue
        # Not the pixels that located the step, whose noise would then pass for a bias.
        before, after, way = strip[TAPS, k - MARGIN], strip[TAPS, k + MARGIN], math.copysign(1.0, scale)
        row.offset[line], row.rarity[line] = scale * (k - strip.shape[1] // 2 + shift + beyond), merit
        row.contrast[line] = way * (after - before) / (after + before + 1e-9)
        is_saturated = max(strip[TAPS, k - 2], strip[TAPS, k + 2]) > _SATURATED
        row.glare[line] = math.copysign(is_saturated, row.contrast[line])
        row.variance[line] = variance * scale**2 + _GLARE_VARIANCE * abs(row.glare[line])
        row.count = max(row.count, line + 1)
    for line in range(row.count):
        row.rarity[line] /= _CHANCE_PER_PX + (total - row.rarity[line]) / (width * abs(scale))
