"""The noise in a frame, which the robot is not told."""

import math

import numpy as np

from rambo.geometry import Image, Singles
from rambo.geometry.compiled import kernel

_QUANTILE, _QUANTILE_SIGMAS = 0.75, 1.1503 * 2**0.5  # of the absolute difference of two normal variables
QUANTISATION_NOISE = 0.3  # σ of rounding to whole grey levels
_DEPTH_EVERY, _FEWEST_RETURNS, _LEAST_DEPTH_NOISE = 7, 20, 1e-4


@kernel
def noise_of(image: Image) -> float:
    """σ in grey levels, from a sparse grid of differences between pixels two apart."""
    counts, total = np.zeros(256), 0.0
    for y in range(0, image.shape[0], 1 + image.shape[0] // 24):
        for x in range(0, image.shape[1] - 2, 1 + image.shape[1] // 48):
            counts[abs(np.int64(image[y, x + 2]) - np.int64(image[y, x]))] += 1.0
            total += 1.0
    wanted, level = _QUANTILE * total, 0
    while counts[level] < wanted:
        wanted -= counts[level]
        level += 1
    return float(max(QUANTISATION_NOISE, (level - 0.5 + wanted / max(counts[level], 1.0)) / _QUANTILE_SIGMAS))


def depth_noise_of(depth_m: Singles) -> float:
    """σ of 1/z, from its second differences, which a plane leaves at zero."""
    before, middle, after = (
        1 / depth_m[::_DEPTH_EVERY, k : depth_m.shape[1] - 4 + k : _DEPTH_EVERY] for k in (0, 2, 4)
    )
    bends = np.abs(before + after - 2 * middle)
    bends = bends[np.isfinite(bends)]
    median = float(np.median(bends)) if len(bends) >= _FEWEST_RETURNS else 0.0
    return max(median / (0.6745 * math.sqrt(6)), _LEAST_DEPTH_NOISE)
