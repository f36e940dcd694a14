"""Where a step in brightness lies, to a small fraction of a pixel."""

import math

from rambo.geometry import Floats, Image
from rambo.geometry.compiled import subroutine

TAPS = 7  # rows or columns averaged along the edge
PLATEAU = 2  # the greys are read this many pixels to each side
_LEAST_CONTRAST, _NOISE_SIGMAS = 3.0, 4.0
_WEAKEST_SHARE = 0.2  # of the strongest step in range


@subroutine
def find_step(
    image: Image, u: float, v: float, du: float, dv: float, search_px: int, noise: float, profile: Floats
) -> tuple[float, float]:
    """Seek an edge of unit direction (du, dv) within `search_px` of (u, v).

    Gives how far it lies along the normal (−dv, du), and the σ of that. The σ is infinite where no edge is there,
    and NaN where the search would leave the frame. `profile` is scratch, of 2·(search_px + PLATEAU) + 1 or more.
    """
    horizontal = abs(du) >= abs(dv)  # a horizontal edge is crossed along columns, and a steep one along rows
    along, across, slope = (u, v, dv / du) if horizontal else (v, u, du / dv)
    half = search_px + PLATEAU
    rounding = _read_profile(image, horizontal, along, across, slope, half, profile)
    if math.isnan(rounding):
        return 0.0, math.nan
    sigma = noise / math.sqrt(TAPS)
    k = _nearest_step(profile, half, search_px, max(_LEAST_CONTRAST, _NOISE_SIGMAS * math.sqrt(2) * sigma))
    low, contrast = profile[k - PLATEAU], profile[k + PLATEAU] - profile[k - PLATEAU]
    if k == 0 or abs(contrast) < _LEAST_CONTRAST:
        return 0.0, math.inf
    # Anti-aliased or not, the brightness summed over three pixels says how much of them each side's grey covers.
    within = 1.5 - (profile[k - 1] + profile[k] + profile[k + 1] - 3 * low) / contrast
    if abs(within) > 1.5:
        return 0.0, math.inf
    foreshortening = du if horizontal else -dv
    return (k - half + within + rounding) * foreshortening, abs(2.74 * sigma / contrast * foreshortening)


@subroutine
def _read_profile(
    image: Image, horizontal: bool, along: float, across: float, slope: float, half: int, profile: Floats
) -> float:
    """Average whole pixels along the edge, and give the mean shift that rounding to them caused."""
    length, breadth = (image.shape[1], image.shape[0]) if horizontal else (image.shape[0], image.shape[1])
    first, margin = math.floor(along + 0.5) - TAPS // 2, half + 1 + abs(slope) * (TAPS / 2)
    if first < 0 or first + TAPS > length or across < margin or across > breadth - 1 - margin:
        return math.nan
    rounding = 0.0
    for k in range(2 * half + 1):
        profile[k] = 0.0
    for tap in range(first, first + TAPS):
        exact = across + (tap - along) * slope
        start = int(exact + 0.5) - half
        rounding += start + half - exact
        for k in range(2 * half + 1):
            profile[k] += (image[start + k, tap] if horizontal else image[tap, start + k]) * (1 / TAPS)
    return rounding / TAPS


@subroutine
def _nearest_step(profile: Floats, middle: int, search_px: int, threshold: float) -> int:
    """The index nearest the middle at which the slope peaks clearly; zero if there is none."""
    for k in range(middle - search_px, middle + search_px + 1):
        threshold = max(threshold, _WEAKEST_SHARE * abs(profile[k + 1] - profile[k - 1]))
    for i in range(2 * search_px + 1):
        k = middle + ((i + 1) // 2 if i % 2 else -(i // 2))
        rise = abs(profile[k + 1] - profile[k - 1])
        if rise >= max(threshold, abs(profile[k] - profile[k - 2]), abs(profile[k + 2] - profile[k])):
            return k
    return 0
