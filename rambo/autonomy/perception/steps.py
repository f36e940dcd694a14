"""Steps in brightness across an edge's expected place, each located to a small fraction of a pixel."""

import math

import numpy as np

from rambo.geometry import Floats, Image, Ints
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec

TAPS = 7  # rows or columns averaged along the edge
PLATEAU = 2  # a step's two greys are read this many pixels to each side
MARGIN = PLATEAU + 1  # a profile reaches this much further than the search
_PEAK_PX = 0.35  # σ of a step that is located by its slope alone


@subroutine
def read_strip(image: Image, pixel: Floats, normal: Floats, strip: Floats, starts: Ints) -> tuple[float, float]:
    """Whole pixels across an edge through `pixel` with that unit normal, into `strip` (TAPS + 1, odd).

    Each row of the strip is a column or row of the image, shifted to follow the edge, and the last is their mean.
    An index k lies `scale` (k − middle + `shift`) along the normal. The scale is NaN if the strip leaves the frame.
    `starts` (TAPS,) is scratch.
    """
    u, v, nu, nv = pixel[0], pixel[1], normal[0], normal[1]
    horizontal = abs(nv) >= abs(nu)  # a horizontal edge is crossed along columns, and a steep one along rows
    along, across, slope, scale = (u, v, -nu / nv, nv) if horizontal else (v, u, -nv / nu, nu)
    length, breadth = (image.shape[1], image.shape[0]) if horizontal else (image.shape[0], image.shape[1])
    half, shift = strip.shape[1] // 2, 0.0
    margin = half + 1 + abs(slope) * (TAPS / 2)
    if not (TAPS // 2 <= along <= length - 1 - TAPS // 2 and margin <= across <= breadth - 1 - margin):
        return math.nan, 0.0
    first = int(along + 0.5) - TAPS // 2
    step_along, step_across = (1, length) if horizontal else (breadth, 1)
    for tap in range(TAPS):
        exact = across + (first + tap - along) * slope
        shift += int(exact + 0.5) - exact
        starts[tap] = (first + tap) * step_along + (int(exact + 0.5) - half) * step_across
    for k in range(strip.shape[1]):
        total = np.int64(0)
        for tap in range(TAPS):
            grey = np.int64(image.flat[np.uint64(starts[tap] + k * step_across)])
            strip[tap, k], total = grey, total + grey
        strip[TAPS, k] = total * (1 / TAPS)
    return scale, shift / TAPS


@subroutine
def step_at(strip: Floats, k: int, noise: float) -> tuple[float, float, float]:
    """If the strip's slope peaks at k: how far beyond k the step is, the variance of that, and its merit; else zeros.

    The merit, 0 to 1, is how much it is like a body's edge: clear of the noise, straight, and sharp.
    """
    grey = strip[TAPS]
    rise, before, after = grey[k + 1] - grey[k - 1], grey[k] - grey[k - 2], grey[k + 2] - grey[k]
    way, unit_variance = math.copysign(1.0, rise), noise**2 * (1 / TAPS)
    if not ((rise**2 > 8 * unit_variance + 1) & (abs(rise) > way * before) & (abs(rise) >= way * after)):
        return 0.0, 0.0, 0.0
    # Texture, or another edge, shows as unevenness along the two sides and as a slope beyond them.
    low, high, uneven, crooked = grey[k - PLATEAU], grey[k + PLATEAU], 0.0, 0.0
    for tap in range(TAPS):
        uneven += (strip[tap, k + PLATEAU] - high) ** 2 + (strip[tap, k - PLATEAU] - low) ** 2
        crooked += (strip[tap, k + 1] - strip[tap, k - 1] - rise) ** 2
    rough = max(0.0, uneven * (0.5 / (TAPS - 1)) - 1.7 * noise**2)
    rough += max(0.0, (grey[k + MARGIN] - high) ** 2 + (grey[k - MARGIN] - low) ** 2 - 8 * unit_variance)
    softness = max(0.0, (grey[k + MARGIN] - grey[k + 1] + grey[k - 1] - grey[k - MARGIN]) / rise - 0.5)
    doubt = 20 * unit_variance + 2 + 3 * max(0.0, crooked * (1 / TAPS) - 2 * noise**2)
    merit = rise**2 / (rise**2 + doubt) / (1 + softness**2)
    # Anti-aliased or not, the brightness summed over three pixels says how much of them each side's grey covers.
    beyond = 1.5 - (grey[k - 1] + grey[k] + grey[k + 1] - 3 * low) / (high - low)
    variance = (7.5 * unit_variance + rough) / (high - low) ** 2
    # A thin line has no such sides, and only the peak of the slope to go by.
    peak_variance = _PEAK_PX**2 + (2 * unit_variance + crooked * TAPS**-2.0) / (2 * rise - before - after) ** 2
    if variance < peak_variance and abs(beyond) < 1.5:
        return beyond, variance, merit
    return (after - before) / (2 * (2 * rise - before - after)), min(peak_variance, 1.0), merit


@subroutine
def slope_along(image: Image, u: float, v: float, nu: float, nv: float) -> Vec:
    """The gradient, summed over the pixels about a step that passes (u, v) with roughly that unit normal."""
    by_u = by_v = 0.0
    for j in range(max(int(v) - TAPS // 2, 1), min(int(v) + TAPS // 2 + 2, image.shape[0] - 1)):
        for i in range(max(int(u) - TAPS // 2, 1), min(int(u) + TAPS // 2 + 2, image.shape[1] - 1)):
            across, along = (i - u) * nu + (j - v) * nv, (j - v) * nu - (i - u) * nv
            weight = min(max(MARGIN - abs(across), 0.0), 1.0) * min(max(TAPS / 2 - abs(along), 0.0), 2.0)
            by_u += weight * (1.0 * image[j, i + 1] - image[j, i - 1])
            by_v += weight * (1.0 * image[j + 1, i] - image[j - 1, i])
    return by_u, by_v, 0.0
