"""Small square patches of texture: which are worth keeping, and where one is now, by normalised correlation."""

import math

import numpy as np

from rambo.autonomy.perception.picture import Picture, Pixel
from rambo.geometry import Image, Singles
from rambo.geometry.compiled import subroutine

SIDE, _SHIFTS = 8, 9  # of a patch, and of the square of places at which it is tried, in the patch's own pixels
WINDOW = SIDE + _SHIFTS - 1
SCRATCH = 4, WINDOW**2  # the shape of the array that `match` works in
_SATURATED = 250

Match = tuple[float, Pixel, float, tuple[float, float]]  # correlation, shift, and its error's angle and two variances


@subroutine
def is_textured(picture: Picture, u: int, v: int) -> bool:
    """Whether the patch after (u, v) varies more than noise does in every direction (Shi and Tomasi), with no glint."""
    image, uu, uv, vv, brightest = picture.image, 0, 0, 0, 0
    for j in range(v - SIDE // 2 + 2, v + SIDE // 2):
        for i in range(u - SIDE // 2 + 2, u + SIDE // 2):
            by_u, by_v = np.int64(image[j, i + 1]) - image[j, i - 1], np.int64(image[j + 1, i]) - image[j - 1, i]
            uu, uv, vv, brightest = uu + by_u**2, uv + by_u * by_v, vv + by_v**2, max(brightest, image[j, i])
    weakest = (uu + vv - math.hypot(uu - vv, 2 * uv)) / (2 * (SIDE - 2) ** 2)
    return weakest > 4 * picture.noise**2 + 4 and brightest < _SATURATED


@subroutine
def put_patch(greys: Singles, image: Image, u: float, v: float) -> None:
    """The patch about (u, v), with no mean and a unit sum of squares."""
    total = squares = 0.0
    for k in range(SIDE**2):
        greys[k] = grey = bilinear(image, u + k % SIDE - (SIDE - 1) / 2, v + k // SIDE - (SIDE - 1) / 2)
        total, squares = total + grey, squares + grey**2
    for k in range(SIDE**2):
        greys[k] = (greys[k] - total / SIDE**2) / math.sqrt(squares - total**2 / SIDE**2)


@subroutine
def match(greys: Singles, image: Image, centre: Pixel, across: Pixel, down: Pixel, scratch: Singles) -> Match:
    """The best within a few pixels. `across` and `down` are the image's steps to the patch's next pixels."""
    for k in range(WINDOW**2):
        x, y = k % WINDOW - (WINDOW - 1) / 2, k // WINDOW - (WINDOW - 1) / 2
        u, v = centre[0] + x * across[0] + y * down[0], centre[1] + x * across[1] + y * down[1]
        scratch[3, k] = bilinear(image, u, v) - 128.0
    _correlate(greys, scratch[3], scratch)
    return _peak(scratch[0])


@subroutine
def bilinear(image: Image, u: float, v: float) -> float:
    i, j = int(u), int(v)
    a, b = u - i, v - j
    top, bottom = (1 - a) * image[j, i] + a * image[j, i + 1], (1 - a) * image[j + 1, i] + a * image[j + 1, i + 1]
    return float(top + b * (bottom - top))


@subroutine
def _correlate(greys: Singles, window: Singles, sums: Singles) -> None:
    """Put each shift's correlation in sums[0], in rows as long as the window's. All are summed at once, for SIMD."""
    sums[:3, :], shifts = 0.0, _SHIFTS * WINDOW - SIDE + 1
    for k in range(SIDE**2):
        grey, part = greys[k], window[k // SIDE * WINDOW + k % SIDE :]
        for j in range(shifts):
            sums[0, j] += grey * part[j]
            sums[1, j] += part[j]
            sums[2, j] += part[j] * part[j]
    for j in range(shifts):
        sums[0, j] /= math.sqrt(max(sums[2, j] - sums[1, j] ** 2 / SIDE**2, 1.0))


@subroutine
def _peak(correlations: Singles) -> Match:
    """By a quadratic about the best shift."""
    c, best = correlations, WINDOW + 1
    for y in range(1, _SHIFTS - 1):
        for x in range(1, _SHIFTS - 1):
            best = y * WINDOW + x if c[y * WINDOW + x] > c[best] else best
    left, right, above, below = best - 1, best + 1, best - WINDOW, best + WINDOW
    by_x, by_y = (c[right] - c[left]) / 2, (c[below] - c[above]) / 2
    xx, yy = 2.0 * c[best] - c[left] - c[right], 2.0 * c[best] - c[above] - c[below]
    xy = (c[above + 1] + c[below - 1] - c[above - 1] - c[below + 1]) / 4
    x, y = (yy * by_x - xy * by_y) / (xx * yy - xy**2), (xx * by_y - xy * by_x) / (xx * yy - xy**2)
    spread, height = math.hypot(xx - yy, 2 * xy), c[best] + (by_x * x + by_y * y) / 2
    if not (xx + yy > spread and abs(x) < 1.0 and abs(y) < 1.0):
        return 0.0, (0.0, 0.0), 0.0, (0.0, 0.0)
    unexplained = 4 * max(1.0 - height, 0.01) / SIDE
    place = best % WINDOW + x - _SHIFTS // 2, best // WINDOW + y - _SHIFTS // 2
    variances = unexplained / (xx + yy + spread), unexplained / (xx + yy - spread)
    return height, place, math.atan2(2 * xy, xx - yy) / 2, variances
