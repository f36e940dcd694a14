"""Regions: where the outline shows no step, the place at which the pixels stop being like the body's."""

import math

import numpy as np

from rambo.autonomy.perception.borders import STRIP_PX, border_in
from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.perception.steps import TAPS, read_strip
from rambo.autonomy.pose.correspondences import CROWDED, REGION, Table, put_line
from rambo.geometry.compiled import kernel

_WIDEST_PX, _LEAST_PX, _RARITY = 1.2, 0.4, 6.0  # the first two bound a border's σ


@kernel
def add_regions(rows: Table, picture: Picture) -> None:
    """Give a line to those of the edges' rows that are on the outline and have none."""
    strip, chances, starts = np.empty((TAPS + 1, STRIP_PX)), np.empty(STRIP_PX), np.empty(TAPS, np.int64)
    for m in range(len(rows)):
        row = rows[m]
        if row.outline and not row.count and row.kind < CROWDED:
            scale, shift = read_strip(picture.image, row.pixel, row.normal, strip, starts)
            place, variance = (0.0, math.inf) if math.isnan(scale) else border_in(strip, picture.noise, chances)
            if variance < _WIDEST_PX**2:
                row.kind = REGION
                put_line(row, scale**2 * variance + _LEAST_PX**2, _RARITY, row.outlier, scale * (place + shift))
