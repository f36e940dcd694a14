"""The border between two regions in a strip of pixels, where no step in brightness marks it.

Each side's greys are taken to be normal, with the mean and variance of the pixels well to that side, as in Hanek and
Beetz's contracting curve density. So a faint step shows over many pixels, and so does texture against a plain backdrop.
"""

import math

from rambo.autonomy.perception.steps import TAPS
from rambo.geometry import Floats
from rambo.geometry.compiled import subroutine

_SEARCH_PX, _SAMPLE_PX = 4, 6  # to each side: where the border may be, and the pixels beyond that give the statistics
STRIP_PX = 2 * (_SEARCH_PX + _SAMPLE_PX) + 1
_INDEPENDENT = 0.4  # neighbouring pixels of a texture are alike, so each counts for this much


@subroutine
def border_in(strip: Floats, noise: float, chances: Floats) -> tuple[float, float]:
    """The mean and variance of the border's place, from the strip's middle; an infinite variance if it has none.

    `chances` (STRIP_PX,) is scratch.
    """
    width, places = strip.shape[1], 2 * _SEARCH_PX + 2
    before, before_variance = _statistics(strip, 0, _SAMPLE_PX, noise)
    after, after_variance = _statistics(strip, width - _SAMPLE_PX, width, noise)
    # Shading would put a border half-way, wherever the strip was. It goes on rising where the two sides are level.
    rises = _statistics(strip, _SAMPLE_PX // 2, _SAMPLE_PX, noise)[0] - before
    rises += after - _statistics(strip, width - _SAMPLE_PX, width - _SAMPLE_PX // 2, noise)[0]
    if rises / (after - before + 1e-9) > 0.1 and 0.25 < before_variance / after_variance < 4:
        return 0.0, math.inf
    chances[0] = best = 0.0  # at first their logarithms, for a border before each column
    for k in range(1, places):
        ratio = TAPS * math.log(after_variance / before_variance)
        for tap in range(TAPS):
            grey = strip[tap, _SAMPLE_PX + k - 1]
            ratio += min((grey - after) ** 2 / after_variance, 9.0) - min((grey - before) ** 2 / before_variance, 9.0)
        chances[k] = chances[k - 1] + _INDEPENDENT * ratio / 2
        best = max(best, chances[k])
    total = mean = square = 0.0
    for k in range(places):
        chance, place = math.exp(chances[k] - best), k - _SEARCH_PX - 0.5
        total, mean, square = total + chance, mean + chance * place, square + chance * place**2
    mean /= total
    return mean, square / total - mean**2 if abs(mean) < _SEARCH_PX - 1 else math.inf


@subroutine
def _statistics(strip: Floats, first: int, last: int, noise: float) -> tuple[float, float]:
    total = squares = 0.0
    for tap in range(TAPS):
        for k in range(first, last):
            total, squares = total + strip[tap, k], squares + strip[tap, k] ** 2
    count = TAPS * (last - first)
    return total / count, max(squares / count - (total / count) ** 2, noise**2)
